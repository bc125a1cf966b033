package org.chladni.conditioning.cleaning;

import java.util.Arrays;
import java.util.List;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Samples;
import org.chladni.support.Parallel;
import org.chladni.support.Quantity;
import org.chladni.traces.SensorPath;
import org.chladni.traces.Signals;
import org.chladni.traces.ToneBurst;

/**
 * The copy of the drive that reaches every receiver through the wiring: one shape at one time on all paths, with an
 * amount for each. The longest paths show the shape, since their waves come last.
 *
 * @param shape its samples, from the start of the record to the end of the drive
 * @param reach the samples in half a period of the pulse
 * @param level its size beside the waves'
 */
@SuppressWarnings("ArrayRecordComponent") // The shape never leaves this package.
record Crosstalk(Treatment treatment, double[] shape, int reach, double level) {
    /** It is left in if the waves hide its end, and muted if its shape differs from path to path. */
    enum Treatment {
        ABSENT,
        LEFT_IN,
        SUBTRACTED,
        MUTED
    }

    static final Crosstalk NONE = new Crosstalk(Treatment.ABSENT, new double[0], 0, 0);

    /** Sines of unrelated phase correlate by 0.7 in the median, and copies of one signal by nearly 1. */
    private static final double ALIKE = 0.9;

    /** A signal has begun, or is over, at this share of its size. Muting does more harm than so small a remainder. */
    private static final double FAINT = 0.1;

    /** Finds it in the levelled traces of some paths, shortest first. */
    static Crosstalk find(List<double[]> traces, List<SensorPath> paths, Signals signals, ToneBurst pulse) {
        int count = traces.size();
        int samples = signals.samples();
        int reach = (int) Math.ceil(signals.rate() / pulse.frequency() / 2);
        // A median needs three paths to outvote one.
        int quarter = Math.max(3, count / 4);
        if (count < quarter) {
            return NONE;
        }
        List<double[]> far = traces.subList(count - quarter, count);
        double[] size = Samples.medians(
                far.stream().map(x -> Samples.envelope(x, reach)).toList(), samples);
        double noise = Kernels.min(Samples.smoothed(size, reach));
        double visible = Math.max(TraceFaults.STANDS_OUT * noise, TraceFaults.SILENT * Kernels.max(size));
        int onset = 0;
        while (onset < samples - 1 && size[onset] <= visible) {
            onset++;
        }
        int peak = onset;
        int end = onset;
        while (end < samples && size[end] > Math.sqrt(FAINT) * size[peak]) {
            peak = size[end] > size[peak] ? end : peak;
            end++;
        }
        int fallen = end;
        double waves = Kernels.max(Arrays.copyOfRange(size, Math.min(samples - 1, fallen + 3 * reach), samples));
        // It ends in the noise, or where the waves begin to rise.
        double nothing = Math.max(TraceFaults.STANDS_OUT * noise, TraceFaults.SILENT * 2 * Math.min(size[peak], waves));
        for (int i = end; i < Math.min(samples, end + reach) && size[end] > nothing; i++) {
            end = size[i] < size[end] ? i : end;
        }
        int risen = Math.min(peak, onset + 2 * reach) + reach;
        // What only fades from the first sample on is a rest of the trend.
        if (risen >= samples || (peak < reach && size[peak] < FAINT * waves)) {
            return NONE;
        }
        double[] shape = Samples.medians(aligned(far, risen, end), Math.max(risen, end));
        // Paths of one length carry one wave too, so there the time must tell. Without places it may start a little
        // later, if it is the same throughout and weaker than what follows, which a direct wave is not.
        boolean lengthsDiffer = paths.get(0).length() < paths.get(count - 1).length() / Math.sqrt(2);
        boolean forerunner = paths.get(0).from() == null && size[peak] < waves && alike(traces, shape, fallen);
        double latest = forerunner ? pulse.duration() / 2 : 1 / pulse.frequency();
        boolean atTrigger = signals.time(onset) < latest && signals.time(end) > 0;
        if (!alike(traces, shape, risen)
                || !(atTrigger || (lengthsDiffer && alike(traces.subList(0, quarter), shape, risen)))) {
            return NONE;
        }
        // A lobe that outlasts the pulse holds waves too, unless it is the same on most paths.
        if (end + reach >= samples
                || (fallen - onset > pulse.duration() * signals.rate() && !alike(traces, shape, fallen))) {
            return new Crosstalk(Treatment.LEFT_IN, NONE.shape, reach, 0);
        }
        Crosstalk copy = new Crosstalk(Treatment.SUBTRACTED, shape, reach, size[peak] / waves);
        int from = onset;
        int to = peak + 1;
        double remainder = Samples.median(quarter, p -> {
            double[] trace = far.get(p).clone();
            copy.removeFrom(trace);
            return Math.sqrt(Kernels.dot(trace, trace, from, to) / (to - from));
        });
        double tolerable = Math.max(FAINT * waves, nothing);
        while (end > fallen && size[end - 1] < tolerable) {
            end--;
        }
        return remainder > tolerable
                ? new Crosstalk(Treatment.MUTED, Arrays.copyOf(shape, end), reach, copy.level)
                : copy;
    }

    /** The traces up to an end, scaled to the size and sign of the one that rises highest. */
    private static List<double[]> aligned(List<double[]> traces, int risen, int end) {
        double[] norms = Kernels.of(traces.size(), p -> Math.sqrt(Kernels.dot(traces.get(p), traces.get(p), 0, risen)));
        double[] loudest = traces.get(Samples.indexOfMax(norms));
        return Parallel.map(traces.size(), end, p -> {
            double scale = norms[p] == 0 ? 0 : Math.signum(Kernels.dot(traces.get(p), loudest, 0, risen)) / norms[p];
            return Kernels.of(Math.max(risen, end), i -> scale * traces.get(p)[i]);
        });
    }

    /** Whether most traces are multiples of the shape up to a sample. */
    private static boolean alike(List<double[]> traces, double[] shape, int to) {
        return Samples.median(traces.size(), p -> Math.abs(Samples.correlation(traces.get(p), shape, to))) > ALIKE;
    }

    /** The same in a record that starts so many samples earlier. */
    Crosstalk delayed(int samples) {
        double[] moved = Kernels.of(Math.max(0, to() + samples), i -> i < samples ? 0 : shape[i - samples]);
        return to() == 0 ? this : new Crosstalk(treatment, moved, reach, level);
    }

    /** The first sample after it. */
    int to() {
        return shape.length;
    }

    void removeFrom(double[] trace) {
        int to = Math.min(to(), trace.length);
        if (treatment == Treatment.MUTED) {
            for (int i = 0; i < to; i++) {
                trace[i] *= Samples.ramp((i - to + reach) / (double) reach);
            }
        } else if (to > 0) {
            // Iteratively reweighted least squares: where a wave has arrived much is left over, which counts for
            // little.
            double[] part = Arrays.copyOf(trace, to);
            for (int pass = 0; pass < 4; pass++) {
                double[] size = Samples.envelope(Arrays.copyOf(trace, to), reach);
                double least = 1e-4 * Kernels.max(size) + Double.MIN_NORMAL;
                double[] weighted = Kernels.of(to, i -> shape[i] * Math.pow(least / (size[i] + least), 2));
                double norm = Math.max(Double.MIN_NORMAL, Kernels.dot(weighted, shape, 0, to));
                System.arraycopy(part, 0, trace, 0, to);
                Kernels.add(trace, -Kernels.dot(weighted, part) / norm, shape, 0, to);
            }
        }
    }

    /** "crosstalk of 30 % subtracted up to 98 µs". */
    String describe(Signals signals) {
        return switch (treatment) {
            case ABSENT -> "no crosstalk";
            case LEFT_IN -> "crosstalk left in, since the waves arrive before it ends";
            case SUBTRACTED, MUTED ->
                "crosstalk " + "of " + Recordings.share(level)
                        + (treatment == Treatment.MUTED ? " muted" : " subtracted") + " up to "
                        + Quantity.seconds(signals.time(to()));
        };
    }
}

package org.chladni.conditioning.cleaning;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Samples;
import org.chladni.traces.SensorPath;
import org.chladni.traces.Signals;

/**
 * The copy of the drive that reaches every receiver through the wiring, and so at the same moment on paths of any
 * length. It is subtracted where it has the same shape on all paths, and muted where it has not.
 *
 * @param from its first sample
 * @param shape its samples, from the first on
 * @param reach the samples in half a period of the pulse
 * @param level its size beside the waves'
 */
@SuppressWarnings("ArrayRecordComponent") // The shape never leaves this package.
record Crosstalk(int from, double[] shape, int reach, boolean muted, double level) {
    /** Sines of unrelated phase correlate by 0.7 in the median, and copies of one signal by nearly 1. */
    private static final double ALIKE = 0.85;

    /** What is below this share of the waves' size does no harm. */
    private static final double HARMLESS = 0.02;

    /** Muting also cuts into the waves on short paths, so it is worse than a remainder up to this share of their size. */
    private static final double TOLERABLE = 0.1;

    /** A lobe has begun at this share of its peak. */
    private static final double BEGUN = 0.1;

    /** A lobe is over when it has fallen below this share of its peak and something else begins to rise. */
    private static final double FALLEN = 0.3;

    private static final int FEWEST_PATHS = 3;

    /** Finds it in traces without offset, shortest path first. Empty if they have none. */
    static Optional<Crosstalk> find(List<double[]> traces, List<SensorPath> paths, Signals signals, double frequency) {
        if (traces.size() < FEWEST_PATHS) {
            return Optional.empty();
        }
        int reach = (int) Math.ceil(signals.rate() / frequency / 2);
        // On the longest paths the waves come last, so the crosstalk stands alone.
        List<double[]> far = traces.subList(traces.size() - Math.max(FEWEST_PATHS, traces.size() / 4), traces.size());
        double[] size = across(far.stream().map(x -> Samples.envelope(x, reach)).toList(), 0, signals.samples());
        Lobe lobe = Lobe.first(size, reach);
        if (lobe == null) {
            return Optional.empty();
        }
        double[] shape = across(aligned(far, lobe), lobe.from, lobe.to);
        boolean atTrigger = signals.start() + lobe.onset / signals.rate() < 1 / frequency;
        // Paths of one length also carry one signal, but that is the wave, and it comes later than the trigger.
        boolean lengthsDiffer =
                paths.get(0).length() < 0.6 * paths.get(paths.size() - 1).length();
        double likeness = Samples.median(traces.size(), p -> Math.abs(correlation(traces.get(p), shape, lobe)));
        if (likeness < ALIKE || !(atTrigger || (lengthsDiffer && nothingPrecedes(traces, lobe, reach)))) {
            return Optional.empty();
        }
        Crosstalk copy = new Crosstalk(lobe.from, shape, reach, false, size[lobe.peak] / lobe.later);
        double leftOver = Samples.median(far.size(), p -> {
            double[] trace = far.get(p).clone();
            copy.removeFrom(trace);
            return rms(trace, lobe.from, lobe.peak + 1);
        });
        boolean muted = leftOver > Math.max(TOLERABLE * lobe.later, 2 * lobe.quiet);
        return Optional.of(new Crosstalk(lobe.from, shape, reach, muted, copy.level));
    }

    /** The first rise and fall of an envelope, in samples, with the levels of what follows it and of the noise. */
    private record Lobe(int from, int onset, int peak, int to, double later, double quiet) {
        /** Null if nothing follows the first lobe. */
        static Lobe first(double[] size, int reach) {
            double quiet = Kernels.min(Samples.smoothed(size, 2 * reach));
            double visible = Math.max(4 * quiet, HARMLESS * Kernels.max(size));
            int peak = 0;
            int least = 0;
            for (int i = 1; i < size.length; i++) {
                boolean fallen = size[peak] > visible && size[least] < FALLEN * size[peak];
                if (fallen && size[i] > 1.5 * size[least] && i > least + reach) {
                    return between(size, peak, least, quiet, reach);
                }
                peak = size[i] > size[peak] ? i : peak;
                least = peak == i || size[i] < size[least] ? i : least;
            }
            return null;
        }

        private static Lobe between(double[] size, int peak, int least, double quiet, int reach) {
            double later = Kernels.max(Arrays.copyOfRange(size, least, size.length));
            double negligible = Math.max(2 * quiet, Math.min(HARMLESS * size[peak], BEGUN * later));
            int from = peak;
            int to = peak;
            int onset = peak;
            while (from > 0 && size[from] > negligible) {
                from--;
            }
            while (to < least && size[to] > negligible) {
                to++;
            }
            while (onset > from && size[onset] > BEGUN * size[peak]) {
                onset--;
            }
            return new Lobe(Math.max(0, from - reach), onset, peak, to + 1, later, quiet);
        }
    }

    /** The median over traces of each sample. */
    private static double[] across(List<double[]> traces, int from, int to) {
        double[] column = new double[traces.size()];
        return Kernels.of(to - from, i -> {
            for (int p = 0; p < column.length; p++) {
                column[p] = traces.get(p)[from + i];
            }
            Arrays.sort(column);
            return (column[(column.length - 1) / 2] + column[column.length / 2]) / 2;
        });
    }

    /** The traces scaled to one size and sign where the lobe rises. */
    private static List<double[]> aligned(List<double[]> traces, Lobe lobe) {
        return traces.stream()
                .map(trace -> {
                    double sign = Math.signum(Kernels.dot(trace, traces.get(0), lobe.from, lobe.peak + 1));
                    double[] scaled = Arrays.copyOf(trace, lobe.to);
                    Kernels.scale(scaled, sign / Math.max(Double.MIN_NORMAL, rms(trace, lobe.from, lobe.peak + 1)));
                    return scaled;
                })
                .toList();
    }

    private static double correlation(double[] trace, double[] shape, Lobe lobe) {
        double[] rise = Arrays.copyOfRange(trace, lobe.from, lobe.peak + 1);
        double norms = Math.sqrt(Kernels.dot(rise, rise) * Kernels.dot(shape, shape, 0, rise.length));
        return norms == 0 ? 0 : Kernels.dot(rise, shape) / norms;
    }

    /** A wave would have reached the nearest receivers before it reached the farthest. */
    private static boolean nothingPrecedes(List<double[]> traces, Lobe lobe, int reach) {
        return Samples.median(Math.max(1, traces.size() / 4), p -> {
                    double[] trace = traces.get(p);
                    return rms(trace, Math.max(0, lobe.onset - 2 * reach), lobe.onset + 1)
                            / Math.max(Double.MIN_NORMAL, rms(trace, lobe.onset, lobe.peak + 1));
                })
                < FALLEN;
    }

    private static double rms(double[] trace, int from, int to) {
        return Math.sqrt(Kernels.dot(trace, trace, from, to) / (to - from));
    }

    /** The first sample after it. */
    int to() {
        return from + shape.length;
    }

    void removeFrom(double[] trace) {
        if (muted) {
            for (int i = 0; i < Math.min(trace.length, to() + reach); i++) {
                trace[i] *= Samples.ramp((i - to() + reach) / (2.0 * reach));
            }
            return;
        }
        // Where a wave has already arrived the fit leaves much over, and those samples then count for little.
        double[] part = Arrays.copyOfRange(trace, from, to());
        double[] left = part;
        double amount = 0;
        for (int pass = 0; pass < 4; pass++) {
            double[] size = Samples.envelope(left, reach);
            double least = 1e-4 * Kernels.max(size) + Double.MIN_NORMAL;
            double[] weighted = Kernels.of(shape.length, i -> shape[i] * Math.pow(least / (size[i] + least), 2));
            amount = Kernels.dot(weighted, part) / Math.max(Double.MIN_NORMAL, Kernels.dot(weighted, shape));
            left = part.clone();
            Kernels.add(left, -amount, shape, 0, shape.length);
        }
        System.arraycopy(left, 0, trace, from, left.length);
    }
}

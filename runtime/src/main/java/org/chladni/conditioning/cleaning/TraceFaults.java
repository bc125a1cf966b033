package org.chladni.conditioning.cleaning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Samples;
import org.chladni.support.Parallel;
import org.chladni.support.Text;
import org.chladni.support.Warning;
import org.chladni.traces.SensorPath;
import org.chladni.traces.Signals;

/** Finds the traces of a recording that an instrument has spoilt. */
final class TraceFaults {
    /** A smooth wave meets its extreme value once; a clipped one stays there for some samples of each cycle. */
    private static final int FEWEST_CLIPPED = 5;

    /** A sine spends at most 2.4 times as long on its top step of a converter as on the next. */
    private static final double PILED_UP = 4;

    /** In steps of the converter for each sample; a peak that rests on its top step has a slope of one or two there. */
    private static final double STEEP = 4;

    /** Over a pulse's length, noise alone varies in size by less than this factor. */
    static final double STANDS_OUT = 2;

    /** What is this much weaker than the waves is nothing: no working sensor, and no crosstalk or hum that matters. */
    static final double SILENT = 0.01;

    private static final int MOST_NAMED = 6;

    private final List<SensorPath> dead = new ArrayList<>();
    private final List<SensorPath> clipped = new ArrayList<>();
    private final List<SensorPath> paths;
    private final String name;
    private final int needed;

    private record Health(boolean clipped, double loudest, double quietest) {}

    TraceFaults(String name, CleanTraces traces, List<SensorPath> paths, double pulseDuration) {
        this(name, traces, paths, pulseDuration, List.of(), 0);
    }

    /**
     * @param deaf those that are known to be dead
     * @param needed the fewest that are of any use
     */
    TraceFaults(
            String name,
            CleanTraces traces,
            List<SensorPath> paths,
            double pulseDuration,
            List<SensorPath> deaf,
            int needed) {
        this.needed = needed;
        this.name = name;
        this.paths = paths;
        Signals signals = traces.signals();
        int reach = (int) Math.min(signals.samples() / 8.0, pulseDuration * signals.rate() / 2 + 1);
        int first = Math.min(traces.crosstalk().to(), signals.samples() / 2);
        boolean muted = traces.treatment() == Crosstalk.Treatment.MUTED;
        List<Health> health = Parallel.map(paths.size(), 30.0 * signals.samples(), p -> {
            double[] raw = signals.trace(paths.get(p).receiver(), paths.get(p).source());
            double[] size = Samples.envelope(traces.trace(paths.get(p)), reach);
            double[] clear = Arrays.copyOfRange(size, first + reach, size.length - reach / 2);
            return new Health(isClipped(raw, first), Kernels.max(clear), Kernels.min(muted ? clear : size));
        });
        double usual = Samples.median(paths.size(), p -> health.get(p).loudest);
        // The channels of an oscilloscope may hold anything, and a steady one is then no fault. Passive records, of
        // which some are needed, come with their deaf ones named.
        boolean wavesAreUsual = needed == 0
                && Samples.median(paths.size(), p -> health.get(p).loudest - STANDS_OUT * health.get(p).quietest) > 0
                && (paths.get(0).from() != null || paths.size() > 4);
        for (int p = 0; p < paths.size(); p++) {
            Health one = health.get(p);
            boolean steady = one.loudest < STANDS_OUT * one.quietest && one.loudest < usual / 2;
            if (one.loudest <= SILENT * usual || (steady && wavesAreUsual) || deaf.contains(paths.get(p))) {
                dead.add(paths.get(p));
            } else if (one.clipped) {
                clipped.add(paths.get(p));
            }
        }
    }

    /** The converter's limits can only be the extremes of the whole trace. Clipping before the first sample is harmless. */
    private static boolean isClipped(double[] trace, int first) {
        int onExtremes = 0;
        int onNext = 0;
        double smallestStep = Double.POSITIVE_INFINITY;
        double steepestEntry = 0;
        for (double limit : new double[] {Kernels.min(trace), Kernels.max(trace)}) {
            int onLimit = 0;
            int beside = 0;
            double gap = Double.POSITIVE_INFINITY;
            double entry = 0;
            for (int i = Math.max(1, first); i < trace.length; i++) {
                double step = Math.abs(trace[i] - trace[i - 1]);
                double distance = Math.abs(trace[i] - limit);
                smallestStep = step > 0 && step < smallestStep ? step : smallestStep;
                if (distance == 0) {
                    onLimit++;
                    entry = Math.max(entry, step);
                } else if (distance <= gap) {
                    beside = distance < gap ? 1 : beside + 1;
                    gap = distance;
                }
            }
            if (onLimit > 1) {
                onExtremes += onLimit;
                onNext += beside;
                steepestEntry = Math.max(steepestEntry, entry);
            }
        }
        // A round peak slides onto its top step, and a clipped one runs into it. Many samples there settle it too.
        boolean abrupt = steepestEntry > STEEP * smallestStep || onExtremes > PILED_UP * (onNext + FEWEST_CLIPPED);
        return abrupt && onExtremes >= FEWEST_CLIPPED && onExtremes > PILED_UP * Math.max(1, onNext - 1);
    }

    /** Clipped traces still hold the times of arrival, so they stay if they are most of what there is. */
    private boolean keepsClipped() {
        int faulty = clipped.size() + dead.size();
        return 2 * faulty > paths.size() || paths.size() - faulty < needed;
    }

    Set<SensorPath> leftOut() {
        Set<SensorPath> out = new HashSet<>(dead);
        out.addAll(keepsClipped() ? List.of() : clipped);
        return out;
    }

    List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        if (!dead.isEmpty()) {
            warnings.add(new Warning(
                    "dead traces",
                    name,
                    "In " + name + ", " + describe(dead) + " dead: no wave stands out of the noise. "
                            + (dead.size() == 1 ? "It is" : "They are")
                            + " left out. Check the cables and the bonding."));
        }
        if (!clipped.isEmpty()) {
            warnings.add(new Warning(
                    "clipped traces",
                    name,
                    "In " + name + ", " + describe(clipped) + " clipped"
                            + (keepsClipped()
                                    ? ". Too few others remain, so they are used, and may hide a defect."
                                    : ", and left out.")
                            + " Widen the input range or lower the drive."));
        }
        return warnings;
    }

    /** Names a source or receiver that all the paths share, or else the first few paths. */
    private String describe(List<SensorPath> faulty) {
        SensorPath one = faulty.get(0);
        if (one.from() == null && one.to() != null) {
            // Nothing sent these, so they are known by their receivers.
            List<String> numbers = faulty.stream()
                    .map(path -> String.valueOf(path.receiver() + path.first()))
                    .toList();
            return faulty.size() == 1
                    ? "the trace of receiver " + numbers.get(0) + " is"
                    : "the traces of receivers " + Text.list(numbers, "and") + " are";
        }
        if (faulty.size() == 1) {
            return "the trace from source " + (one.source() + one.first()) + " to receiver "
                    + (one.receiver() + one.first()) + " is";
        }
        String which = faulty.stream()
                        .sorted(Comparator.comparingInt(SensorPath::source).thenComparingInt(SensorPath::receiver))
                        .limit(MOST_NAMED)
                        .map(SensorPath::toString)
                        .collect(Collectors.joining(", ", "(source→receiver ", ""))
                + (faulty.size() > MOST_NAMED ? ", …)" : ")");
        for (int station : new int[] {one.source(), one.receiver()}) {
            if (faulty.stream().allMatch(path -> path.receiver() == station)) {
                which = "of receiver " + (station + one.first());
            } else if (faulty.stream().allMatch(path -> path.source() == station)) {
                which = "of source " + (station + one.first());
            } else if (faulty.stream().allMatch(path -> path.source() == station || path.receiver() == station)) {
                which = "of station " + (station + one.first());
            }
        }
        return faulty.size() + " traces " + which + " are";
    }
}

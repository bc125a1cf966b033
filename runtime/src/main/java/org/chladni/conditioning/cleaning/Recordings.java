package org.chladni.conditioning.cleaning;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Samples;
import org.chladni.support.ChladniException;
import org.chladni.support.Text;
import org.chladni.traces.Band;
import org.chladni.traces.Gate;
import org.chladni.traces.SensorPath;
import org.chladni.traces.Signals;
import org.chladni.traces.ToneBurst;
import org.chladni.traces.TraceRecording;

/** A recording and its baselines, cleaned alike, with the paths that are sound in all of them. */
public final class Recordings {
    private final CleanTraces current;
    private final List<CleanTraces> baselines = new ArrayList<>();
    private final List<SensorPath> paths;
    private final PulseSpectrum spectrum;
    private final List<String> warnings = new ArrayList<>();

    public Recordings(Arrangement arrangement) {
        TraceRecording recording = arrangement.recording();
        List<SensorPath> shared = sharedPaths(arrangement);
        Signals first = recording.baselines().isEmpty()
                ? recording.signals()
                : recording.baselines().get(0).signals();
        ToneBurst rough = survey(CleanTraces.levelled(first), shared).burst();
        CleanTraces reference = CleanTraces.levelled(first).withoutCrosstalk(shared, rough.frequency());
        Function<Signals, CleanTraces> cleaned = signals -> CleanTraces.levelled(signals)
                .withoutCrosstalk(shared, rough.frequency())
                .like(reference);
        current = recording.baselines().isEmpty() ? reference : cleaned.apply(recording.signals());
        Set<SensorPath> faulty = new HashSet<>(check(recording.name(), current, shared, rough));
        for (TraceRecording.Baseline baseline : recording.baselines()) {
            CleanTraces traces = baselines.isEmpty() ? reference : cleaned.apply(baseline.signals());
            baselines.add(traces);
            faulty.addAll(check(baseline.name(), traces, shared, rough));
        }
        paths = shared.stream().filter(path -> !faulty.contains(path)).toList();
        if (paths.isEmpty()) {
            throw new ChladniException(
                    "No trace of " + recording.name() + " can be used. " + String.join(" ", warnings));
        }
        spectrum = survey(reference, paths);
    }

    private List<SensorPath> sharedPaths(Arrangement arrangement) {
        TraceRecording recording = arrangement.recording();
        List<SensorPath> all = arrangement.paths(recording.signals());
        List<SensorPath> shared = new ArrayList<>(all);
        for (TraceRecording.Baseline baseline : recording.baselines()) {
            Set<SensorPath> theirs = new HashSet<>(arrangement.paths(baseline.signals()));
            long lacking = all.stream().filter(path -> !theirs.contains(path)).count();
            if (lacking > 0) {
                warnings.add("The baseline " + baseline.name() + " lacks " + lacking + " of the " + all.size()
                        + " paths of " + recording.name() + ", which are left out. Record the same paths in both.");
            }
            shared.retainAll(theirs);
        }
        if (shared.isEmpty()) {
            throw new ChladniException(
                    all.isEmpty()
                            ? recording.name()
                                    + " has no trace from one station to another. Check the stations in measure."
                            : recording.name()
                                    + " and its baseline have no path in common. Record the same paths in both, in the"
                                    + " same direction.");
        }
        return shared;
    }

    private static PulseSpectrum survey(CleanTraces traces, List<SensorPath> paths) {
        return new PulseSpectrum(
                traces.traces(Samples.thinned(paths, CleanTraces.SURVEYED)),
                traces.signals().rate());
    }

    private Set<SensorPath> check(String name, CleanTraces traces, List<SensorPath> all, ToneBurst pulse) {
        TraceFaults faults = new TraceFaults(name, traces, all, Math.max(pulse.duration(), 4 / pulse.frequency()));
        warnings.addAll(faults.warnings());
        return faults.leftOut();
    }

    public CleanTraces current() {
        return current;
    }

    public List<CleanTraces> baselines() {
        return baselines;
    }

    /** The traces that show the intact plate best: the first baseline, or else the recording itself. */
    public CleanTraces reference() {
        return baselines.isEmpty() ? current : baselines.get(0);
    }

    /** Shortest first. */
    public List<SensorPath> paths() {
        return paths;
    }

    public PulseSpectrum spectrum() {
        return spectrum;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** The times that all recordings cover. */
    public Gate common() {
        double from = current.signals().start();
        double to = from + current.signals().duration();
        for (CleanTraces baseline : baselines) {
            from = Math.max(from, baseline.signals().start());
            to = Math.min(to, baseline.signals().start() + baseline.signals().duration());
        }
        if (to <= from) {
            throw new ChladniException("The traces and their baseline cover different times. Load them with start 0 if"
                    + " both begin at the trigger.");
        }
        return new Gate(from, to);
    }

    public static List<Spectrum> spectra(CleanTraces traces, List<SensorPath> paths, Gate gate, Band band) {
        return Samples.each(
                paths.size(),
                200.0 * traces.signals().samples(),
                p -> Spectrum.of(traces.trace(paths.get(p)), traces.signals(), gate, band));
    }

    /** "offsets of up to 12 % removed; no crosstalk". */
    public String describeCleaning() {
        List<SensorPath> some = Samples.thinned(paths, CleanTraces.SURVEYED);
        double offset = Kernels.max(Kernels.of(some.size(), p -> {
            double[] trace = current.trace(some.get(p));
            return Math.abs(current.offset(some.get(p))) / Math.max(Kernels.max(trace), -Kernels.min(trace));
        }));
        return (offset < 0.001 ? "no offsets" : "offsets of up to " + Text.percent(offset) + " removed") + "; "
                + current.describeCrosstalk();
    }
}

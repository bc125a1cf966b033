package org.chladni.conditioning.cleaning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Samples;
import org.chladni.signal.Transients;
import org.chladni.signal.Trend;
import org.chladni.support.ChladniException;
import org.chladni.support.Parallel;
import org.chladni.support.Text;
import org.chladni.support.Warning;
import org.chladni.traces.Band;
import org.chladni.traces.Gate;
import org.chladni.traces.SensorPath;
import org.chladni.traces.Signals;
import org.chladni.traces.ToneBurst;
import org.chladni.traces.TraceRecording;

/** A recording and its baselines, cleaned alike, with the paths that are sound in all of them. */
public final class Recordings {
    private final CleanTraces current;
    private final List<CleanTraces> baselines;
    private final List<SensorPath> paths;
    private final PulseSpectrum spectrum;
    private final double lowest;
    private final List<Warning> warnings = new ArrayList<>();

    public Recordings(Arrangement arrangement) {
        TraceRecording recording = arrangement.recording();
        List<SensorPath> shared = sharedPaths(arrangement);
        List<Signals> all = new ArrayList<>();
        recording.baselines().forEach(baseline -> all.add(baseline.signals()));
        all.add(recording.signals());
        PulseSpectrum rough = roughSpectrum(all.get(0), shared);
        lowest = (rough.isWide() ? rough.support() : Band.of(rough.burst())).low();
        List<CleanTraces> cleaned = cleaned(all, shared, below(lowest, all.get(0)), rough.burst());
        current = cleaned.get(all.size() - 1);
        baselines = cleaned.subList(0, all.size() - 1);
        Set<SensorPath> faulty = new HashSet<>(check(recording.name(), current, shared, rough.burst()));
        for (int b = 0; b < baselines.size(); b++) {
            faulty.addAll(check(recording.baselines().get(b).name(), baselines.get(b), shared, rough.burst()));
        }
        paths = shared.stream().filter(path -> !faulty.contains(path)).toList();
        if (paths.isEmpty()) {
            throw new ChladniException("No trace of " + recording.name() + " can be used. "
                    + warnings.stream().map(Warning::text).collect(Collectors.joining(" ")));
        }
        spectrum =
                new PulseSpectrum(reference().survey(paths), current.signals().rate());
    }

    private List<SensorPath> sharedPaths(Arrangement arrangement) {
        TraceRecording recording = arrangement.recording();
        List<SensorPath> all = arrangement.paths(recording.signals());
        List<SensorPath> shared = new ArrayList<>(all);
        for (TraceRecording.Baseline baseline : recording.baselines()) {
            Set<SensorPath> theirs = new HashSet<>(arrangement.paths(baseline.signals()));
            long lacking = all.stream().filter(path -> !theirs.contains(path)).count();
            if (lacking > 0) {
                warnings.add(new Warning(
                        "missing paths",
                        baseline.name(),
                        "The baseline " + baseline.name() + " lacks " + lacking + " of the " + all.size() + " paths of "
                                + recording.name() + ", which are left out. Record the same paths in both."));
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

    /** What lies well below a frequency. At that frequency the trend takes 0.4⁸, or 0.07 %, of a wave. */
    private static Trend below(double frequency, Signals signals) {
        return new Trend(signals.samples(), 0.4 * frequency / signals.rate());
    }

    /** Hum would outweigh the pulse in a spectrum, so the pulse's octave is first found without one. */
    private static PulseSpectrum roughSpectrum(Signals signals, List<SensorPath> paths) {
        List<double[]> some = Samples.thinned(paths, CleanTraces.SURVEYED / 8).stream()
                .map(path -> signals.trace(path.receiver(), path.source()))
                .toList();
        Trend trend = below(Transients.octave(some, signals.rate()) / 2, signals);
        return new PulseSpectrum(new CleanTraces(signals, trend, Crosstalk.NONE).survey(paths), signals.rate());
    }

    /** All get the strongest treatment of crosstalk that any needs, with their own shape if they show one. */
    private static List<CleanTraces> cleaned(List<Signals> all, List<SensorPath> paths, Trend trend, ToneBurst pulse) {
        List<SensorPath> some = Samples.thinned(paths, CleanTraces.SURVEYED);
        List<CleanTraces> cleaned = new ArrayList<>();
        for (Signals signals : all) {
            List<double[]> traces = new CleanTraces(signals, trend, Crosstalk.NONE).survey(some);
            cleaned.add(new CleanTraces(signals, trend, Crosstalk.find(traces, some, signals, pulse)));
        }
        CleanTraces worst = Collections.max(cleaned, Comparator.comparing(CleanTraces::treatment));
        return cleaned.stream().map(traces -> traces.like(worst)).toList();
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

    public List<Warning> warnings() {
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
        return Parallel.map(
                paths.size(),
                200.0 * traces.signals().samples(),
                p -> Spectrum.of(traces.trace(paths.get(p)), traces.signals(), gate, band));
    }

    /** "offsets of up to 12 % removed; no crosstalk". */
    public String describeCleaning() {
        Trend wider = below(2 * lowest, current.signals());
        double offset = 0;
        double swing = 0;
        double above = 0;
        for (CleanTraces traces : baselines.isEmpty() ? List.of(current) : List.of(current, reference())) {
            for (SensorPath path : Samples.thinned(paths, CleanTraces.SURVEYED)) {
                double[] raw = traces.signals().trace(path.receiver(), path.source());
                double[] rest = traces.levelled(path);
                double[] fast = wider.removedFrom(raw);
                double waves = Samples.peak(rest);
                // Near its ends a trend is least certain.
                int skipped = raw.length / 8;
                double[] slow =
                        Kernels.of(raw.length - 2 * skipped, i -> (raw[skipped + i] - rest[skipped + i]) / waves);
                offset = Math.max(offset, Samples.peak(slow));
                swing = Math.max(swing, Kernels.max(slow) - Kernels.min(slow));
                double[] octave = Kernels.of(slow.length, i -> (rest[skipped + i] - fast[skipped + i]) / waves);
                above = Math.max(above, Kernels.max(octave) - Kernels.min(octave));
            }
        }
        // Noise and the waves' own slow part are no smaller in the octave above the trend; hum is.
        boolean hum = swing > Math.max(TraceFaults.STANDS_OUT * above, TraceFaults.SILENT);
        String removed =
                (hum ? "offsets and hum, drift or vibration " : "offsets ") + "of up to " + share(offset) + " removed";
        return (offset < TraceFaults.SILENT && !hum ? "no offsets" : removed) + "; "
                + current.crosstalk().describe(current.signals());
    }

    static String share(double share) {
        return share < 2 ? Text.percent(share) : Text.number(share, 2) + " times the waves";
    }
}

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
import org.chladni.support.Memo;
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
    /** Records whose ends differ by no more samples than this, as by the jitter of a trigger, cover the same times. */
    private static final int JITTER = 4;

    /** A series has one set of baselines. Where paths are missing from some recordings, it has a few surveys of them. */
    private static final int KEPT_SURVEYS = 4;

    private final Memo<List<Object>, Survey> surveys;
    private final Survey survey;
    private final CleanTraces current;
    private final List<CleanTraces> baselines;
    private final List<SensorPath> paths;
    private final PulseSpectrum spectrum;
    private final Gate common;
    private final boolean whole;
    private final List<Warning> warnings = new ArrayList<>();

    /** What the baselines show by themselves on some paths or, if there are none, what the recording does. */
    private static final class Survey {
        private final List<SensorPath> paths;
        private final ToneBurst burst;
        private final double lowest;
        private final Trend trend;
        private final List<CleanTraces> baselines;
        private final Memo<List<Object>, TraceFaults> faults;
        private final Memo<List<Object>, PulseSpectrum> spectra = new Memo<>(KEPT_SURVEYS);

        Survey(TraceRecording recording, List<SensorPath> paths) {
            this.paths = paths;
            Signals first = recording.baselines().isEmpty()
                    ? recording.signals()
                    : recording.baselines().get(0).signals();
            PulseSpectrum rough = roughSpectrum(first, paths);
            burst = rough.burst();
            lowest = (rough.isWide() ? rough.support() : Band.of(burst)).low();
            trend = below(lowest, first);
            baselines = recording.baselines().stream()
                    .map(baseline -> cleaned(baseline.signals()))
                    .toList();
            faults = new Memo<>(KEPT_SURVEYS + baselines.size());
        }

        CleanTraces cleaned(Signals signals) {
            List<SensorPath> some = Samples.thinned(paths, CleanTraces.SURVEYED);
            List<double[]> traces = new CleanTraces(signals, trend, Crosstalk.NONE).survey(some);
            return new CleanTraces(signals, trend, Crosstalk.find(traces, some, signals, burst));
        }

        TraceFaults check(String name, CleanTraces traces) {
            return new TraceFaults(name, traces, paths, Math.max(burst.duration(), 4 / burst.frequency()));
        }
    }

    public Recordings(Arrangement arrangement) {
        this(arrangement, null);
    }

    /** Another recording of the same series, which may be null, lends what it has found of the same baselines. */
    public Recordings(Arrangement arrangement, Recordings other) {
        TraceRecording recording = arrangement.recording();
        List<SensorPath> shared = sharedPaths(arrangement);
        surveys = other == null ? new Memo<>(KEPT_SURVEYS) : other.surveys;
        survey = recording.baselines().isEmpty()
                ? new Survey(recording, shared)
                : surveys.get(List.of(recording.baselines(), shared), 0, () -> new Survey(recording, shared));
        List<CleanTraces> all = new ArrayList<>(survey.baselines);
        all.add(survey.cleaned(recording.signals()));
        // All get the strongest treatment of crosstalk that any needs, with their own shape if they show one.
        CleanTraces worst = Collections.max(all, Comparator.comparing(CleanTraces::treatment));
        all.replaceAll(traces -> traces.like(worst));
        current = all.remove(all.size() - 1);
        baselines = List.copyOf(all);
        Set<SensorPath> own = leftOut(survey.check(recording.name(), current));
        Set<SensorPath> theirs = new HashSet<>();
        for (int b = 0; b < baselines.size(); b++) {
            String name = recording.baselines().get(b).name();
            CleanTraces baseline = baselines.get(b);
            theirs.addAll(
                    leftOut(survey.faults.get(List.of(b, baseline.cleaning()), 0, () -> survey.check(name, baseline))));
        }
        paths = shared.stream()
                .filter(path -> !own.contains(path) && !theirs.contains(path))
                .toList();
        if (paths.isEmpty()) {
            throw new ChladniException("No trace of " + recording.name() + " can be used. "
                    + warnings.stream().map(Warning::text).collect(Collectors.joining(" ")));
        }
        whole = !baselines.isEmpty()
                && theirs.containsAll(own)
                && shared.size() == arrangement.paths(reference().signals()).size();
        spectrum = survey.spectra.get(
                List.of(paths, reference().cleaning()),
                0,
                () -> new PulseSpectrum(
                        reference().survey(paths), current.signals().rate()));
        Gate covered = covered();
        common = other != null && !baselines.isEmpty() && isJitter(covered, other.common) ? other.common : covered;
    }

    private Set<SensorPath> leftOut(TraceFaults faults) {
        warnings.addAll(faults.warnings());
        return faults.leftOut();
    }

    private boolean isJitter(Gate one, Gate other) {
        return Math.max(Math.abs(one.from() - other.from()), Math.abs(one.to() - other.to()))
                <= JITTER / current.signals().rate();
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
        return common;
    }

    /** Whether it has a baseline, and has spoilt or lost none of that one's paths. */
    public boolean isWhole() {
        return whole;
    }

    /** It is equal for two recordings of a series if their baselines, as cleaned, are the same on the same paths and times. */
    public Object intact() {
        return List.of(
                survey,
                paths,
                common,
                baselines.stream().map(CleanTraces::cleaning).toList());
    }

    private Gate covered() {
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
        Trend wider = below(2 * survey.lowest, current.signals());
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

package org.chladni.dsl.session;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.chladni.dsl.values.Surprises;
import org.chladni.dsl.values.WordError;
import org.chladni.experiment.Experiment;
import org.chladni.experiment.Reconstruction;
import org.chladni.experiment.Result;
import org.chladni.experiment.Sweep;
import org.chladni.experiment.TraceDetails;
import org.chladni.figure.canvas.Styling;
import org.chladni.results.Composition;
import org.chladni.results.ResultKind;
import org.chladni.results.ResultKinds;
import org.chladni.stated.Settings;
import org.chladni.support.Cancelled;
import org.chladni.support.ChladniException;

/** What a script has so far: its settings, variables and latest results. Each run of a sweep gets a copy. */
public final class ScriptState {
    static final String STALE =
            " is from before the latest settings. Work it out again to use them, or keep it in a variable to use it as it is.";

    /** A picture holds its results, so only the latest are kept. */
    private static final int MOST_PICTURES = 12;

    private final Map<String, Object> variables;
    /** Variables that a run of a sweep changed in its own copy, and that have not been read or set since. */
    private final Set<String> changedInRuns = ConcurrentHashMap.newKeySet();

    private final Map<String, String> statedClauses = new HashMap<>();
    private final Map<ResultKind<?>, Result> results = new HashMap<>();

    /** Each result that is still in use somewhere, with the settings that made it; the latest last. */
    private final List<Map.Entry<Reference<Result>, Settings>> made = new ArrayList<>();

    /** The latest pictures that statements asked for, with the settings at the time. */
    private final List<Map.Entry<Composition, Settings>> pictures = new ArrayList<>();

    private final Sweep.Run run;
    private volatile Experiment experiment;
    private volatile Styling styling = Styling.NONE;
    /** The curves or panels that were plotted since the last result, or null. */
    private Result plotted;

    /** How often randn has drawn from the seed of the noise. */
    private long draws;

    private Reconstruction image;
    private Result last;
    private Result lastDrawable;
    /** The settings when the last result was made, and when the image was. */
    private Experiment settingsOfLast;

    private Experiment settingsOfImage;

    ScriptState(Experiment blank) {
        experiment = blank;
        run = null;
        variables = Collections.synchronizedMap(new LinkedHashMap<>());
    }

    /** The state of one run of a sweep. */
    ScriptState(ScriptState outer, Sweep.Run run, RunVariables variables) {
        this.run = run;
        this.variables = variables;
        experiment = run.experiment();
        styling = outer.styling;
        results.putAll(outer.results);
        made.addAll(outer.made);
        statedClauses.putAll(outer.statedClauses);
        draws = outer.draws;
        image = outer.image;
        settingsOfImage = outer.settingsOfImage;
    }

    boolean isInSweep() {
        return run != null;
    }

    public boolean sweeps(String key) {
        return run != null && run.keys().containsKey(key);
    }

    /** Passes a warning to the sweep, which reports each once. */
    void warnSweep(String warning) {
        run.warnings().accept(warning);
    }

    public Experiment experiment() {
        return experiment;
    }

    public void set(Experiment changed) {
        Cancelled.check();
        experiment = changed;
    }

    public Styling styling() {
        return styling;
    }

    public void set(Styling changed) {
        Cancelled.check();
        styling = changed;
    }

    /** The number of the next random draw. The runs of a sweep each go on from the sweep's. */
    public long nextDraw() {
        return draws++;
    }

    public void restartDraws() {
        draws = 0;
    }

    /** All settings at one moment. */
    record Moment(Experiment experiment, Styling styling) {}

    Moment settings() {
        return new Moment(experiment, styling);
    }

    /** Goes back to the settings from before a statement that failed or was stopped. */
    void restore(Moment earlier) {
        experiment = earlier.experiment();
        styling = earlier.styling();
    }

    /** Curves and panels have no name, so they stand for the last result until there is another. Null forgets them. */
    public void notePlotted(Result composition) {
        plotted = composition;
    }

    boolean endsInPlot() {
        return plotted != null;
    }

    /** The clauses of the present settings that are not at their defaults, by verb and clause. */
    public Map<String, String> statedClauses() {
        return statedClauses;
    }

    /** The value of a variable, or null. */
    public Object variable(String name) {
        if (changedInRuns.remove(name)) {
            Surprises.warn(lostChange(name));
        }
        return variables.get(name);
    }

    public void assign(String name, Object value) {
        Cancelled.check();
        changedInRuns.remove(name);
        variables.put(name, value);
    }

    void noteChangedInRun(String name) {
        changedInRuns.add(name);
    }

    static String lostChange(String name) {
        return "The runs of a sweep changed only their own copies of " + name
                + ". End the block with the numbers to keep, and take them from the table, as in sweep[\"value\"].";
    }

    public Map<String, Object> variables() {
        return variables;
    }

    void remember(Result result) {
        plotted = null;
        last = result;
        ResultKind<?> kind = ResultKinds.of(result);
        lastDrawable = kind.hasPicture() ? result : lastDrawable;
        results.put(kind, result);
        for (int i = made.size() - 1; i >= 0; i--) {
            if (made.get(i).getKey().get() == null) {
                made.remove(i);
            }
        }
        made.add(Map.entry(new WeakReference<>(result), TraceDetails.settingsOf(experiment)));
        Reconstruction before = image;
        image = kind.imageAfter(result, image);
        settingsOfLast = experiment;
        settingsOfImage = Objects.equals(image, before) && !result.equals(image) ? settingsOfImage : experiment;
    }

    /** A report shows the pictures that were plotted or saved. */
    public void notePicture(Composition picture) {
        if (pictures.size() == MOST_PICTURES) {
            pictures.remove(0);
        }
        pictures.add(Map.entry(picture, TraceDetails.settingsOf(experiment)));
    }

    /** Those since the settings were last changed, or those from before. */
    List<Composition> pictures(boolean current) {
        return pictures.stream()
                .filter(picture -> isCurrent(picture.getValue()) == current)
                .map(Map.Entry::getKey)
                .toList();
    }

    private boolean isCurrent(Settings then) {
        return then.equals(TraceDetails.settingsOf(experiment));
    }

    /** The latest result of each kind, the newest first. */
    @SuppressWarnings("ReferenceEquality") // A result that was worked out again is another, however equal.
    List<Result> latestResults() {
        List<Result> latest = new ArrayList<>();
        for (Map.Entry<Reference<Result>, Settings> entry : made) {
            Result result = entry.getKey().get();
            if (result != null && results.get(ResultKinds.of(result)) == result) {
                latest.removeIf(other -> other == result);
                latest.add(0, result);
            }
        }
        return latest;
    }

    /**
     * Whether a result is from before the latest settings or data. One that no statement has given goes by the result that
     * it is part of or, failing that, by the latest of its kind.
     */
    @SuppressWarnings("ReferenceEquality")
    boolean isStale(Result result) {
        for (int i = made.size() - 1; i >= 0; i--) {
            Result whole = made.get(i).getKey().get();
            if (whole == result
                    || (whole != null
                            && (ResultKinds.of(whole).imageAfter(whole, null) == result
                                    || TraceDetails.seriesOf(whole)
                                            .filter(series -> series == result || series.latest() == result)
                                            .isPresent()))) {
                return !isCurrent(made.get(i).getValue());
            }
        }
        ResultKind<?> kind = ResultKinds.of(result);
        if (kind.isPartOfImage() && image != null) {
            return !isCurrent(TraceDetails.settingsOf(settingsOfImage));
        }
        Result latest = kind.followsFromSettings() ? null : results.get(kind);
        return latest != null && latest != result && isStale(latest);
    }

    private void warnIfStale(Experiment then, String what) {
        if (!then.equals(experiment) && !then.toString().equals(experiment.toString())) {
            Surprises.warn(what + STALE);
        }
    }

    /** Newly loaded data take the place of the last result. */
    public void forgetLast() {
        plotted = null;
        last = null;
    }

    /** The latest result, or loaded data before there is one. */
    public Result last() {
        if (plotted != null) {
            return plotted;
        }
        if (last == null && experiment.loadedTraces().isPresent()) {
            return experiment.traces();
        }
        if (last == null && experiment.loaded().isEmpty()) {
            throw new ChladniException(
                    "There is no result yet. Make one first, as in reconstruct, or name one, as in plot setup.");
        }
        if (last != null) {
            warnIfStale(settingsOfLast, "The last result");
        }
        return last == null ? experiment.data() : last;
    }

    /** The latest result that has a picture, or null. */
    Result lastDrawable() {
        return lastDrawable;
    }

    boolean canPlotLast() {
        return last != null && last.equals(lastDrawable);
    }

    /** The latest result of a kind that statements make. */
    Result latest(ResultKind<?> kind) {
        Result result = !kind.isPartOfImage() ? results.get(kind) : image == null ? null : kind.of(image);
        if (result == null) {
            throw new WordError(
                    new ChladniException("There is no " + kind.name() + " yet. Make one first with "
                            + kind.statement().orElseThrow() + "."),
                    kind.name(),
                    null);
        }
        if (kind.isPartOfImage()) {
            warnIfStale(settingsOfImage, "The " + kind.name());
        }
        return result;
    }

    public String status() {
        return experiment
                + (styling.equals(Styling.NONE) ? "" : "\nstyle      " + styling)
                + (variables.isEmpty() ? "" : "\nvariables  " + String.join(", ", variables.keySet()));
    }

    void clear(Experiment blank) {
        styling = Styling.NONE;
        plotted = null;
        experiment = blank;
        draws = 0;
        variables.clear();
        changedInRuns.clear();
        statedClauses.clear();
        results.clear();
        made.clear();
        pictures.clear();
        image = null;
        last = null;
        lastDrawable = null;
    }
}

package org.chladni.dsl.session;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.chladni.dsl.values.WordError;
import org.chladni.experiment.Experiment;
import org.chladni.experiment.Reconstruction;
import org.chladni.experiment.Result;
import org.chladni.experiment.Sweep;
import org.chladni.results.ResultKind;
import org.chladni.results.ResultKinds;
import org.chladni.support.ChladniException;

/** What a script has so far: its settings, variables and latest results. Each run of a sweep gets a copy. */
public final class ScriptState {

    private final Map<String, Object> variables = Collections.synchronizedMap(new LinkedHashMap<>());
    private final Map<ResultKind<?>, Result> results = new HashMap<>();
    private final Sweep.Run run;
    private volatile Experiment experiment = new Experiment();
    private Reconstruction image;
    private Result last;
    private Result lastDrawable;

    ScriptState() {
        run = null;
    }

    private ScriptState(ScriptState outer, Sweep.Run run) {
        this.run = run;
        experiment = run.experiment();
        variables.putAll(outer.variables);
        variables.putAll(run.keys());
        results.putAll(outer.results);
        image = outer.image;
    }

    ScriptState forRun(Sweep.Run row) {
        return new ScriptState(this, row);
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
        experiment = changed;
    }

    public Map<String, Object> variables() {
        return variables;
    }

    void remember(Result result) {
        last = result;
        ResultKind<?> kind = ResultKinds.of(result);
        lastDrawable = kind.hasPicture() ? result : lastDrawable;
        results.put(kind, result);
        image = kind.imageAfter(result, image);
    }

    /** Newly loaded data take the place of the last result. */
    public void forgetLast() {
        last = null;
    }

    /** The latest result, or loaded data before there is one. */
    public Result last() {
        if (last == null && experiment.loadedTraces().isPresent()) {
            return experiment.traces();
        }
        if (last == null && experiment.loaded().isEmpty()) {
            throw new ChladniException(
                    "There is no result yet. Make one first, as in reconstruct, or name one, as in plot setup.");
        }
        return last == null ? experiment.data() : last;
    }

    /** The latest result that has a picture, or null. */
    Result lastDrawable() {
        return lastDrawable;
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
        return result;
    }

    public String status() {
        return experiment + (variables.isEmpty() ? "" : "\nvariables  " + String.join(", ", variables.keySet()));
    }

    void clear() {
        experiment = new Experiment();
        variables.clear();
        results.clear();
        image = null;
        last = null;
        lastDrawable = null;
    }
}

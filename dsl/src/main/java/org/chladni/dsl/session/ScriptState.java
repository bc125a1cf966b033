package org.chladni.dsl.session;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.chladni.dsl.values.WordError;
import org.chladni.experiment.Boundary;
import org.chladni.experiment.Defects;
import org.chladni.experiment.Experiment;
import org.chladni.experiment.Reconstruction;
import org.chladni.experiment.Result;
import org.chladni.experiment.Sweep;
import org.chladni.figure.Pictures;
import org.chladni.support.ChladniException;

/** What a script has so far: its settings, variables and latest results. Each run of a sweep gets a copy. */
public final class ScriptState {
    /** The names by which the latest results are called. */
    public static final List<String> RESULT_NAMES =
            List.of("image", "boundary", "spectrum", "setup", "field", "sweep", "defects");

    /** The results that print no summary as part of an expression. */
    public static final Map<String, Function<Experiment, Result>> QUIET_RESULTS = Map.of(
            "data",
            Experiment::data,
            "farField",
            Experiment::farField,
            "traces",
            Experiment::traces,
            "dispersion",
            Experiment::dispersion);

    private final Map<String, Object> variables = Collections.synchronizedMap(new LinkedHashMap<>());
    private final Map<String, Result> results = new HashMap<>();
    private final Sweep.Run run;
    private volatile Experiment experiment = new Experiment();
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
        lastDrawable = Pictures.canDraw(result) ? result : lastDrawable;
        results.put(Pictures.nameOf(result), result);
        if (result instanceof Boundary fitted) {
            results.putIfAbsent("reconstruction", fitted.image());
        }
        if (result instanceof Defects defects) {
            results.put("reconstruction", defects.image());
        }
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

    /** The result that goes by one of the names. */
    Result result(String name) {
        if (name.equals("setup")) {
            return experiment.setup();
        }
        Result result = results.get(name.equals("image") || name.equals("spectrum") ? "reconstruction" : name);
        if (result == null) {
            String verb = switch (name) {
                case "image", "spectrum" -> "reconstruct";
                case "boundary" -> "refine";
                case "defects" -> "locate";
                case "field" -> "field(planeWave(0))";
                default -> "sweep(wavenumber: [2, 4]) { reconstruct }";
            };
            throw new WordError(
                    new ChladniException("There is no " + name + " yet. Make one first with " + verb + "."),
                    name,
                    null);
        }
        return name.equals("spectrum") ? ((Reconstruction) result).spectrum() : result;
    }

    public String status() {
        return experiment + (variables.isEmpty() ? "" : "\nvariables  " + String.join(", ", variables.keySet()));
    }

    void clear() {
        experiment = new Experiment();
        variables.clear();
        results.clear();
        last = null;
        lastDrawable = null;
    }
}

package org.chladni.stated;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.chladni.data.Noise;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.data.Uncertainty;
import org.chladni.forward.SolverOptions;
import org.chladni.geometry.Shapes;
import org.chladni.support.ChladniException;
import org.chladni.support.Summaries;
import org.chladni.traces.TraceChoices;
import org.chladni.transform.FarFieldTransform;
import org.chladni.waves.Obstacle;

/**
 * All that has been stated of an experiment.
 *
 * @param array null if none was stated
 * @param modes the highest angular mode that the far-field transform keeps
 */
public record Settings(
        Physics physics,
        List<Obstacle> obstacles,
        SensorArray array,
        Noise noise,
        SolverOptions solver,
        int modes,
        Origin origin,
        TraceChoices traceChoices) {
    public static final Settings DEFAULT = new Settings(
            Physics.DEFAULT,
            List.of(),
            null,
            Noise.NONE,
            SolverOptions.AUTOMATIC,
            FarFieldTransform.ALL_MODES,
            new Origin.SimulatedMatrices(),
            TraceChoices.AUTOMATIC);

    /** The stated mode is the wave of matrices too. Traces hold both waves, and take theirs from the choices. */
    public Settings {
        physics = physics.withMode(origin.isTraces() ? null : traceChoices.mode());
    }

    public Settings with(Physics other) {
        return new Settings(other, obstacles, array, noise, solver, modes, origin, traceChoices);
    }

    public Settings with(Noise other) {
        return new Settings(physics, obstacles, array, other, solver, modes, origin, traceChoices);
    }

    public Settings with(SolverOptions other) {
        return new Settings(physics, obstacles, array, noise, other, modes, origin, traceChoices);
    }

    public Settings with(Origin other) {
        return new Settings(physics, obstacles, array, noise, solver, modes, other, traceChoices);
    }

    public Settings with(TraceChoices other) {
        return new Settings(physics, obstacles, array, noise, solver, modes, origin, other);
    }

    public Settings withObstacles(List<Obstacle> others) {
        return new Settings(physics, List.copyOf(others), array, noise, solver, modes, origin, traceChoices);
    }

    public Settings withArray(SensorArray other) {
        return new Settings(physics, obstacles, other, noise, solver, modes, origin, traceChoices);
    }

    public Settings withModes(int highest) {
        return new Settings(physics, obstacles, array, noise, solver, highest, origin, traceChoices);
    }

    public void requireObstacle() {
        if (obstacles.isEmpty()) {
            throw new ChladniException(
                    "There is no obstacle yet. Set one, as in obstacle star(), or load measured data.");
        }
    }

    public List<Obstacle> edged() {
        List<Obstacle> edged = new ArrayList<>();
        for (Obstacle obstacle : obstacles) {
            edged.add(obstacle.orEdge(physics.waves().defaultEdge()));
        }
        return edged;
    }

    public SensorArray sensors() {
        SensorArray sensors = array == null ? defaultArray() : array;
        return physics.hasSlopes() ? sensors : sensors.displacementOnly();
    }

    /** One setting a line. The files of shards depend on these lines, so those that were released must not change. */
    @Override
    public String toString() {
        boolean converted = origin instanceof Origin.SimulatedMatrices
                && !physics.frequencies().isEmpty()
                && physics.isMetric();
        SensorArray sensors = sensors();
        List<String> lines = new ArrayList<>(List.of(
                Summaries.line(
                        "waves", physics.toString(), converted ? Physics.wavenumberText(physics.media(), true) : ""),
                Summaries.line(
                        "obstacle",
                        obstacles.isEmpty()
                                ? "none"
                                : edged().stream().map(Obstacle::toString).collect(Collectors.joining(", "))),
                Summaries.line(
                        "measure", sensors.toString(), sensors.receivers().hasSlopes() ? "displacement and slope" : ""),
                Summaries.line("noise", noise.toString()),
                Summaries.line("solver", solver.toString()),
                Summaries.line(
                        "transform", modes < 0 ? "all modes that the stations resolve" : "modes up to " + modes)));
        if (!physics.uncertainty().equals(Uncertainty.NONE)) {
            lines.add(Summaries.line(
                    "uncertain", (physics.plate() == null ? physics.uncertainty() : physics.doubts()).toString()));
        }
        if (origin.file() != null) {
            lines.add(Summaries.line("load", origin.file()));
        }
        if (origin.isTraces() || !traceChoices.equals(TraceChoices.AUTOMATIC)) {
            lines.add(Summaries.line(
                    "traces",
                    origin instanceof Origin.SimulatedTraces planned ? "simulated, " + planned.sampling() : "",
                    traceChoices.toString()));
        }
        return String.join("\n", lines);
    }

    /** The stations when none are stated. */
    public static SensorArray defaultArray() {
        return DefaultArray.RING;
    }

    /** They are made when first needed. */
    private static final class DefaultArray {
        static final SensorArray RING = SensorArray.of(Stations.on(Shapes.circle(2), 40));
    }
}

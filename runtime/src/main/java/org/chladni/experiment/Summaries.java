package org.chladni.experiment;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.chladni.data.Noise;
import org.chladni.data.SensorArray;
import org.chladni.data.Uncertainty;
import org.chladni.forward.SolverOptions;
import org.chladni.linalg.Kernels;
import org.chladni.waves.Obstacle;

/** The layout of summaries: a label, then facts. */
final class Summaries {
    private Summaries() {}

    /** Joins the facts that are not empty. */
    static String line(String label, String... facts) {
        StringJoiner line = new StringJoiner("; ", label + " ".repeat(Math.max(1, 11 - label.length())), "");
        for (String fact : facts) {
            if (!fact.isEmpty()) {
                line.add(fact);
            }
        }
        return line.toString();
    }

    /** "3" for equal values, else "1 to 3". */
    static String range(double[] values, DoubleFunction<String> format) {
        String least = format.apply(Kernels.min(values));
        String most = format.apply(Kernels.max(values));
        return least.equals(most) ? most : least + " to " + most;
    }

    static List<String> joined(List<String> first, List<String> second) {
        Set<String> all = new LinkedHashSet<>(first);
        all.addAll(second);
        return List.copyOf(all);
    }

    /** The settings of an experiment. The files of shards depend on these lines, so those that were released must not change. */
    static List<String> settings(
            Physics physics,
            String wavenumbers,
            List<Obstacle> obstacles,
            SensorArray sensors,
            Noise noise,
            SolverOptions solver,
            int modes,
            String file) {
        List<String> lines = new ArrayList<>(List.of(
                line("waves", physics.toString(), wavenumbers),
                line(
                        "obstacle",
                        obstacles.isEmpty()
                                ? "none"
                                : obstacles.stream().map(Obstacle::toString).collect(Collectors.joining(", "))),
                line("measure", sensors.toString(), sensors.receivers().hasSlopes() ? "displacement and slope" : ""),
                line("noise", noise.toString()),
                line("solver", solver.toString()),
                line("transform", modes < 0 ? "all modes that the stations resolve" : "modes up to " + modes)));
        if (!physics.uncertainty().equals(Uncertainty.NONE)) {
            lines.add(line("uncertain", physics.uncertainty().toString()));
        }
        if (file != null) {
            lines.add(line("load", file));
        }
        return lines;
    }
}

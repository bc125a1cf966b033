package org.chladni.experiment;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;
import org.chladni.linalg.Kernels;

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
}

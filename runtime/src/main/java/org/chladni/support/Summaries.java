package org.chladni.support;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;

/** The layout of summaries: a label, then facts. */
public final class Summaries {
    private Summaries() {}

    /** Joins the facts that are not empty. */
    public static String line(String label, String... facts) {
        StringJoiner line = new StringJoiner("; ", label + " ".repeat(Math.max(1, 11 - label.length())), "");
        for (String fact : facts) {
            if (!fact.isEmpty()) {
                line.add(fact);
            }
        }
        return line.toString();
    }

    /** "3" for equal values, else "1 to 3". */
    public static String range(double[] values, DoubleFunction<String> format) {
        String least = format.apply(Arrays.stream(values).min().orElseThrow());
        String most = format.apply(Arrays.stream(values).max().orElseThrow());
        return least.equals(most) ? most : least + " to " + most;
    }

    public static List<String> joined(List<String> first, List<String> second) {
        Set<String> all = new LinkedHashSet<>(first);
        all.addAll(second);
        return List.copyOf(all);
    }
}

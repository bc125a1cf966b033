package org.chladni.support;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;

/** The layout of summaries: a label, then facts. */
public final class Summaries {
    private static final int MOST_RUNS = 8;

    private static final int LABEL_WIDTH = 11;

    private Summaries() {}

    /** Joins the facts that are not empty. */
    public static String line(String label, String... facts) {
        StringJoiner line = new StringJoiner("; ", label + " ".repeat(Math.max(1, LABEL_WIDTH - label.length())), "");
        for (String fact : facts) {
            if (!fact.isEmpty()) {
                line.add(fact);
            }
        }
        return line.toString();
    }

    /** That of a line; empty if it has none, or one too long to be told from its facts. */
    public static String label(String line) {
        return line.length() > LABEL_WIDTH && line.charAt(0) != ' ' && line.charAt(LABEL_WIDTH - 1) == ' '
                ? line.substring(0, LABEL_WIDTH).strip()
                : "";
    }

    /** A line without its label. */
    public static String facts(String line) {
        return line.substring(label(line).length()).strip();
    }

    /** "3" for equal values, else "1 to 3". */
    public static String range(double[] values, DoubleFunction<String> format) {
        String least = format.apply(Arrays.stream(values).min().orElseThrow());
        String most = format.apply(Arrays.stream(values).max().orElseThrow());
        return least.equals(most) ? most : least + " to " + most;
    }

    /** Rising whole numbers, as in "2, 3, 5 to 9 and 12". Of many runs, only the first are named. */
    public static String runs(List<Long> numbers) {
        List<String> runs = new ArrayList<>();
        int from = 0;
        while (from < numbers.size() && runs.size() < MOST_RUNS) {
            int to = from;
            while (to + 1 < numbers.size() && numbers.get(to + 1) == numbers.get(to) + 1) {
                to++;
            }
            boolean range = to > from + 1;
            runs.add(numbers.get(from) + (range ? " to " + numbers.get(to) : ""));
            from = (range ? to : from) + 1;
        }
        if (from < numbers.size()) {
            runs.add(numbers.size() - from + " more");
        }
        return Text.list(runs, "and");
    }

    /** Rows of cells as indented lines, with each column as wide as its widest cell. */
    public static List<String> table(List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int c = 0; c < row.size(); c++) {
                widths[c] = Math.max(widths[c], row.get(c).length());
            }
        }
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int c = 0; c < row.size(); c++) {
                line.append("  ")
                        .append(row.get(c))
                        .append(" ".repeat(widths[c] - row.get(c).length()));
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines;
    }

    public static List<String> joined(List<String> first, List<String> second) {
        Set<String> all = new LinkedHashSet<>(first);
        all.addAll(second);
        return List.copyOf(all);
    }
}

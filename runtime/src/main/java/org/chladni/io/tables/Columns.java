package org.chladni.io.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chladni.geometry.Point;
import org.chladni.io.formats.Malformed;

/** Finds a table's columns by their names, in any letter case and with or without units. */
public final class Columns {
    private static final Map<String, Double> UNITS =
            Map.of("hz", 1.0, "khz", 1e3, "mhz", 1e6, "ghz", 1e9, "m", 1.0, "cm", 1e-2, "mm", 1e-3);
    private static final Pattern UNIT =
            Pattern.compile("(.+?)[\\s_/(\\[]+(?:in[\\s_]+)?([kmg]?hz|[cm]?m|deg|degrees|°|rad|radians|db)[\\s)\\]]*");

    private final List<String> names = new ArrayList<>();
    private final List<String> units = new ArrayList<>();

    public Columns(List<String> header) {
        for (String cell : header) {
            String lower = cell.strip().toLowerCase(Locale.ROOT);
            Matcher unit = UNIT.matcher(lower.length() > 200 ? "" : lower);
            names.add((unit.matches() ? unit.group(1) : lower).replaceAll("\\(.*\\)|\\[.*]|[^a-z0-9κ]", ""));
            units.add(unit.matches() ? unit.group(2) : "");
        }
    }

    /** The column whose name, without blanks and signs, matches a pattern; or -1. */
    public int find(String pattern) {
        int[] found = IntStream.range(0, names.size())
                .filter(c -> names.get(c).matches(pattern))
                .toArray();
        if (found.length > 1) {
            throw new Malformed(
                    "its columns " + (found[0] + 1) + " and " + (found[1] + 1) + " have names that mean the same, "
                            + names.get(found[0]) + " and " + names.get(found[1]) + ". Rename one.");
        }
        return found.length == 0 ? -1 : found[0];
    }

    public boolean has(String pattern) {
        return names.stream().anyMatch(name -> name.matches(pattern));
    }

    /** Empty if none is given. */
    String unit(int column) {
        return units.get(column);
    }

    /** What converts a column to metres or hertz. */
    double factor(int column) {
        return UNITS.getOrDefault(unit(column), 1.0);
    }

    /** The point in two columns of a row. */
    public Point point(Table table, int row, int x, int y) {
        return new Point(table.required(row, x) * factor(x), table.required(row, y) * factor(y));
    }
}

package org.chladni.experiment;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.chladni.support.Summaries;
import org.chladni.support.Text;

/**
 * The finished runs of a sweep, in sweep order: the last key changes fastest.
 *
 * @param planned the number of rows in the whole sweep
 */
public record SweepTable(List<String> keys, List<SweepRow> rows, int planned, List<String> warnings)
        implements Result, Iterable<SweepRow> {
    private static final int SHOWN = 24;

    /** The names of the numbers, in the order in which they first appear. */
    public List<String> numberNames() {
        Set<String> names = new LinkedHashSet<>();
        for (SweepRow row : rows) {
            names.addAll(row.numbers().keySet());
        }
        return List.copyOf(names);
    }

    /** The keys that take more than one value. */
    public List<String> varyingKeys() {
        return keys.stream()
                .filter(key -> new HashSet<>(column(key)).size() > 1)
                .toList();
    }

    /** The values of a key or a number, one for each row. */
    public List<Object> column(String name) {
        return rows.stream().map(row -> row.get(name)).toList();
    }

    public List<SweepRow> failures() {
        return rows.stream().filter(row -> row.error() != null).toList();
    }

    public int size() {
        return rows.size();
    }

    @Override
    public Iterator<SweepRow> iterator() {
        return rows.iterator();
    }

    /** The header and so many rows, as text. */
    List<List<String>> cells(int count) {
        List<String> names = numberNames();
        List<List<String>> cells = new ArrayList<>();
        cells.add(Stream.concat(keys.stream(), names.stream()).toList());
        for (SweepRow row : rows.subList(0, count)) {
            cells.add(Stream.concat(
                            keys.stream().map(key -> SweepRow.show(row.keys().get(key))),
                            names.stream()
                                    .map(name -> row.error() == null
                                            ? SweepRow.show(row.numbers().get(name))
                                            : "failed"))
                    .toList());
        }
        return cells;
    }

    @Override
    public List<String> summary() {
        List<List<String>> cells = cells(rows.size() > SHOWN ? SHOWN / 2 : rows.size());
        List<String> lines = new ArrayList<>();
        lines.add(Summaries.line(
                "sweep",
                (rows.size() < planned ? rows.size() + " of " : "") + Text.count(planned, "row"),
                failures().isEmpty() ? "" : failures().size() + " failed"));
        lines.addAll(Summaries.table(cells));
        if (rows.size() > SHOWN) {
            lines.add("  and " + (rows.size() - SHOWN / 2) + " more rows");
        }
        return lines;
    }

    @Override
    public String toString() {
        return String.join("\n", summary());
    }
}

package org.chladni.series;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.chladni.support.Summaries;

/**
 * The rows of a series, by rising number. At least one is of a recording that could be used.
 *
 * @param notes what was understood or assumed in finding the files
 * @param doubts warnings of the series as a whole
 */
public record History(String name, List<String> notes, List<String> doubts, Sought sought, List<SeriesRow> rows) {
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(?:\\.\\d+)?(?:e-?\\d+)?");

    public History {
        rows = List.copyOf(rows);
    }

    public List<SeriesRow> with(Finding finding) {
        return rows.stream().filter(row -> row.seen().finding() == finding).toList();
    }

    private List<SeriesRow> usable() {
        return rows.stream()
                .filter(row -> row.seen().finding() != Finding.UNREADABLE)
                .toList();
    }

    /** The last that could be used. */
    public SeriesRow latest() {
        List<SeriesRow> usable = usable();
        return usable.get(usable.size() - 1);
    }

    /** For each defect by its number, the recordings that show it, each with that defect first. */
    public SortedMap<Integer, List<SeriesRow>> tracks() {
        SortedMap<Integer, List<SeriesRow>> tracks = new TreeMap<>();
        for (SeriesRow row : with(Finding.FOUND)) {
            for (SeriesRow one : row.byDefect()) {
                tracks.computeIfAbsent(one.seen().defects().get(0).defect(), number -> new ArrayList<>())
                        .add(one);
            }
        }
        return tracks;
    }

    private List<SeriesRow> byOnsets() {
        return rows.stream()
                .filter(row -> row.seen().defects().stream().anyMatch(Sighting::byOnsets))
                .toList();
    }

    /** Whether its strengths are of two kinds, which cannot be compared. */
    public boolean mixesSearches() {
        int count = byOnsets().size();
        return sought == Sought.PLACES
                && count > 0
                && count < with(Finding.FOUND).size();
    }

    /** Whether it states widths of holes that are only a guide. */
    public boolean hasGuides() {
        return rows.stream().anyMatch(row -> row.seen().hasGuide());
    }

    /** "recording 3", or "recordings 3 and 5 to 9". */
    public static String named(List<SeriesRow> some) {
        return (some.size() == 1 ? "recording " : "recordings ")
                + Summaries.runs(some.stream().map(SeriesRow::recording).toList());
    }

    /**
     * Warnings that differ only in their numbers become one, in the words of the latest recording that has it. One that all
     * recordings have word for word is about the baseline or the settings, and names none.
     */
    public List<String> warnings() {
        Map<List<Object>, Map<SeriesRow, String>> kinds = new LinkedHashMap<>();
        for (SeriesRow row : rows) {
            for (String text : row.seen().warnings()) {
                boolean unreadable = row.seen().finding() == Finding.UNREADABLE;
                kinds.computeIfAbsent(
                                List.of(unreadable, NUMBER.matcher(text).replaceAll("")), kind -> new LinkedHashMap<>())
                        .merge(row, text, (one, other) -> one + " " + other);
            }
        }
        int usable = usable().size();
        List<String> warnings = new ArrayList<>(doubts);
        for (Map<SeriesRow, String> alike : kinds.values()) {
            List<SeriesRow> some = List.copyOf(alike.keySet());
            SeriesRow last = some.get(some.size() - 1);
            boolean same = alike.values().stream().distinct().count() == 1;
            String which = "R" + named(some).substring(1);
            String example = same ? "" : " In " + named(List.of(last)) + ":";
            if (last.seen().finding() == Finding.UNREADABLE) {
                warnings.add(which + " cannot be used." + example + " " + alike.get(last));
            } else if (same && some.size() == usable && usable > 1) {
                warnings.add(alike.get(last));
            } else {
                warnings.add(which + (same ? ":" : " have a warning alike." + example) + " " + alike.get(last));
            }
        }
        if (mixesSearches()) {
            warnings.add(
                    "In " + named(byOnsets()) + " the search was by onsets, and in others by the model. Strengths"
                            + " by onsets are smaller, so compare only like with like. Stating the plate's shape may help the model.");
        }
        return warnings;
    }
}

package org.chladni.series;

import java.util.ArrayList;
import java.util.List;
import org.chladni.locate.Reach;
import org.chladni.support.ChladniException;
import org.chladni.support.Spelling;
import org.chladni.support.Summaries;
import org.chladni.support.Text;

/** One recording of a series. Its columns are those of its first defect, and are null where there is no such number. */
public record SeriesRow(long recording, String file, Sought sought, Observation seen) {
    private static final List<String> OF_PLACE = List.of("x", "y", "uncertainty", "score", "strength");
    private static final List<String> OF_SIZE = List.of(
            "kind",
            "length",
            "lengthMargin",
            "width",
            "widthMargin",
            "thickness",
            "thicknessLow",
            "thicknessHigh",
            "failed");

    /** Of a table with a line for each recording, or with one for each defect of each. */
    public static List<String> columns(Sought sought, boolean byDefect) {
        List<String> columns = new ArrayList<>(List.of("recording", byDefect ? "defect" : "count"));
        columns.addAll(OF_PLACE);
        columns.addAll(sought == Sought.SIZES ? OF_SIZE : List.of());
        columns.addAll(List.of(byDefect ? "count" : "defect", "finding", "detectable", "file", "note", "byOnsets"));
        return columns;
    }

    /** Beside the columns, "defects" gives a row for each of them. */
    public Object get(String column) {
        if (column.equals("defects")) {
            return seen.defects().isEmpty() ? List.of() : byDefect();
        }
        return cell(column);
    }

    /** The same row once for each defect, with that one first. A recording without any keeps its one row. */
    public List<SeriesRow> byDefect() {
        List<SeriesRow> rows = new ArrayList<>(List.of(this));
        for (int d = 1; d < seen.defects().size(); d++) {
            List<Sighting> turned = new ArrayList<>(seen.defects());
            turned.add(0, turned.remove(d));
            rows.add(new SeriesRow(recording, file, sought, seen.with(turned, seen.warnings())));
        }
        return rows;
    }

    private Object cell(String column) {
        List<String> columns = columns(sought, false);
        if (!columns.contains(column)) {
            throw new ChladniException("The series has no column " + column + "." + Spelling.suggestion(column, columns)
                    + " Its columns are " + Text.list(columns, "and") + ".");
        }
        Object value = switch (column) {
            case "recording" -> recording;
            case "count" ->
                seen.finding() == Finding.UNREADABLE
                        ? null
                        : (Object) seen.defects().size();
            case "finding" -> seen.finding().text(sought);
            case "detectable" -> seen.detectable();
            case "file" -> file;
            case "note" ->
                String.join(
                        " ",
                        Summaries.joined(
                                seen.warnings(),
                                seen.hasGuide() ? List.of("The detectable width is " + Reach.GUIDE + ".") : List.of()));
            default -> seen.defects().isEmpty() ? null : of(seen.defects().get(0), column);
        };
        return value instanceof Double number && !Double.isFinite(number) ? null : value;
    }

    private static Object of(Sighting one, String column) {
        Sighting.Size size = one.measures();
        return switch (column) {
            case "defect" -> one.defect();
            case "x" -> one.place().x();
            case "y" -> one.place().y();
            case "uncertainty" -> one.uncertainty();
            case "score" -> one.score();
            case "strength" -> one.strength();
            case "byOnsets" -> one.byOnsets();
            case "kind" -> size.kind();
            case "length" -> size.length();
            case "lengthMargin" -> size.lengthMargin();
            case "width" -> size.width();
            case "widthMargin" -> size.widthMargin();
            case "thickness" -> size.thickness();
            case "thicknessLow" -> size.thicknessLow();
            case "thicknessHigh" -> size.thicknessHigh();
            default -> one.size() == null;
        };
    }

    /** "2 defects", or what was found in place of any. */
    public String outcome() {
        return seen.finding() == Finding.FOUND
                ? Text.count(seen.defects().size(), sought.noun)
                : seen.finding().text(sought);
    }

    @Override
    public String toString() {
        return "recording " + recording + " (" + file + "): " + outcome();
    }
}

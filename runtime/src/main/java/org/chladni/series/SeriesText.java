package org.chladni.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chladni.locate.Findings;
import org.chladni.locate.Reach;
import org.chladni.sizing.Millimetres;
import org.chladni.support.Summaries;
import org.chladni.support.Text;

/** A series in words, and as a table in an engineer's units. */
public record SeriesText(History history) {
    /** A longer summary shows only the ends of each run of like recordings. */
    private static final int MOST_ROWS = 30;

    /** So many defects have a line of their own. */
    private static final int MOST_DEFECTS = 8;

    public List<String> summary() {
        List<String> lines = new ArrayList<>();
        lines.add(Summaries.line("series", history.name(), counts(), String.join("; ", history.notes())));
        List<List<String>> cells = new ArrayList<>(List.of(header()));
        List<SeriesRow> rows = history.rows();
        for (int r = 0; r < rows.size(); r++) {
            if (!isInner(r)) {
                cells.addAll(cells(rows.get(r)));
            } else if (!isInner(r - 1)) {
                cells.add(List.of("…"));
            }
        }
        lines.addAll(Summaries.table(withoutEmptyColumns(cells)));
        if (history.hasGuides()) {
            lines.add(Summaries.line("would find", Reach.GUIDE));
        }
        // An impact's row says all that there is to say of it.
        if (history.sought() != Sought.IMPACTS) {
            defects().forEach(defect -> lines.add(Summaries.line(defect.getKey(), defect.getValue())));
        }
        SeriesRow latest = history.latest();
        lines.add(Summaries.line("latest", latest.file(), latest.outcome()));
        return lines;
    }

    private boolean isInner(int index) {
        List<SeriesRow> rows = history.rows();
        return rows.size() > MOST_ROWS
                && index > 0
                && index < rows.size() - 1
                && Stream.of(rows.get(index - 1), rows.get(index + 1))
                        .allMatch(row -> row.outcome().equals(rows.get(index).outcome())
                                && numbers(row).equals(numbers(rows.get(index))));
    }

    private static List<Integer> numbers(SeriesRow row) {
        return row.seen().byNumber().stream().map(Sighting::defect).toList();
    }

    /** "12 recordings: 5 with no defect, 6 with a defect and 1 unreadable". */
    public String counts() {
        List<String> parts = new ArrayList<>();
        for (Finding finding : Finding.values()) {
            int count = history.with(finding).size();
            String what = switch (finding) {
                case FOUND -> "with " + history.sought().one();
                case NOTHING -> "with " + finding.text(history.sought());
                default -> finding.text(history.sought());
            };
            if (count > 0) {
                parts.add(count + " " + what);
            }
        }
        return Text.count(history.rows().size(), "recording") + ": " + Text.list(parts, "and");
    }

    /** The name and the course of each defect; of many, those that were seen most often, or the latest impacts. */
    public List<Map.Entry<String, String>> defects() {
        Map<Integer, List<SeriesRow>> tracks = history.tracks();
        List<Map.Entry<String, String>> lines = new ArrayList<>();
        boolean events = history.sought() == Sought.IMPACTS;
        tracks.keySet().stream()
                .sorted(Comparator.comparing(
                        number -> events ? -number : -tracks.get(number).size()))
                .limit(MOST_DEFECTS)
                .sorted()
                .forEach(number ->
                        lines.add(Map.entry(history.sought().noun + " " + number, course(tracks.get(number)))));
        if (tracks.size() > MOST_DEFECTS) {
            lines.add(Map.entry(
                    "others",
                    tracks.size()
                            - MOST_DEFECTS
                            + (events ? " earlier, in the table" : " more, none of them seen more often")));
        }
        return lines;
    }

    private String course(List<SeriesRow> track) {
        List<Sighting> all =
                track.stream().map(row -> row.seen().defects().get(0)).toList();
        Sighting last = all.get(all.size() - 1);
        List<String> facts = new ArrayList<>(List.of(
                "near (" + Millimetres.of(last.place().x(), last.uncertainty()) + ", "
                        + Millimetres.of(last.place().y(), last.uncertainty()) + ") mm",
                "in " + History.named(track)));
        if (!Tracks.isNear(last, all.get(0), 0)) {
            facts.add(Text.number(1000 * last.place().distance(all.get(0).place()), 2)
                    + " mm from its place in recording " + track.get(0).recording());
        }
        if (history.sought() == Sought.SIZES) {
            facts.add(change("length", track, one -> length(one.measures()), " mm"));
            facts.add(change("wall", track, one -> wall(one.measures()), " mm"));
            facts.add(all.stream().allMatch(one -> one.size() == null) ? "its size is not known" : "");
        } else {
            facts.add(change("strength", track, one -> isApart(one) ? "" : strength(one), " %"));
            facts.add(change("strength by onsets", track, one -> isApart(one) ? strength(one) : "", " %"));
        }
        // One sound recording in a hundred passes the threshold, so a long series has false alarms of its own.
        if (all.size() == 1
                && last.score() < Findings.THRESHOLD + Math.log10(history.rows().size())) {
            facts.add("seen once and faintly, which may be chance in so many recordings");
        }
        facts.removeIf(String::isEmpty);
        return String.join("; ", facts);
    }

    /** From the first recording that has such a number to the last. */
    private static String change(String what, List<SeriesRow> track, Function<Sighting, String> shown, String unit) {
        Function<SeriesRow, String> of = row -> shown.apply(row.seen().defects().get(0));
        List<SeriesRow> having =
                track.stream().filter(row -> !of.apply(row).isEmpty()).toList();
        Function<SeriesRow, String> at =
                row -> of.apply(row) + unit + (track.size() > 1 ? " in recording " + row.recording() : "");
        return having.isEmpty()
                ? ""
                : what + " " + at.apply(having.get(0))
                        + (having.size() > 1 ? ", and " + at.apply(having.get(having.size() - 1)) : "");
    }

    /** The header, and a line for each defect of each recording. Columns that would be empty are left out. */
    public List<List<String>> table() {
        List<List<String>> lines = new ArrayList<>(List.of(header()));
        history.rows().forEach(row -> lines.addAll(cells(row)));
        return withoutEmptyColumns(lines);
    }

    private static List<List<String>> withoutEmptyColumns(List<List<String>> lines) {
        List<Integer> used = IntStream.range(0, lines.get(0).size())
                .filter(c -> lines.stream()
                        .skip(1)
                        .anyMatch(line -> c < line.size() && !line.get(c).isEmpty()))
                .boxed()
                .toList();
        return lines.stream()
                .map(line -> used.stream()
                        .filter(c -> c < line.size())
                        .map(line::get)
                        .toList())
                .toList();
    }

    private List<String> header() {
        List<String> header = new ArrayList<>(List.of("recording", "finding"));
        header.addAll(ofDefect());
        header.add("would find (mm)" + (history.hasGuides() ? ", a guide only" : ""));
        return header;
    }

    /** The columns that a recording without a defect leaves empty. */
    private List<String> ofDefect() {
        return Summaries.joined(
                List.of("x (mm)", "y (mm)", "radius (mm)", "score"),
                history.sought() == Sought.SIZES
                        ? List.of("kind", "length (mm)", "width (mm)", "wall (mm)")
                        : List.of("strength (%)"));
    }

    /** A line for each defect of a recording, or one for a recording without any. */
    private List<List<String>> cells(SeriesRow row) {
        List<List<String>> lines = new ArrayList<>();
        for (Sighting one : row.seen().byNumber()) {
            List<String> line = new ArrayList<>(List.of(
                    String.valueOf(row.recording()),
                    history.sought().noun + " " + one.defect(),
                    Millimetres.of(one.place().x(), one.uncertainty()),
                    Millimetres.of(one.place().y(), one.uncertainty()),
                    Millimetres.of(one.uncertainty(), one.uncertainty()),
                    Double.isNaN(one.score()) ? "" : Text.number(one.score(), 2)));
            Sighting.Size size = one.measures();
            line.addAll(
                    history.sought() == Sought.SIZES
                            ? List.of(
                                    one.size() == null ? "fit failed" : size.kind(),
                                    length(size),
                                    Millimetres.within(size.width(), size.widthMargin()),
                                    wall(size))
                            : List.of(strength(one) + (isApart(one) ? " by onsets" : "")));
            line.add("");
            lines.add(line);
        }
        if (lines.isEmpty()) {
            List<String> line = new ArrayList<>(List.of(String.valueOf(row.recording()), row.outcome()));
            ofDefect().forEach(column -> line.add(""));
            double width = row.seen().detectable();
            line.add(Double.isFinite(width) ? Text.number(1000 * width, 2) : "");
            lines.add(line);
        }
        return lines;
    }

    private boolean isApart(Sighting one) {
        return one.byOnsets() && history.mixesSearches();
    }

    private static String strength(Sighting one) {
        return Double.isNaN(one.strength()) ? "" : Text.number(100 * one.strength(), 2);
    }

    private static String length(Sighting.Size size) {
        return Millimetres.within(size.length(), size.lengthMargin());
    }

    private static String wall(Sighting.Size size) {
        if (Double.isNaN(size.thicknessHigh())) {
            return "";
        }
        double margin = (size.thicknessHigh() - size.thicknessLow()) / 2;
        String interval = Millimetres.low(size.thicknessLow(), size.thicknessHigh()) + " to "
                + Millimetres.high(size.thicknessLow(), size.thicknessHigh());
        return Double.isNaN(size.thickness())
                ? interval
                : Millimetres.of(size.thickness(), margin) + " (" + interval + ")";
    }
}

package org.chladni.io.traces;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chladni.io.tables.EntryTable;
import org.chladni.io.tables.Label;
import org.chladni.io.tables.NumberGrid;

/** What the text around a table of traces says: the names and units of its columns, and an oscilloscope's settings. */
final class TableHeader {
    private static final String NUMBER = "([-+]?(?:\\d+[.,]?\\d*|[.,]\\d+)(?:[eE][-+]?\\d+)?)\\s*([\\p{L}/]*)";

    /** A setting's value, which Siglent puts after the channel's name: "CH1:2e-9". */
    private static final Pattern VALUE =
            Pattern.compile("(?:[A-Za-z]\\w*:\\s*)?\\(?" + NUMBER + "\\)?(?:\\s+[A-Za-z]\\w*:.*)?");

    /** A name and its value in one piece of text: "fs = 2 MHz". */
    private static final Pattern ASSIGNMENT = Pattern.compile("(\\p{L}[^:=,;\\t]{0,40})[:=]\\s*" + NUMBER);

    private static final Set<String> LENGTHS = Set.of("recordlength", "numberofdatapoints", "segmentsize", "points");

    /** Lines that name the channels when the line above the numbers does not. */
    private static final Set<String> CHANNEL_LINES = Set.of("channeldata", "source", "channel", "channelname");

    /** What stands in a line of units besides units. */
    private static final Set<String> UNIT_FILLERS = Set.of("", "sequence", "value");

    private final NumberGrid grid;
    private final List<List<String>> lines;
    private final int[] columns;
    private List<String> names = List.of();
    private List<String> units = List.of();
    private double length = Double.NaN;

    /** Reads the header, and hands the settings about time to the timing. */
    TableHeader(NumberGrid grid, Timing timing) {
        this.grid = grid;
        columns = grid.columns();
        lines = grid.titles().stream().map(grid::cells).toList();
        findNames();
        for (String written : grid.titles()) {
            // Keysight ends a name with both a colon and a comma.
            String title = written.replace(":,", ":");
            if (title.regionMatches(true, 0, "LECROY", 0, 6)) {
                timing.assumeSeconds();
            }
            // In a table with commas between its cells, a comma ends a number.
            for (String piece :
                    title.indexOf('.') >= 0 || title.contains(", ") ? title.split(",", -1) : new String[] {title}) {
                for (Matcher found = ASSIGNMENT.matcher(piece); found.find(); ) {
                    take(found.group(1).strip(), found.group(2), found.group(3), timing);
                }
            }
        }
        for (List<String> cells :
                Stream.concat(lines.stream(), grid.sideSettings().stream()).toList()) {
            for (int c = 0; c + 1 < cells.size(); c++) {
                take(cells.get(c), cells.get(c + 1), c + 2 < cells.size() ? cells.get(c + 2) : "", timing);
            }
            if (cells.size() > 2 && cells.get(1).chars().allMatch(Character::isLetter)) {
                take(cells.get(0) + " " + cells.get(1), cells.get(2), cell(cells, 3), timing);
            }
        }
        // Rigol names Start and Increment after the channels, and gives their values in the line of units.
        for (int c = columns[columns.length - 1] + 1; c < Math.min(names.size(), units.size()); c++) {
            take(names.get(c), units.get(c), "", timing);
        }
    }

    private void take(String name, String cell, String unit, Timing timing) {
        if (Label.plain(name).equals("horizontalunits") && Label.plain(cell).equals("s")) {
            timing.assumeSeconds();
        }
        Matcher value = VALUE.matcher(cell);
        if (value.matches()) {
            double number = Double.parseDouble(value.group(1).replace(',', '.'));
            timing.take(name.replaceAll("[\\s:=]+$", ""), number, value.group(2).isEmpty() ? unit : value.group(2));
            length = LENGTHS.contains(Label.plain(name)) ? number : length;
        }
    }

    private void findNames() {
        int last = lines.size() - 1;
        if (last >= 0 && isUnits(lines.get(last))) {
            units = lines.get(last--);
        }
        if (last >= 0 && isNames(lines.get(last))) {
            names = lines.get(last);
        }
        if (names.isEmpty()
                || Arrays.stream(columns).mapToObj(this::name).distinct().count() < columns.length) {
            for (List<String> line : lines) {
                if (isNames(line) && CHANNEL_LINES.contains(Label.plain(line.get(0)))) {
                    units = names.isEmpty()
                            ? units
                            : names.stream().map(name -> Label.of(name).unit()).toList();
                    names = line;
                }
            }
        }
    }

    private boolean isUnits(List<String> line) {
        List<String> cells = Arrays.stream(columns).mapToObj(c -> cell(line, c)).toList();
        return cells.stream().anyMatch(Label::isUnit)
                && (Label.isUnit(cells.get(0))
                        || cells.get(0).isEmpty()
                        || Label.plain(cells.get(0)).equals("sequence"))
                && cells.stream()
                        .allMatch(cell -> Label.isUnit(cell)
                                || UNIT_FILLERS.contains(Label.plain(cell))
                                || cell.startsWith("(")
                                || cell.startsWith("[")
                                || cell.equals("A"));
    }

    /** Keysight's channels are named by numbers; any other line with a number in it is a setting. */
    private boolean isNames(List<String> line) {
        boolean sentence = line.size() > grid.rows().get(0).values().length
                && line.stream().noneMatch(String::isEmpty)
                && units.isEmpty()
                && line.stream().noneMatch(cell -> cell.contains("="));
        return line.size() > columns[columns.length - 1]
                && !sentence
                && (Timing.namesTime(Label.of(line.get(0)))
                        || Arrays.stream(columns)
                                .noneMatch(c -> line.get(c).matches(NUMBER)
                                        && !Character.isLetter(
                                                line.get(c).charAt(line.get(c).length() - 1))));
    }

    private static String cell(List<String> line, int column) {
        return column < line.size() ? line.get(column) : "";
    }

    /** Empty if the column has none. */
    String name(int column) {
        return cell(names, column);
    }

    Label label(int column) {
        Label label = Label.of(name(column)).withUnit(cell(units, column));
        return Label.plain(cell(units, column)).equals("sequence") ? new Label("sequence", "") : label;
    }

    /** The names of the last columns, if those have no numbers and are no settings. */
    List<String> emptyColumns() {
        return IntStream.range(
                        columns[columns.length - 1] + 1,
                        Math.min(names.size(), grid.rows().get(0).values().length))
                .filter(c -> !grid.textColumns().contains(c) && !cell(units, c).matches(NUMBER))
                .mapToObj(names::get)
                .filter(name -> !name.isEmpty() && !name.contains("="))
                .map(name -> name + " (empty)")
                .toList();
    }

    /** The number of samples that the settings promise; NaN if they do not. */
    double length() {
        return length;
    }

    /** Whether the table lists a complex field, and so holds no traces. */
    boolean namesField() {
        return lines.stream().anyMatch(EntryTable::namesField);
    }

    /** The number of lines of text that are not the names or units of columns. */
    int otherLines() {
        return Math.max(0, lines.size() - (names.isEmpty() ? 0 : 1) - (units.isEmpty() ? 0 : 1)) + grid.footers();
    }
}

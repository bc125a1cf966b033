package org.chladni.io.tables;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.io.formats.Cells;
import org.chladni.io.formats.Malformed;
import org.chladni.io.formats.Variables;
import org.chladni.support.Text;

/**
 * A table of numbers as people save it: with any usual separator, decimal points or commas, and perhaps a title, a
 * header, comments, totals and blank rows. What does not fit is refused, and what is left out is named in the notes.
 */
public final class Table {
    /** In place of a separator, for cells that come apart already. */
    static final char CELLS = '\0';

    /** More lines of text than this are counted, and not quoted. */
    private static final int MOST_QUOTED = 3;

    private final Body body;
    private final List<Row> rows;
    private final char separator;
    private final boolean decimalComma;
    private final int width;
    private final Set<Row> understood = new HashSet<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    Table(List<Row> all, char separator) {
        this.separator = separator;
        body = new Body(all);
        rows = body.rows;
        width = settleWidth();
        new Variables().reserve("the table", rows.size(), width);
        decimalComma = Decimals.areCommas(this, separator, warnings);
    }

    static Table of(String text) {
        List<String> lines = TextRows.plain(text).lines().toList();
        char separator = TextRows.separator(lines);
        return new Table(TextRows.split(lines, separator), separator);
    }

    private int settleWidth() {
        Row usual = Body.usual(rows);
        for (Row row : rows) {
            if (row.cells().size() != usual.cells().size()) {
                throw new Malformed(
                        place(row) + " has " + Text.count(row.cells().size(), "cell") + " where "
                                + place(usual) + " has " + usual.cells().size() + ". The file is cut short, or "
                                + (separator == ','
                                        ? "has decimal commas between commas: save it with semicolons or decimal points."
                                        : "that line needs mending."));
            }
        }
        int filled = usual.cells().size();
        while (filled > 1 && isBlank(filled - 1)) {
            filled--;
        }
        return filled;
    }

    int size() {
        return rows.size();
    }

    /** Without the empty columns at the right. */
    int width() {
        return width;
    }

    int line(int row) {
        return rows.get(row).line();
    }

    /** "line 7", or "row 7" of a sheet. */
    String place(int row) {
        return place(rows.get(row));
    }

    String place(Row row) {
        return (separator == CELLS ? "row " : "line ") + row.line();
    }

    Body body() {
        return body;
    }

    char separator() {
        return separator;
    }

    boolean hasDecimalCommas() {
        return decimalComma;
    }

    /** The lines above the data. */
    List<String> titles() {
        return body.titles.stream().map(Row::text).toList();
    }

    String text(int row, int column) {
        return rows.get(row).cell(column);
    }

    boolean isBlank(int column) {
        return rows.stream().allMatch(row -> row.cell(column).isEmpty());
    }

    /** Whether a column has names or remarks, and no numbers. */
    boolean isText(int column) {
        return !isBlank(column)
                && rows.stream()
                        .map(row -> row.cell(column))
                        .allMatch(cell -> cell.isEmpty()
                                || (!Row.isNumber(cell)
                                        && !Row.isFailure(cell)
                                        && cell.chars().anyMatch(Character::isLetter)));
    }

    /** Whether cells are 0, 1, 2, … or 1, 2, 3, …. */
    static boolean counts(List<String> cells) {
        return IntStream.of(0, 1)
                .anyMatch(base -> IntStream.range(0, cells.size())
                        .allMatch(i -> cells.get(i).equals(String.valueOf(base + i))));
    }

    List<String> column(int column) {
        return rows.stream().map(row -> row.cell(column)).toList();
    }

    /** NaN for a missing number. */
    Complex complex(int row, int column) {
        return parse(text(row, column), row, column);
    }

    private Complex parse(String cell, int row, int column) {
        Complex value = Cells.parse(cell, decimalComma);
        if (value == null && Row.isFailure(cell)) {
            throw cell.startsWith("=")
                    ? fault(
                            row,
                            column,
                            "is a formula whose value was not saved",
                            "Open the file in a spreadsheet and save it again.")
                    : fault(
                            row,
                            column,
                            "is a spreadsheet's error, not a number",
                            "Mend the formula; an entry that was not measured is NaN.");
        }
        if (value == null || value.isInfinite()) {
            throw fault(
                    row,
                    column,
                    value == null ? "is not a number" : "is infinite",
                    "Mend it; an entry that was not measured is NaN.");
        }
        if (cell.startsWith("(")
                && cell.matches(
                        decimalComma ? "\\( *[\\d,]+([eE][-+]?\\d+)? *\\)" : "\\( *[\\d.]+([eE][-+]?\\d+)? *\\)")) {
            throw fault(
                    row,
                    column,
                    "is in brackets, which in accounts mean a negative number",
                    "Write it with its sign and no brackets.");
        }
        return value;
    }

    /** NaN for a missing number. */
    double real(int row, int column) {
        return real(text(row, column), row, column);
    }

    /** Of a cell whose unit the caller has taken off. */
    double real(String cell, int row, int column) {
        Complex value = parse(cell, row, column);
        if (!value.isNaN() && value.getImaginary() != 0) {
            throw fault(row, column, "is complex", "That column takes real numbers.");
        }
        return value.isNaN() ? Double.NaN : value.getReal();
    }

    /** A real number that must be there. */
    double required(int row, int column) {
        return required(real(row, column), row, column);
    }

    double required(double value, int row, int column) {
        if (Double.isNaN(value)) {
            throw fault(row, column, "is missing", "That column needs a number in every row.");
        }
        return value;
    }

    Malformed fault(int row, int column, String what, String cure) {
        return new Malformed("cell " + (column + 1) + " of " + place(row) + ", " + Row.quoted(text(row, column)) + ", "
                + what + ". " + cure);
    }

    /** Marks a line above the data as used. */
    void understand(Row title) {
        understood.add(title);
    }

    void note(String note) {
        if (!notes.contains(note)) {
            notes.add(note);
        }
    }

    /** The text continues "In the file, ". */
    void warn(String warning) {
        warnings.add(warning);
    }

    /** What was assumed in reading, and every line that was not used. */
    List<String> notes() {
        List<String> all = new ArrayList<>(notes);
        List<Row> text = Stream.concat(body.titles.stream(), body.remarks.stream())
                .filter(row -> !understood.contains(row) && row.text().chars().anyMatch(Character::isLetterOrDigit))
                .toList();
        if (!text.isEmpty()) {
            all.add("text not used: " + (text.size() > MOST_QUOTED ? Text.count(text.size(), "line") : quoted(text)));
        }
        if (!body.totals.isEmpty()) {
            all.add("left out as a total: " + quoted(body.totals));
        }
        return all;
    }

    private String quoted(List<Row> lines) {
        return Text.list(
                lines.stream()
                        .map(row -> place(row) + " " + Row.quoted(row.text()))
                        .toList(),
                "and");
    }

    List<String> warnings(String file) {
        return warnings.stream().map(warning -> "In " + file + ", " + warning).toList();
    }

    boolean isUnderstood(Row title) {
        return understood.contains(title);
    }

    /** "lines 2 and 7". */
    String places(int first, int second) {
        return (separator == CELLS ? "rows " : "lines ") + line(first) + " and " + line(second);
    }
}

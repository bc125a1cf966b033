package org.chladni.io.tables;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.math3.complex.Complex;
import org.chladni.io.formats.Cells;
import org.chladni.io.formats.Malformed;
import org.chladni.io.formats.Variables;
import org.chladni.support.Cancelled;
import org.chladni.support.Text;

/**
 * A table of numbers as people save it: with any usual separator, decimal points or commas, and perhaps a title, a
 * header, comments and blank rows. No row of data is ever dropped: what does not fit is refused.
 */
public final class Table {
    private static final Pattern BLANKS = Pattern.compile("\\s+");
    private static final Pattern SPACED_SIGN = Pattern.compile("(?<=[\\d.Nnf])\\s++([-+])\\s++");
    private static final Pattern BRACKETED = Pattern.compile("\\([^()]*+\\)");
    private static final Pattern SPACED_DECIMALS = Pattern.compile("[\\dij] ++[-+]?\\d");

    private final List<Row> rows = new ArrayList<>();
    private final List<String> titles = new ArrayList<>();
    private final char separator;
    private boolean decimalComma;
    private int width;

    private record Row(int line, List<String> cells) {}

    public Table(String text) {
        List<String> lines =
                text.replace('\u00a0', ' ').lines().map(String::stripTrailing).toList();
        List<String> raw = text.lines().toList();
        separator = separator(lines);
        decimalComma = true;
        for (int i = 0; i < lines.size(); i++) {
            Cancelled.check();
            String line = lines.get(i);
            List<String> cells = isComment(line) ? List.of() : split(separator == '\t' ? raw.get(i) : line, i + 1);
            if (rows.isEmpty() && !line.isBlank() && !isData(cells)) {
                titles.add(line.replaceFirst("^\\s*(#|%|//)", ""));
            } else if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
                rows.add(new Row(i + 1, cells));
            }
        }
        if (rows.isEmpty()) {
            throw new Malformed(
                    "it has no rows of numbers, and is none of .mat, .npy, .npz or Octave text. Check that it is the right file.");
        }
        dropNumericTitles();
        settleWidth();
        settleDecimals();
    }

    static boolean isComment(String line) {
        String start = line.stripLeading();
        return (start.startsWith("#") && !start.startsWith("#N")) || start.startsWith("%") || start.startsWith("//");
    }

    /** The last lines are data, whatever stands above them. */
    static char separator(List<String> lines) {
        List<String> data = lines.stream()
                .filter(line -> !isComment(line) && line.chars().anyMatch(Character::isDigit))
                .toList();
        List<String> sample = data.subList(Math.max(data.size() / 2, data.size() - 9), data.size()).stream()
                .map(line ->
                        BRACKETED.matcher(line.strip().replaceFirst(";$", "")).replaceAll("0"))
                .toList();
        for (char candidate : ";\t|,".toCharArray()) {
            if (2 * sample.stream().filter(line -> line.indexOf(candidate) >= 0).count()
                    >= Math.max(1, sample.size())) {
                boolean spaced = candidate == ','
                        && sample.stream()
                                .allMatch(line -> SPACED_DECIMALS.matcher(line).find() && !line.contains(", "));
                boolean padding = candidate == '\t' && sample.stream().allMatch(line -> line.contains(",\t"));
                if (!spaced && !padding) {
                    return candidate;
                }
            }
        }
        return ' ';
    }

    private List<String> split(String line, int number) {
        if (separator == ' ') {
            String joined = SPACED_SIGN
                    .matcher(line.strip().replaceFirst(";$", ""))
                    .replaceAll("$1")
                    .replaceAll("\\s+(?=[\\[(][a-zA-Z°]+[])])", "");
            return joined.isEmpty() ? List.of() : Arrays.asList(BLANKS.split(joined.replace("\"", ""), -1));
        }
        if (line.indexOf('"') < 0) {
            String plain = separator == ',' ? line.replaceFirst(";$", "") : line;
            String outsideBrackets = Pattern.quote(String.valueOf(separator))
                    + (separator == ',' && plain.indexOf('(') >= 0 ? "(?![^(),]*+\\))" : "");
            return Arrays.stream(plain.split(outsideBrackets, -1))
                    .map(String::strip)
                    .toList();
        }
        try (CSVParser parser = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get()
                .parse(new StringReader(line))) {
            return parser.getRecords().get(0).toList();
        } catch (IOException | UncheckedIOException e) {
            if (rows.isEmpty()) {
                return List.of(line);
            }
            throw new Malformed("line " + number + " has a quote that is never closed. Mend that line.");
        }
    }

    /** More than half of the filled cells are numbers, or half are and the first starts like one. A header of column numbers is not data. */
    private boolean isData(List<String> cells) {
        List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
        long numbers = filled.stream().filter(this::isNumber).count();
        boolean counting = cells.size() > 2
                && cells.get(0).isEmpty()
                && IntStream.range(1, cells.size()).allMatch(i -> cells.get(i).equals(String.valueOf(i - 1)));
        return !counting
                && numbers > 0
                && (2 * numbers > filled.size()
                        || (2 * numbers == filled.size() && filled.get(0).matches("[-+.(]*\\d.*|(?i)nan")));
    }

    private boolean isNumber(String cell) {
        return !cell.matches("(?i)i|j|im") && Cells.parse(cell, decimalComma) != null;
    }

    /** A title with numbers in it shows itself by words and another length, or by the header that follows it. */
    private void dropNumericTitles() {
        int usual = usualRow().cells.size();
        while (rows.size() > 2
                && rows.get(0).cells.size() != usual
                && rows.get(0).cells.stream().anyMatch(cell -> cell.matches(".*\\p{L}{3}.*") && !isNumber(cell))) {
            titles.add(String.join(String.valueOf(separator), rows.remove(0).cells));
        }
        for (int i = Math.min(rows.size() - 2, 10); i > 0; i--) {
            List<String> cells = rows.get(i).cells;
            boolean header = cells.size() == rows.get(i + 1).cells.size()
                    && cells.stream().noneMatch(cell -> !cell.isEmpty() && isNumber(cell));
            if (header
                    && rows.subList(0, i).stream()
                            .noneMatch(row -> isData(row.cells)
                                    && row.cells.stream()
                                                    .filter(cell -> !cell.isEmpty())
                                                    .count()
                                            >= cells.size() - 1)) {
                rows.subList(0, i + 1).forEach(row -> titles.add(String.join(String.valueOf(separator), row.cells)));
                rows.subList(0, i + 1).clear();
                return;
            }
        }
    }

    /** A row of the commonest length; of two equally common lengths, the longer. */
    private Row usualRow() {
        return Collections.max(
                        rows.stream()
                                .collect(Collectors.groupingBy(row -> row.cells.size()))
                                .values(),
                        Comparator.<List<Row>>comparingInt(List::size)
                                .thenComparingInt(same -> same.get(0).cells.size()))
                .get(0);
    }

    private void settleWidth() {
        Row usual = usualRow();
        width = usual.cells.size();
        for (Row row : rows) {
            if (row.cells.size() != width) {
                throw new Malformed("line " + row.line + " has " + Text.count(row.cells.size(), "cell") + " where line "
                        + usual.line + " has " + width + ". The file is cut short, or "
                        + (separator == ','
                                ? "has decimal commas between commas: save it with semicolons or decimal points."
                                : "that line needs mending."));
            }
        }
        while (width > 1
                && rows.stream().allMatch(row -> row.cells.get(width - 1).isEmpty())) {
            width--;
        }
        new Variables().reserve("the table", rows.size(), width);
    }

    /** Points and commas together could be decimals or thousands. */
    private void settleDecimals() {
        Row comma = firstWith(',');
        Row point = comma == null ? null : firstWith('.');
        if (point != null) {
            throw new Malformed(
                    "line " + point.line + " has a point in a number and line " + comma.line
                            + " a comma, so one of them may separate thousands. Save it with one decimal sign and no thousands separators.");
        }
        decimalComma = comma != null;
    }

    private Row firstWith(char sign) {
        return rows.stream()
                .filter(row -> row.cells.stream()
                        .anyMatch(cell -> cell.indexOf(sign) >= 0
                                && !cell.startsWith("(")
                                && isNumber(cell.matches("[-\\d.]+,\\d+") ? cell.replace(".", "") : cell)))
                .findFirst()
                .orElse(null);
    }

    public int size() {
        return rows.size();
    }

    public int width() {
        return width;
    }

    public int line(int row) {
        return rows.get(row).line;
    }

    /** The lines above the data. */
    public List<String> titles() {
        return titles;
    }

    /** The names of the columns: the lowest line above the data that the test accepts, with any line of units below it. */
    public Optional<List<String>> header(Predicate<List<String>> recognised) {
        for (int i = titles.size() - 1; i >= 0; i--) {
            List<String> names = names(titles.get(i));
            if (recognised.test(names)) {
                if (names.size() < width) {
                    throw new Malformed(
                            "its header has " + names.size() + " names, but its rows have " + width + " cells."
                                    + (separator == ','
                                            ? " If they have decimal commas, save the file with semicolons or decimal points."
                                            : " Name every column."));
                }
                List<String> units = i + 1 < titles.size() ? names(titles.get(i + 1)) : List.of();
                if (names.size() > rows.get(0).cells.size()
                        && !names.get(rows.get(0).cells.size()).isEmpty()) {
                    throw new Malformed("its header has " + names.size() + " names, but its rows have only " + width
                            + " cells. Mend the header.");
                }
                return Optional.of(IntStream.range(0, width)
                        .mapToObj(c -> names.get(c) + (units.size() == names.size() ? " " + units.get(c) : ""))
                        .toList());
            }
        }
        return Optional.empty();
    }

    private List<String> names(String title) {
        List<String> names = split(title, 0);
        return names.size() > 1 ? names : Arrays.asList(title.strip().split("[\\s,;]+", -1));
    }

    public String text(int row, int column) {
        return rows.get(row).cells.get(column);
    }

    /** Whether a column holds the names or the running numbers of the rows, as data frames write them. */
    public boolean labelsRows(int column) {
        boolean unnamed = !titles.isEmpty()
                && names(titles.get(titles.size() - 1)).get(column).isEmpty();
        return width > 1
                && (IntStream.range(0, size()).noneMatch(row -> isNumber(text(row, column)))
                        || (unnamed
                                && IntStream.range(0, size())
                                        .allMatch(row -> text(row, column).equals(String.valueOf(row)))));
    }

    /** NaN for a missing number. */
    public Complex complex(int row, int column) {
        Complex value = Cells.parse(text(row, column), decimalComma);
        if (value == null || value.isInfinite()) {
            throw fault(
                    row,
                    column,
                    value == null ? "is not a number" : "is infinite",
                    "Mend it, or write NaN for a missing value.");
        }
        return value;
    }

    /** NaN for a missing number. */
    public double real(int row, int column) {
        Complex value = complex(row, column);
        if (!value.isNaN() && value.getImaginary() != 0) {
            throw fault(row, column, "is complex", "That column takes real numbers.");
        }
        return value.isNaN() ? Double.NaN : value.getReal();
    }

    /** A real number that must be there. */
    public double required(int row, int column) {
        if (Double.isNaN(real(row, column))) {
            throw fault(row, column, "is missing", "That column needs a number in every row.");
        }
        return real(row, column);
    }

    Malformed fault(int row, int column, String what, String cure) {
        String cell = text(row, column);
        return new Malformed("cell " + (column + 1) + " of line " + line(row) + ", \""
                + (cell.length() > 40 ? cell.substring(0, 40) + "…" : cell) + "\", " + what + ". " + cure);
    }
}

package org.chladni.io.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chladni.io.formats.Malformed;
import org.chladni.support.Cancelled;

/** Sorts the rows of a table into the text above, the data, and the totals and remarks among or below them. */
final class Body {
    static final Pattern TOTAL = Pattern.compile(
            "(?iu)((grand|sub)[ -]?)?(totals?|totale|sums?|summe|somme|suma|gesamt|mean|average|avg|mittelwert|moyenne|median"
                    + "|min|max|minimum|maximum|std|stdev|count|centroid|σ|合计|合計)(\\s*[:.(].*|\\s+(of|all|\\d).*)?");

    /** Rows enough to show which columns hold numbers. */
    private static final int SAMPLE = 50;

    /** So many lines with numbers in them may stand above a header. */
    private static final int NUMERIC_TITLES = 30;

    final List<Row> titles = new ArrayList<>();
    final List<Row> rows = new ArrayList<>();

    /** Rows of empty cells, wherever they stand. */
    final List<Row> blanks = new ArrayList<>();

    final List<Row> totals = new ArrayList<>();

    /** Comments and text among or below the data. */
    final List<Row> remarks = new ArrayList<>();

    private final int width;
    private final int[] numeric;

    Body(List<Row> all) {
        List<Row> lines =
                all.stream().filter(row -> !row.comment() && row.hasNumber()).toList();
        width = lines.isEmpty() ? 0 : usual(lines).cells().size();
        List<Row> sample = lines.subList(Math.max(0, lines.size() - SAMPLE), lines.size());
        numeric = IntStream.range(0, width)
                .filter(c -> 2
                                * sample.stream()
                                        .filter(row -> Row.isNumber(row.cell(c)))
                                        .count()
                        >= sample.size())
                .toArray();
        for (Row row : all) {
            Cancelled.check();
            if (row.isBlank()) {
                blanks.add(row);
            } else if (rows.isEmpty() && (row.comment() || !isData(row))) {
                titles.add(row);
            } else {
                (row.comment() ? remarks : rows).add(row);
            }
        }
        if (rows.isEmpty()) {
            throw new Malformed("it has no rows of numbers, and is none of .xlsx, .mat, .npy, .npz or Octave text."
                    + " Check that it is the right file.");
        }
        liftNumericTitles();
        liftTotals();
        int end = rows.size();
        while (end > 1 && isFooter(rows.get(end - 1))) {
            end--;
        }
        if (rows.size() - end > end) {
            throw new Malformed(
                    "from line " + rows.get(end).line()
                            + " on it has more lines of text than of numbers. Check that it is the right file, or start those lines with #.");
        }
        remarks.addAll(rows.subList(end, rows.size()));
        rows.subList(end, rows.size()).clear();
        int first = rows.get(0).line();
        remarks.stream().filter(row -> row.line() < first).forEach(titles::add);
        remarks.removeIf(row -> row.line() < first);
        titles.sort(Comparator.comparingInt(Row::line));
    }

    /** A row of the commonest length; of two equally common lengths, the longer. */
    static Row usual(List<Row> rows) {
        return Collections.max(
                        rows.stream()
                                .collect(
                                        Collectors.groupingBy(row -> row.cells().size()))
                                .values(),
                        Comparator.<List<Row>>comparingInt(List::size)
                                .thenComparingInt(same -> same.get(0).cells().size()))
                .get(0);
    }

    /** A row with a slip in it counts as data, so that it is refused and not taken for a title. */
    private boolean isData(Row row) {
        boolean fits = row.cells().size() == width
                && Arrays.stream(numeric)
                        .mapToObj(row::cell)
                        .anyMatch(cell -> Row.isNumber(cell) || Row.isFailure(cell))
                && Arrays.stream(numeric)
                        .mapToObj(row::cell)
                        .allMatch(cell -> Row.isNumber(cell) || Row.isSpoilt(cell) || cell.matches("[-?–OolI]?"));
        return !row.numbersColumns() && (fits || row.isMostlyNumbers());
    }

    /** A title with numbers in it shows itself by words and another length, or by the header that follows it. */
    private void liftNumericTitles() {
        while (rows.size() > 2
                && rows.get(0).cells().size() != width
                && rows.get(0).cells().stream().anyMatch(cell -> Row.hasWord(cell) && !Row.isNumber(cell))) {
            titles.add(rows.remove(0));
        }
        for (int i = Math.min(rows.size() - 2, NUMERIC_TITLES); i > 0; i--) {
            Row row = rows.get(i);
            int size = row.filled().size();
            boolean header = row.cells().size() == rows.get(i + 1).cells().size()
                    && size > 1
                    && !row.hasNumber()
                    && row.cells().stream().noneMatch(Row::isFailure);
            if (header && rows.subList(0, i).stream().noneMatch(above -> isWholeRow(above, size))) {
                titles.addAll(rows.subList(0, i + 1));
                rows.subList(0, i + 1).clear();
                return;
            }
        }
    }

    private boolean isWholeRow(Row row, int size) {
        return (row.isMostlyNumbers() && row.filled().size() >= Math.max(2, size - 1))
                || (numeric.length > 1 && Arrays.stream(numeric).allMatch(c -> Row.isNumber(row.cell(c))));
    }

    /** A word that starts many rows is a value of its column, as "total" is in a column of kinds of field. */
    private void liftTotals() {
        Map<String, List<Row>> found = rows.stream()
                .filter(row -> !row.startsWithDigit()
                        && TOTAL.matcher(row.filled().get(0)).matches())
                .collect(Collectors.groupingBy(row -> row.filled().get(0)));
        found.values().stream()
                .filter(same -> same.size() <= Math.max(1, rows.size() / 4))
                .forEach(totals::addAll);
        if (totals.size() == rows.size()) {
            totals.clear();
        }
        totals.sort(Comparator.comparingInt(Row::line));
        rows.removeAll(new HashSet<>(totals));
    }

    /** Words where a row would have a number, and nothing else; or words in a line of another length. */
    private boolean isFooter(Row row) {
        String first = row.filled().get(0);
        boolean words = Row.hasWord(first) && !Row.isNumber(first) && !Row.isFailure(first);
        boolean amongNumbers = Arrays.stream(numeric).anyMatch(c -> row.cell(c).equals(first));
        return words
                && (row.cells().size() == width
                        ? amongNumbers && row.filled().size() == 1
                        : !row.hasNumber() || (amongNumbers && !row.isMostlyNumbers()));
    }
}

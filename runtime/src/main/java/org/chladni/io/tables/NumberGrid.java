package org.chladni.io.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chladni.io.formats.Cells;
import org.chladni.io.formats.Malformed;
import org.chladni.io.formats.Variables;
import org.chladni.support.Cancelled;
import org.chladni.support.Text;

/**
 * A long table of real numbers, as instruments save it: rows of equal width, with text above, below or beside them. A
 * line among the rows that does not fit is refused.
 */
public final class NumberGrid {
    /** Tektronix writes name, value and unit of its settings in three columns beside the first samples. */
    private static final String FIRST_SIDE_SETTING = "Record Length";

    private static final int SIDE_COLUMNS = 3;

    /** So many lines of numbers may stand above a header, as a date or a count, without being data. */
    private static final int NUMERIC_TITLES = 2;

    /** Lines enough to show a habit of the file. */
    private static final int SAMPLE = 200;

    private static final Pattern BEFORE_BRACKET = Pattern.compile("\\s+(?=[\\[(])");
    private static final Pattern HALF_A_DECIMAL = Pattern.compile("(^|,)(-0,|[-+]?\\d+,0\\d+([eE].*)?(,|$))");

    private final NumberScanner scanner;
    private final char separator;
    private final List<NumberRow> rows = new ArrayList<>();
    private final List<String> titles = new ArrayList<>();
    private final List<List<String>> sideSettings = new ArrayList<>();

    /** Columns of settings or of the names of rows. */
    private final Set<Integer> aside = new HashSet<>();

    private int footers;
    private int width;

    public NumberGrid(NumberScanner scanner) {
        this.scanner = scanner;
        separator = separator(scanner);
        List<NumberRow> all = new ArrayList<>();
        Set<Integer> mixed = new HashSet<>();
        Variables size = new Variables();
        for (int line = 0; line < scanner.lines(); line++) {
            Cancelled.check();
            NumberRow row = scanner.row(line, separator);
            if (scanner.mixedDecimalSigns()) {
                mixed.add(row.line());
            }
            if (row.filled() > 0) {
                size.reserve("the table", row.values().length);
                all.add(row);
            }
        }
        while (!all.isEmpty() && isFooter(all.get(all.size() - 1))) {
            all.remove(all.size() - 1);
            footers++;
        }
        findSideColumns(all);
        rows.addAll(all.subList(firstRow(all), all.size()));
        for (int line = 0; line < rows.get(0).line() - 1; line++) {
            String title = scanner.line(line);
            if (title.chars().anyMatch(Character::isLetterOrDigit)) {
                titles.add(TextRows.isComment(title) ? title.replaceFirst("^\\s*(#|%|//)\\s*", "") : title);
            }
        }
        requireRegular(mixed);
    }

    /** Decimal commas look like separators, until a cell is "-0" or has a zero in front. */
    private static char separator(NumberScanner scanner) {
        char separator = scanner.separator();
        boolean halves = false;
        boolean single = true;
        for (int line = scanner.lines() - 1;
                separator == ',' && line >= Math.max(scanner.lines() / 2, scanner.lines() - SAMPLE);
                line--) {
            String text = scanner.line(line);
            if (text.indexOf('.') >= 0 || text.indexOf('"') >= 0) {
                return separator;
            }
            halves |= HALF_A_DECIMAL.matcher(text).find();
            single &= text.indexOf(',') == text.lastIndexOf(',');
        }
        if (halves && !single) {
            throw new Malformed("it has decimal commas between commas. Save it with semicolons or decimal points.");
        }
        return halves ? ';' : separator;
    }

    private static boolean isFooter(NumberRow row) {
        return !row.text(0).isEmpty()
                && row.texts().size() > row.numbers()
                && Cells.parse(row.text(0), true) == null
                && !Character.isDigit(row.text(0).charAt(0))
                && (row.numbers() == 0 || Character.isLetter(row.text(0).charAt(0)));
    }

    private void findSideColumns(List<NumberRow> all) {
        for (int i = 0; i < Math.min(all.size(), SAMPLE); i++) {
            // Siglent has the names and the units of the channels beside the first two settings.
            List<NumberRow> next = all.subList(i, Math.min(all.size(), i + 3));
            all.get(i).texts().forEach((column, text) -> {
                if (text.equalsIgnoreCase(FIRST_SIDE_SETTING)
                        && next.stream().anyMatch(row -> !Double.isNaN(row.value(column + SIDE_COLUMNS)))) {
                    IntStream.range(column, column + SIDE_COLUMNS).forEach(aside::add);
                }
            });
        }
        for (int i = 0; i < Math.min(all.size(), SAMPLE) && !aside.isEmpty(); i++) {
            if (!all.get(i).text(Collections.min(aside)).isEmpty()) {
                List<String> cells = cells(scanner.line(all.get(i).line() - 1));
                sideSettings.add(cells.subList(
                        Math.min(cells.size(), Collections.min(aside)),
                        Math.min(cells.size(), Collections.min(aside) + 2)));
            }
        }
        if (!all.isEmpty()) {
            NumberRow last = all.get(all.size() - 1);
            NumberRow before = all.get(Math.max(0, all.size() - 2));
            last.texts().forEach((column, text) -> {
                if (Cells.parse(text, true) != null) {
                    throw last.notANumber(column);
                }
                // In a table by rows the line before may be a header, so a name in front counts by itself.
                if (before.texts().containsKey(column) || (column == 0 && last.numbers() > all.size())) {
                    aside.add(column);
                }
            });
        }
    }

    /** The first column with text where a number should be, or -1. */
    private int strayText(NumberRow row) {
        if (!row.texts().isEmpty()) {
            for (int column : row.texts().keySet()) {
                if (!aside.contains(column)) {
                    return column;
                }
            }
        }
        return -1;
    }

    /** Where the data begin. It also settles their width, which is that of most lines of numbers. */
    private int firstRow(List<NumberRow> all) {
        Map<Integer, Long> weights = new TreeMap<>();
        for (NumberRow row : all) {
            if (strayText(row) < 0) {
                weights.merge(row.values().length, (long) row.numbers(), Long::sum);
            }
        }
        if (weights.isEmpty()) {
            throw new Malformed("it has no rows of real numbers. Check that it is the right file.");
        }
        int usual = Collections.max(weights.entrySet(), Map.Entry.comparingByValue())
                .getKey();
        for (NumberRow row : all) {
            width = row.values().length == usual && strayText(row) < 0 ? Math.max(width, row.filled()) : width;
        }
        int first = 0;
        int numeric = 0;
        for (int i = 0; i < all.size() && numeric <= NUMERIC_TITLES; i++) {
            NumberRow row = all.get(i);
            boolean header = strayText(row) >= 0 && row.numbers() == 0;
            if (isData(row) && !header) {
                numeric += row.numbers() > SAMPLE ? NUMERIC_TITLES + 1 : 1;
            } else if (numeric == 0 || header) {
                first = i + 1;
                numeric = 0;
            }
        }
        if (first == all.size()) {
            throw new Malformed("it has no rows of real numbers. Check that it is the right file.");
        }
        if (first >= 2 && hasSpoiltFirstCell(all.get(first - 1), all.get(first - 2))) {
            throw all.get(first - 1).notANumber(0);
        }
        return first;
    }

    /** A word and then numbers look like a setting, but right below the names of the columns they are a row of data. */
    private boolean hasSpoiltFirstCell(NumberRow row, NumberRow above) {
        return width > 2
                && strayText(row) == 0
                && row.numbers() == width - 1
                && row.filled() == width
                && above.texts().size() == width
                && above.line() == row.line() - 1;
    }

    /** A line of numbers, or one with a slip in it. A setting or a header starts with its name. */
    private boolean isData(NumberRow row) {
        int stray = strayText(row);
        boolean named = stray == 0 && Character.isLetter(row.text(0).charAt(0));
        boolean wide = 2 * row.filled() > width || (stray < 0 && row.values().length >= width);
        return wide && (stray < 0 || (!named && 2 * row.numbers() >= row.filled() - aside.size()));
    }

    private void requireRegular(Set<Integer> mixed) {
        for (NumberRow row : rows) {
            if (strayText(row) >= 0) {
                throw row.notANumber(strayText(row));
            }
            if (row.values().length < width || row.filled() > width) {
                throw new Malformed(
                        "line " + row.line() + " has " + Text.count(row.filled(), "cell")
                                + " where the other lines have " + width
                                + ". The file is cut short, or its traces are of unequal length. Copy it again, or mend that line.");
            }
            if (mixed.contains(row.line()) && sideSettings.isEmpty()) {
                throw new Malformed("line " + row.line() + " has both points and commas in its numbers, so one of them"
                        + " may separate thousands. Save it with one decimal sign and no thousands separators.");
            }
        }
    }

    /** The cells of a title as text. Between blanks, a unit in brackets stays with its name. */
    public List<String> cells(String title) {
        char between = separator != ' ' ? separator : title.indexOf('\t') >= 0 ? '\t' : ' ';
        String line = between == ' ' ? BEFORE_BRACKET.matcher(title.strip()).replaceAll("") : title;
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int from = 0;
        for (int at = 0; at <= line.length(); at++) {
            if (at == line.length() || (!quoted && line.charAt(at) == between)) {
                if (between != ' ' || at > from) {
                    cells.add(line.substring(from, at).replace("\"", "").strip());
                }
                from = at + 1;
            } else {
                quoted ^= line.charAt(at) == '"';
            }
        }
        return cells;
    }

    public List<NumberRow> rows() {
        return rows;
    }

    /** The columns that hold numbers, or may. */
    public int[] columns() {
        return IntStream.range(0, width)
                .filter(column -> !aside.contains(column))
                .toArray();
    }

    /** The columns that hold text in every row, such as the rows' names. */
    public List<Integer> textColumns() {
        return sideSettings.isEmpty() ? aside.stream().sorted().toList() : List.of();
    }

    /** The lines above the data, without the signs that make them comments. */
    public List<String> titles() {
        return titles;
    }

    /** The name and the value of each setting beside the data. */
    public List<List<String>> sideSettings() {
        return sideSettings;
    }

    /** The number of lines of text below the data. */
    public int footers() {
        return footers;
    }
}

package org.chladni.io.tables;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chladni.io.formats.Cells;

/**
 * One line of a text table, or one row of a sheet.
 *
 * @param line its number in the file, from 1
 * @param text the whole of it, without the sign that makes it a comment
 */
record Row(int line, List<String> cells, String text, boolean comment) {
    /** What spreadsheets show for a formula that failed, or for a number too wide for its column. */
    static final Pattern ERROR = Pattern.compile("#(?:N/A|NV|[A-ZÀ-Ý¡¿][A-ZÀ-Ý/0_]++[!?])|Err:\\d{3}");

    private static final Pattern WITH_UNIT =
            Pattern.compile("([-+−]?[.,]?\\d[\\d.,]*+(?:[eE][-+]?\\d++)?+)\\s*+(\\S.{0,15})");
    private static final Pattern WORD = Pattern.compile("\\p{L}{3}");

    static Row of(int line, List<String> cells) {
        return new Row(line, cells, String.join(" ", cells).strip(), false);
    }

    /** Empty beyond the last cell. */
    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    List<String> filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }

    boolean isBlank() {
        return cells.stream().allMatch(String::isEmpty);
    }

    boolean startsWithDigit() {
        return !cell(0).isEmpty() && Character.isDigit(cell(0).charAt(0));
    }

    boolean hasNumber() {
        return cells.stream().anyMatch(Row::isNumber);
    }

    /** More than half of the filled cells are numbers, or half are and the first starts like one. */
    boolean isMostlyNumbers() {
        List<String> filled = filled();
        long numbers = filled.stream().filter(Row::isNumber).count();
        return numbers > 0
                && (2 * numbers > filled.size()
                        || (2 * numbers == filled.size() && filled.get(0).matches("[-+.(]*\\d.*|(?i)nan")));
    }

    /** Column numbers after an empty corner, as data frames write them. */
    boolean numbersColumns() {
        return cells.size() > 2
                && cells.get(0).isEmpty()
                && IntStream.range(1, cells.size()).allMatch(i -> cells.get(i).equals(String.valueOf(i - 1)));
    }

    /** A number, perhaps with a unit, or a word for a missing one. */
    static boolean isNumber(String cell) {
        return !cell.isEmpty()
                && !(cell.length() <= 2 && cell.matches("(?i)i|j|im"))
                && (Cells.parse(cell, true) != null || !unit(cell).isEmpty());
    }

    /** What was meant for a number: a slip such as "l427", or a formula without a value. */
    static boolean isSpoilt(String cell) {
        return isFailure(cell) || (cell.chars().anyMatch(Character::isDigit) && !hasWord(cell));
    }

    static boolean isFailure(String cell) {
        return cell.matches("=[^=].*|#{3,}") || ERROR.matcher(cell).matches();
    }

    static boolean hasWord(String cell) {
        return WORD.matcher(cell).find();
    }

    /** The unit of a cell such as "12 mm"; empty for any other. */
    static String unit(String cell) {
        if (cell.isEmpty() || (Character.isDigit(cell.charAt(cell.length() - 1)) && !cell.endsWith("-1"))) {
            return "";
        }
        Matcher parts = WITH_UNIT.matcher(cell);
        return parts.matches() && Label.isUnit(parts.group(2)) ? parts.group(2) : "";
    }

    static String withoutUnit(String cell) {
        return cell.substring(0, cell.length() - unit(cell).length()).strip();
    }

    /** In quotes, and short enough for a message. */
    static String quoted(String text) {
        String line = text.strip().replaceAll("[\\s\\p{Cntrl}]+", " ");
        return "\"" + (line.length() > 40 ? line.substring(0, 40) + "…" : line) + "\"";
    }
}

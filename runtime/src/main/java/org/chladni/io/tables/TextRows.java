package org.chladni.io.tables;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.chladni.io.formats.Malformed;
import org.chladni.support.Cancelled;

/** Finds the separator of a text table, and splits its lines into cells. */
final class TextRows {
    private static final Pattern BLANKS = Pattern.compile("\\s+");
    private static final Pattern SPACED_SIGN = Pattern.compile("(?<=[\\d.Nnf])\\s++([-+])\\s++");
    private static final Pattern BRACKETED = Pattern.compile("\\([^()]*+\\)");
    private static final Pattern SPACED_DECIMALS = Pattern.compile("[\\dij] ++[-+]?\\d");
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*+)\"");
    private static final Pattern OVERFLOW = Pattern.compile("#{3,}+[,;\\t ] *+[-+.\\d#]");

    /** A cell in quotes may have line breaks, but a quote that stays open for longer is a slip. */
    private static final int MOST_BREAKS = 12;

    /** Holds the words of a quoted name together while a line is split at its blanks. */
    private static final char GLUE = '\u00a0';

    private TextRows() {}

    /** With plain blanks, and plain signs for those of full width. */
    static String plain(String text) {
        char[] signs = text.toCharArray();
        for (int i = 0; i < signs.length; i++) {
            char c = signs[i];
            signs[i] = c == '\u00a0' || c == '\u202f' || c == '\u3000'
                    ? ' '
                    : c >= '！' && c <= '～' ? (char) (c - '！' + '!') : c;
        }
        return new String(signs);
    }

    static boolean isComment(String line) {
        String start = line.stripLeading();
        return start.startsWith("#")
                ? !Row.ERROR.matcher(start).lookingAt()
                        && !(OVERFLOW.matcher(start).lookingAt() && !Row.hasWord(start))
                : start.startsWith("%") || start.startsWith("//");
    }

    /** The last lines are data, whatever stands above them. A blank stands for any run of blanks. */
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
                                .allMatch(line -> SPACED_DECIMALS.matcher(line).find() && !line.contains(", "))
                        && sample.stream().noneMatch(line -> line.matches(".*(,\\p{L}|\\p{L}{2},|\\d:\\d).*"));
                boolean padding = candidate == '\t' && sample.stream().allMatch(line -> line.contains(",\t"));
                if (!spaced && !padding) {
                    return candidate;
                }
            }
        }
        return ' ';
    }

    /** The rows of all lines that hold anything, if only separators. */
    static List<Row> split(List<String> lines, char separator) {
        List<Row> rows = new ArrayList<>();
        int next = 0;
        while (next < lines.size()) {
            Cancelled.check();
            String line = lines.get(next++);
            int number = next;
            boolean comment = isComment(line);
            String text = comment ? line.replaceFirst("^\\s*(#|%|//)", "") : line;
            List<String> cells = cells(text, separator);
            for (int end = next + 1;
                    cells == null && !comment && end <= Math.min(lines.size(), number + MOST_BREAKS);
                    end++) {
                if (Row.of(0, Arrays.asList(lines.get(end - 1).split("[,;\\t|]", -1)))
                        .isMostlyNumbers()) {
                    break;
                }
                cells = cells(String.join(" ", lines.subList(number - 1, end)), separator);
                next = cells == null ? next : end;
            }
            if (cells == null && !comment && rows.stream().anyMatch(row -> !row.comment() && row.isMostlyNumbers())) {
                throw new Malformed("line " + number + " has a quote that is never closed. Mend that line.");
            }
            if (text.startsWith("```")) {
                continue;
            }
            if (!text.isBlank() || (!comment && separator == '\t' && text.contains("\t"))) {
                rows.add(new Row(number, cells == null ? List.of(text) : cells, text, comment));
            }
        }
        return rows;
    }

    /** Null if a quote is left open. */
    private static List<String> cells(String whole, char separator) {
        String line = separator == '\t' ? whole : whole.stripTrailing();
        if (separator == ' ') {
            return betweenBlanks(line);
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
            return parser.getRecords().get(0).stream().map(String::strip).toList();
        } catch (IOException | UncheckedIOException e) {
            return null;
        }
    }

    /** Blanks do not part the halves of a complex number, the words in quotes, or a unit from what it follows. */
    static List<String> betweenBlanks(String line) {
        if (isPlain(line)) {
            // Most lines of a long table are plain numbers, which need none of the joining below.
            List<String> cells = new ArrayList<>();
            for (StringTokenizer words = new StringTokenizer(line); words.hasMoreTokens(); ) {
                cells.add(words.nextToken());
            }
            return cells;
        }
        String text = SPACED_SIGN.matcher(line.strip().replaceFirst(";$", "")).replaceAll("$1");
        text = BRACKETED.matcher(text).replaceAll(found -> glued(found.group()));
        text = QUOTED.matcher(text).replaceAll(found -> glued(" " + found.group(1)));
        List<String> cells = new ArrayList<>();
        for (String word : text.isEmpty() ? new String[0] : BLANKS.split(text, -1)) {
            String cell = word.replace(GLUE, ' ').strip();
            int last = cells.size() - 1;
            boolean bracketed = cell.matches("[\\[(](1/)?[\\p{L}°][^,]*[])]|/.*") && !Row.isNumber(cell);
            boolean follows = last >= 0
                    && !Label.isUnit(cells.get(last))
                    && (bracketed
                            ? !cells.get(last).matches(".*[])]")
                            : (cells.get(last).endsWith("/")
                                    || !Row.unit(cells.get(last) + " " + cell).isEmpty()));
            if (follows) {
                cells.set(last, cells.get(last) + " " + cell);
            } else {
                cells.add(cell);
            }
        }
        return cells;
    }

    private static boolean isPlain(String line) {
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if ((c < '0' || c > '9') && " .eE+-".indexOf(c) < 0) {
                return false;
            }
        }
        return !line.contains("- ") && !line.contains("+ ");
    }

    private static String glued(String text) {
        return Matcher.quoteReplacement(text.replace(' ', GLUE));
    }
}

package org.chladni.io.tables;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.complex.Complex;
import org.chladni.io.formats.Cells;
import org.chladni.io.formats.Malformed;
import org.chladni.support.TextFile;

/**
 * Splits text into rows of real numbers, fast enough for millions of them: it works on the bytes, and only a cell that
 * is not a plain decimal becomes a string. One scanner serves one thread.
 */
public final class NumberScanner {
    /** Up to 10²² the powers of ten are exact doubles, so one product or quotient rounds correctly (Clinger, 1990). */
    private static final double[] TENS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    /** Whole numbers below this are exact doubles. */
    private static final long EXACT = 1L << 53;

    /** So many of the last lines, and so many bytes of each, are enough to tell the separator. */
    private static final int SAMPLE_LINES = 18;

    private static final int SAMPLE_BYTES = 200;

    private final byte[] bytes;

    /** Where each line starts, and after them the end of the text. */
    private final int[] starts;

    private double[] values = new double[16];
    private int count;
    private int filled;
    private Map<Integer, String> texts;
    private boolean point;
    private boolean comma;

    /** Takes the bytes of a text file in any encoding that {@link TextFile} knows. */
    public NumberScanner(byte[] content) {
        boolean narrow = content.length == 0 || (content[0] != -1 && content[0] != -2);
        for (int i = 0; i < Math.min(content.length, SAMPLE_BYTES); i++) {
            narrow &= content[i] != 0;
        }
        bytes = narrow ? content : TextFile.decode(content).getBytes(StandardCharsets.UTF_8);
        for (int i = 0; i < Math.min(bytes.length, SAMPLE_BYTES); i++) {
            if (bytes[i] >= 0 && bytes[i] < '\t') {
                throw new Malformed("it is neither text nor a whole .mat, .npy, .npz, HDF5 or WAV file."
                        + " Export the data in one of those formats, or as CSV.");
            }
        }
        starts = lineStarts(bytes);
    }

    private static int[] lineStarts(byte[] bytes) {
        int[] starts = new int[64];
        boolean marked = bytes.length >= 3 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB;
        starts[0] = marked ? 3 : 0;
        int lines = 0;
        while (starts[lines] < bytes.length) {
            starts = lines + 1 < starts.length ? starts : Arrays.copyOf(starts, 2 * starts.length);
            starts[lines + 1] = nextLine(bytes, starts[lines]);
            lines++;
        }
        return Arrays.copyOf(starts, lines + 1);
    }

    private static int nextLine(byte[] bytes, int from) {
        int at = from;
        while (at < bytes.length && bytes[at] != '\n' && bytes[at] != '\r') {
            at++;
        }
        boolean pair = at + 1 < bytes.length && bytes[at] == '\r' && bytes[at + 1] == '\n';
        return Math.min(bytes.length, at + (pair ? 2 : 1));
    }

    public int lines() {
        return starts.length - 1;
    }

    private int end(int line) {
        int end = starts[line + 1];
        while (end > starts[line] && (bytes[end - 1] == '\n' || bytes[end - 1] == '\r' || bytes[end - 1] == ' ')) {
            end--;
        }
        return end;
    }

    private String text(int from, int to) {
        return TextFile.decode(Arrays.copyOfRange(bytes, from, to)).replace('\u00a0', ' ');
    }

    /** The text of a line; lines count from 0. */
    public String line(int line) {
        return text(starts[line], end(line));
    }

    /** What separates the cells of the last lines; a blank stands for any run of blanks. */
    public char separator() {
        List<String> last = new ArrayList<>();
        for (int line = lines() - 1; line >= 0 && last.size() < SAMPLE_LINES; line--) {
            String text = text(starts[line], Math.min(end(line), starts[line] + SAMPLE_BYTES));
            if (text.chars().anyMatch(Character::isDigit)) {
                last.add(0, text);
            }
        }
        return TextRows.separator(last);
    }

    /** Whether the cells since the last call had both decimal points and decimal commas. */
    boolean mixedDecimalSigns() {
        boolean mixed = point && comma;
        point = false;
        comma = false;
        return mixed;
    }

    /** The cells of a line. A comment has none. */
    public NumberRow row(int line, char separator) {
        count = 0;
        filled = 0;
        texts = Map.of();
        int end = end(line);
        int at = skipBlanks(starts[line], end, separator);
        boolean comment = at < end
                && (bytes[at] == '#' || bytes[at] == '%' || bytes[at] == '/')
                && TextRows.isComment(line(line));
        if (separator != ';' && end > at && bytes[end - 1] == ';') {
            end--;
        }
        while (!comment && at <= end && !(separator == ' ' && at == end)) {
            at = skipBlanks(cell(at, end, separator) + 1, end, separator);
        }
        return new NumberRow(line + 1, Arrays.copyOf(values, count), texts, filled);
    }

    private int skipBlanks(int from, int end, char separator) {
        int at = from;
        while (at < end && (bytes[at] == ' ' || (bytes[at] == '\t' && separator != '\t'))) {
            at++;
        }
        return at;
    }

    /** Adds the cell that starts here, and returns where it ends. */
    private int cell(int from, int end, char separator) {
        int stop = from;
        boolean quoted = false;
        while (stop < end && (quoted || (bytes[stop] != separator && !(separator == ' ' && bytes[stop] == '\t')))) {
            quoted ^= bytes[stop++] == '"';
        }
        int first = from;
        int last = stop;
        while (last > first && (bytes[last - 1] == ' ' || bytes[last - 1] == '\t')) {
            last--;
        }
        if (last - first >= 2 && bytes[first] == '"' && bytes[last - 1] == '"') {
            first++;
            last--;
        }
        double value = first == last ? Double.NaN : decimal(first, last);
        if (first < last && Double.isNaN(value)) {
            value = unusual(first, last);
        }
        values = count < values.length ? values : Arrays.copyOf(values, 2 * count);
        values[count++] = value;
        filled = first < last ? count : filled;
        return stop;
    }

    /** NaN unless the bytes are a plain decimal, with a point or a comma and perhaps an exponent. */
    private double decimal(int from, int to) {
        int at = bytes[from] == '-' || bytes[from] == '+' ? from + 1 : from;
        long mantissa = 0;
        int digits = 0;
        int sign = -1;
        for (; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit >= 0 && digit <= 9) {
                mantissa = mantissa < EXACT ? 10 * mantissa + digit : EXACT;
                digits++;
            } else if (sign < 0 && (bytes[at] == '.' || bytes[at] == ',')) {
                sign = at;
            } else {
                break;
            }
        }
        double exponent = (at == to ? 0 : exponent(at, to)) - (sign < 0 ? 0 : at - sign - 1);
        if (digits == 0 || Double.isNaN(exponent)) {
            return Double.NaN;
        }
        point |= sign >= 0 && bytes[sign] == '.';
        comma |= sign >= 0 && bytes[sign] == ',';
        if (mantissa >= EXACT || Math.abs(exponent) >= TENS.length) {
            return Double.parseDouble(
                    new String(bytes, from, to - from, StandardCharsets.ISO_8859_1).replace(',', '.'));
        }
        double size = exponent < 0 ? mantissa / TENS[(int) -exponent] : mantissa * TENS[(int) exponent];
        return bytes[from] == '-' ? -size : size;
    }

    /** NaN unless the bytes are like "e-07". */
    private double exponent(int from, int to) {
        int at = from + 1 < to && (bytes[from + 1] == '-' || bytes[from + 1] == '+') ? from + 2 : from + 1;
        if ((bytes[from] != 'e' && bytes[from] != 'E') || at == to) {
            return Double.NaN;
        }
        double exponent = 0;
        for (; at < to; at++) {
            exponent = bytes[at] >= '0' && bytes[at] <= '9' ? 10 * exponent + (bytes[at] - '0') : Double.NaN;
        }
        return bytes[from + 1] == '-' ? -exponent : exponent;
    }

    /** A number in another spelling, or NaN for a missing one. Any other cell is kept as text. */
    private double unusual(int from, int to) {
        if (to - from == 3
                && (bytes[from] | ' ') == 'n'
                && (bytes[from + 1] | ' ') == 'a'
                && (bytes[to - 1] | ' ') == 'n') {
            return Double.NaN;
        }
        String cell = text(from, to).strip();
        // Brackets may mean a negative number, as in accounts.
        Complex value = cell.startsWith("(") ? null : Cells.parse(cell, true);
        if (value != null && (value.isNaN() || value.getImaginary() == 0)) {
            return value.getReal();
        }
        texts = texts.isEmpty() ? new TreeMap<>() : texts;
        texts.put(count, cell);
        return Double.NaN;
    }
}

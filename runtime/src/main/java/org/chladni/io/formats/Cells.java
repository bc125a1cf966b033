package org.chladni.io.formats;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;

/** Real and complex numbers as MATLAB, NumPy, Octave, Julia and spreadsheets write them. */
public final class Cells {
    private static final String REAL = "(?:(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[ed][-+]?\\d++)?|inf(?:inity)?|nan?)";
    private static final String UNIT = "\\*?(?:im|i|j)";
    private static final Pattern PLAIN = Pattern.compile("[-+]?" + REAL);
    private static final Pattern COMPLEX =
            Pattern.compile("(?:([-+]?" + REAL + ")(?=[-+]))?([-+]?)(" + REAL + ")?" + UNIT);
    private static final Pattern PAIR = Pattern.compile("([-+]?" + REAL + "),([-+]?" + REAL + ")");
    private static final Pattern LOOSE_SIGN = Pattern.compile("\\s*([-+,])\\s*");
    private static final Set<String> MISSING = Set.of("", "n/a", "#n/a", "#nv", "null");

    private Cells() {}

    /** The number in a cell, NaN for a missing one, or null if it holds anything else. */
    public static Complex parse(String cell, boolean decimalComma) {
        if (isDecimal(cell)) {
            return new Complex(Double.parseDouble(cell));
        }
        String text = cell.strip().toLowerCase(Locale.ROOT).replace('−', '-').replace("∞", "inf");
        boolean bracketed = text.startsWith("(") && text.endsWith(")");
        text = bracketed ? text.substring(1, text.length() - 1).strip() : text;
        text = text.indexOf(' ') < 0 ? text : LOOSE_SIGN.matcher(text).replaceAll("$1");
        Matcher pair = bracketed ? PAIR.matcher(text) : null;
        if (pair != null && pair.matches()) {
            return new Complex(real(pair.group(1)), real(pair.group(2)));
        }
        text = (decimalComma ? text.replace(',', '.') : text).replace("+-", "-");
        if (MISSING.contains(text)) {
            return Complex.NaN;
        }
        if (PLAIN.matcher(text).matches()) {
            return new Complex(real(text));
        }
        Matcher complex = COMPLEX.matcher(text);
        if (!complex.matches()) {
            return null;
        }
        return new Complex(
                complex.group(1) == null ? 0 : real(complex.group(1)),
                real(complex.group(2) + (complex.group(3) == null ? "1" : complex.group(3))));
    }

    /** Whether it is like -1.5e-3, as most cells of a long table are. Patterns would take several times as long. */
    private static boolean isDecimal(String cell) {
        int whole = afterSign(cell, 0);
        int at = afterDigits(cell, whole);
        if (at == whole) {
            return false;
        }
        at = cell.startsWith(".", at) ? afterDigits(cell, at + 1) : at;
        if (cell.startsWith("e", at) || cell.startsWith("E", at)) {
            int power = afterSign(cell, at + 1);
            return power < cell.length() && afterDigits(cell, power) == cell.length();
        }
        return at == cell.length();
    }

    private static int afterSign(String cell, int from) {
        return cell.startsWith("-", from) || cell.startsWith("+", from) ? from + 1 : from;
    }

    private static int afterDigits(String cell, int from) {
        int at = from;
        while (at < cell.length() && cell.charAt(at) >= '0' && cell.charAt(at) <= '9') {
            at++;
        }
        return at;
    }

    private static double real(String text) {
        if (text.contains("inf")) {
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return text.contains("na") ? Double.NaN : Double.parseDouble(text.replace('d', 'e'));
    }
}

package org.chladni.io.tables;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The name of a column, variable or setting, apart from its unit: "Time (µs)", "fs_MHz", "Receiver_V".
 *
 * @param name in lower case, with letters and digits only
 * @param unit in lower case; empty if there is none
 */
public record Label(String name, String unit) {
    private static final Map<String, Double> SECONDS = spellings(
            List.of("s", "sec", "secs", "second", "seconds"),
            Map.of("", 1.0, "m", 1e-3, "milli", 1e-3, "u", 1e-6, "micro", 1e-6, "n", 1e-9, "nano", 1e-9, "p", 1e-12));
    private static final Map<String, Double> HERTZ = spellings(
            List.of("hz", "hertz", "s/s", "sa/s", "sps", "samples/s"), Map.of("", 1.0, "k", 1e3, "m", 1e6, "g", 1e9));
    private static final Map<String, Double> VOLTS =
            spellings(List.of("v", "volt", "volts"), Map.of("", 1.0, "m", 1e-3, "milli", 1e-3, "u", 1e-6));

    /** Longer text is a sentence, not a name with a unit. */
    private static final int LONGEST = 200;

    private static final String BEFORE_UNIT = " _/([,";

    private static Map<String, Double> spellings(List<String> units, Map<String, Double> prefixes) {
        Map<String, Double> all = new HashMap<>();
        for (Map.Entry<String, Double> prefix : prefixes.entrySet()) {
            for (String unit : units) {
                all.put(prefix.getKey().concat(unit), prefix.getValue());
            }
        }
        return all;
    }

    /** A unit ends the text, after a blank, bracket, slash or underscore, or where a capital follows a small letter. */
    public static Label of(String written) {
        // East Asian keyboards give brackets and letters of full width.
        String text = Normalizer.normalize(written, Normalizer.Form.NFKC);
        for (int i = 1; i < text.length() && text.length() < LONGEST; i++) {
            char before = text.charAt(i - 1);
            boolean boundary = BEFORE_UNIT.indexOf(before) >= 0
                    || (Character.isLowerCase(before) && Character.isUpperCase(text.charAt(i)));
            if (boundary && isUnit(text.substring(i))) {
                String name = text.substring(0, i - (BEFORE_UNIT.indexOf(before) >= 0 ? 1 : 0));
                boolean withIn = name.endsWith(" in") || name.endsWith("_in");
                return new Label(plain(withIn ? name.substring(0, name.length() - 3) : name), unit(text.substring(i)));
            }
        }
        // Some instruments name a column by its unit alone, as in "Second,Volt".
        return new Label(plain(text), text.length() > 1 && isUnit(text) ? unit(text) : "");
    }

    /** With a unit that is given apart from the name, unless that is none. */
    public Label withUnit(String text) {
        return isUnit(text) ? new Label(name, unit(text)) : this;
    }

    public static boolean isUnit(String text) {
        String unit = unit(text);
        return SECONDS.containsKey(unit) || HERTZ.containsKey(unit) || VOLTS.containsKey(unit);
    }

    /** In lower case, with letters and digits only. */
    public static String plain(String text) {
        StringBuilder plain = new StringBuilder();
        for (char c : text.toLowerCase(Locale.ROOT).toCharArray()) {
            if (Character.isLetterOrDigit(c)) {
                plain.append(c);
            }
        }
        return plain.toString();
    }

    private static String unit(String text) {
        StringBuilder unit = new StringBuilder();
        for (char c : text.toLowerCase(Locale.ROOT).toCharArray()) {
            if ("()[]=: ".indexOf(c) < 0) {
                // The micro sign and the Greek letter look the same.
                unit.append(c == '\u00b5' || c == '\u03bc' ? 'u' : c);
            }
        }
        return unit.toString();
    }

    /** The unit in seconds; NaN if it is none of time. */
    public double seconds() {
        return SECONDS.getOrDefault(unit, Double.NaN);
    }

    /** The unit in hertz; NaN if it is none of frequency. */
    public double hertz() {
        return HERTZ.getOrDefault(unit, Double.NaN);
    }

    /** The unit in volts; NaN if it is none of voltage. */
    public double volts() {
        return VOLTS.getOrDefault(unit, Double.NaN);
    }
}

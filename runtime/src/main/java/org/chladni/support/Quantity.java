package org.chladni.support;

/** Measured quantities as summaries show them: to three or four digits, with the prefix that suits their size. */
public final class Quantity {
    private static final String[] PREFIXES = {"p", "n", "µ", "m", "", "k", "M", "G"};
    private static final int UNPREFIXED = 4;

    private Quantity() {}

    public static String hertz(double value) {
        return prefixed(value, 4, "Hz");
    }

    public static String seconds(double value) {
        return prefixed(value, 3, "s");
    }

    public static String metres(double value) {
        return Math.abs(value) >= 1 ? Text.number(value, 4) + " m" : prefixed(value, 3, "m");
    }

    public static String speed(double value) {
        return Text.number(value, 4) + " m/s";
    }

    /** An estimate, to two digits. */
    public static double rough(double value) {
        return Double.parseDouble(Text.number(value, 2));
    }

    /** A ratio of energies in decibels. */
    public static double decibels(double ratio) {
        return 10 * Math.log10(ratio);
    }

    private static String prefixed(double value, int digits, String unit) {
        int thousands = value == 0 ? 0 : (int) Math.floor(Math.log10(Math.abs(value) * (1 + 1e-9)) / 3);
        int prefix = Math.max(0, Math.min(PREFIXES.length - 1, UNPREFIXED + thousands));
        return Text.number(value / Math.pow(1000, prefix - UNPREFIXED), digits) + " " + PREFIXES[prefix] + unit;
    }
}

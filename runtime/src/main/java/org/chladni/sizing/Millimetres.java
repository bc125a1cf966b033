package org.chladni.sizing;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Lengths in metres as millimetres, to the second digit of their margin, or the first if that is 3 or more. */
public final class Millimetres {
    private static final int MOST_DECIMALS = 3;

    private Millimetres() {}

    /** Empty for NaN. */
    public static String of(double value, double margin) {
        return Double.isFinite(value) ? rounded(value, margin, RoundingMode.HALF_EVEN) : "";
    }

    /** "9.98 ± 0.08"; empty for NaN. */
    public static String within(double value, double margin) {
        return Double.isNaN(value) ? "" : of(value, margin) + " ± " + of(margin, margin);
    }

    /** The lower end of an interval, rounded down. */
    public static String low(double low, double high) {
        return rounded(low, (high - low) / 2, RoundingMode.FLOOR);
    }

    /** Its upper end, rounded up. */
    public static String high(double low, double high) {
        return rounded(high, (high - low) / 2, RoundingMode.CEILING);
    }

    private static String rounded(double value, double margin, RoundingMode mode) {
        int decimals = (int) Math.min(MOST_DECIMALS, -Math.floor(Math.log10(1000 * margin / 3)));
        return BigDecimal.valueOf(1000 * value)
                .setScale(Math.max(0, decimals), mode)
                .toPlainString();
    }
}

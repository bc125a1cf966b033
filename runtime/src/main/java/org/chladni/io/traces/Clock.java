package org.chladni.io.traces;

import java.math.BigDecimal;
import java.math.MathContext;
import org.chladni.support.Text;

/**
 * When the samples were taken.
 *
 * @param rate samples a second
 * @param start the time of the first sample, in seconds
 * @param doubt the relative error of the rate that the rounding of printed times leaves open
 */
record Clock(double rate, double start, double doubt) {
    /** People state a rate to about four digits, as in 3.333 MHz. */
    static final double STATED = 5e-4;

    /** Two rates are the same if their records drift apart by less than this share of a sample. */
    private static final double DRIFT = 0.05;

    /** The digits that survive a few operations on doubles. */
    private static final int SURE_DIGITS = 14;

    boolean hasRateOf(Clock other, int samples) {
        return Math.abs(rate / other.rate - 1) <= doubt + other.doubt + DRIFT / samples;
    }

    /** Removes what a change of units left in the last digits, so that 1 / 0.1 µs is 10 MHz exactly. */
    static double tidy(double value) {
        return round(value, SURE_DIGITS);
    }

    static double round(double value, int digits) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue()
                : value;
    }

    /** "2 MHz". */
    static String hertz(double rate) {
        return rate >= 1e9
                ? Text.number(rate / 1e9) + " GHz"
                : rate >= 1e6
                        ? Text.number(rate / 1e6) + " MHz"
                        : rate >= 1e3 ? Text.number(rate / 1e3) + " kHz" : Text.number(rate) + " Hz";
    }

    /** "-20 µs". */
    static String microseconds(double time) {
        return Text.number(time * 1e6) + " µs";
    }
}

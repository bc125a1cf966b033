package org.chladni.special;

import org.apache.commons.math3.special.Gamma;

/**
 * Bessel functions of a positive argument. Each method returns all orders from 0 to the one given. Commons Math has no
 * Y, I or K. Its J agrees with this one to 4e-16, but takes three times as long for 40 orders and fails for an argument
 * of 20,000.
 */
public final class Bessel {
    private Bessel() {}

    public static double[] j(int order, double x) {
        return miller(order, x, -1, Math.max(order, (int) x) + 25 + (int) (12 * Math.cbrt(x)));
    }

    /** I(x)·exp(-x). */
    public static double[] scaledI(int order, double x) {
        return miller(order, x, 1, order + 25 + (int) Math.sqrt(80 * x));
    }

    /** Y(x); orders too large for a double are minus infinity. */
    public static double[] y(int order, double x) {
        LowOrderBessel low = new LowOrderBessel();
        low.evaluate(x);
        return upward(order, x, -1, low.y0, low.y1);
    }

    /** K(x)·exp(x); orders too large for a double are infinity. */
    public static double[] scaledK(int order, double x) {
        if (x >= LowOrderBessel.TABLE_END) {
            return upward(order, x, 1, LowOrderBessel.asymptoticScaledK(0, x), LowOrderBessel.asymptoticScaledK(1, x));
        }
        LowOrderBessel low = new LowOrderBessel();
        low.evaluate(x);
        return upward(order, x, 1, low.k0 * Math.exp(x), low.k1 * Math.exp(x));
    }

    /**
     * K₁(x) - 1/x for the sign 1, and π/2·Y₁(x) + 1/x for the sign -1, without the cancellation. It is for x below 1, where the
     * series Σ (x/2)·(±x²/4)ⁿ/(n!·(n + 1)!)·(log(x/2) - ψ(n + 1)/2 - ψ(n + 2)/2) needs nine terms.
     */
    public static double firstLessPole(double x, int sign) {
        double factor = Math.log(x / 2) + Gamma.GAMMA - 0.5;
        double term = x / 2;
        double sum = 0;
        for (int n = 1; n <= 9; n++) {
            sum += term * factor;
            term *= sign * x * x / (4 * n * (n + 1));
            factor -= 0.5 / n + 0.5 / (n + 1);
        }
        return sum;
    }

    /** K(m + 1, x)/K(m, x), which stays finite where K overflows. */
    public static double[] kRatios(int order, double x) {
        double[] k = scaledK(1, x);
        double[] ratios = new double[order + 1];
        ratios[0] = k[1] / k[0];
        for (int m = 1; m <= order; m++) {
            ratios[m] = 2 * m / x + 1 / ratios[m - 1];
        }
        return ratios;
    }

    /** Y and K grow with the order, so their recurrence is stable upward. */
    private static double[] upward(int order, double x, int sign, double zeroth, double first) {
        double[] f = new double[order + 1];
        double current = zeroth;
        double next = first;
        for (int m = 0; m <= order; m++) {
            f[m] = current;
            double after = Double.isInfinite(next) ? next : 2 * (m + 1) / x * next + sign * current;
            current = next;
            next = after;
        }
        return f;
    }

    /** Miller's downward recurrence, normalised by J0 + 2·ΣJ(2m) = 1 or I0 + 2·ΣI(m) = exp(x). */
    private static double[] miller(int order, double x, int sign, int start) {
        double[] f = new double[order + 1];
        double above = 0;
        double current = 1;
        double sum = 0;
        for (int m = start; m > 0; m--) {
            sum += sign > 0 || m % 2 == 0 ? 2 * current : 0;
            double below = 2 * m / x * current + sign * above;
            above = current;
            current = below;
            if (m - 1 <= order) {
                f[m - 1] = current;
            }
            if (Math.abs(current) > 0x1p300) {
                double shrink = Math.scalb(1.0, -Math.getExponent(current));
                above *= shrink;
                current *= shrink;
                sum *= shrink;
                for (int i = m - 1; i <= order; i++) {
                    f[i] *= shrink;
                }
            }
        }
        for (int m = 0; m <= order; m++) {
            f[m] /= sum + current;
        }
        return f;
    }
}

package org.chladni.special;

/**
 * J, Y and K of orders 0 and 1 in one pass, for the solver's inner loop. An instance is a scratch pad for one thread.
 *
 * <p>Power series below 2 (DLMF 10.8, 10.31), Taylor polynomials every quarter up to 32, and Hankel's expansions beyond
 * (DLMF 10.17, 10.40). All six values take about 40 ns; Commons Math takes 330 ns for J0 and J1 alone.
 */
public final class LowOrderBessel {
    static final double EULER = 0.5772156649015329;
    private static final int TERMS = 14;
    private static final double TABLE_START = 2;
    static final double TABLE_END = 32;
    private static final int PER_UNIT = 4;

    /** From here on, so many terms of Hankel's expansions reach 1e-16. */
    private static final double FAR = 64;

    private static final int FAR_TERMS = 10;

    /** For each power of x²/4: the coefficients of I0, 2·I1/x and of their harmonic-number companions. */
    private static final double[] SERIES = seriesCoefficients();

    /** For each interval and power: the coefficients of J0, Y0 and K0. */
    private static final double[][] TAYLOR = taylorTables();

    private static final double[] HANKEL0 = hankelCoefficients(0);
    private static final double[] HANKEL1 = hankelCoefficients(1);

    private final Phase phase = new Phase();

    public double j0;
    public double j1;
    public double y0;
    public double y1;
    public double k0;
    public double k1;

    /** Fills the six fields for a positive argument. */
    public void evaluate(double x) {
        evaluate(x, true, true);
    }

    /** Fills at least those of J and Y if the wave travels, and those of K if it decays. */
    public void evaluate(double x, boolean travels, boolean decays) {
        if (x < TABLE_START) {
            series(x);
        } else if (x < TABLE_END) {
            taylor(x);
        } else {
            if (travels) {
                asymptotic(x);
            }
            if (decays) {
                double decay = Math.exp(-x);
                k0 = decay * asymptoticScaledK(0, x);
                k1 = decay * asymptoticScaledK(1, x);
            }
        }
    }

    private void series(double x) {
        // Even and odd powers apart: their difference gives J and Y, their sum I and K.
        double q = 0.25 * x * x;
        double q2 = q * q;
        double ae = 0;
        double be = 0;
        double ce = 0;
        double de = 0;
        double ao = 0;
        double bo = 0;
        double co = 0;
        double dd = 0;
        for (int i = 4 * (TERMS - 2); i >= 0; i -= 8) {
            ae = ae * q2 + SERIES[i];
            be = be * q2 + SERIES[i + 1];
            ce = ce * q2 + SERIES[i + 2];
            de = de * q2 + SERIES[i + 3];
            ao = ao * q2 + SERIES[i + 4];
            bo = bo * q2 + SERIES[i + 5];
            co = co * q2 + SERIES[i + 6];
            dd = dd * q2 + SERIES[i + 7];
        }
        double half = 0.5 * x;
        double log = Math.log(half) + EULER;
        double inverse = 1 / x;
        j0 = ae - q * ao;
        j1 = half * (be - q * bo);
        y0 = 2 / Math.PI * (log * j0 - (ce - q * co));
        y1 = 2 / Math.PI * (log * j1 - inverse - half * (de - q * dd));
        k0 = ce + q * co - log * (ae + q * ao);
        k1 = inverse + half * (log * (be + q * bo) - (de + q * dd));
    }

    private void taylor(double x) {
        int interval = (int) ((x - TABLE_START) * PER_UNIT);
        double d = x - centre(interval);
        double[] c = TAYLOR[interval];
        double j = 0;
        double y = 0;
        double k = 0;
        double dj = 0;
        double dy = 0;
        double dk = 0;
        for (int i = 3 * (TERMS - 1); i >= 0; i -= 3) {
            dj = dj * d + j;
            dy = dy * d + y;
            dk = dk * d + k;
            j = j * d + c[i];
            y = y * d + c[i + 1];
            k = k * d + c[i + 2];
        }
        j0 = j;
        y0 = y;
        k0 = k;
        j1 = -dj;
        y1 = -dy;
        k1 = -dk;
    }

    private void asymptotic(double x) {
        double u = 1 / x;
        double v = -u * u;
        double p0 = 0;
        double q0 = 0;
        double p1 = 0;
        double q1 = 0;
        for (int i = (x < FAR ? HANKEL0.length : FAR_TERMS) - 2; i >= 0; i -= 2) {
            p0 = p0 * v + HANKEL0[i];
            q0 = q0 * v + HANKEL0[i + 1];
            p1 = p1 * v + HANKEL1[i];
            q1 = q1 * v + HANKEL1[i + 1];
        }
        q0 *= u;
        q1 *= u;
        phase.evaluate(x);
        double envelope = Math.sqrt(u * (1 / Math.PI));
        double c = envelope * (phase.cos + phase.sin);
        double s = envelope * (phase.sin - phase.cos);
        j0 = p0 * c - q0 * s;
        y0 = p0 * s + q0 * c;
        j1 = p1 * s + q1 * c;
        y1 = q1 * s - p1 * c;
    }

    /** exp(x)·K(x) of order 0 or 1, for x past the tables. */
    static double asymptoticScaledK(int order, double x) {
        double[] a = order == 0 ? HANKEL0 : HANKEL1;
        double u = 1 / x;
        return Math.sqrt(0.5 * Math.PI * u) * (horner(a, 0, u * u) + u * horner(a, 1, u * u));
    }

    private static double horner(double[] a, int parity, double v) {
        double sum = 0;
        for (int i = a.length - 2 + parity; i >= 0; i -= 2) {
            sum = sum * v + a[i];
        }
        return sum;
    }

    private static double centre(int interval) {
        return TABLE_START + (interval + 0.5) / PER_UNIT;
    }

    private static double[] seriesCoefficients() {
        double[] c = new double[4 * TERMS];
        double term = 1;
        double harmonic = 0;
        for (int k = 0; k < TERMS; k++) {
            c[4 * k] = term;
            c[4 * k + 1] = term / (k + 1);
            c[4 * k + 2] = term * harmonic;
            c[4 * k + 3] = term / (k + 1) * (harmonic + 0.5 / (k + 1));
            harmonic += 1.0 / (k + 1);
            term /= (k + 1.0) * (k + 1.0);
        }
        return c;
    }

    private static double[] hankelCoefficients(int order) {
        double[] a = new double[16];
        a[0] = 1;
        for (int k = 1; k < a.length; k++) {
            a[k] = a[k - 1] * (4.0 * order - (2.0 * k - 1) * (2.0 * k - 1)) / (8.0 * k);
        }
        return a;
    }

    private static double[][] taylorTables() {
        double[][] tables = new double[(int) ((TABLE_END - TABLE_START) * PER_UNIT)][3 * TERMS];
        for (int interval = 0; interval < tables.length; interval++) {
            double x = centre(interval);
            double[] c = tables[interval];
            startValues(x, c);
            // Bessel's equation x·f'' + f' ± x·f = 0 gives the higher coefficients.
            for (int i = 0; i + 6 < c.length; i++) {
                int n = i / 3 + 1;
                double lower = x * c[i] + (i < 3 ? 0 : c[i - 3]);
                c[i + 6] = -(n * n * c[i + 3] + (i % 3 == 2 ? -lower : lower)) / (x * n * (n + 1));
            }
        }
        return tables;
    }

    /** Values and slopes: Y by Neumann's series (DLMF 10.23.16), K by the trapezoid rule on DLMF 10.32.9. */
    private static void startValues(double x, double[] c) {
        double[] j = Bessel.j((int) x + 45, x);
        double log = Math.log(x / 2) + EULER;
        double y = log * j[0];
        double slope = j[0] / x - log * j[1];
        for (int k = 1; 2 * k + 1 < j.length; k++) {
            double weight = (k % 2 == 0 ? -1.0 : 1.0) / k;
            y += 2 * weight * j[2 * k];
            slope += weight * (j[2 * k - 1] - j[2 * k + 1]);
        }
        double step = Math.min(0.18, 0.6 / Math.sqrt(x));
        double k0 = 0.5;
        double k1 = 0.5;
        double term = 1;
        for (int i = 1; term > 1e-19; i++) {
            double rise = Math.expm1(i * step);
            double excess = rise * rise / (2 * (1 + rise)); // cosh t - 1
            term = Math.exp(-x * excess);
            k0 += term;
            k1 += term * (1 + excess);
        }
        c[0] = j[0];
        c[1] = 2 / Math.PI * y;
        c[2] = step * Math.exp(-x) * k0;
        c[3] = -j[1];
        c[4] = 2 / Math.PI * slope;
        c[5] = -step * Math.exp(-x) * k1;
    }
}

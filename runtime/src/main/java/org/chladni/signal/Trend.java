package org.chladni.signal;

import org.chladni.linalg.Kernels;

/**
 * The slow part of a record, by Whittaker's smoother on cubic B-splines (the P-splines of Eilers and Marx). The
 * coefficients c minimise Σ w·(x − Bc)² + λ·Σ (Δ⁴c)², so a sine of frequency f enters the trend with the share
 * 1/(1 + (f/cutOff)⁸), and a cubic enters it whole. The time is linear in the samples.
 */
public final class Trend {
    /** The fourth difference, Δ⁴. */
    private static final double[] DIFFERENCE = {1, -4, 6, -4, 1};

    /** Knots in a period of the cut-off. With 8 the splines alias at most 7⁻⁴ of any faster wave into the trend. */
    private static final int KNOTS = 8;

    private final int spacing;

    /** The four splines that are not zero between two knots, at each sample there. */
    private final double[][] splines;

    private final double[] weights;

    /** Cholesky's factor L of the banded matrix BᵀWB + λΔᵀΔ: entry [d][k] is L(k + d, k). */
    private final double[][] factor;

    /** For records of this many samples. The cut-off is in cycles a sample, and is kept within what they can show. */
    public Trend(int samples, double cutOff) {
        double period = Math.max(4, Math.min(1 / cutOff, 2 * samples));
        spacing = Math.max(1, (int) (period / KNOTS));
        splines = new double[][] {
            Kernels.of(spacing, j -> spline(1 + (double) j / spacing)),
            Kernels.of(spacing, j -> spline((double) j / spacing)),
            Kernels.of(spacing, j -> spline(1 - (double) j / spacing)),
            Kernels.of(spacing, j -> spline(2 - (double) j / spacing))
        };
        // A wave that an end of the record cuts off has no zero mean, so the weights fade over a period.
        double fade = Math.min(period, samples / 4.0);
        weights = Kernels.of(samples, i -> Samples.ramp(Math.min(i + 0.5, samples - i - 0.5) / fade));
        int knots = (samples - 1) / spacing + splines.length;
        factor = new double[DIFFERENCE.length][knots];
        for (int i = 0; i < samples; i++) {
            int k = i / spacing;
            int j = i % spacing;
            for (int a = 0; a < splines.length; a++) {
                for (int b = a; b < splines.length; b++) {
                    factor[b - a][k + a] += weights[i] * splines[a][j] * splines[b][j];
                }
            }
        }
        double lambda = spacing / Math.pow(2 * Math.sin(Math.PI * spacing / period), 8);
        for (int k = 0; k + DIFFERENCE.length <= knots; k++) {
            for (int a = 0; a < DIFFERENCE.length; a++) {
                for (int b = a; b < DIFFERENCE.length; b++) {
                    factor[b - a][k + a] += lambda * DIFFERENCE[a] * DIFFERENCE[b];
                }
            }
        }
        factorise(factor);
    }

    /** The cubic B-spline, at up to two knots from its middle. */
    private static double spline(double distance) {
        double far = 2 - distance;
        double near = Math.max(0, 1 - distance);
        return (far * far * far - 4 * near * near * near) / 6;
    }

    private static void factorise(double[][] band) {
        int size = band[0].length;
        for (int k = 0; k < size; k++) {
            double pivot = Math.sqrt(band[0][k]);
            for (double[] diagonal : band) {
                diagonal[k] /= pivot;
            }
            for (int a = 1; a < Math.min(band.length, size - k); a++) {
                for (int b = a; b < band.length; b++) {
                    band[b - a][k + a] -= band[a][k] * band[b][k];
                }
            }
        }
    }

    /** The samples from knot to knot, an eighth of the cut-off's period. */
    public int spacing() {
        return spacing;
    }

    /** The record less its trend. A constant gives exact zeros. */
    public double[] removedFrom(double[] record) {
        double[] rest = new double[record.length];
        double[] c = new double[factor[0].length];
        for (int i = 0, k = 0; i < rest.length; k++) {
            for (int j = 0; j < spacing && i < rest.length; j++, i++) {
                rest[i] = record[i] - record[0];
                double weighted = weights[i] * rest[i];
                for (int a = 0; a < 4; a++) {
                    c[k + a] += weighted * splines[a][j];
                }
            }
        }
        solve(c);
        for (int i = 0, k = 0; i < rest.length; k++) {
            for (int j = 0; j < spacing && i < rest.length; j++, i++) {
                for (int a = 0; a < 4; a++) {
                    rest[i] -= c[k + a] * splines[a][j];
                }
            }
        }
        return rest;
    }

    private void solve(double[] c) {
        for (int k = 0; k < c.length; k++) {
            c[k] /= factor[0][k];
            for (int d = 1; d < Math.min(factor.length, c.length - k); d++) {
                c[k + d] -= factor[d][k] * c[k];
            }
        }
        for (int k = c.length - 1; k >= 0; k--) {
            for (int d = 1; d < Math.min(factor.length, c.length - k); d++) {
                c[k] -= factor[d][k] * c[k + d];
            }
            c[k] /= factor[0][k];
        }
    }
}

package org.chladni.linalg;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.chladni.support.Cancelled;

/** The largest singular value, by Lanczos iteration on A*A: a few dozen matrix-vector products in place of an SVD. */
public final class SpectralNorm {
    private SpectralNorm() {}

    public static double of(double[][] real) {
        return of(real, null);
    }

    /** The norm of re + i·im, where im may be null. */
    static double of(double[][] re, double[][] im) {
        int n = re.length == 0 ? 0 : re[0].length;
        double largest = 0;
        for (int i = 0; i < re.length; i++) {
            for (int j = 0; j < n; j++) {
                double size = Math.abs(re[i][j]) + (im == null ? 0 : Math.abs(im[i][j]));
                largest = size <= largest ? largest : size + 0 * largest;
            }
        }
        if (largest == 0 || !Double.isFinite(largest)) {
            return largest;
        }
        SplittableRandom random = new SplittableRandom(1);
        double[][] v = new double[im == null ? 1 : 2][];
        Arrays.setAll(v, part -> Rows.of(n, j -> random.nextDouble() - 0.5));
        normalise(v);
        double[][] previous = new double[v.length][n];
        int steps = Math.min(400, 2 * n + 8);
        double[] diagonal = new double[steps];
        double[] beside = new double[steps + 1];
        double estimate = 0;
        for (int k = 0; k < steps; k++) {
            double[][] w = gram(re, im, v, 1 / largest);
            for (int part = 0; part < v.length; part++) {
                diagonal[k] += Rows.dot(v[part], w[part]);
            }
            for (int part = 0; part < v.length; part++) {
                Rows.add(w[part], -diagonal[k], v[part], 0, n);
                Rows.add(w[part], -beside[k], previous[part], 0, n);
            }
            beside[k + 1] = normalise(w);
            previous = v;
            v = w;
            boolean exhausted = beside[k + 1] <= 1e-13 * diagonal[0] || k == steps - 1;
            if (exhausted || k % 4 == 3) {
                double before = estimate;
                estimate = largestEigenvalue(diagonal, beside, k + 1);
                if (exhausted || estimate - before <= 1e-11 * estimate) {
                    break;
                }
            }
        }
        return largest * Math.sqrt(estimate);
    }

    /** (sA)*(sA)·v, in one pass over the rows. */
    private static double[][] gram(double[][] re, double[][] im, double[][] v, double s) {
        Cancelled.check();
        int n = v[0].length;
        double[][] w = new double[v.length][n];
        for (int i = 0; i < re.length; i++) {
            if (im == null) {
                Rows.add(w[0], s * Rows.dot(re[i], v[0]) * s, re[i], 0, n);
            } else {
                addComplexRow(re[i], im[i], v, w, s);
            }
        }
        return w;
    }

    private static void addComplexRow(double[] re, double[] im, double[][] v, double[][] w, double s) {
        double x = s * (Rows.dot(re, v[0]) - Rows.dot(im, v[1])) * s;
        double y = s * (Rows.dot(re, v[1]) + Rows.dot(im, v[0])) * s;
        Rows.add(w[0], x, re, 0, re.length);
        Rows.add(w[0], y, im, 0, re.length);
        Rows.add(w[1], y, re, 0, re.length);
        Rows.add(w[1], -x, im, 0, re.length);
    }

    private static double normalise(double[][] v) {
        double sum = 0;
        for (double[] part : v) {
            sum += Rows.dot(part, part);
        }
        double length = Math.sqrt(sum);
        for (double[] part : v) {
            Rows.scale(part, length == 0 ? 0 : 1 / length);
        }
        return length;
    }

    /** Newton's method on the characteristic polynomial, which falls monotonically from above the largest root. */
    private static double largestEigenvalue(double[] diagonal, double[] beside, int size) {
        double x = 0;
        for (int i = 0; i < size; i++) {
            x = Math.max(x, diagonal[i] + beside[i] + beside[i + 1]);
        }
        for (int iteration = 0; iteration < 2000; iteration++) {
            double pivot = 1;
            double slope = 0;
            double logSlope = 0;
            for (int i = 0; i < size; i++) {
                double coupling = beside[i] * beside[i] / pivot;
                slope = 1 + coupling * slope / pivot;
                pivot = x - diagonal[i] - coupling;
                if (pivot <= 0) {
                    return x;
                }
                logSlope += slope / pivot;
            }
            x -= 1 / logSlope;
            if (1 / logSlope < 1e-15 * x) {
                break;
            }
        }
        return x;
    }
}

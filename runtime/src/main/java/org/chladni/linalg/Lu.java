package org.chladni.linalg;

import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.chladni.support.Parallel;
import org.chladni.support.Progress;

/** Gaussian elimination with row exchanges, a panel at a time so that nearly all the work is matrix products on all cores. */
public final class Lu {
    private static final int PANEL = 32;

    /** U, and below its diagonal minus L. */
    private final double[][] re;

    private final double[][] im;
    /** The row of the matrix that each row of the factors came from. */
    private final int[] order;

    /** Factorises I + A. It takes over the square matrix A, which the caller must not use afterwards. */
    public static Lu ofIdentityPlus(ComplexMatrix a) {
        for (int i = 0; i < a.rows(); i++) {
            a.re[i][i] += 1;
        }
        return new Lu(a);
    }

    private Lu(ComplexMatrix a) {
        re = a.re.clone();
        im = a.im.clone();
        int n = re.length;
        order = IntStream.range(0, n).toArray();
        for (int first = 0; first < n; first += PANEL) {
            Progress.report("Factorising", 1 - Math.pow(1 - (double) first / n, 3));
            int end = Math.min(n, first + PANEL);
            for (int k = first; k < end; k++) {
                eliminate(k, end);
            }
            sweepDown(re, im, first, end, end);
        }
    }

    /** Clears column k below the diagonal, in the columns up to the end of its panel. */
    private void eliminate(int k, int end) {
        int pivot = k;
        for (int i = k; i < re.length; i++) {
            pivot = Math.abs(re[i][k]) + Math.abs(im[i][k]) > Math.abs(re[pivot][k]) + Math.abs(im[pivot][k])
                    ? i
                    : pivot;
        }
        Collections.swap(Arrays.asList(re), k, pivot);
        Collections.swap(Arrays.asList(im), k, pivot);
        int moved = order[k];
        order[k] = order[pivot];
        order[pivot] = moved;
        double[] x = re[k];
        double[] y = im[k];
        double square = x[k] * x[k] + y[k] * y[k];
        for (int i = k + 1; i < re.length; i++) {
            double[] u = re[i];
            double[] v = im[i];
            double a = -(u[k] * x[k] + v[k] * y[k]) / square;
            double b = -(v[k] * x[k] - u[k] * y[k]) / square;
            u[k] = a;
            v[k] = b;
            for (int j = k + 1; j < end; j++) {
                u[j] += a * x[j] - b * y[j];
                v[j] += a * y[j] + b * x[j];
            }
        }
    }

    /** Applies one panel of L⁻¹ to the columns of X from {@code from} on. */
    private void sweepDown(double[][] xRe, double[][] xIm, int first, int end, int from) {
        for (int i = first + 1; i < end; i++) {
            add(xRe, xIm, i, i + 1, first, i, from);
        }
        addInBands(xRe, xIm, end, re.length, first, end, from);
    }

    private void addInBands(double[][] xRe, double[][] xIm, int top, int bottom, int first, int end, int from) {
        int band = 8;
        Parallel.forEach(
                (bottom - top + band - 1) / band,
                8.0 * band * (end - first) * (xRe[0].length - from),
                b -> add(xRe, xIm, top + b * band, Math.min(bottom, top + (b + 1) * band), first, end, from));
    }

    /** Adds to the rows of X from top to bottom - 1 those from first to end - 1, weighted by that block of the factors. */
    private void add(double[][] xRe, double[][] xIm, int top, int bottom, int first, int end, int from) {
        int height = bottom - top;
        int count = end - first;
        double[][] weights = new double[2 * height][2 * count];
        for (int i = 0; i < height; i++) {
            for (int k = 0; k < count; k++) {
                weights[i][k] = re[top + i][first + k];
                weights[i][count + k] = -im[top + i][first + k];
                weights[height + i][k] = im[top + i][first + k];
                weights[height + i][count + k] = re[top + i][first + k];
            }
        }
        Kernels.combineEach(rows(xRe, xIm, top, bottom), weights, rows(xRe, xIm, first, end), from, xRe[0].length);
    }

    private static double[][] rows(double[][] xRe, double[][] xIm, int from, int to) {
        return Kernels.stack(Arrays.copyOfRange(xRe, from, to), Arrays.copyOfRange(xIm, from, to));
    }

    /** A⁻¹·B. */
    public ComplexMatrix solve(ComplexMatrix b) {
        int n = re.length;
        double[][] xRe = new double[n][];
        double[][] xIm = new double[n][];
        Arrays.setAll(xRe, i -> b.re[order[i]].clone());
        Arrays.setAll(xIm, i -> b.im[order[i]].clone());
        for (int first = 0; first < n; first += PANEL) {
            sweepDown(xRe, xIm, first, Math.min(n, first + PANEL), 0);
        }
        // This solves for minus X, so that the rows that are known can be added.
        for (int end = n; end > 0; end -= PANEL) {
            int first = Math.max(0, end - PANEL);
            for (int i = end - 1; i >= first; i--) {
                add(xRe, xIm, i, i + 1, i + 1, end, 0);
                double square = re[i][i] * re[i][i] + im[i][i] * im[i][i];
                for (int j = 0; j < xRe[i].length; j++) {
                    double x = xRe[i][j];
                    xRe[i][j] = -(x * re[i][i] + xIm[i][j] * im[i][i]) / square;
                    xIm[i][j] = -(xIm[i][j] * re[i][i] - x * im[i][i]) / square;
                }
            }
            addInBands(xRe, xIm, 0, first, first, end, 0);
        }
        return ComplexMatrix.wrap(xRe, xIm).times(-1);
    }
}

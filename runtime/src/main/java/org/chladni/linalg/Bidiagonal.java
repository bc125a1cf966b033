package org.chladni.linalg;

import org.chladni.support.Parallel;
import org.chladni.support.Progress;

/**
 * Golub and Kahan's reduction A = H·B·G* to a real bidiagonal B, by reflectors from the left and the right in turn. Each step
 * reads the matrix once (Howell and others, ACM TOMS 34, 2008): a column gets the last step's two reflections, and while it
 * is in the cache gives its products with the next two.
 */
final class Bidiagonal {
    /** The columns of one task. Their number fixes the order of the sums, so it must not depend on the threads. */
    private static final int COLUMNS_PER_TASK = 32;

    final Reflector[] left;
    final Reflector[] right;

    /** The columns of A. */
    private final double[][] re;

    private final double[][] im;

    /** What is still to be added to column j: Σ weights[j][i]·pending[i], where those hold the parts of v and y. */
    private double[][] pending;

    private final double[][] weightsRe;
    private final double[][] weightsIm;

    /** Works on the columns of A, which are the rows of the argument and are overwritten. A must not be wide. */
    Bidiagonal(ComplexMatrix columns) {
        re = columns.re;
        im = columns.im;
        int n = re.length;
        left = new Reflector[n];
        right = new Reflector[n - 1];
        pending = Kernels.zeros(4, re[0].length);
        weightsRe = Kernels.zeros(n, 4);
        weightsIm = Kernels.zeros(n, 4);
        for (int k = 0; k < n; k++) {
            Progress.report("Finding singular values", 1 - Math.pow(1 - (double) k / n, 3));
            update(k, k);
            left[k] = new Reflector(re[k], im[k], k);
            if (k + 1 < n) {
                step(k);
            }
        }
    }

    private void update(int j, int from) {
        Kernels.combine(re[j], weightsRe[j], pending, 0, 4, from, re[j].length);
        Kernels.combine(im[j], weightsIm[j], pending, 0, 4, from, im[j].length);
    }

    /** Finds the right reflector I - τ·g·g*. With the left one, it takes w_j·v + τ·conj(g_j)·y from column j. */
    private void step(int k) {
        int n = re.length;
        int m = re[0].length;
        int next = k + 1;
        double[][] row = Kernels.zeros(2, n);
        double[][][] sums = new double[(n - next + COLUMNS_PER_TASK - 1) / COLUMNS_PER_TASK][][];
        Parallel.forEach(sums.length, 40.0 * COLUMNS_PER_TASK * (m - k), task -> {
            int first = next + task * COLUMNS_PER_TASK;
            sums[task] = read(k, first, Math.min(n, first + COLUMNS_PER_TASK), row);
        });
        Reflector g = new Reflector(row[0], row[1], next);
        right[k] = g;
        // y = (A - v·wᵀ)·g, where g is 1 and then a multiple of the row.
        double[] yRe = re[next].clone();
        double[] yIm = im[next].clone();
        for (double[][] sum : sums) {
            Kernels.add(yRe, yIm, g.scaleRe, g.scaleIm, sum[0], sum[1], next);
        }
        double lessRe = 0;
        double lessIm = 0;
        for (int j = next; j < n; j++) {
            lessRe += weightsRe[j][0] * g.re[j] - weightsIm[j][0] * g.im[j];
            lessIm += weightsRe[j][0] * g.im[j] + weightsIm[j][0] * g.re[j];
            weigh(j, 2, -g.tauRe * g.re[j] - g.tauIm * g.im[j], g.tauRe * g.im[j] - g.tauIm * g.re[j]);
        }
        Kernels.add(yRe, yIm, lessRe, lessIm, left[k].re, left[k].im, next);
        pending = new double[][] {left[k].re, left[k].im, yRe, yIm};
    }

    /** Updates some columns, writes the conjugates x of their entries in row k of H*·A, and returns the parts of Σ x_j·A_j but for the first j. */
    private double[][] read(int k, int first, int end, double[][] row) {
        Reflector h = left[k];
        double[][] sum = Kernels.zeros(2, re[0].length);
        double[] product = new double[2];
        for (int j = first; j < end; j++) {
            update(j, k);
            h.dot(re[j], im[j], k, product);
            double wRe = h.tauRe * product[0] + h.tauIm * product[1];
            double wIm = h.tauRe * product[1] - h.tauIm * product[0];
            weigh(j, 0, -wRe, -wIm);
            row[0][j] = re[j][k] - wRe;
            row[1][j] = wIm - im[j][k];
            if (j > k + 1) {
                Kernels.add(sum[0], sum[1], row[0][j], row[1][j], re[j], im[j], k + 1);
            }
        }
        return sum;
    }

    /** Column j is to get a + ib times the vector whose real part has this place among the pending ones. */
    private void weigh(int j, int place, double a, double b) {
        weightsRe[j][place] = a;
        weightsRe[j][place + 1] = -b;
        weightsIm[j][place] = b;
        weightsIm[j][place + 1] = a;
    }
}

package org.chladni.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.chladni.support.Cancelled;
import org.chladni.support.ChladniException;
import org.chladni.support.Progress;
import org.ejml.dense.row.decompose.hessenberg.HessenbergSimilarDecomposition_ZDRM;

/**
 * Eigenvalues and unit eigenvectors of a complex matrix, largest modulus first: EJML's Hessenberg form, shifted QR
 * steps to the Schur form, then back-substitution. EJML has no complex eigen-solver. Its real one on the equivalent
 * matrix of twice the size takes 450 ms for 160 × 160, against 65 ms here, and mixes each value with its conjugate.
 */
public final class Eigen {
    /** An eigenvalue usually takes two or three QR steps; this many mean that it does not converge. */
    private static final int MOST_STEPS = 300;

    private static final double EPSILON = 0x1p-52;

    private final List<Complex> values;
    private final ComplexMatrix vectors;

    private Eigen(List<Complex> values, ComplexMatrix vectors) {
        this.values = values;
        this.vectors = vectors;
    }

    public static Eigen of(ComplexMatrix a) {
        int n = a.rows();
        double scale = a.maxAbs();
        if (n != a.columns() || !Double.isFinite(scale)) {
            throw new ChladniException(
                    "Eigenvalues need a square matrix of finite entries; this one is " + a.size() + ".");
        }
        var hessenberg = new HessenbergSimilarDecomposition_ZDRM(n);
        if (!hessenberg.decompose(a.times(scale == 0 ? 1 : 1 / scale).toEjml())) {
            throw new ChladniException("The " + a.size() + " matrix could not be brought to Hessenberg form.");
        }
        ComplexMatrix t = ComplexMatrix.of(hessenberg.getH(null));
        ComplexMatrix basis = ComplexMatrix.of(hessenberg.getQ(null)).adjoint();
        schur(t, basis);
        Integer[] order = new Integer[n];
        Arrays.setAll(order, i -> i);
        Arrays.sort(order, (i, j) -> Double.compare(t.absSquared(j, j), t.absSquared(i, i)));
        double[][] re = new double[n][n];
        double[][] im = new double[n][n];
        List<Complex> values = new ArrayList<>();
        double negligible = 8 * EPSILON * t.frobeniusNorm() + Double.MIN_NORMAL;
        for (int j = 0; j < n; j++) {
            values.add(t.get(order[j], order[j]).multiply(scale));
            triangularVector(t, order[j], negligible, re[j], im[j]);
        }
        return new Eigen(
                List.copyOf(values),
                basis.adjoint().times(ComplexMatrix.wrap(re, im).transpose()));
    }

    public List<Complex> values() {
        return values;
    }

    /** One eigenvector a column. */
    public ComplexMatrix vectors() {
        return vectors;
    }

    /** Overwrites the Hessenberg matrix t with its Schur form, and rotates the rows of basis along with it. */
    private static void schur(ComplexMatrix t, ComplexMatrix basis) {
        double floor = 0.01 * EPSILON;
        int steps = 0;
        int high = t.rows() - 1;
        while (high > 0) {
            Progress.report("Finding eigenvalues", 1 - (double) high / t.rows());
            int low = high;
            while (low > 0 && abs(t, low, low - 1) > floor + EPSILON * (abs(t, low, low) + abs(t, low - 1, low - 1))) {
                low--;
            }
            if (low > 0) {
                t.re[low][low - 1] = 0;
                t.im[low][low - 1] = 0;
            }
            if (low == high) {
                high--;
                steps = 0;
            } else if (++steps > MOST_STEPS) {
                throw new ChladniException(
                        "The eigenvalues of a " + t.size() + " matrix did not converge. Use spectrum svd.");
            } else {
                // An odd shift now and then breaks the cycles that Wilkinson's shift can fall into.
                Complex shift =
                        steps % 10 == 0 ? t.get(high, high).add(0.75 * abs(t, high, high - 1)) : wilkinson(t, high);
                sweep(t, basis, low, high, shift);
            }
        }
    }

    private static Complex wilkinson(ComplexMatrix t, int k) {
        Complex half = t.get(k - 1, k - 1).subtract(t.get(k, k)).multiply(0.5);
        Complex product = t.get(k - 1, k).multiply(t.get(k, k - 1));
        Complex root = half.multiply(half).add(product).sqrt();
        Complex larger = half.add(root).abs() > half.subtract(root).abs() ? half.add(root) : half.subtract(root);
        return larger.abs() == 0 ? t.get(k, k) : t.get(k, k).subtract(product.divide(larger));
    }

    /** Chases the bulge down with rotations G = [conj(c) conj(s); -s c]. */
    private static void sweep(ComplexMatrix t, ComplexMatrix basis, int low, int high, Complex shift) {
        for (int k = low; k < high; k++) {
            Complex x = k == low ? t.get(k, k).subtract(shift) : t.get(k, k - 1);
            Complex y = t.get(k + 1, k == low ? k : k - 1);
            double length = Math.hypot(x.abs(), y.abs());
            if (length == 0) {
                continue;
            }
            double cr = x.getReal() / length;
            double ci = x.getImaginary() / length;
            double sr = y.getReal() / length;
            double si = y.getImaginary() / length;
            rotateRows(t, k, Math.max(low, k - 1), cr, ci, sr, si);
            rotateRows(basis, k, 0, cr, ci, sr, si);
            if (k > low) {
                t.re[k + 1][k - 1] = 0;
                t.im[k + 1][k - 1] = 0;
            }
            for (int i = 0; i <= Math.min(high, k + 2); i++) {
                double[] re = t.re[i];
                double[] im = t.im[i];
                double ar = re[k];
                double ai = im[k];
                double br = re[k + 1];
                double bi = im[k + 1];
                re[k] = ar * cr - ai * ci + br * sr - bi * si;
                im[k] = ar * ci + ai * cr + br * si + bi * sr;
                re[k + 1] = br * cr + bi * ci - ar * sr - ai * si;
                im[k + 1] = bi * cr - br * ci + ar * si - ai * sr;
            }
        }
    }

    private static void rotateRows(ComplexMatrix m, int k, int from, double cr, double ci, double sr, double si) {
        for (int j = from; j < m.columns(); j++) {
            double ar = m.re[k][j];
            double ai = m.im[k][j];
            double br = m.re[k + 1][j];
            double bi = m.im[k + 1][j];
            m.re[k][j] = cr * ar + ci * ai + sr * br + si * bi;
            m.im[k][j] = cr * ai - ci * ar + sr * bi - si * br;
            m.re[k + 1][j] = cr * br - ci * bi - sr * ar + si * ai;
            m.im[k + 1][j] = cr * bi + ci * br - sr * ai - si * ar;
        }
    }

    /** The unit eigenvector of the triangular t for its k-th diagonal entry. */
    private static void triangularVector(ComplexMatrix t, int k, double negligible, double[] re, double[] im) {
        Cancelled.check();
        re[k] = 1;
        for (int i = k - 1; i >= 0; i--) {
            Complex sum = new Complex(
                    Kernels.dot(t.re[i], re, i + 1, k + 1) - Kernels.dot(t.im[i], im, i + 1, k + 1),
                    Kernels.dot(t.re[i], im, i + 1, k + 1) + Kernels.dot(t.im[i], re, i + 1, k + 1));
            // Rounding error over rounding error would tilt the vectors of a repeated eigenvalue together.
            if (sum.abs() > negligible) {
                Complex gap = t.get(k, k).subtract(t.get(i, i));
                Complex x = sum.divide(gap.abs() > negligible ? gap : new Complex(negligible));
                re[i] = x.getReal();
                im[i] = x.getImaginary();
                if (x.abs() > 1) {
                    Kernels.scale(re, 1 / x.abs());
                    Kernels.scale(im, 1 / x.abs());
                }
            }
        }
        double factor = 1 / Math.sqrt(Kernels.dot(re, re) + Kernels.dot(im, im));
        Kernels.scale(re, factor);
        Kernels.scale(im, factor);
    }

    private static double abs(ComplexMatrix t, int i, int j) {
        return Math.abs(t.re[i][j]) + Math.abs(t.im[i][j]);
    }
}

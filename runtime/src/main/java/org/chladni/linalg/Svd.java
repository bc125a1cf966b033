package org.chladni.linalg;

import java.util.Arrays;
import java.util.Objects;
import org.chladni.support.Cancelled;
import org.chladni.support.ChladniException;
import org.chladni.support.Parallel;
import org.chladni.support.Progress;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.svd.implicitqr.SvdImplicitQrAlgorithm_DDRM;

/**
 * The thin singular value decomposition A = U·diag(σ)·V*. Householder reflectors bring A to a real bidiagonal matrix,
 * which EJML's implicit QR iteration diagonalises. EJML has no complex SVD, and its real one on the equivalent
 * matrix of twice the size takes 57 ms for 160 × 160, against 12 ms here.
 */
public final class Svd {
    private final double[] values;
    private final ComplexMatrix u;
    private final ComplexMatrix v;

    private Svd(double[] values, ComplexMatrix u, ComplexMatrix v) {
        this.values = values;
        this.u = u;
        this.v = v;
    }

    public static Svd of(ComplexMatrix a) {
        return decompose(a, true, true);
    }

    /** The decomposition without V. */
    public static Svd left(ComplexMatrix a) {
        return decompose(a, true, false);
    }

    public static double[] valuesOf(ComplexMatrix a) {
        return decompose(a, false, false).values;
    }

    /** The singular values, largest first. */
    public double[] values() {
        return values.clone();
    }

    public ComplexMatrix u() {
        return u;
    }

    public ComplexMatrix v() {
        return Objects.requireNonNull(v, "V was not asked for");
    }

    private static Svd decompose(ComplexMatrix a, boolean wantU, boolean wantV) {
        if (a.rows() < a.columns()) {
            Svd flipped = decompose(a.adjoint(), wantV, wantU);
            return new Svd(flipped.values, flipped.v, flipped.u);
        }
        double scale = a.maxAbs();
        if (!Double.isFinite(scale)) {
            throw new ChladniException("The matrix holds NaN or infinite entries, so it has no singular values.");
        }
        int n = a.columns();
        Reflector[] left = new Reflector[n];
        Reflector[] right = new Reflector[n - 1];
        bidiagonalise(a.transpose().times(scale == 0 ? 1 : 1 / scale), left, right);
        SvdImplicitQrAlgorithm_DDRM qr = diagonalise(left, right, wantU, wantV);
        double[] signed = qr.getSingularValues();
        Integer[] order = new Integer[n];
        Arrays.setAll(order, i -> i);
        Arrays.sort(order, (i, j) -> Double.compare(Math.abs(signed[j]), Math.abs(signed[i])));
        return new Svd(
                Kernels.of(n, i -> scale * Math.abs(signed[order[i]])),
                wantU ? vectors(qr.getUt(), order, signed, left, a.rows()) : null,
                wantV ? vectors(qr.getVt(), order, null, right, n) : null);
    }

    /** Works on the columns of A, which are the rows of the argument and are overwritten. */
    private static void bidiagonalise(ComplexMatrix columns, Reflector[] left, Reflector[] right) {
        double[][] re = columns.re;
        double[][] im = columns.im;
        int n = re.length;
        int m = re[0].length;
        for (int k = 0; k < n; k++) {
            Progress.report("Finding singular values", 1 - Math.pow(1 - (double) k / n, 3));
            int next = k + 1;
            Reflector h = new Reflector(re[k], im[k], k);
            left[k] = h;
            Parallel.forEach(n - next, 30.0 * (m - k), j -> h.apply(re[next + j], im[next + j], true));
            if (next == n) {
                break;
            }
            double[] rowRe = new double[n];
            double[] rowIm = new double[n];
            for (int j = next; j < n; j++) {
                rowRe[j] = re[j][k];
                rowIm[j] = -im[j][k];
            }
            right[k] = new Reflector(rowRe, rowIm, next);
            reflectRows(re, im, right[k]);
        }
    }

    /** A becomes A·G = A - τ·(A·g)·g*, below the row that G was made from. */
    private static void reflectRows(double[][] re, double[][] im, Reflector g) {
        int n = re.length;
        int m = re[0].length;
        int from = g.start;
        double[] yRe = new double[m];
        double[] yIm = new double[m];
        Kernels.combine(yRe, g.im, im, from, n, from, m);
        Kernels.scale(yRe, -1);
        Kernels.combine(yRe, g.re, re, from, n, from, m);
        Kernels.combine(yIm, g.re, im, from, n, from, m);
        Kernels.combine(yIm, g.im, re, from, n, from, m);
        Parallel.forEach(n - from, 12.0 * (m - from), offset -> {
            int j = from + offset;
            double c = g.tauRe * g.re[j] + g.tauIm * g.im[j];
            double d = g.tauIm * g.re[j] - g.tauRe * g.im[j];
            Kernels.add(re[j], -c, yRe, from, m);
            Kernels.add(re[j], d, yIm, from, m);
            Kernels.add(im[j], -c, yIm, from, m);
            Kernels.add(im[j], -d, yRe, from, m);
        });
    }

    private static SvdImplicitQrAlgorithm_DDRM diagonalise(
            Reflector[] left, Reflector[] right, boolean wantU, boolean wantV) {
        int n = left.length;
        SvdImplicitQrAlgorithm_DDRM qr = new SvdImplicitQrAlgorithm_DDRM() {
            @Override
            public void incrementSteps() {
                Cancelled.check();
                super.incrementSteps();
            }
        };
        qr.setMatrix(n, n, Kernels.of(n, i -> left[i].beta), Kernels.of(n - 1, i -> right[i].beta));
        qr.setUt(wantU ? CommonOps_DDRM.identity(n) : null);
        qr.setVt(wantV ? CommonOps_DDRM.identity(n) : null);
        if (!qr.process()) {
            throw new ChladniException("The singular values of a matrix with " + n + " columns did not converge.");
        }
        return qr;
    }

    /** Carries the bidiagonal matrix's vectors, the rows of real, back through the reflectors. */
    private static ComplexMatrix vectors(
            DMatrixRMaj real, Integer[] order, double[] signs, Reflector[] reflectors, int length) {
        int n = order.length;
        double[][] re = new double[n][length];
        double[][] im = new double[n][length];
        Parallel.forEach(n, 10.0 * n * length, j -> {
            System.arraycopy(real.data, order[j] * n, re[j], 0, n);
            if (signs != null && signs[order[j]] < 0) {
                Kernels.scale(re[j], -1);
            }
            for (int k = reflectors.length - 1; k >= 0; k--) {
                reflectors[k].apply(re[j], im[j], false);
            }
        });
        return ComplexMatrix.wrap(re, im).transpose();
    }
}

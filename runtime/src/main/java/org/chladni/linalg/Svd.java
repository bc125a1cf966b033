package org.chladni.linalg;

import java.util.Arrays;
import java.util.Objects;
import org.chladni.support.Cancelled;
import org.chladni.support.ChladniException;
import org.chladni.support.Parallel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.svd.implicitqr.SvdImplicitQrAlgorithm_DDRM;

/**
 * The thin singular value decomposition A = U·diag(σ)·V*. Householder reflectors bring A to a real bidiagonal matrix,
 * which EJML's implicit QR iteration diagonalises. EJML has no complex SVD, and its real one on the equivalent
 * matrix of twice the size takes over five times as long.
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
        double scale = a.normaliser();
        if (Double.isNaN(scale)) {
            throw new ChladniException("The matrix holds NaN or infinite entries, so it has no singular values.");
        }
        int n = a.columns();
        Bidiagonal reduced = new Bidiagonal(a.transpose().times(scale));
        Rotations left = wantU ? new Rotations(n) : null;
        Rotations right = wantV ? new Rotations(n) : null;
        double[] signed = diagonalise(reduced, left, right);
        Integer[] order = new Integer[n];
        Arrays.setAll(order, i -> i);
        Arrays.sort(order, (i, j) -> Double.compare(Math.abs(signed[j]), Math.abs(signed[i])));
        return new Svd(
                Kernels.of(n, i -> Math.abs(signed[order[i]]) / scale),
                wantU ? vectors(left.rows(), order, signed, reduced.left, a.rows()) : null,
                wantV ? vectors(right.rows(), order, null, reduced.right, n) : null);
    }

    /** The singular values, with signs. The rotations from either side, which may be null, are collected. */
    private static double[] diagonalise(Bidiagonal reduced, Rotations left, Rotations right) {
        int n = reduced.left.length;
        SvdImplicitQrAlgorithm_DDRM qr = new SvdImplicitQrAlgorithm_DDRM() {
            @Override
            public void incrementSteps() {
                Cancelled.check();
                super.incrementSteps();
            }

            @Override
            protected void updateRotator(DMatrixRMaj side, int first, int second, double cos, double sin) {
                (side.equals(Ut) ? left : right).add(first, second, cos, sin);
            }
        };
        qr.setMatrix(n, n, Kernels.of(n, i -> reduced.left[i].beta), Kernels.of(n - 1, i -> reduced.right[i].beta));
        // These only name the sides.
        qr.setUt(left == null ? null : new DMatrixRMaj(1, 1));
        qr.setVt(right == null ? null : new DMatrixRMaj(1, 1));
        if (!qr.process()) {
            throw new ChladniException("The singular values of a matrix with " + n + " columns did not converge.");
        }
        return qr.getSingularValues();
    }

    /** Carries the bidiagonal matrix's vectors, the rows of real, back through the reflectors. */
    private static ComplexMatrix vectors(
            double[][] real, Integer[] order, double[] signs, Reflector[] reflectors, int length) {
        int n = order.length;
        double[][] sorted = new double[n][];
        for (int j = 0; j < n; j++) {
            sorted[j] = Kernels.times(real[order[j]], signs != null && signs[order[j]] < 0 ? -1 : 1);
        }
        double[][] re = Kernels.stack(Kernels.transpose(sorted), new double[length - n][n]);
        double[][] im = new double[length][n];
        int size = Panel.size(n, false);
        for (int end = reflectors.length; end > 0; end -= size) {
            Panel.of(Arrays.copyOfRange(reflectors, Math.max(0, end - size), end))
                    .apply(re, im);
        }
        return ComplexMatrix.wrap(re, im);
    }

    /** The product of plane rotations of rows. They are kept for a while, so that strips of columns can get them on all cores. */
    private static final class Rotations {
        private static final int MOST_KEPT = 1 << 14;

        /** The columns of a strip: enough for vector instructions to pay, and few enough for the cache. */
        private static final int STRIP = 200;

        /** By strip, row and column. */
        private final double[][][] strips;

        private final int[] firsts;
        private final int[] seconds;
        private final double[] cosines;
        private final double[] sines;
        private int kept;

        /** Begins with the identity. */
        Rotations(int size) {
            int count = (size + STRIP - 1) / STRIP;
            strips = new double[count][][];
            for (int s = 0; s < count; s++) {
                int start = s * size / count;
                strips[s] = new double[size][(s + 1) * size / count - start];
                for (int j = 0; j < strips[s][0].length; j++) {
                    strips[s][start + j][j] = 1;
                }
            }
            firsts = new int[Math.min(MOST_KEPT, size * size)];
            seconds = new int[firsts.length];
            cosines = new double[firsts.length];
            sines = new double[firsts.length];
        }

        /** The rows x and y become cos·x + sin·y and cos·y - sin·x. */
        void add(int first, int second, double cos, double sin) {
            firsts[kept] = first;
            seconds[kept] = second;
            cosines[kept] = cos;
            sines[kept] = sin;
            if (++kept == firsts.length) {
                apply();
            }
        }

        private void apply() {
            Parallel.forEach(strips.length, 6.0 * STRIP * kept, s -> {
                for (int r = 0; r < kept; r++) {
                    Kernels.turn(strips[s][firsts[r]], strips[s][seconds[r]], cosines[r], -sines[r], 0);
                }
            });
            kept = 0;
        }

        double[][] rows() {
            apply();
            double[][] rows = strips[0].clone();
            for (int s = 1; s < strips.length; s++) {
                for (int i = 0; i < rows.length; i++) {
                    rows[i] = Kernels.join(rows[i], strips[s][i]);
                }
            }
            return rows;
        }
    }
}

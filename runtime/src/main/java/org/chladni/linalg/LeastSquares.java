package org.chladni.linalg;

import java.util.Arrays;
import org.chladni.support.Cancelled;
import org.chladni.support.ChladniException;
import org.chladni.support.Parallel;

/**
 * Least-squares solutions by Householder QR, for all right-hand sides together. On one core that takes under a third
 * of the time of EJML's complex QR, and a sixth if half the columns are real.
 */
public final class LeastSquares {
    private LeastSquares() {}

    /** The X that minimises |A·X - B|, for an A of full column rank. */
    public static ComplexMatrix solve(ComplexMatrix a, ComplexMatrix b) {
        requireTall(a.rows(), a.columns(), b);
        ComplexMatrix both = a.beside(b);
        return solveAugmented(both.re, both.im, a.columns());
    }

    /**
     * The X that minimises |[R A]·X - B| for a real R, which may have no columns. Its columns are eliminated first, in real arithmetic, which
     * halves the work.
     */
    public static ComplexMatrix solve(double[][] real, ComplexMatrix a, ComplexMatrix b) {
        int m = a.rows();
        int r = real[0].length;
        if (r == 0) {
            return solve(a, b);
        }
        int n = a.columns();
        int p = b.columns();
        requireTall(m, r + n, b);
        double[][] rows = new double[m][];
        Parallel.forEach(m, 4.0 * (r + 2 * n + 2 * p), i -> {
            rows[i] = Arrays.copyOf(real[i], r + 2 * (n + p));
            System.arraycopy(a.re[i], 0, rows[i], r, n);
            System.arraycopy(b.re[i], 0, rows[i], r + n, p);
            System.arraycopy(a.im[i], 0, rows[i], r + n + p, n);
            System.arraycopy(b.im[i], 0, rows[i], r + 2 * n + p, p);
        });
        BlockedQr.triangularise(rows, null, r);
        ComplexMatrix lower = solveAugmented(part(rows, r, m, r, n + p), part(rows, r, m, r + n + p, n + p), n);
        ComplexMatrix upper = ComplexMatrix.wrap(part(rows, 0, r, r + n, p), part(rows, 0, r, r + 2 * n + p, p))
                .minus(ComplexMatrix.wrap(part(rows, 0, r, r, n), part(rows, 0, r, r + n + p, n))
                        .times(lower));
        Parallel.forEach(2, (double) r * r * p, k -> backSubstitute(rows, null, k == 0 ? upper.re : upper.im, null));
        return upper.above(lower);
    }

    /** A⁻¹·B for a square A whose columns and rows may differ in size by any factor. */
    public static ComplexMatrix solveScaled(ComplexMatrix a, ComplexMatrix b) {
        double[] columns = inverseNorms(a);
        double[] rows = inverseNorms(a.scaleColumns(columns).transpose());
        return solve(a.scaleColumns(columns).scaleRows(rows), b.scaleRows(rows)).scaleRows(columns);
    }

    private static double[] inverseNorms(ComplexMatrix a) {
        double[] squares = a.columnSquares();
        return Kernels.of(squares.length, j -> 1 / Math.sqrt(squares[j]));
    }

    /** The triangular factor R of A = Q·R, for a real A with no more columns than rows. */
    public static double[][] triangularFactor(double[][] a) {
        double[][] rows = Kernels.copy(a);
        BlockedQr.triangularise(rows, null, a[0].length);
        return Arrays.copyOf(rows, a[0].length);
    }

    private static ComplexMatrix solveAugmented(double[][] re, double[][] im, int n) {
        BlockedQr.triangularise(re, im, n);
        int p = re[0].length - n;
        double[][] xRe = part(re, 0, n, n, p);
        double[][] xIm = part(im, 0, n, n, p);
        backSubstitute(re, im, xRe, xIm);
        return ComplexMatrix.wrap(xRe, xIm);
    }

    /** The diagonal of R is real. An unknown whose column depends exactly on the earlier ones is set to zero. */
    static void backSubstitute(double[][] rRe, double[][] rIm, double[][] xRe, double[][] xIm) {
        int n = xRe.length;
        int p = xRe[0].length;
        int strips = Panel.strips(p);
        Parallel.forEach(
                strips,
                (rIm == null ? 1.0 : 4.0) * n * n * p / strips,
                s -> backSubstitute(rRe, rIm, xRe, xIm, s * p / strips, (s + 1) * p / strips));
    }

    /** For some columns of X. */
    private static void backSubstitute(
            double[][] rRe, double[][] rIm, double[][] xRe, double[][] xIm, int from, int to) {
        int n = xRe.length;
        for (int i = n - 1; i >= 0; i--) {
            Cancelled.check();
            double[] lessRe = Kernels.times(rRe[i], -1);
            Kernels.combine(xRe[i], lessRe, xRe, i + 1, n, from, to);
            if (rIm != null) {
                Kernels.combine(xRe[i], rIm[i], xIm, i + 1, n, from, to);
                Kernels.combine(xIm[i], Kernels.times(rIm[i], -1), xRe, i + 1, n, from, to);
                Kernels.combine(xIm[i], lessRe, xIm, i + 1, n, from, to);
            }
            double factor = rRe[i][i] == 0 ? 0 : 1 / rRe[i][i];
            for (int j = from; j < to; j++) {
                xRe[i][j] *= factor;
            }
            for (int j = from; rIm != null && j < to; j++) {
                xIm[i][j] *= factor;
            }
        }
    }

    private static double[][] part(double[][] rows, int firstRow, int lastRow, int column, int width) {
        double[][] part = new double[lastRow - firstRow][];
        for (int i = firstRow; i < lastRow; i++) {
            part[i - firstRow] = Arrays.copyOfRange(rows[i], column, column + width);
        }
        return part;
    }

    private static void requireTall(int rows, int columns, ComplexMatrix b) {
        if (rows < columns || rows != b.rows()) {
            throw new ChladniException("Least squares needs at least as many equations as unknowns and one right-hand"
                    + " row for each, but the matrices are " + rows + " × " + columns + " and " + b.size() + ".");
        }
    }
}

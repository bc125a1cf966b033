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
        double[] negated = new double[n];
        for (int i = n - 1; i >= 0; i--) {
            Cancelled.check();
            double factor = rRe[i][i] == 0 ? 0 : -1 / rRe[i][i];
            Kernels.scale(xRe[i], -1);
            if (rIm == null) {
                Kernels.combine(xRe[i], rRe[i], xRe, i + 1, n, 0, p);
            } else {
                for (int k = i + 1; k < n; k++) {
                    negated[k] = -rIm[i][k];
                }
                Kernels.scale(xIm[i], -1);
                Kernels.combine(xRe[i], rRe[i], xRe, i + 1, n, 0, p);
                Kernels.combine(xIm[i], rIm[i], xRe, i + 1, n, 0, p);
                Kernels.combine(xRe[i], negated, xIm, i + 1, n, 0, p);
                Kernels.combine(xIm[i], rRe[i], xIm, i + 1, n, 0, p);
                Kernels.scale(xIm[i], factor);
            }
            Kernels.scale(xRe[i], factor);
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

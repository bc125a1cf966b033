package org.chladni.linalg;

/**
 * A = Q·R, kept for right-hand sides that come later. A ridge at the level of rounding error keeps R invertible, so
 * that a vector which is not in the range of A gives no wild weights.
 */
public final class Qr {
    /** The ridge under each column, as a share of its length. */
    private static final double RIDGE = 1e-14;

    private final ComplexMatrix r;
    private final ComplexMatrix adjointQ;

    public Qr(ComplexMatrix a) {
        int m = a.rows();
        int n = a.columns();
        double[] squares = a.columnSquares();
        double[][] re = new double[m + n][n + m];
        double[][] im = new double[m + n][n + m];
        for (int i = 0; i < m; i++) {
            System.arraycopy(a.re[i], 0, re[i], 0, n);
            System.arraycopy(a.im[i], 0, im[i], 0, n);
            re[i][n + i] = 1;
        }
        for (int j = 0; j < n; j++) {
            re[m + j][j] = RIDGE * Math.sqrt(squares[j]);
        }
        BlockedQr.triangularise(re, im, n);
        ComplexMatrix both = ComplexMatrix.wrap(re, im);
        r = both.block(0, 0, n, n);
        adjointQ = both.block(0, n, n, m);
    }

    public int unknowns() {
        return r.rows();
    }

    /** Q*·B: the part of B that A can make, in orthonormal coordinates. */
    public ComplexMatrix coordinates(ComplexMatrix b) {
        return adjointQ.times(b);
    }

    /** R⁻¹·Y: the weights of the columns of A that have these coordinates. */
    public ComplexMatrix weights(ComplexMatrix y) {
        double[][] re = y.real();
        double[][] im = y.imaginary();
        LeastSquares.backSubstitute(r.re, r.im, re, im);
        return ComplexMatrix.wrap(re, im);
    }
}

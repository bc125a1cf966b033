package org.chladni.linalg;

import java.util.Arrays;

/** Products of complex matrices, from real ones. */
final class Products {
    /** With shorter sums than this, the additions of Gauss's method cost more than the product that it saves. */
    private static final int WORTH_THREE = 24;

    /** A part that is below this share of the other would lose as many digits. */
    private static final double LOPSIDED = 1e-3;

    private Products() {}

    /** Gauss's method errs by rounding errors of the modulus in either part, so it is not for a factor that is nearly real or imaginary. */
    static ComplexMatrix of(ComplexMatrix a, ComplexMatrix b) {
        if (a.columns() < WORTH_THREE || a.rows() < WORTH_THREE || isLopsided(a) || isLopsided(b)) {
            return ofFour(a, b);
        }
        int width = b.columns();
        double[][] both = new double[b.rows()][];
        Kernels.inBands(
                b.rows(),
                4.0 * width,
                (start, end) -> System.arraycopy(sum(b.re, 1, b.im, start, end), 0, both, start, end - start));
        double[][] re = new double[a.rows()][];
        double[][] im = new double[a.rows()][];
        // With K = Re A·(Re B + Im B), the parts are K - (Re A + Im A)·Im B and K + (Im A - Re A)·Re B.
        Kernels.inBands(a.rows(), 6.0 * b.rows() * width, (start, end) -> {
            double[][] real = Kernels.zeros(end - start, width);
            Kernels.combineEach(real, Arrays.copyOfRange(a.re, start, end), both, 0, width);
            double[][] imaginary = Kernels.copy(real);
            Kernels.combineEach(real, negated(sum(a.re, 1, a.im, start, end)), b.im, 0, width);
            Kernels.combineEach(imaginary, sum(a.im, -1, a.re, start, end), b.re, 0, width);
            System.arraycopy(real, 0, re, start, real.length);
            System.arraycopy(imaginary, 0, im, start, real.length);
        });
        return ComplexMatrix.wrap(re, im);
    }

    private static boolean isLopsided(ComplexMatrix a) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < a.rows(); i++) {
            re += Kernels.dot(a.re[i], a.re[i]);
            im += Kernels.dot(a.im[i], a.im[i]);
        }
        return !(Math.min(re, im) > LOPSIDED * LOPSIDED * Math.max(re, im));
    }

    private static ComplexMatrix ofFour(ComplexMatrix a, ComplexMatrix b) {
        int width = b.columns();
        ComplexMatrix c = ComplexMatrix.zeros(a.rows(), width);
        Kernels.inBands(a.rows(), 8.0 * b.rows() * width, (start, end) -> {
            double[][] sums = Kernels.stack(Arrays.copyOfRange(c.re, start, end), Arrays.copyOfRange(c.im, start, end));
            double[][] re = Arrays.copyOfRange(a.re, start, end);
            double[][] im = Arrays.copyOfRange(a.im, start, end);
            Kernels.combineEach(sums, Kernels.stack(re, im), b.re, 0, width);
            Kernels.combineEach(sums, Kernels.stack(negated(im), re), b.im, 0, width);
        });
        return c;
    }

    /** Some rows of x + sign·y. */
    private static double[][] sum(double[][] x, double sign, double[][] y, int start, int end) {
        double[][] rows = new double[end - start][];
        for (int i = start; i < end; i++) {
            rows[i - start] = x[i].clone();
            Kernels.add(rows[i - start], sign, y[i], 0, y[i].length);
        }
        return rows;
    }

    private static double[][] negated(double[][] rows) {
        double[][] negated = new double[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            negated[i] = Kernels.times(rows[i], -1);
        }
        return negated;
    }
}

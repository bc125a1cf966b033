package org.chladni.forward;

import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Samples;
import org.chladni.special.Cylinder;

/** The far field of sound at a straight strip along x, by separation in elliptic coordinates (DLMF, chapter 28). */
final class MathieuSeries {
    private static final int TERMS = 24;

    private MathieuSeries() {}

    /** A soft strip scatters the even functions ce, and a hard one the odd functions se. h is κ times a quarter of its length. */
    static ComplexMatrix farField(boolean soft, double h, double[] angles) {
        ComplexMatrix sum = ComplexMatrix.zeros(angles.length, angles.length);
        for (int lowest : soft ? new int[] {0, 1} : new int[] {1, 2}) {
            EigenDecomposition functions = new EigenDecomposition(recurrence(soft, lowest, h * h));
            for (int n = 0; n < TERMS; n++) {
                double[] c = functions.getEigenvector(n).toArray();
                c[0] /= lowest == 0 ? Math.sqrt(2) : 1;
                // Far higher functions scatter nothing, and their series cancel.
                if (Math.sqrt(Math.abs(functions.getRealEigenvalue(n))) < 2 * h + 11) {
                    Complex ratio =
                            radial(Cylinder.J, soft, lowest, h, c).divide(radial(Cylinder.H, soft, lowest, h, c));
                    double[] around = Kernels.of(
                            angles.length,
                            i -> Samples.sum(
                                    TERMS,
                                    l -> c[l] * Math.cos((2 * l + lowest) * angles[i] - (soft ? 0 : Math.PI / 2))));
                    sum = sum.plus(ComplexMatrix.of(
                            angles.length,
                            angles.length,
                            (i, j) -> ratio.multiply(new Complex(0, 8 * around[i] * around[j]))));
                }
            }
        }
        return sum;
    }

    private static RealMatrix recurrence(boolean soft, int lowest, double q) {
        RealMatrix matrix = MatrixUtils.createRealDiagonalMatrix(Kernels.of(TERMS, l -> Math.pow(2 * l + lowest, 2)));
        matrix.addToEntry(0, 0, lowest != 1 ? 0 : soft ? q : -q);
        for (int l = 1; l < TERMS; l++) {
            double beside = l == 1 && lowest == 0 ? Math.sqrt(2) * q : q;
            matrix.setEntry(l, l - 1, beside);
            matrix.setEntry(l - 1, l, beside);
        }
        return matrix;
    }

    /** The radial function on the strip, or its derivative, but for a factor: DLMF 28.24, about the largest coefficient. */
    private static Complex radial(Cylinder outer, boolean soft, int lowest, double h, double[] c) {
        int s = Samples.indexOfMax(Kernels.of(TERMS, l -> Math.abs(c[l])));
        Complex sum = Complex.ZERO;
        for (int l = 0; l < TERMS; l++) {
            Complex term = product(outer, soft, l - s, l + s + lowest, h)
                    .add(product(outer, soft, l + s + lowest, l - s, h).multiply(soft ? 1 : -1));
            sum = sum.add(term.multiply(l % 2 == 0 ? c[l] : -c[l]));
        }
        return sum;
    }

    private static Complex product(Cylinder outer, boolean value, int m, int n, double h) {
        Complex x = new Complex(h);
        return value
                ? Cylinder.J.at(m, x).multiply(outer.at(n, x))
                : Cylinder.J
                        .at(m, x)
                        .multiply(outer.at(n - 1, x).subtract(outer.at(n + 1, x)))
                        .subtract(Cylinder.J
                                .at(m - 1, x)
                                .subtract(Cylinder.J.at(m + 1, x))
                                .multiply(outer.at(n, x)));
    }
}

package org.chladni.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.chladni.support.Parallel;
import org.chladni.support.Progress;

/** Restarted GMRES for many right-hand sides in step. Each column has its own Krylov space, and one product serves them all. */
public final class Gmres {
    /** A cycle that leaves more than this share of the residual has met rounding error, or would take too long. */
    private static final double STALLED = 0.5;

    private final int columns;
    private final List<ComplexMatrix> basis = new ArrayList<>();
    /** For each right-hand side, the columns of its Hessenberg matrix after the rotations that make it triangular. */
    private final Complex[][][] triangle;
    /** For each right-hand side and step, the cosine and the sine of the rotation. */
    private final Complex[][][] rotations;
    /** For each right-hand side, the first residual in the rotated basis. */
    private final Complex[][] rotated;

    private Gmres(int columns, int steps) {
        this.columns = columns;
        triangle = new Complex[columns][steps][];
        rotations = new Complex[columns][steps][];
        rotated = new Complex[columns][steps + 1];
    }

    /**
     * An X for which each column of B - A·X is no longer than its goal, by the recurrence and so but for rounding error; or else the X at which the iteration stalled.
     *
     * @param a gives a new matrix, the product with A
     * @param steps the most in one cycle, each of which keeps a matrix of the size of B
     */
    public static ComplexMatrix solve(UnaryOperator<ComplexMatrix> a, ComplexMatrix b, double[] goals, int steps) {
        ComplexMatrix x = b.times(0);
        ComplexMatrix residual = b;
        double before = Double.POSITIVE_INFINITY;
        double excess = excess(lengths(b), goals);
        while (excess > 1 && excess < STALLED * before) {
            Gmres cycle = new Gmres(b.columns(), steps);
            x = x.plus(cycle.cycle(a, residual, goals, steps));
            if (cycle.basis.size() <= steps) {
                return x;
            }
            residual = b.minus(a.apply(x));
            before = excess;
            excess = excess(lengths(residual), goals);
        }
        return x;
    }

    private static double[] lengths(ComplexMatrix x) {
        return Arrays.stream(x.columnSquares()).map(Math::sqrt).toArray();
    }

    private static double excess(double[] lengths, double[] goals) {
        return Kernels.max(Kernels.of(goals.length, j -> lengths[j] == 0 ? 0 : lengths[j] / goals[j]));
    }

    private ComplexMatrix cycle(UnaryOperator<ComplexMatrix> a, ComplexMatrix residual, double[] goals, int steps) {
        double[] left = extend(residual);
        for (int j = 0; j < columns; j++) {
            rotated[j][0] = new Complex(left[j]);
        }
        double first = excess(left, goals);
        int step = 0;
        for (; step < steps && excess(left, goals) > 1; step++) {
            Progress.report("Coupling the obstacles", 1 - Math.log(excess(left, goals)) / Math.log(first));
            ComplexMatrix next = a.apply(basis.get(step));
            double[][][] overlaps = new double[step + 1][][];
            for (int i = 0; i <= step; i++) {
                overlaps[i] = overlaps(basis.get(i), next);
                subtract(next, overlaps[i], basis.get(i));
            }
            double[] lengths = extend(next);
            for (int j = 0; j < columns; j++) {
                triangle[j][step] = new Complex[step + 1];
                for (int i = 0; i <= step; i++) {
                    triangle[j][step][i] = new Complex(overlaps[i][0][j], overlaps[i][1][j]);
                }
                left[j] = rotate(j, step, lengths[j]);
            }
        }
        ComplexMatrix x = residual.times(0);
        for (int i = step - 1; i >= 0; i--) {
            double[][] negated = new double[2][columns];
            for (int j = 0; j < columns; j++) {
                Complex weight = triangle[j][i][i].abs() == 0 ? Complex.ZERO : rotated[j][i].divide(triangle[j][i][i]);
                for (int k = 0; k < i; k++) {
                    rotated[j][k] = rotated[j][k].subtract(weight.multiply(triangle[j][i][k]));
                }
                negated[0][j] = -weight.getReal();
                negated[1][j] = -weight.getImaginary();
            }
            subtract(x, negated, basis.get(i));
        }
        return x;
    }

    /** Adds the columns to the basis at unit length, and gives the lengths that they had. */
    private double[] extend(ComplexMatrix x) {
        double[] lengths = lengths(x);
        basis.add(x.scaleColumns(Kernels.of(columns, j -> lengths[j] == 0 ? 0 : 1 / lengths[j])));
        return lengths;
    }

    /** Makes the newest column triangular, given its entry below the diagonal, and gives the length of the residual. */
    private double rotate(int j, int step, double below) {
        Complex[] h = triangle[j][step];
        for (int i = 0; i < step; i++) {
            Complex cos = rotations[j][i][0];
            Complex sin = rotations[j][i][1];
            Complex upper = cos.conjugate().multiply(h[i]).add(sin.multiply(h[i + 1]));
            h[i + 1] = cos.multiply(h[i + 1]).subtract(sin.multiply(h[i]));
            h[i] = upper;
        }
        double length = Math.hypot(h[step].abs(), below);
        Complex cos = length == 0 ? Complex.ONE : h[step].divide(length);
        Complex sin = new Complex(length == 0 ? 0 : below / length);
        rotations[j][step] = new Complex[] {cos, sin};
        h[step] = new Complex(length);
        rotated[j][step + 1] = sin.multiply(rotated[j][step]).negate();
        rotated[j][step] = cos.conjugate().multiply(rotated[j][step]);
        return rotated[j][step + 1].abs();
    }

    /** The real and the imaginary parts of u*·v for each pair of columns. */
    private double[][] overlaps(ComplexMatrix u, ComplexMatrix v) {
        double[][] sums = new double[2][columns];
        for (int i = 0; i < u.rows(); i++) {
            addProducts(sums[0], u.re[i], v.re[i], 1, u.im[i], v.im[i]);
            addProducts(sums[1], u.re[i], v.im[i], -1, u.im[i], v.re[i]);
        }
        return sums;
    }

    /** Takes from each column of y a multiple of that of x. */
    private void subtract(ComplexMatrix y, double[][] multiples, ComplexMatrix x) {
        double[] re = Kernels.of(columns, j -> -multiples[0][j]);
        double[] im = Kernels.of(columns, j -> -multiples[1][j]);
        Parallel.forEach(y.rows(), 8.0 * columns, i -> {
            addProducts(y.re[i], re, x.re[i], -1, im, x.im[i]);
            addProducts(y.im[i], re, x.im[i], 1, im, x.re[i]);
        });
    }

    private static void addProducts(double[] sum, double[] a, double[] b, double sign, double[] c, double[] d) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] += a[j] * b[j] + sign * c[j] * d[j];
        }
    }
}

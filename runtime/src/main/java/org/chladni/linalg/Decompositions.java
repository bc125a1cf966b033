package org.chladni.linalg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.support.ChladniException;

/** Decompositions and solutions for any matrix that a user may bring. A matrix is decomposed only once. */
public final class Decompositions {
    private static final double EPSILON = 0x1p-52;

    private Decompositions() {}

    /** Eigenvalues, largest modulus first, and one unit vector a column. */
    public record Eigensystem(ComplexVector values, ComplexMatrix vectors) {}

    public static Svd svd(ComplexMatrix a) {
        if (a.known.svd == null) {
            a.known.svd = Svd.of(a);
        }
        return a.known.svd;
    }

    /** The largest singular value over the smallest. */
    public static double condition(ComplexMatrix a) {
        double[] s = svd(a).values();
        return s[0] / s[s.length - 1];
    }

    /** V·Σ⁻¹·U*·B: the solution of A·X = B, in least squares if A is tall. */
    public static ComplexMatrix solve(ComplexMatrix a, ComplexMatrix b) {
        double[] s = regularValues(a);
        return svd(a).v().times(Matrices.adjoint(svd(a).u()).times(b).scaleRows(Kernels.of(s.length, j -> 1 / s[j])));
    }

    public static ComplexVector solve(ComplexMatrix a, ComplexVector b) {
        ComplexVector s = ComplexVector.wrap(regularValues(a), null);
        return Matrices.times(svd(a).v(), Entrywise.divide(Matrices.times(Matrices.adjoint(svd(a).u()), b), s));
    }

    /** A singular value below n·ε of the largest may be rounding error alone. */
    private static double[] regularValues(ComplexMatrix a) {
        String cure = " Regularize it, as in solve(A.H * A + alpha * eye(" + a.columns() + "), A.H * b).";
        if (a.rows() < a.columns()) {
            throw new ChladniException("A " + a.size()
                    + " matrix has more unknowns than equations, so there is no single solution." + cure);
        }
        double[] s = svd(a).values();
        long rank = Arrays.stream(s)
                .filter(value -> value > s.length * EPSILON * s[0])
                .count();
        if (rank < s.length) {
            throw new ChladniException(
                    "The " + a.size() + " matrix is singular to working precision: its rank is " + rank + "." + cure);
        }
        return s;
    }

    /** A Hermitian matrix gets real values and orthonormal vectors. */
    public static Eigensystem eig(ComplexMatrix a) {
        if (a.rows() != a.columns()) {
            throw new ChladniException("Eigenvalues need a square matrix, but this one is " + a.size() + ". See svd.");
        }
        double rounding = a.rows() * EPSILON * a.frobeniusNorm();
        if (a.minus(a.adjoint()).frobeniusNorm() <= rounding && Double.isFinite(rounding)) {
            return hermitian(a);
        }
        Eigen eigen = Eigen.of(a);
        return new Eigensystem(
                ComplexVector.of(a.rows(), j -> {
                    Complex z = eigen.values().get(j);
                    return Matrices.isReal(a) && Math.abs(z.getImaginary()) <= rounding ? new Complex(z.getReal()) : z;
                }),
                eigen.vectors());
    }

    /** A + 2‖A‖·I is positive definite, so its singular vectors are the eigenvectors u; the values are u*·A·u. */
    private static Eigensystem hermitian(ComplexMatrix a) {
        int n = a.rows();
        ComplexMatrix vectors = Svd.left(a.plus(ComplexMatrix.identity(n).times(2 * a.norm())))
                .u()
                .transpose();
        double[] values = Kernels.of(
                n,
                j -> Matrices.row(vectors, j)
                        .dot(Matrices.times(a, Matrices.row(vectors, j)))
                        .getReal());
        List<Integer> order = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -Math.abs(values[j])))
                .toList();
        return new Eigensystem(
                ComplexVector.wrap(Kernels.of(n, j -> values[order.get(j)]), null),
                Matrices.ofRows(n, j -> Matrices.row(vectors, order.get(j))).transpose());
    }
}

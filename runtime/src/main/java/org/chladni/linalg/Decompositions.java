package org.chladni.linalg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.support.ChladniException;
import org.ejml.data.Complex_F64;
import org.ejml.dense.row.CommonOps_ZDRM;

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

    /** Whether the largest singular value over the smallest exceeds a limit. They are found only if an estimate cannot tell. */
    public static boolean hasConditionAbove(ComplexMatrix a, double limit) {
        if (qr(a).condition * BlockedQr.MOST_UNDERESTIMATE < limit) {
            return false;
        }
        double[] s = svd(a).values();
        return !(s[0] < limit * s[s.length - 1]);
    }

    private static BlockedQr qr(ComplexMatrix a) {
        if (a.known.qr == null) {
            a.known.qr = new BlockedQr(a);
        }
        return a.known.qr;
    }

    /** The solution of A·X = B, in least squares if A is tall. */
    public static ComplexMatrix solve(ComplexMatrix a, ComplexMatrix b) {
        return regular(a).solve(b);
    }

    public static ComplexVector solve(ComplexMatrix a, ComplexVector b) {
        return regular(a).solve(b);
    }

    /** A singular value below n·ε of the largest may be rounding error alone. */
    private static BlockedQr regular(ComplexMatrix a) {
        if (a.rows() < a.columns()) {
            throw refusal(
                    a, "A " + a.size() + " matrix has more unknowns than equations, so there is no single solution.");
        }
        double least = a.columns() * EPSILON;
        if (hasConditionAbove(a, 1 / least)) {
            double[] s = svd(a).values();
            throw refusal(
                    a,
                    "The " + a.size() + " matrix is singular to working precision: its rank is "
                            + Arrays.stream(s)
                                    .filter(value -> value > least * s[0])
                                    .count() + ".");
        }
        return qr(a);
    }

    private static ChladniException refusal(ComplexMatrix a, String cause) {
        return new ChladniException(
                cause + " Regularize it, as in solve(A.H * A + alpha * eye(" + a.columns() + "), A.H * b).");
    }

    /** Singular values that may be rounding error alone count as zero. */
    public static ComplexMatrix pseudoInverse(ComplexMatrix a) {
        double[] s = svd(a).values();
        double least = Math.max(a.rows(), a.columns()) * EPSILON * s[0];
        return svd(a).v()
                .scaleColumns(Kernels.of(s.length, j -> s[j] > least ? 1 / s[j] : 0))
                .times(svd(a).u().adjoint());
    }

    public static Complex determinant(ComplexMatrix a) {
        if (a.rows() != a.columns()) {
            throw new ChladniException(
                    "Only a square matrix has a determinant, but this one is " + a.size() + ". See svd.");
        }
        // EJML squares the entries, so each row is brought near 1 by a power of two.
        double[] scales =
                Kernels.of(a.rows(), i -> a.block(i, 0, 1, a.columns()).normaliser());
        int exponent = -Arrays.stream(scales).mapToInt(Math::getExponent).sum();
        Complex_F64 value = CommonOps_ZDRM.det(a.scaleRows(scales).toEjml());
        return new Complex(Math.scalb(value.real, exponent) + 0.0, Math.scalb(value.imaginary, exponent) + 0.0);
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

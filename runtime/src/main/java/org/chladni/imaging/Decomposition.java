package org.chladni.imaging;

import java.util.Locale;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Eigen;
import org.chladni.linalg.Kernels;
import org.chladni.linalg.Svd;

/** Which values and vectors of the far-field matrix F the factorization method uses. */
public enum Decomposition {
    /** Singular values and left singular vectors. */
    SVD,

    /** Moduli of the eigenvalues and their eigenvectors, as in the paper. */
    EIGEN,

    /** The eigensystem of |Re F| + |Im F|. */
    SHARP;

    /** Values, largest first, and one unit vector a column. */
    static final class Modes {
        final double[] values;
        final ComplexMatrix vectors;

        Modes(double[] values, ComplexMatrix vectors) {
            this.values = values;
            this.vectors = vectors;
        }
    }

    Modes of(ComplexMatrix f) {
        if (this == EIGEN) {
            Eigen eigen = Eigen.of(f);
            return new Modes(Kernels.of(f.rows(), j -> eigen.values().get(j).abs()), eigen.vectors());
        }
        Svd svd = Svd.left(
                this == SVD
                        ? f
                        : modulus(f.plus(f.adjoint()))
                                .plus(modulus(f.minus(f.adjoint())))
                                .times(0.5));
        return new Modes(svd.values(), svd.u());
    }

    /** |A| = U·Σ·U* for a normal matrix A. */
    private static ComplexMatrix modulus(ComplexMatrix a) {
        Svd svd = Svd.left(a);
        return svd.u().scaleColumns(svd.values()).times(svd.u().adjoint());
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

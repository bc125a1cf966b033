package org.chladni.data;

import java.util.Optional;
import org.chladni.linalg.ComplexMatrix;

/**
 * The noise in a data matrix as the data alone show it.
 *
 * @param error the spectral norm of the noise over that of the matrix
 * @param source what it was estimated from
 */
public record NoiseEstimate(double error, String source) {
    /** Reciprocity is used unless this share of the entries is missing or lacks its reciprocal partner. */
    private static final double MOST_UNPAIRED = 0.7;

    private static final String RECIPROCITY = "reciprocity";

    /** ‖N - Nᵀ‖/‖N‖ where the array is reciprocal and the data were not made so, else from the part of the matrix that has no low-rank structure. */
    public static NoiseEstimate of(Measurement measured) {
        Measurement data = measured.completed();
        ComplexMatrix matrix = data.filled();
        if (matrix.norm() == 0) {
            return new NoiseEstimate(0, "empty data");
        }
        Optional<Measurement> mirror = data.reciprocal();
        if (mirror.isPresent() && !data.isSymmetrised()) {
            Measurement difference =
                    data.withMatrix(data.matrix().minus(mirror.get().matrix()));
            if (difference.isComplete() || difference.missingShare() < MOST_UNPAIRED) {
                return new NoiseEstimate(difference.filled().norm() / matrix.norm(), RECIPROCITY);
            }
        }
        // White noise of size s in each entry has a spectral norm of s·(√rows + √columns).
        double spread = (Math.sqrt(matrix.rows()) + Math.sqrt(matrix.columns())) * Math.sqrt(1 - data.missingShare());
        return new NoiseEstimate(NoiseFloor.of(data) * spread / data.balanced().norm(), "the singular values");
    }

    /** If so, the error is √2 times too large, since N - Nᵀ holds the noise of two entries in each. */
    public boolean isFromReciprocity() {
        return source.equals(RECIPROCITY);
    }
}

package org.chladni.screening;

import org.chladni.data.Measurement;
import org.chladni.data.NoiseEstimate;
import org.chladni.geometry.Region;
import org.chladni.linalg.ComplexMatrix;

/** Recognises a frequency at which nothing rises above the noise. */
public final class OnlyNoise {
    /** The norm of noise alone is its estimate, give or take 30 % in the smallest matrices. */
    private static final double NOISE_SHARE = 0.7;

    /** Noise scores above s at one of 64² places with probability 4096·exp(-s), which is 1e-3 for this s. */
    private static final double SIGNIFICANT = 15;

    /** A point scores the number of entries, and a large obstacle may score this many times less. */
    private static final double ROOM = 8;

    /** The last singular values of noise can be small by chance, and make the estimate from them this many times the truth. */
    private static final double LEAST_ESTIMATE = 0.25;

    private OnlyNoise() {}

    /** Whether the largest singular value is one that the noise would give, and the data focus nowhere in the region. */
    public static boolean is(Measurement data, NoiseEstimate noise, Region region) {
        if (!(data.filled().maxAbs() > 0)) {
            return true;
        }
        ComplexMatrix matrix = data.balanced();
        // In a symmetrised matrix each number counts twice.
        double significant = SIGNIFICANT * (data.isSymmetrised() ? 2 : 1);
        boolean buried = noise.isFromReciprocity()
                ? noise.error() / Math.sqrt(2) > NOISE_SHARE
                : matrix.rows() * matrix.columns() > ROOM * significant
                        && noise.error() > LEAST_ESTIMATE
                        && isFlat(matrix);
        return buried && Focus.of(data, region).score() < significant;
    }

    /** White noise of size s in each entry has a spectral norm of s·(√rows + √columns). */
    private static boolean isFlat(ComplexMatrix matrix) {
        return matrix.frobeniusNorm() * (1 / Math.sqrt(matrix.rows()) + 1 / Math.sqrt(matrix.columns()))
                > NOISE_SHARE * matrix.norm();
    }
}

package org.chladni.screening;

import org.chladni.data.Measurement;
import org.chladni.data.NoiseEstimate;
import org.chladni.geometry.Region;

/** Recognises a frequency at which nothing rises above the noise. */
public final class OnlyNoise {
    /** The norm of noise alone is its estimate, give or take 30 % in the smallest matrices. */
    private static final double NOISE_SHARE = 0.7;

    /** Noise scores above s at one of 64² places with probability 4096·exp(-s), which is 1e-3 for this s. */
    private static final double SIGNIFICANT = 15;

    private OnlyNoise() {}

    /** Whether the largest singular value is one that the noise would give, and the data focus nowhere in the region. */
    public static boolean is(Measurement data, NoiseEstimate noise, Region region) {
        if (!(data.filled().maxAbs() > 0)) {
            return true;
        }
        // In a symmetrised matrix each number counts twice.
        return noise.share() > NOISE_SHARE && Focus.of(data, region).score() < SIGNIFICANT * (data.isSymmetrised() ? 2 : 1);
    }
}

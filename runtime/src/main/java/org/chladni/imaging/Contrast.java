package org.chladni.imaging;

import org.chladni.linalg.Kernels;

/**
 * Keeps an automatic α from turning an image inside out. The indicator is 1/Σ w_j·|u_j*·p_z|². A point of the obstacle lies
 * mostly along the strong singular vectors and any other point along all alike, so the obstacle is bright only if the weak
 * vectors weigh more. An α near the strong singular values takes that weight away.
 */
final class Contrast {
    /** |p_z|² alone varies by a factor of about 4 over an image, so a lower contrast can be overturned. */
    private static final double LEAST = 4;

    private Contrast() {}

    /**
     * The filter, with its α halved until the contrast suffices or the filter passes three quarters of the values. Beyond
     * that, the last few vectors would speckle the image.
     *
     * @param unit what the singular values are divided by
     * @param power of t in the weights w = φ²/t^power
     */
    static Threshold kept(Threshold filter, double[] sigma, double unit, int power) {
        double[] t = Kernels.of(sigma.length, j -> sigma[j] / unit);
        double weak = t[3 * t.length / 4];
        Threshold lowered = filter;
        while (weak > 0 && lowered.at(weak) < 0.5 && !(of(lowered, t, power) >= LEAST)) {
            lowered = lowered.withAlpha(lowered.alpha() / 2);
        }
        return lowered;
    }

    /** The mean weight, over its mean when each vector counts as its t². */
    private static double of(Filter filter, double[] t, int power) {
        double outside = 0;
        double inside = 0;
        for (double value : t) {
            double weight = value > 0 ? Math.pow(filter.at(value), 2) / Math.pow(value, power) : 0;
            outside += weight / t.length;
            inside += weight * value * value;
        }
        return outside * Kernels.dot(t, t, 0, t.length) / inside;
    }
}

package org.chladni.signal;

import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** Discrete Fourier transforms for the time dependence exp(-iωt). Arrays hold the real and the imaginary parts. */
public final class Fourier {
    private Fourier() {}

    /** The least power of two that holds a number of samples. */
    public static int sizeFor(double samples) {
        return Integer.highestOneBit(Math.max(2, (int) Math.ceil(samples)) * 2 - 1);
    }

    /** X_j = Σ x_n·exp(+2πi·jn/size), of real samples padded with zeros. */
    public static double[][] spectrum(double[] samples, int size) {
        double[][] parts = {Arrays.copyOf(samples, size), new double[size]};
        toFrequency(parts);
        return parts;
    }

    /** Replaces x by X_j = Σ x_n·exp(+2πi·jn/size). */
    public static void toFrequency(double[][] parts) {
        // With the two parts exchanged, the transform has the other sign.
        toTime(new double[][] {parts[1], parts[0]});
    }

    /** Replaces X by x_n = Σ X_j·exp(-2πi·jn/size). */
    public static void toTime(double[][] parts) {
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
    }
}

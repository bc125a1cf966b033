package org.chladni.transform;

import java.util.List;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.support.Warning;

/**
 * The matrix Q that takes a radiating field's readings at some stations to its far field.
 *
 * @param method how it was found, for the summary
 */
record FarFieldMap(ComplexMatrix matrix, String method, List<Warning> warnings) {
    /** An error of the far field below this share is never reported. */
    private static final double HARMLESS = 0.03;

    /** Nor is one below this many times the noise, which could have caused it. */
    private static final double TIMES_NOISE = 4;

    /** Whether a relative error shows that the stations are too few. */
    static boolean isWorthWarning(double error, double noise) {
        return error > Math.max(HARMLESS, TIMES_NOISE * noise);
    }
}

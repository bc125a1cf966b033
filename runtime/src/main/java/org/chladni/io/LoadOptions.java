package org.chladni.io;

import java.nio.file.Path;
import org.chladni.data.Normalization;

/**
 * How to read a file of measurements.
 *
 * @param variable the matrix to take, or null for the obvious one
 * @param conjugate whether the data have time dependence exp(+iωt)
 * @param fresnel whether to read an Institut Fresnel table even if the content does not show it
 * @param baseline a file to subtract, or null
 * @param transpose whether the file's rows are sources
 * @param missing a value that marks missing entries besides NaN, or NaN
 */
public record LoadOptions(
        String variable,
        boolean conjugate,
        Normalization normalization,
        boolean fresnel,
        Path baseline,
        boolean transpose,
        double missing) {
    public static final LoadOptions DEFAULT =
            new LoadOptions(null, false, Normalization.CHLADNI, false, null, false, Double.NaN);
}

package org.chladni.io;

import java.nio.file.Path;
import java.util.List;
import org.chladni.data.Normalization;
import org.chladni.support.Limits;
import org.chladni.support.Require;

/**
 * How to read a file of measurements.
 *
 * @param variable the matrix to take, or null for the obvious one
 * @param conjugate whether the data have time dependence exp(+iωt)
 * @param fresnel whether to read an Institut Fresnel table even if the content does not show it
 * @param baseline a file to subtract, or null
 * @param transpose whether the file's rows are sources
 * @param missing a value that marks missing entries besides NaN, or NaN
 * @param layout how the numbers make up matrices, where the file does not show it
 */
public record LoadOptions(
        String variable,
        boolean conjugate,
        Normalization normalization,
        boolean fresnel,
        Path baseline,
        boolean transpose,
        double missing,
        Layout layout) {
    public static final LoadOptions DEFAULT =
            new LoadOptions(null, false, Normalization.CHLADNI, false, null, false, Double.NaN);

    public LoadOptions(
            String variable,
            boolean conjugate,
            Normalization normalization,
            boolean fresnel,
            Path baseline,
            boolean transpose,
            double missing) {
        this(variable, conjugate, normalization, fresnel, baseline, transpose, missing, Layout.PLAIN);
    }

    /**
     * How the arrays of a file make up complex matrices.
     *
     * @param imaginary the variable that holds the imaginary part, or null
     * @param parts the axis that holds the real and the imaginary part, or null if that is not said
     * @param reshape the rows and columns of a matrix that is stored as a vector, one number for both, or empty
     * @param ignored variables and attributes to leave out
     */
    public record Layout(String imaginary, Parts parts, List<Integer> reshape, List<String> ignored) {
        public static final Layout PLAIN = new Layout(null, null, List.of(), List.of());

        public Layout {
            Require.between("The number of values after reshape", reshape.size(), 0, 2);
            reshape.forEach(size -> Require.between("A size after reshape", size, 1, Limits.ENTRIES));
            reshape = List.copyOf(reshape);
            ignored = List.copyOf(ignored);
        }
    }

    /** Where an array of real numbers has its real and imaginary parts. */
    public enum Parts {
        FIRST_AXIS("firstAxis"),
        LAST_AXIS("lastAxis"),
        NONE("none");

        private final String word;

        Parts(String word) {
            this.word = word;
        }

        @Override
        public String toString() {
            return word;
        }
    }
}

package org.chladni.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Recording;
import org.chladni.io.formats.ArrayFormats;
import org.chladni.io.formats.DenseArray;
import org.chladni.io.tables.CsvWriter;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.ComplexVector;
import org.chladni.linalg.Matrices;
import org.chladni.support.AtomicFile;
import org.chladni.support.ChladniException;
import org.chladni.support.Limits;
import org.chladni.support.Require;
import org.chladni.support.Text;

/** A user's own vectors and matrices: to files, from the arrays of a file, and as data. */
public final class OwnArrays {
    /** What messages call matrices that came from no file. */
    private static final String NAME = "your variable";

    private OwnArrays() {}

    /** In a table a vector is one column. */
    public static void save(ComplexVector vector, Path file) {
        double[][] parts = vector.parts();
        save(new DenseArray(new int[] {vector.size()}, parts[0], vector.isReal() ? null : parts[1], false), file);
    }

    public static void save(ComplexMatrix matrix, Path file) {
        DenseArray array = DenseArray.of(List.of(matrix), false);
        save(Matrices.isReal(matrix) ? new DenseArray(array.shape, array.re, null, false) : array, file);
    }

    private static void save(DenseArray array, Path file) {
        if (AtomicFile.ending(file).equals("csv")) {
            CsvWriter.write(file, array);
        } else if (!ArrayFormats.write(Map.of("matrix", array), "matrix", file)) {
            throw new ChladniException("A vector or a matrix cannot be saved as " + file.getFileName()
                    + ". End the name in .npy, .csv, .npz or .mat.");
        }
    }

    /** All entries, the last index changing fastest. */
    public static ComplexVector entries(NumericArray array) {
        return ComplexVector.wrap(array.array().re, array.array().im);
    }

    /** One matrix for each frequency, with the checks and the options that those of a file get. */
    public static Recording recording(List<ComplexMatrix> matrices, LoadOptions options) {
        Require.between("The number of matrices", matrices.size(), 1, Limits.WAVENUMBERS);
        List<String> sizes =
                matrices.stream().map(ComplexMatrix::size).distinct().toList();
        if (sizes.size() > 1) {
            throw new ChladniException(
                    "The matrices are " + Text.list(sizes, "and") + ". Give one size for all frequencies.");
        }
        if (matrices.stream()
                .anyMatch(matrix -> Matrices.entries(matrix).stream().anyMatch(OwnArrays::isHuge))) {
            throw new ChladniException(
                    "An entry of the matrix is infinite or beyond 1e100. Write NaN for a missing value.");
        }
        return DataFiles.adjusted(
                Recording.of(
                        NAME,
                        matrices.stream()
                                .map(matrix -> DataFiles.cleaned(matrix, options.missing()))
                                .toList()),
                options);
    }

    private static boolean isHuge(Object entry) {
        return (entry instanceof Complex z ? z.abs() : Math.abs((Double) entry)) >= 1e100;
    }
}

package org.chladni.screening;

import java.util.Arrays;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;

/** The moduli of a matrix's entries and their medians, which outliers do not move. Zeros and NaN are not counted. */
final class Sizes {
    private final double[][] values;
    private final double[] rows;
    private final double[] columns;
    private final double median;

    private Sizes(double[][] values) {
        this.values = values;
        this.rows = Kernels.of(values.length, i -> median(values[i]));
        this.columns = Arrays.stream(Kernels.transpose(values))
                .mapToDouble(Sizes::median)
                .toArray();
        this.median =
                median(Arrays.stream(values).flatMapToDouble(Arrays::stream).toArray());
    }

    static Sizes of(ComplexMatrix matrix) {
        return where(matrix, matrix);
    }

    /** Only at the entries that the second matrix has. */
    static Sizes where(ComplexMatrix matrix, ComplexMatrix present) {
        double[][] values = new double[matrix.rows()][];
        Arrays.setAll(
                values,
                i -> Kernels.of(
                        matrix.columns(),
                        j -> Double.isNaN(present.absSquared(i, j)) ? Double.NaN : Math.sqrt(matrix.absSquared(i, j))));
        return new Sizes(values);
    }

    /** Zero if no value is positive. */
    static double median(double[] values) {
        double[] sorted =
                Arrays.stream(values).filter(value -> value > 0).sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    }

    double median() {
        return median;
    }

    double at(int row, int column) {
        return values[row][column];
    }

    double row(int row) {
        return rows[row];
    }

    /** The size to expect of an entry, which is larger in a large row or column. */
    double usual(int row, int column) {
        return median == 0 ? 0 : Math.max(median, rows[row]) * Math.max(1, columns[column] / median);
    }
}

package org.chladni.screening;

import java.util.Arrays;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;

/** The moduli of a matrix's entries and their medians, which outliers do not move. Zeros and NaN are not counted. */
final class Sizes {
    private final double[][] values;
    private final double[] rows;

    /** Most users need only the rows, so the other medians wait until they are asked for. */
    private double[] columns;

    private double median = Double.NaN;

    private Sizes(double[][] values) {
        this.values = values;
        this.rows = Kernels.of(values.length, i -> median(values[i]));
    }

    static Sizes of(ComplexMatrix matrix) {
        return where(matrix, matrix);
    }

    /** Only at the entries that the second matrix has. */
    static Sizes where(ComplexMatrix matrix, ComplexMatrix present) {
        double[][] values = Kernels.zeros(matrix.rows(), matrix.columns());
        for (int i = 0; i < values.length; i++) {
            for (int j = 0; j < values[i].length; j++) {
                values[i][j] = Double.isNaN(present.absSquared(i, j)) ? Double.NaN : Math.sqrt(matrix.absSquared(i, j));
            }
        }
        return new Sizes(values);
    }

    /** Zero if no value is positive. */
    static double median(double[] values) {
        double[] positive = new double[values.length];
        int count = 0;
        for (double value : values) {
            if (value > 0) {
                positive[count++] = value;
            }
        }
        Arrays.sort(positive, 0, count);
        return count == 0 ? 0 : positive[count / 2];
    }

    double median() {
        if (Double.isNaN(median)) {
            median =
                    median(Arrays.stream(values).flatMapToDouble(Arrays::stream).toArray());
        }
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
        if (columns == null) {
            columns = Arrays.stream(Kernels.transpose(values))
                    .mapToDouble(Sizes::median)
                    .toArray();
        }
        return median() == 0 ? 0 : Math.max(median, rows[row]) * Math.max(1, columns[column] / median);
    }
}

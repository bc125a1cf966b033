package org.chladni.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Measurement;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;

/**
 * The data of one frequency without their gross errors.
 *
 * @param kept with NaN for whatever was left out
 * @param filled balanced, with a prediction in each gap
 * @param unpredicted the median error of the predictions, over the median entry
 * @param rows the receivers' channels that were left out whole
 * @param columns the same for the sources
 */
record Cleaned(
        Measurement kept,
        ComplexMatrix filled,
        double unpredicted,
        List<Outliers.Entry> entries,
        List<Integer> rows,
        List<Integer> columns) {
    /** With fewer rows or columns than this, a median says too little about what is usual. */
    static final int FEWEST = 6;

    /** Errors in more than this share of the sensors are no longer exceptions. */
    private static final double MOST_BAD = 0.25;

    static Cleaned of(Measurement data) {
        List<Outliers.Entry> entries = new ArrayList<>();
        List<Integer> rows = new ArrayList<>();
        List<Integer> columns = new ArrayList<>();
        int height = data.matrix().rows();
        int width = data.matrix().columns();
        if (Math.min(height, width) < FEWEST || !(data.filled().maxAbs() > 0)) {
            return new Cleaned(data, data.balanced(), 1, entries, rows, columns);
        }
        double[] inRows = data.filled().transpose().columnSquares();
        double[] inColumns = data.filled().columnSquares();
        IntStream.range(0, height)
                .filter(i -> inRows[i] == 0 && IntStream.range(0, width).anyMatch(j -> data.has(i, j)))
                .forEach(rows::add);
        IntStream.range(0, width)
                .filter(j -> inColumns[j] == 0 && IntStream.range(0, height).anyMatch(i -> data.has(i, j)))
                .forEach(columns::add);
        while (true) {
            Measurement kept = without(data, entries, rows, columns);
            Measurement balanced = kept.withMatrix(kept.matrix()
                    .scaleRows(data.array().receivers().channelWeights(data.medium()))
                    .scaleColumns(data.array().sources().channelWeights(data.medium())));
            Prediction prediction = Outliers.unspoilt(balanced.matrix());
            if (rows.size() >= MOST_BAD * height
                    || columns.size() >= MOST_BAD * width
                    || !addBadChannel(balanced, prediction, rows, columns)) {
                entries.addAll(Outliers.of(balanced, prediction));
                double unpredicted =
                        Sizes.where(prediction.errors(), kept.matrix()).median()
                                / Sizes.of(balanced.matrix()).median();
                return new Cleaned(
                        without(data, entries, rows, columns),
                        prediction.filled(),
                        unpredicted,
                        entries,
                        rows,
                        columns);
            }
        }
    }

    private static boolean addBadChannel(
            Measurement data, Prediction prediction, List<Integer> rows, List<Integer> columns) {
        OptionalInt row = BadChannels.worst(data, prediction);
        OptionalInt column = BadChannels.worst(data.exchanged(), prediction.transposed());
        if (row.isEmpty() && column.isEmpty() && !data.array().isFarField()) {
            // Reciprocity cannot say which of the two is wrong.
            row = BadChannels.unlikeItsColumn(data);
            column = row;
        }
        row.ifPresent(rows::add);
        column.ifPresent(columns::add);
        return row.isPresent() || column.isPresent();
    }

    private static Measurement without(
            Measurement data, List<Outliers.Entry> entries, List<Integer> rows, List<Integer> columns) {
        double[][] re = data.matrix().real();
        entries.forEach(entry -> re[entry.row()][entry.column()] = Double.NaN);
        rows.forEach(i -> Arrays.fill(re[i], Double.NaN));
        columns.forEach(j -> Arrays.stream(re).forEach(row -> row[j] = Double.NaN));
        return data.withMatrix(ComplexMatrix.wrap(re, data.matrix().imaginary()));
    }

    /** The data with a stand-in for each single outlier: its reciprocal partner, or else its prediction. */
    Measurement mended() {
        Measurement mirror = kept.reciprocal().orElse(kept);
        ComplexMatrix predicted = unbalanced();
        double[][] re = kept.matrix().real();
        double[][] im = kept.matrix().imaginary();
        for (Outliers.Entry entry : entries) {
            int i = entry.row();
            int j = entry.column();
            Complex value = mirror.has(i, j) ? mirror.matrix().get(i, j) : predicted.get(i, j);
            re[i][j] = value.getReal();
            im[i][j] = value.getImaginary();
        }
        return kept.withMatrix(ComplexMatrix.wrap(re, im));
    }

    /** The data with a prediction in each gap, except where a whole row or column is missing. */
    Measurement predicted() {
        double[] inRows = kept.filled().transpose().columnSquares();
        double[] inColumns = kept.filled().columnSquares();
        ComplexMatrix all = unbalanced();
        return kept.withMatrix(ComplexMatrix.of(
                all.rows(), all.columns(), (i, j) -> inRows[i] > 0 && inColumns[j] > 0 ? all.get(i, j) : Complex.NaN));
    }

    private ComplexMatrix unbalanced() {
        double[] rowWeights = kept.array().receivers().channelWeights(kept.medium());
        double[] columnWeights = kept.array().sources().channelWeights(kept.medium());
        return filled.scaleRows(Kernels.of(rowWeights.length, i -> 1 / rowWeights[i]))
                .scaleColumns(Kernels.of(columnWeights.length, j -> 1 / columnWeights[j]));
    }
}

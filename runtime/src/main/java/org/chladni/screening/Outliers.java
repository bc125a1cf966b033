package org.chladni.screening;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Measurement;
import org.chladni.linalg.ComplexMatrix;

/** Finds entries that neither the rest of the matrix nor reciprocity can account for. */
final class Outliers {
    /**
     * Complex normal noise exceeds k times its median with probability 2^(-k²), so k = 5 would do for a million entries.
     * The rest allows for medians of a few entries, and for predictions that are less sure at some entries than at others.
     */
    static final double TIMES_MEDIAN = 8;

    /** An error is gross if it is this share of the right value. A lost or doubled reading is wrong by all of it. */
    static final double GROSS = 0.6;

    /** The rest of the matrix predicts an entry if the median error is below this share of the median entry. */
    static final double PREDICTABLE = 0.5;

    /** A round sets aside the errors within this factor of the largest. Smaller ones may be its doing. */
    private static final double PEELED = 3;

    /** Enough to come down from the largest entry that a {@link Prediction} lets through. */
    private static final int MOST_ROUNDS = 8;

    private Outliers() {}

    /** A place in the matrix. */
    record Entry(int row, int column) {}

    /**
     * An outlier spoils the predictions of its row and column, and so hides among their errors. The suspects are therefore
     * set aside, the worst first, and all entries are predicted without them.
     */
    static Prediction unspoilt(ComplexMatrix matrix) {
        double typical = Sizes.of(matrix).median();
        Set<Entry> suspects = new HashSet<>();
        for (int round = 0; ; round++) {
            ComplexMatrix rest = ComplexMatrix.of(
                    matrix.rows(),
                    matrix.columns(),
                    (i, j) -> suspects.contains(new Entry(i, j)) ? Complex.NaN : matrix.get(i, j));
            Prediction prediction = Prediction.of(rest);
            Sizes errors = Sizes.where(prediction.errors(), rest);
            double least = Math.max(TIMES_MEDIAN / 2 * errors.median(), GROSS * typical);
            List<Entry> odd = where(matrix, (i, j) -> errors.at(i, j) > least && isAlone(matrix, i, j));
            double largest = odd.stream()
                    .mapToDouble(entry -> errors.at(entry.row, entry.column))
                    .max()
                    .orElse(0);
            List<Entry> more = odd.stream()
                    .filter(entry -> PEELED * errors.at(entry.row, entry.column) > largest)
                    .toList();
            if (more.isEmpty() || round == MOST_ROUNDS) {
                return new Prediction(
                        prediction.filled(),
                        ComplexMatrix.of(
                                matrix.rows(),
                                matrix.columns(),
                                (i, j) -> suspects.contains(new Entry(i, j))
                                        ? matrix.get(i, j)
                                                .subtract(prediction.filled().get(i, j))
                                        : prediction.errors().get(i, j)));
            }
            suspects.addAll(more);
        }
    }

    /** Whether an entry is unlike those around it. One that two of them bear out is part of the field. */
    private static boolean isAlone(ComplexMatrix matrix, int i, int j) {
        Complex value = matrix.get(i, j);
        return around(matrix, i, j).stream()
                        .filter(entry -> matrix.get(entry.row, entry.column)
                                        .subtract(value)
                                        .abs()
                                < GROSS * value.abs())
                        .count()
                < 2;
    }

    /** The eight entries around one. They are those of neighbouring stations, if the stations are listed in order. */
    private static List<Entry> around(ComplexMatrix matrix, int i, int j) {
        return IntStream.range(0, 9)
                .filter(k -> k != 4)
                .mapToObj(k -> new Entry(
                        Math.floorMod(i + k / 3 - 1, matrix.rows()), Math.floorMod(j + k % 3 - 1, matrix.columns())))
                .toList();
    }

    private static List<Entry> where(ComplexMatrix matrix, BiPredicate<Integer, Integer> test) {
        int width = matrix.columns();
        return IntStream.range(0, matrix.rows() * width)
                .filter(k -> test.test(k / width, k % width))
                .mapToObj(k -> new Entry(k / width, k % width))
                .toList();
    }

    /** The outliers of a balanced matrix. */
    static List<Entry> of(Measurement data, Prediction prediction) {
        ComplexMatrix matrix = data.matrix();
        Sizes entries = Sizes.of(matrix);
        Sizes errors = Sizes.where(prediction.errors(), matrix);
        Sizes predicted = Sizes.of(matrix.minus(prediction.errors()));
        ComplexMatrix mirror = data.isSymmetrised()
                ? null
                : data.reciprocal().map(Measurement::matrix).orElse(null);
        Sizes asymmetry = mirror == null ? null : Sizes.of(matrix.minus(mirror));
        Sizes partners = mirror == null ? null : Sizes.of(mirror);
        Sizes partnerErrors = mirror == null
                ? null
                : Sizes.of(data.withMatrix(prediction.errors())
                        .reciprocal()
                        .orElseThrow()
                        .matrix());
        boolean predictable = errors.median() < PREDICTABLE * entries.median();
        return where(matrix, (i, j) -> {
            double excess = excess(errors, predicted.at(i, j), entries, i, j);
            if (!predictable) {
                // With too few stations for a low rank, only a huge entry gives itself away.
                excess = Math.min(excess, entries.at(i, j) / (TIMES_MEDIAN * entries.usual(i, j)));
            }
            if (mirror != null && asymmetry.at(i, j) > 0 && errors.at(i, j) > partnerErrors.at(i, j)) {
                double unpaired = excess(asymmetry, partners.at(i, j), entries, i, j);
                // If the partner is as far from its prediction, the same fault may have struck both.
                boolean both = predictable && PEELED * partnerErrors.at(i, j) > errors.at(i, j);
                excess = both ? Math.max(excess, unpaired) : unpaired;
            } else if (mirror != null && !predictable) {
                excess = asymmetry.at(i, j) > 0 ? 0 : excess;
            }
            // Beside a wide gap all entries are poorly predicted.
            return excess > 1
                    && isAlone(matrix, i, j)
                    && errors.at(i, j)
                            > TIMES_MEDIAN
                                    * Sizes.median(around(matrix, i, j).stream()
                                            .mapToDouble(entry -> errors.at(entry.row, entry.column))
                                            .toArray());
        });
    }

    /** An error over the least that is both gross and beyond the noise, which may grow with the entry. */
    private static double excess(Sizes errors, double expected, Sizes entries, int i, int j) {
        double noise = Math.max(errors.usual(i, j), errors.median() * expected / entries.median());
        return errors.at(i, j) / Math.max(TIMES_MEDIAN * noise, GROSS * Math.max(expected, entries.usual(i, j)));
    }
}

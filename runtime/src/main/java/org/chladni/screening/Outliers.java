package org.chladni.screening;

import java.util.ArrayList;
import java.util.List;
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

    private Outliers() {}

    /** An entry of the matrix, and how many times too large its error is. */
    record Entry(int row, int column, double excess) {}

    /** The worst outliers of a balanced matrix. One spoils the predictions of others, so look again without these. */
    static List<Entry> worst(Measurement data, Prediction prediction) {
        ComplexMatrix matrix = data.matrix();
        Sizes entries = Sizes.of(matrix);
        Sizes errors = Sizes.where(prediction.errors(), matrix);
        Sizes predicted = Sizes.of(prediction.filled().minus(prediction.errors()));
        ComplexMatrix mirror = data.isSymmetrised() ? null : data.reciprocal().map(Measurement::matrix).orElse(null);
        Sizes asymmetry = mirror == null ? null : Sizes.of(matrix.minus(mirror));
        Sizes partners = mirror == null ? null : Sizes.of(mirror);
        Sizes partnerErrors = mirror == null ? null : Sizes.of(data.withMatrix(prediction.errors()).reciprocal().orElseThrow().matrix());
        boolean predictable = errors.median() < PREDICTABLE * entries.median();
        List<Entry> found = new ArrayList<>();
        for (int i = 0; i < matrix.rows(); i++) {
            for (int j = 0; j < matrix.columns(); j++) {
                double excess = excess(errors, predicted.at(i, j), entries, i, j);
                if (!predictable) {
                    // With too few stations for a low rank, only a huge entry gives itself away.
                    excess = Math.min(excess, entries.at(i, j) / (TIMES_MEDIAN * entries.usual(i, j)));
                }
                if (mirror != null && asymmetry.at(i, j) > 0 && errors.at(i, j) > partnerErrors.at(i, j)) {
                    double unpaired = excess(asymmetry, partners.at(i, j), entries, i, j);
                    excess = predictable ? Math.max(excess, unpaired) : unpaired;
                } else if (mirror != null && !predictable) {
                    excess = asymmetry.at(i, j) > 0 ? 0 : excess;
                }
                if (excess > 1) {
                    found.add(new Entry(i, j, excess));
                }
            }
        }
        double most = found.stream().mapToDouble(entry -> errors.at(entry.row, entry.column)).max().orElse(0);
        return found.stream().filter(entry -> errors.at(entry.row, entry.column) >= most / 2).toList();
    }

    /** An error over the least that is both gross and beyond the noise, which may grow with the entry. */
    private static double excess(Sizes errors, double expected, Sizes entries, int i, int j) {
        double noise = Math.max(errors.usual(i, j), errors.median() * expected / entries.median());
        return errors.at(i, j) / Math.max(TIMES_MEDIAN * noise, GROSS * Math.max(expected, entries.usual(i, j)));
    }
}

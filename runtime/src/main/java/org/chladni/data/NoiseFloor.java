package org.chladni.data;

import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.linalg.Cholesky;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.linalg.Svd;
import org.chladni.support.Memo;
import org.chladni.support.Parallel;

/**
 * The size of the noise in one entry, found without reciprocity. Scattering data are close to a matrix of low rank r;
 * the best such matrix leaves the noise of (entries - r·(rows + columns - r)) degrees of freedom.
 */
public final class NoiseFloor {
    /** A singular value is signal if it exceeds the largest that noise would give by this factor. */
    private static final double ABOVE_NOISE = 1.3;

    /** The rank stops rising before the degrees of freedom fall below this share of the entries. */
    private static final double LEAST_FREEDOM = 0.15;

    /** Rounds of alternating least squares for each rank. */
    private static final int SWEEPS = 4;

    /** Keeps the fit determined for a column with fewer entries than the rank. */
    private static final double RIDGE = 1e-7;

    /** The largest part of a matrix with gaps that is examined. */
    private static final int WINDOW = 96;

    /** The summary, the image and a fit all ask, and gaps make the answer slow. */
    private static final Memo<Measurement, Double> WITH_GAPS = new Memo<>();

    private NoiseFloor() {}

    /** The root mean square noise in an entry of the balanced matrix. */
    public static double of(Measurement measured) {
        Measurement data = measured.completed();
        ComplexMatrix matrix = data.balanced();
        if (Math.min(matrix.rows(), matrix.columns()) < 2) {
            return 0;
        }
        return data.isComplete()
                ? fromTail(Svd.valuesOf(matrix), matrix.rows(), matrix.columns())
                : WITH_GAPS.get(data, 16.0 * matrix.rows() * matrix.columns(), () -> withGaps(data, matrix));
    }

    /** Lowers the rank for as long as the next singular value is one that noise of this size would give. */
    private static double fromTail(double[] values, int rows, int columns) {
        int rank = values.length - Math.max(1, values.length / 8);
        while (true) {
            double size =
                    Math.sqrt(Kernels.dot(values, values, rank, values.length) / (rows - rank) / (columns - rank));
            if (rank <= 1
                    || values[rank - 1]
                            > ABOVE_NOISE * size * (Math.sqrt(rows - rank + 1.0) + Math.sqrt(columns - rank + 1.0))) {
                return size;
            }
            rank--;
        }
    }

    /** Alternating least squares on the entries present, raising the rank while generalised cross-validation gains. */
    private static double withGaps(Measurement data, ComplexMatrix matrix) {
        int[] rows = live(matrix.transpose());
        int[] columns = live(matrix);
        ComplexMatrix part = ComplexMatrix.of(
                rows.length,
                columns.length,
                (i, j) -> data.has(rows[i], columns[j]) ? matrix.get(rows[i], columns[j]) : Complex.NaN);
        ComplexMatrix transposed = part.transpose();
        ComplexMatrix residual = withoutGaps(part);
        double entries = IntStream.range(0, part.columns())
                .map(j -> present(part, j).length)
                .sum();
        double best = Double.POSITIVE_INFINITY;
        double size = 0;
        ComplexMatrix left = null;
        for (int rank = 1, misses = 0; misses < 2; rank += 1 + rank / 6) {
            double freedom = entries - (double) rank * (rows.length + columns.length - rank);
            if (freedom < LEAST_FREEDOM * entries || rank >= Math.min(rows.length, columns.length)) {
                break;
            }
            ComplexMatrix more =
                    Svd.left(residual).u().block(0, 0, rows.length, rank - (left == null ? 0 : left.columns()));
            left = left == null ? more : left.beside(more);
            ComplexMatrix right = null;
            for (int sweep = 0; sweep < SWEEPS; sweep++) {
                right = Svd.left(factor(Svd.left(left).u(), part)).u();
                left = factor(right, transposed);
            }
            residual = withoutGaps(part.minus(left.times(right.transpose())));
            double score = residual.frobeniusNorm() / freedom;
            misses = score < best ? 0 : misses + 1;
            if (score < best) {
                best = score;
                size = residual.frobeniusNorm() / Math.sqrt(freedom);
            }
        }
        return size;
    }

    /** The columns that hold anything, thinned evenly to fit the window. */
    private static int[] live(ComplexMatrix matrix) {
        double[] squares = matrix.columnSquares();
        int[] live =
                IntStream.range(0, squares.length).filter(j -> squares[j] > 0).toArray();
        int stride = Math.min(3, (live.length + WINDOW - 1) / WINDOW);
        return IntStream.range(0, live.length)
                .filter(j -> j % stride == 0)
                .limit(WINDOW)
                .map(j -> live[j])
                .toArray();
    }

    /** Row j of the result holds the weights with which the basis best fits what is present of column j. */
    private static ComplexMatrix factor(ComplexMatrix basis, ComplexMatrix target) {
        int rank = basis.columns();
        double[][] re = Kernels.zeros(target.columns(), rank);
        double[][] im = Kernels.zeros(target.columns(), rank);
        double[][] basisRe = basis.real();
        double[][] basisIm = basis.imaginary();
        Parallel.forEach(re.length, 4.0 * basis.rows() * rank * rank, j -> {
            double[][] gramRe = Kernels.zeros(rank, rank);
            double[][] gramIm = Kernels.zeros(rank, rank);
            for (int i = 0; i < basisRe.length; i++) {
                if (!Double.isNaN(target.re(i, j))) {
                    addRow(gramRe, gramIm, basisRe[i], basisIm[i]);
                    for (int k = 0; k < rank; k++) {
                        re[j][k] += basisRe[i][k] * target.re(i, j) + basisIm[i][k] * target.im(i, j);
                        im[j][k] += basisRe[i][k] * target.im(i, j) - basisIm[i][k] * target.re(i, j);
                    }
                }
            }
            for (int k = 0; k < rank; k++) {
                gramRe[k][k] += RIDGE * RIDGE;
            }
            Cholesky.solve(gramRe, gramIm, re[j], im[j]);
        });
        return ComplexMatrix.wrap(re, im);
    }

    /** Adds a*·a for one row a to the lower triangle of a Gram matrix. */
    private static void addRow(double[][] gramRe, double[][] gramIm, double[] re, double[] im) {
        for (int k = 0; k < re.length; k++) {
            for (int l = 0; l <= k; l++) {
                gramRe[k][l] += re[k] * re[l] + im[k] * im[l];
                gramIm[k][l] += re[k] * im[l] - im[k] * re[l];
            }
        }
    }

    private static int[] present(ComplexMatrix matrix, int column) {
        return IntStream.range(0, matrix.rows())
                .filter(i -> !Double.isNaN(matrix.re(i, column)))
                .toArray();
    }

    private static ComplexMatrix withoutGaps(ComplexMatrix m) {
        return ComplexMatrix.of(m.rows(), m.columns(), (i, j) -> Double.isNaN(m.re(i, j)) ? Complex.ZERO : m.get(i, j));
    }
}

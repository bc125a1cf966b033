package org.chladni.screening;

import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.linalg.Cholesky;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.linalg.Svd;

/**
 * Each entry of a matrix of low rank, as the other entries predict it. With Q = (N·N* + λ)⁻¹, ridge regression that
 * leaves out row i and column j misses entry (i, j) by B/((1 - h)·Q_ii + |B|²), where B = (Q·N)_ij and h = (N*·Q·N)_jj.
 *
 * @param filled the matrix with its gaps filled
 * @param errors each entry minus its prediction
 */
record Prediction(ComplexMatrix filled, ComplexMatrix errors) {
    /** Only gross errors are sought, so √λ need not fall below this share of the matrix's norm. */
    private static final double FINEST = 0.005;

    /** While gaps are filled, √λ starts at the norm and is divided by this in each round. */
    private static final double COOLING = 2.5;

    /** Enough for √λ to reach its finest, and two more to settle. */
    private static final int ROUNDS = 8;

    /** Entries are clipped to this many times the typical one, so that a huge one does not round the others away. */
    private static final double CLIP = 1000;

    /** Missing entries are NaN. */
    static Prediction of(ComplexMatrix matrix) {
        if (matrix.rows() > matrix.columns()) {
            Prediction wide = of(matrix.transpose());
            return new Prediction(wide.filled.transpose(), wide.errors.transpose());
        }
        double typical = Sizes.of(matrix).median();
        ComplexMatrix filled = ComplexMatrix.of(matrix.rows(), matrix.columns(), (i, j) -> {
            double size = Math.sqrt(matrix.absSquared(i, j));
            return size > 0 ? matrix.get(i, j).divide(Math.max(typical, size / CLIP)) : Complex.ZERO;
        });
        double norm = Math.sqrt((double) matrix.rows() * matrix.columns());
        boolean gaps = Double.isNaN(matrix.frobeniusNorm());
        for (int round = 1; gaps && round <= ROUNDS; round++) {
            filled = refilled(matrix, filled, precision(filled, norm * Math.max(FINEST, Math.pow(COOLING, -round))));
        }
        return new Prediction(
                filled.times(typical),
                errors(filled, precision(filled, FINEST * norm)).times(typical));
    }

    /** Q, with √λ at the noise: twice the median singular value is about the largest that noise gives. */
    private static ComplexMatrix precision(ComplexMatrix matrix, double least) {
        Svd svd = Svd.left(matrix);
        double[] sigma = svd.values();
        double lambda = Math.pow(Math.max(least, 2 * sigma[sigma.length / 2]), 2);
        return svd.u()
                .scaleColumns(Kernels.of(sigma.length, k -> 1 / (sigma[k] * sigma[k] + lambda)))
                .times(svd.u().adjoint());
    }

    /** Gives the gaps of each column n the values that make n*·Q·n least. */
    private static ComplexMatrix refilled(ComplexMatrix matrix, ComplexMatrix filled, ComplexMatrix q) {
        ComplexMatrix b = q.times(filled);
        double[][] re = filled.real();
        double[][] im = filled.imaginary();
        for (int j = 0; j < matrix.columns(); j++) {
            int column = j;
            int[] gaps = IntStream.range(0, matrix.rows())
                    .filter(i -> Double.isNaN(matrix.absSquared(i, column)))
                    .toArray();
            double[][] qRe = Kernels.zeros(gaps.length, gaps.length);
            double[][] qIm = Kernels.zeros(gaps.length, gaps.length);
            double[] stepRe = new double[gaps.length];
            double[] stepIm = new double[gaps.length];
            for (int k = 0; k < gaps.length; k++) {
                stepRe[k] = b.re(gaps[k], j);
                stepIm[k] = b.im(gaps[k], j);
                for (int l = 0; l <= k; l++) {
                    qRe[k][l] = q.re(gaps[k], gaps[l]);
                    qIm[k][l] = q.im(gaps[k], gaps[l]);
                }
            }
            Cholesky.solve(qRe, qIm, stepRe, stepIm);
            for (int k = 0; k < gaps.length; k++) {
                re[gaps[k]][j] -= stepRe[k];
                im[gaps[k]][j] -= stepIm[k];
            }
        }
        return ComplexMatrix.wrap(re, im);
    }

    private static ComplexMatrix errors(ComplexMatrix filled, ComplexMatrix q) {
        ComplexMatrix b = q.times(filled);
        double[] h = new double[filled.columns()];
        for (int i = 0; i < filled.rows(); i++) {
            for (int j = 0; j < h.length; j++) {
                h[j] += filled.re(i, j) * b.re(i, j) + filled.im(i, j) * b.im(i, j);
            }
        }
        return ComplexMatrix.of(
                filled.rows(), h.length, (i, j) -> b.get(i, j).divide((1 - h[j]) * q.re(i, i) + b.absSquared(i, j)));
    }

    Prediction transposed() {
        return new Prediction(filled.transpose(), errors.transpose());
    }
}

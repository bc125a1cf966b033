package org.chladni.refine.model;

import org.chladni.data.SensorArray;
import org.chladni.linalg.ComplexMatrix;

/** Models of the noise in each entry of a data matrix. */
final class Variances {
    /**
     * The values tried for m, the share of the variance that does not depend on an entry's size. They run from purely
     * additive noise to noise that is nearly proportional to the entry.
     */
    private static final double[] FLOORS = {1, 0.5, 0.2, 0.06, 0.02, 0.005};

    /** Keeps the logarithm finite for a block of zeros. */
    private static final double LEAST_MEAN = 1e-300;

    private Variances() {}

    /**
     * The variance s·((1 - m)·|N|² + m·mean|N|²) under which some squared errors are most likely, with s and the mean
     * for each block of displacements or slopes. An error that is not known is NaN.
     */
    static double[][] fitted(SensorArray array, ComplexMatrix sizes, double[][] errors) {
        double[][] best = null;
        double least = Double.POSITIVE_INFINITY;
        for (double floor : FLOORS) {
            double[][] variances = new double[sizes.rows()][sizes.columns()];
            double cost = 0;
            for (int row = 0; row < sizes.rows(); row += array.receivers().count()) {
                for (int column = 0;
                        column < sizes.columns();
                        column += array.sources().count()) {
                    cost += fitBlock(
                            variances,
                            sizes.block(
                                    row,
                                    column,
                                    array.receivers().count(),
                                    array.sources().count()),
                            errors,
                            row,
                            column,
                            floor);
                }
            }
            if (best == null || cost < least) {
                best = variances;
                least = cost;
            }
        }
        return best;
    }

    /** Fills in one block, and returns minus its log-likelihood. */
    private static double fitBlock(
            double[][] variances, ComplexMatrix block, double[][] errors, int row, int column, double floor) {
        double mean = Math.max(LEAST_MEAN, Math.pow(block.frobeniusNorm(), 2) / block.rows() / block.columns());
        double sum = 0;
        double logs = 0;
        int count = 0;
        for (int i = 0; i < block.rows(); i++) {
            for (int j = 0; j < block.columns(); j++) {
                double shape = (1 - floor) * block.absSquared(i, j) + floor * mean;
                variances[row + i][column + j] = shape;
                if (!Double.isNaN(errors[row + i][column + j])) {
                    sum += errors[row + i][column + j] / shape;
                    logs += Math.log(shape);
                    count++;
                }
            }
        }
        double scale = Math.max(Observation.FINEST * Observation.FINEST, sum / Math.max(1, count));
        for (int i = 0; i < block.rows(); i++) {
            for (int j = 0; j < block.columns(); j++) {
                variances[row + i][column + j] *= scale;
            }
        }
        return logs + count * Math.log(scale);
    }
}

package org.chladni.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Samples;
import org.chladni.support.ChladniException;
import org.chladni.support.Parallel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * One Gauss–Newton step, with each unknown in units of its prior's deviation. Each term first eliminates its local
 * unknowns, which leaves its Schur complement for the shared ones.
 */
final class NormalEquations {
    /** Relative to the diagonal, this ridge outweighs the rounding errors that could make the matrix indefinite. */
    private static final double ROUNDING = 1e-11;

    private final double[] deviations;
    /** The row of each unknown that is shared and free, and else -1. */
    private final int[] rows;

    private final double[] step;
    private final double[] variances;
    /** The inverse of Cholesky's factor. */
    private final double[][] inverse;

    private double logDeterminant;

    /** The products of one term, after the elimination of its first few unknowns. */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Block(int[] unknowns, int local, double[][] products) {}

    NormalEquations(List<Term> terms, List<double[]> weights, double[] values, double[] deviations, boolean[] local) {
        this.deviations = deviations;
        rows = new int[values.length];
        int size = 0;
        for (int i = 0; i < rows.length; i++) {
            rows[i] = deviations[i] > 0 && !local[i] ? size++ : -1;
        }
        List<Block> blocks = Parallel.map(
                terms.size(),
                Math.pow(terms.get(0).dependences.size(), 2) * weights.get(0).length,
                t -> block(terms.get(t), weights.get(t), values, local));
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        double[] right = new double[size];
        for (Block block : blocks) {
            int n = block.unknowns.length;
            for (int i = block.local; i < n; i++) {
                int row = rows[block.unknowns[i]];
                right[row] += block.products[i][n];
                for (int j = block.local; j < n; j++) {
                    matrix.data[row * size + rows[block.unknowns[j]]] += block.products[i][j];
                }
            }
        }
        for (int i = 0; i < rows.length; i++) {
            if (rows[i] >= 0) {
                matrix.add(rows[i], rows[i], 1 + ROUNDING * Math.abs(matrix.get(rows[i], rows[i])));
                right[rows[i]] -= values[i] / deviations[i];
            }
        }
        inverse = inverseFactor(matrix);
        double[] shared = new double[size];
        Kernels.combine(shared, Kernels.of(size, i -> Kernels.dot(inverse[i], right)), inverse);
        step = Kernels.of(rows.length, i -> rows[i] < 0 ? 0 : shared[rows[i]]);
        variances = Kernels.of(rows.length, i -> rows[i] < 0 ? 1 : scaledCovariance(i, i));
        blocks.forEach(this::substituteBack);
    }

    private Block block(Term term, double[] weights, double[] values, boolean[] local) {
        List<Term.Dependence> free = new ArrayList<>(term.dependences);
        free.removeIf(each -> deviations[each.unknown()] == 0);
        free.sort(Comparator.comparing(each -> !local[each.unknown()]));
        int[] unknowns = free.stream().mapToInt(Term.Dependence::unknown).toArray();
        int n = unknowns.length;
        double[][] products = term.products(free, weights);
        double[] scales = Kernels.of(n + 1, i -> i < n ? deviations[unknowns[i]] : 1);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= n; j++) {
                products[i][j] *= scales[i] * scales[j];
            }
        }
        int own = 0;
        for (; own < n && local[unknowns[own]]; own++) {
            products[own][own] += 1 + ROUNDING * products[own][own];
            products[own][n] -= values[unknowns[own]] / scales[own];
            for (int i = own + 1; i < n; i++) {
                Kernels.add(products[i], -products[i][own] / products[own][own], products[own], own + 1, n + 1);
            }
        }
        return new Block(unknowns, own, products);
    }

    private double[][] inverseFactor(DMatrixRMaj matrix) {
        int size = matrix.numRows;
        if (size > 0
                && (!new CholeskyDecompositionInner_DDRM(true).decompose(matrix)
                        || Double.isNaN(matrix.get(size - 1, size - 1)))) {
            throw new ChladniException("A fit to the traces broke down. Check them for huge values, with plot traces.");
        }
        logDeterminant = 2 * Samples.sum(size, i -> Math.log(matrix.get(i, i)));
        TriangularSolver_DDRM.invertLower(matrix.data, size);
        double[][] factor = new double[size][];
        Arrays.setAll(factor, i -> Arrays.copyOfRange(matrix.data, i * size, (i + 1) * size));
        return factor;
    }

    /** The variance of a local unknown leaves out the uncertainty of the shared ones. */
    private void substituteBack(Block block) {
        int n = block.unknowns.length;
        for (int i = block.local - 1; i >= 0; i--) {
            double[] row = block.products[i];
            double sum = row[n];
            for (int j = i + 1; j < n; j++) {
                sum -= row[j] * step[block.unknowns[j]];
            }
            step[block.unknowns[i]] = sum / row[i];
            variances[block.unknowns[i]] = 1 / row[i];
            logDeterminant += Math.log(row[i]);
        }
    }

    private double scaledCovariance(int a, int b) {
        double sum = 0;
        for (int i = Math.max(rows[a], rows[b]); i < inverse.length; i++) {
            sum += inverse[i][rows[a]] * inverse[i][rows[b]];
        }
        return sum;
    }

    double step(int unknown) {
        return step[unknown] * deviations[unknown];
    }

    /** From 0, where the prior alone gives an unknown, to 1, where the data alone do. */
    double determination(int unknown) {
        return Math.max(0, 1 - variances[unknown]);
    }

    /** Of two shared unknowns. */
    double covariance(int a, int b) {
        return rows[a] < 0 || rows[b] < 0 ? 0 : scaledCovariance(a, b) * deviations[a] * deviations[b];
    }

    double logDeterminant() {
        return logDeterminant;
    }
}

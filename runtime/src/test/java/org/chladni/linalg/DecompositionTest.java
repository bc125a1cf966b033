package org.chladni.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.complex.Complex;
import org.chladni.support.Parallel;
import org.chladni.testing.Oracles;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.factory.DecompositionFactory_ZDRM;
import org.junit.jupiter.api.Test;

class DecompositionTest {
    private static ComplexMatrix random(int rows, int columns, long seed) {
        Random random = new Random(seed);
        return ComplexMatrix.of(rows, columns, (i, j) -> new Complex(random.nextGaussian(), random.nextGaussian()));
    }

    private static ComplexMatrix unitary(int n, long seed) {
        var qr = DecompositionFactory_ZDRM.qr(n, n);
        qr.decompose(random(n, n, seed).toEjml());
        return ComplexMatrix.of(qr.getQ(null, false));
    }

    private static double skew(ComplexMatrix q) {
        return q.adjoint().times(q).minus(ComplexMatrix.identity(q.columns())).maxAbs();
    }

    @Property(seed = "1", tries = 40)
    void productMatchesEjml(@ForAll @IntRange(min = 1, max = 70) int m, @ForAll @IntRange(min = 1, max = 70) int n) {
        ComplexMatrix a = random(m, n, 1);
        ComplexMatrix b = random(n, m + 1, 2);
        ZMatrixRMaj expected = new ZMatrixRMaj(m, m + 1);
        CommonOps_ZDRM.mult(a.toEjml(), b.toEjml(), expected);
        assertThat(Oracles.error(a.times(b), ComplexMatrix.of(expected))).isLessThan(1e-14);
    }

    @Property(seed = "2", tries = 40)
    void leastSquaresResidualIsOrthogonalToTheColumns(
            @ForAll @IntRange(min = 1, max = 60) int n, @ForAll @IntRange(max = 50) int extra) {
        int m = 2 * n + extra;
        double[][] real = random(m, n, 3).real();
        ComplexMatrix complex = random(m, n, 4);
        ComplexMatrix a = ComplexMatrix.of(real, new double[m][n]).beside(complex);
        ComplexMatrix b = random(m, 3, 5);
        for (ComplexMatrix x : List.of(LeastSquares.solve(a, b), LeastSquares.solve(real, complex, b))) {
            assertThat(a.adjoint().times(a.times(x).minus(b)).maxAbs()).isLessThan(1e-11 * (1 + x.maxAbs()));
        }
    }

    @Property(seed = "3", tries = 60)
    void svdRebuildsTheMatrix(@ForAll @IntRange(min = 1, max = 50) int m, @ForAll @IntRange(min = 1, max = 50) int n) {
        ComplexMatrix a = random(m, n, 6);
        Svd svd = Svd.of(a);
        assertThat(Oracles.error(
                        svd.u().scaleColumns(svd.values()).times(svd.v().adjoint()), a))
                .isLessThan(1e-13);
        assertThat(Math.max(skew(svd.u()), skew(svd.v()))).isLessThan(1e-13);
        assertThat(a.norm()).isCloseTo(svd.values()[0], withinPercentage(1e-8));
    }

    @Property(seed = "4", tries = 30)
    void gradedAndRepeatedSpectraAreRecovered(@ForAll @IntRange(min = 2, max = 40) int pairs, @ForAll long seed) {
        int n = 2 * pairs;
        double[] sizes = Kernels.of(n, i -> Math.pow(1e-15, Math.floorDiv(i, 2) / (pairs - 1.0)));
        ComplexMatrix q = unitary(n, seed);
        ComplexMatrix normal = q.scaleColumns(sizes).times(q.adjoint()).times(new Complex(0.6, 0.8));
        Svd svd = Svd.left(normal);
        Eigen eigen = Eigen.of(normal);
        assertThat(svd.values()).containsExactly(sizes, within(5e-15));
        assertThat(Kernels.of(n, i -> eigen.values().get(i).abs())).containsExactly(sizes, within(2e-14));
        assertThat(skew(svd.u())).isLessThan(1e-13);
        assertThat(skew(eigen.vectors().block(0, 0, n, pairs))).isLessThan(1e-6);
    }

    @Property(seed = "5", tries = 30)
    void eigenvectorsSolveTheirEquation(@ForAll @IntRange(min = 1, max = 50) int n) {
        ComplexMatrix a = random(n, n, 7);
        Eigen eigen = Eigen.of(a);
        ComplexMatrix v = eigen.vectors();
        ComplexMatrix expected = ComplexMatrix.of(
                n, n, (i, j) -> v.get(i, j).multiply(eigen.values().get(j)));
        assertThat(Oracles.error(a.times(v), expected)).isLessThan(1e-12);
    }

    @Test
    void degenerateMatricesAreHandled() {
        ComplexMatrix zero = ComplexMatrix.identity(5).times(0);
        ComplexMatrix cycle = ComplexMatrix.of(6, 6, (i, j) -> new Complex((j + 1) % 6 == i ? 1 : 0));
        assertThat(Svd.valuesOf(zero)).containsOnly(0);
        assertThat(zero.norm()).isZero();
        assertThat(cycle.norm()).isCloseTo(1, within(1e-14));
        assertThat(Eigen.of(cycle).values())
                .allSatisfy(z -> assertThat(z.pow(6).subtract(1).abs()).isLessThan(1e-13));
        assertThat(Eigen.of(zero).values()).allSatisfy(z -> assertThat(z.abs()).isZero());
        assertThatThrownBy(() -> zero.times(cycle)).hasMessage("A 5 × 5 matrix cannot multiply a 6 × 6 matrix.");
    }

    @Test
    void aRealFactorLeavesNoRoundingErrorInTheOtherPart() {
        ComplexMatrix real = ComplexMatrix.of(random(40, 40, 1).real(), new double[40][40]);
        ComplexMatrix nearlyReal = real.plus(real.transpose().times(new Complex(0, 1e-30)));
        assertThat(Matrices.isReal(real.times(real))).isTrue();
        assertThat(nearlyReal.times(nearlyReal).im(3, 4))
                .isCloseTo(
                        real.times(nearlyReal).im(3, 4) + nearlyReal.times(real).im(3, 4), withinPercentage(1e-10));
        assertThat(real.times(nearlyReal).im(3, 4))
                .isCloseTo(1e-30 * real.times(real.transpose()).re(3, 4), withinPercentage(1e-10));
    }

    @Property(seed = "6", tries = 20)
    void theGramMatrixIsTheProductWithTheTranspose(
            @ForAll @IntRange(min = 1, max = 60) int m, @ForAll @IntRange(min = 1, max = 90) int n) {
        double[][] a = random(m, n, 8).real();
        double[][] gram = Kernels.gram(a);
        for (int i = 0; i < m; i++) {
            double[] row = a[i];
            assertThat(gram[i]).containsExactly(Kernels.of(m, j -> Kernels.dot(row, a[j])), within(1e-13));
        }
    }

    @Property(seed = "7", tries = 40)
    void aSolutionIsAsGoodAsItsConditionWhichIsJudgedAsBySingularValues(
            @ForAll @IntRange(min = 2, max = 50) int n,
            @ForAll @IntRange(max = 13) int digits,
            @ForAll @IntRange(min = -250, max = 250) int unit) {
        double condition = Math.pow(10, digits);
        ComplexMatrix a = unitary(n + 3, 1)
                .block(0, 0, n + 3, n)
                .scaleColumns(Kernels.of(n, j -> Math.pow(10, unit) / (j == n - 1 ? condition : 1)))
                .times(unitary(n, 2));
        ComplexMatrix x = random(n, 2, 3);
        ComplexMatrix b = a.times(x);
        assertThat(Oracles.error(Decompositions.solve(a, b), x)).isLessThan(2e-14 * condition);
        ComplexVector first = Decompositions.solve(a, Matrices.row(b.transpose(), 0));
        assertThat(Oracles.error(ComplexMatrix.of(n, 1, (i, j) -> first.entry(i)), x.block(0, 0, n, 1)))
                .isLessThan(2e-14 * condition);
        assertThat(Decompositions.hasConditionAbove(a, condition / 1.1)).isTrue();
        assertThat(Decompositions.hasConditionAbove(a, condition * 1.1)).isFalse();
        assertThat(Decompositions.hasConditionAbove(a, condition * 1e5)).isFalse();
    }

    @Test
    void aWellConditionedSystemNeedsNoSingularValues() {
        ComplexMatrix a = random(60, 40, 9);
        Decompositions.solve(a, random(60, 2, 10));
        assertThat(Decompositions.hasConditionAbove(a, 1e12)).isFalse();
        assertThat(a.known.svd).isNull();
    }

    /** These sizes have several strips, bands and tasks. */
    @Test
    void largeResultsAreRightAndTheSameOnAnyNumberOfThreads() {
        ComplexMatrix a = random(290, 235, 11);
        ComplexMatrix b = random(290, 101, 12);
        Supplier<List<ComplexMatrix>> all = () -> {
            Svd svd = Svd.of(a);
            return List.of(
                    svd.u().scaleColumns(svd.values()).times(svd.v().adjoint()),
                    LeastSquares.solve(a, b),
                    LeastSquares.solve(b.real(), a.block(0, 0, 290, 150), b),
                    Decompositions.solve(a.times(1), b));
        };
        List<ComplexMatrix> first = all.get();
        assertThat(Oracles.error(first.get(0), a)).isLessThan(1e-12);
        assertThat(a.adjoint().times(a.times(first.get(1)).minus(b)).maxAbs()).isLessThan(1e-10);
        int usual = Parallel.threads();
        try {
            for (int threads : new int[] {1, 3, 7}) {
                Parallel.useThreads(threads);
                assertThat(all.get()).isEqualTo(first);
            }
        } finally {
            Parallel.useThreads(usual);
        }
    }
}

package org.chladni.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The kept factorisations and GMRES, on systems whose solution is known. */
class IterationTest {
    private static ComplexMatrix random(int rows, int columns) {
        SplittableRandom random = new SplittableRandom(1000L * rows + columns);
        return ComplexMatrix.of(rows, columns, (i, j) -> new Complex(random.nextGaussian(), random.nextGaussian()));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 31, 33, 100})
    void factorisationsSolve(int n) {
        ComplexMatrix x = random(n, 3);
        ComplexMatrix b = x.plus(random(n, n).times(x));
        assertThat(Lu.ofIdentityPlus(random(n, n)).solve(b).minus(x).maxAbs()).isLessThan(1e-11);
        ComplexMatrix tall = random(n + 5, n);
        Qr qr = new Qr(tall);
        assertThat(qr.weights(qr.coordinates(tall.times(x))).minus(x).maxAbs()).isLessThan(1e-11);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 60})
    void gmresSolvesEachColumnWithOrWithoutRestarts(int steps) {
        ComplexMatrix a = ComplexMatrix.identity(50).plus(random(50, 50).times(0.05));
        ComplexMatrix x = random(50, 3).scaleColumns(new double[] {1, 0, 1e-6});
        ComplexMatrix found = Gmres.solve(a::times, a.times(x), new double[] {1e-10, 0, 1e-16}, steps);
        assertThat(found.minus(x).scaleColumns(new double[] {1, 1, 1e6}).maxAbs())
                .isLessThan(1e-9);
    }

    @Test
    void gmresStopsWhereItStalls() {
        ComplexMatrix singular = random(20, 5).times(random(5, 20));
        ComplexMatrix b = random(20, 1);
        ComplexMatrix x = Gmres.solve(singular::times, b, new double[] {1e-10}, 3);
        assertThat(b.minus(singular.times(x)).frobeniusNorm()).isBetween(1.0, b.frobeniusNorm());
    }
}

package org.chladni.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.complex.Complex;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Svd;
import org.chladni.testing.Scenes;
import org.chladni.waves.Edge;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoiseTest {
    private static final Measurement CLEAN =
            Scenes.measure(Scenes.BLOB, Edge.CLAMPED, 3, SensorArray.of(Scenes.ring(2, 40)), 1e-6);

    private static Measurement noisy(NoiseModel model, double level, long seed) {
        return new Noise(level, model, seed).addTo(List.of(CLEAN)).get(0);
    }

    @Test
    void publishedNoiseMultipliesEachBlockByARealMatrixOfThatNorm() {
        ComplexMatrix noisy = noisy(NoiseModel.PUBLISHED, 0.05, 1).matrix();
        ComplexMatrix e = ComplexMatrix.of(
                40,
                40,
                (i, j) -> noisy.get(40 + i, j)
                        .divide(CLEAN.matrix().get(40 + i, j))
                        .subtract(1));
        assertThat(Svd.valuesOf(e)[0]).isCloseTo(0.05, within(1e-6));
        assertThat(e.minus(e.conjugate()).maxAbs()).isLessThan(1e-14);
    }

    @ParameterizedTest
    @EnumSource(names = {"GAUSSIAN", "ADDITIVE"})
    void theOtherModelsChangeTheDataByTheirLevel(NoiseModel model) {
        assertThat(noisy(model, 0.05, 1).matrix().minus(CLEAN.matrix()).frobeniusNorm()
                        / CLEAN.matrix().frobeniusNorm())
                .isCloseTo(0.05, withinPercentage(4));
    }

    @ParameterizedTest
    @EnumSource(NoiseModel.class)
    void aSeedRepeatsAndReciprocityShowsTheNoise(NoiseModel model) {
        Measurement noisy = noisy(model, 0.05, 7);
        assertThat(noisy).isEqualTo(noisy(model, 0.05, 7)).isNotEqualTo(noisy(model, 0.05, 8));
        double actual =
                noisy.matrix().minus(CLEAN.matrix()).norm() / CLEAN.matrix().norm();
        assertThat(NoiseEstimate.of(noisy).error() / actual).isBetween(1.1, 1.7);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.25})
    void noiseIsEstimatedWithoutReciprocity(double missing) {
        Measurement clean = Scenes.measure(
                Scenes.BLOB, Edge.SOFT, 4, new SensorArray(Scenes.ring(3, 36), Scenes.ring(2, 50)), 1e-6);
        ComplexMatrix noisy = new Noise(0.03, NoiseModel.ADDITIVE, 1)
                .addTo(List.of(clean))
                .get(0)
                .matrix();
        SplittableRandom random = new SplittableRandom(2);
        Measurement holed = clean.withMatrix(
                ComplexMatrix.of(50, 36, (i, j) -> random.nextDouble() < missing ? Complex.NaN : noisy.get(i, j)));
        assertThat(NoiseEstimate.of(holed).source()).isEqualTo("the singular values");
        assertThat(NoiseFloor.of(holed))
                .isCloseTo(0.03 * clean.matrix().frobeniusNorm() / Math.sqrt(50 * 36), withinPercentage(20));
    }
}

package org.chladni.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Measurement;
import org.chladni.data.Noise;
import org.chladni.data.NoiseModel;
import org.chladni.data.Recording;
import org.chladni.data.Stations;
import org.chladni.experiment.Experiment;
import org.chladni.experiment.Reconstruction;
import org.chladni.geometry.Grid;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.geometry.Shapes;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.linalg.Svd;
import org.chladni.testing.Scenes;
import org.chladni.waves.Waves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class IndicatorTest {
    private static final Experiment BLOB =
            new Experiment().obstacle(Scenes.BLOB).wavenumber(3).noise(new Noise(0.02, NoiseModel.GAUSSIAN, 1));

    /** The shapes, wavenumbers, noise levels and arrays of the paper's figures. */
    @ParameterizedTest
    @CsvSource({
        "disk, 2, 0 0.02 0.05 0.2, true",
        "disk, 4, 0, true",
        "disk, 8, 0, true",
        "disk, 2, 0.02, false",
        "star, 2, 0 0.02 0.05 0.2, true",
        "star, 4, 0, true",
        "star, 8, 0, true",
        "star, 3.14159265, 0.02 0.1, true",
        "star, 3.14159265, 0.02, false",
        "peanut, 2, 0, true",
        "peanut, 4, 0, true",
        "peanut, 8, 0, true",
        "peanut, 3.14159265, 0.02 0.05 0.1 0.15 0.2, true",
        "peanut, 3.14159265, 0.1, false"
    })
    void everyCaseOfThePaperRanksInsideAboveOutside(String shape, double wavenumber, String levels, boolean slopes) {
        Experiment experiment = new Experiment()
                .wavenumber(wavenumber)
                .obstacle(Map.of("disk", Shapes.disk(0.75), "star", Scenes.STAR, "peanut", Scenes.PEANUT)
                        .get(shape))
                .measure(slopes ? Scenes.ring(2, 40) : Scenes.ring(2, 40).displacementOnly());
        for (String level : levels.split(" ")) {
            assertThat(experiment
                            .noise(Noise.of(Double.parseDouble(level)))
                            .reconstruct()
                            .auc())
                    .as("noise " + level)
                    .isGreaterThan(0.94);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"FACTORIZATION", "LINEAR_SAMPLING", "DIRECT_SAMPLING"})
    void everyMethodFindsAnObstacleNearAndFarAtSeveralFrequencies(Method method) {
        for (Waves waves : Waves.values()) {
            for (Stations stations : List.of(Scenes.ring(2.5, 40), Stations.atInfinity(32))) {
                Imaging imaging = Imaging.DEFAULT
                        .method(method)
                        .region(Region.square(-2, 2))
                        .grid(40);
                assertThat(BLOB.waves(waves)
                                .wavenumber(3, 4, 5)
                                .measure(stations)
                                .reconstruct(imaging)
                                .auc())
                        .as(waves + " " + stations)
                        .isGreaterThan(0.9);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Decomposition.class)
    void everySpectrumAndFilterFindsIt(Decomposition spectrum) {
        for (Filter filter : List.of(
                Filter.tikhonov(),
                Filter.cutoff(1e-3),
                Filter.landweber(1e5),
                Filter.tikhonov(1e-6).on(Scale.PUBLISHED))) {
            assertThat(BLOB.reconstruct(Imaging.DEFAULT
                                    .with(filter)
                                    .spectrum(spectrum)
                                    .grid(40))
                            .auc())
                    .as(filter.toString())
                    .isGreaterThan(0.94);
        }
    }

    @Test
    void theQuickSumIsThePlainOne() {
        Measurement far = BLOB.farField().measurements().get(0);
        ComplexMatrix vectors = Svd.left(far.matrix()).u().scaleColumns(Kernels.of(40, j -> 1 + j));
        Grid grid = new Grid(new Region(-1, 2, -2, 0.5), 90);
        double[][] quick = BandLimitedSum.of(vectors, far.array().receivers().positions(), 3, grid)
                .orElseThrow();
        double[][] plain = PicardSum.pointByPoint(far, vectors, grid);
        for (int i = 0; i < plain.length; i++) {
            assertThat(quick[i]).containsExactly(plain[i], within(1e-9 * Kernels.min(plain[i])));
        }
    }

    @Test
    void morozovsAlphaMakesTheResidualMatchTheNoise() {
        // With one singular value t the principle gives α = δt, and so |g|² = e/(t + δ)².
        assertThat(LinearSampling.normAtDiscrepancy(new double[] {1, 0.25, 1e-4}, new double[] {0, 3, 0}, 0.1))
                .isCloseTo(3 / 0.36, withinPercentage(1e-3));
    }

    @Test
    void anUnknownGainChangesNothingAndGapsChangeTheMethod() {
        Measurement data = BLOB.data().measurements().get(0);
        Function<ComplexMatrix, Reconstruction> image =
                matrix -> BLOB.load(Recording.of("scan", List.of(matrix))).reconstruct(Imaging.DEFAULT.grid(40));
        assertThat(image.apply(data.matrix().times(new Complex(-3e4, 2e4))).at(0.3, 0.2))
                .isCloseTo(image.apply(data.matrix()).at(0.3, 0.2), within(1e-6));
        Reconstruction dead = image.apply(ComplexMatrix.of(
                80,
                80,
                (i, j) ->
                        i % 40 == 7 || j % 40 == 7 ? Complex.NaN : data.matrix().get(i, j)));
        Reconstruction holed = image.apply(ComplexMatrix.of(
                80,
                80,
                (i, j) -> Math.abs(i % 40 - j % 40) < 2
                        ? Complex.NaN
                        : data.matrix().get(i, j)));
        assertThat(dead.choices().method()).isEqualTo(Method.FACTORIZATION);
        assertThat(holed.choices().method()).isEqualTo(Method.LINEAR_SAMPLING);
        assertThat(List.of(dead.auc(), holed.auc())).allMatch(auc -> auc > 0.93);
    }

    @Test
    void distantArraysGetARegionFromTheDataAndCoarseGridsAWarning() {
        Reconstruction image = BLOB.obstacle(Shapes.disk(0.4).at(2, -1))
                .measure(Stations.atInfinity(64))
                .reconstruct();
        assertThat(image.choices().region().centre().distance(new Point(2, -1))).isLessThan(0.3);
        assertThat(image.choices().region().width()).isBetween(1.5, 6.0);
        assertThat(BLOB.reconstruct(Imaging.DEFAULT.grid(8)).warnings())
                .singleElement()
                .asString()
                .contains("too coarse for the wavelength");
    }
}

package org.chladni.locate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Measurement;
import org.chladni.data.Noise;
import org.chladni.data.NoiseModel;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.experiment.Defects;
import org.chladni.experiment.Experiment;
import org.chladni.geometry.Region;
import org.chladni.geometry.Shapes;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.waves.Edge;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixSearchTest {
    private static void assertFound(Experiment experiment) {
        Defects defects = experiment.locate();
        assertThat(defects.count())
                .as(defects.toString())
                .isEqualTo(experiment.obstacles().size());
        assertThat(experiment.obstacles())
                .as(defects.toString())
                .allMatch(obstacle -> defects.list().stream()
                        .anyMatch(defect ->
                                defect.centre().distance(obstacle.shape().centre()) < defect.uncertainty()));
    }

    @ParameterizedTest
    @CsvSource({
        "CLAMPED, 2, 0.1, 40",
        "FREE, 6, 0.3, 16",
        "FREE, 4.5, 0.4, 10",
        "SIMPLY_SUPPORTED, 4, 0.6, 24",
        "SOFT, 8, 0.2, 24",
        "HARD, 5, 0.4, 32"
    })
    void oneDiskIsOneDefect(Edge edge, double wavenumber, double radius, int stations) {
        assertFound(new Experiment()
                .waves(edge.waves())
                .wavenumber(wavenumber)
                .obstacles(List.of(new Obstacle(Shapes.disk(radius).at(0.5, -0.3), edge)))
                .measure(SensorArray.of(Stations.on(Shapes.circle(2), stations)).displacementOnly())
                .noise(new Noise(0.1, NoiseModel.ADDITIVE, 1)));
    }

    /** The obstacles are further apart than the one and a half wavelengths that the manual states as the limit. */
    @Test
    void largeObstaclesAndSeveralAreCountedRightly() {
        Experiment noisy = new Experiment().noise(Noise.of(0.05));
        assertFound(noisy.obstacle(Shapes.star(1, 0.3, 5)));
        assertFound(noisy.wavenumber(5).obstacle(Shapes.kite().scaled(0.6)));
        assertFound(noisy.wavenumber(8)
                .obstacle(
                        Shapes.disk(0.2).at(-0.8, 0.2),
                        Shapes.ellipse(0.3, 0.15).at(0.8, -0.5)));
        assertFound(noisy.wavenumber(6, 7, 8)
                .measure(Stations.atInfinity(48))
                .obstacle(
                        Shapes.disk(0.1).at(-0.8, 0.2),
                        Shapes.disk(0.15).at(0.7, -0.4),
                        Shapes.disk(0.1).at(0.6, 1.3)));
    }

    @Test
    void obstaclesAWavelengthApartAreOneDefectWhoseRadiusHoldsBoth() {
        Experiment close = new Experiment()
                .wavenumber(6)
                .obstacle(Shapes.disk(0.2).at(-0.7, 0), Shapes.disk(0.2).at(0.6, 0));
        assertThat(close.locate().list())
                .singleElement()
                .matches(defect -> close.obstacles().stream()
                        .allMatch(o -> o.shape().centre().distance(defect.centre()) < defect.uncertainty()));
    }

    /** At one false alarm in a hundred, more than 4 in 100 would happen once in 300 such tests. */
    @Test
    void noiseAloneRarelyGivesADefect() {
        SensorArray array = SensorArray.of(Stations.on(Shapes.circle(2), 14)).displacementOnly();
        long alarms = IntStream.range(0, 100)
                .filter(seed -> {
                    Random random = new Random(seed);
                    ComplexMatrix noise = ComplexMatrix.of(
                            14, 14, (i, j) -> new Complex(random.nextGaussian(), random.nextGaussian()));
                    Measurement data = new Measurement(
                            Medium.plate(4), array, seed % 2 == 0 ? noise : noise.plus(noise.transpose()));
                    return !MatrixSearch.of(List.of(data), Region.square(-2, 2), false)
                            .defects()
                            .isEmpty();
                })
                .count();
        assertThat(alarms).isLessThanOrEqualTo(4);
    }
}

package org.chladni.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Noise;
import org.chladni.data.NoiseModel;
import org.chladni.data.Recording;
import org.chladni.data.SensorArray;
import org.chladni.experiment.Boundary;
import org.chladni.experiment.Experiment;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shapes;
import org.chladni.io.DataFiles;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.testing.Scenes;
import org.chladni.waves.Edge;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Waves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The three outcomes of a fit, on data whose errors are not only noise. */
class VerdictTest {
    private static final Refinement SOFT = new Refinement(List.of(Edge.SOFT), List.of());
    private static final Experiment BLOB =
            new Experiment().obstacle(Scenes.BLOB).wavenumber(3).noise(new Noise(0.02, NoiseModel.GAUSSIAN, 1));

    @ParameterizedTest
    @CsvSource({"rectTM_dece.txt, 0.025, 0.0127", "uTM_shaped.txt, 0.08, 0.05"})
    void laboratoryDataPassAsImperfect(String file, double longer, double shorter) {
        Boundary boundary = new Experiment()
                .load(DataFiles.read(Scenes.shared("fresnel/" + file)))
                .refine(SOFT, null);
        assertThat(boundary.imperfect()).isTrue();
        assertThat(boundary.failed()).isFalse();
        assertThat(boundary.widths().get(0)).isCloseTo(longer, within(0.0015));
        assertThat(boundary.widths().get(1)).isCloseTo(shorter, within(0.0015));
    }

    @Test
    void plasticIsNoMetal() {
        assertThat(new Experiment()
                        .load(DataFiles.read(Scenes.shared("fresnel/twodielTM_8f.txt")))
                        .refine(SOFT, null)
                        .failed())
                .isTrue();
    }

    private static Boundary cavity(double radius, double turn, double wavenumber) {
        return new Experiment()
                .obstacle(Shapes.curve(t -> Point.polar(radius + 0.25 * Math.cos(t), turn * Math.sin(t))))
                .wavenumber(wavenumber)
                .noise(new Noise(0.05, NoiseModel.PUBLISHED, 1))
                .refine();
    }

    @Test
    void aCavityIsFollowedPastItsFirstFalseFloor() {
        Boundary boundary = cavity(0.8, 2.3, 6);
        assertThat(boundary.overlap()).isGreaterThan(0.97);
        assertThat(boundary.warnings()).isEmpty();
    }

    @Test
    void aCavityThatTheWaveHardlyEntersIsNamed() {
        assertThat(cavity(0.9, 2.5, 5).warnings()).anyMatch(warning -> warning.contains("under a wavelength wide"));
    }

    @Test
    void aSpeckIsNoSecondHole() {
        Boundary boundary = new Experiment()
                .wavenumber(4.5)
                .measure(Scenes.ring(2, 8).displacementOnly())
                .load(DataFiles.read(Path.of("src/test/resources/faults/eight-sensors.npy")))
                .refine(new Refinement(List.of(Edge.FREE), List.of()), null);
        assertThat(boundary.count()).isEqualTo(1);
        assertThat(boundary.failed()).isFalse();
        assertThat(boundary.centre().distance(new Point(0.1, 0.4))).isLessThan(0.03);
    }

    @Test
    void aWrongEdgeFailsThoughItFitsToAFewPerCent() {
        Boundary boundary = BLOB.refine(new Refinement(List.of(Edge.SIMPLY_SUPPORTED), List.of()), null);
        assertThat(boundary.misfit()).isLessThan(0.1);
        assertThat(boundary.warnings()).anyMatch(warning -> warning.contains("the wave of a scatterer at the curves"));
    }

    @Test
    void aMissedObstacleIsNotPutDownToTheInstrument() {
        Boundary boundary = BLOB.waves(Waves.ACOUSTIC)
                .obstacles(List.of(
                        new Obstacle(Scenes.BLOB),
                        new Obstacle(Shapes.disk(0.12).at(-1.3, 0.6), Edge.HARD)))
                .refine(
                        new Refinement(
                                List.of(Edge.SOFT),
                                List.of(new Obstacle(Shapes.disk(0.7).at(0.2, 0)))),
                        null);
        assertThat(boundary.misfit()).isLessThan(0.3);
        assertThat(boundary.failed()).isTrue();
    }

    @Test
    void unequalAntennasLeaveAnImperfectFitWhoseBandHoldsTheTruth() {
        Experiment experiment = BLOB.waves(Waves.ACOUSTIC)
                .wavenumber(3, 5)
                .measure(new SensorArray(Scenes.ring(3, 18), Scenes.ring(2.5, 36)));
        SplittableRandom random = new SplittableRandom(8);
        Complex[] gains = Stream.generate(() -> new Complex(random.nextGaussian(), random.nextGaussian())
                        .multiply(0.08)
                        .exp())
                .limit(54)
                .toArray(Complex[]::new);
        Boundary boundary = experiment
                .load(Recording.of(
                        "scan",
                        experiment.data().matrices().stream()
                                .map(clean -> ComplexMatrix.of(
                                        36,
                                        18,
                                        (i, j) -> clean.get(i, j)
                                                .multiply(gains[i])
                                                .multiply(gains[36 + j])))
                                .toList()))
                .refine(SOFT, null);
        assertThat(boundary.coverage()).isGreaterThan(0.9);
        assertThat(boundary.failed()).isFalse();
    }
}

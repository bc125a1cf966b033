package org.chladni.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Noise;
import org.chladni.data.NoiseModel;
import org.chladni.data.Recording;
import org.chladni.data.Uncertainty;
import org.chladni.experiment.Boundary;
import org.chladni.experiment.Data;
import org.chladni.experiment.Defects;
import org.chladni.experiment.Experiment;
import org.chladni.geometry.Point;
import org.chladni.geometry.Polygons;
import org.chladni.geometry.Shape;
import org.chladni.geometry.Shapes;
import org.chladni.io.DataFiles;
import org.chladni.io.PointFiles;
import org.chladni.io.ResultFiles;
import org.chladni.io.TraceFiles;
import org.chladni.io.TraceOptions;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.testing.Oracles;
import org.chladni.testing.Scenes;
import org.chladni.traces.Sampling;
import org.chladni.traces.ToneBurst;
import org.chladni.waves.Edge;
import org.chladni.waves.Inside;
import org.chladni.waves.LambMode;
import org.chladni.waves.Material;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Plate;
import org.chladni.waves.PlateTheory;
import org.chladni.waves.Waves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits of thick plates, inclusions, uncertain arrays and traces. */
class SizingTest {
    private static final Shape OVAL = Shapes.ellipse(0.012, 0.007).rotated(0.4).at(0.004, 0.002);
    private static final Refinement FREE = new Refinement(List.of(Edge.FREE), List.of());
    private static final Plate PLATE = new Plate(Material.ALUMINIUM, 0.002);

    @TempDir
    Path folder;

    private static Experiment thick(double thickness, double frequency) {
        return new Experiment()
                .plate(new Plate(Material.ALUMINIUM, thickness))
                .frequency(frequency)
                .theory(PlateTheory.MINDLIN)
                .measure(Scenes.ring(0.06, 16).displacementOnly())
                .noise(new Noise(0.02, NoiseModel.GAUSSIAN, 1));
    }

    /** The same data without their truth. */
    private static Experiment blind(Experiment experiment) {
        return experiment
                .obstacles(List.of())
                .load(Recording.of("scan", experiment.data().matrices()));
    }

    private static void assertOval(Boundary boundary, double percent) {
        assertThat(boundary.failed()).isFalse();
        assertThat(boundary.count()).isEqualTo(1);
        assertThat(boundary.widths().get(0)).isCloseTo(0.024, withinPercentage(percent));
        assertThat(boundary.widths().get(1)).isCloseTo(0.014, withinPercentage(percent));
    }

    @ParameterizedTest
    @CsvSource({"0.001, 20e3", "0.002, 60e3", "0.003, 100e3"})
    void aHoleInAThickPlateHasItsWidths(double thickness, double frequency) {
        assertOval(
                blind(thick(thickness, frequency).obstacles(List.of(new Obstacle(OVAL, Edge.FREE))))
                        .refine(FREE, null),
                2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.0012, 0.003})
    void aThinningOrABossHasItsThickness(double thickness) {
        Boundary boundary = blind(thick(0.002, 60e3)
                        .theory(PlateTheory.KIRCHHOFF)
                        .obstacles(List.of(Obstacle.inclusion(OVAL, Inside.Patch.ofThickness(thickness)))))
                .refine(new Refinement(List.of(), List.of(), Property.THICKNESS), null);
        assertOval(boundary, 2);
        // The interval is four deviations wide, and one draw of the noise lies within three.
        assertThat(boundary.thickness())
                .isCloseTo(
                        thickness,
                        within(0.75
                                * (boundary.interval().get(1)
                                        - boundary.interval().get(0))));
        assertThat(boundary.thickness()).isCloseTo(thickness, withinPercentage(1));
    }

    @Test
    void everyEdgeIsComparedWithAnInclusion() {
        Boundary boundary = blind(new Experiment()
                        .waves(Waves.ACOUSTIC)
                        .wavenumber(3)
                        .measure(Scenes.ring(2, 16))
                        .noise(new Noise(0.02, NoiseModel.GAUSSIAN, 1))
                        .obstacles(List.of(Obstacle.inclusion(Scenes.BLOB, new Inside.Fluid(1.3, 1)))))
                .refine(new Refinement(Refinement.ALL_EDGES, List.of()), null);
        assertThat(boundary.index()).isCloseTo(1.3, within(0.02));
        assertThat(Polygons.overlap(boundary.shapes(), List.of(Scenes.BLOB))).isGreaterThan(0.97);
    }

    @Test
    void anImperfectArrayPassesWithItsUncertainty() {
        Boundary boundary = new Experiment()
                .wavenumber(5)
                .measure(Scenes.ring(2, 16).displacementOnly())
                .uncertainty(new Uncertainty(0.01, 0.015, 0.15))
                .load(DataFiles.read(Path.of("src/test/resources/faults/imperfect-array.npy")))
                .refine(FREE, null);
        assertThat(boundary.failed() || boundary.imperfect()).isFalse();
        assertThat(Polygons.overlap(
                        boundary.shapes(),
                        List.of(Shapes.ellipse(0.6, 0.45).rotated(0.5).at(-0.3, 0.2))))
                .isGreaterThan(0.97);
    }

    @Test
    void stationsMaySendAndHearWithOtherGains() {
        Experiment experiment =
                thick(0.002, 60e3).theory(PlateTheory.KIRCHHOFF).obstacles(List.of(new Obstacle(OVAL, Edge.FREE)));
        SplittableRandom random = new SplittableRandom(3);
        Complex[] gains = Stream.generate(() -> new Complex(random.nextGaussian(), random.nextGaussian())
                        .multiply(0.2)
                        .exp())
                .limit(32)
                .toArray(Complex[]::new);
        ComplexMatrix clean = experiment.data().matrix();
        Boundary boundary = experiment
                .load(Recording.of(
                        "scan",
                        List.of(ComplexMatrix.of(
                                16,
                                16,
                                (i, j) -> clean.get(i, j).multiply(gains[i]).multiply(gains[16 + j])))))
                .uncertainty(new Uncertainty(0, 0, 0.2))
                .refine(FREE, null);
        assertOval(boundary, 2);
        assertThat(boundary.noise()).isLessThan(0.03);
    }

    @Test
    void theExampleBenchOfAnotherSimulatorIsSized() {
        Path bench = Path.of(System.getProperty("chladni.root"), "scripts/examples/bench");
        Boundary boundary = new Experiment()
                .plate(PLATE)
                .measure(PointFiles.stations(bench.resolve("sensors.csv")))
                .loadTraces(TraceFiles.read(
                        bench.resolve("hole.npy"),
                        new TraceOptions(1e6, Double.NaN, null, null, false, List.of(bench.resolve("intact.npy")))))
                .refine();
        assertThat(boundary.failed()).isFalse();
        assertThat(boundary.edge()).isEqualTo(Edge.FREE);
        boundary.widths().forEach(width -> assertThat(width).isCloseTo(0.01, withinPercentage(2)));
        assertThat(boundary.centre().distance(new Point(0.04, -0.025))).isLessThan(boundary.band() * 1.5);
    }

    @Test
    void simulatedTracesHaveThePlatesSpeedAndShowTheirDefectAlone() {
        Experiment bench = new Experiment()
                .plate(PLATE)
                .measure(Scenes.ring(0.1, 8))
                .pulse(new ToneBurst(60e3, 5))
                .noise(Noise.of(0.003))
                .simulateTraces(new Sampling(500e3, 160));
        assertThat(bench.traces().groupSpeed()).isCloseTo(LambMode.A0.groupSpeed(PLATE, 60e3), withinPercentage(0.5));
        assertThat(bench.locate().count()).isZero();
        assertThatThrownBy(bench::refine).hasMessageContaining("none to size");
        Defects defects = bench.obstacles(
                        List.of(new Obstacle(Shapes.disk(0.003).at(0.02, 0.01), Edge.FREE)))
                .locate();
        assertThat(defects.get(0).centre().distance(new Point(0.02, 0.01))).isLessThan(0.001);
    }

    @Test
    void theFresnelDielectricsAreTwoDisks() {
        Boundary boundary = new Experiment()
                .load(DataFiles.read(Scenes.shared("fresnel/twodielTM_8f.txt")))
                .refine(new Refinement(List.of(), List.of(), Property.INDEX), null);
        assertThat(boundary.failed()).isFalse();
        assertThat(boundary.curves()).hasSize(2).allSatisfy(curve -> {
            assertThat(curve.widths()).allSatisfy(width -> assertThat(width).isCloseTo(0.03, within(0.0035)));
            assertThat(Math.pow(curve.obstacle().fitted("index").value(), 2)).isBetween(2.5, 3.6);
        });
    }

    /** The two files of version 3 must open in every later release. */
    @ParameterizedTest
    @ValueSource(strings = {"npz", "mat"})
    void dataOfAThickPlateLoadBackWithItsTheory(String ending) {
        Data data = new Experiment()
                .plate(PLATE)
                .frequency(50e3, 70e3)
                .theory(PlateTheory.MINDLIN)
                .obstacle(Shapes.disk(0.005))
                .measure(Scenes.ring(0.05, 3))
                .data();
        ResultFiles.save(data, folder.resolve("scan." + ending));
        assertThat(new Experiment()
                        .load(DataFiles.read(folder.resolve("scan." + ending)))
                        .data()
                        .matrices())
                .isEqualTo(data.matrices());
        for (Path file :
                List.of(folder.resolve("scan." + ending), Path.of("src/test/resources/released/version-3." + ending))) {
            Data loaded = new Experiment().load(DataFiles.read(file)).data();
            assertThat(loaded.setup().media().get(1).sourceStrength())
                    .isCloseTo(data.setup().media().get(1).sourceStrength(), withinPercentage(1e-9));
            assertThat(Oracles.error(loaded.matrices().get(1), data.matrices().get(1)))
                    .isLessThan(1e-6);
            assertThat(loaded.warnings()).isEmpty();
        }
    }
}

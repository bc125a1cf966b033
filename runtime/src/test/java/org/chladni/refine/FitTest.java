package org.chladni.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Noise;
import org.chladni.data.NoiseModel;
import org.chladni.data.Recording;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.experiment.Boundary;
import org.chladni.experiment.Experiment;
import org.chladni.forward.SolverOptions;
import org.chladni.geometry.Point;
import org.chladni.geometry.Polygons;
import org.chladni.geometry.Shape;
import org.chladni.geometry.Shapes;
import org.chladni.io.DataFiles;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.testing.Scenes;
import org.chladni.waves.Edge;
import org.chladni.waves.Obstacle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The truth is stated only to the simulation: each fit gets bare matrices, solved more finely than it solves. */
class FitTest {
    private static final Experiment BLOB =
            new Experiment().obstacle(Scenes.BLOB).wavenumber(3).noise(new Noise(0.05, NoiseModel.GAUSSIAN, 1));

    private static Boundary fit(Experiment experiment, Refinement choices, UnaryOperator<ComplexMatrix> spoil) {
        List<ComplexMatrix> matrices = experiment.solver(SolverOptions.tolerance(1e-8)).data().matrices().stream()
                .map(spoil)
                .toList();
        return experiment
                .obstacles(List.of())
                .load(Recording.of("scan", matrices))
                .refine(choices, null);
    }

    private static Boundary assertFound(Experiment experiment, Refinement choices, double overlap) {
        Boundary boundary = fit(experiment, choices, matrix -> matrix);
        assertThat(Polygons.overlap(boundary.shapes(), Obstacle.shapes(experiment.obstacles())))
                .isGreaterThan(overlap);
        assertThat(boundary.count()).isEqualTo(experiment.obstacles().size());
        assertThat(boundary.failed()).isFalse();
        return boundary;
    }

    private static Experiment with(Edge edge) {
        return BLOB.waves(edge.waves()).obstacles(List.of(new Obstacle(Scenes.BLOB, edge)));
    }

    @Test
    void theReadmesStar() {
        Boundary boundary =
                assertFound(new Experiment().obstacle(Scenes.STAR).noise(Noise.of(0.05)), Refinement.DEFAULT, 0.995);
        assertThat(boundary.area()).isCloseTo(Scenes.STAR.area(), withinPercentage(0.2));
        assertThat(boundary.misfit()).isCloseTo(boundary.noise(), withinPercentage(10));
    }

    @ParameterizedTest
    @EnumSource(Edge.class)
    void everyEdge(Edge edge) {
        assertFound(with(edge), new Refinement(List.of(edge), List.of()), 0.98);
    }

    @ParameterizedTest
    @EnumSource(names = {"HARD", "FREE"})
    void theEndsOfACrack(Edge edge) {
        Shape crack = Shapes.ellipse(1, 0.01).rotated(2).at(-0.3, 0.4);
        Boundary boundary = fit(
                with(edge).obstacles(List.of(new Obstacle(crack, edge))).wavenumber(6),
                new Refinement(List.of(edge), List.of()),
                matrix -> matrix);
        assertThat(boundary.count()).isEqualTo(1);
        Shape found = boundary.shapes().get(0);
        assertThat(found.width(Point.polar(1, 2))).isCloseTo(2, withinPercentage(1));
        assertThat(List.of(crack.point(0), crack.point(Math.PI)))
                .allMatch(end -> Math.abs(found.signedDistance(end)) < 0.01);
    }

    @Test
    void theKiteAndTheStarAtAHighWavenumber() {
        assertFound(
                new Experiment()
                        .obstacle(Shapes.kite().scaled(0.7))
                        .wavenumber(Math.PI)
                        .noise(Noise.of(0.05)),
                Refinement.DEFAULT,
                0.95);
        assertFound(BLOB.obstacle(Scenes.STAR).wavenumber(8), Refinement.DEFAULT, 0.95);
    }

    @Test
    void threeObstacles() {
        assertFound(
                BLOB.obstacle(
                                Shapes.disk(0.3).at(-0.9, 0.6),
                                Shapes.disk(0.25).at(0.9, 0.5),
                                Shapes.ellipse(0.4, 0.25).at(0, -0.9))
                        .wavenumber(4),
                Refinement.DEFAULT,
                0.95);
    }

    @Test
    void farFieldsAndSeparateArrays() {
        assertFound(BLOB.measure(Stations.atInfinity(32)), Refinement.DEFAULT, 0.97);
        assertFound(
                BLOB.measure(new SensorArray(Scenes.ring(3, 14), Scenes.ring(2, 36)).displacementOnly()),
                Refinement.DEFAULT,
                0.95);
    }

    @Test
    void gapsAndAnUnknownGainAtEachFrequency() {
        SplittableRandom random = new SplittableRandom(4);
        List<Complex> gains = new ArrayList<>();
        Boundary boundary = fit(BLOB.wavenumber(2, 4), Refinement.DEFAULT, matrix -> {
            gains.add(new Complex(random.nextDouble(-500, 500), random.nextDouble(-500, 500)));
            return ComplexMatrix.of(
                    80,
                    80,
                    (i, j) -> random.nextDouble() < 0.15 || i % 40 == 3
                            ? Complex.NaN
                            : matrix.get(i, j).multiply(gains.get(gains.size() - 1)));
        });
        assertThat(Polygons.overlap(boundary.shapes(), List.of(Scenes.BLOB))).isGreaterThan(0.98);
        assertThat(boundary.gains().get(1).divide(gains.get(1)).subtract(1).abs())
                .isLessThan(0.02);
    }

    @Test
    void theRightEdgeIsFoundAndAWrongOneFails() {
        assertThat(assertFound(with(Edge.HARD), new Refinement(Refinement.ALL_EDGES, List.of()), 0.98)
                        .edge())
                .isEqualTo(Edge.HARD);
        Boundary wrong = fit(
                with(Edge.HARD),
                new Refinement(List.of(Edge.SOFT), List.of(new Obstacle(Shapes.disk(0.7)))),
                matrix -> matrix);
        assertThat(wrong.failed()).isTrue();
        assertThat(wrong.warnings()).anyMatch(warning -> warning.contains("stays well above the noise"));
    }

    @Test
    void theFresnelRectangleHasItsWidths() {
        Boundary boundary = new Experiment()
                .load(DataFiles.read(Scenes.shared("fresnel/rectTM_cent.txt")))
                .refine(new Refinement(List.of(Edge.SOFT), List.of()), null);
        assertThat(boundary.failed()).isFalse();
        assertThat(boundary.widths().get(0)).isCloseTo(0.025, within(0.0015));
        assertThat(boundary.widths().get(1)).isCloseTo(0.0127, within(0.0015));
    }

    @Test
    void aKeptFitServesOnlyTheSameSettingsAndChoices() {
        Experiment disk =
                new Experiment().keepingFits().obstacle(Shapes.disk(0.6)).measure(Stations.on(Shapes.circle(2), 12));
        Boundary first = disk.noise(Noise.of(0.05)).refine();
        assertThat(disk.noise(Noise.of(0.05)).refine()).isSameAs(first);
        assertThat(disk.noise(Noise.of(0.06)).refine()).isNotSameAs(first);
        assertThat(disk.noise(Noise.of(0.05))
                        .refine(new Refinement(List.of(), List.of(new Obstacle(Shapes.disk(0.5))), null, false), null))
                .isNotSameAs(first);
    }
}

package org.chladni.forward;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Stations;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.geometry.Shapes;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.support.Limits;
import org.chladni.testing.Oracles;
import org.chladni.testing.Scenes;
import org.chladni.waves.Edge;
import org.chladni.waves.Incident;
import org.chladni.waves.Inside;
import org.chladni.waves.Material;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Plate;
import org.chladni.waves.PlateTheory;
import org.chladni.waves.Probes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Obstacles solved one by one and coupled, against one system for all, reciprocity and energy. */
class CrowdTest {
    private static final Plate PLATE = new Plate(Material.ALUMINIUM, 0.002);

    private static Solution solve(Scene scene, Incident incident, SolverOptions options, boolean coupled) {
        return Solver.solve(scene, incident, options, (sources, fields) -> coupled);
    }

    private static List<Obstacle> spiral(int count, Edge edge) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Obstacle(
                        Shapes.ellipse(0.05 + 0.015 * Math.sin(1.7 * i), 0.045)
                                .rotated(i)
                                .at(
                                        0.2 * Math.sqrt(i + 0.5) * Math.cos(2.4 * i),
                                        0.2 * Math.sqrt(i + 0.5) * Math.sin(2.4 * i)),
                        edge))
                .toList();
    }

    /** Each has a close pair, a far one, and obstacles of unlike size. The last number is the unit of length. */
    static Stream<Arguments> mixtures() {
        Shape large = Shapes.ellipse(0.5, 0.4);
        Shape close = Shapes.disk(0.1).at(0, 0.55);
        Shape far = Shapes.ellipse(0.15, 0.12).rotated(1).at(1.3, -0.5);
        Shape tiny = Shapes.disk(0.003).at(-1.2, 0.3);
        return Stream.of(
                Arguments.of(
                        Medium.acoustic(9),
                        List.of(
                                new Obstacle(large, Edge.HARD),
                                new Obstacle(close, Edge.SOFT),
                                Obstacle.inclusion(far, new Inside.Fluid(1.6, 2)),
                                new Obstacle(tiny, Edge.SOFT)),
                        1),
                Arguments.of(
                        Medium.plate(3),
                        List.of(
                                new Obstacle(large, Edge.FREE),
                                new Obstacle(close, Edge.SIMPLY_SUPPORTED),
                                Obstacle.inclusion(far, new Inside.Ratios(0.2, 0.6)),
                                new Obstacle(tiny, Edge.CLAMPED),
                                Obstacle.pin().at(0, -0.9)),
                        1),
                Arguments.of(
                        PlateTheory.MINDLIN.atFrequency(PLATE, 80e3),
                        List.of(
                                new Obstacle(Shapes.disk(0.002), Edge.FREE),
                                new Obstacle(Shapes.disk(0.001).at(0, 0.006), Edge.CLAMPED),
                                Obstacle.inclusion(
                                        Shapes.disk(0.001).at(0.013, -0.005), Inside.Patch.ofThickness(0.003))),
                        0.01));
    }

    @ParameterizedTest
    @MethodSource("mixtures")
    void mixedScenesMatchOneSystem(Medium medium, List<Obstacle> obstacles, double unit) {
        Scene scene = new Scene(medium, obstacles);
        Incident sent = new Incident.Both(
                Incident.planeWave(1),
                new Incident.Both(
                        Incident.pointSource(1.3 * unit, -0.25 * unit), Incident.dipole(-0.7 * unit, 0, 0.4)));
        Solution coupled = solve(scene, sent, SolverOptions.AUTOMATIC, true);
        Solution whole = solve(scene, sent, SolverOptions.AUTOMATIC, false);
        assertThat(coupled.outside())
                .as("it did not fall back")
                .hasSizeGreaterThan(whole.outside().size());
        assertThat(coupled.accuracy().residual()).isLessThan(1e-6);
        for (Stations receivers : List.of(Scenes.ring(2 * unit, 7), Stations.atInfinity(9))) {
            assertThat(Oracles.error(coupled.at(receivers), whole.at(receivers)))
                    .isLessThan(1e-6);
        }
        List<Point> places = new ArrayList<>(List.of(obstacles.get(2).shape().centre()));
        places.addAll(obstacles.get(0).shape().scaled(1.001).points(11));
        assertThat(Oracles.error(coupled.displacement(places, true), whole.displacement(places, true)))
                .isLessThan(1e-6);
    }

    @Test
    void moreSourcesThanOneSystemTakesAreReciprocalAndConserveEnergy() {
        Scene scene = new Scene(Medium.acoustic(3), spiral(110, Edge.SOFT));
        int n = 40;
        Stations far = Stations.atInfinity(n);
        Solution solution = Solver.solve(scene, far.asSources(), SolverOptions.AUTOMATIC);
        assertThat(solution.accuracy().sources()).isGreaterThan(Limits.SOURCES);
        assertThat(solution.accuracy().doubts()).isEmpty();
        ComplexMatrix f = solution.at(far);
        assertThat(Oracles.error(ComplexMatrix.of(n, n, (p, q) -> f.get((q + n / 2) % n, (p + n / 2) % n)), f))
                .isLessThan(1e-6);
        ComplexMatrix s = ComplexMatrix.identity(n).plus(f.times(new Complex(0, 0.5 / n)));
        assertThat(s.adjoint().times(s).minus(ComplexMatrix.identity(n)).norm()).isLessThan(1e-6);
    }

    /** On soft edges the residual of a plane wave is the total field, which anyone can measure. */
    @ParameterizedTest
    @ValueSource(ints = {10, 24})
    void theResidualIsWhatIsLeftOnTheEdgesAndAMissIsReported(int sources) {
        Scene scene = new Scene(Medium.acoustic(9), spiral(12, Edge.SOFT));
        Solution solution = solve(scene, Incident.planeWave(0), new SolverOptions(1e-12, sources, List.of()), true);
        List<Point> edges = scene.shapes().stream()
                .flatMap(shape -> shape.points(101).stream())
                .toList();
        double left = solution.total(Probes.values(scene.medium(), edges)).maxAbs();
        assertThat(solution.accuracy().residual()).isBetween(left / 3, 1.1 * left);
        assertThat(solution.accuracy().doubts()).singleElement().asString().contains("above the tolerance");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 9, 60})
    void aFineToleranceIsMetAndSeriesGiveTheFieldOfThePoles(double wavenumber) {
        Scene scene = new Scene(Medium.plate(wavenumber), spiral(9, Edge.CLAMPED));
        Solution solution = solve(scene, Incident.planeWave(0), SolverOptions.tolerance(1e-9), true);
        assertThat(solution.outside()).hasSize(9);
        List<Point> points = new ArrayList<>(scene.shapes().get(3).points(9));
        IntStream.range(0, 40).forEach(i -> points.add(Point.polar(0.7 * Math.pow(1.15, i), i)));
        assertThat(Oracles.error(
                        solution.displacement(points, false),
                        solution.scattered(Probes.values(scene.medium(), points))))
                .isLessThan(1e-9);
    }

    @Test
    void smallScenesAndFewLargeObstaclesKeepOneSystem() {
        assertThat(Crowd.isCheaper(Kernels.of(20, i -> 45), 80)).isFalse();
        assertThat(Crowd.isCheaper(new double[] {900, 900}, 80)).isFalse();
        assertThat(Crowd.isCheaper(Kernels.of(80, i -> 45), 80)).isTrue();
    }
}

package org.chladni.forward;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Stations;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.geometry.Shapes;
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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Line sources, against Mathieu series, the ordinary poles, reciprocity and energy. */
class SlenderTest {
    private static final Shape CRACK = Shapes.ellipse(1, 0.01).rotated(0.7).at(0.2, -0.3);
    private static final Medium THICK = PlateTheory.MINDLIN.atWavenumber(new Plate(Material.STEEL, 0.1), 3);

    private static Scene scene(Edge edge, Shape... shapes) {
        return new Scene(Scenes.medium(edge, 3), Obstacle.all(List.of(shapes), edge));
    }

    private static boolean hasLines(Solution solution) {
        return !solution.outside().get(0).basis().lines().isEmpty();
    }

    @Test
    void aHardCrackMatchesItsMathieuSeries() {
        Solution solution = Solver.solve(
                new Scene(Medium.acoustic(2), List.of(new Obstacle(Shapes.ellipse(1, 0.01), Edge.HARD))),
                Incident.planeWave(1),
                SolverOptions.tolerance(1e-10));
        Complex far = solution.outside()
                .get(0)
                .basis()
                .farField(List.of(Point.polar(1, 2)), solution.outside().get(0).weights())
                .get(0, 0);
        assertThat(far.subtract(new Complex(-0.27197795314, 5.52374734767)).abs())
                .isLessThan(2e-11);
    }

    /** A fixed number of sources always means poles. The points lie at all distances, so every quadrature is used. */
    @ParameterizedTest
    @EnumSource(Edge.class)
    void linesAndPolesGiveTheSameField(Edge edge) {
        Scene scene = scene(edge, Shapes.ellipse(1, 0.08));
        Solution lines = Solver.solve(scene, Incident.planeWave(1), SolverOptions.AUTOMATIC);
        Solution poles = Solver.solve(scene, Incident.planeWave(1), new SolverOptions(0, 480, List.of()));
        assertThat(hasLines(poles)).isFalse();
        assertThat(hasLines(lines) || edge == Edge.SIMPLY_SUPPORTED).isTrue();
        List<Point> points = IntStream.range(0, 24)
                .mapToObj(i -> {
                    Frame at = scene.shapes().get(0).frame(i);
                    return at.point().plus(at.normal().times(1e-3 * Math.pow(1.5, i)));
                })
                .toList();
        assertThat(Oracles.error(lines.displacement(points, false), poles.displacement(points, false)))
                .isLessThan(1e-6);
    }

    static Stream<Arguments> scenes() {
        Shape arc = Shapes.curve(t -> Point.polar(0.8 - 0.015 * Math.sin(t), 1.8 * Math.cos(t)));
        Shape tapered = Shapes.curve(t -> new Point(Math.cos(t), 0.025 * Math.sin(t) * (1 + 0.6 * Math.cos(t))));
        Shape slot = Shapes.polygon(
                List.of(new Point(-1, -0.02), new Point(1, -0.02), new Point(1, 0.02), new Point(-1, 0.02)), 0.01);
        return Stream.of(
                Arguments.of("free crack", scene(Edge.FREE, CRACK)),
                Arguments.of("hinged, with caps", scene(Edge.SIMPLY_SUPPORTED, Shapes.ellipse(1, 0.025))),
                Arguments.of("in a thick plate", new Scene(THICK, List.of(new Obstacle(CRACK, Edge.FREE)))),
                Arguments.of("arc", scene(Edge.FREE, arc)),
                Arguments.of("tapered", scene(Edge.CLAMPED, tapered)),
                Arguments.of("slot", scene(Edge.SOFT, slot)),
                Arguments.of(
                        "among others",
                        new Scene(
                                Medium.plate(3),
                                List.of(
                                        new Obstacle(Shapes.ellipse(0.8, 0.02), Edge.FREE),
                                        Obstacle.inclusion(
                                                Shapes.disk(0.3).at(0.2, 0.7), new Inside.RelativeThickness(0.6)),
                                        Obstacle.pin().at(-0.7, 0.6),
                                        new Obstacle(
                                                Shapes.ellipse(0.5, 0.02)
                                                        .rotated(0.4)
                                                        .at(0, -0.7),
                                                Edge.CLAMPED)))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("scenes")
    void reciprocityAndEnergyHold(String name, Scene scene) {
        assertThat(hasLines(HardCasesTest.check(scene))).isTrue();
    }

    @Test
    void aSketchOfACrackHasFewUnknownsAndMeetsItsTolerance() {
        Scene scene = scene(Edge.FREE, CRACK);
        Stations far = Stations.atInfinity(8);
        Solution sketch = Solver.sketch(scene, far.asSources(), 2e-3);
        assertThat(sketch.outside().get(0).basis().waveCount()).isLessThan(50);
        assertThat(Oracles.error(
                        sketch.at(far),
                        Solver.solve(scene, far.asSources(), SolverOptions.AUTOMATIC)
                                .at(far)))
                .isLessThan(2e-3);
    }

    @Test
    void shapesWithoutASpineKeepTheirPoles() {
        Shape corner = Shapes.polygon(
                List.of(
                        new Point(0, 0),
                        new Point(1, 0),
                        new Point(1, 0.06),
                        new Point(0.06, 0.06),
                        new Point(0.06, 1),
                        new Point(0, 1)),
                0.03);
        for (Shape shape : List.of(Shapes.ellipse(1, 0.1), corner)) {
            assertThat(hasLines(Solver.solve(
                            scene(Edge.SOFT, shape), Incident.planeWave(0), SolverOptions.tolerance(1e-3))))
                    .isFalse();
        }
    }
}

package org.chladni.forward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Stations;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.geometry.Shapes;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.testing.Oracles;
import org.chladni.testing.Scenes;
import org.chladni.waves.Edge;
import org.chladni.waves.Incident;
import org.chladni.waves.Inside;
import org.chladni.waves.LambMode;
import org.chladni.waves.Material;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.chladni.waves.PlaneWaves;
import org.chladni.waves.Plate;
import org.chladni.waves.PlateTheory;
import org.chladni.waves.Probes;
import org.chladni.waves.Theory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cracks against the Mathieu series, slender ellipses, reciprocity and the conservation of energy. */
class CrackTest {
    private static final Plate PLATE = new Plate(Material.ALUMINIUM, 0.003);
    private static final Shape BENT =
            Shapes.crack(List.of(new Point(-0.012, 0), new Point(0, 0.003), new Point(0.012, 0.001)));
    private static final int DIRECTIONS = 32;

    private static Medium medium(String name) {
        return switch (name) {
            case "thin" -> PlateTheory.KIRCHHOFF.atFrequency(PLATE, 40e3);
            case "thick" -> PlateTheory.MINDLIN.atFrequency(PLATE, 40e3);
            case "stretching" -> PlateTheory.MINDLIN.atFrequency(PLATE, 150e3, LambMode.S0);
            default -> Medium.acoustic(250);
        };
    }

    private static ComplexMatrix farField(Medium medium, double tolerance, Obstacle... obstacles) {
        Stations round = Stations.atInfinity(DIRECTIONS);
        return Solver.solve(
                        new Scene(medium, List.of(obstacles)),
                        new PlaneWaves(round.positions()),
                        SolverOptions.tolerance(tolerance))
                .at(round);
    }

    /** I + iF/(2n) is unitary if one wave travels and no energy is lost. */
    private static double loss(ComplexMatrix far) {
        ComplexMatrix scattering = ComplexMatrix.identity(DIRECTIONS).plus(far.times(new Complex(0, 0.5 / DIRECTIONS)));
        return Oracles.error(scattering.adjoint().times(scattering), ComplexMatrix.identity(DIRECTIONS));
    }

    @ParameterizedTest
    @CsvSource({"SOFT, 0.1", "SOFT, 3", "SOFT, 12", "HARD, 0.1", "HARD, 3", "HARD, 12"})
    void aStripMatchesTheMathieuSeries(Edge edge, double wavenumber) {
        Shape strip = Shapes.crack(List.of(new Point(-1, 0), new Point(1, 0)));
        assertThat(Oracles.error(
                        farField(Medium.acoustic(wavenumber), 1e-8, new Obstacle(strip, edge)),
                        MathieuSeries.farField(
                                edge == Edge.SOFT,
                                wavenumber / 2,
                                Kernels.of(DIRECTIONS, i -> 2 * Math.PI * i / DIRECTIONS))))
                .isLessThan(1e-8);
    }

    /** The far field comes from the densities, and the near field from their kernels, so the two are checked against each other. */
    @ParameterizedTest
    @CsvSource({
        "sound, HARD",
        "thin, CLAMPED",
        "thin, SIMPLY_SUPPORTED",
        "thin, FREE",
        "thick, CLAMPED",
        "thick, SIMPLY_SUPPORTED",
        "thick, FREE",
        "stretching, CLAMPED",
        "stretching, FREE"
    })
    void aBentCrackIsReciprocalAndPassesNoEnergy(String name, Edge edge) {
        Medium medium = medium(name);
        Stations ring = Scenes.ring(0.02, 5).displacementOnly();
        Solution solution = Solver.solve(
                new Scene(medium, List.of(new Obstacle(BENT, edge))), ring.asSources(), SolverOptions.AUTOMATIC);
        ComplexMatrix data = solution.at(ring);
        assertThat(solution.accuracy().doubts()).isEmpty();
        assertThat(Oracles.error(data, data.transpose())).isLessThan(1e-7);
        assertThat(flux(solution, medium)).isLessThan(1e-7);
    }

    /** The net power through a circle around the crack and within the sources, over all that passes it. */
    private static double flux(Solution solution, Medium medium) {
        List<Frame> circle = Shapes.circle(0.0155).frames(128);
        List<List<Theory.Pair>> pairs =
                circle.stream().map(Theory.of(medium)::pairs).toList();
        List<Point> points = circle.stream().map(Frame::point).toList();
        ComplexMatrix motions = solution.total(new Probes(
                points, i -> pairs.get(i).stream().map(Theory.Pair::motion).toList()));
        ComplexMatrix forces = solution.total(new Probes(
                points, i -> pairs.get(i).stream().map(Theory.Pair::force).toList()));
        double[] powers = Kernels.of(
                motions.rows(),
                row -> motions.get(row, 0)
                        .conjugate()
                        .multiply(forces.get(row, 0))
                        .getImaginary());
        return Math.abs(Arrays.stream(powers).sum())
                / Arrays.stream(powers).map(Math::abs).sum();
    }

    /** A wrong singularity at the tips would keep reciprocity and energy too, but not be this limit. */
    @ParameterizedTest
    @CsvSource({
        "thin, CLAMPED",
        "thin, SIMPLY_SUPPORTED",
        "thin, FREE",
        "thick, CLAMPED",
        "thick, FREE",
        "stretching, FREE"
    })
    void aCrackIsTheLimitOfSlenderEllipses(String name, Edge edge) {
        ComplexMatrix crack = farField(
                medium(name), 1e-6, new Obstacle(Shapes.crack(List.of(new Point(-0.01, 0), new Point(0.01, 0))), edge));
        double[] errors = DoubleStream.of(4e-4, 2e-4)
                .map(half -> Oracles.error(
                        farField(medium(name), 1e-3, new Obstacle(Shapes.ellipse(0.01, half), edge)), crack))
                .toArray();
        // The error falls at least as the square root of the width.
        assertThat(errors[1]).isLessThan(0.1).isLessThan(errors[0] / Math.sqrt(2));
    }

    @Test
    void cracksScatterTogetherWithOtherObstacles() {
        Obstacle[] all = {
            new Obstacle(BENT, Edge.FREE),
            new Obstacle(BENT.scaled(0.5).rotated(1).at(0.004, -0.01), Edge.CLAMPED),
            new Obstacle(Shapes.disk(0.003).at(-0.004, 0.009), Edge.FREE),
            Obstacle.pin().at(-0.01, -0.008)
        };
        assertThat(loss(farField(medium("thin"), 1e-6, all))).isLessThan(1e-6);
    }

    @Test
    void theFieldVanishesBesideASoftCrack() {
        Solution solution = Solver.solve(
                new Scene(medium("sound"), List.of(new Obstacle(BENT))),
                Incident.planeWave(1),
                SolverOptions.AUTOMATIC);
        Frame at = BENT.frame(1);
        List<Point> near = DoubleStream.of(2e-5, 4e-5)
                .mapToObj(gap -> at.point().plus(at.normal().times(gap)))
                .toList();
        ComplexMatrix total = solution.displacement(near, true);
        assertThat(total.get(0, 0).multiply(2).subtract(total.get(1, 0)).abs()).isLessThan(1e-4);
    }

    /** A shape's series may drop terms below 1e-10 of its size. */
    @Test
    void anArcHasItsLengthEndsAndCentre() {
        Shape arc = Shapes.crack(t -> Point.polar(2, t)).at(1, 0);
        assertThat(arc.length()).isCloseTo(2, within(2e-10));
        assertThat(arc.ends().get(1).distance(Point.polar(2, 1).plus(new Point(1, 0))))
                .isLessThan(2e-10);
        assertThat(arc.centre().distance(new Point(1 + 2 * Math.sin(1), 2 - 2 * Math.cos(1))))
                .isLessThan(2e-10);
        assertThat(arc.area()).isZero();
        List<Point> points = IntStream.range(0, 9)
                .mapToObj(i -> new Point(i, Math.sin(i / 2.0)))
                .toList();
        Shape through = Shapes.crack(points);
        assertThat(points)
                .allSatisfy(point -> assertThat(through.signedDistance(point) / through.length())
                        .isLessThan(1e-9));
    }

    @Test
    void badCracksAreRefused() {
        assertThatThrownBy(() -> Shapes.crack(t -> Point.polar(1, 7 * t))).hasMessageContaining("meets itself");
        assertThatThrownBy(() -> Shapes.crack(List.of(Point.ORIGIN, Point.ORIGIN)))
                .hasMessageContaining("twice in a row");
        assertThatThrownBy(() -> Obstacle.inclusion(BENT, Inside.Patch.ofThickness(0.001)))
                .hasMessageContaining("no inside");
        assertThatThrownBy(() -> Obstacle.requireApart(List.of(new Obstacle(BENT), new Obstacle(BENT.rotated(1)))))
                .hasMessageContaining("overlap");
        assertThatThrownBy(() -> farField(Medium.acoustic(1e6), 1e-6, new Obstacle(BENT)))
                .hasMessageContaining("too long");
    }
}

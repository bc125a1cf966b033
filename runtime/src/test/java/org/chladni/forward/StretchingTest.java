package org.chladni.forward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.geometry.Shapes;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.special.Bessel;
import org.chladni.testing.Oracles;
import org.chladni.testing.Scenes;
import org.chladni.waves.Edge;
import org.chladni.waves.Incident;
import org.chladni.waves.Inside;
import org.chladni.waves.LambMode;
import org.chladni.waves.Material;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Plate;
import org.chladni.waves.PlateTheory;
import org.chladni.waves.Probes;
import org.chladni.waves.Stencil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stretching wave S0 against the series of disks, reciprocity and the conservation of energy. */
class StretchingTest {
    private static final Plate PLATE = new Plate(Material.ALUMINIUM, 0.002);
    private static final Medium S0 = stretching(150e3);
    private static final double RADIUS = 0.004;
    private static final Shape BLOB = Scenes.BLOB.scaled(0.01);
    private static final Stations RING = Scenes.ring(0.08, 7).displacementOnly();
    private static final SolverOptions FINE = SolverOptions.tolerance(1e-9);
    private static final int ORDERS = 20;

    private static Medium stretching(double frequency) {
        return PlateTheory.MINDLIN.atFrequency(PLATE, frequency, LambMode.S0);
    }

    private static ComplexMatrix data(
            Medium medium, List<Obstacle> obstacles, Stations stations, SolverOptions options) {
        return Solver.simulate(new Scene(medium, obstacles), SensorArray.of(stations), options)
                .measurement()
                .matrix();
    }

    /** Σ ε_n·w_n·cos nθ between n stations at equal angles. */
    private static ComplexMatrix summed(int count, IntFunction<Complex> weight) {
        Complex[] weights = IntStream.rangeClosed(0, ORDERS).mapToObj(weight).toArray(Complex[]::new);
        return ComplexMatrix.of(
                count,
                count,
                (p, q) -> IntStream.rangeClosed(0, ORDERS)
                        .mapToObj(n ->
                                weights[n].multiply((n == 0 ? 1 : 2) * Math.cos(n * 2 * Math.PI * (p - q) / count)))
                        .reduce(Complex.ZERO, Complex::add));
    }

    /** A point source is (i/4)·Σ ε_n·H_n(kR)·J_n(kr)·cos nθ about the disk, and H_n has the far field -4i·(-i)ⁿ. */
    private static void assertMatches(Medium medium, Obstacle disk, IntFunction<Complex> weight) {
        double x = medium.wavenumber() * 0.08;
        ComplexMatrix near = summed(RING.count(), n -> {
            Complex hankel = new Complex(Bessel.j(n, x)[n], Bessel.y(n, x)[n]);
            return weight.apply(n).multiply(hankel).multiply(hankel).multiply(new Complex(0, 0.25));
        });
        ComplexMatrix far = summed(12, n -> weight.apply(n).multiply(new Complex(0, -4)));
        assertThat(Oracles.error(data(medium, List.of(disk), RING, FINE), near)).isLessThan(1e-8);
        assertThat(Oracles.error(data(medium, List.of(disk), Stations.atInfinity(12), FINE), far))
                .isLessThan(1e-8);
    }

    @ParameterizedTest
    @CsvSource({"FREE, 20e3", "FREE, 150e3", "FREE, 700e3", "CLAMPED, 150e3", "SIMPLY_SUPPORTED, 150e3"})
    void aDiskMatchesItsSeries(Edge edge, double frequency) {
        StretchingSeries series = new StretchingSeries(frequency, RADIUS);
        assertMatches(
                stretching(frequency), new Obstacle(Shapes.disk(RADIUS), edge), n -> series.weight(n, PLATE, edge));
    }

    static Stream<Plate> fillings() {
        return Stream.of(
                new Plate(Material.ALUMINIUM, 0.0009),
                new Plate(Material.PMMA, 0.002),
                new Plate(Material.STEEL, 0.003));
    }

    @ParameterizedTest
    @MethodSource("fillings")
    void anInclusionMatchesItsSeries(Plate inside) {
        StretchingSeries series = new StretchingSeries(150e3, RADIUS);
        Inside.Patch patch =
                new Inside.Patch(inside.material(), inside.thickness(), Double.NaN, Double.NaN, Double.NaN);
        assertMatches(S0, Obstacle.inclusion(Shapes.disk(RADIUS), patch), n -> series.weight(n, PLATE, inside));
    }

    static Stream<List<Obstacle>> scenes() {
        Shape small = Shapes.ellipse(0.003, 0.002).at(-0.012, 0.008);
        return Stream.of(
                List.of(new Obstacle(BLOB, Edge.FREE), Obstacle.inclusion(small, Inside.Patch.ofThickness(0.003))),
                List.of(Obstacle.inclusion(BLOB, new Inside.Ratios(0.2, 0.6)), new Obstacle(small, Edge.CLAMPED)),
                List.of(new Obstacle(BLOB, Edge.SIMPLY_SUPPORTED)),
                List.of(new Obstacle(Shapes.ellipse(0.015, 0.0001).rotated(1), Edge.FREE)));
    }

    /** The power of a potential through a circle is ρhω³/2 times ∮ Im(conj(φ)·∂φ/∂r) ds, for ψ as for φ. */
    @ParameterizedTest
    @MethodSource("scenes")
    void scenesAreReciprocalAndWhatS0LosesLeavesAsShear(List<Obstacle> obstacles) {
        ComplexMatrix data = data(S0, obstacles, RING, SolverOptions.AUTOMATIC);
        assertThat(Oracles.error(data, data.transpose())).isLessThan(1e-6);

        Solution solution = Solver.solve(new Scene(S0, obstacles), Incident.planeWave(0.3), SolverOptions.AUTOMATIC);
        int count = 96;
        List<Point> circle = Shapes.circle(0.04).points(count);
        double[] power = new double[2];
        for (int kind = 0; kind < power.length; kind++) {
            Stencil part = Stencil.part(S0, kind);
            ComplexMatrix read = solution.total(new Probes(circle, i -> List.of(part, part.along(circle.get(i)))));
            for (int i = 0; i < count; i++) {
                power[kind] += read.get(i, 0)
                                .conjugate()
                                .multiply(read.get(count + i, 0))
                                .getImaginary()
                        / count;
            }
        }
        assertThat(power[1]).isGreaterThan(0.01);
        assertThat(-power[0] / power[1] - 1).isCloseTo(0, within(1e-6));
    }

    @ParameterizedTest
    @EnumSource(names = {"FREE", "CLAMPED"})
    void theFarFieldOfLineSourcesIsReciprocalToTheirNearField(Edge edge) {
        Scene scene =
                new Scene(S0, List.of(new Obstacle(Shapes.ellipse(0.02, 0.0005).rotated(0.4), edge)));
        Stations far = Stations.atInfinity(8);
        Solution lined = Solver.solve(scene, RING.asSources(), SolverOptions.AUTOMATIC);
        assertThat(lined.outside().get(0).basis().lines()).hasSize(1);
        ComplexMatrix reversed =
                Solver.solve(scene, far.asReceivers(), SolverOptions.AUTOMATIC).at(RING);
        assertThat(Oracles.error(lined.at(far), reversed.transpose())).isLessThan(1e-6);
    }

    @Test
    void coupledObstaclesAgreeWithOneSystem() {
        Scene scene = new Scene(
                S0,
                IntStream.range(0, 8)
                        .mapToObj(i -> {
                            Shape shape = Shapes.disk(0.003).at(0.025 * (i % 3 - 1), 0.02 * Math.floorDiv(i - 3, 3));
                            return i == 4
                                    ? Obstacle.inclusion(shape, Inside.Patch.ofThickness(0.001))
                                    : new Obstacle(shape, i % 2 == 0 ? Edge.CLAMPED : Edge.FREE);
                        })
                        .toList());
        Solution coupled = Solver.solve(scene, RING.asSources(), SolverOptions.AUTOMATIC, (sources, fields) -> true);
        Solution whole = Solver.solve(scene, RING.asSources(), SolverOptions.AUTOMATIC, (sources, fields) -> false);
        assertThat(coupled.outside()).hasSize(8);
        assertThat(Oracles.error(coupled.at(RING), whole.at(RING))).isLessThan(1e-6);
        List<Point> points = Shapes.circle(0.06).points(20);
        assertThat(Oracles.error(coupled.displacement(points, false), whole.displacement(points, false)))
                .isLessThan(1e-6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 0.2, 0.99})
    void theWavenumberIsThatOfS0AndLeadsBackToItsMedium(double share) {
        double frequency = share * LambMode.cutOff(PLATE);
        Medium medium = stretching(frequency);
        assertThat(medium.wavenumber()).isEqualTo(LambMode.S0.wavenumber(PLATE, frequency));
        assertThat(medium.poisson()).isCloseTo(PLATE.material().poisson(), within(0.1 * share * share));
        assertThat(PlateTheory.KIRCHHOFF
                        .atWavenumber(PLATE, medium.wavenumber(), LambMode.S0)
                        .poisson())
                .isCloseTo(medium.poisson(), withinPercentage(1e-9));
    }

    @Test
    void whatPlaneStressCannotDoIsRefused() {
        assertThatThrownBy(() -> stretching(800e3)).hasMessageContaining("cut-off");
        assertThatThrownBy(() -> PlateTheory.MINDLIN.atWavenumber(PLATE, 2000, LambMode.S0))
                .hasMessageContaining("cut-off");
        for (Obstacle point : List.of(Obstacle.pin(), Obstacle.mass(0.001))) {
            assertThatThrownBy(() -> new Scene(S0, List.of(point))).hasMessageContaining("cannot scatter S0");
        }
    }
}

package org.chladni.waves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.special.Bessel;
import org.chladni.waves.Theory.PoleKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TheoryTest {
    private static final Frame FRAME = new Frame(new Point(0.3, -0.2), Point.polar(1, 0.7), 1.3, 1);

    /** What the solver will meet in a thick plate: three wavenumbers, and points with different numbers of conditions. */
    @Test
    void threeKindsOfPoleMatchTheirBesselFunctions() {
        List<PoleKind> kinds = List.of(PoleKind.travelling(2, 1), PoleKind.decaying(1.5, 1), PoleKind.decaying(4, 0));
        double[] weights = {0.5, -2, 3};
        Stencil value = Stencil.ofParts(kinds, weights);
        Point u = Point.polar(1, 0.4);
        Point v = Point.polar(1, 2.1);
        Point at = new Point(0.8, 0.5);
        Probes probes = new Probes(
                List.of(new Point(-1, 0.2), at),
                i -> i == 0
                        ? List.of(value)
                        : List.of(value, value.along(u), value.along(u).along(v)));
        assertThat(IntStream.range(0, probes.rows()).map(probes::pointOf)).containsExactly(0, 1, 1, 1);
        Monopoles z = new Monopoles(kinds, probes, List.of(Point.ORIGIN));
        for (int kind = 0; kind < kinds.size(); kind++) {
            PoleKind pole = kinds.get(kind);
            double weight = weights[kind];
            ToDoubleFunction<Point> f = p -> {
                double x = pole.wavenumber() * p.length();
                return weight * (pole.travels() ? Bessel.y(0, x)[0] : Bessel.scaledK(0, x)[0] * Math.exp(-x));
            };
            double[][] read = pole.travels() ? z.y(kind) : z.k(kind);
            assertThat(read[1][0]).isCloseTo(f.applyAsDouble(at), within(1e-13));
            assertThat(read[2][0]).isCloseTo(difference(f, u).applyAsDouble(at), within(1e-6));
            assertThat(read[3][0]).isCloseTo(difference(difference(f, u), v).applyAsDouble(at), within(1e-6));
        }
    }

    private static ToDoubleFunction<Point> difference(ToDoubleFunction<Point> f, Point direction) {
        Point step = direction.times(1e-4);
        return p -> (f.applyAsDouble(p.plus(step)) - f.applyAsDouble(p.minus(step))) / 2e-4;
    }

    @ParameterizedTest
    @EnumSource(Waves.class)
    void sourcesAreReadAlikeWhateverTheOtherPointsRead(Waves waves) {
        Medium medium = new Medium(waves, 2, 0.3);
        Stencil value = Stencil.value(medium);
        Stencil slope = value.along(FRAME.normal());
        Incident sources = new PointSources(List.of(new Point(2, 1)), true, List.of(Point.polar(1, 1)));
        ComplexMatrix mixed = sources.at(
                medium,
                new Probes(List.of(Point.ORIGIN, FRAME.point()), i -> i == 0 ? List.of(value) : List.of(value, slope)));
        assertThat(mixed.block(1, 0, 2, 2))
                .isEqualTo(sources.at(medium, new Probes(List.of(FRAME.point()), i -> List.of(value, slope))));
    }

    /** A point source is finite in a thin plate, where G(0) = -i/(8κ²), and infinite in sound. */
    @Test
    void onlyAPlateIsFiniteAtItsSource() {
        Medium plate = Medium.plate(2);
        Complex there = Incident.pointSource(0, 0)
                .at(plate, Probes.values(plate, List.of(Point.ORIGIN)))
                .get(0, 0);
        assertThat(there.subtract(new Complex(0, -1.0 / 32)).abs()).isLessThan(1e-12);
        assertThat(Theory.of(plate).isFiniteAtSource()).isTrue();
        assertThat(Theory.of(Medium.acoustic(2)).isFiniteAtSource()).isFalse();
    }

    /** The cost of a fit grows with the number of terms, which must not depend on the units or on Poisson's ratio. */
    @ParameterizedTest
    @CsvSource({"CLAMPED, 1", "SIMPLY_SUPPORTED, 2", "FREE, 3", "SOFT, 1", "HARD, 2"})
    void anEdgeShortensTheEnergy(Edge edge, int terms) {
        for (double wavenumber : new double[] {1e-6, 1, 1e6}) {
            for (double poisson : new double[] {-0.5, 0, 0.3, 0.49}) {
                Theory theory = Theory.of(new Medium(edge.waves(), wavenumber, poisson));
                assertThat(Product.shortened(theory.energy(FRAME), theory, theory.pairs(FRAME), edge, FRAME))
                        .hasSize(terms);
            }
        }
    }
}

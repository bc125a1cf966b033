package org.chladni.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.math3.complex.Complex;
import org.chladni.geometry.ConvexPolygon;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shapes;
import org.chladni.signal.Envelope;
import org.chladni.waves.LambMode;
import org.chladni.waves.Material;
import org.chladni.waves.Medium;
import org.chladni.waves.Plate;
import org.chladni.waves.PlateTheory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoutesTest {
    private static final Plate PLATE = new Plate(Material.ALUMINIUM, 3e-3);

    /** From the centre, many rays run right through corners. */
    @ParameterizedTest
    @CsvSource({"0.05, -0.02, -0.11, 0.07", "0, 0, 0.04, 0.03"})
    void aRectangleHasOneRouteForEachMirrorImage(double x, double y, double u, double v) {
        List<Double> lengths = new ArrayList<>();
        for (int m = -6; m <= 6; m++) {
            for (int n = -6; n <= 6; n++) {
                lengths.add(Math.hypot(0.4 * m + (m % 2 == 0 ? x : -x) - u, 0.3 * n + (n % 2 == 0 ? y : -y) - v));
            }
        }
        lengths.removeIf(length -> length > 1.49);
        Collections.sort(lengths);
        List<Route> routes = Routes.within(ConvexPolygon.rectangle(0.4, 0.3))
                .from(new Point(x, y), 1.49)
                .to(new Point(u, v));
        assertThat(routes).hasSameSizeAs(lengths);
        for (int i = 0; i < routes.size(); i++) {
            assertThat(routes.get(i).length()).isCloseTo(lengths.get(i), within(1e-12));
        }
    }

    /** Each route is followed like a billiard ball, and must be there the other way too. */
    @Property(tries = 20, seed = "5", shrinking = ShrinkingMode.OFF)
    void everyRouteInAConvexPlateIsARay(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int corners = random.nextInt(3, 8);
        ConvexPolygon plate = ConvexPolygon.of(
                IntStream.range(0, corners)
                        .mapToObj(i -> Point.polar(1, -2 * Math.PI * (i + random.nextDouble(0.3)) / corners))
                        .toList(),
                "plate");
        Point source = Point.polar(random.nextDouble(0.2), random.nextDouble(7));
        Point end = Point.polar(random.nextDouble(0.2), random.nextDouble(7));
        List<Route> routes = Routes.within(plate).from(source, 5).to(end);
        assertThat(routes)
                .hasSizeGreaterThan(corners)
                .hasSameSizeAs(Routes.within(plate).from(end, 5).to(source));
        for (Route route : routes) {
            Point at = source;
            Point along = route.leaving();
            double left = route.length();
            for (Route.Bounce bounce : route.bounces()) {
                Point normal = plate.normal(bounce.edge());
                double way = plate.depth(bounce.edge(), at) / along.dot(normal);
                at = at.plus(along.times(way));
                assertThat(plate.depth(at)).isCloseTo(0, within(1e-9));
                assertThat(bounce.cosine()).isCloseTo(along.dot(normal), within(1e-9));
                along = along.minus(normal.times(2 * along.dot(normal)));
                left -= way;
            }
            assertThat(at.plus(along.times(left)).distance(end)).isLessThan(1e-9);
            assertThat(along.plus(route.back()).length()).isLessThan(1e-9);
        }
    }

    @Test
    void aFreeEdgeReturnsAllOfTheBendingWave() {
        for (PlateTheory theory : List.of(PlateTheory.KIRCHHOFF, PlateTheory.MINDLIN)) {
            Envelope reflection = FreeEdge.reflection(theory.atFrequency(PLATE, 60e3));
            for (double cosine = 0.1; cosine <= 1; cosine += 0.09) {
                assertThat(reflection.at(cosine).abs()).isCloseTo(1, within(1e-3));
            }
        }
        // A beam's free end: w'' = w''' = 0 for exp(-ikx) + R·exp(ikx) + N·exp(-kx).
        assertThat(FreeEdge.reflection(PlateTheory.KIRCHHOFF.atFrequency(PLATE, 60e3))
                        .at(1)
                        .subtract(Complex.I)
                        .abs())
                .isLessThan(1e-4);
    }

    /** The textbook coefficient of a pressure wave at a free surface, in potentials. */
    @Test
    void aFreeEdgeTurnsPartOfTheStretchingWaveIntoShear() {
        Medium medium = PlateTheory.MINDLIN.atFrequency(PLATE, 100e3, LambMode.S0);
        double squaredRatio = 2 / (1 - medium.poisson());
        for (double angle = 0.1; angle < 1.4; angle += 0.2) {
            double shear = Math.asin(Math.sin(angle) / Math.sqrt(squaredRatio));
            double a = Math.sin(2 * angle) * Math.sin(2 * shear);
            double b = squaredRatio * Math.pow(Math.cos(2 * shear), 2);
            assertThat(FreeEdge.reflection(medium)
                            .at(Math.cos(angle))
                            .subtract((a - b) / (a + b))
                            .abs())
                    .isLessThan(1e-3);
        }
    }

    @Test
    void aShapeMustBeConvexAndHaveStraightEdges() {
        List<Point> dart = List.of(new Point(0, 0), new Point(2, 1), new Point(0, 2), new Point(1, 1));
        assertThatThrownBy(() -> ConvexPolygon.of(dart, "dart")).hasMessageContaining("turns inwards at (1, 1)");
        assertThatThrownBy(() -> ConvexPolygon.of(Shapes.disk(1))).hasMessageContaining("straight edges");
        ConvexPolygon moved = ConvexPolygon.of(
                Shapes.polygon(dart.subList(0, 3)).rotated(Math.PI / 2).at(1, 0));
        assertThat(moved.corner(1).distance(new Point(0, 2))).isLessThan(1e-12);
        ConvexPolygon wider = moved.widened(new double[] {0.1, -0.2, 0.3});
        assertThat(wider.depth(1, Point.ORIGIN) - moved.depth(1, Point.ORIGIN)).isCloseTo(-0.2, within(1e-12));
    }
}

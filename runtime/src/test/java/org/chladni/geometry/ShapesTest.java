package org.chladni.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.chladni.testing.Scenes;
import org.chladni.waves.Obstacle;
import org.junit.jupiter.api.Test;

class ShapesTest {
    @Test
    void areaPerimeterAndCentreAreThoseOfTheFormulas() {
        assertThat(Scenes.STAR.area()).isCloseTo(Math.PI * (1 + 0.045), within(1e-13));
        assertThat(Shapes.ellipse(2, 1).perimeter()).isCloseTo(9.688448220547675, within(1e-12));
        assertThat(Shapes.ellipse(2, 1).rotated(1).at(3, -4).centre().distance(new Point(3, -4)))
                .isLessThan(1e-12);
    }

    @Test
    void aClockwiseCurveHasOutwardNormalsAndPositiveCurvature() {
        Frame frame = Shapes.curve(t -> Point.polar(2, -t)).frame(0.7);
        assertThat(frame.normal().distance(frame.point().unit())).isLessThan(1e-12);
        assertThat(frame.curvature()).isCloseTo(0.5, within(1e-12));
    }

    @Property(tries = 30, seed = "3")
    void scalingAndTurningActAboutTheOrigin(
            @ForAll @DoubleRange(min = 0.1, max = 9) double factor,
            @ForAll @DoubleRange(min = -6, max = 6) double angle) {
        Point before = Shapes.kite().at(1, 2).point(0.4);
        Point after = Shapes.kite().at(1, 2).scaled(factor).rotated(angle).point(0.4);
        assertThat(after.distance(Point.polar(factor * before.length(), before.angle() + angle)))
                .isLessThan(1e-12);
    }

    @Test
    void anOutlineRecoversTheCurveThatItsPointsCameFrom() {
        assertThat(Polygons.distance(
                        List.of(Shapes.outline(Shapes.kite().points(100), "kite")), List.of(Shapes.kite())))
                .isLessThan(1e-10);
        List<Point> uneven = IntStream.range(0, 150)
                .mapToObj(i -> Shapes.kite().point(2 * Math.PI * (i + 0.3 * Math.sin(7.0 * i)) / 150))
                .toList();
        assertThat(Polygons.distance(List.of(Shapes.outline(uneven, "kite")), List.of(Shapes.kite())))
                .isLessThan(2e-3);
    }

    @Test
    void aRoundedSquareLosesWhatArcsWouldCutOff() {
        Shape square = Shapes.polygon(List.of(new Point(0, 0), new Point(1, 0), new Point(1, 1), new Point(0, 1)), 0.1);
        assertThat(square.area()).isCloseTo(1 - (4 - Math.PI) * 0.01, within(3e-3));
        assertThat(square.width(new Point(1, 0))).isCloseTo(1, within(1e-3));
    }

    @Test
    void badCurvesAreRefusedWithThePlace() {
        assertThatThrownBy(() -> Shapes.curve(t -> new Point(1 + Math.sin(t), 2 + Math.sin(2 * t))))
                .hasMessageContaining("crosses itself near (1, 2)");
        assertThatThrownBy(() -> Shapes.polar(t -> 1 + t / 10))
                .hasMessageContaining("does not close: it starts at (1, 0) and ends at (1.628, 0)");
        assertThatThrownBy(() -> Shapes.polar(t -> Math.sqrt(Math.cos(t))))
                .hasMessageContaining("is not a finite point at t = ");
        assertThatThrownBy(() -> Shapes.star(1, 1.2, 5)).hasMessageContaining("crosses itself");
        assertThatThrownBy(() -> Shapes.polygon(
                        List.of(new Point(0, 0), new Point(1, 1), new Point(1, 0), new Point(0, 1)), 0.1))
                .hasMessageContaining("crosses itself near (0.5, 0.5)");
        assertThatThrownBy(() -> Obstacle.requireApart(
                        Obstacle.all(List.of(Shapes.disk(1), Shapes.disk(0.2).at(0.1, 0)), null)))
                .hasMessageContaining("overlap near (0.3, 0)");
    }

    @Test
    void theGridPointsInsideAShapeAreThoseThatItContains() {
        Shape star = Shapes.star(1, 0.3, 5).at(0.013, 0.007);
        for (Region region : List.of(Region.square(-2, 2), new Region(-0.4, 0.9, 0.1, 3), Region.square(5, 6))) {
            Grid grid = new Grid(region, 41);
            Predicate<Point> inside = Polygons.inside(List.of(star));
            assertThat(Polygons.pointsInside(star, grid))
                    .isEqualTo(IntStream.range(0, 41 * 41)
                            .filter(i -> inside.test(grid.point(i / 41, i % 41)))
                            .toArray());
        }
    }
}

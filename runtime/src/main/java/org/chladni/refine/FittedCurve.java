package org.chladni.refine;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.waves.Obstacle;

/**
 * One fitted edge and its uncertainty.
 *
 * @param band the half-width of the 95 % band along the normal, at equal steps of the curve's parameter
 * @param margins null unless it has passed a fit to traces
 */
public record FittedCurve(Obstacle obstacle, List<Double> band, Margins margins) {
    /** The points of a band: four for each wave of the highest harmonic that a curve can have. */
    public static final int BAND_POINTS = 160;

    /** The standard deviations on each side that hold 95 % of a normal distribution. */
    public static final double DEVIATIONS = 1.96;

    /** By area, and cracks after those by length. */
    public static final Comparator<FittedCurve> LARGEST_FIRST = Comparator.comparingDouble(
                    (FittedCurve curve) -> -curve.shape().area())
            .thenComparingDouble(curve -> -curve.shape().perimeter());

    /** The directions tried for the narrowest width: steps of half a degree over half a turn. */
    private static final int DIRECTIONS = 360;

    /** How far the truth may lie off at 95 %: from the centre, from the longer width or a crack's length, and from the other width. */
    public record Margins(double place, double length, double width) {}

    public FittedCurve(Obstacle obstacle, List<Double> band) {
        this(obstacle, band, null);
    }

    public Shape shape() {
        return obstacle.shape();
    }

    /** The half-width of the band, averaged along the curve. */
    public double meanBand() {
        List<Frame> frames = shape().frames(band.size());
        return IntStream.range(0, band.size())
                        .mapToDouble(i -> band.get(i) * frames.get(i).speed())
                        .sum()
                / frames.stream().mapToDouble(Frame::speed).sum();
    }

    /** The outer rim of the band for side 1, the inner for side -1. */
    public List<Point> rim(int side) {
        List<Frame> frames = shape().frames(band.size());
        return IntStream.range(0, band.size())
                .mapToObj(i -> frames.get(i).point().plus(frames.get(i).normal().times(side * band.get(i))))
                .toList();
    }

    /** Whether each point lies in the band. */
    public Predicate<Point> covers() {
        List<Point> points = shape().points(band.size());
        return p -> {
            int nearest = IntStream.range(0, points.size())
                    .boxed()
                    .min(Comparator.comparingDouble(i -> points.get(i).distance(p)))
                    .orElseThrow();
            return Math.abs(shape().signedDistance(p)) <= band.get(nearest);
        };
    }

    /** The unit vector across which the curve is narrowest. */
    public Point narrowest() {
        // A straight crack has no width only exactly across its chord.
        List<Point> ends = shape().isOpen() ? shape().ends() : List.of();
        return Stream.concat(
                        IntStream.range(0, DIRECTIONS).mapToObj(i -> Point.polar(1, Math.PI * i / DIRECTIONS)),
                        ends.stream()
                                .limit(1)
                                .map(tip -> ends.get(1).minus(tip).unit().turned()))
                .min(Comparator.comparingDouble(shape()::width))
                .orElseThrow();
    }

    /** The sides of the narrowest rectangle around the curve, the longer first. */
    public List<Double> widths() {
        Point across = narrowest();
        return List.of(shape().width(across.turned()), shape().width(across));
    }
}

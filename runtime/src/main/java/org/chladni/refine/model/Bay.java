package org.chladni.refine.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;

/**
 * A stretch of an outline that lies behind one side of its convex hull, the bay's mouth.
 *
 * @param outline points around the whole curve, anticlockwise
 * @param first the index of the point at which the mouth begins
 * @param steps how many points later it ends
 * @param depth the greatest distance of the stretch from the mouth's line
 */
public record Bay(List<Point> outline, int first, int steps, double depth) {
    private static final int OUTLINE_POINTS = 160;

    /** The deepest bay of an anticlockwise curve; empty if that is convex. */
    public static Optional<Bay> deepest(Shape shape) {
        List<Point> outline = shape.points(OUTLINE_POINTS);
        Bay deepest = null;
        for (int first = 0; first < OUTLINE_POINTS; first++) {
            for (int steps = 2; steps < OUTLINE_POINTS - 1; steps++) {
                double depth = depth(outline, first, steps);
                if (depth > (deepest == null ? 0 : deepest.depth)) {
                    deepest = new Bay(outline, first, steps, depth);
                }
            }
        }
        return Optional.ofNullable(deepest);
    }

    /** How far an outline recedes between two of its points; zero unless these span a side of its hull. */
    private static double depth(List<Point> outline, int first, int steps) {
        int n = outline.size();
        Point start = outline.get(first);
        Point mouth = outline.get((first + steps) % n).minus(start);
        double deepest = 0;
        for (int s = 1; s < n; s++) {
            double behind = mouth.cross(outline.get((first + s) % n).minus(start));
            if (behind < 0) {
                return 0;
            }
            if (s < steps) {
                deepest = Math.max(deepest, behind);
            }
        }
        return deepest / mouth.length();
    }

    /**
     * Whether it is deeper than a half-disk, behind a mouth of under a wavelength. At most one mode passes such a mouth,
     * and bays of many depths echo that mode alike.
     */
    public boolean isHiddenFrom(double wavenumber) {
        double width = mouth().length();
        return depth > width / 2 && wavenumber * width < 2 * Math.PI;
    }

    /** The outline with the bay redrawn as a half-ellipse that is deeper by the given length. It may cross itself. */
    public List<Point> deepened(double by) {
        Point half = mouth().times(0.5);
        Point inwards = half.unit().turned().times(depth + by);
        return IntStream.range(0, outline.size())
                .mapToObj(s -> s < steps
                        ? point(0).plus(half.times(1 - Math.cos(Math.PI * s / steps)))
                                .plus(inwards.times(Math.sin(Math.PI * s / steps)))
                        : point(s))
                .toList();
    }

    private Point mouth() {
        return point(steps).minus(point(0));
    }

    private Point point(int afterFirst) {
        return outline.get((first + afterFirst) % outline.size());
    }
}

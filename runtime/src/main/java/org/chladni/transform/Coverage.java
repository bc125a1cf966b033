package org.chladni.transform;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.chladni.data.Stations;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;

/** Whether and how stations surround the region inside them. */
final class Coverage {
    /** A gap of nearly half a turn is an opening, however few the stations. */
    private static final double ALWAYS_OPEN = 0.95 * Math.PI;

    /** A gap below 45 degrees is no opening, however many the stations. */
    private static final double NEVER_OPEN = Math.PI / 4;

    /** Between those, a gap is an opening if it is this many mean spacings wide. */
    private static final double OPEN_SPACINGS = 2.5;

    /** The inner outline is smoothed over at least this angle. */
    private static final double NARROWEST_WINDOW = 0.1;

    private Coverage() {}

    /** The angle left open, if it is too wide to be mere spacing. */
    static OptionalDouble opening(Stations stations) {
        if (stations.count() >= 3 && !stations.rings().isEmpty()) {
            return OptionalDouble.empty();
        }
        double gap = (stations.atInfinity() ? stations : rounded(stations)).widestGap(Point.ORIGIN);
        boolean open =
                !(gap < Math.min(ALWAYS_OPEN, Math.max(NEVER_OPEN, OPEN_SPACINGS * 2 * Math.PI / stations.count())));
        return open
                ? OptionalDouble.of(stations.atInfinity() ? gap : Math.max(gap, stations.widestGap(Point.ORIGIN)))
                : OptionalDouble.empty();
    }

    /** The stations about their middle, stretched so that an oval array becomes round. */
    private static Stations rounded(Stations stations) {
        Point middle = stations.middle();
        List<Point> offsets =
                stations.positions().stream().map(p -> p.minus(middle)).toList();
        double xx = offsets.stream().mapToDouble(p -> p.x() * p.x()).sum();
        double xy = offsets.stream().mapToDouble(p -> p.x() * p.y()).sum();
        double yy = offsets.stream().mapToDouble(p -> p.y() * p.y()).sum();
        // A multiple of the inverse square root of the 2 × 2 covariance.
        double root = Math.sqrt(Math.max(0, xx * yy - xy * xy)) + 1e-6 * (xx + yy);
        List<Point> stretched = offsets.stream()
                .map(p -> new Point((yy + root) * p.x() - xy * p.y(), (xx + root) * p.y() - xy * p.x()))
                .toList();
        return new Stations(stretched, List.of(), false, List.of(), stations.description());
    }

    static Point centre(Stations stations) {
        return stations.rings().stream()
                .min(Comparator.comparingDouble(Shape::area))
                .map(Shape::centre)
                .orElseGet(stations::middle);
    }

    /** The distance from the centre to the innermost stations, as a function of the angle. */
    static DoubleUnaryOperator innerRadius(Stations stations, Point centre) {
        List<Point> points = stations.rings().isEmpty()
                ? stations.positions()
                : stations.rings().stream()
                        .flatMap(ring -> ring.outline().stream())
                        .toList();
        // A station's distance is inflated with its angle from the direction asked for, which makes the outline
        // continuous.
        List<Point> offsets = points.stream()
                .map(p -> p.minus(centre))
                .filter(p -> p.length() > 0)
                .toList();
        double window =
                stations.rings().isEmpty() ? Math.max(stations.widestGap(centre), NARROWEST_WINDOW) : NARROWEST_WINDOW;
        return angle -> {
            Point direction = Point.polar(1, angle);
            double least = Double.POSITIVE_INFINITY;
            for (Point p : offsets) {
                double away = Math.atan2(direction.cross(p), direction.dot(p)) / window;
                least = Math.min(least, p.length() * (1 + 0.1 * away * away * (1 + away * away)));
            }
            return least;
        };
    }
}

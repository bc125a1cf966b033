package org.chladni.screening;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.chladni.data.Measurement;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;

/** Stations that lie on one straight line. */
public record Line(Point middle, Point normal, double length) {
    /** Stations within this share of a wavelength of the line hear its two sides within a fifth of a turn of each other. */
    private static final double STRAIGHT = 0.05;

    /** Long waves must not make a small ring a line, so it is also no thicker than this share of its length. */
    private static final double THIN = 0.01;

    /** Beyond this many lengths the wavefronts are too flat along the line to tell the distance. */
    private static final double REACH = 3;

    /** The line of an array whose sources and receivers are all near and on it. */
    public static Optional<Line> of(Measurement data) {
        List<Point> places = data.array().nearPositions();
        if (data.array().sides().stream().anyMatch(Stations::atInfinity)) {
            return Optional.empty();
        }
        Point first = Collections.max(places, Comparator.comparingDouble(places.get(0)::distance));
        Point last = Collections.max(places, Comparator.comparingDouble(first::distance));
        Line line =
                new Line(first.plus(last).times(0.5), last.minus(first).unit().turned(), first.distance(last));
        double thickness = Math.min(STRAIGHT * data.medium().wavelength(), THIN * line.length);
        return places.stream().allMatch(p -> Math.abs(line.offset(p)) < thickness)
                ? Optional.of(line)
                : Optional.empty();
    }

    /** The distance from the line, negative on one side. */
    public double offset(Point p) {
        return p.minus(middle).dot(normal);
    }

    /** The square in which the stations can place an obstacle. */
    public Region surroundings() {
        return Region.around(middle, REACH * length);
    }

    /** Whether a region reaches to both sides, and no station reads a slope across the line, which would tell them apart. */
    public boolean confuses(Region region, SensorArray array) {
        double reach = (Math.abs(normal.x()) * region.width() + Math.abs(normal.y()) * region.height()) / 2;
        return reach - Math.abs(offset(region.centre())) > THIN * length
                && array.sides().stream()
                        .flatMap(side -> side.normals().stream())
                        .allMatch(n -> Math.abs(n.dot(normal)) < STRAIGHT);
    }
}

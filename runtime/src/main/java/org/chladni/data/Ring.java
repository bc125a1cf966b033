package org.chladni.data;

import java.util.Optional;
import org.chladni.geometry.Point;

/** Stations at equal angles on a circle: the first at the start angle, the others on from it in the given direction. */
public record Ring(Point centre, double radius, double start, int direction) {
    /** How far a position, relative to the radius, or a normal may be from that of an exact ring. */
    private static final double TOLERANCE = 1e-9;

    /** Recognises a ring by its positions, however the stations were given. Normals must be radial. */
    public static Optional<Ring> of(Stations stations) {
        int n = stations.count();
        if (n < 3 || stations.atInfinity()) {
            return Optional.empty();
        }
        Point sum = Point.ORIGIN;
        for (Point p : stations.positions()) {
            sum = sum.plus(p);
        }
        Point centre = sum.times(1.0 / n);
        Point first = stations.positions().get(0).minus(centre);
        int direction = first.cross(stations.positions().get(1).minus(centre)) > 0 ? 1 : -1;
        Ring ring = new Ring(centre, first.length(), first.angle(), direction);
        for (int i = 0; i < n; i++) {
            Point outward = Point.polar(1, ring.start + direction * 2 * Math.PI * i / n);
            boolean inPlace = centre.plus(outward.times(ring.radius))
                            .distance(stations.positions().get(i))
                    < TOLERANCE * ring.radius;
            if (!inPlace || (stations.hasSlopes() && stations.normals().get(i).distance(outward) > TOLERANCE)) {
                return Optional.empty();
            }
        }
        return Optional.of(ring);
    }
}

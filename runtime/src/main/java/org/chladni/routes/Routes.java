package org.chladni.routes;

import java.util.List;
import java.util.Optional;
import org.chladni.geometry.ConvexPolygon;
import org.chladni.geometry.Point;

/** The ways that a kind of plate offers from one point to another. */
public interface Routes {
    /** A plate without edges has the straight way alone. */
    Routes ENDLESS = (source, reach) -> point -> {
        Point way = point.minus(source);
        return way.length() > 0 && way.length() <= reach
                ? List.of(new Route(way.length(), way.unit(), way.unit().times(-1), List.of()))
                : List.of();
    };

    /** The routes from one source. */
    interface Fan {
        /** Shortest first; none to a point beyond the plate. */
        List<Route> to(Point point);
    }

    /** The outline may be null. */
    static Routes within(ConvexPolygon outline) {
        return outline == null ? ENDLESS : new ImageSources(outline);
    }

    /** The routes that are no longer than the reach. */
    Fan from(Point source, double reach);

    /** What this plate makes of a way that is laid out with a ruler. */
    default Route along(Route way) {
        return way;
    }

    /** Whether a point is on the plate. */
    default boolean holds(Point point) {
        return outline().map(polygon -> polygon.depth(point) >= 0).orElse(true);
    }

    default Optional<ConvexPolygon> outline() {
        return Optional.empty();
    }
}

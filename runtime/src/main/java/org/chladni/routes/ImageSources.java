package org.chladni.routes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.chladni.geometry.ConvexPolygon;
import org.chladni.geometry.Point;
import org.chladni.support.ChladniException;
import org.chladni.support.Quantity;

/**
 * The routes in a convex plate by the method of images, with beam tracing. Each straight edge is a mirror, and an image
 * of the source is seen only through the part of its edge that the beam before it lights. Corners diffract nothing.
 */
record ImageSources(ConvexPolygon polygon) implements Routes {
    /** More beams from one source than this would take minutes. */
    private static final int MOST_BEAMS = 5000;

    /** Lengths and directions that differ by less than this share differ only by rounding. */
    private static final double SAME = 1e-12;

    /**
     * An image, and its window on the last edge, whose ends run anticlockwise about it.
     *
     * @param parent null for the source itself, which needs no window
     */
    private record Beam(Point image, Point from, Point to, int edge, Point normal, Beam parent) {
        double afterFrom(Point point) {
            return parent == null ? 1 : from.minus(image).cross(point.minus(image));
        }

        double beforeTo(Point point) {
            return parent == null ? 1 : point.minus(image).cross(to.minus(image));
        }
    }

    @Override
    public Optional<ConvexPolygon> outline() {
        return Optional.of(polygon);
    }

    @Override
    public Fan from(Point source, double reach) {
        List<Beam> beams = new ArrayList<>(List.of(new Beam(source, null, null, -1, null, null)));
        for (int b = 0; b < beams.size(); b++) {
            for (int edge = 0; edge < polygon.edges(); edge++) {
                reflected(beams.get(b), edge, reach).ifPresent(beams::add);
            }
            if (beams.size() > MOST_BEAMS) {
                throw new ChladniException(
                        "Waves that travel " + Quantity.metres(reach) + " in " + polygon + " have more than "
                                + MOST_BEAMS + " routes. Use fewer samples or a shape with fewer corners.");
            }
        }
        return point -> holds(point) ? routes(beams, point, reach) : List.of();
    }

    private Optional<Beam> reflected(Beam beam, int edge, double reach) {
        Point a = polygon.corner(edge);
        Point b = polygon.corner(edge + 1);
        double[] lit = {0, 1};
        keepPositive(lit, beam.afterFrom(a), beam.afterFrom(b));
        keepPositive(lit, beam.beforeTo(a), beam.beforeTo(b));
        double depth = polygon.depth(edge, beam.image);
        Point along = b.minus(a);
        double nearest = Math.max(lit[0], Math.min(lit[1], beam.image.minus(a).dot(along) / along.dot(along)));
        if (edge == beam.edge
                || depth < 0
                || lit[1] <= lit[0]
                || a.plus(along.times(nearest)).distance(beam.image) > reach) {
            return Optional.empty();
        }
        Point normal = polygon.normal(edge);
        return Optional.of(new Beam(
                beam.image.plus(normal.times(2 * depth)),
                a.plus(along.times(lit[1])),
                a.plus(along.times(lit[0])),
                edge,
                normal,
                beam));
    }

    /** Narrows a part of [0, 1] to where a linear function with these values at 0 and 1 is positive. */
    private static void keepPositive(double[] part, double atZero, double atOne) {
        double root = atZero / (atZero - atOne);
        part[0] = atZero >= 0 ? part[0] : atOne > 0 ? Math.max(part[0], root) : 1;
        part[1] = atOne >= 0 ? part[1] : atZero > 0 ? Math.min(part[1], root) : 0;
    }

    private static List<Route> routes(List<Beam> beams, Point point, double reach) {
        List<Route> routes = new ArrayList<>();
        for (Beam beam : beams) {
            double length = beam.image.distance(point);
            if (length > 0 && length <= reach && beam.afterFrom(point) >= 0 && beam.beforeTo(point) >= 0) {
                routes.add(unfolded(beam, beam.image.minus(point).times(1 / length), length));
            }
        }
        routes.sort(Comparator.comparingDouble(Route::length));
        for (int i = routes.size() - 1; i > 0; i--) {
            if (isRepeated(routes, i)) {
                routes.remove(i);
            }
        }
        return routes;
    }

    /** A ray right through a square corner lies on the rims of two beams, which have the same image. */
    private static boolean isRepeated(List<Route> sorted, int index) {
        Route route = sorted.get(index);
        for (int i = index - 1; i >= 0 && sorted.get(i).length() > (1 - SAME) * route.length(); i--) {
            if (sorted.get(i).back().distance(route.back()) < SAME) {
                return true;
            }
        }
        return false;
    }

    private static Route unfolded(Beam last, Point back, double length) {
        List<Route.Bounce> bounces = new ArrayList<>();
        Point direction = back;
        for (Beam beam = last; beam.parent != null; beam = beam.parent) {
            double cosine = direction.dot(beam.normal);
            bounces.add(0, new Route.Bounce(beam.edge, Math.abs(cosine)));
            direction = direction.minus(beam.normal.times(2 * cosine));
        }
        return new Route(length, direction.times(-1), back, bounces);
    }
}

package org.chladni.waves;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.chladni.geometry.Point;
import org.chladni.geometry.Polygons;
import org.chladni.geometry.Region;
import org.chladni.geometry.Shape;
import org.chladni.geometry.Shapes;
import org.chladni.support.ChladniException;
import org.chladni.support.Limits;
import org.chladni.support.Require;
import org.chladni.support.Text;

/**
 * A shape with its edge, or with what is inside it. With neither it has the usual edge: clamped in a plate, soft in
 * acoustics.
 */
public record Obstacle(Shape shape, Edge edge, Inside inside) {
    /** The radius of the disk that stands for a point: far below any size in metres or in wavelengths. */
    private static final double POINT = 1e-6;

    public Obstacle {
        Objects.requireNonNull(shape, "shape");
        if (inside != null && shape.isOpen()) {
            throw new ChladniException(
                    shape + " has no width, and so no inside. Give it an edge, or use a slender ellipse.");
        }
        if (edge != null && inside != null) {
            throw new ChladniException(
                    shape + " has both an edge and an inside. The edge of an inclusion is welded, so leave one out.");
        }
    }

    public Obstacle(Shape shape, Edge edge) {
        this(shape, edge, null);
    }

    public Obstacle(Shape shape) {
        this(shape, null, null);
    }

    public static Obstacle inclusion(Shape shape, Inside.Filling filling) {
        return new Obstacle(shape, null, filling);
    }

    /** A mass in kg at the origin. */
    public static Obstacle mass(double kilograms) {
        return new Obstacle(Shapes.disk(POINT), null, new Inside.PointMass(kilograms));
    }

    /** A point at the origin that cannot move. */
    public static Obstacle pin() {
        return mass(Double.POSITIVE_INFINITY);
    }

    public boolean isPoint() {
        return inside instanceof Inside.PointMass;
    }

    /** The thickness or the index that a fit has found inside it; null stands for either. */
    public Inside.Fitted fitted(String property) {
        if (inside instanceof Inside.Fitted fitted
                && (property == null || fitted.property().equals(property))) {
            return fitted;
        }
        throw new ChladniException("This obstacle has no fitted " + (property == null ? "thickness or index" : property)
                + ", as it is " + nature() + ". Fit one with refine inside "
                + (property == null ? "thickness or refine inside index" : property) + ".");
    }

    /** The 95 % interval of what a fit has found inside it. */
    public List<Double> interval() {
        return List.of(fitted(null).low(), fitted(null).high());
    }

    /** Another shape with the same edge or inside. */
    public Obstacle withShape(Shape other) {
        return new Obstacle(other, edge, inside);
    }

    /** Its edge or its inside, in a few words. */
    public String nature() {
        return inside == null ? String.valueOf(edge) : isPoint() ? inside.toString() : "inside(" + inside + ")";
    }

    /** This obstacle with the given edge, unless it has one already, or an inside. */
    public Obstacle orEdge(Edge fallback) {
        return edge == null && inside == null ? new Obstacle(shape, fallback) : this;
    }

    public Obstacle at(double x, double y) {
        return withShape(shape.at(x, y));
    }

    public Obstacle scaled(double factor) {
        return withShape(shape.scaled(factor));
    }

    public Obstacle rotated(double angle) {
        return withShape(shape.rotated(angle));
    }

    /** Flattens shapes, obstacles and collections of them, giving the edge to those that have none. */
    public static List<Obstacle> all(Iterable<?> items, Edge edge) {
        List<Obstacle> all = new ArrayList<>();
        for (Object item : items) {
            if (item instanceof Iterable<?> more) {
                all.addAll(all(more, edge));
            } else if (item instanceof Shape shape) {
                all.add(new Obstacle(shape, edge));
            } else if (item instanceof Obstacle obstacle) {
                all.add(obstacle.orEdge(edge));
            } else {
                throw new ChladniException(
                        "An obstacle is a shape, such as disk(0.75) or star(), but this is " + item + ".");
            }
        }
        return all;
    }

    public static List<Shape> shapes(List<Obstacle> obstacles) {
        List<Shape> shapes = new ArrayList<>();
        for (Obstacle obstacle : obstacles) {
            shapes.add(obstacle.shape);
        }
        return shapes;
    }

    /** Refuses obstacles that touch, overlap or lie inside one another. */
    public static void requireApart(List<Obstacle> obstacles) {
        Require.between("The number of obstacles", obstacles.size(), 1, Limits.OBSTACLES);
        List<Region> boxes = obstacles.stream()
                .map(obstacle -> Region.boundingSquare(obstacle.shape.outline()))
                .toList();
        for (int i = 0; i < obstacles.size(); i++) {
            for (int j = 0; j < i; j++) {
                Optional<Point> shared = meet(boxes.get(j), boxes.get(i))
                        ? Polygons.sharedPoint(obstacles.get(j).shape, obstacles.get(i).shape)
                        : Optional.empty();
                if (shared.isPresent()) {
                    throw new ChladniException(
                            "The obstacles " + obstacles.get(j).name() + " and "
                                    + obstacles.get(i).name() + " overlap near " + shared.get()
                                    + ". Move them apart with .at(x, y), or draw them as one shape.");
                }
            }
        }
    }

    /** With a margin, so that rounding cannot part two boxes that touch. */
    private static boolean meet(Region a, Region b) {
        double reach = 0.501 * (a.width() + b.width());
        return Math.abs(a.centre().x() - b.centre().x()) <= reach
                && Math.abs(a.centre().y() - b.centre().y()) <= reach;
    }

    /** Its shape, or for a point what is there. */
    public String name() {
        Point place = shape.series().coefficient(0);
        return isPoint()
                ? inside + ".at(" + Text.number(place.x()) + ", " + Text.number(place.y()) + ")"
                : shape.toString();
    }

    @Override
    public String toString() {
        return name() + (edge != null ? ".edge(" + edge + ")" : inside == null || isPoint() ? "" : "." + nature());
    }
}

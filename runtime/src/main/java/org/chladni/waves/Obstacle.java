package org.chladni.waves;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.chladni.geometry.Point;
import org.chladni.geometry.Polygons;
import org.chladni.geometry.Shape;
import org.chladni.support.ChladniException;
import org.chladni.support.Limits;
import org.chladni.support.Require;

/** A shape with its edge. A null edge stands for the usual one: clamped in a plate, soft in acoustics. */
public record Obstacle(Shape shape, Edge edge) {
    public Obstacle {
        Objects.requireNonNull(shape, "shape");
    }

    public Obstacle(Shape shape) {
        this(shape, null);
    }

    /** This obstacle with the given edge, unless it has one already. */
    public Obstacle orEdge(Edge fallback) {
        return edge == null ? new Obstacle(shape, fallback) : this;
    }

    public Obstacle at(double x, double y) {
        return new Obstacle(shape.at(x, y), edge);
    }

    public Obstacle scaled(double factor) {
        return new Obstacle(shape.scaled(factor), edge);
    }

    public Obstacle rotated(double angle) {
        return new Obstacle(shape.rotated(angle), edge);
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
        for (int i = 0; i < obstacles.size(); i++) {
            for (int j = 0; j < i; j++) {
                Optional<Point> shared = Polygons.sharedPoint(obstacles.get(j).shape, obstacles.get(i).shape);
                if (shared.isPresent()) {
                    throw new ChladniException("The obstacles " + obstacles.get(j).shape + " and "
                            + obstacles.get(i).shape + " overlap near " + shared.get()
                            + ". Move them apart with .at(x, y), or draw them as one shape.");
                }
            }
        }
    }

    @Override
    public String toString() {
        return edge == null ? shape.toString() : shape + ".edge(" + edge + ")";
    }
}

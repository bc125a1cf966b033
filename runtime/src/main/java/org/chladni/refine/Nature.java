package org.chladni.refine;

import org.chladni.geometry.Shape;
import org.chladni.waves.Edge;
import org.chladni.waves.Inside;
import org.chladni.waves.Obstacle;

/** What an obstacle is, apart from its shape: it has an edge or a filling. */
public record Nature(Edge edge, Inside inside) {
    public static Nature of(Edge edge) {
        return new Nature(edge, null);
    }

    public static Nature of(Property property, double ratio) {
        return new Nature(null, property.filling(ratio, null));
    }

    public static Nature of(Obstacle obstacle) {
        return new Nature(obstacle.edge(), obstacle.inside());
    }

    public Obstacle around(Shape shape) {
        return new Obstacle(shape, edge, inside);
    }

    /** The same for all inclusions, whatever their property: "free", "inclusion". */
    public String family() {
        return edge == null ? "inclusion" : edge.toString();
    }
}

package org.chladni.geometry;

/** A curve at one value of its parameter: position, outward unit normal, curvature (+1 on the unit circle), |z'|. */
public record Frame(Point point, Point normal, double curvature, double speed) {
    /** The anticlockwise unit tangent. */
    public Point tangent() {
        return normal.turned();
    }
}

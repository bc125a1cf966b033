package org.chladni.routes;

import java.util.List;
import org.chladni.geometry.Point;

/**
 * One way from a source to a point, also called a ray.
 *
 * @param leaving the unit vector along which it leaves the source
 * @param back the unit vector from the point back along it
 * @param bounces in the order in which it meets them
 */
public record Route(double length, Point leaving, Point back, List<Bounce> bounces) {
    /** A reflection at an edge, with the cosine of the angle from that edge's normal. */
    public record Bounce(int edge, double cosine) {}
}

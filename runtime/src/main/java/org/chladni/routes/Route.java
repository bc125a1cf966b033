package org.chladni.routes;

import java.util.List;
import org.chladni.geometry.Point;

/**
 * One way from a source to a point, also called a ray. In a composite, its length stands for its time of flight, and its two
 * vectors are wave vectors over the largest wavenumber.
 *
 * @param leaving the unit vector along which it leaves the source
 * @param back the unit vector from the point back along it
 * @param bounces in the order in which it meets them
 * @param phase what a composite adds to the phase that its length gives
 * @param gain what a composite adds to the logarithm of its size
 */
public record Route(double length, Point leaving, Point back, List<Bounce> bounces, double phase, double gain) {
    /** In an isotropic plate. */
    public Route(double length, Point leaving, Point back, List<Bounce> bounces) {
        this(length, leaving, back, bounces, 0, 0);
    }

    /** With a wave that is so many times as large. */
    public Route times(double factor) {
        return new Route(length, leaving, back, bounces, phase, gain + Math.log(factor));
    }

    /** A reflection at an edge, with the cosine of the angle from that edge's normal. */
    public record Bounce(int edge, double cosine) {}
}

package org.chladni.refine.starts;

import java.util.List;
import org.chladni.geometry.FourierSeries;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.refine.Nature;
import org.chladni.refine.model.Curves;

/**
 * A slender ellipse, which may be bent. Its width is held as a logarithm, so no step can make it cross itself.
 *
 * @param half half the distance between its ends
 * @param logWidth the logarithm of its width over its length
 * @param bend how far its ends stand off the tangent at its middle
 */
record Sliver(Point centre, double angle, double half, double logWidth, double bend) {
    static final int UNKNOWNS = 6;
    /** The index of the width among the unknowns. */
    static final int WIDTH = 4;
    /** The degree of {@link Curves} that holds the bend. */
    private static final int DEGREE = 3;

    /** With the axes of one of {@link Ovals}, whose stretch is in c_-1 and c_3. */
    static Sliver like(Shape oval) {
        FourierSeries z = oval.series();
        double mean = z.coefficient(1).x();
        double stretch = z.coefficient(-1).length() + z.coefficient(3).length();
        return new Sliver(
                z.coefficient(0),
                z.coefficient(-1).angle() / 2,
                mean + stretch,
                Math.log((mean - stretch) / (mean + stretch)),
                0);
    }

    /** After a step in its unknowns, each of which is relative to its length. */
    Sliver moved(double[] step) {
        return new Sliver(
                centre.plus(new Point(step[0], step[1]).times(half)),
                angle + step[2],
                half * Math.exp(step[3]),
                logWidth + step[WIDTH],
                bend + half * step[5]);
    }

    /** With s = t - angle, the curve is centre + exp(i·angle)·(a·cos s + i·b·sin s + i·bend/2·cos 2s). */
    Curves curves(Nature nature) {
        double b = half * Math.exp(logWidth);
        Shape shape = Shape.of(
                FourierSeries.of(2, k -> switch (k) {
                    case 0 -> centre;
                    case 1, -1 -> Point.polar((half + k * b) / 2, (1 - k) * angle);
                    default -> Point.polar(bend / 4, (1 - k) * angle).turned();
                }),
                Curves.NAME);
        return new Curves(List.of(nature.around(shape)), List.of(DEGREE));
    }
}

package org.chladni.refine.model;

import java.util.Arrays;
import java.util.List;
import org.chladni.geometry.FourierSeries;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.linalg.Kernels;

/**
 * The unknowns of a crack, z(t) = c₀ + 2·Σ c_k·cos(kt): c₀, c₁, and then the two parts of each further c_k, across the chord
 * and along it. With the latter at zero the crack is a graph over its chord, as a closed curve is star-shaped without s.
 */
final class ArcUnknowns {
    /** The centre and the chord, which have no prior. */
    static final int PLACING = 4;

    private ArcUnknowns() {}

    static int size(int degree) {
        return 2 + 2 * degree;
    }

    static void write(FourierSeries z, int degree, double[] into, int first) {
        Point along = z.coefficient(1).unit();
        for (int k = 0; k <= degree; k++) {
            Point c = z.coefficient(k);
            into[first + 2 * k] = k < 2 ? c.x() : along.cross(c);
            into[first + 2 * k + 1] = k < 2 ? c.y() : along.dot(c);
        }
    }

    static FourierSeries read(int degree, double[] values, int first) {
        Point along = new Point(values[first + 2], values[first + 3]).unit();
        return FourierSeries.of(degree, signed -> {
            int k = Math.abs(signed);
            double a = values[first + 2 * k];
            double b = values[first + 2 * k + 1];
            return k < 2 ? new Point(a, b) : along.turned().times(a).plus(along.times(b));
        });
    }

    /** As {@link Curves#movements}. At the tips the movement is ahead. The turning of the chord's frame is left out. */
    static double[][] movements(Shape arc, int degree, List<Frame> nodes) {
        Point along = arc.series().coefficient(1).unit();
        double[][] rows = new double[nodes.size()][];
        Arrays.setAll(
                rows,
                i -> Kernels.of(size(degree), n -> {
                    int k = n / 2;
                    Point direction = k < 2 ? new Point(1 - n % 2, n % 2) : n % 2 == 0 ? along.turned() : along;
                    return direction.dot(nodes.get(i).normal())
                            * (k == 0 ? 1 : 2 * Math.cos(2 * Math.PI * k * i / nodes.size()));
                }));
        return rows;
    }
}

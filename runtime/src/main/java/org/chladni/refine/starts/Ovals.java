package org.chladni.refine.starts;

import java.util.List;
import org.chladni.geometry.FourierSeries;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.linalg.Kernels;
import org.chladni.refine.model.Curves;

/** The simple curves that guesses are made of. */
final class Ovals {
    /** The least ratio of an oval's axes. A thinner one is slow to solve, and the fit can thin it if the data ask for that. */
    private static final double LEAST_ASPECT = 0.15;

    /** Up to this ratio of its axes, an oval is written as r(t) = mean + a·cos 2t, which beyond it would grow a waist. */
    private static final double NEARLY_ROUND = 1.8;

    private Ovals() {}

    static Shape disk(Point centre, double radius) {
        return Shape.of(FourierSeries.of(1, k -> k == 0 ? centre : new Point(k == 1 ? radius : 0, 0)), Curves.NAME);
    }

    /** The oval with the centre and second moments of the area inside a loop. */
    static Shape like(List<Point> loop) {
        return like(List.of(loop), 0);
    }

    /** The same for several loops together, with both half-axes shortened by the width of a rim. */
    static Shape like(List<List<Point>> loops, double rim) {
        Point origin = loops.get(0).get(0);
        Moments m = Moments.of(loops, origin);
        // The covariance of the area has the eigenvalues mean ± |skew|. An ellipse's are a quarter of its half-axes
        // squared.
        double mean = (m.xx - m.x * m.x + m.yy - m.y * m.y) / 2;
        Point skew = new Point((m.xx - m.x * m.x - m.yy + m.y * m.y) / 2, m.xy - m.x * m.y);
        double major = 2 * Math.sqrt(mean + skew.length());
        double minor = Math.max(LEAST_ASPECT * major, 2 * Math.sqrt(Math.max(0, mean - skew.length())));
        double inset = Math.min(rim, minor / 2);
        Point centre = origin.plus(new Point(m.x, m.y));
        Point stretch = Point.polar((major - minor) / 2, skew.angle());
        boolean round = major - inset < NEARLY_ROUND * (minor - inset);
        // An ellipse has the stretch in c_-1. The polar form shares it between c_-1 and c_3.
        return Shape.of(
                FourierSeries.of(3, k -> switch (k) {
                    case 0 -> centre;
                    case 1 -> new Point((major + minor) / 2 - inset, 0);
                    case -1 -> stretch.times(round ? 0.5 : 1);
                    case 3 -> new Point(stretch.x(), -stretch.y()).times(round ? 0.5 : 0);
                    default -> Point.ORIGIN;
                }),
                Curves.NAME);
    }

    /** The means of x, y, x², y² and xy over an area. */
    private record Moments(double x, double y, double xx, double yy, double xy) {
        /** Sums the exact means over the triangles between the origin and each side, weighted by their signed areas. */
        static Moments of(List<List<Point>> loops, Point origin) {
            double[] sums = new double[6];
            for (List<Point> loop : loops) {
                for (int i = 0; i < loop.size(); i++) {
                    Point a = loop.get(i).minus(origin);
                    Point b = loop.get((i + 1) % loop.size()).minus(origin);
                    Point s = a.plus(b);
                    double[] means = {
                        1,
                        s.x() / 3,
                        s.y() / 3,
                        (s.x() * s.x() - a.x() * b.x()) / 6,
                        (s.y() * s.y() - a.y() * b.y()) / 6,
                        (s.x() * s.y() + a.x() * a.y() + b.x() * b.y()) / 12
                    };
                    Kernels.add(sums, a.cross(b) / 2, means, 0, sums.length);
                }
            }
            Kernels.scale(sums, 1 / sums[0]);
            return new Moments(sums[1], sums[2], sums[3], sums[4], sums[5]);
        }
    }
}

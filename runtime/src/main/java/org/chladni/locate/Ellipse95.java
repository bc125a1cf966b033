package org.chladni.locate;

import java.util.List;
import org.chladni.geometry.Point;
import org.chladni.signal.Samples;

/** The circle that holds 95 % of a normal distribution in the plane. */
final class Ellipse95 {
    /** The radius for a distribution along one line, in standard deviations. */
    private static final double ALONG_LINE = 1.96;

    private Ellipse95() {}

    /** For the sum of independent errors along some vectors, and of a round one with a standard deviation. */
    static double radius(List<Point> errors, double round) {
        double xx = round * round
                + Samples.sum(errors.size(), i -> Math.pow(errors.get(i).x(), 2));
        double yy = round * round
                + Samples.sum(errors.size(), i -> Math.pow(errors.get(i).y(), 2));
        double xy = Samples.sum(
                errors.size(), i -> errors.get(i).x() * errors.get(i).y());
        return radius(xx, xy, yy);
    }

    /** For a covariance. */
    static double radius(double xx, double xy, double yy) {
        double half = Math.hypot((xx - yy) / 2, xy);
        double major = (xx + yy) / 2 + half;
        double ratio = Math.sqrt(Math.max(0, major - 2 * half) / major);
        // The cube of the axes' ratio joins the two exact cases, and is within 1 % between them.
        return Math.sqrt(major) * (ALONG_LINE + (Findings.RADIUS_95 - ALONG_LINE) * Math.pow(ratio, 3));
    }
}

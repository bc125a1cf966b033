package org.chladni.geometry;

import java.util.List;
import org.chladni.linalg.Kernels;
import org.chladni.support.Cancelled;
import org.chladni.support.ChladniException;
import org.chladni.support.Text;

/**
 * A polygon with each corner blurred by a Gaussian in arc length. Unlike circular fillets this leaves the curve smooth
 * to all orders, which the solver's rapid convergence needs.
 */
final class RoundedPolygon {
    /** The series ends at this ω·w, where the blur exp(-ω²w²/2) is 6e-13. */
    private static final double LAST_TERM = 7.5;

    /** The narrowest blur, relative to the rounding. */
    private static final double LEAST_WIDTH = 0.6;

    private static final int MOST_TERMS = 8192;

    private RoundedPolygon() {}

    /** With ω = 2πk/P, corner j at arc length s adds -Δτ·exp(-iωs - ω²w²/2)/(Pω²) to c_k; Δτ is the tangent's jump. */
    static FourierSeries series(List<Point> corners, double rounding) {
        int n = corners.size();
        double[] position = new double[n + 1];
        Point mean = Point.ORIGIN;
        for (int j = 0; j < n; j++) {
            Point next = corners.get((j + 1) % n);
            double side = next.distance(corners.get(j));
            position[j + 1] = position[j] + side;
            mean = mean.plus(next.plus(corners.get(j)).times(side / 2));
        }
        double perimeter = position[n];
        Point[] jumps = new Point[n];
        double[] widths = new double[n];
        for (int j = 0; j < n; j++) {
            Point in = corners.get(j).minus(corners.get((j + n - 1) % n)).unit();
            jumps[j] = corners.get((j + 1) % n).minus(corners.get(j)).unit().minus(in);
            widths[j] = rounding * relativeWidth(jumps[j].length() / 2);
            if (!(widths[j] < perimeter / 8)) {
                throw new ChladniException("A rounding of " + Text.number(rounding, 4)
                        + " is too large for the corner at " + corners.get(j) + ". Make it smaller.");
            }
            mean = mean.plus(jumps[j].times(widths[j] * widths[j] / 2));
        }
        double degree = LAST_TERM * perimeter / (2 * Math.PI * Kernels.min(widths));
        if (degree > MOST_TERMS) {
            throw new ChladniException(
                    "A rounding of " + Text.number(rounding, 4) + " is too sharp for a polygon of this size."
                            + " Make it at least " + Text.number(1.05 * rounding * degree / MOST_TERMS, 2) + ".");
        }
        Point constant = mean.times(1 / perimeter);
        return FourierSeries.of((int) degree + 1, k -> {
            Cancelled.check();
            if (k == 0) {
                return constant;
            }
            double omega = 2 * Math.PI * k / perimeter;
            Point sum = Point.ORIGIN;
            for (int j = 0; j < n; j++) {
                Point phase = Point.polar(Math.exp(-0.5 * Math.pow(omega * widths[j], 2)), -omega * position[j]);
                sum = sum.plus(jumps[j].times(phase.x())).plus(jumps[j].turned().times(phase.y()));
            }
            return sum.times(-1 / (perimeter * omega * omega));
        });
    }

    /**
     * For a turn of φ, a blur of width w cuts the corner by 2·sin(φ/2)·w/√(2π) and a fillet by r·(sec(φ/2) - 1). Gentle
     * corners are blurred more than that, so that a many-sided polygon becomes a smooth curve.
     */
    private static double relativeWidth(double sine) {
        if (sine < 0.5) {
            return LEAST_WIDTH;
        }
        return Math.max(LEAST_WIDTH, Math.sqrt(2 * Math.PI) * (1 / Math.sqrt(1 - sine * sine) - 1) / (2 * sine));
    }
}

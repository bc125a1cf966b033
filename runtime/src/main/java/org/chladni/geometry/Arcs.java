package org.chladni.geometry;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.chladni.linalg.Kernels;
import org.chladni.special.Phase;
import org.chladni.support.ChladniException;
import org.chladni.support.Limits;
import org.chladni.support.Require;

/** Makes and measures the shapes of cracks. An arc γ(s), 0 ≤ s ≤ 1, is held as z(t) = γ((1 - cos t)/2). */
final class Arcs {
    /** The degree of the polynomials that are blended. Up to one more point than this lie on a single one. */
    private static final int BLENDED = 3;

    private Arcs() {}

    /**
     * Floater and Hormann's rational curve through some points, by chord length. A spline would have jumps in a
     * derivative, at which the solver would lose its digits.
     */
    static DoubleFunction<Point> through(List<Point> points) {
        int n = Require.between("The number of points of a crack", points.size(), 2, Limits.OUTLINE_POINTS);
        double[] places = new double[n];
        for (int i = 1; i < n; i++) {
            double chord =
                    Require.finite("Every coordinate of a crack", points.get(i).distance(points.get(i - 1)));
            if (chord == 0) {
                throw new ChladniException(
                        "The crack has the point " + points.get(i) + " twice in a row. List each point once.");
            }
            places[i] = places[i - 1] + chord;
        }
        Kernels.scale(places, 1 / places[n - 1]);
        int degree = Math.min(BLENDED, n - 1);
        double[] weights = new double[n];
        for (int first = 0; first + degree < n; first++) {
            for (int i = first; i <= first + degree; i++) {
                double product = first % 2 == 0 ? 1 : -1;
                for (int j = first; j <= first + degree; j++) {
                    product /= j == i ? 1 : places[i] - places[j];
                }
                weights[i] += product;
            }
        }
        return s -> {
            Point sum = Point.ORIGIN;
            double total = 0;
            for (int i = 0; i < n; i++) {
                if (s == places[i]) {
                    return points.get(i);
                }
                sum = sum.plus(points.get(i).times(weights[i] / (s - places[i])));
                total += weights[i] / (s - places[i]);
            }
            return sum.times(1 / total);
        };
    }

    /** Refuses an arc that meets itself, has no length, or turns back. */
    static Shape checked(Shape arc) {
        List<Point> face = face(arc);
        double length = arc.length();
        Optional<Point> meeting = length > 0 && face.get(0).distance(face.get(face.size() - 1)) > 1e-9 * length
                ? Polygons.selfMeeting(face)
                : Optional.of(face.get(0));
        if (meeting.isPresent()) {
            throw new ChladniException("The shape " + arc + " meets itself near " + meeting.get()
                    + ". A crack is an arc with two ends; for a closed curve use curve or outline.");
        }
        List<Frame> frames = arc.frames(arc.outline().size());
        for (Frame frame : frames.subList(1, frames.size() / 2)) {
            if (!(Math.abs(frame.curvature()) * length < 1e6)) {
                throw new ChladniException("The shape " + arc + " has a cusp, or its parameter stops advancing, near "
                        + frame.point() + ". Give a smooth arc.");
            }
        }
        return arc;
    }

    /** The points of its outline from one tip to the other. */
    static List<Point> face(Shape arc) {
        return arc.outline().subList(0, arc.outline().size() / 2 + 1);
    }

    /** ∫ f ds along an arc. Since ds = sin t·|γ′|·dt/2, this is Fejér's first rule. */
    static double integral(Shape arc, ToDoubleFunction<Point> f) {
        int count = Math.min(512, 32 + 2 * arc.series().degree());
        double sum = 0;
        Phase phase = new Phase();
        for (int i = 0; i < count; i++) {
            double t = Math.PI * (i + 0.5) / count;
            double weight = 1;
            for (int m = 1; m <= count / 2; m++) {
                phase.evaluate(2 * m * t);
                weight -= 2 * phase.cos / (4.0 * m * m - 1);
            }
            Frame at = arc.frame(t);
            sum += 2 * weight / count * at.speed() / Math.sin(t) * f.applyAsDouble(at.point());
        }
        return sum;
    }
}

package org.chladni.spine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.geometry.FourierSeries;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.linalg.LeastSquares;

/**
 * A polynomial arc γ(x), -1 ≤ x ≤ 1, along the middle of a slender obstacle. With x = cos θ, the points around it have a
 * complex angle θ + iσ, and for an ellipse these are its elliptic coordinates. A field that is continued into a parabolic
 * tip has a branch point at the tip's focus, so the spine ends there. In a blunt tip it ends half a width deep.
 */
public final class Spine {
    /** The highest degree of the bend. A shape that needs more has a kink, which smooth densities cannot follow. */
    private static final int MOST_BENDS = 12;
    /** The spine may leave the middle by this share of the half-width. Its quadrature grows with that. */
    private static final double OFF_CENTRE = 0.15;
    /** If no degree achieves that, this share will do. */
    private static final double MOST_OFF_CENTRE = 0.6;
    /** A parabola's focus is half its radius of curvature deep. A tip counts as parabolic within this share of that. */
    private static final double PARABOLIC = 0.3;

    private static final int NEWTON_STEPS = 30;
    private static final double CONVERGED = 1e-11;

    /** Of the Chebyshev polynomials. */
    private final Complex[] coefficients;

    private final boolean parabolic;

    private Spine(Complex[] coefficients, boolean parabolic) {
        this.coefficients = coefficients;
        this.parabolic = parabolic;
    }

    /** The length over the width of the slender ellipse that has a shape's area and perimeter: πP²/(16A). */
    public static double aspect(Shape shape) {
        return Math.PI * Math.pow(shape.perimeter(), 2) / (16 * shape.area());
    }

    /** Empty if no smooth arc follows the shape. The frames are at equal steps of its parameter, and resolve its width. */
    static Optional<Spine> of(Shape shape, List<Frame> frames) {
        Midline middle = new Midline(frames, shape.area());
        Point[] ends = new Point[2];
        boolean parabolic = true;
        for (int tip = 0; tip < 2; tip++) {
            Optional<Point> focus = focus(shape, 2 * Math.PI * middle.tips[tip] / frames.size());
            ends[tip] = focus.orElse(middle.points.get(middle.deep(tip)));
            parabolic &= focus.isPresent();
        }
        int first = middle.deep(0) + 1;
        int count = middle.deep(1) - first;
        if (count <= 2 * MOST_BENDS) {
            return Optional.empty();
        }
        List<Point> points = middle.points.subList(first, first + count);
        double[] halfWidths = Arrays.copyOfRange(middle.halfWidths, first, first + count);
        double[] x = new double[count];
        for (int j = 0; j < count; j++) {
            x[j] = j == 0
                    ? points.get(0).distance(ends[0])
                    : x[j - 1] + points.get(j).distance(points.get(j - 1));
        }
        double length = x[count - 1] + points.get(count - 1).distance(ends[1]);
        Arrays.setAll(x, j -> 2 * x[j] / length - 1);
        Spine best = null;
        double least = MOST_OFF_CENTRE;
        for (int bends = 0; bends <= MOST_BENDS && least > OFF_CENTRE; bends++) {
            Spine spine = new Spine(fitted(ends, points, x, halfWidths, bends), parabolic);
            double off = Kernels.max(Kernels.of(count, j -> spine.point(x[j]).distance(points.get(j)) / halfWidths[j]));
            best = off < least ? spine : best;
            least = off < least ? off : least;
        }
        return Optional.ofNullable(best);
    }

    /** The chord between the ends, plus the multiples of T_(k+2) - T_k that bring it nearest to the points. */
    private static Complex[] fitted(Point[] ends, List<Point> points, double[] x, double[] halfWidths, int bends) {
        Complex[] c = new Complex[bends + 2];
        Arrays.fill(c, Complex.ZERO);
        c[0] = complex(ends[1].plus(ends[0]).times(0.5));
        c[1] = complex(ends[1].minus(ends[0]).times(0.5));
        if (bends > 0) {
            ComplexMatrix multiples = LeastSquares.solve(
                    ComplexMatrix.of(x.length, bends, (j, k) -> {
                        double angle = Math.acos(x[j]);
                        return new Complex((Math.cos((k + 2) * angle) - Math.cos(k * angle)) / halfWidths[j]);
                    }),
                    ComplexMatrix.of(
                            x.length,
                            1,
                            (j, k) -> complex(points.get(j))
                                    .subtract(c[0].add(c[1].multiply(x[j])))
                                    .divide(halfWidths[j])));
            for (int k = 0; k < bends; k++) {
                c[k + 2] = c[k + 2].add(multiples.get(k, 0));
                c[k] = c[k].subtract(multiples.get(k, 0));
            }
        }
        return c;
    }

    /** The point z(t) at the complex t near a tip where z'(t) = 0, if it lies where a parabola's focus would. */
    private static Optional<Point> focus(Shape shape, double tip) {
        FourierSeries series = shape.series();
        Complex t = new Complex(tip);
        for (int step = 0; step < NEWTON_STEPS; step++) {
            Complex[] z = {Complex.ZERO, Complex.ZERO, Complex.ZERO};
            for (int k = -series.degree(); k <= series.degree(); k++) {
                Complex ik = new Complex(0, k);
                Complex term =
                        complex(series.coefficient(k)).multiply(ik.multiply(t).exp());
                for (int order = 0; order < z.length; order++, term = term.multiply(ik)) {
                    z[order] = z[order].add(term);
                }
            }
            Complex change = z[1].divide(z[2]);
            if (change.abs() < CONVERGED) {
                Frame frame = shape.frame(t.getReal());
                double depth = 0.5 / frame.curvature();
                Point found = point(z[0]);
                return Optional.of(found)
                        .filter(p ->
                                p.distance(frame.point().minus(frame.normal().times(depth))) < PARABOLIC * depth);
            }
            t = t.subtract(change);
            if (!(t.subtract(tip).abs() < 1)) {
                break;
            }
        }
        return Optional.empty();
    }

    /** Whether both ends are foci. */
    boolean isParabolic() {
        return parabolic;
    }

    Point point(double x) {
        return point(at(new Complex(x))[0]);
    }

    /** γ'(x). */
    Point velocity(double x) {
        return point(at(new Complex(x))[1]);
    }

    /** γ and γ' by Clenshaw's recurrence. */
    private Complex[] at(Complex x) {
        Complex[] next = {Complex.ZERO, Complex.ZERO};
        Complex[] after = next;
        for (int k = coefficients.length - 1; k >= 0; k--) {
            double factor = k == 0 ? 1 : 2;
            Complex[] present = {
                coefficients[k].add(x.multiply(next[0]).multiply(factor)).subtract(after[0]),
                next[0].add(x.multiply(next[1])).multiply(factor).subtract(after[1])
            };
            after = next;
            next = present;
        }
        return next;
    }

    /**
     * The complex angles θ + iσ of the points of an edge, with 0 ≤ θ ≤ π and σ > 0. The result is empty unless the edge
     * goes once around the spine without crossing it.
     */
    Optional<Complex[]> angles(List<Frame> frames) {
        int n = frames.size();
        Point end = point(1);
        int first = IntStream.range(0, n)
                .boxed()
                .min(Comparator.comparingDouble(i -> frames.get(i).point().distance(end)))
                .orElseThrow();
        Complex[] angles = new Complex[n];
        Complex x = Complex.ONE;
        int[] crossings = new int[3];
        for (int step = 0; step <= n; step++) {
            int i = (first + step) % n;
            Complex before = x;
            x = inverse(complex(frames.get(i).point()), x);
            if (x.isNaN()) {
                return Optional.empty();
            }
            if (step == n && angles[i].cos().subtract(x).abs() > Math.sqrt(CONVERGED)) {
                return Optional.empty();
            }
            // The last point is the first again, and must be on the same side as it was then.
            boolean above = step == n ? angles[i].getImaginary() < 0 : x.getImaginary() > 0;
            boolean wasAbove = before.getImaginary() > 0;
            if (step > 0 && above != wasAbove) {
                double along =
                        Math.abs(x.getImaginary()) < Math.abs(before.getImaginary()) ? x.getReal() : before.getReal();
                crossings[along < -1 ? 0 : along > 1 ? 2 : 1]++;
            }
            double sum = (x.add(1).abs() + x.subtract(1).abs()) / 2;
            double depth = Math.log(sum + Math.sqrt(Math.max(0, sum * sum - 1)));
            angles[i] = step == n
                    ? angles[i]
                    : new Complex(Math.acos(Math.max(-1, Math.min(1, x.getReal() / sum))), above ? -depth : depth);
        }
        Arrays.setAll(angles, i -> new Complex(angles[i].getReal(), Math.abs(angles[i].getImaginary())));
        return crossings[1] == 0 && crossings[0] % 2 == 1 && crossings[2] % 2 == 1
                ? Optional.of(angles)
                : Optional.empty();
    }

    /** The complex x at which γ(x) = z, by Newton's method; NaN if that fails. */
    private Complex inverse(Complex z, Complex guess) {
        Complex x = guess;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            Complex[] here = at(x);
            Complex change = here[0].subtract(z).divide(here[1]);
            x = x.subtract(change);
            if (change.abs() < CONVERGED) {
                return x;
            }
        }
        return Complex.NaN;
    }

    private static Complex complex(Point p) {
        return new Complex(p.x(), p.y());
    }

    private static Point point(Complex z) {
        return new Point(z.getReal(), z.getImaginary());
    }
}

package org.chladni.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.chladni.linalg.Kernels;
import org.chladni.support.ChladniException;
import org.chladni.support.Limits;
import org.chladni.support.Require;

/** Turns points listed around a boundary into a smooth curve, leaving out what is only rounding or noise in them. */
final class Outline {
    /** Points closer than this share of the outline's width are one point. */
    private static final double SAME_POINT = 1e-9;

    /** Just under π/2, so that a right angle with rounded coordinates is still a corner. */
    private static final double RIGHT_ANGLE = 1.55;

    /** A turn of more radians than this is a corner if the outline is straight beside it. */
    private static final double SHARP_TURN = 0.4;

    /** Straight means turning by less than this share of the corner. */
    private static final double STRAIGHT = 1e-3;

    /** Fewer points than this give too few high terms to estimate their noise from. */
    private static final int FEWEST_TO_SMOOTH = 48;

    /** An outline is open if the gap between its ends is this many times its longest side. */
    private static final double OPEN_SIDES = 4;

    /** To count as open, the gap must also be this share of the perimeter. */
    private static final double OPEN_SHARE = 0.03;

    private static final int MOST_SAMPLES = 4096;

    private Outline() {}

    /** The points without repeats, checked to make a simple polygon. */
    static List<Point> ring(List<Point> points, String name) {
        Require.between("The number of points of " + name, points.size(), 3, Limits.OUTLINE_POINTS);
        for (Point p : points) {
            Require.finite("Every coordinate of " + name, p.x() + p.y());
        }
        double same = SAME_POINT * Region.boundingSquare(points).width();
        List<Point> ring = new ArrayList<>();
        for (Point p : points) {
            if (ring.isEmpty() || p.distance(ring.get(ring.size() - 1)) > same) {
                ring.add(p);
            }
        }
        if (ring.get(0).distance(ring.get(ring.size() - 1)) <= same) {
            ring.remove(ring.size() - 1);
        }
        Require.between("The number of different points of " + name, ring.size(), 3, Limits.OUTLINE_POINTS);
        Optional<Point> crossing = Polygons.selfCrossing(ring);
        if (crossing.isPresent()) {
            throw new ChladniException("The shape " + name + " crosses itself near " + crossing.get()
                    + ". List the points in order around the boundary.");
        }
        return ring;
    }

    static FourierSeries series(List<Point> points, String name) {
        List<Point> ring = ring(points, name);
        int n = ring.size();
        double[] sides = Kernels.of(n, i -> ring.get(i).distance(ring.get((i + 1) % n)));
        double perimeter = Arrays.stream(sides).sum();
        boolean closedByHand = points.get(0).distance(points.get(points.size() - 1)) < 1e-6 * perimeter;
        if (!closedByHand
                && sides[n - 1]
                        > Math.max(OPEN_SIDES * Kernels.max(Arrays.copyOf(sides, n - 1)), OPEN_SHARE * perimeter)) {
            throw new ChladniException("The shape " + name + " does not close: it starts at " + ring.get(0)
                    + " and ends at " + ring.get(n - 1)
                    + ". List the rest of it, or repeat the first point to join the ends with a straight line.");
        }
        if (n >= 16 && n <= MOST_SAMPLES) {
            // Equal steps of a smooth parameter give a spectrum that dies away; interpolation is then exact.
            FourierSeries direct = FourierSeries.through(ring);
            double floor = floor(direct, n);
            if (floor * Math.sqrt(n) < 1e-6 * perimeter && !hasCorner(ring)) {
                return direct.above(Math.max(4 * floor, 1e-16 * perimeter));
            }
        }
        if (hasCorner(ring)) {
            return RoundedPolygon.series(ring, Math.max(0.006, Math.min(0.012, 2.0 / n)) * perimeter);
        }
        FourierSeries spline = FourierSeries.through(splineSamples(ring, sides, perimeter));
        int resolved = Math.min(n, MOST_SAMPLES);
        FourierSeries kept = spline.truncated(Math.max(4, resolved / 2));
        return n < FEWEST_TO_SMOOTH ? kept : kept.above(Math.max(3 * floor(spline, resolved), 1e-7 * perimeter));
    }

    /** The size of the highest third of the terms that n samples determine. */
    private static double floor(FourierSeries series, int n) {
        double[] tail = Kernels.of(n / 2 - n / 3, i -> series.amplitude(n / 2 - i));
        return Math.sqrt(Kernels.dot(tail, tail) / tail.length);
    }

    /** True where the direction turns by a right angle, or turns sharply beside a straight side. */
    private static boolean hasCorner(List<Point> ring) {
        int n = ring.size();
        double[] turns = Kernels.of(n, i -> {
            Point in = ring.get(i).minus(ring.get((i + n - 1) % n));
            Point out = ring.get((i + 1) % n).minus(ring.get(i));
            return Math.abs(Math.atan2(in.cross(out), in.dot(out)));
        });
        for (int i = 0; i < n; i++) {
            double beside = Math.min(turns[(i + 1) % n], turns[(i + n - 1) % n]);
            if (turns[i] > RIGHT_ANGLE || (turns[i] > SHARP_TURN && beside < STRAIGHT * turns[i])) {
                return true;
            }
        }
        return false;
    }

    /** A cubic spline in chord length, made periodic by running on past both ends. */
    private static List<Point> splineSamples(List<Point> ring, double[] sides, double perimeter) {
        int n = ring.size();
        int extra = 20;
        double[] s = new double[n + 2 * extra];
        for (int i = 1; i < s.length; i++) {
            s[i] = s[i - 1] + sides[Math.floorMod(i - 1 - extra, n)];
        }
        SplineInterpolator splines = new SplineInterpolator();
        UnivariateFunction x = splines.interpolate(
                s,
                Kernels.of(s.length, i -> ring.get(Math.floorMod(i - extra, n)).x()));
        UnivariateFunction y = splines.interpolate(
                s,
                Kernels.of(s.length, i -> ring.get(Math.floorMod(i - extra, n)).y()));
        int count = Math.max(256, 8 * Integer.highestOneBit(Math.min(n, MOST_SAMPLES)));
        List<Point> samples = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double at = s[extra] + perimeter * i / count;
            samples.add(new Point(x.value(at), y.value(at)));
        }
        return samples;
    }
}

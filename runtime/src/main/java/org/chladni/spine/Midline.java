package org.chladni.spine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;

/** The points half way between the two sides of a slender curve, from one tip to the other. */
final class Midline {
    /** The steps along it. They are shorter near the tips, as Chebyshev points are. */
    private static final int STEPS = 96;
    /** A tip is where the curve folds back within this many mean widths. */
    private static final double FOLD = 2;

    final List<Point> points = new ArrayList<>();
    final double[] halfWidths = new double[STEPS + 1];
    /** The samples of the curve at its two tips. */
    final int[] tips = new int[2];

    private final List<Frame> frames;
    private final double[] arc;

    /** The frames are at equal steps of the curve's parameter. */
    Midline(List<Frame> frames, double area) {
        this.frames = frames;
        int n = frames.size();
        arc = new double[n + 1];
        for (int i = 0; i < n; i++) {
            arc[i + 1] = arc[i] + point(i).distance(point(i + 1));
        }
        double perimeter = arc[n];
        double reach = Math.min(perimeter / 8, FOLD * 2 * area / perimeter);
        double[] chords = Kernels.of(n, i -> at(arc[i] - reach).distance(at(arc[i] + reach)));
        tips[0] = least(chords, i -> true);
        tips[1] = least(chords, i -> Math.abs(Math.IEEEremainder(arc[i] - arc[tips[0]], perimeter)) > perimeter / 4);
        double side = arc[tips[1]] - arc[tips[0]] + (tips[1] < tips[0] ? perimeter : 0);
        for (int j = 0; j <= STEPS; j++) {
            double share = (1 - Math.cos(Math.PI * j / STEPS)) / 2;
            Point left = at(arc[tips[0]] + share * side);
            Point right = at(arc[tips[0]] - share * (perimeter - side));
            points.add(left.plus(right).times(0.5));
            Point along =
                    at(arc[tips[0]] + share * side + reach / 8).minus(left).unit();
            // Far from the tips the two sides may be out of step, so only the distance across them counts.
            boolean atTip = Math.min(share, 1 - share) * side < reach;
            halfWidths[j] = (atTip ? left.distance(right) : Math.abs(along.cross(right.minus(left)))) / 2;
        }
    }

    private static int least(double[] values, IntPredicate allowed) {
        int best = -1;
        for (int i = 0; i < values.length; i++) {
            best = allowed.test(i) && (best < 0 || values[i] < values[best]) ? i : best;
        }
        return best;
    }

    private Point point(int sample) {
        return frames.get(sample % frames.size()).point();
    }

    /** The point of the curve at an arc length. */
    private Point at(double length) {
        double perimeter = arc[frames.size()];
        double s = length - perimeter * Math.floor(length / perimeter);
        int found = Arrays.binarySearch(arc, s);
        int i = Math.max(0, Math.min(frames.size() - 1, found < 0 ? -found - 2 : found));
        return point(i).plus(point(i + 1).minus(point(i)).times((s - arc[i]) / (arc[i + 1] - arc[i])));
    }

    /** The index of the first point, counted from a tip, that is as deep in the tip as it is far from the sides. */
    int deep(int tip) {
        int step = tip == 0 ? 1 : -1;
        int j = tip * STEPS + step;
        while (j != STEPS / 2 && points.get(j).distance(points.get(tip * STEPS)) < halfWidths[j]) {
            j += step;
        }
        return j;
    }
}

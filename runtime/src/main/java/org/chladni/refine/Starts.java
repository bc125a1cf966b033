package org.chladni.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.chladni.geometry.FourierSeries;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.imaging.Image;
import org.chladni.linalg.Rows;
import org.chladni.support.Parallel;
import org.chladni.waves.Edge;
import org.chladni.waves.Obstacle;

/** Curves to start a fit from, taken from images of the data and ranked by how well they fit its coarsest part. */
final class Starts {
    /** The spatial frequency, times the radius of all patches together, up to which starts are compared. */
    private static final double COARSE = 5;

    private final Continuation continuation;
    private final List<Patches.Reading> readings;
    private final double wavenumber;

    private record Scored(List<Obstacle> ovals, Patches.Reading reading, double score) {}

    /** The wavenumber is the one that sets the width of the image's rims. */
    Starts(Continuation continuation, Image image, double wavenumber) {
        this.continuation = continuation;
        this.readings = Patches.of(image);
        this.wavenumber = wavenumber;
    }

    /**
     * The best ovals for each number of curves, the best patch in its own shape, one oval around all, and then the rest.
     * Few curves are preferred, since several small ones can imitate the tips of one.
     */
    List<List<Obstacle>> ranked(Edge edge) {
        if (readings.isEmpty()) {
            return List.of();
        }
        Shape whole = oval(
                Collections.max(readings, Comparator.comparingDouble(Patches.Reading::area))
                        .loops(),
                0);
        List<Observation> coarse = continuation.upTo(COARSE / Curves.radius(whole), whole.centre());
        Scored[] all = new Scored[readings.size()];
        Parallel.forEach(all.length, 1e7, i -> all[i] = scored(readings.get(i), edge, coarse));
        List<Scored> sorted = Arrays.stream(all)
                .filter(Objects::nonNull)
                .sorted(Comparator.comparingDouble(Scored::score))
                .toList();
        Set<Integer> counts = new HashSet<>();
        Map<Boolean, List<List<Obstacle>>> firsts = sorted.stream()
                .map(Scored::ovals)
                .collect(Collectors.partitioningBy(ovals -> counts.add(ovals.size())));
        List<List<Obstacle>> order = new ArrayList<>(firsts.get(true));
        if (!counts.contains(1)) {
            order.add(
                    Math.min(order.size(), 1),
                    List.of(new Obstacle(
                            oval(
                                    sorted.isEmpty()
                                            ? List.of(whole.outline())
                                            : sorted.get(0).reading.loops(),
                                    0),
                            edge)));
        }
        sorted.stream()
                .filter(each -> each.reading.outer())
                .min(Comparator.comparingDouble(each -> each.score * each.ovals.size()))
                .ifPresent(best -> order.add(
                        Math.min(order.size(), 2),
                        best.reading.loops().stream()
                                .map(loop -> new Obstacle(
                                        Contours.smoothed(loop, 7).orElseGet(() -> oval(List.of(loop), 0)), edge))
                                .toList()));
        order.addAll(firsts.get(false));
        return order;
    }

    /** Null for ovals that overlap or reach the array. */
    private Scored scored(Patches.Reading reading, Edge edge, List<Observation> coarse) {
        double rim =
                !reading.outer() ? 0 : (edge == Edge.CLAMPED || edge == Edge.SIMPLY_SUPPORTED ? 0.9 : 0.4) / wavenumber;
        List<Obstacle> ovals = reading.loops().stream()
                .map(loop -> new Obstacle(oval(List.of(loop), rim), edge))
                .toList();
        return Prediction.of(Curves.of(ovals, shape -> 2), coarse, 10 * Prediction.ROUGH_TOLERANCE)
                .map(fit -> new Scored(ovals, reading, fit.squares() * ovals.size()))
                .orElse(null);
    }

    static Shape disk(Point centre, double radius) {
        return Shape.of(FourierSeries.of(1, k -> k == 0 ? centre : new Point(k == 1 ? radius : 0, 0)), Curves.NAME);
    }

    /** An oval with the centre and second moments of the area in some loops, less a rim. A nearly round one is in polar form. */
    static Shape oval(List<List<Point>> loops, double rim) {
        Point origin = loops.get(0).get(0);
        double[] m = new double[6];
        for (List<Point> loop : loops) {
            for (int i = 0; i < loop.size(); i++) {
                Point a = loop.get(i).minus(origin);
                Point b = loop.get((i + 1) % loop.size()).minus(origin);
                Point s = a.plus(b);
                double[] terms = {
                    1,
                    s.x() / 3,
                    s.y() / 3,
                    (s.x() * s.x() - a.x() * b.x()) / 6,
                    (s.y() * s.y() - a.y() * b.y()) / 6,
                    (s.x() * s.y() + a.x() * a.y() + b.x() * b.y()) / 12
                };
                Rows.add(m, a.cross(b) / 2, terms, 0, m.length);
            }
        }
        Rows.scale(m, 1 / m[0]);
        double mean = (m[3] - m[1] * m[1] + m[4] - m[2] * m[2]) / 2;
        Point skew = new Point((m[3] - m[1] * m[1] - m[4] + m[2] * m[2]) / 2, m[5] - m[1] * m[2]);
        double major = 2 * Math.sqrt(mean + skew.length());
        double minor = Math.max(0.15 * major, 2 * Math.sqrt(Math.max(0, mean - skew.length())));
        double inset = Math.min(rim, minor / 2);
        Point centre = origin.plus(new Point(m[1], m[2]));
        Point stretch = Point.polar((major - minor) / 2, skew.angle());
        boolean round = major - inset < 1.8 * (minor - inset);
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
}

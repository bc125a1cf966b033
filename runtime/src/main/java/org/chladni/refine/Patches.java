package org.chladni.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.chladni.geometry.Point;
import org.chladni.imaging.Image;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

/**
 * The places in an image that may be obstacles. An obstacle shows as a bright patch or as the dark inside of a bright
 * rim, and the rims of neighbours run together; so each level is read in three ways.
 */
final class Patches {
    private static final double[] LEVELS = {0.55, 0.3, 0.14, 0.05, 0.015, 0.75};
    private static final int MOST_CURVES = 12;

    private Patches() {}

    /**
     * One reading of the image.
     *
     * @param loops anticlockwise, largest first
     * @param outer whether they run outside the rim, and so outside the edge
     */
    record Reading(List<List<Point>> loops, boolean outer) {
        double area() {
            return loops.stream().mapToDouble(Contours::area).sum();
        }
    }

    /** The readings that differ clearly in their number of loops or their area. */
    static List<Reading> of(Image image) {
        List<Reading> readings = new ArrayList<>();
        double smallest = 3 * Math.pow(image.grid().step(), 2);
        for (double level : LEVELS) {
            List<List<Point>> loops = Contours.at(image, level);
            List<List<Point>> bright = largest(loops, smallest, 0.03);
            loops.stream().filter(loop -> Contours.area(loop) < 0).forEach(Collections::reverse);
            List<List<Point>> dark = loops.stream()
                    .filter(loop -> bright.stream().anyMatch(outer -> !outer.equals(loop) && surrounds(outer, loop)))
                    .toList();
            add(readings, new Reading(bright, true));
            add(readings, new Reading(largest(dark, smallest, 0.15), false));
            add(
                    readings,
                    new Reading(
                            largest(
                                    bright.stream()
                                            .flatMap(loop -> lobes(loop).stream())
                                            .toList(),
                                    smallest,
                                    0.03),
                            true));
        }
        return readings;
    }

    private static void add(List<Reading> readings, Reading next) {
        if (!next.loops.isEmpty()
                && readings.stream()
                        .noneMatch(old -> old.outer == next.outer
                                && old.loops.size() == next.loops.size()
                                && Math.abs(Math.log(old.area() / next.area())) < 0.35)) {
            readings.add(next);
        }
    }

    /** The anticlockwise loops that are neither specks nor inside another. */
    private static List<List<Point>> largest(List<List<Point>> loops, double smallest, double share) {
        List<List<Point>> kept = new ArrayList<>();
        for (List<Point> loop : loops.stream()
                .sorted(Comparator.comparingDouble(each -> -Contours.area(each)))
                .toList()) {
            double least = Math.max(smallest, kept.isEmpty() ? 0 : share * Contours.area(kept.get(0)));
            if (kept.size() < MOST_CURVES
                    && Contours.area(loop) > least
                    && kept.stream().noneMatch(outer -> surrounds(outer, loop))) {
                kept.add(loop);
            }
        }
        return kept;
    }

    private static boolean surrounds(List<Point> outer, List<Point> inner) {
        Point p = inner.get(0);
        return PointLocation.isInRing(new Coordinate(p.x(), p.y()), ring(outer, 1));
    }

    private static Coordinate[] ring(List<Point> loop, int stride) {
        int count = (loop.size() + stride - 1) / stride;
        return IntStream.rangeClosed(0, count)
                .mapToObj(i -> loop.get(i % count * stride))
                .map(p -> new Coordinate(p.x(), p.y()))
                .toArray(Coordinate[]::new);
    }

    /** Wears a patch away until it falls apart at its necks, and grows the pieces back most of the way. */
    static List<List<Point>> lobes(List<Point> loop) {
        Polygon patch = new GeometryFactory().createPolygon(ring(loop, 1 + loop.size() / 60));
        if (patch.getArea() > 0.9 * patch.convexHull().getArea()) {
            return List.of(loop);
        }
        List<List<Point>> best = List.of(loop);
        for (double share : new double[] {0.15, 0.25, 0.33, 0.41, 0.5, 0.6}) {
            double depth = share * Math.sqrt(patch.getArea() / Math.PI);
            Geometry cores = patch.buffer(-depth, 3);
            if (cores.getNumGeometries() > best.size()) {
                best = IntStream.range(0, cores.getNumGeometries())
                        .mapToObj(i -> (Polygon)
                                cores.getGeometryN(i).buffer(0.85 * depth, 4).reverse())
                        .map(lobe -> Arrays.stream(lobe.getExteriorRing().getCoordinates())
                                .skip(1)
                                .map(c -> new Point(c.x, c.y))
                                .toList())
                        .toList();
            }
        }
        return best;
    }
}

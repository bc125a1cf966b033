package org.chladni.imaging;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.chladni.data.Measurement;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.geometry.Grid;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.geometry.Shape;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.screening.Focus;
import org.chladni.screening.Line;

/** Chooses where to look: the array's bounding square or, for distant arrays, what the data indicate. */
public final class RegionFinder {
    /** Pixels above this share of the peak belong to the target. */
    private static final double BRIGHT = 0.12;

    /** The region is this many times as wide as the bright pixels, plus a wavelength. */
    private static final double MARGIN = 1.4;

    /** The search reaches at most this share of the array's width from its centre, to keep clear of the stations. */
    private static final double SEARCHED = 0.3;

    /** An array is distant only if its half-width is at least this many wavelengths. */
    private static final double DISTANT = 5;

    /** With n stations around it a target has ghosts, or false images, n/κ away: for this many, four wavelengths. */
    private static final int SPARSE = 25;

    private RegionFinder() {}

    /** The square around an array's near stations, or around the whole circle that an arc of them lies on. */
    public static Optional<Region> around(SensorArray array) {
        List<Point> points = array.nearPositions();
        if (points.isEmpty()) {
            return Optional.empty();
        }
        double radius = points.get(0).length();
        boolean round = radius > 0;
        for (Point p : points) {
            round &= Math.abs(p.length() - radius) < 1e-9 * radius;
        }
        for (Stations side : array.sides()) {
            for (Shape ring : side.rings()) {
                points.addAll(ring.outline());
                round = false;
            }
        }
        return Optional.of(round ? Region.square(-radius, radius) : Region.boundingSquare(points));
    }

    /** Without a stated region, a sparse array gets its whole square, since its ghosts lie too near a target to crop them. */
    public static Imaging wholeIfSparse(SensorArray array, Imaging choices) {
        boolean sparse = Math.max(array.sources().count(), array.receivers().count()) <= SPARSE;
        return choices.region() == null && sparse ? choices.region(around(array).orElse(null)) : choices;
    }

    /** Whether the near stations span many wavelengths. */
    static boolean isDistant(Measurement data) {
        return around(data.array())
                .map(whole -> whole.width() / 2 >= DISTANT * data.medium().wavelength())
                .orElse(true);
    }

    /** The square in which the data show a target, if the array is a line, or distant and the target small beside it. */
    static Optional<Region> indicated(List<Measurement> data) {
        Measurement highest = Collections.max(data, Comparator.comparingDouble(Measurement::wavenumber));
        Optional<Line> line = Line.of(highest);
        if (line.isPresent()) {
            return Optional.of(beside(line.get(), data));
        }
        Optional<Region> whole = around(highest.array());
        double half = whole.isPresent() ? whole.get().width() / 2 : Double.POSITIVE_INFINITY;
        if (!isDistant(highest) || extent(highest) > half / 5) {
            return Optional.empty();
        }
        Region found = search(data, whole);
        return found.width() < half / 2 ? Optional.of(found) : Optional.empty();
    }

    /** A square about a line of stations that holds the data's focus and its mirror image, with a margin. */
    private static Region beside(Line line, List<Measurement> data) {
        Measurement longest = Collections.min(data, Comparator.comparingDouble(Measurement::wavenumber));
        double distance = Focus.of(longest, line.surroundings()).place().distance(line.middle());
        double half = Math.max(
                line.length() / 2,
                MARGIN * distance + Math.min(line.length(), longest.medium().wavelength()));
        double unit = Math.pow(10, Math.floor(Math.log10(half / 3)));
        return Region.around(line.middle(), Math.ceil(half / unit) * unit);
    }

    /** Wherever the array could place a target. Far fields repeat themselves beyond n/(2κ) for n directions. */
    static Region widest(Measurement data) {
        return Line.of(data)
                .map(Line::surroundings)
                .or(() -> around(data.array()))
                .orElse(Region.around(Point.ORIGIN, data.matrix().rows() / (2 * data.wavenumber())));
    }

    /** A lower bound on the obstacle's radius a: about κ·a singular values are large. */
    private static double extent(Measurement data) {
        ComplexMatrix matrix = data.filled();
        return Math.pow(matrix.frobeniusNorm() / matrix.norm(), 2) / (2 * data.wavenumber());
    }

    /** Makes a direct-sampling image of the area that is free of ghosts, and returns a square around its bright part. */
    private static Region search(List<Measurement> data, Optional<Region> whole) {
        List<Measurement> sorted = data.stream()
                .sorted(Comparator.comparingDouble(Measurement::wavenumber))
                .toList();
        Measurement middle = sorted.get((sorted.size() - 1) / 2);
        SensorArray array = middle.array();
        Point centre = whole.map(Region::centre).orElse(Point.ORIGIN);
        double step = Math.min(spacing(array.sources(), centre), spacing(array.receivers(), centre));
        double reach = Math.min(
                Math.PI / (step * middle.wavenumber()),
                whole.map(r -> SEARCHED * r.width()).orElse(Double.POSITIVE_INFINITY));
        int size = (int) Math.max(48, Math.min(200, 10 * reach / middle.medium().wavelength()));
        Grid grid = new Grid(Region.around(centre, reach), size);
        Image image = DirectSampling.image(middle, grid);
        List<Point> bright = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                if (image.value(i, j) > BRIGHT) {
                    bright.add(grid.point(i, j));
                }
            }
        }
        Region box = Region.boundingSquare(bright);
        double half = MARGIN * (bright.size() > 1 ? box.width() / 2 : grid.step())
                + middle.medium().wavelength() / 2;
        double unit = Math.pow(10, Math.floor(Math.log10(half / 3)));
        Point rounded = new Point(
                Math.rint(box.centre().x() / unit) * unit,
                Math.rint(box.centre().y() / unit) * unit);
        return Region.around(rounded, Math.ceil(half / unit) * unit);
    }

    /** The mean angle between neighbouring stations. */
    private static double spacing(Stations stations, Point centre) {
        return Math.max(1e-3, (2 * Math.PI - stations.widestGap(centre)) / Math.max(1, stations.count() - 1));
    }
}

package org.chladni.locate;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.chladni.geometry.Point;
import org.chladni.support.Warning;

/**
 * The outcome of a search.
 *
 * @param defects strongest first
 * @param nextScore that of the best place that was not reported
 */
public record Findings(List<Defect> defects, double nextScore, List<Warning> warnings) {
    /** The least score of a defect: data with none pass it once in a hundred times. */
    public static final double THRESHOLD = 2;

    /** A defect explains at least this much beside the strongest. Waves that are scattered twice focus too, more weakly. */
    public static final double LEAST_SHARE = 0.1;

    /** A search ends after this many. */
    public static final int MOST_DEFECTS = 8;

    /** The radius, in standard deviations, that holds 95 % of a round normal distribution in the plane. */
    public static final double RADIUS_95 = 2.448;

    public Findings {
        defects = List.copyOf(defects);
        warnings = List.copyOf(warnings);
    }

    /** Stations on one line see a place and its mirror image alike. */
    public static Optional<Warning> mirrorWarning(List<Point> stations, double wavelength) {
        Point a = Collections.max(stations, Comparator.comparingDouble(stations.get(0)::distance));
        Point b = Collections.max(stations, Comparator.comparingDouble(a::distance));
        boolean inLine = stations.stream()
                .allMatch(p -> Math.abs(p.minus(a).cross(b.minus(a))) <= a.distance(b) * wavelength / 8);
        return inLine
                ? Optional.of(new Warning(
                        "stations in line",
                        "The stations lie on one line, so they cannot tell a place from its mirror image across that line."
                                + " Give locate a region on one side, or add a station off the line."))
                : Optional.empty();
    }
}

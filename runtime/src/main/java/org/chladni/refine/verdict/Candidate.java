package org.chladni.refine.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.chladni.refine.FittedCurve;
import org.chladni.refine.descent.Estimate;
import org.chladni.refine.model.Observation;
import org.chladni.refine.model.Prediction;
import org.chladni.support.Text;
import org.chladni.waves.Obstacle;

/**
 * One fit that may become the answer.
 *
 * @param plain the estimate's prediction against the evenly weighted data, by which all candidates are measured
 * @param curves the curves with their bands, largest first
 */
public record Candidate(Estimate estimate, Prediction plain, List<FittedCurve> curves) {
    /** The points of a band: four for each wave of the highest harmonic that a curve can have. */
    private static final int BAND_POINTS = 160;

    /** The standard deviations on each side that hold 95 % of a normal distribution. */
    private static final double DEVIATIONS_FOR_95_PERCENT = 1.96;

    /** With less noise than this, the errors of the solver and of the limited degree matter more than the noise. */
    private static final double CLEAN = 10 * Observation.FINEST;

    /** The covariance does not know those errors, so for clean data they are added as this share of the radius. */
    private static final double CLEAN_DEVIATION = 3e-4;

    public Candidate {
        curves = List.copyOf(curves);
    }

    public static Candidate of(Estimate estimate, Prediction plain) {
        List<FittedCurve> curves = new ArrayList<>();
        boolean clean = noise(plain) < CLEAN;
        for (int o = 0; o < plain.curves().count(); o++) {
            Obstacle obstacle = plain.curves().obstacles().get(o);
            double least = clean ? CLEAN_DEVIATION * obstacle.shape().equivalentRadius() : 0;
            curves.add(new FittedCurve(
                    obstacle,
                    Arrays.stream(estimate.deviations(o, BAND_POINTS))
                            .mapToObj(deviation -> DEVIATIONS_FOR_95_PERCENT * Math.hypot(deviation, least))
                            .toList()));
        }
        curves.sort(Comparator.comparingDouble(curve -> -curve.shape().area()));
        return new Candidate(estimate, plain, curves);
    }

    public int count() {
        return curves.size();
    }

    /** Largest first. */
    public List<Obstacle> obstacles() {
        return curves.stream().map(FittedCurve::obstacle).toList();
    }

    /** The norm of the residual over that of the data. */
    double misfit() {
        return plain.misfit();
    }

    /** The misfit that the noise alone would leave. */
    double noise() {
        return noise(plain);
    }

    private static double noise(Prediction plain) {
        return Math.sqrt(plain.observations().stream()
                .mapToDouble(Observation::noise)
                .average()
                .orElseThrow());
    }

    /** The area that the band covers on one side of the curves, over the area of the obstacles. */
    double relativeBandArea() {
        return Fit.bandArea(curves)
                / curves.stream().mapToDouble(curve -> curve.shape().area()).sum();
    }

    /** The number of obstacles and their edges: "2 clamped obstacles". */
    String kind() {
        List<String> edges = obstacles().stream()
                .map(obstacle -> obstacle.edge().toString())
                .distinct()
                .sorted()
                .toList();
        return Text.count(count(), Text.list(edges, "and") + " obstacle");
    }
}

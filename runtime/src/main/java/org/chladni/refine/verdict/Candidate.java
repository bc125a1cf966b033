package org.chladni.refine.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.chladni.refine.FittedCurve;
import org.chladni.refine.Nature;
import org.chladni.refine.Property;
import org.chladni.refine.descent.Estimate;
import org.chladni.refine.model.Observation;
import org.chladni.refine.model.Prediction;
import org.chladni.support.Text;
import org.chladni.waves.Inside;
import org.chladni.waves.Medium;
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

    /** The error of the frame is the standard deviation of the place of the whole array. */
    public static Candidate of(Estimate estimate, Prediction plain, double frameError) {
        List<FittedCurve> curves = new ArrayList<>();
        boolean clean = noise(plain) < CLEAN;
        for (int o = 0; o < plain.curves().count(); o++) {
            Obstacle obstacle = plain.curves().obstacles().get(o);
            double least = Math.hypot(
                    frameError, clean ? CLEAN_DEVIATION * obstacle.shape().equivalentRadius() : 0);
            curves.add(new FittedCurve(
                    withInterval(estimate, o, clean ? CLEAN_DEVIATION : 0),
                    Arrays.stream(estimate.deviations(o, BAND_POINTS))
                            .mapToObj(deviation -> DEVIATIONS_FOR_95_PERCENT * Math.hypot(deviation, least))
                            .toList()));
        }
        curves.sort(Comparator.comparingDouble(curve -> -curve.shape().area()));
        return new Candidate(estimate, plain, curves);
    }

    /** The obstacle as the user gets it: an inclusion's property has its unit and its interval. */
    private static Obstacle withInterval(Estimate estimate, int o, double least) {
        Obstacle obstacle = estimate.prediction().curves().obstacles().get(o);
        Medium medium = estimate.prediction().observations().get(0).data().medium();
        return Property.of(obstacle)
                .map(property -> {
                    double value = property.ratio(obstacle)
                            * (property == Property.THICKNESS && medium.plate() != null
                                    ? medium.plate().thickness()
                                    : 1);
                    double factor =
                            Math.exp(DEVIATIONS_FOR_95_PERCENT * Math.hypot(estimate.propertyDeviation(o), least));
                    Inside.Filling filling = obstacle.inside() instanceof Inside.RelativeThickness relative
                            ? relative.stated(medium)
                            : (Inside.Filling) obstacle.inside();
                    return Obstacle.inclusion(
                            obstacle.shape(),
                            new Inside.Fitted(filling, property.toString(), value, value / factor, value * factor));
                })
                .orElse(obstacle);
    }

    public int count() {
        return curves.size();
    }

    /** Largest first, as a further fit can begin with them. */
    public List<Obstacle> obstacles() {
        return plain.curves().obstacles().stream()
                .sorted(Comparator.comparingDouble(obstacle -> -obstacle.shape().area()))
                .toList();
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
        List<String> edges = curves.stream()
                .map(curve -> Nature.of(curve.obstacle()).family())
                .distinct()
                .sorted()
                .toList();
        return Text.count(
                count(), edges.equals(List.of("inclusion")) ? "inclusion" : Text.list(edges, "and") + " obstacle");
    }
}

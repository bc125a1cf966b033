package org.chladni.refine.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chladni.linalg.Kernels;
import org.chladni.refine.FittedCurve;
import org.chladni.refine.Nature;
import org.chladni.refine.Property;
import org.chladni.refine.descent.Estimate;
import org.chladni.refine.descent.Halves;
import org.chladni.refine.model.Curves;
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
 * @param residue null unless the candidate stays above the noise and has been examined
 */
public record Candidate(Estimate estimate, Prediction plain, List<FittedCurve> curves, Residue residue) {
    /** With less noise than this, the errors of the solver and of the limited degree matter more than the noise. */
    private static final double CLEAN = 10 * Observation.FINEST;

    /** The covariance does not know those errors, so for clean data they are added as this share of the radius. */
    private static final double CLEAN_DEVIATION = 3e-4;

    /**
     * A crack has next to no area, so a curve counts as having at least its squared perimeter over this. A band of 2 % of
     * a crack's length is then as wide as one may be, and a disk or a five-armed star still counts by its own area.
     */
    private static final double SLENDER = 30;

    public Candidate {
        curves = List.copyOf(curves);
    }

    public static Candidate of(Estimate estimate, Prediction plain) {
        return new Candidate(estimate, plain, banded(estimate, plain, List.of()), null);
    }

    /** The same with its residue. If it may pass, its band is widened to what halves of the data disagree by. */
    public Candidate examined(Residue found) {
        return new Candidate(
                estimate,
                plain,
                found.isInstrumental() ? banded(estimate, plain, Halves.differences(estimate)) : curves,
                found);
    }

    private static List<FittedCurve> banded(Estimate estimate, Prediction plain, List<double[]> halves) {
        Curves all = plain.curves();
        double least = noise(plain) < CLEAN ? CLEAN_DEVIATION : 0;
        List<FittedCurve> curves = new ArrayList<>();
        for (int o = 0; o < all.count(); o++) {
            int first = all.first(o);
            double[][] movements =
                    halves.isEmpty() ? null : all.movements(o, all.shape(o).frames(FittedCurve.BAND_POINTS));
            double[] deviations = estimate.deviations(o, FittedCurve.BAND_POINTS);
            double added = least * Curves.extent(all.shape(o));
            curves.add(new FittedCurve(
                    withInterval(estimate, o, least, halves),
                    IntStream.range(0, FittedCurve.BAND_POINTS)
                            .mapToObj(i -> FittedCurve.DEVIATIONS
                                    * Math.hypot(
                                            added,
                                            Math.max(
                                                    deviations[i],
                                                    ofMean(
                                                            halves,
                                                            change -> Kernels.dot(
                                                                    movements[i],
                                                                    Arrays.copyOfRange(
                                                                            change,
                                                                            first,
                                                                            first + movements[i].length))))))
                            .toList()));
        }
        curves.sort(FittedCurve.LARGEST_FIRST);
        return curves;
    }

    /** The mean of two halves is off by half their difference, in the root mean square over the ways of halving. */
    private static double ofMean(List<double[]> halves, ToDoubleFunction<double[]> difference) {
        return Math.sqrt(halves.stream()
                .mapToDouble(change -> Math.pow(difference.applyAsDouble(change) / 2, 2))
                .average()
                .orElse(0));
    }

    /** The obstacle as the user gets it: an inclusion's property has its unit and its interval. */
    private static Obstacle withInterval(Estimate estimate, int o, double least, List<double[]> halves) {
        Curves all = estimate.prediction().curves();
        Obstacle obstacle = all.obstacles().get(o);
        Medium medium = estimate.prediction().observations().get(0).data().medium();
        return Property.of(obstacle)
                .map(property -> {
                    double value = property.ratio(obstacle)
                            * (property == Property.THICKNESS && medium.plate() != null
                                    ? medium.plate().thickness()
                                    : 1);
                    double deviation =
                            Math.max(estimate.propertyDeviation(o), ofMean(halves, change -> change[all.property(o)]));
                    double factor = Math.exp(FittedCurve.DEVIATIONS * Math.hypot(deviation, least));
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
                .sorted(Comparator.comparing(
                        obstacle -> new FittedCurve(obstacle, List.of()), FittedCurve.LARGEST_FIRST))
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

    /** The misfit beyond the noise. */
    double modelError() {
        return Math.sqrt(Math.max(0, misfit() * misfit() - noise() * noise()));
    }

    private static double noise(Prediction plain) {
        return Math.sqrt(plain.observations().stream()
                .mapToDouble(Observation::noise)
                .average()
                .orElseThrow());
    }

    /** The area that the band covers on one side of some curves, over their own area. */
    static double relativeBandArea(List<FittedCurve> curves) {
        return Fit.bandArea(curves)
                / curves.stream()
                        .mapToDouble(curve -> Math.max(
                                curve.shape().area(), Math.pow(curve.shape().perimeter(), 2) / SLENDER))
                        .sum();
    }

    /** The number of obstacles and their natures: "2 clamped obstacles". */
    String kind() {
        List<String> families = curves.stream()
                .map(curve -> Nature.of(curve.obstacle()).family())
                .distinct()
                .sorted()
                .toList();
        return Text.count(
                count(),
                Text.list(families, "and")
                        + (families.stream().allMatch(family -> family.equals("inclusion") || family.endsWith("crack"))
                                ? ""
                                : " obstacle"));
    }
}

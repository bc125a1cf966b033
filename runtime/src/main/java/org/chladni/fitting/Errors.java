package org.chladni.fitting;

import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;

/**
 * The likelihood of residuals whose size varies from signal to signal and in time: Student's t for each stretch of a
 * pulse's length. With a local power s and a usual power u, a sample costs (1 + c)·log(s + c·u) - c·log(c·u). Both u and the
 * evenness c are those that make the residuals most likely. So plain noise gets least squares; and what a model lacks
 * counts as noise where it is, and spoils nothing elsewhere.
 *
 * @param cost minus the logarithm of the likelihood, up to a constant
 * @param weights of each sample in the next step of iteratively reweighted least squares
 * @param efficiency the share of a signal's energy that counts, since the local powers are estimated with it in them
 */
public record Errors(List<Envelope> residuals, double cost, List<double[]> weights, double efficiency) {
    /** A pulse is four independent samples long, so the local power is the mean over this many to each side. */
    public static final int REACH = 2;

    private static final int STRETCH = 2 * REACH + 1;

    /** From residuals of any size to those of nearly one size. */
    private static final List<Double> EVENNESS = List.of(0.1, 0.4, 2.0, 20.0);

    /** The usual power is then right to a thousandth, and the cost to the square of that. */
    private static final int PASSES = 12;

    private record Law(double evenness, double usual, double cost) {}

    /** No residual is believed to have less than the least power. */
    public static Errors of(List<Envelope> residuals, double least) {
        List<double[]> levels = residuals.stream()
                .map(residual -> Samples.smoothed(residual.power(), REACH))
                .toList();
        int length = levels.get(0).length;
        double[] all = Kernels.of(levels.size() * length, i -> levels.get(i / length)[i % length] + least);
        double median = Samples.median(all);
        Law law = EVENNESS.stream()
                .map(c -> law(all, c, median))
                .min(Comparator.comparingDouble(Law::cost))
                .orElseThrow();
        double floor = least + law.evenness * law.usual;
        return new Errors(
                residuals,
                law.cost,
                levels.stream()
                        .map(level -> Samples.smoothed(
                                Kernels.of(length, i -> (1 + law.evenness) / (level[i] + floor)), REACH))
                        .toList(),
                1 - 1 / ((1 + law.evenness) * STRETCH));
    }

    private static Law law(double[] levels, double c, double median) {
        double usual = median;
        for (int pass = 0; pass < PASSES; pass++) {
            double sum = 0;
            double weight = 0;
            for (double level : levels) {
                double share = usual / (level + c * usual);
                sum += share * level;
                weight += share;
            }
            usual = sum / weight;
        }
        double cost = levels.length
                * (Math.log(c * usual) + (Gamma.logGamma(STRETCH * c) - Gamma.logGamma(STRETCH * (1 + c))) / STRETCH);
        for (double level : levels) {
            cost += (1 + c) * Math.log1p(level / (c * usual));
        }
        return new Law(c, usual, cost);
    }
}

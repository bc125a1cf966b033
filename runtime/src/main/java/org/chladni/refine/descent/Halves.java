package org.chladni.refine.descent;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.chladni.linalg.Kernels;
import org.chladni.refine.model.Derivatives;
import org.chladni.refine.model.Linearisation;
import org.chladni.refine.model.Observation;
import org.chladni.refine.model.Prediction;
import org.chladni.support.Parallel;

/**
 * Fits halves of the data apart, each by one linear step from the fit of the whole. Random noise moves the two curves no
 * further than the band allows; an error of the model, which differs between frequencies and between sides, does.
 */
public final class Halves {

    private Halves() {}

    /**
     * The changes of all unknowns that take the fit of one half to that of the other: for the lower and the upper
     * frequencies if there are several, and for two ways of splitting the sources.
     */
    public static List<double[]> differences(Estimate estimate) {
        List<Observation> all = estimate.prediction().observations();
        int sources = all.get(0).data().array().sources().count();
        List<BiPredicate<Integer, Integer>> splits = new ArrayList<>();
        if (all.size() > 1) {
            splits.add((f, source) -> f < all.size() / 2);
        }
        splits.add((f, source) -> source < sources / 2);
        splits.add((f, source) -> (source + sources / 4) % sources < sources / 2);
        List<Derivatives> derivatives =
                Parallel.map(all.size(), Prediction.SOLVE_COST, f -> new Derivatives(estimate.prediction(), f));
        return splits.stream()
                .map(split -> {
                    double[] difference = step(estimate, derivatives, split);
                    Kernels.add(difference, -1, step(estimate, derivatives, split.negate()), 0, difference.length);
                    return difference;
                })
                .toList();
    }

    private static double[] step(
            Estimate estimate, List<Derivatives> derivatives, BiPredicate<Integer, Integer> holds) {
        Prediction whole = estimate.prediction();
        double[] variances = Kernels.of(whole.observations().size(), whole::variance);
        Linearisation model =
                new Linearisation(whole, derivatives::get, variances, Stage.ALL_DATA.sample(whole), holds);
        return new Posterior(whole.curves(), model.gram(), model.gradient(), estimate.priors()).step(0);
    }
}

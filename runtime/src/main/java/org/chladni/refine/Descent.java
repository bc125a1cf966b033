package org.chladni.refine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.chladni.linalg.Rows;
import org.chladni.support.ChladniException;

/** Damped Gauss–Newton steps on one set of weighted data. */
final class Descent {
    /** The linear model misjudges a much simpler curve often enough for the choice to go round in circles. */
    private static final int MOST_SIMPLIFICATIONS = 3;

    private final double[] variances;
    private final double tolerance;
    private final double longestStep;
    private final Consumer<Descent> watcher;

    Prediction prediction;
    Posterior posterior;
    List<ShapePrior> smoothness;
    private double damping;
    private int simplifications;

    /** The tolerance is the solver's, and no edge moves farther in one step than the longest. */
    Descent(
            Prediction start,
            List<ShapePrior> smoothness,
            double tolerance,
            double longestStep,
            Consumer<Descent> watcher) {
        this.prediction = start;
        this.variances = Rows.of(start.observations.size(), f -> Double.POSITIVE_INFINITY);
        this.smoothness = smoothness;
        this.tolerance = tolerance;
        this.longestStep = longestStep;
        this.watcher = watcher;
    }

    /**
     * Steps until little is to be gained. At each step the data choose the detail anew.
     *
     * @param sample the entries that the Gram matrix is taken from
     * @param thorough whether to go on for small gains
     * @param closeEnough the excess over the noise at which to stop
     */
    Descent run(int steps, int sample, boolean thorough, double closeEnough) {
        Prediction closest = null;
        Posterior closestPosterior = null;
        for (int i = 0, slow = 0; ; i++) {
            // A variance that rose with the misfit would let a simpler curve excuse itself.
            Arrays.setAll(variances, f -> Math.min(variances[f], prediction.variance(f)));
            Linearisation model = new Linearisation(prediction, variances, sample);
            posterior = Evidence.likeliest(
                    new Posterior(prediction.curves, model.gram, model.gradient, smoothness),
                    simplifications < MOST_SIMPLIFICATIONS ? longestStep / 2 : 0);
            smoothness = posterior.priors;
            simplifications += posterior.excludedDetail() > 0 ? 1 : 0;
            if (closest == null || prediction.squares() < closest.squares()) {
                closest = prediction;
                closestPosterior = posterior;
            }
            watcher.accept(this);
            double expected = posterior.expectedGain(posterior.step(0));
            double before = prediction.squares();
            if (i == steps || expected < (thorough ? 2 : 15) || !step()) {
                break;
            }
            slow = prediction.squares() > 0.93 * before && posterior.excludedDetail() == 0 ? slow + 1 : 0;
            if (thorough
                    ? slow >= 4 && (prediction.excess() > 1.2 || expected < slow)
                    : (slow >= 2 && prediction.excess() > 1.2) || prediction.excess() < closeEnough) {
                break;
            }
        }
        if (prediction.squares() > 1.05 * closest.squares()) {
            prediction = closest;
            posterior = closestPosterior;
        }
        return this;
    }

    private boolean step() {
        Curves curves = prediction.curves;
        double[] values = curves.values();
        for (int attempt = 0; attempt < 5; attempt++) {
            double[] step = posterior.step(damping);
            while (!isShort(step) && damping < 1e20) {
                damping = Math.max(1, 3 * damping);
                step = posterior.step(damping);
            }
            double[] moved = values.clone();
            Rows.add(moved, 1, step, 0, step.length);
            Optional<Prediction> next = predict(curves, moved);
            double gain = posterior.penalty(values) - posterior.penalty(moved);
            for (int f = 0; next.isPresent() && f < prediction.observations.size(); f++) {
                gain += (prediction.squares(f) - next.get().squares(f)) / variances[f];
            }
            if (next.isPresent() && gain > 0 && sources(next.get()) < 1.4 * sources(prediction) + 20) {
                // A step that mostly removes detail which the data have just disowned says nothing about the next.
                damping *= posterior.excludedDetail() > 0 ? 0 : gain > 0.5 * posterior.expectedGain(step) ? 0.15 : 1;
                prediction = next.get();
                return true;
            }
            // Damp until the step is half as long.
            for (double length = Rows.dot(step, step);
                    Rows.dot(step, step) > length / 4 && damping < 1e20;
                    step = posterior.step(damping)) {
                damping = Math.max(1, 3 * damping);
            }
        }
        return false;
    }

    /** A sudden need for many more is the sign of a cusp. */
    private static int sources(Prediction prediction) {
        return prediction.solutions.get(0).accuracy().sources();
    }

    private Optional<Prediction> predict(Curves curves, double[] values) {
        try {
            return Prediction.of(curves.with(values), prediction.observations, tolerance);
        } catch (ChladniException e) {
            return Optional.empty();
        }
    }

    /** The root mean square movement of each curve must be small beside its size and beside the wavelength. */
    private boolean isShort(double[] step) {
        Curves curves = prediction.curves;
        for (int o = 0; o < curves.count(); o++) {
            double movement = Math.sqrt(Rows.dot(step, step, curves.first(o), curves.first(o + 1)));
            if (!(movement < Math.min(longestStep, 0.3 * Curves.radius(curves.shape(o))))) {
                return false;
            }
        }
        return true;
    }
}

package org.chladni.refine.descent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.chladni.linalg.Kernels;
import org.chladni.refine.model.Curves;
import org.chladni.refine.model.Linearisation;
import org.chladni.refine.model.Prediction;
import org.chladni.support.Parallel;

/** One run of damped Gauss–Newton steps on one set of weighted data. Before each step the evidence chooses the priors. */
final class Descent {
    /**
     * How often a new prior may exclude detail that the curves have. The linear model can misjudge a much simpler curve, and
     * without a limit the same detail would be dropped and regained for ever.
     */
    private static final int MOST_SIMPLIFICATIONS = 3;

    /** A step is slow if it leaves more than this share of the sum of squares. */
    private static final double SLOW = 0.93;

    /** A simpler curve may fit a little worse. If the last is worse than the closest by this factor, the closest is returned. */
    private static final double TOLERATED_RISE = 1.05;

    /** How many steps are tried, each half as long as the one before, until the descent gives up. Each costs a solve. */
    private static final int MOST_TRIALS = 5;

    /** The factor by which damping rises until a step is short enough. */
    private static final double DAMPING_RISE = 3;

    /** Damping stops rising here, so that the search for a short step ends even if the step is not finite. */
    private static final double MOST_DAMPING = 1e20;

    /** A step that gains this share of what the linear model expected shows that the model can be trusted further. */
    private static final double GOOD_GAIN = 0.5;

    /** The factor by which damping falls after such a step. */
    private static final double DAMPING_FALL = 0.15;

    /** A step moves a curve by at most this share of its radius, so that it cannot collapse or turn inside out; and a property likewise. */
    private static final double MOST_MOVEMENT = 0.3;

    /** A step is refused if the solver's sources grow by this factor and this many more, which is the sign of a cusp. */
    private static final double CUSP_FACTOR = 1.4;

    private static final int CUSP_SOURCES = 20;

    /**
     * Under a wrong model curves thin into needles, which are slow to solve. So a step to a slender curve is refused if it
     * leaves this misfit, a quarter of the data's energy. A true crack has a start of its own.
     */
    private static final double UNPROMISING_MISFIT = 0.5;

    private final double[] variances;
    private final double tolerance;
    private final double longestStep;

    private final double dataSquares;
    private Prediction prediction;
    private double damping;

    /** Whether the first trial of the last step failed. */
    private boolean stumbled;

    /**
     * Prepares a single run.
     *
     * @param tolerance the solver's
     * @param longestStep the largest root mean square movement of a curve in one step
     */
    Descent(Prediction start, double tolerance, double longestStep) {
        this.prediction = start;
        this.variances = Kernels.of(start.observations().size(), f -> Double.POSITIVE_INFINITY);
        this.tolerance = tolerance;
        this.longestStep = longestStep;
        this.dataSquares = start.observations().stream()
                .mapToDouble(each -> each.squares(each.matrix()))
                .sum();
    }

    /** Steps until the stage is over or little is to be gained. The watcher sees the estimate before each step. */
    Estimate run(Stage stage, List<ShapePrior> firstPriors, Consumer<Estimate> watcher) {
        List<ShapePrior> priors = firstPriors;
        Estimate closest = null;
        Posterior posterior;
        int simplifications = 0;
        int slowSteps = 0;
        for (int steps = 0; ; steps++) {
            posterior = linearised(stage, priors, simplifications < MOST_SIMPLIFICATIONS);
            priors = posterior.priors;
            boolean simplifies = posterior.excludedDetail() > 0;
            simplifications += simplifies ? 1 : 0;
            Estimate present = new Estimate(prediction, posterior, priors);
            if (closest == null || prediction.squares() < closest.prediction().squares()) {
                closest = present;
            }
            watcher.accept(present);

            double expected = posterior.expectedGain(posterior.step(0));
            if (steps == stage.mostSteps()
                    || prediction.isOverBudget()
                    || expected < stage.leastGain()
                    || !step(posterior)) {
                break;
            }
            boolean slow = prediction.squares() > SLOW * present.prediction().squares() && !simplifies;
            slowSteps = slow ? slowSteps + 1 : 0;
            if (stage.isOver(prediction.excess(), slowSteps, expected)) {
                break;
            }
        }
        return prediction.squares() > TOLERATED_RISE * closest.prediction().squares()
                ? new Estimate(closest.prediction(), closest.posterior(), priors)
                : new Estimate(prediction, posterior, priors);
    }

    /** The linear model about the present curves, with the likeliest priors. */
    private Posterior linearised(Stage stage, List<ShapePrior> priors, boolean maySimplify) {
        // The variances never rise. If they rose with the misfit, a curve that is too simple would seem to fit.
        Arrays.setAll(variances, f -> Math.min(variances[f], prediction.variance(f)));
        Linearisation model = new Linearisation(prediction, variances, stage.sample(prediction));
        return Evidence.likeliest(
                new Posterior(prediction.curves(), model.gram(), model.gradient(), priors),
                maySimplify ? longestStep / 2 : 0);
    }

    /** A step, and the damping that gave it. */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Trial(double[] step, double damping) {}

    /**
     * Moves the curves, and returns false if no trial step lowered χ² and the penalty together. Where the last step needed
     * several trials, two are solved at once; the second is looked at only if the first fails, so the result is the same.
     */
    private boolean step(Posterior posterior) {
        int together = stumbled && variances.length == 1 && !Parallel.isAlone() ? 2 : 1;
        Trial last = null;
        for (int done = 0; done < MOST_TRIALS; done += together) {
            List<Trial> trials = new ArrayList<>();
            while (trials.size() < Math.min(together, MOST_TRIALS - done)) {
                last = dampedUntil(
                        posterior,
                        last == null ? new Trial(posterior.step(damping), damping) : halved(posterior, last),
                        this::isShort);
                trials.add(last);
            }
            List<Optional<Prediction>> solved =
                    Parallel.map(trials.size(), Prediction.SOLVE_COST, t -> tried(posterior, trials.get(t).step));
            for (int t = 0; t < trials.size(); t++) {
                if (solved.get(t).isPresent()
                        && takes(posterior, trials.get(t), solved.get(t).get().paid())) {
                    stumbled = done + t > 0;
                    return true;
                }
            }
        }
        return false;
    }

    /** Moves to the end of a step if that gains, and says whether it did. */
    private boolean takes(Posterior posterior, Trial trial, Prediction next) {
        double gain = posterior.penalty(prediction.curves().values()) - posterior.penalty(moved(trial.step));
        for (int f = 0; f < variances.length; f++) {
            gain += (prediction.squares(f) - next.squares(f)) / variances[f];
        }
        if (!(gain > 0) || formsCusp(next)) {
            return false;
        }
        // A step that mostly removed excluded detail is no guide to the damping of the next.
        damping = posterior.excludedDetail() > 0
                ? 0
                : trial.damping * (gain > GOOD_GAIN * posterior.expectedGain(trial.step) ? DAMPING_FALL : 1);
        prediction = next;
        return true;
    }

    private double[] moved(double[] step) {
        double[] moved = prediction.curves().values().clone();
        Kernels.add(moved, 1, step, 0, step.length);
        return moved;
    }

    /** Empty if the curves cannot be solved. A needle is not solved if even the expected gain would leave it unpromising. */
    private Optional<Prediction> tried(Posterior posterior, double[] step) {
        boolean unpromising =
                isUnpromising(prediction.squares() - posterior.expectedGain(step) * Kernels.max(variances));
        return prediction
                .curves()
                .ifSimple(moved(step))
                .filter(curves -> !(unpromising && hasSlenderCurve(curves)))
                .flatMap(curves -> Prediction.unpaid(curves, prediction.observations(), tolerance));
    }

    /** Damps until the step is half as long, which quarters its square. */
    private static Trial halved(Posterior posterior, Trial trial) {
        double square = Kernels.dot(trial.step, trial.step);
        return dampedUntil(posterior, trial, shorter -> !(Kernels.dot(shorter, shorter) > square / 4));
    }

    /** Raises the damping until the step is acceptable. */
    private static Trial dampedUntil(Posterior posterior, Trial first, Predicate<double[]> acceptable) {
        Trial trial = first;
        while (!acceptable.test(trial.step) && trial.damping < MOST_DAMPING) {
            double higher = Math.max(1, DAMPING_RISE * trial.damping);
            trial = new Trial(posterior.step(higher), higher);
        }
        return trial;
    }

    private boolean isUnpromising(double squares) {
        return squares > UNPROMISING_MISFIT * UNPROMISING_MISFIT * dataSquares;
    }

    private boolean formsCusp(Prediction next) {
        if (hasSlenderCurve(next.curves()) && isUnpromising(next.squares())) {
            return true;
        }
        // Line sources are counted otherwise than poles, and their number does not grow with a cusp.
        return !hasSlenderCurve(prediction.curves())
                && next.solverSources() >= CUSP_FACTOR * prediction.solverSources() + CUSP_SOURCES;
    }

    private static boolean hasSlenderCurve(Curves curves) {
        return curves.obstacles().stream().anyMatch(each -> each.inside() == null && Curves.isSlender(each.shape()));
    }

    /** The root mean square movement of each curve must be small compared with its size and with the wavelength. */
    private boolean isShort(double[] step) {
        Curves curves = prediction.curves();
        for (int o = 0; o < curves.count(); o++) {
            double movement = Math.sqrt(Kernels.dot(step, step, curves.first(o), curves.first(o + 1)));
            if (!(movement < Math.min(longestStep, MOST_MOVEMENT * Curves.extent(curves.shape(o))))) {
                return false;
            }
        }
        return IntStream.range(curves.first(curves.count()), curves.property(curves.count()))
                .allMatch(i -> Math.abs(step[i]) < MOST_MOVEMENT);
    }
}

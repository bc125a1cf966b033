package org.chladni.refine.starts;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.linalg.LeastSquares;
import org.chladni.refine.Nature;
import org.chladni.refine.model.Curves;
import org.chladni.refine.model.Linearisation;
import org.chladni.refine.model.Observation;
import org.chladni.refine.model.Prediction;
import org.chladni.support.ChladniException;

/** A {@link Sliver} and what it predicts, with damped Gauss–Newton steps in its six unknowns. */
record SliverFit(Sliver sliver, Nature nature, Prediction prediction) {
    /** The least width over length. A thinner crack scatters almost the same, and is slower to solve. */
    private static final double THINNEST = Math.log(1.0 / 200);
    /** A step changes the logarithm of the width by at most this. */
    private static final double MOST_WIDENING = 0.8;
    /** A step changes any other unknown by at most this share of the length. */
    private static final double MOST_MOVEMENT = 0.3;
    /** The first damping, as a share of the diagonal of the normal equations, and its factor after a failed trial. */
    private static final double DAMPING = 0.003;

    private static final double DAMPING_RISE = 20;
    private static final int MOST_TRIALS = 3;
    private static final int MOST_STEPS = 8;
    /** A step that leaves more than this share of the sum of squares is the last. */
    private static final double SLOW = 0.8;
    /** The entries from which the Gram matrix of so few unknowns is estimated. */
    private static final int SAMPLE = 200;
    /** The step of the differences that give the curve's coefficients' change with each unknown. */
    private static final double DIFFERENCE = 1e-6;
    /** The fit is only a start, so the solver can be rougher than in the coarse stages. */
    private static final double TOLERANCE = 5 * Prediction.ROUGH_TOLERANCE;

    /** Empty if the sliver reaches the array or cannot be solved. */
    static Optional<SliverFit> of(Sliver sliver, Nature nature, List<Observation> data) {
        try {
            return Prediction.of(sliver.curves(nature), data, TOLERANCE)
                    .map(prediction -> new SliverFit(sliver, nature, prediction));
        } catch (ChladniException e) {
            return Optional.empty();
        }
    }

    /** Steps until little is gained, or the curve is no longer slender. */
    SliverFit settled() {
        SliverFit fit = this;
        for (int steps = 0; steps < MOST_STEPS && fit.isSlender(); steps++) {
            double before = fit.prediction.squares();
            fit = fit.stepped().orElse(fit);
            if (fit.prediction.squares() > SLOW * before) {
                break;
            }
        }
        return fit;
    }

    boolean isSlender() {
        return Curves.isSlender(prediction.curves().shape(0));
    }

    private Optional<SliverFit> stepped() {
        Linearisation model = new Linearisation(
                prediction, Kernels.of(prediction.observations().size(), f -> 1), SAMPLE);
        double[] values = prediction.curves().values();
        double[][] changes = new double[Sliver.UNKNOWNS][];
        Arrays.setAll(changes, n -> {
            double[] moved = sliver.moved(Kernels.of(Sliver.UNKNOWNS, i -> i == n ? DIFFERENCE : 0))
                    .curves(nature)
                    .values();
            return Kernels.of(values.length, i -> (moved[i] - values[i]) / DIFFERENCE);
        });
        double[][] gram = Kernels.times(Kernels.times(changes, model.gram()), Kernels.transpose(changes));
        double[] gradient = Kernels.of(Sliver.UNKNOWNS, n -> Kernels.dot(changes[n], model.gradient()));
        for (int trial = 0; trial < MOST_TRIALS; trial++) {
            Optional<SliverFit> next = of(
                            sliver.moved(step(gram, gradient, DAMPING * Math.pow(DAMPING_RISE, trial))),
                            nature,
                            prediction.observations())
                    .filter(fit -> fit.prediction.squares() < prediction.squares());
            if (next.isPresent()) {
                return next;
            }
        }
        return Optional.empty();
    }

    /** The data are nearly linear in the width itself. Its change is bounded first, and the other unknowns follow it. */
    private double[] step(double[][] gram, double[] gradient, double damping) {
        double[][] damped = Kernels.copy(gram);
        for (int n = 0; n < damped.length; n++) {
            damped[n][n] *= 1 + damping;
        }
        double widening = Math.max(
                Math.expm1(Math.max(-MOST_WIDENING, THINNEST - sliver.logWidth())),
                Math.min(Math.expm1(MOST_WIDENING), solved(damped, gradient)[Sliver.WIDTH]));
        damped[Sliver.WIDTH] = Kernels.of(damped.length, n -> n == Sliver.WIDTH ? 1 : 0);
        double[] step = solved(damped, Kernels.of(damped.length, n -> n == Sliver.WIDTH ? widening : gradient[n]));
        step[Sliver.WIDTH] = 0;
        double shortening = Math.min(1, MOST_MOVEMENT / Math.sqrt(Kernels.dot(step, step)));
        Kernels.scale(step, shortening);
        step[Sliver.WIDTH] = Math.log1p(shortening * widening);
        return step;
    }

    private static double[] solved(double[][] matrix, double[] right) {
        ComplexMatrix x = LeastSquares.solve(
                ComplexMatrix.of(matrix, new double[right.length][right.length]),
                ComplexMatrix.of(Kernels.transpose(new double[][] {right}), new double[right.length][1]));
        return Kernels.of(right.length, n -> x.re(n, 0));
    }
}

package org.chladni.locate;

import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.chladni.linalg.Kernels;
import org.chladni.support.Cancelled;

/** Finds the top of a smooth peak whose width is about 1, by Powell's method BOBYQA. */
public final class Climb {
    private static final double FIRST_STEP = 0.1;
    private static final double LAST_STEP = 2e-4;
    private static final int TRIALS_FOR_EACH = 200;

    private double[] best;
    private double highest = Double.NEGATIVE_INFINITY;

    private Climb() {}

    /** The maximum within 1 of the origin in each of at least two coordinates. */
    public static double[] nearZero(int dimensions, ToDoubleFunction<double[]> height) {
        Climb climb = new Climb();
        MultivariateFunction recorded = x -> {
            Cancelled.check();
            double value = height.applyAsDouble(x);
            if (value > climb.highest || climb.best == null) {
                climb.highest = value;
                climb.best = x.clone();
            }
            return value;
        };
        try {
            new BOBYQAOptimizer(2 * dimensions + 1, FIRST_STEP, LAST_STEP)
                    .optimize(
                            new MaxEval(TRIALS_FOR_EACH * dimensions),
                            new ObjectiveFunction(recorded),
                            GoalType.MAXIMIZE,
                            new InitialGuess(new double[dimensions]),
                            new SimpleBounds(Kernels.of(dimensions, i -> -1), Kernels.of(dimensions, i -> 1)));
            return climb.best;
        } catch (MathIllegalStateException stalled) {
            // On a flat top, or a long ridge, the method gives up; the best point so far is then as good as any.
            return climb.best;
        }
    }
}

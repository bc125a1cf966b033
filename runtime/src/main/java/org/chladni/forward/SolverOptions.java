package org.chladni.forward;

import java.util.List;
import org.chladni.support.ChladniException;
import org.chladni.support.Limits;
import org.chladni.support.Require;
import org.chladni.support.Text;

/**
 * How the forward problem is solved.
 *
 * @param tolerance the boundary residual to reach; 0 for the default
 * @param sources fundamental solutions for each obstacle; 0 lets the solver choose
 * @param contraction the paper's placement: factors that shrink the edge for the wave and the decaying sources
 */
public record SolverOptions(double tolerance, int sources, List<Double> contraction) {
    public static final double DEFAULT_TOLERANCE = 1e-6;
    public static final SolverOptions AUTOMATIC = new SolverOptions(0, 0, List.of());
    private static final int CONTRACTED_SOURCES = 200;

    public SolverOptions {
        contraction = List.copyOf(contraction);
        if (tolerance != 0 && !(tolerance >= 1e-15 && tolerance < 1)) {
            throw new ChladniException(
                    "A solver tolerance of " + Text.number(tolerance) + " cannot be reached: it must lie"
                            + " between 1e-15, the limit of double precision, and 1. About 1e-12 is the best that most scenes allow.");
        }
        if (sources != 0) {
            Require.between("The number of sources", sources, 4, Limits.SOURCES);
        } else if (!contraction.isEmpty()) {
            sources = CONTRACTED_SOURCES;
        }
        if (contraction.size() > 2 || contraction.stream().anyMatch(factor -> !(factor > 0 && factor < 1))) {
            throw new ChladniException(
                    "The contraction is one or two factors between 0 and 1, as in contraction [0.8, 0.7]," + " but is ["
                            + Text.numbers(contraction) + "].");
        }
    }

    public static SolverOptions tolerance(double tolerance) {
        return new SolverOptions(Require.positive("The solver tolerance", tolerance), 0, List.of());
    }

    /** The residual aimed at. */
    public double target() {
        return tolerance == 0 ? DEFAULT_TOLERANCE : tolerance;
    }

    @Override
    public String toString() {
        return sources == 0
                ? "tolerance " + Text.number(target())
                : "sources " + sources
                        + (contraction.isEmpty() ? "" : ", contraction [" + Text.numbers(contraction) + "]");
    }
}

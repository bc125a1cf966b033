package org.chladni.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Measurement;
import org.chladni.forward.Scene;
import org.chladni.forward.Solution;
import org.chladni.forward.Solver;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Rows;
import org.chladni.support.ChladniException;
import org.chladni.support.Parallel;
import org.chladni.support.Progress;

/** What some curves would give at each frequency, and how far that is from the data. */
final class Prediction {
    /** Residuals that the model causes are smooth, and count as about this many independent ones. */
    private static final double INDEPENDENT = 60;

    final Curves curves;
    final List<Observation> observations;
    final List<Solution> solutions;
    final List<ComplexMatrix> matrices;
    final List<Complex> gains = new ArrayList<>();

    private final double[] squares;
    private final double[] coherent;

    private Prediction(
            Curves curves, List<Observation> observations, List<Solution> solutions, List<ComplexMatrix> matrices) {
        this.curves = curves;
        this.observations = observations;
        this.solutions = solutions;
        this.matrices = matrices;

        this.squares = new double[observations.size()];
        this.coherent = Rows.of(squares.length, f -> -1);
        for (int f = 0; f < squares.length; f++) {
            gains.add(observations.get(f).gain(matrices.get(f)));
            squares[f] = observations.get(f).squares(residual(f));
        }
    }

    /** Empty for curves that overlap, reach the array or are too sharp to solve.  */
    static Optional<Prediction> of(Curves curves, List<Observation> observations, double tolerance) {
        Solution[] solutions = new Solution[observations.size()];
        ComplexMatrix[] matrices = new ComplexMatrix[observations.size()];
        try {
            Parallel.forEach(solutions.length, 1e7, f -> {
                Measurement data = observations.get(f).data;
                Scene scene = new Scene(data.medium(), curves.obstacles());
                solutions[f] = Progress.during(
                        null, () -> Solver.sketch(scene, ShapeDerivative.incident(data.array()), tolerance));
                matrices[f] = solutions[f]
                        .first(data.matrix().columns())
                        .at(data.array().receivers());
            });
        } catch (ChladniException e) {
            return Optional.empty();
        }
        return Optional.of(new Prediction(curves, observations, List.of(solutions), List.of(matrices)))
                .filter(p -> Double.isFinite(p.squares()));
    }

    /** The same prediction against the same data under other weights. */
    Prediction against(List<Observation> others) {
        return new Prediction(curves, others, solutions, matrices);
    }

    ComplexMatrix predicted(int f) {
        return matrices.get(f).times(gains.get(f));
    }

    ComplexMatrix residual(int f) {
        return observations.get(f).matrix.minus(predicted(f));
    }

    double squares(int f) {
        return squares[f];
    }

    double squares() {
        return Arrays.stream(squares).sum();
    }

    /** How many times the sum of squares is what the noise could give. A right fit has at most 1. */
    double excess() {
        return squares()
                / observations.stream()
                        .mapToDouble(observation -> observation.noise() * observation.leeway())
                        .sum();
    }

    /** The variance of the real or imaginary part of a weighted entry. What the noise does not explain counts many times over. */
    double variance(int f) {
        Observation observation = observations.get(f);
        double noise = Math.max(
                observation.noise() / observation.leeway(),
                Math.min(squares[f], observation.noise() * observation.leeway()));
        double independent = observation.independent();
        if (coherent[f] < 0) {
            coherent[f] = observation.reciprocal ? 0 : observation.coherent(residual(f));
        }
        return (noise / independent + Math.max(coherent[f], squares[f] - noise) / Math.min(INDEPENDENT, independent))
                / 2;
    }
}

package org.chladni.refine.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Measurement;
import org.chladni.data.SensorArray;
import org.chladni.forward.Scene;
import org.chladni.forward.Solution;
import org.chladni.forward.Solver;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.support.ChladniException;
import org.chladni.support.Parallel;
import org.chladni.support.Progress;
import org.chladni.waves.Medium;

/** What some curves would give at each frequency, and how far that is from the data. */
public final class Prediction {
    /**
     * The solver's tolerance while a fit is far from the noise. The solver's error then stays well below the misfit, and
     * solves are quick.
     */
    public static final double ROUGH_TOLERANCE = 2e-3;

    /** The operations of one solve, roughly, as {@link Parallel} wants them: always enough for a thread of its own. */
    public static final double SOLVE_COST = 1e7;

    /** An error of the model is smooth across the entries, so it averages out only as this many independent ones would. */
    private static final double INDEPENDENT_MODEL_ERRORS = 60;

    private final Curves curves;
    private final List<Observation> observations;
    final List<Solution> solutions;
    final List<ComplexMatrix> matrices;
    private final List<Complex> gains = new ArrayList<>();

    private final double[] squares;
    private final double tolerance;
    /** {@link Observation#coherent} of each residual, or -1 until it is first needed. */
    private final double[] coherent;

    private Prediction(
            Curves curves,
            List<Observation> observations,
            List<Solution> solutions,
            List<ComplexMatrix> matrices,
            double tolerance) {
        this.tolerance = tolerance;
        this.curves = curves;
        this.observations = observations;
        this.solutions = solutions;
        this.matrices = matrices;

        this.squares = new double[observations.size()];
        this.coherent = Kernels.of(squares.length, f -> -1);
        for (int f = 0; f < squares.length; f++) {
            gains.add(observations.get(f).gain(matrices.get(f)));
            squares[f] = observations.get(f).squares(residual(f));
        }
    }

    /** Solves for the curves. The result is empty if they overlap, reach the array or are too sharp to solve. */
    public static Optional<Prediction> of(Curves curves, List<Observation> observations, double tolerance) {
        return unpaid(curves, observations, tolerance).map(Prediction::paid);
    }

    /** The same for solves that may not be needed. They count against the budget only once they are {@link #paid}. */
    public static Optional<Prediction> unpaid(Curves curves, List<Observation> observations, double tolerance) {
        Solution[] solutions = new Solution[observations.size()];
        ComplexMatrix[] matrices = new ComplexMatrix[observations.size()];
        try {
            Parallel.forEach(solutions.length, SOLVE_COST, f -> {
                Measurement data = observations.get(f).data();
                Instrument instrument = curves.instrument();
                SensorArray array = instrument.array(data.array());
                solutions[f] = solve(curves, instrument.medium(data.medium()), array, tolerance);
                matrices[f] = instrument.heard(
                        solutions[f].first(data.matrix().columns()).at(array.receivers()), array);
            });
        } catch (ChladniException e) {
            return Optional.empty();
        }
        return Optional.of(new Prediction(curves, observations, List.of(solutions), List.of(matrices), tolerance))
                .filter(p -> Double.isFinite(p.squares()));
    }

    private static Solution solve(Curves curves, Medium medium, SensorArray array, double tolerance) {
        return Progress.during(
                null,
                () -> Solver.sketch(new Scene(medium, curves.obstacles()), ShapeDerivative.incident(array), tolerance));
    }

    public Prediction paid() {
        solutions.forEach(solution -> observations.get(0).budget.spend(solution.work()));
        return this;
    }

    public boolean isOverBudget() {
        return observations.get(0).budget.isSpent();
    }

    /** The derivative of the fth matrix by an unknown, as a difference; zero if neither step can be solved. */
    ComplexMatrix difference(int f, int unknown, double step) {
        for (double signed : new double[] {step, -step}) {
            double[] values = curves.values();
            values[unknown] += signed;
            Optional<Prediction> moved =
                    curves.ifSimple(values).flatMap(other -> of(other, List.of(observations.get(f)), tolerance));
            if (moved.isPresent()) {
                return moved.get().matrices.get(0).minus(matrices.get(f)).times(1 / signed);
            }
        }
        return matrices.get(f).times(0);
    }

    /** The matrix that ideal stations at the fitted places would measure in another medium. */
    ComplexMatrix ideal(Medium medium) {
        SensorArray array = curves.instrument().array(observations.get(0).data().array());
        Solution solution = solve(curves, medium, array, tolerance);
        observations.get(0).budget.spend(solution.work());
        return solution.first(array.sources().channels()).at(array.receivers());
    }

    public Curves curves() {
        return curves;
    }

    /** The data of each frequency, lowest first. */
    public List<Observation> observations() {
        return observations;
    }

    /** The complex factor that brings the prediction closest to the data, at each frequency. */
    public List<Complex> gains() {
        return Collections.unmodifiableList(gains);
    }

    /** The number of sources that the solver needed at the lowest frequency. */
    public int solverSources() {
        return solutions.get(0).accuracy().sources();
    }

    /** The same prediction against the same data under other weights. */
    public Prediction against(List<Observation> others) {
        return new Prediction(curves, others, solutions, matrices, tolerance);
    }

    /** The matrix of the fth frequency, times its gain. */
    public ComplexMatrix predicted(int f) {
        return matrices.get(f).times(gains.get(f));
    }

    public ComplexMatrix residual(int f) {
        return observations.get(f).matrix().minus(predicted(f));
    }

    /** The weighted sum of squares of the residual at the fth frequency. */
    public double squares(int f) {
        return squares[f];
    }

    public double squares() {
        return Arrays.stream(squares).sum();
    }

    /** The norm of the residual over that of the data. The observations must be evenly weighted. */
    public double misfit() {
        return Math.sqrt(squares() / observations.size());
    }

    /** The sum of squares over the largest that the noise could give. A right fit has at most 1. */
    public double excess() {
        return squares()
                / observations.stream()
                        .mapToDouble(observation -> observation.noise() * observation.leeway())
                        .sum();
    }

    /**
     * The variance of the real or imaginary part of a weighted entry. The part of the residual that the noise does not
     * explain is an error of the model; it does not average out over the entries, and so counts for more.
     */
    public double variance(int f) {
        return (noise(f) / observations.get(f).independent() + modelError(f)) / 2;
    }

    /** Whether the error of the model, and not the noise, makes most of the variance. */
    public boolean isLimitedByModel() {
        return IntStream.range(0, squares.length)
                        .mapToDouble(f -> modelError(f) / variance(f))
                        .average()
                        .orElseThrow()
                > 1;
    }

    private double noise(int f) {
        Observation observation = observations.get(f);
        return Math.max(
                observation.noise() / observation.leeway(),
                Math.min(squares[f], observation.noise() * observation.leeway()));
    }

    private double modelError(int f) {
        Observation observation = observations.get(f);
        if (coherent[f] < 0) {
            coherent[f] = observation.reciprocal ? 0 : observation.coherent(residual(f));
        }
        return Math.max(coherent[f], squares[f] - noise(f))
                / Math.min(INDEPENDENT_MODEL_ERRORS, observation.independent());
    }
}

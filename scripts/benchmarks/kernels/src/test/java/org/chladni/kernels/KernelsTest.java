package org.chladni.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.apache.commons.math3.complex.Complex;
import org.chladni.experiment.Experiment;
import org.chladni.geometry.Shapes;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Decompositions;
import org.chladni.linalg.LeastSquares;
import org.chladni.linalg.Svd;
import org.chladni.special.LowOrderBessel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs only with -Djmh, and judges nothing by the times. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class KernelsTest {
    private final SplittableRandom random = new SplittableRandom(1);
    private final ComplexMatrix square = matrix(400, 400);
    private final ComplexMatrix tall = matrix(600, 400);
    private final ComplexMatrix sides = matrix(600, 80);
    private final Experiment solved = star();

    private ComplexMatrix matrix(int rows, int columns) {
        return ComplexMatrix.of(rows, columns, (i, j) -> new Complex(random.nextDouble(), random.nextDouble()));
    }

    private static Experiment star() {
        return new Experiment().obstacle(Shapes.star(1, 0.3, 5));
    }

    @Benchmark
    public double millionBesselPasses() {
        LowOrderBessel bessel = new LowOrderBessel();
        double sum = 0;
        for (int i = 1; i <= 1_000_000; i++) {
            bessel.evaluate(i * 4e-5);
            sum += bessel.j0 + bessel.y1 + bessel.k0;
        }
        return sum;
    }

    @Benchmark
    public Object product400() {
        return square.times(square);
    }

    @Benchmark
    public Object leastSquares600By400() {
        return LeastSquares.solve(tall, sides);
    }

    @Benchmark
    public Object svd400() {
        return Svd.of(square);
    }

    /** A copy, since a matrix keeps its factors. */
    @Benchmark
    public Object scriptsSolve600By400() {
        ComplexMatrix fresh = tall.times(1);
        return List.of(Decompositions.solve(fresh, sides), Decompositions.hasConditionAbove(fresh, 1e12));
    }

    @Benchmark
    public Object solveStar() {
        return star().data();
    }

    @Benchmark
    public Object imageStar() {
        return solved.reconstruct();
    }

    @Test
    @EnabledIfSystemProperty(named = "jmh", matches = ".*")
    void measure() throws RunnerException {
        assertThat(new Runner(new OptionsBuilder().build()).run()).hasSize(7);
    }
}

package org.chladni.refine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.forward.Scene;
import org.chladni.forward.Solution;
import org.chladni.forward.Solver;
import org.chladni.forward.SolverOptions;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.refine.starts.Contours;
import org.chladni.testing.Oracles;
import org.chladni.testing.Scenes;
import org.chladni.waves.Edge;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Waves;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ShapeDerivativeTest {
    private static final double STEP = 1e-4;

    @ParameterizedTest
    @EnumSource(Edge.class)
    void theDerivativeMatchesFiniteDifferences(Edge edge) {
        Stations near = edge.waves() == Waves.ACOUSTIC ? Scenes.ring(2, 5).displacementOnly() : Scenes.ring(2, 5);
        Stations far = Stations.atInfinity(4);
        Curves curves = new Curves(
                List.of(new Obstacle(Contours.smoothed(Scenes.BLOB.outline(), 4).orElseThrow(), edge)), List.of(4));
        double[] direction =
                new SplittableRandom(5).doubles(curves.size(0), -0.2, 0.2).toArray();
        for (SensorArray array : List.of(SensorArray.of(near), SensorArray.of(far), new SensorArray(near, far))) {
            DoubleFunction<ComplexMatrix> moved = amount -> {
                double[] values = curves.values();
                Kernels.add(values, amount, direction, 0, values.length);
                return Scenes.measure(curves.with(values).shape(0), edge, 3, array, 1e-9)
                        .matrix();
            };
            ComplexMatrix differences =
                    moved.apply(STEP).minus(moved.apply(-STEP)).times(0.5 / STEP);

            Medium medium = Scenes.medium(edge, 3);
            Solution solution = Solver.solve(
                    new Scene(medium, curves.obstacles()),
                    ShapeDerivative.incident(array),
                    SolverOptions.tolerance(1e-9));
            ShapeDerivative derivative = new ShapeDerivative(
                    medium, array, solution, curves.obstacles().get(0), 128);
            double[][] movements = curves.movements(0, derivative.nodes);
            double[] h = Kernels.of(128, i -> Kernels.dot(movements[i], direction));
            ComplexMatrix analytic = ComplexMatrix.of(differences.rows(), differences.columns(), (r, s) -> {
                double[][] kernel = new double[2][128];
                derivative.kernel(r, s, kernel[0], kernel[1]);
                return new Complex(Kernels.dot(kernel[0], h), Kernels.dot(kernel[1], h));
            });
            assertThat(Oracles.error(analytic, differences))
                    .as(array.toString())
                    .isLessThan(1e-6);
            assertThat(Kernels.dot(derivative.contracted(differences.conjugate()), h))
                    .isCloseTo(Math.pow(differences.frobeniusNorm(), 2), withinPercentage(1e-4));
        }
    }
}

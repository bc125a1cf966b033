package org.chladni.refine.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.SensorArray;
import org.chladni.forward.Solution;
import org.chladni.geometry.Shape;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.refine.Property;
import org.chladni.support.Parallel;
import org.chladni.waves.Theory;

/** The Gauss–Newton model of χ² about a prediction: χ²(δ) = χ² - 2·gradient·δ + δ·gram·δ. */
public final class Linearisation {
    /** The nodes on a curve for each degree: enough to integrate its highest harmonic against the fields. */
    private static final int NODES_PER_DEGREE = 3;

    /** Nodes on top of those, so that the fields are resolved on a curve of low degree too. */
    private static final int EXTRA_NODES = 24;

    /** The solver's number of sources shows how finely the fields vary, so a curve has a few more nodes than sources. */
    private static final double NODES_PER_SOURCE = 1.1;
    /** The harmonics along a slender curve beyond those of its movements and of the wave. */
    private static final int SPARE_HARMONICS = 10;

    /** The operations for one entry's kernel at one node, roughly, as {@link Parallel} wants them. */
    private static final double KERNEL_COST = 20;

    /** The step of a difference, in radians of the wave. The solver's sizes may change within it, and its error must not show. */
    private static final double DIFFERENCE = 2e-3;

    /** The sample is drawn with a fixed seed, so that a fit can be repeated exactly. */
    private static final long SEED = 1;

    private final double[][] gram;
    private final double[] gradient;

    /** The Gram matrix is taken from a sample of at most so many entries of each frequency; the gradient uses all. */
    public Linearisation(Prediction prediction, double[] variances, int sample) {
        this(prediction, variances, sample, (f, source) -> true);
    }

    /** The same for those sources at each frequency that a test accepts. */
    public Linearisation(Prediction prediction, double[] variances, int sample, BiPredicate<Integer, Integer> used) {
        int size = prediction.curves().unknowns();
        gram = new double[size][size];
        gradient = new double[size];
        Linearisation[] parts = new Linearisation[prediction.observations().size()];
        Parallel.forEach(parts.length, Prediction.SOLVE_COST, f -> {
            parts[f] = new Linearisation(size);
            Observation part = prediction.observations().get(f).ofSources(source -> used.test(f, source));
            if (part.squares(part.matrix()) > 0) {
                parts[f].add(prediction, f, part, 1 / variances[f], sample);
            }
        });
        for (Linearisation part : parts) {
            Kernels.add(gradient, 1, part.gradient, 0, size);
            for (int i = 0; i < size; i++) {
                Kernels.add(gram[i], 1, part.gram[i], 0, size);
            }
        }
    }

    private Linearisation(int size) {
        gram = new double[size][size];
        gradient = new double[size];
    }

    public double[][] gram() {
        return gram;
    }

    public double[] gradient() {
        return gradient;
    }

    private void add(Prediction prediction, int f, Observation observation, double precision, int sample) {
        Curves curves = prediction.curves();
        SensorArray array = curves.instrument().array(observation.data().array());
        Solution solution = prediction.solutions.get(f);

        Complex gain = observation.gain(prediction.matrices.get(f));
        ComplexMatrix pull = observation
                .weightedConjugate(
                        observation.matrix().minus(prediction.matrices.get(f).times(gain)))
                .times(gain);
        Sample entries = new Sample(observation, sample);
        // One row an unknown, then two for the gain; the real parts of the entries, then their imaginary parts.
        double[][] jacobian = new double[gradient.length + 2][];
        List<Instrument.Change> others = new ArrayList<>();
        for (int o = 0; o < curves.count(); o++) {
            if (curves.isOpen(o)) {
                // The fields are singular at a crack's tips, so its shape derivative is no integral along it.
                int first = curves.first(o);
                double step = DIFFERENCE
                        * Math.min(
                                Curves.extent(curves.shape(o)),
                                1 / solution.medium().wavenumber());
                Parallel.forEach(curves.size(o), Prediction.SOLVE_COST, n -> {
                    ComplexMatrix change = prediction.difference(f, first + n, step);
                    gradient[first + n] += precision * contracted(pull, change::get);
                    jacobian[first + n] = entries.of(change::get);
                });
                continue;
            }
            EdgeNodes nodes = nodes(curves, o, solution);
            ShapeDerivative derivative = new ShapeDerivative(
                    curves.instrument(), array, solution, curves.obstacles().get(o), nodes);
            double[][] movements = Kernels.transpose(curves.movements(o, nodes));
            double[] pulls = derivative.contracted(pull);
            for (int n = 0, first = curves.first(o); n < movements.length; n++) {
                gradient[first + n] += precision * Kernels.dot(movements[n], pulls);
            }
            System.arraycopy(
                    Kernels.times(movements, entries.kernels(derivative)),
                    0,
                    jacobian,
                    curves.first(o),
                    movements.length);
            if (Property.of(curves.obstacles().get(o)).isPresent()) {
                others.add(curves.instrument()
                        .heard(
                                PropertyDerivative.of(
                                        array, solution, curves.obstacles().get(o), derivative.nodes),
                                array)::get);
            }
        }
        others.addAll(curves.instrument().derivatives(observation, solution, prediction::ideal));
        for (int n = 0, first = curves.first(curves.count()); n < others.size(); n++) {
            gradient[first + n] += precision * contracted(pull, others.get(n));
            jacobian[first + n] = entries.of(others.get(n));
        }
        jacobian[gradient.length] = entries.of(prediction.matrices.get(f)::get);
        jacobian[gradient.length + 1] = entries.of(prediction.matrices.get(f).times(Complex.I)::get);
        double[][] all = Kernels.times(jacobian, Kernels.transpose(jacobian));
        double factor = precision * Math.pow(gain.abs(), 2);
        for (int i = 0; i < gradient.length; i++) {
            Kernels.add(gram[i], factor, all[i], 0, gradient.length);
            // Project out the gain: a change of the data that another gain would explain says nothing about the shape.
            for (int g = gradient.length; g < all.length; g++) {
                Kernels.add(gram[i], -factor * all[i][g] / all[g][g], all[g], 0, gradient.length);
            }
        }
    }

    private static EdgeNodes nodes(Curves curves, int o, Solution solution) {
        Shape shape = curves.shape(o);
        if (Curves.isSlender(shape) && curves.obstacles().get(o).inside() == null) {
            return EdgeNodes.crowded(
                    shape,
                    curves.degrees().get(o)
                            + SPARE_HARMONICS
                            + Theory.of(solution.medium()).highestWavenumber() * shape.perimeter() / 4);
        }
        double share = shape.perimeter()
                / curves.obstacles().stream()
                        .mapToDouble(each -> each.shape().perimeter())
                        .sum();
        return EdgeNodes.even(shape, (int) Math.max(
                NODES_PER_DEGREE * curves.degrees().get(o) + EXTRA_NODES,
                NODES_PER_SOURCE * solution.accuracy().sources() * Math.max(share, 1.0 / curves.count())));
    }

    /** Re Σ c·change over all entries. */
    private static double contracted(ComplexMatrix c, Instrument.Change change) {
        double sum = 0;
        for (int i = 0; i < c.rows(); i++) {
            for (int j = 0; j < c.columns(); j++) {
                Complex entry = change.at(i, j);
                sum += c.re(i, j) * entry.getReal() - c.im(i, j) * entry.getImaginary();
            }
        }
        return sum;
    }

    /** Random entries, each drawn with a chance that follows its share of the weighted data, and scaled to stand for all. */
    private static final class Sample {
        private final List<int[]> places = new ArrayList<>();
        private final List<Double> scales = new ArrayList<>();

        Sample(Observation observation, int most) {
            double[][] weights = observation.weights;
            double total = observation.squares(observation.matrix());
            double[] columnMeans = observation.matrix().columnSquares();
            double[] rowMeans = observation.matrix().transpose().columnSquares();
            double[][] shares = new double[weights.length][];
            Arrays.setAll(
                    shares,
                    i -> Kernels.of(
                            weights[i].length,
                            j -> weights[i][j]
                                    * (observation.matrix().absSquared(i, j)
                                            + Math.sqrt(
                                                    rowMeans[i] * columnMeans[j] / weights.length / weights[i].length))
                                    / total));
            double sum = Arrays.stream(shares).flatMapToDouble(Arrays::stream).sum();
            SplittableRandom random = new SplittableRandom(SEED);
            for (int i = 0; i < weights.length; i++) {
                for (int j = 0; j < weights[i].length; j++) {
                    double chance = observation.entries <= most && shares[i][j] > 0
                            ? 1
                            : Math.min(1, most * shares[i][j] / sum);
                    if (random.nextDouble() < chance) {
                        places.add(new int[] {i, j});
                        scales.add(Math.sqrt(weights[i][j] / chance));
                    }
                }
            }
        }

        /** One row a node. */
        double[][] kernels(ShapeDerivative derivative) {
            int count = places.size();
            double[][] rows = new double[2 * count][derivative.nodes.size()];
            Parallel.forEach(count, KERNEL_COST * derivative.nodes.size(), e -> {
                derivative.kernel(places.get(e)[0], places.get(e)[1], rows[e], rows[count + e]);
                Kernels.scale(rows[e], scales.get(e));
                Kernels.scale(rows[count + e], scales.get(e));
            });
            return Kernels.transpose(rows);
        }

        double[] of(Instrument.Change change) {
            int count = places.size();
            double[] parts = new double[2 * count];
            for (int e = 0; e < count; e++) {
                Complex entry = change.at(places.get(e)[0], places.get(e)[1]);
                parts[e] = scales.get(e) * entry.getReal();
                parts[count + e] = scales.get(e) * entry.getImaginary();
            }
            return parts;
        }
    }
}

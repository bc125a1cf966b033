package org.chladni.refine.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.support.Parallel;

/** The Gauss–Newton model of χ² about a prediction: χ²(δ) = χ² - 2·gradient·δ + δ·gram·δ. */
public final class Linearisation {
    /** The operations for one entry's kernel at one node, roughly, as {@link Parallel} wants them. */
    private static final double KERNEL_COST = 20;

    /** The sample is drawn with a fixed seed, so that a fit can be repeated exactly. */
    private static final long SEED = 1;

    private final double[][] gram;
    private final double[] gradient;

    /** The Gram matrix is taken from a sample of at most so many entries of each frequency; the gradient uses all. */
    public Linearisation(Prediction prediction, double[] variances, int sample) {
        this(prediction, f -> new Derivatives(prediction, f), variances, sample, (f, source) -> true);
    }

    /** The same for those sources at each frequency that a test accepts. */
    public Linearisation(
            Prediction prediction,
            IntFunction<Derivatives> derivatives,
            double[] variances,
            int sample,
            BiPredicate<Integer, Integer> used) {
        int size = prediction.curves().unknowns();
        gram = Kernels.zeros(size, size);
        gradient = new double[size];
        Linearisation[] parts = new Linearisation[prediction.observations().size()];
        Parallel.forEach(parts.length, Prediction.SOLVE_COST, f -> {
            parts[f] = new Linearisation(size);
            Observation part = prediction.observations().get(f).ofSources(source -> used.test(f, source));
            if (part.squares(part.matrix()) > 0) {
                parts[f].add(prediction.matrices.get(f), derivatives.apply(f), part, 1 / variances[f], sample);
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
        gram = Kernels.zeros(size, size);
        gradient = new double[size];
    }

    public double[][] gram() {
        return gram;
    }

    public double[] gradient() {
        return gradient;
    }

    private void add(
            ComplexMatrix predicted, Derivatives derivatives, Observation observation, double precision, int sample) {
        Complex gain = observation.gain(predicted);
        ComplexMatrix pull = observation
                .weightedConjugate(observation.matrix().minus(predicted.times(gain)))
                .times(gain);
        Kernels.add(gradient, precision, derivatives.contracted(pull), 0, gradient.length);
        Sample entries = new Sample(observation, sample);
        // One row an unknown, then two for the gain; the real parts of the entries, then their imaginary parts.
        double[][] all = Kernels.gram(Kernels.stack(
                derivatives.at(entries),
                new double[][] {entries.of(predicted::get), entries.of(predicted.times(Complex.I)::get)}));
        double factor = precision * Math.pow(gain.abs(), 2);
        for (int i = 0; i < gradient.length; i++) {
            Kernels.add(gram[i], factor, all[i], 0, gradient.length);
            // Project out the gain: a change of the data that another gain would explain says nothing about the shape.
            for (int g = gradient.length; g < all.length; g++) {
                Kernels.add(gram[i], -factor * all[i][g] / all[g][g], all[g], 0, gradient.length);
            }
        }
    }

    /** Random entries, each drawn with a chance that follows its share of the weighted data, and scaled to stand for all. */
    static final class Sample {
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
            double[][] rows = Kernels.zeros(2 * count, derivative.nodes.size());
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

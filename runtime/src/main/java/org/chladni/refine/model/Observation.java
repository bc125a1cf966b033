package org.chladni.refine.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Measurement;
import org.chladni.data.NoiseFloor;
import org.chladni.data.Stations;
import org.chladni.fitting.Budget;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;

/** The data of one frequency, with their noise and the weight of each entry in the fit. */
public final class Observation {
    /** The fit aims no finer than this relative error, however clean the data are. */
    public static final double FINEST = 2e-5;

    /**
     * Reciprocity says that swapping source and receiver leaves an entry unchanged, so the difference of the two is noise.
     * It is used if more than this share of the entries has such a partner; fewer would not stand for the rest.
     */
    private static final double LEAST_PAIRED_SHARE = 0.3;

    /** The factor by which the noise's sum of squares may be underestimated when it comes from reciprocity. */
    private static final double RECIPROCAL_LEEWAY = 1.04;

    /** The same when it comes from the smallest singular values, which is a much rougher estimate. */
    private static final double SPECTRAL_LEEWAY = 1.6;

    /** A sum of n squares of noise scatters by 1/√n of its mean. A right fit is allowed this many such deviations. */
    private static final double CHANCE_DEVIATIONS = 4;

    /**
     * In coarse data each entry's variance is raised by this share of the mean variance. Where the noise grows with the
     * entry, this keeps the weakest entries from taking all the weight.
     */
    private static final double VARIANCE_FLOOR = 0.3;

    /** Weights fade as exp(-FADING·(q/limit)²) with the spatial frequency q, so amplitudes fall to 1/e at the limit. */
    private static final double FADING = 2;

    /** The squared spectral norm of noise is allowed this factor above that of noise of even size, for its unevenness. */
    private static final double UNEVEN_NOISE = 1.3;

    /** The spectral norm shows only the largest singular value of a model's error, which is taken to have this many. */
    private static final double ERROR_RANK = 4;

    private final Measurement data;
    private final ComplexMatrix matrix;
    /** Whether reciprocity showed the noise, which is a far sharper estimate than the singular values give. */
    final boolean reciprocal;

    /** The number of entries that are not missing. */
    final int entries;

    /** The weight of each entry in a sum of squares; zero for a missing entry. */
    final double[][] weights;

    private final double[][] variances;

    /** What the solves for these data are counted against. */
    final Budget budget;

    private Observation(Observation other, double[][] weights, double[][] variances) {
        this.data = other.data;
        this.budget = other.budget;

        this.matrix = other.matrix;
        this.reciprocal = other.reciprocal;
        this.entries = other.entries;
        this.weights = weights;
        this.variances = variances;
    }

    /** Weighs all entries alike, slopes in the units of displacements, so that the weighted data have norm 1. */
    public Observation(Measurement data, Budget budget) {
        this.budget = budget;
        this.data = data;
        this.matrix = data.filled();
        this.entries = (int) Math.round((1 - data.missingShare()) * matrix.rows() * matrix.columns());
        double[] rows = data.array().receivers().channelWeights(data.medium());
        double[] columns = data.array().sources().channelWeights(data.medium());
        double norm = data.balanced().frobeniusNorm();
        weights = table((i, j) -> data.has(i, j) ? Math.pow(rows[i] * columns[j] / norm, 2) : 0);
        // An entry that equals its reciprocal partner exactly, as on the diagonal, says nothing about the noise.
        Optional<double[][]> errors = data.reciprocal()
                .map(mirror -> data.matrix().minus(mirror.matrix()))
                .map(difference -> table(
                        (i, j) -> difference.absSquared(i, j) == 0 ? Double.NaN : difference.absSquared(i, j) / 2))
                .filter(squares -> Arrays.stream(squares)
                                .flatMapToDouble(Arrays::stream)
                                .filter(Double::isFinite)
                                .count()
                        > LEAST_PAIRED_SHARE * entries);
        reciprocal = errors.isPresent();
        double floor = reciprocal ? 0 : Math.max(NoiseFloor.of(data), FINEST * norm / Math.sqrt(entries));
        variances = reciprocal
                ? Variances.fitted(data.array(), matrix, errors.get())
                : table((i, j) -> Math.pow(floor / (rows[i] * columns[j]), 2));
    }

    public Measurement data() {
        return data;
    }

    /** The measured matrix, with its missing entries filled in. */
    public ComplexMatrix matrix() {
        return matrix;
    }

    private interface Entry {
        double at(int row, int column);
    }

    private double[][] table(Entry entry) {
        double[][] table = new double[matrix.rows()][matrix.columns()];
        for (int i = 0; i < table.length; i++) {
            for (int j = 0; j < table[i].length; j++) {
                table[i][j] = entry.at(i, j);
            }
        }
        return table;
    }

    /** The weighted sum of squares that the noise alone gives. */
    public double noise() {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += Kernels.dot(weights[i], variances[i]);
        }
        return sum;
    }

    /** The effective number of entries: (Σ w·σ²)² / Σ (w·σ²)², for weights w and variances σ². */
    double independent() {
        double squares = 0;
        for (int i = 0; i < weights.length; i++) {
            for (int j = 0; j < weights[i].length; j++) {
                squares += Math.pow(weights[i][j] * variances[i][j], 2);
            }
        }
        return Math.pow(noise(), 2) / squares;
    }

    /** The factor by which the sum of squares of a right fit may exceed {@link #noise}, which is only an estimate. */
    double leeway() {
        return (reciprocal ? RECIPROCAL_LEEWAY : SPECTRAL_LEEWAY) + CHANCE_DEVIATIONS / Math.sqrt(independent());
    }

    /**
     * Fades out the entries that turn the wave by more than a spatial frequency |κ·(x̂ - d)|. Those near the forward
     * direction depend on the shape slowly, as a lower frequency would, and so have no false minima.
     */
    public Observation upTo(double frequency, Point centre) {
        List<Point> out = directions(data.array().receivers(), centre, 1);
        List<Point> in = directions(data.array().sources(), centre, -1);
        double[][] turns = table((i, j) -> data.has(i, j)
                ? Math.pow(data.wavenumber() * out.get(i % out.size()).distance(in.get(j % in.size())) / frequency, 2)
                : Double.POSITIVE_INFINITY);
        double least = Kernels.min(Kernels.of(turns.length, i -> Kernels.min(turns[i])));
        // Divide by the variance, or the large and noisy entries of the forward direction would outweigh all others.
        double typical = VARIANCE_FLOOR * noise() / entries;
        double[][] faded = table((i, j) ->
                weights[i][j] / (weights[i][j] * variances[i][j] + typical) * Math.exp(FADING * (least - turns[i][j])));
        double total = new Observation(this, faded, variances).squares(matrix);
        return new Observation(this, table((i, j) -> faded[i][j] / total), variances);
    }

    /** The same with no weight on the other sources. */
    Observation ofSources(IntPredicate used) {
        int count = data.array().sources().count();
        return IntStream.range(0, count).allMatch(used)
                ? this
                : new Observation(this, table((i, j) -> used.test(j % count) ? weights[i][j] : 0), variances);
    }

    private static List<Point> directions(Stations stations, Point centre, int sign) {
        return stations.positions().stream()
                .map(p -> stations.atInfinity() || p.equals(centre)
                        ? p
                        : p.minus(centre).unit().times(sign))
                .toList();
    }

    /**
     * Weighs each entry by the inverse of its variance, which is estimated from the residual of a close prediction. The
     * sizes of the entries are taken from the prediction, because those of the noisy data would bias the gain.
     */
    public Observation weighedBy(ComplexMatrix prediction) {
        ComplexMatrix residual = matrix.minus(prediction);
        double[][] found = Variances.fitted(
                data.array(), prediction, table((i, j) -> data.has(i, j) ? residual.absSquared(i, j) : Double.NaN));
        double share = noise() / new Observation(this, weights, found).noise();
        double[][] noise = reciprocal ? variances : table((i, j) -> share * found[i][j]);
        return new Observation(this, table((i, j) -> data.has(i, j) ? 1 / found[i][j] : 0), noise);
    }

    /** The complex factor that brings a prediction closest to the data. */
    Complex gain(ComplexMatrix prediction) {

        double re = 0;
        double im = 0;
        for (int i = 0; i < weights.length; i++) {
            for (int j = 0; j < weights[i].length; j++) {
                re += weights[i][j] * (prediction.re(i, j) * matrix.re(i, j) + prediction.im(i, j) * matrix.im(i, j));
                im += weights[i][j] * (prediction.re(i, j) * matrix.im(i, j) - prediction.im(i, j) * matrix.re(i, j));
            }
        }
        return new Complex(re, im).divide(squares(prediction));
    }

    /** The weighted sum of squares of a matrix. */
    public double squares(ComplexMatrix values) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            for (int j = 0; j < weights[i].length; j++) {
                sum += weights[i][j] * values.absSquared(i, j);
            }
        }
        return sum;
    }

    /**
     * The part of a residual's sum of squares that is too orderly to be noise. It is judged by how far the largest singular
     * value exceeds what random entries of the same sizes would give.
     */
    double coherent(ComplexMatrix residual) {
        ComplexMatrix weighted = ComplexMatrix.wrap(
                table((i, j) -> Math.sqrt(weights[i][j]) * residual.re(i, j)),
                table((i, j) -> Math.sqrt(weights[i][j]) * residual.im(i, j)));
        double white = Math.sqrt(Kernels.max(weighted.columnSquares()))
                + Math.sqrt(Kernels.max(weighted.transpose().columnSquares()));
        double even = weighted.frobeniusNorm() * (1 / Math.sqrt(weighted.rows()) + 1 / Math.sqrt(weighted.columns()));
        return ERROR_RANK
                * Math.max(0, Math.pow(weighted.norm(), 2) - Math.min(white * white, UNEVEN_NOISE * even * even));
    }

    /** The conjugate of a matrix, each entry times its weight. */
    ComplexMatrix weightedConjugate(ComplexMatrix values) {
        return ComplexMatrix.wrap(
                table((i, j) -> weights[i][j] * values.re(i, j)), table((i, j) -> -weights[i][j] * values.im(i, j)));
    }
}

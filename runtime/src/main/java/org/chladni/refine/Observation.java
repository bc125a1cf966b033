package org.chladni.refine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Measurement;
import org.chladni.data.NoiseFloor;
import org.chladni.data.Stations;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Rows;

/** The data of one frequency, with their noise and the weight of each entry in the fit. */
final class Observation {
    /** The fit aims no finer than this relative error, however clean the data are. */
    static final double FINEST = 2e-5;

    final Measurement data;
    final ComplexMatrix matrix;
    /** Whether reciprocity showed the noise, which is a far sharper estimate than the singular values give. */
    final boolean reciprocal;

    final int entries;
    /** Zero for a missing entry. */
    final double[][] weights;

    private final double[][] variances;

    private Observation(Observation other, double[][] weights, double[][] variances) {
        this.data = other.data;
        this.matrix = other.matrix;
        this.reciprocal = other.reciprocal;
        this.entries = other.entries;
        this.weights = weights;
        this.variances = variances;
    }

    /** Weighs all entries alike, slopes in the units of displacements, so that the weighted data have norm 1. */
    Observation(Measurement data) {
        this.data = data;
        this.matrix = data.filled();
        this.entries = (int) Math.round((1 - data.missingShare()) * matrix.rows() * matrix.columns());
        double[] rows = data.array().receivers().channelWeights(data.medium());
        double[] columns = data.array().sources().channelWeights(data.medium());
        double norm = data.balanced().frobeniusNorm();
        weights = table((i, j) -> data.has(i, j) ? Math.pow(rows[i] * columns[j] / norm, 2) : 0);
        // An entry that is its own mirror says nothing about the noise.
        Optional<double[][]> errors = data.reciprocal()
                .map(mirror -> data.matrix().minus(mirror.matrix()))
                .map(difference -> table(
                        (i, j) -> difference.absSquared(i, j) == 0 ? Double.NaN : difference.absSquared(i, j) / 2))
                .filter(squares -> Arrays.stream(squares)
                                .flatMapToDouble(Arrays::stream)
                                .filter(Double::isFinite)
                                .count()
                        > 0.3 * entries);
        reciprocal = errors.isPresent();
        double floor = reciprocal ? 0 : Math.max(NoiseFloor.of(data), FINEST * norm / Math.sqrt(entries));
        variances = reciprocal
                ? Variances.fitted(data.array(), matrix, errors.get())
                : table((i, j) -> Math.pow(floor / (rows[i] * columns[j]), 2));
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
    double noise() {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += Rows.dot(weights[i], variances[i]);
        }
        return sum;
    }

    /** How many entries of equal weight would be as noisy in sum as these. */
    double independent() {
        double squares = 0;
        for (int i = 0; i < weights.length; i++) {
            for (int j = 0; j < weights[i].length; j++) {
                squares += Math.pow(weights[i][j] * variances[i][j], 2);
            }
        }
        return Math.pow(noise(), 2) / squares;
    }

    /** By how many times a right fit's sum of squares may exceed the noise's, since that is only estimated. */
    double leeway() {
        return (reciprocal ? 1.04 : 1.6) + 4 / Math.sqrt(independent());
    }

    /**
     * Fades out the entries that turn the wave by more than a spatial frequency |κ·(x̂ - d)|. Those near the forward
     * direction depend on the shape slowly, as a lower frequency would, and so have no false minima.
     */
    Observation upTo(double frequency, Point centre) {
        List<Point> out = directions(data.array().receivers(), centre, 1);
        List<Point> in = directions(data.array().sources(), centre, -1);
        double[][] turns = table((i, j) -> data.has(i, j)
                ? Math.pow(data.wavenumber() * out.get(i % out.size()).distance(in.get(j % in.size())) / frequency, 2)
                : Double.POSITIVE_INFINITY);
        double least = Rows.min(Rows.of(turns.length, i -> Rows.min(turns[i])));
        // Noise that grows with an entry would let the forward peak drown all else.
        double typical = 0.3 * noise() / entries;
        double[][] faded = table((i, j) ->
                weights[i][j] / (weights[i][j] * variances[i][j] + typical) * Math.exp(2 * (least - turns[i][j])));
        double total = new Observation(this, faded, variances).squares(matrix);
        return new Observation(this, table((i, j) -> faded[i][j] / total), variances);
    }

    private static List<Point> directions(Stations stations, Point centre, int sign) {
        return stations.positions().stream()
                .map(p -> stations.atInfinity() || p.equals(centre)
                        ? p
                        : p.minus(centre).unit().times(sign))
                .toList();
    }

    /** Weighs each entry by its noise, as the residual of a close prediction shows it. Sizes from the noisy data would bias the gain. */
    Observation weighedBy(ComplexMatrix prediction) {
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
    double squares(ComplexMatrix values) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            for (int j = 0; j < weights[i].length; j++) {
                sum += weights[i][j] * values.absSquared(i, j);
            }
        }
        return sum;
    }

    /** The part of a residual's sum of squares that is too orderly for noise: a few times its excess in the spectral norm. */
    double coherent(ComplexMatrix residual) {
        ComplexMatrix weighted = ComplexMatrix.wrap(
                table((i, j) -> Math.sqrt(weights[i][j]) * residual.re(i, j)),
                table((i, j) -> Math.sqrt(weights[i][j]) * residual.im(i, j)));
        double white = Math.sqrt(Rows.max(weighted.columnSquares()))
                + Math.sqrt(Rows.max(weighted.transpose().columnSquares()));
        double even = weighted.frobeniusNorm() * (1 / Math.sqrt(weighted.rows()) + 1 / Math.sqrt(weighted.columns()));
        return 4 * Math.max(0, Math.pow(weighted.norm(), 2) - Math.min(white * white, 1.3 * even * even));
    }

    /** The conjugate of a matrix, each entry times its weight. */
    ComplexMatrix weightedConjugate(ComplexMatrix values) {
        return ComplexMatrix.wrap(
                table((i, j) -> weights[i][j] * values.re(i, j)), table((i, j) -> -weights[i][j] * values.im(i, j)));
    }
}

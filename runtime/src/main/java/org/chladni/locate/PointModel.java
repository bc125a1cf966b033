package org.chladni.locate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Measurement;
import org.chladni.data.SensorArray;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.waves.Medium;
import org.chladni.waves.Probes;

/**
 * The displacements at one frequency, less the point scatterers that have been fitted to them. A scatterer at z adds
 * a multiple of p_z·q_zᵀ, where p_z and q_z are a point source's field on the receivers and on the sources.
 */
final class PointModel {
    private final Medium medium;
    private final SensorArray array;
    private final double[][] present;
    private final double entries;
    private final double total;
    private final List<ComplexMatrix> basis = new ArrayList<>();
    private ComplexMatrix residual;

    /** Of two entries that reciprocity makes equal, the mean stands for both; they count as one. */
    PointModel(Measurement data) {
        medium = data.medium();
        array = data.array().displacementOnly();
        int rows = array.receivers().count();
        int columns = array.sources().count();
        Measurement plain = new Measurement(medium, array, data.matrix().block(0, 0, rows, columns));
        Optional<Measurement> mirror = plain.reciprocal();
        Measurement other = mirror.orElse(plain);
        Measurement mean = plain.withMatrix(ComplexMatrix.of(rows, columns, (i, j) -> {
            Complex a =
                    plain.has(i, j) ? plain.matrix().get(i, j) : other.matrix().get(i, j);
            return other.has(i, j) ? a.add(other.matrix().get(i, j)).divide(2) : a;
        }));
        present = new double[rows][];
        Arrays.setAll(present, i -> Kernels.of(columns, j -> mean.has(i, j) ? 1 : 0));
        entries = (1 - mean.missingShare()) * rows * columns / (mirror.isPresent() ? 2 : 1);
        residual = mean.filled();
        total = energy(residual);
    }

    private static double energy(ComplexMatrix matrix) {
        return Math.pow(matrix.frobeniusNorm(), 2);
    }

    boolean isEmpty() {
        return total == 0;
    }

    /** The independent entries that no scatterer has used up. */
    double freedom() {
        return entries - basis.size();
    }

    /** The part of the data's energy that is unexplained. */
    double left() {
        return energy(residual) / total;
    }

    /** The fields of some places, which can be tried again and again. */
    final class Places {
        private final ComplexMatrix onReceivers;
        private final ComplexMatrix onSources;
        private final double[] energies;

        Places(List<Point> points) {
            Probes probes = Probes.values(medium, points);
            onReceivers = array.receivers().asReceivers().at(medium, probes);
            onSources = array.sources().asSources().at(medium, probes);
            double[][] weighted = Kernels.times(squares(onReceivers), present);
            double[][] squares = squares(onSources);
            energies = Kernels.of(points.size(), z -> Kernels.dot(weighted[z], squares[z]));
        }

        private static double[][] squares(ComplexMatrix matrix) {
            double[][] squares = new double[matrix.rows()][];
            Arrays.setAll(squares, i -> Kernels.of(matrix.columns(), j -> matrix.absSquared(i, j)));
            return squares;
        }

        /** The part of the data's energy that one more scatterer would explain, at each place. */
        double[] gains() {
            ComplexMatrix back = onReceivers.times(residual.conjugate());
            return Kernels.of(energies.length, z -> {
                double re = 0;
                double im = 0;
                for (int j = 0; j < back.columns(); j++) {
                    re += back.re(z, j) * onSources.re(z, j) - back.im(z, j) * onSources.im(z, j);
                    im += back.re(z, j) * onSources.im(z, j) + back.im(z, j) * onSources.re(z, j);
                }
                double gain = (re * re + im * im) / energies[z] / total;
                return Double.isFinite(gain) ? gain : 0;
            });
        }
    }

    Places at(List<Point> points) {
        return new Places(points);
    }

    /** Fits one more scatterer together with the earlier ones, by Gram–Schmidt. */
    void add(Point place) {
        Places one = at(List.of(place));
        ComplexMatrix field = ComplexMatrix.of(
                residual.rows(),
                residual.columns(),
                (i, j) -> one.onReceivers
                        .get(0, i)
                        .multiply(one.onSources.get(0, j))
                        .multiply(present[i][j]));
        for (ComplexMatrix unit : basis) {
            field = without(unit, field);
        }
        basis.add(field.times(1 / Math.max(Double.MIN_NORMAL, field.frobeniusNorm())));
        residual = without(basis.get(basis.size() - 1), residual);
    }

    private static ComplexMatrix without(ComplexMatrix unit, ComplexMatrix matrix) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < unit.rows(); i++) {
            for (int j = 0; j < unit.columns(); j++) {
                re += unit.re(i, j) * matrix.re(i, j) + unit.im(i, j) * matrix.im(i, j);
                im += unit.re(i, j) * matrix.im(i, j) - unit.im(i, j) * matrix.re(i, j);
            }
        }
        return matrix.minus(unit.times(new Complex(re, im)));
    }
}

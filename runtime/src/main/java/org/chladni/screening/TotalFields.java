package org.chladni.screening;

import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Measurement;
import org.chladni.data.Stations;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.linalg.Svd;
import org.chladni.waves.Probes;

/** Tells total fields, which still hold the wave that runs straight from source to receiver, from scattered ones. */
final class TotalFields {
    /** The incident wave must explain this share of the energy. Less is left of it behind a large obstacle. */
    private static final double EXPLAINED = 1.0 / 3;

    /** A small obstacle radiates a monopole and two dipoles, which at long wavelengths resemble the incident wave. */
    private static final int SIMPLE_RANK = 3;

    private static final double NEARLY_ALL = 0.9;

    /** The weaker half of the singular values may be noise, which taking away the wave changes by less than this factor. */
    private static final double SAME_NOISE = 1.2;

    private TotalFields() {}

    /** Whether one multiple of the incident wave, in either time convention, explains both the data and their detail. */
    static boolean are(Cleaned cleaned) {
        Measurement data = cleaned.kept();
        Stations sources = data.array().sources();
        Stations receivers = data.array().receivers();
        // A few stations have so few different distances that any field may seem to follow them.
        if (receivers.atInfinity() || Math.min(receivers.count(), sources.count()) < Cleaned.FEWEST) {
            return false;
        }
        ComplexMatrix direct =
                sources.asSources().at(data.medium(), Probes.values(data.medium(), receivers.positions()));
        int height = receivers.count();
        int width = sources.count();
        ComplexMatrix incident = ComplexMatrix.of(height, width, (i, j) -> {
            boolean apart = sources.atInfinity()
                    || !receivers.positions().get(i).equals(sources.positions().get(j));
            return apart && data.has(i, j) ? direct.get(i, j) : Complex.NaN;
        });
        ComplexMatrix measured = ComplexMatrix.of(
                height,
                width,
                (i, j) ->
                        incident.get(i, j).isNaN() ? Complex.NaN : data.matrix().get(i, j));
        // Across a narrow array any smooth field resembles the incident wave.
        double least = TimeConvention.isNarrow(data) ? NEARLY_ALL : EXPLAINED;
        boolean shared = data.array().isShared();
        return explains(incident, measured, shared, least) || explains(incident.conjugate(), measured, shared, least);
    }

    private static boolean explains(ComplexMatrix incident, ComplexMatrix measured, boolean shared, double least) {
        ComplexMatrix g = zeroed(incident, incident);
        ComplexMatrix n = zeroed(measured, incident);
        ComplexMatrix products = g.adjoint().times(n);
        Complex gain = IntStream.range(0, g.columns())
                .mapToObj(j -> products.get(j, j))
                .reduce(Complex.ZERO, Complex::add)
                .divide(Math.pow(g.frobeniusNorm(), 2));
        double explained = Math.pow(gain.abs() * g.frobeniusNorm() / n.frobeniusNorm(), 2);
        // A scattered field casts a shadow by cancelling up to all of the incident wave, which puts its gain in this
        // disk.
        // Only an array that lies wholly in the shadow reads little else.
        boolean shadow = gain.add(0.75).abs() < 0.75 && (!shared || explained < NEARLY_ALL);
        if (shadow || !(explained > least)) {
            return false;
        }
        double[] before = spectrum(measured);
        double[] after = spectrum(measured.minus(incident.times(gain)));
        int simple = Math.min(SIMPLE_RANK, before.length / 4);
        int half = before.length / 2;
        return tail(after, simple) < (1 - EXPLAINED) * tail(before, simple)
                && tail(after, half) < SAME_NOISE * tail(before, half);
    }

    private static double[] spectrum(ComplexMatrix matrix) {
        ComplexMatrix zeroed = zeroed(matrix, matrix);
        return Svd.valuesOf(zeroed.maxAbs() > 0 ? Prediction.of(matrix).filled() : zeroed);
    }

    /** The energy that a matrix of this rank leaves unexplained. */
    private static double tail(double[] sigma, int rank) {
        return Kernels.dot(sigma, sigma, rank, sigma.length);
    }

    private static ComplexMatrix zeroed(ComplexMatrix matrix, ComplexMatrix present) {
        return ComplexMatrix.of(
                matrix.rows(), matrix.columns(), (i, j) -> present.get(i, j).isNaN() ? Complex.ZERO : matrix.get(i, j));
    }
}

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

    private TotalFields() {}

    /** Whether one multiple of the incident wave, in either time convention, explains both the data and their detail. */
    static boolean are(Cleaned cleaned) {
        Measurement data = cleaned.kept();
        Stations sources = data.array().sources();
        Stations receivers = data.array().receivers();
        if (receivers.atInfinity()) {
            return false;
        }
        ComplexMatrix direct = sources.asSources().at(data.medium(), Probes.values(data.medium(), receivers.positions()));
        int height = receivers.count();
        int width = sources.count();
        ComplexMatrix incident = ComplexMatrix.of(height, width, (i, j) -> {
            boolean apart = sources.atInfinity() || !receivers.positions().get(i).equals(sources.positions().get(j));
            return apart && data.has(i, j) ? direct.get(i, j) : Complex.NaN;
        });
        ComplexMatrix measured = ComplexMatrix.of(height, width, (i, j) -> incident.get(i, j).isNaN() ? Complex.NaN : data.matrix().get(i, j));
        return explains(incident, measured, data.array().isShared()) || explains(incident.conjugate(), measured, data.array().isShared());
    }

    private static boolean explains(ComplexMatrix incident, ComplexMatrix measured, boolean shared) {
        ComplexMatrix g = zeroed(incident, incident);
        ComplexMatrix n = zeroed(measured, incident);
        ComplexMatrix products = g.adjoint().times(n);
        Complex gain = IntStream.range(0, g.columns()).mapToObj(j -> products.get(j, j)).reduce(Complex.ZERO, Complex::add)
                .divide(Math.pow(g.frobeniusNorm(), 2));
        // Receivers that all lie in the shadow read minus the incident wave.
        boolean shadow = !shared && gain.add(1).abs() < 0.5;
        if (shadow || !(Math.pow(gain.abs() * g.frobeniusNorm() / n.frobeniusNorm(), 2) > EXPLAINED)) {
            return false;
        }
        return detail(measured.minus(incident.times(gain))) < (1 - EXPLAINED) * detail(measured);
    }

    /** The energy that a small obstacle could not have scattered. */
    private static double detail(ComplexMatrix matrix) {
        if (!(zeroed(matrix, matrix).maxAbs() > 0)) {
            return 0;
        }
        double[] sigma = Svd.valuesOf(Prediction.of(matrix).filled());
        return Kernels.dot(sigma, sigma, Math.min(SIMPLE_RANK, sigma.length / 4), sigma.length);
    }

    private static ComplexMatrix zeroed(ComplexMatrix matrix, ComplexMatrix present) {
        return ComplexMatrix.of(matrix.rows(), matrix.columns(), (i, j) -> present.get(i, j).isNaN() ? Complex.ZERO : matrix.get(i, j));
    }
}

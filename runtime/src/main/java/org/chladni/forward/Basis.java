package org.chladni.forward;

import java.util.ArrayList;
import java.util.List;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.linalg.LeastSquares;
import org.chladni.waves.Medium;
import org.chladni.waves.Monopoles;
import org.chladni.waves.PlaneWaves;
import org.chladni.waves.Probes;
import org.chladni.waves.Theory;

/**
 * The fundamental solutions that a field is a weighted sum of: H0 about the poles of the travelling kind, and K0 about
 * those of each decaying kind. The weights of the decaying kinds come first, because their columns are real and the
 * least-squares solver eliminates real columns at a quarter of the cost.
 *
 * @param poles a list for each kind, in the order of {@link Theory#poles}
 */
record Basis(Medium medium, List<List<Point>> poles) {
    /** The basis that holds the unknowns of all scatterers, each given as a list of poles for each kind. */
    static Basis of(Medium medium, List<List<List<Point>>> unknowns) {
        List<List<Point>> poles = new ArrayList<>();
        for (int kind = 0; kind < unknowns.get(0).size(); kind++) {
            List<Point> all = new ArrayList<>();
            for (List<List<Point>> own : unknowns) {
                all.addAll(own.get(kind));
            }
            poles.add(all);
        }
        return new Basis(medium, poles);
    }

    List<Point> wavePoles() {
        return poles.get(0);
    }

    /** The weights whose field cancels the incident fields at the probes, as nearly as it can. */
    ComplexMatrix fit(Probes probes, ComplexMatrix incident) {
        Monopoles atWavePoles = new Monopoles(medium, probes, wavePoles());
        return LeastSquares.solve(decaying(probes, atWavePoles), atWavePoles.hankel(), incident.times(-1));
    }

    ComplexMatrix field(Probes probes, ComplexMatrix weights) {
        Monopoles atWavePoles = new Monopoles(medium, probes, wavePoles());
        ComplexMatrix wave = atWavePoles.hankel().times(waveWeights(weights));
        int decaying = weights.rows() - wavePoles().size();
        return decaying == 0
                ? wave
                : wave.plus(weights.block(0, 0, decaying, weights.columns()).leftTimes(decaying(probes, atWavePoles)));
    }

    ComplexMatrix farField(List<Point> directions, ComplexMatrix weights) {
        return PlaneWaves.hankelFarField(medium, wavePoles(), directions).times(waveWeights(weights));
    }

    private ComplexMatrix waveWeights(ComplexMatrix weights) {
        return weights.block(weights.rows() - wavePoles().size(), 0, wavePoles().size(), weights.columns());
    }

    /** The columns of all decaying kinds side by side. A kind that shares the wave's poles is already evaluated. */
    private double[][] decaying(Probes probes, Monopoles atWavePoles) {
        double[][] columns = new double[probes.rows()][0];
        for (int kind = 1; kind < poles.size(); kind++) {
            List<Point> own = poles.get(kind);
            double[][] more = (own.equals(wavePoles()) ? atWavePoles : new Monopoles(medium, probes, own)).k(kind);
            for (int row = 0; row < columns.length; row++) {
                columns[row] = kind == 1 ? more[row] : Kernels.join(columns[row], more[row]);
            }
        }
        return columns;
    }
}

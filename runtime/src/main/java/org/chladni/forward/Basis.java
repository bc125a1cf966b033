package org.chladni.forward;

import java.util.List;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.LeastSquares;
import org.chladni.waves.Medium;
import org.chladni.waves.Monopoles;
import org.chladni.waves.PlaneWaves;
import org.chladni.waves.Probes;

/** The fundamental solutions of a scene: H0 about the wave poles and, in a plate, K0 about the decay poles. */
record Basis(Medium medium, List<Point> wavePoles, List<Point> decayPoles) {
    /** The weights whose field cancels the incident fields at the probes; those of K0 come first. */
    ComplexMatrix fit(Probes probes, ComplexMatrix incident) {
        Monopoles waves = new Monopoles(medium, probes, wavePoles);
        return medium.isPlate()
                ? LeastSquares.solve(decay(probes, waves), waves.hankel(), incident.times(-1))
                : LeastSquares.solve(waves.hankel(), incident.times(-1));
    }

    ComplexMatrix field(Probes probes, ComplexMatrix weights) {
        Monopoles waves = new Monopoles(medium, probes, wavePoles);
        ComplexMatrix field = waves.hankel().times(waveWeights(weights));
        return medium.isPlate()
                ? field.plus(weights.block(0, 0, decayPoles.size(), weights.columns())
                        .leftTimes(decay(probes, waves)))
                : field;
    }

    ComplexMatrix farField(List<Point> directions, ComplexMatrix weights) {
        return PlaneWaves.hankelFarField(medium, wavePoles, directions).times(waveWeights(weights));
    }

    private ComplexMatrix waveWeights(ComplexMatrix weights) {
        return weights.block(weights.rows() - wavePoles.size(), 0, wavePoles.size(), weights.columns());
    }

    private double[][] decay(Probes probes, Monopoles waves) {
        return (decayPoles.equals(wavePoles) ? waves : new Monopoles(medium, probes, decayPoles)).k;
    }
}

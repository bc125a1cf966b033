package org.chladni.forward;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.spine.LineSources;
import org.chladni.waves.Medium;
import org.chladni.waves.Monopoles;
import org.chladni.waves.PlaneWaves;
import org.chladni.waves.PoleKind;
import org.chladni.waves.Probes;
import org.chladni.waves.Theory;

/**
 * The fundamental solutions that a field is a weighted sum of: H0 about the poles of the travelling kind, and K0 about
 * those of each decaying kind. The weights of the decaying kinds come first, because their columns are real and the
 * least-squares solver eliminates real columns at a quarter of the cost.
 *
 * @param poles a list for each kind, in the order of {@link Theory#poles}
 * @param lines the line sources of slender obstacles. Their weights lead those of the decaying kinds and those of the wave.
 */
record Basis(Medium medium, List<List<Point>> poles, List<LineSources> lines) {
    Basis(Medium medium, List<List<Point>> poles) {
        this(medium, poles, List.of());
    }

    Basis with(List<LineSources> others) {
        return new Basis(medium, poles, others);
    }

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

    private int lineCount() {
        return lines.stream().mapToInt(LineSources::count).sum();
    }

    int waveCount() {
        return lineCount() + wavePoles().size();
    }

    int decayingCount() {
        return (poles.size() - 1) * lineCount()
                + poles.stream().skip(1).mapToInt(List::size).sum();
    }

    /** The number of source points: the wave's poles, and those of the lines' quadratures. */
    int sources() {
        return wavePoles().size() + lines.stream().mapToInt(LineSources::points).sum();
    }

    /** The readings of the decaying poles, which are real, and those of the wave's: one row a reading. */
    @SuppressWarnings("ArrayRecordComponent") // It is only passed on, and a copy would cost as much as filling it.
    record Columns(double[][] decaying, ComplexMatrix wave) {
        Columns beside(Columns more) {
            double[][] joined = new double[decaying.length][];
            Arrays.setAll(joined, row -> Kernels.join(decaying[row], more.decaying[row]));
            return new Columns(joined, wave.beside(more.wave));
        }
    }

    Columns columns(Probes probes) {
        Columns all = ofPoles(probes);
        for (LineSources line : lines) {
            double[][][] parts = line.read(medium, probes);
            double[][] decaying = new double[probes.rows()][];
            Arrays.setAll(
                    decaying,
                    row -> Arrays.stream(parts).skip(2).map(part -> part[row]).reduce(new double[0], Kernels::join));
            all = new Columns(decaying, ComplexMatrix.wrap(parts[0], parts[1])).beside(all);
        }
        return all;
    }

    /** Kinds that share the wave's poles are evaluated with it. */
    private Columns ofPoles(Probes probes) {
        List<PoleKind> kinds = Theory.of(medium).poles();
        int shared = (int) poles.stream().takeWhile(wavePoles()::equals).count();
        Monopoles atWavePoles = new Monopoles(kinds, 0, shared, probes, wavePoles());
        double[][] columns = new double[probes.rows()][0];
        for (int kind = 1; kind < poles.size(); kind++) {
            double[][] more = (kind < shared
                            ? atWavePoles
                            : new Monopoles(kinds, kind, kind + 1, probes, poles.get(kind)))
                    .k(kind);
            for (int row = 0; row < columns.length; row++) {
                columns[row] = kind == 1 ? more[row] : Kernels.join(columns[row], more[row]);
            }
        }
        return new Columns(columns, atWavePoles.hankel());
    }

    ComplexMatrix field(Probes probes, ComplexMatrix weights) {
        Columns columns = columns(probes);
        ComplexMatrix wave = columns.wave.times(waveWeights(weights));
        int decaying = weights.rows() - waveCount();
        return decaying == 0
                ? wave
                : wave.plus(weights.block(0, 0, decaying, weights.columns()).leftTimes(columns.decaying));
    }

    ComplexMatrix farField(List<Point> directions, ComplexMatrix weights) {
        ComplexMatrix all = wavePoles().isEmpty()
                ? ComplexMatrix.wrap(new double[directions.size()][0], new double[directions.size()][0])
                : PlaneWaves.hankelFarField(medium, wavePoles(), directions);
        for (LineSources line : lines) {
            all = line.farField(medium, directions).beside(all);
        }
        return all.times(waveWeights(weights));
    }

    private ComplexMatrix waveWeights(ComplexMatrix weights) {
        return weights.block(weights.rows() - waveCount(), 0, waveCount(), weights.columns());
    }
}

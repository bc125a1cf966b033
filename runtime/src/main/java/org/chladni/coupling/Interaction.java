package org.chladni.coupling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.linalg.Qr;
import org.chladni.support.ChladniException;
import org.chladni.support.Limits;
import org.chladni.support.Parallel;
import org.chladni.support.Text;
import org.chladni.waves.Medium;
import org.chladni.waves.Probes;

/** What each body's probes read of the fields of all the other bodies. */
public final class Interaction {
    private final List<? extends Body> bodies;
    private final List<Probes> probes;
    private final List<CylinderWaves> waves;
    private final Links links;
    /** By body and kind, from its weights to its outgoing waves; null if that kind reaches nobody. */
    private final ComplexMatrix[][] outgoing;
    /** By body and kind, from the regular waves about it to its readings; null likewise. */
    private final ComplexMatrix[][] regular;
    /** By target and source, from weights to readings, where the link is direct and is kept. */
    private final ComplexMatrix[][] direct;

    private Interaction(Medium medium, List<? extends Body> bodies, List<Probes> probes, double precision) {
        this.bodies = bodies;
        this.probes = probes;
        waves = CylinderWaves.of(medium);
        links = new Links(waves, bodies, probes, precision);
        outgoing = new ComplexMatrix[bodies.size()][waves.size()];
        regular = new ComplexMatrix[bodies.size()][waves.size()];
        direct = new ComplexMatrix[bodies.size()][bodies.size()];
        forEachBody(o -> {
            for (int kind = 0; kind < waves.size() && links.highest(o, kind) >= 0; kind++) {
                outgoing[o][kind] = waves.get(kind).series(bodies.get(o), links.highest(o, kind));
                regular[o][kind] =
                        waves.get(kind).regular(bodies.get(o).centre(), links.highest(o, kind), probes.get(o));
            }
        });
    }

    /**
     * The readings for one set of weights.
     *
     * @param probes for each body, within its circle
     * @param precision the error allowed in the field of one body at another, as a share of the fields
     */
    public static List<ComplexMatrix> once(
            Medium medium,
            List<? extends Body> bodies,
            List<Probes> probes,
            double precision,
            List<ComplexMatrix> weights) {
        return new Interaction(medium, bodies, probes, precision).apply(weights);
    }

    /** One to apply many times, after {@link #keep}. It is refused if that would take too much memory. */
    static Interaction toKeep(Medium medium, List<? extends Body> bodies, List<Probes> probes, double precision) {
        Interaction all = new Interaction(medium, bodies, probes, precision);
        double entries = 0;
        for (int o = 0; o < bodies.size(); o++) {
            entries += (double) probes.get(o).rows()
                    * all.neighbours(o).map(p -> bodies.get(p).fields()).sum();
        }
        if (entries > Limits.ENTRIES) {
            throw new ChladniException("The obstacles are so crowded that the fields between neighbours need "
                    + Text.number(entries, 2) + " entries, and the limit is " + Text.number(Limits.ENTRIES)
                    + ". Use fewer obstacles, widen the gaps or raise the solver tolerance.");
        }
        return all;
    }

    /** Computes the direct links once, and from now on gives the readings in the coordinates of each body's factorisation. */
    void keep(List<Qr> factors) {
        forEachBody(o -> {
            Arrays.setAll(
                    regular[o],
                    kind -> regular[o][kind] == null ? null : factors.get(o).coordinates(regular[o][kind]));
            neighbours(o).forEach(p -> direct[o][p] = factors.get(o).coordinates(direct(o, p)));
        });
    }

    private void forEachBody(IntConsumer work) {
        Parallel.forEach(bodies.size(), 1e6, work);
    }

    private IntStream neighbours(int target) {
        return IntStream.range(0, bodies.size())
                .filter(p -> p != target && links.between(target, p).isDirect());
    }

    private ComplexMatrix direct(int target, int source) {
        return direct[target][source] != null
                ? direct[target][source]
                : bodies.get(source).outgoing(probes.get(target));
    }

    /** The readings at each body, given the weights of each body's fields. */
    List<ComplexMatrix> apply(List<ComplexMatrix> weights) {
        double[][][][] sent = sent(weights);
        ComplexMatrix[] readings = new ComplexMatrix[bodies.size()];
        forEachBody(o -> {
            List<ComplexMatrix> parts = new ArrayList<>();
            for (int kind = 0; kind < waves.size() && regular[o][kind] != null; kind++) {
                double[][] sums = new double[regular[o][kind].columns()]
                        [2 * weights.get(o).columns()];
                for (int p = 0; p < bodies.size(); p++) {
                    if (p != o && links.between(o, p).kinds() > kind) {
                        translate(kind, o, p, sent[p][kind], sums);
                    }
                }
                parts.add(regular[o][kind].times(unpacked(sums)));
            }
            neighbours(o).forEach(p -> parts.add(direct(o, p).times(weights.get(p))));
            readings[o] = parts.stream().reduce(ComplexMatrix::plus).orElseThrow();
        });
        return List.of(readings);
    }

    /** The matrix whose block (o, p) is left[o] times the readings at o of the fields that have the weights right[p]. */
    ComplexMatrix projected(List<ComplexMatrix> left, List<ComplexMatrix> right) {
        double[][][][] sent = sent(right);
        int size = right.stream().mapToInt(ComplexMatrix::columns).sum();
        ComplexMatrix[] bands = new ComplexMatrix[bodies.size()];
        forEachBody(o -> {
            double[][] re = new double[left.get(o).rows()][size];
            double[][] im = new double[re.length][size];
            List<ComplexMatrix> read = Arrays.stream(regular[o])
                    .takeWhile(Objects::nonNull)
                    .map(left.get(o)::times)
                    .toList();
            int column = 0;
            for (int p = 0; p < bodies.size(); p++) {
                Links.Link link = links.between(o, p);
                if (link != null && link.isDirect()) {
                    add(re, im, column, left.get(o).times(direct(o, p).times(right.get(p))));
                }
                for (int kind = 0; link != null && kind < link.kinds(); kind++) {
                    double[][] sums = new double[CylinderWaves.terms(link.regular())]
                            [2 * right.get(p).columns()];
                    translate(kind, o, p, sent[p][kind], sums);
                    add(
                            re,
                            im,
                            column,
                            read.get(kind).block(0, 0, re.length, sums.length).times(unpacked(sums)));
                }
                column += right.get(p).columns();
            }
            bands[o] = ComplexMatrix.wrap(re, im);
        });
        return Arrays.stream(bands).reduce(ComplexMatrix::above).orElseThrow();
    }

    private static void add(double[][] re, double[][] im, int column, ComplexMatrix block) {
        for (int i = 0; i < re.length; i++) {
            for (int j = 0; j < block.columns(); j++) {
                re[i][column + j] += block.re(i, j);
                im[i][column + j] += block.im(i, j);
            }
        }
    }

    /** The outgoing waves by body and kind. Each wave has two rows, z and i·z, so that a complex product is one long real one. */
    private double[][][][] sent(List<ComplexMatrix> weights) {
        double[][][][] sent = new double[bodies.size()][waves.size()][][];
        forEachBody(p -> {
            for (int kind = 0; kind < waves.size() && outgoing[p][kind] != null; kind++) {
                ComplexMatrix z = outgoing[p][kind].times(weights.get(p));
                int columns = z.columns();
                double[][] rows = new double[2 * z.rows()][2 * columns];
                for (int i = 0; i < z.rows(); i++) {
                    for (int j = 0; j < columns; j++) {
                        rows[2 * i][j] = z.re(i, j);
                        rows[2 * i][columns + j] = z.im(i, j);
                        rows[2 * i + 1][j] = -z.im(i, j);
                        rows[2 * i + 1][columns + j] = z.re(i, j);
                    }
                }
                sent[p][kind] = rows;
            }
        });
        return sent;
    }

    /** Adds a source's outgoing waves to the regular ones about a target. */
    private void translate(int kind, int target, int source, double[][] sent, double[][] sums) {
        Links.Link link = links.between(target, source);
        Point shift = bodies.get(target).centre().minus(bodies.get(source).centre());
        double[][] translation = waves.get(kind).translation(shift, link.regular(), link.outgoing());
        Kernels.combineEach(
                Arrays.copyOf(sums, translation.length),
                translation,
                Arrays.copyOf(sent, translation[0].length),
                0,
                sums[0].length);
    }

    /** From rows that hold their real parts and then their imaginary ones. */
    private static ComplexMatrix unpacked(double[][] rows) {
        int columns = rows[0].length / 2;
        double[][] re = new double[rows.length][];
        double[][] im = new double[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            re[i] = Arrays.copyOf(rows[i], columns);
            im[i] = Arrays.copyOfRange(rows[i], columns, 2 * columns);
        }
        return ComplexMatrix.wrap(re, im);
    }
}

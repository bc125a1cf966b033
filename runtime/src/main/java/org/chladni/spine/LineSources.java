package org.chladni.spine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.complex.Complex;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.support.Parallel;
import org.chladni.waves.Medium;
import org.chladni.waves.Monopoles;
import org.chladni.waves.PlaneWaves;
import org.chladni.waves.Probes;
import org.chladni.waves.Theory;

/**
 * Fields of smooth densities on a spine, for each kind of pole. With x = cos θ they are ∫ cos(mφ(θ))·Z dθ, where Z is a
 * monopole or a dipole across the spine. Two more are of dipoles along it, for the singular moments at a crack's tips.
 *
 * <p>The midpoint rule in θ with N points has an error of about exp(-2Nσ) at a point with the complex angle θ + iσ. So the
 * edge needs very many points, but they are no unknowns, and points further off are read with fewer.
 */
public final class LineSources {
    private static final int ALONG = 2;
    /** The chords that stand for the spine when a point's distance from it is estimated. */
    private static final int CHORDS = 16;
    /** The points that are read together. Their readings of all quadrature points should fit in the cache. */
    private static final int POINTS_PER_TASK = 16;

    private final Spine spine;
    private final Grading grading;
    private final int modes;
    /** The quadrature points that the densities and the wave need, wherever they are read. */
    private final double fewest;
    /** The logarithm of the factor by which the quadrature's error must fall. */
    private final double decay;

    private final int most;
    private final List<Point> corners = new ArrayList<>();
    private final double fastest;
    private final double sag;
    private final Map<Integer, Rule> rules = new ConcurrentHashMap<>();

    /** @param nearest the least σ on the edge */
    LineSources(Spine spine, Grading grading, int modes, double wavenumber, double decay, double nearest) {
        this.spine = spine;
        this.grading = grading;
        this.modes = modes;
        this.decay = decay;
        for (int i = 0; i <= CHORDS; i++) {
            corners.add(spine.point(2.0 * i / CHORDS - 1));
        }
        fastest = Kernels.max(
                Kernels.of(CHORDS + 1, i -> spine.velocity(2.0 * i / CHORDS - 1).length()));
        sag = Kernels.max(Kernels.of(
                CHORDS,
                i -> spine.point((2.0 * i + 1) / CHORDS - 1)
                        .distance(corners.get(i).plus(corners.get(i + 1)).times(0.5))));
        fewest = (modes * grading.slope(0) + wavenumber * fastest + decay) / 2;
        most = (int) Math.ceil(needed(nearest));
    }

    /** The grading is singular at about its finest scale from the real angles, as the kernel is at σ. */
    private double needed(double depth) {
        return fewest + decay / (2 * Math.min(depth, grading.finest()));
    }

    /** The number of fields of each kind. */
    public int count() {
        return 2 * modes + ALONG;
    }

    /** The number of points in the finest quadrature. */
    public int points() {
        return most;
    }

    /** The readings of the fields, one row a reading: those of J0 and of Y0 for each travelling kind, then of K0 for each decaying kind. */
    public double[][][] read(Medium medium, Probes probes) {
        Theory theory = Theory.of(medium);
        double[][][] parts = new double[theory.poles().size() + theory.travellingKinds()][probes.rows()][];
        Map<Integer, List<Integer>> bySize = new TreeMap<>();
        for (int i = 0; i < probes.points().size(); i++) {
            bySize.computeIfAbsent(sizeFor(probes.points().get(i)), size -> new ArrayList<>())
                    .add(i);
        }
        bySize.forEach((size, points) -> {
            Rule rule = rules.computeIfAbsent(size, Rule::new);
            int band = POINTS_PER_TASK;
            Parallel.forEach(
                    (points.size() + band - 1) / band,
                    1000.0 * band * size,
                    b -> rule.read(
                            medium, probes, points.subList(b * band, Math.min(points.size(), (b + 1) * band)), parts));
        });
        return parts;
    }

    /** The far fields of the first kind: one row a direction. */
    public ComplexMatrix farField(Medium medium, List<Point> directions) {
        Rule rule = rules.computeIfAbsent(sizeFor(Double.POSITIVE_INFINITY), Rule::new);
        ComplexMatrix far = PlaneWaves.hankelFarField(medium, rule.poles, directions);
        ComplexMatrix[] slopes = new ComplexMatrix[2];
        Arrays.setAll(
                slopes,
                axis -> far.scaleRows(Kernels.of(
                                directions.size(),
                                i -> axis == 0
                                        ? directions.get(i).x()
                                        : directions.get(i).y()))
                        .times(new Complex(0, medium.wavenumber())));
        return ComplexMatrix.wrap(
                rule.integrated(far.real(), slopes[0].real(), slopes[1].real()),
                rule.integrated(far.imaginary(), slopes[0].imaginary(), slopes[1].imaginary()));
    }

    private int sizeFor(Point p) {
        double distance = Double.POSITIVE_INFINITY;
        for (int i = 0; i < CHORDS; i++) {
            Point chord = corners.get(i + 1).minus(corners.get(i));
            Point offset = p.minus(corners.get(i));
            double share = Math.max(0, Math.min(1, offset.dot(chord) / chord.dot(chord)));
            distance = Math.min(distance, offset.distance(chord.times(share)));
        }
        return sizeFor(Math.max(0, distance - 2 * sag));
    }

    /** The finest rule, halved as often as the distance d allows. There σ is at least log(1 + d/|γ'|). */
    private int sizeFor(double distance) {
        double needed = needed(Math.log1p(distance / fastest));
        int size = most;
        while (size >= 2 * Math.ceil(needed)) {
            size /= 2;
        }
        return size;
    }

    /** The midpoint rule with a number of points. */
    private final class Rule {
        private final List<Point> poles = new ArrayList<>();
        private final double[] alongX;
        private final double[] alongY;
        /** One row a mode, with the rule's weights. */
        private final double[][] densities;

        Rule(int size) {
            alongX = new double[size];
            alongY = new double[size];
            densities = new double[modes][size];
            for (int j = 0; j < size; j++) {
                double angle = Math.PI * (j + 0.5) / size;
                Point velocity = spine.velocity(Math.cos(angle));
                poles.add(spine.point(Math.cos(angle)));
                alongX[j] = velocity.x();
                alongY[j] = velocity.y();
                double cos = Math.cos(grading.at(angle));
                densities[0][j] = grading.slope(angle) / size;
                densities[1][j] = cos * densities[0][j];
                for (int m = 2; m < modes; m++) {
                    densities[m][j] = 2 * cos * densities[m - 1][j] - densities[m - 2][j];
                }
            }
        }

        /** Fills the rows of some of the probes' points. */
        void read(Medium medium, Probes probes, List<Integer> points, double[][][] parts) {
            Probes extended = probes.only(points).withGradient();
            Monopoles z = new Monopoles(medium, extended, poles);
            int travelling = Theory.of(medium).travellingKinds();
            int rows = extended.rows() / 3;
            double[][][] readings = new double[3][parts.length * rows][];
            int[] target = new int[rows];
            for (int part = 0; part < parts.length; part++) {
                double[][] all =
                        part >= 2 * travelling ? z.k(part - travelling) : part % 2 == 0 ? z.j(part / 2) : z.y(part / 2);
                for (int i = 0, row = 0; i < points.size(); i++) {
                    int count = probes.count(points.get(i));
                    for (int o = 0; o < count; o++, row++) {
                        target[row] = probes.row(points.get(i), o);
                        for (int d = 0; d < 3; d++) {
                            readings[d][part * rows + row] = all[extended.row(i, d * count + o)];
                        }
                    }
                }
            }
            double[][] sums = integrated(readings[0], readings[1], readings[2]);
            for (int row = 0; row < sums.length; row++) {
                parts[row / rows][target[row % rows]] = sums[row];
            }
        }

        /** From readings of the poles and their derivatives along x and y, which are overwritten, to those of the fields. */
        double[][] integrated(double[][] values, double[][] byX, double[][] byY) {
            for (int row = 0; row < values.length; row++) {
                turn(byX[row], byY[row]);
            }
            double[][] sums =
                    Kernels.transpose(Kernels.times(densities, Kernels.transpose(Kernels.stack(values, byY))));
            double[][] fields = new double[values.length][];
            Arrays.setAll(
                    fields,
                    row -> Kernels.join(
                            Kernels.join(sums[row], sums[values.length + row]),
                            Kernels.of(ALONG, m -> Kernels.dot(densities[m], byX[row]))));
            return fields;
        }

        /** From derivatives along x and y to those along and across the spine. */
        private void turn(double[] x, double[] y) {
            for (int j = 0; j < x.length; j++) {
                double along = alongX[j] * x[j] + alongY[j] * y[j];
                y[j] = alongX[j] * y[j] - alongY[j] * x[j];
                x[j] = along;
            }
        }
    }
}

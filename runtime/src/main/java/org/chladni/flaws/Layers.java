package org.chladni.flaws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.support.Parallel;
import org.chladni.waves.Medium;
import org.chladni.waves.Monopoles;
import org.chladni.waves.Probes;
import org.chladni.waves.Stencil;
import org.chladni.waves.Theory;

/**
 * The layer potentials of a crack under one quadrature rule. The source that does work on an operator L has the field
 * c·L_y Φ(x - y) in each part, with that part's fundamental solution Φ and its share c in the plate's Green's tensor.
 */
final class Layers {
    private static final Point X = new Point(1, 0);
    private static final Point Y = new Point(0, 1);

    /** The points that are read together. Their readings of all quadrature points should fit in the cache. */
    private static final int POINTS_PER_TASK = 4;

    private final Medium medium;
    private final List<Theory.PoleKind> kinds;
    private final Probes sources;
    private final List<Family> families;
    final int unknowns;

    /** For each family, one row an unknown and one column a point, with the rule's weights. */
    private final double[][][] densities;

    /** The multiples of Re and Im (∂x + i∂y)ⁿ, in turn, in each source's operator: [family][kind][term][point]. */
    private final double[][][][] terms;

    /** The density of a mode for each unit of t, where the arc has a speed. */
    interface Density {
        double at(int mode, double t, double speed);
    }

    /** The sources of one operator. Their modes are the unknowns from the first on, which two families may share. */
    record Family(BiFunction<List<Theory.Pair>, Frame, Stencil> operator, Density density, int first, int modes) {}

    /** A weighted sum of midpoint rules in t of some sizes. */
    Layers(Shape arc, Medium medium, List<Family> families, int[] sizes, double[] shares) {
        this.medium = medium;
        this.families = families;
        Theory theory = Theory.of(medium);
        kinds = theory.poles();
        double[] angles = {};
        double[] weights = {};
        for (int rule = 0; rule < sizes.length; rule++) {
            int size = sizes[rule];
            double weight = shares[rule] / size;
            angles = Kernels.join(angles, Kernels.of(size, i -> Math.PI * (i + 0.5) / size));
            weights = Kernels.join(weights, Kernels.of(size, i -> weight));
        }
        List<Frame> frames = Arrays.stream(angles).mapToObj(arc::frame).toList();
        sources = new Probes(frames.stream().map(Frame::point).toList(), i -> {
            List<Theory.Pair> pairs = theory.pairs(frames.get(i));
            return families.stream()
                    .map(family -> family.operator.apply(pairs, frames.get(i)))
                    .toList();
        });

        unknowns = families.stream()
                .mapToInt(family -> family.first + family.modes)
                .max()
                .orElseThrow();
        double[] green = inGreen(theory);
        densities = new double[families.size()][][];
        terms = new double[families.size()][kinds.size()][][];
        for (int f = 0; f < families.size(); f++) {
            densities[f] = densities(families.get(f), angles, weights, frames);
            for (int kind = 0; kind < kinds.size(); kind++) {
                terms[f][kind] = terms(f, kind, green[kind]);
            }
        }
    }

    private double[][] densities(Family family, double[] angles, double[] weights, List<Frame> frames) {
        double[][] rows = new double[unknowns][];
        Arrays.fill(rows, new double[angles.length]);
        IntStream.range(0, family.modes)
                .forEach(m -> rows[family.first + m] = Kernels.of(
                        angles.length,
                        i -> weights[i]
                                * family.density.at(m, angles[i], frames.get(i).speed())));
        return rows;
    }

    /** At the source, the E of {@link Stencil} is (∂x + i∂y)/k at the probe. */
    private double[][] terms(int family, int kind, double share) {
        double[][] rows = new double[2 * sources.operators(0).get(family).order() + 2]
                [sources.points().size()];
        for (int n = 0; 2 * n < rows.length; n++) {
            double factor = share / Math.pow(kinds.get(kind).wavenumber(), n);
            for (int i = 0; i < rows[0].length; i++) {
                Point a = sources.operators(i).get(family).coefficient(kind, n);
                rows[2 * n][i] = factor * a.x();
                rows[2 * n + 1][i] = -factor * a.y();
            }
        }
        return rows;
    }

    /**
     * A point source has the shares of the parts that move its point. A stream function does not, and its share is the one
     * that cancels the others' highest singularity in the motion across an edge.
     */
    private static double[] inGreen(Theory theory) {
        List<Theory.PoleKind> kinds = theory.poles();
        double[] shares = Kernels.of(kinds.size(), kind -> kinds.get(kind).inSource());
        int last = kinds.size() - 1;
        if (shares[last] == 0) {
            Stencil across = theory.pairs(new Frame(Point.ORIGIN, X, 0, 1)).stream()
                    .filter(pair -> pair.name() == Theory.Motion.ACROSS)
                    .findFirst()
                    .orElseThrow()
                    .motion();
            double[] squares = Kernels.of(
                    kinds.size(),
                    kind -> Math.pow(
                            across.coefficient(kind, 1).length()
                                    / kinds.get(kind).wavenumber(),
                            2));
            shares[last] = Kernels.dot(shares, squares) / squares[last];
        }
        return shares;
    }

    /** The work of each density on some fields. */
    ComplexMatrix tested(Function<Probes, ComplexMatrix> fields) {
        ComplexMatrix read = fields.apply(sources);
        int count = sources.points().size();
        return IntStream.range(0, densities.length)
                .mapToObj(f -> read.block(f * count, 0, count, read.columns()).leftTimes(densities[f]))
                .reduce(ComplexMatrix::plus)
                .orElseThrow();
    }

    /** The field of each density. */
    ComplexMatrix fields(Probes probes) {
        return fields(probes, false);
    }

    /** The same for the conditions on the arc itself, whose kernels have the singularities of the plate at rest and no higher. */
    ComplexMatrix onArc(Probes conditions) {
        return fields(conditions, true);
    }

    private ComplexMatrix fields(Probes probes, boolean onArc) {
        return IntStream.range(0, densities.length)
                .mapToObj(f -> fields(f, probes, onArc))
                .reduce(ComplexMatrix::plus)
                .orElseThrow();
    }

    private ComplexMatrix fields(int family, Probes probes, boolean onArc) {
        double[][] re = new double[probes.rows()][];
        double[][] im = new double[probes.rows()][];
        int order = sources.operators(0).get(family).order();
        int each = 2 * order + 1;
        int count = probes.points().size();
        // The Green's tensor of a plate is smoother by two orders than its parts.
        boolean thin = Theory.of(medium).isFiniteAtSource();
        IntUnaryOperator singular = onArc
                ? o -> Math.max(2, thin ? probes.operators(0).get(o / each).order() + order - 2 : 0)
                : null;
        Parallel.forEach(
                (count + POINTS_PER_TASK - 1) / POINTS_PER_TASK,
                1000.0 * POINTS_PER_TASK * sources.points().size(),
                task -> {
                    int first = task * POINTS_PER_TASK;
                    Probes derived = new Probes(
                            probes.points().subList(first, Math.min(count, first + POINTS_PER_TASK)),
                            i -> derivatives(probes.operators(first + i), order));
                    Monopoles z = new Monopoles(medium, derived, sources.points(), singular);
                    for (int i = 0; i < derived.points().size(); i++) {
                        for (int o = 0; o < probes.count(first + i); o++) {
                            int point = i;
                            int own = o * each;
                            // Im (∂x + i∂y)⁰ is not among the derivatives, and its multiple is zero.
                            IntUnaryOperator row = term -> derived.row(point, own + Math.max(0, term - 1));
                            re[probes.row(first + i, o)] = integrated(
                                    family,
                                    kind -> kinds.get(kind).travels() ? z.y(kind) : z.k(kind),
                                    kind -> kinds.get(kind).travels() ? -0.25 : 0.5 / Math.PI,
                                    row);
                            im[probes.row(first + i, o)] = integrated(
                                    family, z::j, kind -> kinds.get(kind).travels() ? 0.25 : 0, row);
                        }
                    }
                });
        return ComplexMatrix.wrap(re, im);
    }

    /** Each operator, followed by Re and Im (∂x + i∂y)ⁿ of it for n from 1 to the order. */
    private static List<Stencil> derivatives(List<Stencil> operators, int order) {
        List<Stencil> all = new ArrayList<>();
        for (Stencil operator : operators) {
            all.add(operator);
            Stencil real = operator;
            Stencil imaginary = operator.times(0);
            for (int n = 1; n <= order; n++) {
                Stencil next = real.along(X).plus(-1, imaginary.along(Y));
                imaginary = imaginary.along(X).plus(1, real.along(Y));
                real = next;
                all.addAll(List.of(real, imaginary));
            }
        }
        return all;
    }

    /** The real or the imaginary part of one reading of a family's fields, from a cylinder function and its factor in each Φ. */
    private double[] integrated(
            int family, IntFunction<double[][]> function, IntToDoubleFunction factor, IntUnaryOperator row) {
        double[] kernel = new double[sources.points().size()];
        for (int kind = 0; kind < kinds.size(); kind++) {
            double share = factor.applyAsDouble(kind);
            for (int term = 0; share != 0 && term < terms[family][kind].length; term++) {
                addProducts(kernel, share, terms[family][kind][term], function.apply(kind)[row.applyAsInt(term)]);
            }
        }
        Family own = families.get(family);
        return Kernels.of(
                unknowns,
                m -> m < own.first || m >= own.first + own.modes ? 0 : Kernels.dot(densities[family][m], kernel));
    }

    private static void addProducts(double[] sum, double factor, double[] a, double[] b) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * a[i] * b[i];
        }
    }
}

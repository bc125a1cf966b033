package org.chladni.flaws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.support.ChladniException;
import org.chladni.support.Memo;
import org.chladni.waves.Edge;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.chladni.waves.PlaneWaves;
import org.chladni.waves.Probes;
import org.chladni.waves.Stencil;
import org.chladni.waves.Theory;

/**
 * An open arc with an edge condition on both faces, by Galerkin's method for layer potentials. By Betti's theorem each
 * condition is also a source: a motion that is held is a line of forces, and a force that vanishes a line of jumps in
 * its motion. Their densities are Chebyshev polynomials times the power of the distance from the tips that theory gives.
 *
 * <p>On the arc the kernels are singular. The midpoint rule with a step h, staggered about the singular point, gives
 * Hadamard's finite part plus a series in odd powers of h (Sidi and Israeli, 1988). Richardson's extrapolation removes
 * that series, so no kernel needs a rule of its own.
 */
public final class Crack implements Flaw {
    /** More modes than this would take minutes. */
    private static final int MOST_MODES = 400;

    /** Points that would need a finer rule than this lie within about a thousandth of the length, and get fewer digits. */
    private static final int MOST_POINTS = 8192;

    /** The points that stand for it where distances are judged. */
    private static final int SAMPLES = 32;

    /** One more term of the extrapolation gains at least this many factors of e. */
    private static final double GAIN_PER_TERM = 6;

    /** Bulirsch's numbers of steps, with which extrapolation magnifies the rounding errors least. */
    private static final int[] STEPS = {1, 2, 3, 4, 6, 8, 12, 16};

    /** A crack's own part of the system is the same wherever it lies, and a fit moves one of its unknowns at a time. */
    private static final Memo<List<Object>, ComplexMatrix> OWN = new Memo<>();

    /** Beyond this many half lengths from its middle, a point's distance needs no search along the arc. */
    private static final double FAR = 8;

    private final Shape arc;
    private final Edge edge;
    private final int modes;
    private final Medium medium;
    private final double half;
    private final double digits;
    private final int nodes;

    /** The rules from which the integrals on the arc are extrapolated. */
    private final int terms;

    private final List<Layers.Family> families = new ArrayList<>();
    private final Map<Integer, Layers> rules = new ConcurrentHashMap<>();

    /**
     * Chooses the sizes that usually reach a tolerance.
     *
     * @param growth the factor by which it has more modes than that
     * @param near the points at which the arriving fields are singular
     */
    public Crack(Obstacle obstacle, Medium medium, double tolerance, double growth, List<Point> near) {
        arc = obstacle.shape();
        edge = obstacle.edge();
        this.medium = medium;
        half = arc.length() / 2;
        digits = -Math.log(tolerance);
        Theory theory = Theory.of(medium);
        double phase = half * theory.highestWavenumber();
        double layer = half
                        * theory.poles().stream()
                                .mapToDouble(Theory.PoleKind::wavenumber)
                                .max()
                                .orElseThrow()
                - phase;
        double clearance = near.stream().mapToDouble(this::depth).min().orElse(1);
        // Galerkin's method doubles the digits that the densities have.
        double wanted = growth
                * (2
                        + phase
                        + Math.cbrt(phase) * digits / 6
                        + Math.sqrt(layer * digits) / 2
                        + digits / 2 * Math.max(bend(), 1 / clearance));
        if (!(wanted + layer / 2 < MOST_MODES)) {
            throw new ChladniException("The shape " + arc
                    + " is too long beside the wavelength, or too near a source or another obstacle, for the solver. Check the units, lower the wavenumber or widen the gap."
                    + (medium.isThick() ? " If the plate is very thin beside it, say theory kirchhoff." : ""));
        }
        modes = (int) Math.ceil(wanted);
        nodes = modes + (int) Math.ceil(4 + layer / 2 + digits / 4 / Math.min(1, clearance));
        // A thick plate's shear forces nearly cancel, the more so the thinner it is, which magnifies the rule's error.
        terms = (int) Math.min(STEPS.length, 2 + Math.ceil((digits + 3 * Math.log1p(layer / phase)) / GAIN_PER_TERM));
        List<Theory.Pair> pairs = theory.pairs(arc.frame(1));
        double length = 1 / (medium.wavenumber() + 1 / half);
        for (int i = 0; i < pairs.size(); i++) {
            int pair = i;
            int first = i * modes;
            boolean held = obstacle.edge().holds(pairs.get(i).name());
            BiFunction<List<Theory.Pair>, Frame, Stencil> condition =
                    (all, at) -> held ? all.get(pair).motion() : all.get(pair).force();
            // This unit makes all densities alike in size.
            double unit = Math.pow(length, condition.apply(pairs, null).order());
            boolean thin = theory.isFiniteAtSource() && pairs.get(i).name() == Theory.Motion.DISPLACEMENT;
            if (thin && !held) {
                addJumps(theory.displacement(), unit / half);
            } else {
                families.add(new Layers.Family(
                        condition,
                        (m, t, speed) -> unit * (held ? 1 : Math.pow(Math.sin(t), 2)) * Math.cos(m * t),
                        first,
                        modes));
            }
            if (thin && held) {
                // A thin plate's shear force grows as the distance to the power -3/2, which takes two more sources.
                families.add(new Layers.Family(
                        (all, at) -> all.get(pair).motion().along(at.tangent()),
                        (m, t, speed) -> length * Math.cos(m * t),
                        pairs.size() * modes,
                        2));
            }
        }
    }

    /**
     * A thin plate's deflection jumps by μ = sin³t·cos(mt). Its force -∂n Δw - (1 - ν)·∂s w_nτ would have a kernel of 1/r⁴, in
     * which rounding errors swamp the rest, so the second term is integrated by parts.
     */
    private void addJumps(Stencil w, double unit) {
        families.add(new Layers.Family(
                (all, at) -> w.along(at.normal())
                        .along(at.normal())
                        .plus(1, w.along(at.tangent()).along(at.tangent()))
                        .along(at.normal()),
                (m, t, speed) -> -unit * speed * Math.pow(Math.sin(t), 3) * Math.cos(m * t),
                0,
                modes));
        families.add(new Layers.Family(
                (all, at) -> w.along(at.normal()).along(at.tangent()),
                (m, t, speed) -> unit
                        * (1 - medium.poisson())
                        * Math.pow(Math.sin(t), 2)
                        * (3 * Math.cos(t) * Math.cos(m * t) - m * Math.sin(t) * Math.sin(m * t)),
                0,
                modes));
    }

    /** A third for a straight arc, and more as it turns through more radians. */
    private double bend() {
        return (1
                        + half
                                * arc.frames(2 * SAMPLES).stream()
                                        .mapToDouble(at -> Math.abs(at.curvature()))
                                        .max()
                                        .orElseThrow())
                / 3;
    }

    /** About the imaginary part of the t at which the arc would reach a point. Modes and rules converge as exp(-depth). */
    private double depth(Point point) {
        double fromMiddle = point.distance(arc.series().coefficient(0)) / half;
        if (fromMiddle > FAR) {
            return Math.log(fromMiddle);
        }
        double distance = arc.signedDistance(point) / half;
        double fromTip = Math.min(point.distance(arc.point(0)), point.distance(arc.point(Math.PI))) / half;
        return Math.log1p(distance / Math.sqrt(Math.min(1, 2 * fromTip) + Double.MIN_NORMAL));
    }

    private Layers rule(int size) {
        return rules.computeIfAbsent(
                size, count -> new Layers(arc, medium, families, new int[] {count}, new double[] {1}));
    }

    @Override
    public ComplexMatrix own() {
        // About the origin, the distances between close points have the least rounding error.
        Point middle = arc.series().coefficient(0);
        Shape centred = arc.at(-middle.x(), -middle.y());
        return OWN.get(
                List.of(centred.series(), edge, medium, modes, nodes, terms),
                16.0 * Math.pow(families.size() * modes, 2),
                () -> own(centred));
    }

    private ComplexMatrix own(Shape centred) {
        int[] sizes =
                Arrays.stream(STEPS, 0, terms).map(steps -> 2 * steps * nodes).toArray();
        // h·T(h) is a polynomial in h² but for the term of the integral, which is all that its divided difference
        // keeps.
        double[] weights = Kernels.of(terms, i -> {
            double weight = 1.0 / STEPS[i];
            for (int j = 0; j < terms; j++) {
                weight /= j == i ? 1 : Math.pow(STEPS[i], -2) - Math.pow(STEPS[j], -2);
            }
            return weight;
        });
        Kernels.scale(weights, 1 / Arrays.stream(weights).sum());
        ComplexMatrix all = new Layers(centred, medium, families, new int[] {nodes}, new double[] {1})
                .tested(new Layers(centred, medium, families, sizes, weights)::onArc);
        return all.plus(all.transpose()).times(0.5);
    }

    @Override
    public ComplexMatrix conditions(Function<Probes, ComplexMatrix> arriving) {
        return rule(nodes).tested(arriving);
    }

    @Override
    public ComplexMatrix farField(List<Point> directions) {
        PlaneWaves reversed =
                new PlaneWaves(directions.stream().map(d -> d.times(-1)).toList());
        return conditions(probes -> reversed.at(medium, probes)).transpose().times(medium.sourceStrength());
    }

    /** Each point gets the coarsest rule that its distance allows. */
    @Override
    public ComplexMatrix fields(Probes probes) {
        Map<Integer, List<Integer>> bySize = IntStream.range(0, probes.points().size())
                .boxed()
                .collect(Collectors.groupingBy(i -> sizeFor(probes.points().get(i))));
        double[][] re = new double[probes.rows()][];
        double[][] im = new double[probes.rows()][];
        bySize.forEach((size, points) -> {
            Probes some = probes.only(points);
            ComplexMatrix read = rule(size).fields(some);
            double[][] real = read.real();
            double[][] imaginary = read.imaginary();
            for (int i = 0; i < points.size(); i++) {
                for (int o = 0; o < some.count(i); o++) {
                    re[probes.row(points.get(i), o)] = real[some.row(i, o)];
                    im[probes.row(points.get(i), o)] = imaginary[some.row(i, o)];
                }
            }
        });
        return ComplexMatrix.wrap(re, im);
    }

    /** The kernels' derivatives take about as many digits again as the tolerance has. */
    private int sizeFor(Point point) {
        double needed = nodes / 2.0 + digits / depth(point);
        int size = nodes;
        while (size < needed && size < MOST_POINTS) {
            size *= 2;
        }
        return size;
    }

    @Override
    public List<Point> singularities() {
        return samples(arc);
    }

    /** Points along an arc, with its tips. */
    public static List<Point> samples(Shape arc) {
        return arc.points(2 * SAMPLES).subList(0, SAMPLES + 1);
    }

    @Override
    public int fieldCount() {
        return rule(nodes).unknowns;
    }

    @Override
    public int sources() {
        return nodes;
    }
}

package org.chladni.spine;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.linalg.Kernels;
import org.chladni.waves.Medium;
import org.chladni.waves.Theory;

/**
 * The sizes of one attempt on a slender obstacle: the modes of its line sources, the nodes on its edge, and its caps. A cap
 * is a stretch around a tip or a corner that keeps its ordinary poles, since the field there is singular off the spine.
 */
public final class Lining {
    /** The edge is rough where its curvature times the local scale exceeds this. */
    private static final double ROUGH = 0.2;
    /** The nodes on each side of the spine for each mode. */
    private static final double NODES_PER_MODE = 1.4;
    /** Without caps, the further nodes for each factor of e in the angle from a tip, where the conditions vary most quickly. */
    private static final double NODES_AT_TIPS = 1.2;
    /** The modes for each factor of e in the tolerance, without caps and with them. */
    private static final double MODES_PER_FACTOR_E = 0.6;

    private static final double CAPPED_MODES_PER_FACTOR_E = 3;
    /** A singularity nearby is weak beside the whole field, so its modes need fall by only this share of the factors of e. */
    private static final double NEAR_SHARE = 0.7;
    /** The reach of the first caps beyond the rough edge, in local scales. */
    private static final double FIRST_CAP = 4;
    /** The factor by which each attempt raises the modes. */
    private static final double GROWTH = 1.5;
    /** The factor by which each attempt lengthens the caps. */
    private static final double CAP_GROWTH = 1.2;
    /** More modes are tried without caps for as long as they lower the residual by this factor. */
    private static final double CONVERGING = 3;
    /** The quadrature's error is this many factors of e below the tolerance. */
    private static final double QUADRATURE_MARGIN = 3;
    /** The most quadrature points, which an ellipse needs at about 2,000 to 1. */
    private static final int MOST_POINTS = 30_000;

    /**
     * What all attempts share.
     *
     * @param angles the complex angle of each sample of the edge
     * @param scale the length over which the ordinary poles let the field vary, at each sample
     * @param wavenumber that of the shortest wave
     * @param order the highest derivative in the edge conditions
     * @param digits the logarithm of the inverse tolerance
     */
    @SuppressWarnings("ArrayRecordComponent") // It never leaves this class.
    private record Body(
            Spine spine,
            List<Frame> frames,
            Complex[] angles,
            double[] scale,
            Medium medium,
            double wavenumber,
            int order,
            double digits) {
        double halfLength() {
            return spine.velocity(0).length();
        }

        double nearest() {
            return Kernels.min(Kernels.of(angles.length, i -> angles[i].getImaginary()));
        }

        double step(int sample) {
            return frames.get(sample).speed() * 2 * Math.PI / frames.size();
        }

        /** The k of the part that decays fastest. */
        double layer() {
            return Theory.of(medium).poles().stream()
                    .mapToDouble(kind -> kind.travels() ? 0 : kind.wavenumber())
                    .max()
                    .orElseThrow();
        }
    }

    private final Body body;
    private final double modes;
    /** The reach of the caps in local scales, or 0. */
    private final double cap;
    /** The residual of the attempt before. */
    private final double before;

    private final Grading grading;
    private final LineSources lines;
    /** For each sample, its distance along the edge from the rough parts, in local scales. */
    private final double[] fromRough;
    /** For each sample, its distance along the edge from the caps. */
    private final double[] fromCaps;

    private Lining(Body body, double modes, double cap, double before) {
        this.body = body;
        this.modes = modes;
        this.cap = cap;
        this.before = before;
        int n = body.frames.size();
        fromRough = distances(
                n,
                i -> Math.abs(body.frames.get(i).curvature()) * body.scale[i] > ROUGH,
                i -> body.step(i) / body.scale[i]);
        fromCaps = distances(n, i -> fromRough[i] <= cap, body::step);
        double capAngle = Kernels.min(Kernels.of(
                n, i -> fromRough[i] <= cap ? 1 : body.angles[i].sin().abs()));
        grading = cap == 0 ? new Grading(0) : Grading.downTo(capAngle);
        // A dipole, and each derivative in the conditions, magnifies the quadrature's ripple by its spatial frequency.
        double nearest = body.nearest();
        double wanted = body.digits + QUADRATURE_MARGIN;
        double decay =
                wanted + (body.order + 1) * Math.log1p(wanted / nearest / (1 + body.wavenumber * body.halfLength()));
        double depth = nearest * body.halfLength();
        lines = new LineSources(
                body.spine,
                grading,
                (int) Math.ceil(modes),
                body.wavenumber,
                Math.sqrt(decay * (decay + 2 * body.layer() * depth)),
                nearest);
    }

    /**
     * The first attempt, or nothing if no spine follows the shape.
     *
     * @param frames the edge at equal steps of its parameter
     * @param scale the length over which the ordinary poles let the field vary, at each frame
     * @param order the highest derivative in the edge conditions
     * @param near the points outside at which the field is singular, or near which it is
     */
    public static Optional<Lining> of(
            Shape shape,
            List<Frame> frames,
            double[] scale,
            Medium medium,
            int order,
            double tolerance,
            List<Point> near) {
        double wavenumber = Theory.of(medium).highestWavenumber();
        double digits = -Math.log(tolerance);
        return Spine.of(shape, frames)
                .flatMap(spine -> spine.angles(frames)
                        .map(angles -> new Body(spine, frames, angles, scale, medium, wavenumber, order, digits))
                        .filter(body -> body.nearest() > 0)
                        .map(body -> {
                            double phase = wavenumber * body.halfLength();
                            double forWave = phase
                                    + Math.cbrt(phase) * digits / 3
                                    + Math.sqrt(body.layer() * body.halfLength() * digits) / 2;
                            double modes = 2
                                    + Math.max(
                                            forWave + MODES_PER_FACTOR_E * digits,
                                            NEAR_SHARE * digits / clearance(body, near));
                            Lining bare = new Lining(body, modes, 0, Double.POSITIVE_INFINITY);
                            return spine.isParabolic() ? bare : bare.capped();
                        }))
                .filter(lining -> lining.lines.points() <= MOST_POINTS);
    }

    /** About the least σ of some points. Their fields on the spine have modes that fall as exp(-mσ). */
    private static double clearance(Body body, List<Point> near) {
        double least = Double.POSITIVE_INFINITY;
        double half = body.halfLength();
        for (int i = 0; i < body.frames.size(); i += Math.max(1, body.frames.size() / 128)) {
            double sine = Math.sin(body.angles[i].getReal());
            for (Point p : near) {
                double distance = p.distance(body.frames.get(i).point()) / half;
                least = Math.min(least, distance / Math.sqrt(sine * sine + distance / 2));
            }
        }
        return least;
    }

    /** The distance of each sample of a closed curve from the nearest marked one. */
    private static double[] distances(int n, IntPredicate marked, IntToDoubleFunction step) {
        double[] distances = Kernels.of(n, i -> marked.test(i) ? 0 : Double.POSITIVE_INFINITY);
        for (int turn = 0; turn < 4 * n; turn++) {
            int i = turn < 2 * n ? turn % n : n - 1 - turn % n;
            int previous = (i + (turn < 2 * n ? n - 1 : 1)) % n;
            distances[i] = Math.min(distances[i], distances[previous] + step.applyAsDouble(i));
        }
        return distances;
    }

    private Lining capped() {
        return new Lining(body, modes + CAPPED_MODES_PER_FACTOR_E * body.digits, FIRST_CAP, Double.POSITIVE_INFINITY);
    }

    /** The next attempt, after this one has left a residual. */
    public Lining finer(double residual) {
        return cap > 0 || residual < before / CONVERGING
                ? new Lining(body, GROWTH * modes, CAP_GROWTH * cap, residual)
                : capped();
    }

    public Lining withMoreModes() {
        return new Lining(body, GROWTH * modes, cap, before);
    }

    public LineSources lines() {
        return lines;
    }

    public boolean hasCaps() {
        return cap > 0;
    }

    /** Whether the edge keeps its ordinary poles at a sample. */
    public boolean isCap(int sample) {
        return cap > 0 && fromRough[sample] <= cap;
    }

    /**
     * The factor of a condition with some derivatives at a sample. The field varies over a length ℓ that grows with the distance
     * from the caps. An error in a moment or a force at a tip acts on the whole obstacle, so one of their derivatives is
     * measured not in ℓ but in the obstacle's length or the wavelength.
     */
    public double weight(int sample, int order) {
        double wavenumber = body.wavenumber;
        double local = 1 / (1 / (body.scale[sample] + Math.min(body.halfLength(), fromCaps[sample])) + wavenumber);
        double whole = 1 / (1 / body.halfLength() + wavenumber);
        int power = order < 2 ? order : order - 1;
        return Math.pow(local, power) * Math.pow(whole, order - power);
    }

    /** The nodes in one step of the edge's parameter, given those that its ordinary poles would have there. */
    public double nodes(int sample, double ordinary) {
        Complex angle = body.angles[sample];
        double turn = body.step(sample) / (body.halfLength() * angle.sin().abs());
        double forLines = NODES_PER_MODE * lines.count() / (2 * Math.PI) * grading.slope(angle.getReal()) * turn;
        // The last pole of a cap is felt for some way beyond it.
        double beyond = Math.max(0, fromRough[sample] - cap);
        return forLines + (cap == 0 ? NODES_AT_TIPS * turn / angle.sin().abs() : ordinary / (1 + beyond * beyond));
    }
}

package org.chladni.conditioning.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresOptimizer;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.chladni.conditioning.calibration.DirectArrivals.Pick;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.routes.SlownessCurve;
import org.chladni.signal.Samples;

/**
 * A {@link SpeedLaw} fitted to the times of the direct arrivals, or to their phases too. Errors follow Student's t, so that a
 * few wrong picks do no harm. After the law's unknowns come the time at which the pulse left, and its phase.
 */
final class ArrivalFit {
    /** In radians: stations that stand a twentieth of a wavelength off, and sensors that differ a little. */
    static final double PHASE_ERROR = 0.35;

    /** Picks on the rising edge are good to this share of the pulse's duration at best, even beside an echo. */
    private static final double FINEST = 0.015;

    /** Student's degrees of freedom, and his density at zero for them. */
    private static final double FREEDOM = 4;

    private static final double DENSITY = 0.375;

    /** The pulse's time and phase are as good as free: their priors are this many durations and radians wide. */
    private static final double FREE = 10;

    /** The error of the picks starts at a quarter of the pulse, and is learnt in so many rounds. */
    private static final int ROUNDS = 3;

    private static final int STEPS = 25;
    private static final double SETTLED = 0.01;
    private static final double DIFFERENCE = 1e-5;

    final SpeedLaw law;
    final List<Pick> picks;
    final double[] x;

    /** The deviation of the picks' times. */
    final double timeError;

    private final double duration;

    /** The stations whose sensors have the other sign; null if phases are not fitted. */
    private final Set<Point> reversed;

    private final RealMatrix precision;
    private final double evidence;

    private ArrivalFit(
            SpeedLaw law, List<Pick> picks, double duration, double timeError, Set<Point> reversed, double[] start) {
        this.law = law;
        this.picks = picks;
        this.duration = duration;
        this.timeError = timeError;
        this.reversed = reversed;
        LeastSquaresOptimizer.Optimum best = new LevenbergMarquardtOptimizer()
                .withInitialStepBoundFactor(1)
                .optimize(new LeastSquaresBuilder()
                        .model(this::residuals, at -> jacobian(this::residuals, at))
                        .target(new double[residuals(start).length])
                        .start(start)
                        .checker((step, before, now) -> step >= STEPS
                                || Math.abs(Math.pow(before.getCost(), 2) - Math.pow(now.getCost(), 2)) < SETTLED)
                        .lazyEvaluation(true)
                        .maxIterations(Integer.MAX_VALUE)
                        .maxEvaluations(Integer.MAX_VALUE)
                        .build());
        x = best.getPoint().toArray();
        precision = best.getJacobian().transpose().multiply(best.getJacobian());
        evidence = evidence(Math.pow(best.getCost(), 2));
    }

    /** By the times alone, for a pulse of some duration. */
    static ArrivalFit timed(SpeedLaw law, List<Pick> picks, double duration) {
        double[] start = new double[law.unknowns() + 2];
        SlownessCurve usual = law.curve().apply(start);
        start[law.unknowns()] = Samples.median(
                        picks.size(),
                        p -> picks.get(p).time() - ray(usual, picks.get(p)).delay())
                / (FREE * duration);
        ArrivalFit fit = new ArrivalFit(law, picks, duration, duration / 4, null, start);
        for (int round = 1; round < ROUNDS; round++) {
            fit = new ArrivalFit(law, picks, duration, fit.scatter(), null, fit.x);
        }
        return fit;
    }

    /** With the phases too, from unknowns at which each is within half a turn. */
    ArrivalFit phased(double[] start, Set<Point> signs) {
        return new ArrivalFit(law, picks, duration, timeError, signs, start);
    }

    /** The deviation of the times that the fit leaves. It has used up about one pick for every other unknown. */
    double scatter() {
        double[] left = lateness(x, curve());
        double used = Math.min(0.5, x.length / 2.0 / left.length);
        return Math.max(
                FINEST * duration,
                Samples.MEDIAN_TO_DEVIATION
                        * Samples.median(left.length, p -> Math.abs(left[p]))
                        / Math.sqrt(1 - used));
    }

    /** Whether the two give each path the same phase to half a turn, but for what all have in common. */
    boolean agreesWith(ArrivalFit other) {
        double[] ours = phases(x);
        double[] theirs = other.phases(other.x);
        double[] apart = Kernels.of(ours.length, p -> ours[p] - theirs[p]);
        return Kernels.max(apart) - Kernels.min(apart) < Math.PI;
    }

    boolean isPhased() {
        return reversed != null;
    }

    SlownessCurve curve() {
        return law.curve().apply(x);
    }

    private static SlownessCurve.Ray ray(SlownessCurve curve, Pick pick) {
        return curve.along(pick.path().to().minus(pick.path().from()));
    }

    private double[] lateness(double[] at, SlownessCurve curve) {
        return Kernels.of(
                picks.size(),
                p -> picks.get(p).time()
                        - FREE * duration * at[law.unknowns()]
                        - ray(curve, picks.get(p)).delay());
    }

    /** The model's phase of each pick, with all its turns. */
    double[] phases(double[] at) {
        return phases(at, law.curve().apply(at));
    }

    private double[] phases(double[] at, SlownessCurve curve) {
        return Kernels.of(
                picks.size(),
                p -> FREE * at[law.unknowns() + 1] + ray(curve, picks.get(p)).phase());
    }

    /** What a pick's phase lacks of the model's, within half a turn. */
    static double missed(Pick pick, double phase, Set<Point> reversed) {
        boolean turned = reversed.contains(pick.path().from())
                != reversed.contains(pick.path().to());
        return Math.IEEEremainder(pick.phase() - phase + (turned ? Math.PI : 0), 2 * Math.PI);
    }

    /** Their squares add up to minus twice the logarithm of the probability. */
    private double[] residuals(double[] at) {
        SlownessCurve curve = law.curve().apply(at);
        double[] errors = Kernels.times(lateness(at, curve), 1 / timeError);
        if (reversed != null) {
            double[] phases = phases(at, curve);
            errors = Kernels.join(
                    errors, Kernels.of(phases.length, p -> missed(picks.get(p), phases[p], reversed) / PHASE_ERROR));
        }
        return Kernels.join(
                at,
                Arrays.stream(errors)
                        .map(e -> Math.copySign(Math.sqrt(2 * cost(e)), e))
                        .toArray());
    }

    /** Minus the logarithm of the density of an error of so many deviations, beside that of none. */
    static double cost(double deviations) {
        return (FREEDOM + 1) / 2 * Math.log1p(deviations * deviations / FREEDOM);
    }

    static double[][] jacobian(UnaryOperator<double[]> function, double[] at) {
        double[] here = function.apply(at);
        double[][] columns = new double[at.length][];
        Arrays.setAll(columns, j -> {
            double[] there = function.apply(Kernels.of(at.length, i -> at[i] + (i == j ? DIFFERENCE : 0)));
            return Kernels.of(here.length, i -> (there[i] - here[i]) / DIFFERENCE);
        });
        return Kernels.transpose(columns);
    }

    double[][] covariance() {
        return MatrixUtils.inverse(precision).getData();
    }

    /** The logarithm of the picks' probability, by Laplace's method. Phases that are not fitted may be any. */
    double evidence() {
        return evidence;
    }

    private double evidence(double squares) {
        double perPhase = reversed == null
                ? -Math.log(2 * Math.PI)
                : Math.log(DENSITY / PHASE_ERROR) - Cycles.REVERSED * reversed.size() / picks.size();
        return picks.size() * (Math.log(DENSITY * duration / timeError) + perPhase)
                - squares / 2
                - Math.log(new CholeskyDecomposition(precision, 1, 0).getDeterminant()) / 2;
    }
}

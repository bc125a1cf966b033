package org.chladni.conditioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.chladni.conditioning.cleaning.CleanTraces;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.traces.Gate;
import org.chladni.traces.SensorPath;

/**
 * What has changed since the baseline without being a defect. Warmth slows all waves alike, which stretches time; a
 * trigger may come late; and each source and receiver has a complex gain. Gains belong to sensors, not to paths, since a
 * path's own gain would swallow the shadow of a defect that lies on it.
 */
final class Drift {
    /** Aluminium slows by about 1 % over 50 °C. */
    private static final double LARGEST_STRETCH = 0.02;

    /** A path gets a gain of its own if that leaves no more than this part of the energy that the sensors' gains do. */
    private static final double FAR_BETTER = 0.25;

    /** The least number of paths whose median tells a sensor's gain from a shadow on one of them. */
    private static final int PATHS_FOR_GAIN = 3;

    /** No fit is trusted to more than this part of a trace's peak power. */
    private static final double FINEST = 1e-7;

    private static final int PASSES = 6;

    private final List<SensorPath> paths;
    private final List<Envelope> before;
    private final List<Envelope> after;
    private final Clock clock;
    private final double[] valid;
    private final int reach;

    /**
     * The timing that the envelopes share.
     *
     * @param sent the time about which a change of speed stretches them
     * @param valid where both recordings are whole
     * @param directEnd for a path's length, the time by which its direct arrival has passed
     */
    record Clock(double carrier, double pulseDuration, double sent, Gate valid, DoubleUnaryOperator directEnd) {}

    /**
     * A later recording has at time sent + (1 + stretch)·t + delay what the baseline has at sent + t.
     *
     * @param tilt of the spectrum, as an imaginary delay. Warmth does not stretch the pulse itself, so undoing the stretch shifts the pulse's frequency, which this puts back
     */
    record Warp(double stretch, double delay, double tilt) {}

    /**
     * The new traces brought back to the baseline's state, less the baseline.
     *
     * @param plain the energy of the plain difference over that of the baseline, for the median path
     * @param compensated the same for the residuals
     */
    record Compensated(List<Envelope> residuals, Warp warp, List<Complex> gains, double plain, double compensated) {}

    Drift(List<SensorPath> paths, List<Envelope> before, List<Envelope> after, Clock clock) {
        this.paths = paths;
        this.before = before;
        this.after = after;
        this.clock = clock;
        Envelope axis = before.get(0);
        double fade = clock.pulseDuration / 4;
        valid = Kernels.of(
                axis.size(),
                i -> Samples.ramp((axis.place(i) - clock.valid.from()) / fade)
                        * Samples.ramp((clock.valid.to() - axis.place(i)) / fade));
        reach = (int) Math.ceil(clock.pulseDuration / axis.step() / 3);
    }

    Compensated compensate() {
        List<Integer> some =
                Samples.thinned(IntStream.range(0, paths.size()).boxed().toList(), CleanTraces.SURVEYED);
        Warp warp = DoubleStream.of(0, roughStretch(some))
                .distinct()
                .mapToObj(stretch -> refined(new Warp(stretch, 0, 0), some))
                .min(Comparator.comparingDouble(candidate -> cost(candidate, some)))
                .orElseThrow();
        double work = 300.0 * valid.length;
        List<Envelope> warped = Samples.each(paths.size(), work, p -> warped(p, warp));
        List<Complex> own = Samples.each(paths.size(), work, p -> gain(p, warped.get(p)));
        List<Complex> gains = chosen(warped, own, ofSensors(own));
        List<Envelope> residuals = Samples.each(
                paths.size(),
                work,
                p -> residual(p, warped.get(p), gains.get(p)).times(valid));
        return new Compensated(
                residuals,
                warp,
                gains,
                Samples.median(paths.size(), p -> left(p, after.get(p), Complex.ONE, valid)),
                Samples.median(paths.size(), p -> left(p, warped.get(p), gains.get(p), valid)));
    }

    private Envelope warped(int path, Warp warp) {
        Envelope trace = after.get(path);
        double[] re = new double[trace.size()];
        double[] im = new double[trace.size()];
        for (int i = 0; i < re.length; i++) {
            double lag = warp.stretch * (trace.place(i) - clock.sent);
            double x = trace.reAt(trace.place(i) + lag + warp.delay);
            double y = trace.imAt(trace.place(i) + lag + warp.delay);
            // The delay's turn of the carrier is the same at all times, and is left to the gain.
            Point turn = Point.polar(1, -2 * Math.PI * clock.carrier * lag);
            re[i] = x * turn.x() - y * turn.y();
            im[i] = x * turn.y() + y * turn.x();
        }
        Envelope warped = trace.with(re, im);
        return warp.tilt == 0 ? warped : warped.plus(new Complex(0, warp.tilt), warped.slope());
    }

    private Envelope residual(int path, Envelope warped, Complex gain) {
        return warped.times(gain.reciprocal()).plus(Complex.ONE.negate(), before.get(path));
    }

    /** The residual's energy over the baseline's. */
    private double left(int path, Envelope warped, Complex gain, double[] window) {
        return residual(path, warped, gain).energy(window)
                / Math.max(Double.MIN_NORMAL, before.get(path).energy(window));
    }

    /** The local power of a residual, with the floor below which it is not trusted. */
    private double[] level(int path, Envelope residual) {
        double floor = FINEST * Kernels.max(before.get(path).power()) + Double.MIN_NORMAL;
        double[] level = Samples.smoothed(residual.power(), reach);
        return Kernels.of(level.length, i -> level[i] + floor);
    }

    /** Times at which a defect's wave arrives leave a large residual and so count for little; so does mere noise. */
    private double[] weights(int path, Envelope residual) {
        double[] level = level(path, residual);
        double[] signal = Samples.smoothed(before.get(path).power(), reach);
        return Kernels.of(level.length, i -> valid[i] / level[i] * signal[i] / (signal[i] + level[i]));
    }

    private Complex gain(int path, Envelope warped) {
        Complex gain = Complex.ONE;
        for (int pass = 0; pass < PASSES; pass++) {
            Complex next = before.get(path).factorTo(warped, weights(path, residual(path, warped, gain)));
            gain = next.abs() > 0 && !next.isInfinite() ? next : gain;
        }
        return gain;
    }

    /** Steps that turn the carrier by a radian at the end of the record cannot pass over the best stretch. */
    private double roughStretch(List<Integer> some) {
        double step = 1 / (2 * Math.PI * clock.carrier * (clock.valid.to() - Math.min(clock.sent, clock.valid.from())));
        int steps = (int) Math.min(200, LARGEST_STRETCH / step);
        List<Integer> few = Samples.thinned(some, 12);
        double[] likeness = Kernels.of(
                2 * steps + 1,
                s -> Samples.sum(few.size(), i -> {
                    Envelope old = before.get(few.get(i));
                    Envelope now = warped(few.get(i), new Warp((s - steps) * step, 0, 0));
                    return old.dot(now, valid).abs()
                            / Math.max(Double.MIN_NORMAL, Math.sqrt(old.energy(valid)) * Math.sqrt(now.energy(valid)));
                }));
        return (Samples.indexOfMax(likeness) - steps) * step;
    }

    /** Gauss–Newton steps on all paths together, each path with a gain of its own. */
    private Warp refined(Warp start, List<Integer> some) {
        Warp warp = start;
        for (int pass = 0; pass < PASSES; pass++) {
            Warp old = warp;
            double[][] sums = new double[3][4];
            for (double[][] terms :
                    Samples.each(some.size(), 500.0 * valid.length, i -> normalEquations(some.get(i), old))) {
                IntStream.range(0, 3).forEach(row -> Kernels.add(sums[row], 1, terms[row], 0, 4));
            }
            // A prior of 1 in each unit keeps the steps finite.
            RealMatrix all = MatrixUtils.createRealMatrix(sums);
            RealVector step = new LUDecomposition(
                            all.getSubMatrix(0, 2, 0, 2).add(MatrixUtils.createRealIdentityMatrix(3)))
                    .getSolver()
                    .solve(all.getColumnVector(3));
            warp = new Warp(
                    old.stretch - LARGEST_STRETCH * step.getEntry(0),
                    old.delay - usualDelay() * step.getEntry(1),
                    old.tilt - usualDelay() * step.getEntry(2));
        }
        return warp;
    }

    private double usualDelay() {
        return clock.pulseDuration / 10;
    }

    /** The products of the derivatives by stretch, delay and tilt, each in its usual size, with each other and the residual. */
    private double[][] normalEquations(int path, Warp warp) {
        Envelope old = before.get(path);
        Envelope now = warped(path, warp);
        Envelope residual = residual(path, now, gain(path, now));
        double[] w = weights(path, residual);
        Envelope slope = old.slope();
        Envelope stretching = slope.plus(new Complex(0, -2 * Math.PI * clock.carrier), old)
                .times(Kernels.of(w.length, i -> old.place(i) - clock.sent));
        List<Envelope> columns = Stream.of(
                        stretching.times(new Complex(LARGEST_STRETCH)),
                        slope.times(new Complex(usualDelay())),
                        slope.times(new Complex(0, usualDelay())))
                .map(column -> column.plus(old.factorTo(column, w).negate(), old))
                .toList();
        return columns.stream()
                .map(row -> Kernels.of(
                        4, c -> row.dot(c < 3 ? columns.get(c) : residual, w).getReal()))
                .toArray(double[][]::new);
    }

    /** Minus the log-likelihood of residuals whose local power is unknown. */
    private double cost(Warp warp, List<Integer> some) {
        return Samples.sum(some.size(), i -> {
            Envelope now = warped(some.get(i), warp);
            double[] level = level(some.get(i), residual(some.get(i), now, gain(some.get(i), now)));
            return Samples.sum(level.length, n -> valid[n] * Math.log(level[n]));
        });
    }

    /** The paths' gains as products of a source's and a receiver's, by Tukey's median polish of their logarithms. */
    private List<Complex> ofSensors(List<Complex> own) {
        Complex[] model = new Complex[own.size()];
        Arrays.fill(model, Complex.ONE);
        List<Integer> all = IntStream.range(0, own.size()).boxed().toList();
        List<List<Integer>> groups = new ArrayList<>();
        for (Function<SensorPath, Integer> side :
                List.<Function<SensorPath, Integer>>of(SensorPath::source, SensorPath::receiver)) {
            groups.addAll(all.stream()
                    .collect(Collectors.groupingBy(p -> side.apply(paths.get(p)), TreeMap::new, Collectors.toList()))
                    .values());
        }
        groups.removeIf(group -> group.size() < PATHS_FOR_GAIN);
        groups.add(0, all);
        for (int pass = 0; pass < PASSES; pass++) {
            for (List<Integer> group : groups) {
                Complex factor = median(
                        group.stream().map(p -> own.get(p).divide(model[p])).toList());
                group.forEach(p -> model[p] = model[p].multiply(factor));
            }
        }
        return List.of(model);
    }

    /** The median size and the median angle, the angles being taken about their mean direction. */
    private static Complex median(List<Complex> gains) {
        Complex sum = gains.stream().map(g -> g.divide(g.abs())).reduce(Complex.ZERO, Complex::add);
        Complex direction = sum.abs() > 0 ? sum.divide(sum.abs()) : Complex.ONE;
        List<Complex> logs = gains.stream().map(g -> g.divide(direction).log()).toList();
        return new Complex(
                        Samples.median(logs.size(), i -> logs.get(i).getReal()),
                        Samples.median(logs.size(), i -> logs.get(i).getImaginary()))
                .exp()
                .multiply(direction);
    }

    /**
     * A shadow dims only the direct wave. So a path keeps its own gain if that also explains what follows; and all do
     * if most paths need theirs, as when each was recorded with a range or a trigger of its own.
     */
    private List<Complex> chosen(List<Envelope> warped, List<Complex> own, List<Complex> shared) {
        BiFunction<Integer, double[], Double> ratio = (p, window) -> left(p, warped.get(p), own.get(p), window)
                / Math.max(Double.MIN_NORMAL, left(p, warped.get(p), shared.get(p), window));
        boolean all = Samples.median(paths.size(), p -> ratio.apply(p, valid)) < FAR_BETTER;
        return Samples.each(paths.size(), 50.0 * valid.length, p -> {
            double end = clock.directEnd.applyAsDouble(paths.get(p).length());
            double[] later = Kernels.of(valid.length, i -> before.get(p).place(i) > end ? valid[i] : 0);
            return all || (Kernels.max(later) > 0 && ratio.apply(p, later) < FAR_BETTER) ? own.get(p) : shared.get(p);
        });
    }
}

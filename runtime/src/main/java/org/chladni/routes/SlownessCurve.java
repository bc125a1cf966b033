package org.chladni.routes;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.chladni.geometry.Point;
import org.chladni.laminates.WavenumberLaw;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Samples;
import org.chladni.support.Parallel;
import org.chladni.support.Quantity;
import org.chladni.support.Text;

/**
 * One wave of an anisotropic plate at one frequency, over the direction φ of its normal. By stationary phase, far from a
 * source the phase at x is the largest k(φ)·n(φ)·x, and the pulse arrives after ∂k/∂ω·n·x. Where the curve is not convex
 * there are three arrivals, of which this is one.
 */
public final class SlownessCurve {
    /** Parabolas through normals 2° apart give phases to 1e-4. A half turn leaves any plate's curve as it is. */
    private static final int COUNT = 90;

    private static final double STEP = Math.PI / COUNT;

    private static final List<Point> NORMALS =
            IntStream.range(0, COUNT).mapToObj(i -> Point.polar(1, i * STEP)).toList();

    private final double[] wavenumbers;
    private final double[] slownesses;
    private final double[] gains;

    /**
     * The wave that runs along one way.
     *
     * @param vector its wave vector
     * @param delay of a pulse, in seconds
     * @param gain the logarithm of its size beside that of other directions
     */
    public record Ray(Point vector, double phase, double delay, double gain) {}

    private SlownessCurve(double[] wavenumbers, double[] slownesses, double[] gains) {
        this.wavenumbers = wavenumbers;
        this.slownesses = slownesses;
        this.gains = gains;
    }

    /** The k and ∂k/∂ω of a plane wave. */
    public record Plane(double wavenumber, double slowness) {}

    public static SlownessCurve of(DoubleFunction<Plane> byNormal) {
        return of(IntStream.range(0, COUNT)
                .mapToObj(i -> byNormal.apply(i * STEP))
                .toList());
    }

    public static SlownessCurve of(WavenumberLaw law, double frequency) {
        return of(Parallel.map(
                COUNT, 1e6, i -> new Plane(law.wavenumber(frequency, i * STEP), law.slowness(frequency, i * STEP))));
    }

    private static SlownessCurve of(List<Plane> planes) {
        return new SlownessCurve(
                Kernels.of(COUNT, i -> planes.get(i).wavenumber),
                Kernels.of(COUNT, i -> planes.get(i).slowness),
                new double[COUNT]);
    }

    private static double[] sampled(DoubleUnaryOperator function) {
        return Kernels.of(COUNT, i -> function.applyAsDouble(i * STEP));
    }

    /**
     * With logarithms that have changed by these functions of the direction.
     *
     * @param slower that of k and of ∂k/∂ω
     * @param later that of ∂k/∂ω alone
     */
    public SlownessCurve changed(DoubleUnaryOperator slower, DoubleUnaryOperator later, DoubleUnaryOperator louder) {
        double[] both = sampled(slower);
        return new SlownessCurve(
                Kernels.of(COUNT, i -> wavenumbers[i] * Math.exp(both[i])),
                Kernels.of(COUNT, i -> slownesses[i] * Math.exp(both[i] + later.applyAsDouble(i * STEP))),
                Kernels.of(COUNT, i -> gains[i] + louder.applyAsDouble(i * STEP)));
    }

    /** The largest, which is that of the shortest waves. */
    double wavenumber() {
        return Kernels.max(wavenumbers);
    }

    /** The ∂k/∂ω of the shortest waves. */
    double slowness() {
        return slownesses[Samples.indexOfMax(wavenumbers)];
    }

    public Ray along(Point way) {
        int best = 0;
        double most = 0;
        for (int i = 0; i < COUNT; i++) {
            double phase = phase(i, way);
            best = phase > most ? i : best;
            most = Math.max(most, phase);
        }
        double before = phase((best + COUNT - 1) % COUNT, way);
        double after = phase((best + 1) % COUNT, way);
        double shift = (after - before) / (2 * (2 * most - before - after) + Double.MIN_NORMAL);
        Point normal = Point.polar(Math.copySign(1, NORMALS.get(best).dot(way)), (best + shift) * STEP);
        Point vector = normal.times(near(wavenumbers, best, shift));
        return new Ray(
                vector, vector.dot(way), near(slownesses, best, shift) * normal.dot(way), near(gains, best, shift));
    }

    private double phase(int normal, Point way) {
        return wavenumbers[normal] * Math.abs(NORMALS.get(normal).dot(way));
    }

    private static double near(double[] values, int index, double shift) {
        double before = values[(index + COUNT - 1) % COUNT];
        double after = values[(index + 1) % COUNT];
        return values[index] + shift * (after - before + shift * (before + after - 2 * values[index])) / 2;
    }

    /** That of a pulse from one point to another, in m/s. */
    public double speed(double direction) {
        return 1 / along(Point.polar(1, direction)).delay;
    }

    /** The direction in which a pulse is fastest, from 0 up to π. A peak is flat, so this is the middle of its upper half. */
    public double fastAxis() {
        double[] speeds = sampled(this::speed);
        int peak = Samples.indexOfMax(speeds);
        double half = (speeds[peak] + Kernels.min(speeds)) / 2;
        double sum = speeds[peak] - half + Double.MIN_NORMAL;
        double moment = 0;
        for (int side : new int[] {-1, 1}) {
            for (int i = side; Math.abs(i) < COUNT / 2 && speeds[Math.floorMod(peak + i, COUNT)] > half; i += side) {
                double height = speeds[Math.floorMod(peak + i, COUNT)] - half;
                sum += height;
                moment += i * height;
            }
        }
        return (peak + moment / sum + COUNT) % COUNT * STEP;
    }

    public double fastest() {
        return Kernels.max(sampled(this::speed));
    }

    public double slowest() {
        return Kernels.min(sampled(this::speed));
    }

    /** Of the fastest pulse's speed to the slowest's. */
    public double ratio() {
        return fastest() / slowest();
    }

    /** "1240 m/s to 1710 m/s; fast axis 35°; ratio 1.38". */
    @Override
    public String toString() {
        return Quantity.speed(Math.rint(slowest())) + " to " + Quantity.speed(Math.rint(fastest())) + "; fast axis "
                + Math.round(Math.toDegrees(fastAxis())) % 180 + "°; ratio " + Text.number(ratio(), 3);
    }
}

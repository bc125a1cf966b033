package org.chladni.waves;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.waves.Theory.PoleKind;

/**
 * A real differential operator at a point, as it acts on each part of a field: the travelling parts, which obey
 * Δu = -k²u, and the decaying parts, which obey Δu = k²u.
 *
 * <p>On such a part, any derivative reduces to Σ Re(a_m·E^m) with E = -(∂x + i∂y)/k. That form is cheap to apply,
 * because E^m turns a cylinder function Z_0(kr) into Z_m(kr)·exp(imθ).
 */
public final class Stencil {
    /** Coefficients that differ by less than this share of the largest are equal but for rounding. */
    private static final double ROUNDING = 1e-13;

    private final List<PoleKind> kinds;

    /** For each kind of pole, the a_m as real and imaginary parts in turn. All are equally long. */
    final double[][] coefficients;

    private Stencil(List<PoleKind> kinds, double[][] coefficients) {
        this.kinds = kinds;
        this.coefficients = coefficients;
    }

    /** The displacement itself. */
    public static Stencil value(Medium medium) {
        return Theory.of(medium).displacement();
    }

    /** One part of a field, given by its index in {@link Theory#poles}. */
    public static Stencil part(Medium medium, int kind) {
        List<PoleKind> kinds = Theory.of(medium).poles();
        return ofParts(kinds, Kernels.of(kinds.size(), i -> i == kind ? 1 : 0));
    }

    /** The a_m for one part of a field, with its real part as x. */
    public Point coefficient(int kind, int m) {
        return new Point(coefficients[kind][2 * m], coefficients[kind][2 * m + 1]);
    }

    /** Its value on a part of a field, given what each power of E makes of that; negative powers stand for those of conj(E). */
    public Complex applied(int kind, IntFunction<Complex> wave) {
        Complex sum = Complex.ZERO;
        for (int power = 0; power <= order(); power++) {
            Complex half = new Complex(coefficients[kind][2 * power] / 2, coefficients[kind][2 * power + 1] / 2);
            sum = sum.add(half.multiply(wave.apply(power))).add(half.conjugate().multiply(wave.apply(-power)));
        }
        return sum;
    }

    /** The sum of the parts of a field, with one weight for each kind of pole. */
    static Stencil ofParts(List<PoleKind> kinds, double... weights) {
        double[][] coefficients = new double[kinds.size()][];
        for (int kind = 0; kind < coefficients.length; kind++) {
            coefficients[kind] = new double[] {weights[kind], 0};
        }
        return new Stencil(kinds, coefficients);
    }

    /** The derivative of this operator along a fixed vector. */
    public Stencil along(Point u) {
        double[][] derived = new double[coefficients.length][];
        for (int kind = 0; kind < derived.length; kind++) {
            derived[kind] = along(coefficients[kind], u, kinds.get(kind));
        }
        return new Stencil(kinds, derived);
    }

    /** ∂_u Re(a·E^m) = -k/2·Re(a·conj(u)·E^(m+1)) ± k/2·Re(a·u·E^(m-1)), with + for a travelling part. */
    private static double[] along(double[] a, Point u, PoleKind kind) {
        double[] b = new double[a.length + 2];
        int sign = kind.travels() ? 1 : -1;
        double x = kind.wavenumber() / 2 * u.x();
        double y = kind.wavenumber() / 2 * u.y();
        b[2] = -2 * a[0] * x;
        b[3] = 2 * a[0] * y;
        for (int i = 2; i < a.length; i += 2) {
            b[i + 2] -= a[i] * x + a[i + 1] * y;
            b[i + 3] -= a[i + 1] * x - a[i] * y;
            b[i - 2] += sign * (a[i] * x - a[i + 1] * y);
            b[i - 1] += sign * (a[i + 1] * x + a[i] * y);
        }
        b[1] = 0;
        return b;
    }

    /** This operator plus a multiple of another. */
    public Stencil plus(double factor, Stencil other) {
        double[][] sum = new double[coefficients.length][];
        for (int kind = 0; kind < sum.length; kind++) {
            double[] added = other.coefficients[kind];
            sum[kind] = Arrays.copyOf(coefficients[kind], Math.max(coefficients[kind].length, added.length));
            Kernels.add(sum[kind], factor, added, 0, added.length);
        }
        return new Stencil(kinds, sum);
    }

    public Stencil times(double factor) {
        double[][] scaled = Kernels.copy(coefficients);
        for (double[] part : scaled) {
            Kernels.scale(part, factor);
        }
        return new Stencil(kinds, scaled);
    }

    /** The same operator, counted as one of a higher order. */
    Stencil ofOrder(int order) {
        double[][] padded = new double[coefficients.length][];
        Arrays.setAll(padded, kind -> Arrays.copyOf(coefficients[kind], 2 * order + 2));
        return new Stencil(kinds, padded);
    }

    /** The highest order of derivative. */
    public int order() {
        return coefficients[0].length / 2 - 1;
    }

    /**
     * An operator with the same value on fields for which the given ones are zero. Each of those that has this order
     * is subtracted so as to cancel most of the highest a_m. So w_nn becomes Δw where w_ττ is zero.
     */
    Stencil reducedBy(List<Stencil> zeros) {
        Stencil reduced = this;
        for (Stencil zero : zeros) {
            if (zero.order() == order()) {
                reduced = reduced.plus(-reduced.highestDot(zero) / zero.highestDot(zero), zero);
            }
        }
        return reduced;
    }

    private double highestDot(Stencil other) {
        double sum = 0;
        for (int kind = 0; kind < coefficients.length; kind++) {
            sum += Kernels.dot(coefficients[kind], other.coefficients[kind], 2 * order(), 2 * order() + 2);
        }
        return sum;
    }

    /** Whether the two are the same operator but for rounding. */
    boolean matches(Stencil other) {
        if (order() != other.order()) {
            return false;
        }
        double largest = 0;
        double difference = 0;
        for (int kind = 0; kind < coefficients.length; kind++) {
            for (int i = 0; i < coefficients[kind].length; i++) {
                largest = Math.max(largest, Math.abs(coefficients[kind][i]));
                difference = Math.max(difference, Math.abs(coefficients[kind][i] - other.coefficients[kind][i]));
            }
        }
        return difference <= ROUNDING * largest;
    }
}

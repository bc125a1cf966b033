package org.chladni.waves;

import java.util.Arrays;
import org.chladni.geometry.Point;
import org.chladni.linalg.Rows;

/**
 * A real differential operator at a point, as it acts on solutions of Δu = -κ²u (the wave) and of Δu = κ²u (the
 * decaying part).
 *
 * <p>On these, any derivative reduces to Σ Re(a_m·E^m) with E = -(∂x + i∂y)/κ. That form is cheap to apply, because E^m
 * turns a cylinder function Z_0(κr) into Z_m(κr)·exp(imθ).
 */
public final class Stencil {
    private final double wavenumber;

    /** The a_m as real and imaginary parts in turn. */
    final double[] wave;

    final double[] decay;

    private Stencil(double wavenumber, double[] wave, double[] decay) {
        this.wavenumber = wavenumber;
        this.wave = wave;
        this.decay = decay;
    }

    /** The value itself. */
    public static Stencil value(Medium medium) {
        return new Stencil(medium.wavenumber(), new double[] {1, 0}, new double[] {1, 0});
    }

    /** The derivative of this operator along a fixed vector. */
    public Stencil along(Point u) {
        return new Stencil(wavenumber, along(wave, u, 1), along(decay, u, -1));
    }

    /** ∂_u Re(a·E^m) = -κ/2·Re(a·conj(u)·E^(m+1)) ± κ/2·Re(a·u·E^(m-1)). */
    private double[] along(double[] a, Point u, int sign) {
        double[] b = new double[a.length + 2];
        double x = wavenumber / 2 * u.x();
        double y = wavenumber / 2 * u.y();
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
        return new Stencil(wavenumber, sum(wave, factor, other.wave), sum(decay, factor, other.decay));
    }

    public Stencil times(double factor) {
        return new Stencil(wavenumber, sum(new double[0], factor, wave), sum(new double[0], factor, decay));
    }

    private static double[] sum(double[] a, double factor, double[] b) {
        double[] sum = Arrays.copyOf(a, Math.max(a.length, b.length));
        Rows.add(sum, factor, b, 0, b.length);
        return sum;
    }

    /** The highest order of derivative. */
    public int order() {
        return wave.length / 2 - 1;
    }
}

package org.chladni.signal;

import org.apache.commons.math3.complex.Complex;
import org.chladni.linalg.Kernels;

/**
 * The complex amplitude of a narrow-band signal, without its carrier, at equal steps of time or of distance. It is zero
 * beyond its ends. Nothing changes it after it is made.
 */
public final class Envelope {
    private final double start;
    private final double step;
    private final double[] re;
    private final double[] im;

    /** Takes over the two parts. */
    public Envelope(double start, double step, double[] re, double[] im) {
        this.start = start;
        this.step = step;
        this.re = re;
        this.im = im;
    }

    /** Another envelope at the same places. */
    public Envelope with(double[] otherRe, double[] otherIm) {
        return new Envelope(start, step, otherRe, otherIm);
    }

    public int size() {
        return re.length;
    }

    public double step() {
        return step;
    }

    /** The time or distance of a sample. */
    public double place(double index) {
        return start + index * step;
    }

    /** The fractional index of a time or distance. */
    public double index(double place) {
        return (place - start) / step;
    }

    public double re(int i) {
        return re[i];
    }

    public double im(int i) {
        return im[i];
    }

    public double reAt(double place) {
        return cubic(re, index(place));
    }

    public double imAt(double place) {
        return cubic(im, index(place));
    }

    public Complex at(double place) {
        return new Complex(reAt(place), imAt(place));
    }

    public double powerAt(double place) {
        double x = reAt(place);
        double y = imAt(place);
        return x * x + y * y;
    }

    /** The squared modulus of each sample. */
    public double[] power() {
        double[] power = new double[re.length];
        for (int i = 0; i < re.length; i++) {
            power[i] = re[i] * re[i] + im[i] * im[i];
        }
        return power;
    }

    /** Σ conj(this)·other·weight, over samples at the same places. */
    public Complex dot(Envelope other, double[] weights) {
        double x = 0;
        double y = 0;
        for (int i = 0; i < re.length; i++) {
            x += weights[i] * (re[i] * other.re[i] + im[i] * other.im[i]);
            y += weights[i] * (re[i] * other.im[i] - im[i] * other.re[i]);
        }
        return new Complex(x, y);
    }

    /** Σ |this|²·weight. */
    public double energy(double[] weights) {
        return dot(this, weights).getReal();
    }

    /** The multiple of this that is nearest to another envelope, in weighted least squares. */
    public Complex factorTo(Envelope other, double[] weights) {
        return dot(other, weights).divide(Math.max(Double.MIN_NORMAL, energy(weights)));
    }

    /** this + factor·other. */
    public Envelope plus(Complex factor, Envelope other) {
        double a = factor.getReal();
        double b = factor.getImaginary();
        double[] x = new double[re.length];
        double[] y = new double[re.length];
        for (int i = 0; i < re.length; i++) {
            x[i] = re[i] + a * other.re[i] - b * other.im[i];
            y[i] = im[i] + a * other.im[i] + b * other.re[i];
        }
        return with(x, y);
    }

    public Envelope times(Complex factor) {
        return with(new double[re.length], new double[re.length]).plus(factor, this);
    }

    /** The derivative, by central differences of the fourth order; 0 at the two samples of each end. */
    public Envelope slope() {
        return with(slope(re), slope(im));
    }

    private double[] slope(double[] v) {
        return Kernels.of(
                v.length,
                i -> i < 2 || i >= v.length - 2 ? 0 : (8 * (v[i + 1] - v[i - 1]) - v[i + 2] + v[i - 2]) / (12 * step));
    }

    /** Each sample times its own factor. */
    public Envelope times(double[] factors) {
        return with(Kernels.of(re.length, i -> re[i] * factors[i]), Kernels.of(re.length, i -> im[i] * factors[i]));
    }

    /** Lagrange's cubic through the four nearest samples. */
    private static double cubic(double[] values, double index) {
        if (!(index >= 1 && index < values.length - 2)) {
            return 0;
        }
        int i = (int) index;
        double t = index - i;
        return (t - 2) * (t + 1) * ((t - 1) * values[i] - t * values[i + 1]) / 2
                + t * (t - 1) * ((t + 1) * values[i + 2] - (t - 2) * values[i - 1]) / 6;
    }
}

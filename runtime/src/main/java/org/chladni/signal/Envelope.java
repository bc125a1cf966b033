package org.chladni.signal;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.chladni.linalg.Kernels;

/**
 * The complex amplitude of a narrow-band signal, without its carrier, at equal steps of time or of distance; or its
 * spectrum, at equal steps of frequency. It is zero beyond its ends. Nothing changes it after it is made.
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

    public static Envelope of(double start, double step, int count, DoubleFunction<Complex> value) {
        double[] re = new double[count];
        double[] im = new double[count];
        for (int i = 0; i < count; i++) {
            Complex z = value.apply(start + i * step);
            re[i] = z.getReal();
            im[i] = z.getImaginary();
        }
        return new Envelope(start, step, re, im);
    }

    /** Zero at equal steps from one place up to another. */
    public static Envelope axis(double from, double to, double step) {
        int count = 1 + (int) Math.max(0, (to - from) / step);
        return new Envelope(from, step, new double[count], new double[count]);
    }

    /** A function at the same places. */
    public Envelope with(DoubleFunction<Complex> value) {
        return of(start, step, size(), value);
    }

    /** A real function at the same places. */
    public Envelope withReal(DoubleUnaryOperator value) {
        return with(Kernels.of(size(), i -> value.applyAsDouble(place(i))), new double[size()]);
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

    /** The place of the largest sample. */
    public double peak() {
        return place(Samples.indexOfMax(power()));
    }

    /** The real parts, and then the imaginary ones. */
    public double[] parts() {
        return Kernels.join(re, im);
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

    /** Σ conj(this)·other. */
    public Complex dot(Envelope other) {
        return new Complex(
                Kernels.dot(re, other.re) + Kernels.dot(im, other.im),
                Kernels.dot(re, other.im) - Kernels.dot(im, other.re));
    }

    /** Σ |this|². */
    public double energy() {
        return Kernels.dot(re, re) + Kernels.dot(im, im);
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

    public Envelope plus(Envelope other) {
        return plus(Complex.ONE, other);
    }

    public Envelope minus(Envelope other) {
        return plus(Complex.ONE.negate(), other);
    }

    /** Zero at the same places. */
    public Envelope zero() {
        return with(new double[re.length], new double[re.length]);
    }

    public Envelope times(Complex factor) {
        double a = factor.getReal();
        double b = factor.getImaginary();
        double[] x = new double[re.length];
        double[] y = new double[re.length];
        for (int i = 0; i < re.length; i++) {
            x[i] = a * re[i] - b * im[i];
            y[i] = a * im[i] + b * re[i];
        }
        return with(x, y);
    }

    /** Each sample times the other's. */
    public Envelope times(Envelope other) {
        double[] x = new double[re.length];
        double[] y = new double[re.length];
        for (int i = 0; i < re.length; i++) {
            x[i] = re[i] * other.re[i] - im[i] * other.im[i];
            y[i] = re[i] * other.im[i] + im[i] * other.re[i];
        }
        return with(x, y);
    }

    /** Σ a·b over two lists, which must not be empty. */
    public static Envelope sumOfProducts(List<Envelope> a, List<Envelope> b) {
        double[] re = new double[a.get(0).size()];
        double[] im = new double[re.length];
        for (int n = 0; n < a.size(); n++) {
            Envelope x = a.get(n);
            Envelope y = b.get(n);
            for (int i = 0; i < re.length; i++) {
                re[i] += x.re[i] * y.re[i] - x.im[i] * y.im[i];
                im[i] += x.re[i] * y.im[i] + x.im[i] * y.re[i];
            }
        }
        return a.get(0).with(re, im);
    }

    public Envelope conjugate() {
        return with(re, Kernels.of(im.length, i -> -im[i]));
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
        return times(with(factors, new double[re.length]));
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

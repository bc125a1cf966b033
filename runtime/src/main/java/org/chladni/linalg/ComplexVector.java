package org.chladni.linalg;

import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.chladni.support.ChladniException;

/**
 * An immutable vector. It is real if no entry has an imaginary part: then it is a list of Doubles, and otherwise one of
 * Complex numbers.
 */
public final class ComplexVector extends AbstractList<Object> implements RandomAccess {
    private final double[] re;
    /** Null for a real vector. */
    private final double[] im;
    /** Replaced entries that the arrays do not hold yet, the latest first; or null. */
    private final Edit edits;

    private volatile ComplexVector settled;

    /** Kept because a formula for a pixel takes them of the same directions at each pixel. */
    volatile ComplexVector sines;

    volatile ComplexVector cosines;

    private record Edit(int index, double re, double im, int count, Edit earlier) {}

    private ComplexVector(double[] re, double[] im, Edit edits) {
        this.re = re;
        this.im = im;
        this.edits = edits;
    }

    /** Takes over the arrays, which the caller must not change afterwards. The imaginary part may be null. */
    public static ComplexVector wrap(double[] re, double[] im) {
        return new ComplexVector(re, im == null || isZero(im) ? null : im, null);
    }

    public static ComplexVector real(double... values) {
        return new ComplexVector(values.clone(), null, null);
    }

    public static ComplexVector of(int size, IntFunction<Complex> entries) {
        double[] re = new double[size];
        double[] im = new double[size];
        for (int i = 0; i < size; i++) {
            Complex z = entries.apply(i);
            re[i] = z.getReal();
            im[i] = z.getImaginary();
        }
        return wrap(re, im);
    }

    static boolean isZero(double[] values) {
        for (double value : values) {
            if (value != 0) {
                return false;
            }
        }
        return true;
    }

    /** The real parts, which must not be changed. */
    double[] reals() {
        return settled().re;
    }

    /** The imaginary parts, which must not be changed; null for a real vector. */
    double[] imaginaries() {
        return settled().im;
    }

    double[] imaginariesOrZeros() {
        return isReal() ? new double[size()] : imaginaries();
    }

    private ComplexVector settled() {
        if (edits == null) {
            return this;
        }
        if (settled == null) {
            double[] x = re.clone();
            double[] y = im == null ? null : im.clone();
            Deque<Edit> inOrder = new ArrayDeque<>();
            for (Edit edit = edits; edit != null; edit = edit.earlier) {
                inOrder.push(edit);
            }
            for (Edit edit : inOrder) {
                x[edit.index] = edit.re;
                if (y != null) {
                    y[edit.index] = edit.im;
                }
            }
            settled = wrap(x, y);
        }
        return settled;
    }

    /** This vector with one entry replaced. The arrays are copied once in √n changes, so a loop can fill a long one. */
    public ComplexVector with(int index, Complex value) {
        Objects.checkIndex(index, size());
        if (edits != null && (settled != null || edits.count > Math.sqrt(size()))) {
            return settled().with(index, value);
        }
        return new ComplexVector(
                re,
                im == null && value.getImaginary() != 0 ? new double[size()] : im,
                new Edit(index, value.getReal(), value.getImaginary(), edits == null ? 1 : edits.count + 1, edits));
    }

    public Complex entry(int index) {
        for (Edit edit = edits; edit != null; edit = edit.earlier) {
            if (edit.index == index) {
                return new Complex(edit.re, edit.im);
            }
        }
        return new Complex(re[index], im == null ? 0 : im[index]);
    }

    /** A Double if the vector is real, and otherwise a Complex. */
    @Override
    public Object get(int index) {
        Complex z = entry(index);
        return z.getImaginary() == 0 && isReal() ? (Object) z.getReal() : z;
    }

    @Override
    public int size() {
        return re.length;
    }

    public boolean isReal() {
        return im == null || imaginaries() == null;
    }

    public boolean hasNaN() {
        return hasNaN(reals()) || (!isReal() && hasNaN(imaginaries()));
    }

    static boolean hasNaN(double[] values) {
        for (double value : values) {
            if (Double.isNaN(value)) {
                return true;
            }
        }
        return false;
    }

    public ComplexVector re() {
        return wrap(reals(), null);
    }

    public ComplexVector im() {
        return wrap(imaginariesOrZeros(), null);
    }

    /** Copies of the real and the imaginary parts. */
    public double[][] parts() {
        return new double[][] {reals().clone(), imaginariesOrZeros().clone()};
    }

    public ComplexVector conjugate() {
        double[] y = imaginaries();
        return y == null ? this : wrap(reals(), Kernels.of(size(), i -> 0 - y[i]));
    }

    public Complex sum() {
        return new Complex(sum(reals()), isReal() ? 0 : sum(imaginaries()));
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** Σ conj(this)·other, for vectors of one length. */
    public Complex dot(ComplexVector other) {
        double[] y = imaginariesOrZeros();
        double[] otherY = other.imaginariesOrZeros();
        return new Complex(
                Kernels.dot(reals(), other.reals()) + Kernels.dot(y, otherY),
                Kernels.dot(reals(), otherY) - Kernels.dot(y, other.reals()));
    }

    /** (Σ|x|^p)^(1/p), scaled so that no power overflows. */
    public double norm(double p) {
        double[] moduli = Elementary.ABS.of(this).reals();
        double largest = Math.max(0, Kernels.max(moduli));
        if (largest == 0 || !Double.isFinite(largest) || Double.isInfinite(p)) {
            return largest;
        }
        double scale = Math.scalb(1.0, Math.getExponent(largest));
        double sum = 0;
        for (double modulus : moduli) {
            double x = modulus / scale;
            sum += p == 2 ? x * x : Math.pow(x, p);
        }
        return scale * (p == 2 ? Math.sqrt(sum) : Math.pow(sum, 1 / p));
    }

    @Override
    public Object set(int index, Object value) {
        throw fixed();
    }

    @Override
    public void add(int index, Object value) {
        throw fixed();
    }

    @Override
    public Object remove(int index) {
        throw fixed();
    }

    private static ChladniException fixed() {
        return new ChladniException(
                "A vector cannot be changed in place. Keep it in a variable and assign to an entry, as in v[0] = 1, or take a list with v.toList().");
    }

    @Override
    public String toString() {
        return ArrayText.of(this);
    }
}

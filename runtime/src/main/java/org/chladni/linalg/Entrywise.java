package org.chladni.linalg;

import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.chladni.support.ChladniException;

/** Arithmetic on two vectors of one length, entry by entry. A vector of one entry stands for that number throughout. */
public final class Entrywise {
    private Entrywise() {}

    private static int length(ComplexVector a, ComplexVector b) {
        if (a.size() != b.size() && a.size() != 1 && b.size() != 1) {
            throw new ChladniException("The vectors have " + a.size() + " and " + b.size()
                    + " entries, so they cannot be combined entry by entry. Give them the same length.");
        }
        return a.size() == 1 ? b.size() : a.size();
    }

    /** a + sign·b. */
    public static ComplexVector plus(ComplexVector a, double sign, ComplexVector b) {
        int n = length(a, b);
        return ComplexVector.wrap(sum(n, a.reals(), sign, b.reals()), sum(n, a.imaginaries(), sign, b.imaginaries()));
    }

    public static ComplexVector times(ComplexVector a, ComplexVector b) {
        int n = length(a, b);
        double[] x = a.reals();
        double[] y = a.imaginaries();
        double[] u = b.reals();
        double[] v = b.imaginaries();
        return ComplexVector.wrap(
                sum(n, product(n, x, u), -1, product(n, y, v)), sum(n, product(n, x, v), 1, product(n, y, u)));
    }

    public static ComplexVector divide(ComplexVector a, ComplexVector b) {
        int n = length(a, b);
        return b.isReal()
                ? ComplexVector.wrap(quotient(n, a.reals(), b.reals()), quotient(n, a.imaginaries(), b.reals()))
                : combine(a, b, Complex::divide);
    }

    /** Any function. The real form serves real vectors, wherever it has a value. */
    public static ComplexVector combine(
            ComplexVector a, ComplexVector b, DoubleBinaryOperator real, BinaryOperator<Complex> complex) {
        if (!a.isReal() || !b.isReal()) {
            return combine(a, b, complex);
        }
        double[] x = a.reals();
        double[] y = b.reals();
        return continued(
                Kernels.of(length(a, b), i -> real.applyAsDouble(at(x, i), at(y, i))),
                i -> complex.apply(at(a, i), at(b, i)));
    }

    public static ComplexVector combine(ComplexVector a, ComplexVector b, BinaryOperator<Complex> function) {
        return ComplexVector.of(length(a, b), i -> function.apply(at(a, i), at(b, i)));
    }

    /** Real values, with the complex one in place of each NaN that has one. */
    static ComplexVector continued(double[] values, IntFunction<Complex> complex) {
        if (!ComplexVector.hasNaN(values)) {
            return ComplexVector.wrap(values, null);
        }
        return ComplexVector.of(values.length, i -> {
            Complex z = Double.isNaN(values[i]) ? complex.apply(i) : Complex.NaN;
            return z.isNaN() ? new Complex(values[i]) : z;
        });
    }

    private static Complex at(ComplexVector v, int i) {
        return v.entry(v.size() == 1 ? 0 : i);
    }

    private static double at(double[] values, int i) {
        return values[values.length == 1 ? 0 : i];
    }

    /** Here and below, null stands for zeros. */
    private static double[] sum(int n, double[] x, double sign, double[] y) {
        if (y == null && (x == null || x.length == n)) {
            return x;
        }
        double[] sum = new double[n];
        for (int i = 0; i < n; i++) {
            sum[i] = (x == null ? 0 : at(x, i)) + (y == null ? 0 : sign * at(y, i));
        }
        return sum;
    }

    private static double[] product(int n, double[] x, double[] y) {
        if (x == null || y == null) {
            return null;
        }
        double[] product = new double[n];
        for (int i = 0; i < n; i++) {
            product[i] = at(x, i) * at(y, i);
        }
        return product;
    }

    private static double[] quotient(int n, double[] x, double[] y) {
        if (x == null) {
            return null;
        }
        double[] quotient = new double[n];
        for (int i = 0; i < n; i++) {
            quotient[i] = at(x, i) / at(y, i);
        }
        return quotient;
    }
}

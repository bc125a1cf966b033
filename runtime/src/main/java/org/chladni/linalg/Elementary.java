package org.chladni.linalg;

import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.FastMath;

/** The elementary functions of real and complex numbers, with their principal values, and of vectors entry by entry. */
@SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
public enum Elementary {
    SIN(Math::sin, Complex::sin),
    COS(Math::cos, Complex::cos),
    TAN(Math::tan, Complex::tan),
    ASIN(Math::asin, z -> arc(z, true)),
    ACOS(Math::acos, z -> arc(z, false)),
    ATAN(Math::atan, Elementary::atan),
    SINH(Math::sinh, Complex::sinh),
    COSH(Math::cosh, Complex::cosh),
    TANH(Math::tanh, Complex::tanh),
    EXP(Math::exp, Complex::exp),
    LOG(Math::log, Complex::log),
    LOG10(Math::log10, z -> z.log().divide(Math.log(10))),
    SQRT(Math::sqrt, Complex::sqrt),
    ABS(Math::abs, z -> new Complex(z.abs())),
    ANGLE(x -> x < 0 ? Math.PI : 0 * Math.abs(x), z -> new Complex(z.getArgument())),
    FLOOR(Math::floor, z -> new Complex(Math.floor(z.getReal()), Math.floor(z.getImaginary()))),
    CEIL(Math::ceil, z -> new Complex(Math.ceil(z.getReal()), Math.ceil(z.getImaginary()))),
    ROUND(Math::rint, z -> new Complex(Math.rint(z.getReal()), Math.rint(z.getImaginary())));

    private final DoubleUnaryOperator real;
    private final UnaryOperator<Complex> complex;

    Elementary(DoubleUnaryOperator real, UnaryOperator<Complex> complex) {
        this.real = real;
        this.complex = complex;
    }

    public double of(double x) {
        return real.applyAsDouble(x);
    }

    public Complex of(Complex z) {
        return complex.apply(z);
    }

    /** A real vector gives a complex one where the function has no real value, as in MATLAB. */
    public ComplexVector of(ComplexVector v) {
        if (this == SIN && v.sines == null) {
            v.sines = each(v);
        } else if (this == COS && v.cosines == null) {
            v.cosines = each(v);
        }
        return this == SIN ? v.sines : this == COS ? v.cosines : each(v);
    }

    private ComplexVector each(ComplexVector v) {
        double[] x = v.reals();
        double[] y = v.imaginaries();
        if (y != null) {
            return this == EXP ? exp(x, y) : this == ABS ? abs(x, y) : ComplexVector.of(x.length, i -> of(v.entry(i)));
        }
        double[] values = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            values[i] = real.applyAsDouble(x[i]);
        }
        return Entrywise.continued(values, i -> of(v.entry(i)));
    }

    private static ComplexVector exp(double[] x, double[] y) {
        double[] re = new double[x.length];
        double[] im = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double modulus = x[i] == 0 ? 1 : Math.exp(x[i]);
            re[i] = modulus * Math.cos(y[i]);
            im[i] = y[i] == 0 ? 0 : modulus * Math.sin(y[i]);
        }
        return ComplexVector.wrap(re, im);
    }

    /** Math.hypot is slow, and needed only where the squares leave the range of doubles. */
    private static ComplexVector abs(double[] x, double[] y) {
        double[] moduli = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double square = x[i] * x[i] + y[i] * y[i];
            moduli[i] = square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(x[i], y[i]);
        }
        return ComplexVector.wrap(moduli, null);
    }

    /** From √(1 - z) and √(1 + z); the logarithms of Commons Math cancel for small and for large z. */
    private static Complex arc(Complex z, boolean sine) {
        Complex a = new Complex(1 - z.getReal(), -z.getImaginary()).sqrt();
        Complex b = new Complex(1 + z.getReal(), z.getImaginary()).sqrt();
        double height = FastMath.asinh(a.getReal() * b.getImaginary() - a.getImaginary() * b.getReal());
        return sine
                ? new Complex(Math.atan2(z.getReal(), a.multiply(b).getReal()), height)
                : new Complex(2 * Math.atan2(a.getReal(), b.getReal()), -height);
    }

    private static Complex atan(Complex z) {
        double x = z.getReal();
        double y = Math.abs(z.getImaginary());
        return new Complex(
                Math.atan2(2 * x, (1 - y) * (1 + y) - x * x) / 2,
                Math.copySign(Math.log1p(4 * y / (x * x + (1 - y) * (1 - y))) / 4, z.getImaginary()));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

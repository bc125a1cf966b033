package org.chladni.special;

import org.apache.commons.math3.complex.Complex;
import org.chladni.support.ChladniException;
import org.chladni.support.Require;
import org.chladni.support.Text;

/**
 * The Bessel functions of one whole order, of either sign, at any real or complex argument. The cut of Y, K and H is the
 * negative axis, which belongs to the upper side. Off the positive axis all follow from I and K in the right half plane.
 */
public enum Cylinder {
    J,
    Y,
    I,
    K,
    /** Hankel's function of the first kind, J + iY. */
    H;

    /** The recurrences take about as many steps as the order or the argument. */
    private static final int LARGEST = 10_000_000;
    /** Below this modulus the first term of the series of J and I is exact, and the recurrence could overflow. */
    private static final double TINY = 1e-9;
    /** Up to this modulus the series of K cancels less than one digit; beyond it the continued fraction is quick. */
    private static final double SERIES_END = 2;

    private static final int SERIES_TERMS = 20;
    private static final double EULER = 0.5772156649015329;
    private static final Complex[] POWERS_OF_I = {Complex.ONE, Complex.I, new Complex(-1), new Complex(0, -1)};

    public Complex at(long order, Complex z) {
        int n = Math.abs(Require.between("The order of a Bessel function", order, -LARGEST, LARGEST));
        if (z.isNaN()) {
            return Complex.NaN;
        }
        if (z.abs() > LARGEST) {
            throw new ChladniException("The argument of a Bessel function may be at most 1e7 in size, but is "
                    + Text.number(z.abs()) + ". Check its units.");
        }
        double x = z.getReal();
        boolean entire = this == J || this == I;
        Complex value = z.getImaginary() == 0 && (x >= 0 || entire) ? ofReal(n, Math.abs(x)) : ofComplex(n, z);
        boolean mirrored = z.getImaginary() == 0 && x < 0 && entire;
        boolean reflected = order < 0 && this != I && this != K;
        return n % 2 == 1 && mirrored != reflected ? Complex.ZERO.subtract(value) : value;
    }

    private Complex ofReal(int n, double x) {
        return this == H ? new Complex(J.real(n, x), Y.real(n, x)) : new Complex(real(n, x));
    }

    private double real(int n, double x) {
        if (x < TINY && (this == J || this == I)) {
            return firstTerm(n, new Complex(x)).getReal();
        }
        if (x == 0) {
            return this == Y ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return switch (this) {
            case J -> Bessel.j(n, x)[n];
            case Y -> Bessel.y(n, x)[n];
            case I -> Bessel.scaledI(n, x)[n] * Math.exp(x / 2) * Math.exp(x / 2);
            default -> Bessel.scaledK(n, x)[n] * Math.exp(-x / 2) * Math.exp(-x / 2);
        };
    }

    private Complex ofComplex(int n, Complex z) {
        if (z.getImaginary() < 0) {
            return this == H
                    ? J.ofComplex(n, z).add(Complex.I.multiply(Y.ofComplex(n, z)))
                    : ofComplex(n, z.conjugate()).conjugate();
        }
        Complex turned = new Complex(z.getImaginary(), -z.getReal());
        boolean right = z.getReal() >= 0;
        int sign = n % 2 == 0 ? 1 : -1;
        return switch (this) {
            case J -> POWERS_OF_I[n % 4].multiply(i(n, turned));
            case H -> POWERS_OF_I[3 - n % 4].multiply(2 / Math.PI).multiply(k(n, turned));
            case Y -> J.ofComplex(n, z).subtract(H.ofComplex(n, z)).multiply(Complex.I);
            case I -> right ? i(n, z) : i(n, z.negate()).multiply(sign);
            case K ->
                right
                        ? k(n, z)
                        : k(n, z.negate())
                                .multiply(sign)
                                .subtract(i(n, z.negate()).multiply(new Complex(0, Math.PI)));
        };
    }

    /** (z/2)ⁿ/n!. */
    private static Complex firstTerm(int n, Complex z) {
        Complex term = Complex.ONE;
        for (int m = 1; m <= n; m++) {
            term = term.multiply(z).divide(2.0 * m);
        }
        return term;
    }

    /** Miller's downward recurrence, normalised by I₀ + 2·ΣI(m) = exp(z). */
    private static Complex i(int n, Complex z) {
        double size = z.abs();
        if (size < TINY) {
            return firstTerm(n, z);
        }
        Complex step = new Complex(2).divide(z);
        Complex above = Complex.ZERO;
        Complex current = Complex.ONE;
        Complex sum = Complex.ZERO;
        Complex wanted = Complex.ZERO;
        for (int m = Math.max(n, (int) size) + 25 + (int) Math.sqrt(80 * size); m > 0; m--) {
            sum = sum.add(current.multiply(2));
            Complex below = step.multiply(m).multiply(current).add(above);
            double shrink = below.abs() > 0x1p300 ? 0x1p-300 : 1;
            above = current.multiply(shrink);
            current = below.multiply(shrink);
            sum = sum.multiply(shrink);
            wanted = m - 1 == n ? current : wanted.multiply(shrink);
        }
        return wanted.divide(sum.add(current)).multiply(z.exp());
    }

    private static Complex k(int n, Complex z) {
        Complex[] pair = z.abs() <= SERIES_END ? kBySeries(z) : kByFraction(z);
        for (int m = 1; m <= n; m++) {
            pair = new Complex[] {pair[1], pair[0].add(pair[1].multiply(2 * m).divide(z))};
        }
        return pair[0];
    }

    /** K₀ = Σ (1 + ½ + … + 1/m - γ - log(z/2))·(z²/4)^m/m!², and K₁ = -K₀′. */
    private static Complex[] kBySeries(Complex z) {
        Complex factor = z.divide(2).log().add(EULER).negate();
        Complex term = Complex.ONE;
        Complex zeroth = Complex.ZERO;
        Complex first = Complex.ZERO;
        for (int m = 0; m < SERIES_TERMS; m++) {
            zeroth = zeroth.add(term.multiply(factor));
            first = first.add(term.multiply(Complex.ONE.subtract(factor.multiply(2 * m))));
            term = term.multiply(z).multiply(z).divide(4.0 * (m + 1) * (m + 1));
            factor = factor.add(1.0 / (m + 1));
        }
        return new Complex[] {zeroth, first.divide(z)};
    }

    /**
     * Temme's method: u(m) = U(m + ½, 1, 2z) is the falling solution of u(m-1) = 2(m + z)·u(m) - (m + ½)²·u(m+1), and
     * K₀ = √(π/2z)·exp(-z)·u(0)/Σ c(m)·u(m), with c(m) = c(m-1)·(m - ½)²/m. The terms fall like exp(-2·√(m·|z|)) or faster.
     */
    private static Complex[] kByFraction(Complex z) {
        Complex ratio = Complex.ZERO;
        Complex sum = Complex.ONE;
        for (int m = 20 + (int) (500 / z.abs()); m > 0; m--) {
            ratio = z.add(m)
                    .multiply(2)
                    .subtract(ratio.multiply((m + 0.5) * (m + 0.5)))
                    .reciprocal();
            sum = sum.multiply(ratio).multiply((m - 0.5) * (m - 0.5) / m).add(1);
        }
        Complex zeroth = new Complex(Math.PI / 2)
                .divide(z)
                .sqrt()
                .multiply(z.negate().exp())
                .divide(sum);
        return new Complex[] {
            zeroth, zeroth.multiply(z.add(0.5).subtract(ratio.divide(4))).divide(z)
        };
    }
}

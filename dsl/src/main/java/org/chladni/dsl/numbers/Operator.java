package org.chladni.dsl.numbers;

import org.apache.commons.math3.complex.Complex;
import org.chladni.linalg.ComplexVector;
import org.chladni.linalg.Entrywise;
import org.chladni.support.ChladniException;

/** The operators of arithmetic, and what each does with two numbers. */
public enum Operator {
    PLUS("+", "plus"),
    MINUS("-", "minus"),
    TIMES("*", "multiply"),
    DIVIDE("/", "div"),
    POWER("**", "power"),
    REMAINDER("%", "remainder");

    /** Up to this whole power of a complex number, repeated products are more exact than the logarithm. */
    private static final int MOST_FACTORS = 64;

    final String sign;
    /** The method that Groovy calls for it. */
    final String method;

    Operator(String sign, String method) {
        this.sign = sign;
        this.method = method;
    }

    double of(double a, double b) {
        return switch (this) {
            case PLUS -> a + b;
            case MINUS -> a - b;
            case TIMES -> a * b;
            case DIVIDE -> a / b;
            case POWER -> Math.pow(a, b);
            case REMAINDER -> a % b;
        };
    }

    Complex of(Complex a, Complex b) {
        return switch (this) {
            case PLUS -> a.add(b);
            case MINUS -> a.subtract(b);
            case TIMES -> a.multiply(b);
            case DIVIDE -> a.divide(b);
            case POWER -> power(a, b);
            case REMAINDER ->
                throw new ChladniException("A complex number has no remainder. Take its .re, .im or .abs first.");
        };
    }

    ComplexVector of(ComplexVector a, ComplexVector b) {
        return switch (this) {
            case PLUS -> Entrywise.plus(a, 1, b);
            case MINUS -> Entrywise.plus(a, -1, b);
            case TIMES -> Entrywise.times(a, b);
            case DIVIDE -> Entrywise.divide(a, b);
            case POWER, REMAINDER -> Entrywise.combine(a, b, this::of, this::of);
        };
    }

    private static Complex power(Complex base, Complex exponent) {
        double n = exponent.getReal();
        if (exponent.getImaginary() != 0 || n % 1 != 0 || Math.abs(n) > MOST_FACTORS) {
            return base.abs() == 0 && n > 0 ? Complex.ZERO : base.pow(exponent);
        }
        Complex product = Complex.ONE;
        for (int i = 0; i < Math.abs(n); i++) {
            product = product.multiply(base);
        }
        return n < 0 ? product.reciprocal() : product;
    }
}

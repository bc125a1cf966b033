package org.chladni.dsl.numbers;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.dsl.values.Surprises;
import org.chladni.dsl.values.TypedNumber;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.ComplexVector;
import org.chladni.linalg.Matrices;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.codehaus.groovy.runtime.typehandling.DefaultTypeTransformation;

/**
 * The operators of compiled scripts. A whole number that outgrows an int becomes a long, and then a double; a quotient
 * is a double. Whatever is not a number, or a list of numbers, keeps Groovy's meaning.
 */
public final class Arithmetic {
    private Arithmetic() {}

    /** The right side of an assignment such as a[i] += b, whose left side Groovy must work out only once. */
    public record Operand(Operator operator, Object value) {}

    public static Object operand(Operator operator, Object value) {
        return new Operand(operator, value);
    }

    public static Object apply(Operator operator, Object left, Object right) {
        Object a = left instanceof TypedNumber typed && right instanceof Number ? typed.plain() : left;
        Object b = right instanceof TypedNumber typed && !(left instanceof CharSequence) ? typed.plain() : right;
        if (a instanceof Number x && b instanceof Number y) {
            return ofNumbers(operator, x, y);
        }
        if (isNumber(a) && isNumber(b)) {
            return Operands.checked(operator.sign, operator.of(complex(a), complex(b)));
        }
        if (a instanceof CharSequence && operator == Operator.PLUS && Operands.isArray(b)) {
            return a + Formats.display(b);
        }
        if ((Operands.isArray(a) || Operands.isArray(b)) && !(a instanceof CharSequence)) {
            return ArrayArithmetic.apply(operator, a, b);
        }
        if (operator == Operator.REMAINDER && a instanceof CharSequence format) {
            return Formats.format(format.toString(), b);
        }
        if (ListArithmetic.takes(a, b)) {
            return ListArithmetic.apply(operator, a, b);
        }
        return groovy(operator, a, b);
    }

    /** The operator **, where its base is not abs(…) and so might be meant as a factor of a matrix product. */
    public static Object power(Object base, Object exponent) {
        if (base instanceof ComplexMatrix a && a.rows() == a.columns()) {
            Surprises.warn(
                    "** goes entry by entry, also on a square matrix. Write pow(A, 2) if that is meant; for a power of the matrix write A * A, or use eig or svd.");
        }
        return apply(Operator.POWER, base, exponent);
    }

    private static Object ofNumbers(Operator operator, Number a, Number b) {
        double x = a.doubleValue();
        double y = b.doubleValue();
        double real = operator.of(x, y);
        if (Double.isNaN(real) && !Double.isNaN(x) && !Double.isNaN(y)) {
            Surprises.warn(
                    operator == Operator.POWER
                            ? "A negative number has no real power that is not whole, so the result is NaN. For a complex one, add 0i to it."
                            : "The operator " + operator.sign
                                    + " has no value here, as in 0/0, so the result is NaN. Check the values on both sides.");
        }
        if (operator == Operator.REMAINDER && real != 0 && (x < 0) != (y < 0)) {
            Surprises.warn(
                    "The remainder % takes the sign of its left side: -7 % 3 is -1, where Python and MATLAB's mod give 2. For theirs, write mod(a, b).");
        }
        if (operator == Operator.DIVIDE) {
            return real;
        }
        if (operator == Operator.POWER || operator == Operator.REMAINDER || !isPlain(a) || !isPlain(b)) {
            return groovy(operator, a, b);
        }
        if (!isWhole(a) || !isWhole(b) || Math.abs(real) >= 0x1p63) {
            return real;
        }
        long exact = switch (operator) {
            case PLUS -> a.longValue() + b.longValue();
            case MINUS -> a.longValue() - b.longValue();
            default -> a.longValue() * b.longValue();
        };
        return !(a instanceof Long || b instanceof Long) && exact == (int) exact
                ? (Object) (int) exact
                : (Object) exact;
    }

    /** Groovy's own meaning. Dividing by a double gives a double. */
    static Object groovy(Operator operator, Object a, Object b) {
        Object right = operator == Operator.DIVIDE && b instanceof Number n ? (Object) n.doubleValue() : b;
        return InvokerHelper.invokeMethod(a, operator.method, new Object[] {right});
    }

    public static Object negative(Object value) {
        if (value instanceof Double real) {
            return -real;
        }
        if (isWhole(value) || value instanceof TypedNumber || value instanceof Complex || Operands.isArray(value)) {
            return apply(Operator.MINUS, 0, value);
        }
        return ListArithmetic.isNumeric(value)
                ? ListArithmetic.each(value, Arithmetic::negative)
                : InvokerHelper.unaryMinus(value);
    }

    /** What ++ and -- make of a value. */
    public static Object step(Object value, int by) {
        return isNumber(value) || Operands.isArray(value)
                ? apply(Operator.PLUS, value, by)
                : InvokerHelper.invokeMethod(value, by > 0 ? "next" : "previous", new Object[0]);
    }

    /** The value of x++: both are worked out, in order. */
    public static Object first(Object before, Object after) {
        return before;
    }

    /** An int shifts as far as it is asked to. A long keeps its 64 bits, as random number generators need. */
    public static Object leftShift(Object a, Object b) {
        if (a instanceof Integer && b instanceof Integer bits && bits >= 0) {
            double real = Math.scalb(((Number) a).doubleValue(), bits);
            return real == (int) real
                    ? (Object) (int) real
                    : Math.abs(real) < 0x1p63 ? (Object) (long) real : (Object) real;
        }
        return InvokerHelper.invokeMethod(a, "leftShift", new Object[] {b});
    }

    public static boolean equal(Object a, Object b) {
        if ((a instanceof Complex && isNumber(b)) || (b instanceof Complex && isNumber(a))) {
            return complex(a).subtract(complex(b)).abs() == 0;
        }
        if (a instanceof ComplexMatrix x && b instanceof ComplexMatrix y) {
            return x.size().equals(y.size()) && equal(Matrices.entries(x), Matrices.entries(y));
        }
        if ((a instanceof ComplexVector || b instanceof ComplexVector)
                && a instanceof List<?> x
                && b instanceof List<?> y) {
            return x.size() == y.size() && IntStream.range(0, x.size()).allMatch(i -> equal(x.get(i), y.get(i)));
        }
        if ((isNumber(a) && ListArithmetic.isNumeric(b)) || (isNumber(b) && ListArithmetic.isNumeric(a))) {
            Surprises.warn("A list is never equal to a number. To compare each item, write list.collect { it == 2 }.");
        }
        return DefaultTypeTransformation.compareEqual(TypedNumber.plain(a), TypedNumber.plain(b));
    }

    /** Returns a value that is about to become a whole number of so many bits. */
    public static Object narrowed(Object value, int bits) {
        if (value instanceof Number n && !(n instanceof Long && bits == Long.SIZE)) {
            double limit = Math.scalb(1.0, bits - 1);
            if (!(n.doubleValue() >= -limit && n.doubleValue() < limit)) {
                Surprises.warn("A number does not fit the " + bits
                        + " bits of the type that it is given, and comes out wrong. Leave out the type, or write def.");
            }
        }
        return value;
    }

    public static Complex imaginary(double value) {
        return new Complex(0, value);
    }

    static boolean isNumber(Object value) {
        return value instanceof Number || value instanceof Complex;
    }

    static Complex complex(Object number) {
        return number instanceof Complex z ? z : new Complex(((Number) number).doubleValue());
    }

    static boolean isWhole(Object value) {
        return value instanceof Integer || value instanceof Long || value instanceof Short || value instanceof Byte;
    }

    private static boolean isPlain(Number value) {
        return value instanceof Double || isWhole(value);
    }
}

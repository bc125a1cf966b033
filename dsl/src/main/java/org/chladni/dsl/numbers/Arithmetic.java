package org.chladni.dsl.numbers;

import org.codehaus.groovy.runtime.InvokerHelper;

/** The operators of compiled scripts. A whole number that outgrows an int becomes a long, and then a double. */
public final class Arithmetic {
    private Arithmetic() {}

    public static Object plus(Object a, Object b) {
        if (isWhole(a) && isWhole(b)) {
            return whole(a, b, real(a) + real(b), ((Number) a).longValue() + ((Number) b).longValue());
        }
        return areReal(a, b) ? (Object) (real(a) + real(b)) : dynamic(a, "plus", b);
    }

    public static Object minus(Object a, Object b) {
        if (isWhole(a) && isWhole(b)) {
            return whole(a, b, real(a) - real(b), ((Number) a).longValue() - ((Number) b).longValue());
        }
        return areReal(a, b) ? (Object) (real(a) - real(b)) : dynamic(a, "minus", b);
    }

    public static Object times(Object a, Object b) {
        if (isWhole(a) && isWhole(b)) {
            return whole(a, b, real(a) * real(b), ((Number) a).longValue() * ((Number) b).longValue());
        }
        return areReal(a, b) ? (Object) (real(a) * real(b)) : dynamic(a, "multiply", b);
    }

    /** Dividing by a double gives a double. */
    public static Object divisor(Object b) {
        return b instanceof Number ? (Object) real(b) : b;
    }

    private static Object dynamic(Object a, String operator, Object b) {
        return InvokerHelper.invokeMethod(a, operator, new Object[] {b});
    }

    private static Object whole(Object a, Object b, double approximate, long exact) {
        if (Math.abs(approximate) >= 0x1p63) {
            return approximate;
        }
        return a instanceof Integer && b instanceof Integer && exact == (int) exact
                ? (Object) (int) exact
                : (Object) exact;
    }

    private static boolean isWhole(Object value) {
        return value instanceof Integer || value instanceof Long;
    }

    private static boolean areReal(Object a, Object b) {
        return (a instanceof Double || isWhole(a)) && (b instanceof Double || isWhole(b));
    }

    private static double real(Object value) {
        return ((Number) value).doubleValue();
    }
}

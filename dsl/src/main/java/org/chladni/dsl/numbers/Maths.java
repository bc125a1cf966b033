package org.chladni.dsl.numbers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.chladni.dsl.values.Kind;
import org.chladni.dsl.values.Surprises;
import org.chladni.dsl.values.WordError;
import org.chladni.support.ChladniException;
import org.chladni.support.Limits;
import org.chladni.support.Require;

/** The functions that scripts have without an import. Those of one number also take a list, item by item. */
public final class Maths {
    public static final List<String> NAMES = List.of(
            "sin",
            "cos",
            "tan",
            "asin",
            "acos",
            "atan",
            "atan2",
            "sinh",
            "cosh",
            "tanh",
            "exp",
            "log",
            "log10",
            "sqrt",
            "abs",
            "floor",
            "ceil",
            "round",
            "pow",
            "hypot",
            "mod",
            "min",
            "max",
            "mean",
            "median",
            "linspace",
            "logspace",
            "complex");

    private Maths() {}

    private static Object each(String name, Object x, DoubleUnaryOperator function) {
        if (Kind.items(x) != null) {
            return Kind.items(x).stream()
                    .map(item -> each(name, item, function))
                    .collect(Collectors.toCollection(ArrayList::new));
        }
        try {
            double argument =
                    x instanceof Number n ? n.doubleValue() : Kind.NUMBER.require("The argument of " + name, x);
            double value = function.applyAsDouble(argument);
            if (Double.isNaN(value) && !Double.isNaN(argument)) {
                Surprises.warn(
                        name
                                + " has no real value for one of its arguments, so the result is NaN. For a complex one, add 0i to the argument.");
            }
            return value;
        } catch (ChladniException e) {
            throw new WordError(e, name, null);
        }
    }

    public static Object sin(Object x) {
        return each("sin", x, Math::sin);
    }

    public static Object cos(Object x) {
        return each("cos", x, Math::cos);
    }

    public static Object tan(Object x) {
        return each("tan", x, Math::tan);
    }

    public static Object asin(Object x) {
        return each("asin", x, Math::asin);
    }

    public static Object acos(Object x) {
        return each("acos", x, Math::acos);
    }

    public static Object atan(Object x) {
        return each("atan", x, Math::atan);
    }

    public static Object sinh(Object x) {
        return each("sinh", x, Math::sinh);
    }

    public static Object cosh(Object x) {
        return each("cosh", x, Math::cosh);
    }

    public static Object tanh(Object x) {
        return each("tanh", x, Math::tanh);
    }

    public static Object log(Object x) {
        return each("log", x, Math::log);
    }

    public static Object log10(Object x) {
        return each("log10", x, Math::log10);
    }

    public static Object floor(Object x) {
        return each("floor", x, Math::floor);
    }

    public static Object ceil(Object x) {
        return each("ceil", x, Math::ceil);
    }

    public static Object exp(Object x) {
        return x instanceof Complex z ? z.exp() : each("exp", x, Math::exp);
    }

    public static Object sqrt(Object x) {
        return x instanceof Complex z ? z.sqrt() : each("sqrt", x, Math::sqrt);
    }

    public static Object abs(Object x) {
        if (x instanceof Integer whole && whole != Integer.MIN_VALUE) {
            return Math.abs(whole);
        }
        return x instanceof Complex z ? (Object) z.abs() : each("abs", x, Math::abs);
    }

    public static Object round(Object x) {
        return x instanceof Number n && Math.abs(n.doubleValue()) < 1e9
                ? (Object) (int) Math.round(n.doubleValue())
                : each("round", x, Math::rint);
    }

    public static double atan2(Number y, Number x) {
        return Math.atan2(y.doubleValue(), x.doubleValue());
    }

    public static double hypot(Number x, Number y) {
        return Math.hypot(x.doubleValue(), y.doubleValue());
    }

    public static double pow(Number x, Number y) {
        return Math.pow(x.doubleValue(), y.doubleValue());
    }

    public static Complex complex(Number re, Number im) {
        return new Complex(re.doubleValue(), im.doubleValue());
    }

    public static Number min(Object... values) {
        return Collections.min(numbers("min", values), Comparator.comparingDouble(Number::doubleValue));
    }

    public static Number max(Object... values) {
        return Collections.max(numbers("max", values), Comparator.comparingDouble(Number::doubleValue));
    }

    public static double mean(Object... values) {
        return numbers("mean", values).stream()
                .mapToDouble(Number::doubleValue)
                .average()
                .orElseThrow();
    }

    public static double median(Object... values) {
        double[] sorted = numbers("median", values).stream()
                .mapToDouble(Number::doubleValue)
                .sorted()
                .toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    private static List<Number> numbers(String name, Object[] values) {
        Kind<Number> number = Kind.of("", value -> value instanceof Number n ? n : null);
        List<Number> all = number.several("numbers, or a list of them").require("The arguments of " + name, values);
        if (all.isEmpty()) {
            throw new ChladniException(name + " has no numbers to work on. Give it at least one.");
        }
        return all;
    }

    /** Equally spaced numbers, both ends included. */
    public static List<Double> linspace(Number from, Number to, Number count) {
        int n = Require.between(
                "The number of values", Kind.WHOLE.require("The number of values", count), 1, Limits.SWEEP_ROWS);
        List<Double> values = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            values.add(
                    i > 0 && i == n - 1
                            ? to.doubleValue()
                            : from.doubleValue() + (to.doubleValue() - from.doubleValue()) * i / Math.max(1, n - 1));
        }
        return values;
    }

    /** Powers of ten with equally spaced exponents, as in MATLAB and NumPy. */
    public static List<Double> logspace(Number from, Number to, Number count) {
        List<Double> values = linspace(from, to, count);
        values.replaceAll(exponent ->
                exponent % 1 == 0 ? Double.parseDouble("1e" + exponent.longValue()) : Math.pow(10, exponent));
        return values;
    }

    /** The remainder with the sign of the divisor, as in MATLAB and Python. */
    public static Number mod(Number a, Number b) {
        if (Arithmetic.isWhole(a) && b instanceof Integer n && n != 0) {
            return Math.floorMod(a.longValue(), n);
        }
        return a.doubleValue() - b.doubleValue() * Math.floor(a.doubleValue() / b.doubleValue());
    }
}

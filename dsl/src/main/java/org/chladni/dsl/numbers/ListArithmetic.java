package org.chladni.dsl.numbers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.chladni.dsl.values.Kind;
import org.chladni.dsl.values.Surprises;
import org.chladni.dsl.values.TypedNumber;
import org.chladni.support.ChladniException;

/**
 * Operators on lists of numbers. Where Groovy gives one no meaning or a senseless one, it goes item by item. Where
 * Groovy joins, removes or repeats, it still does, with a warning if a scientist could have meant the other.
 */
public final class ListArithmetic {
    private static final String CURE = " To work item by item, write vector(x) for the list x.";

    private ListArithmetic() {}

    static boolean takes(Object a, Object b) {
        if (Arithmetic.isNumber(a) || Arithmetic.isNumber(b)) {
            return isNumeric(a) || isNumeric(b);
        }
        // The right side is looked at first: it is the short one where a list is being built up.
        return isNumeric(b) && isNumeric(a);
    }

    /** A list, range or array whose first and last items are numbers, or such lists in turn. */
    static boolean isNumeric(Object value) {
        if (!(Kind.items(value) instanceof List<?> items)) {
            return false;
        }
        return items.isEmpty()
                || Stream.of(0, items.size() - 1)
                        .map(items::get)
                        .allMatch(item -> Arithmetic.isNumber(item) || isNumeric(item));
    }

    static Object apply(Operator operator, Object a, Object b) {
        if (a instanceof List<?> list && isGroovys(operator, b)) {
            warnIfAmbiguous(operator, list, b);
            return Arithmetic.groovy(operator, a, b);
        }
        if (a instanceof Object[] array && (operator == Operator.PLUS || operator == Operator.MINUS)) {
            warnIfAmbiguous(operator, Arrays.asList(array), b);
            return Arithmetic.groovy(operator, a, b);
        }
        return itemByItem(operator, a, b);
    }

    private static boolean isGroovys(Operator operator, Object b) {
        return operator == Operator.PLUS
                || operator == Operator.MINUS
                || (operator == Operator.TIMES && Arithmetic.isWhole(b) && ((Number) b).longValue() >= 0);
    }

    private static void warnIfAmbiguous(Operator operator, List<?> list, Object b) {
        boolean number = Arithmetic.isNumber(b);
        if (list.isEmpty() || (!number && (list.size() == 1 || Kind.items(b).size() != list.size()))) {
            return;
        }
        if (operator == Operator.PLUS) {
            Surprises.warnHere((number
                            ? "list + number appends the number to the list, as << does."
                            : "list + list joins the two lists.")
                    + CURE);
        } else if (operator == Operator.MINUS) {
            Surprises.warnHere((number
                            ? "list - number removes that number from the list."
                            : "list - list removes the second's items from the first.")
                    + CURE);
        } else if (((Number) b).longValue() != 1) {
            Surprises.warnHere("list * whole number repeats the list." + CURE);
        }
    }

    private static Object itemByItem(Operator operator, Object a, Object b) {
        Collection<?> left = Kind.items(a);
        Collection<?> right = Kind.items(b);
        if (left == null && right == null) {
            return Arithmetic.apply(operator, number(a), number(b));
        }
        if (left == null || right == null) {
            return left == null
                    ? each(b, item -> itemByItem(operator, a, item))
                    : each(a, item -> itemByItem(operator, item, b));
        }
        if (left.size() != right.size()) {
            throw new ChladniException("The operator " + operator.sign + " goes item by item, but the lists have "
                    + left.size() + " and " + right.size() + " items. Give them the same length.");
        }
        Iterator<?> others = right.iterator();
        return each(a, item -> itemByItem(operator, item, others.next()));
    }

    private static Object number(Object item) {
        if (!Arithmetic.isNumber(item)) {
            throw new ChladniException(
                    "Arithmetic on a list needs numbers, but one item is " + Kind.show(item) + ". Take it out first.");
        }
        return item;
    }

    static List<Object> each(Object list, UnaryOperator<Object> function) {
        List<Object> results = new ArrayList<>();
        Kind.items(list).forEach(item -> results.add(function.apply(item)));
        return results;
    }

    /** [0] * n, with one item written out, is the usual way to fill a list, and gets no warning. */
    public static Object repeat(Object list, Object times) {
        boolean count = Arithmetic.isWhole(times)
                || times instanceof TypedNumber.Whole
                || (times instanceof Double n && n % 1 == 0);
        return count && ((Number) times).longValue() >= 0
                ? Arithmetic.groovy(Operator.TIMES, list, times)
                : Arithmetic.apply(Operator.TIMES, list, times);
    }

    /** Returns a value that is about to be indexed with two numbers, as in values[i, j]. */
    public static Object indexedTwice(Object value) {
        if (Kind.items(value) instanceof List<?> rows && !rows.isEmpty() && isNumeric(rows.get(0))) {
            Surprises.warn("On a list of rows, x[i, j] gives the rows i and j. For one entry, write x[i][j].");
        }
        return value;
    }
}

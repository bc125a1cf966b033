package org.chladni.dsl.numbers;

import groovy.lang.IntRange;
import groovy.lang.NumberRange;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chladni.dsl.values.Kind;
import org.chladni.dsl.values.Surprises;
import org.chladni.support.ChladniException;
import org.chladni.support.Limits;
import org.chladni.support.Require;
import org.chladni.support.Text;

/** Ranges of numbers: Groovy's step by 1 and run backwards if need be, and its steps of decimals add up rounding errors. */
public final class Ranges {
    /** A last step that misses the end by this share of a step, or less, has reached it. */
    private static final double ROUNDING = 1e-9;

    private Ranges() {}

    /** Returns a range that is about to be used without a step of its own. */
    public static Object checked(Object value) {
        if (value instanceof NumberRange range
                && range.getFrom() instanceof Number from
                && range.getTo() instanceof Number to) {
            double span = to.doubleValue() - from.doubleValue();
            double first = (range.isReverse() ? to : from).doubleValue();
            if (Math.abs(span - Math.rint(span)) > ROUNDING && (span < 1 || first % 1 != 0)) {
                Surprises.warn("A range goes in steps of 1, so this one of decimals holds only " + Kind.show(range)
                        + ". Write linspace(0.1, 0.5, 5) or (0.1..0.5).step(0.1), and test a value with < and >.");
            }
        }
        return value;
    }

    /** Returns the range of a loop whose end was worked out. One that is empty in MATLAB or Python here makes two passes. */
    public static Object looped(Object value) {
        if (value instanceof IntRange range && range.isReverse() && range.size() == 2) {
            Surprises.warn(
                    "A range whose end is below its start counts down, so this loop makes two passes. For none, write from..<end.");
        }
        return value;
    }

    /** Returns a slice whose end was worked out. One that is empty in MATLAB or Python here runs to the last entry. */
    public static Object sliced(Object value) {
        if (value instanceof IntRange range && range.isReverse() && range.getFrom() == -1) {
            Surprises.warnHere(
                    "this slice ends at -1, which is the last entry, so it is not empty. For none, write from..<end.");
        }
        return checked(value);
    }

    /** The numbers of a range at steps of a decimal. A negative step starts from the other end, as in Groovy. */
    static List<Double> stepped(groovy.lang.Range<?> range, Number step) {
        boolean down = range.isReverse() != (step.doubleValue() < 0);
        // An open end is no longer among an IntRange's bounds, but is still in its text.
        Matcher ends = Pattern.compile("(.+?)(<?)\\.\\.(<?)(.+)").matcher(range.toString());
        if (!ends.matches()) {
            return List.of();
        }
        int start = step.doubleValue() < 0 ? 4 : 1;
        List<Double> all = between(
                Double.valueOf(ends.group(start)),
                Double.valueOf(ends.group(5 - start)),
                Math.abs(step.doubleValue()) * (down ? -1 : 1),
                ends.group(start == 1 ? 3 : 2).isEmpty());
        return ends.group(start == 1 ? 2 : 3).isEmpty() || all.isEmpty()
                ? all
                : new ArrayList<>(all.subList(1, all.size()));
    }

    /** from + i·step, worked out in decimals so that three steps of 0.1 give 0.3. */
    static List<Double> between(Number from, Number to, double step, boolean withEnd) {
        double steps = (to.doubleValue() - from.doubleValue()) / step;
        if (step == 0 || !(steps > -ROUNDING)) {
            throw new ChladniException(
                    "Steps of " + Text.number(step) + " never lead from " + from + " to " + to + ". Change the step.");
        }
        long count = (long) (withEnd ? Math.floor(steps + ROUNDING) + 1 : Math.ceil(steps - ROUNDING));
        List<Double> values = new ArrayList<>();
        for (int i = 0, n = Require.between("The number of steps", count, 0, Limits.ENTRIES); i < n; i++) {
            values.add(BigDecimal.valueOf(step)
                    .multiply(BigDecimal.valueOf(i))
                    .add(BigDecimal.valueOf(from.doubleValue()))
                    .doubleValue());
        }
        return values;
    }
}

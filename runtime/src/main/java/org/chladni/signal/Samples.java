package org.chladni.signal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.chladni.linalg.Kernels;

/** Averages and windows of real samples. */
public final class Samples {
    /** Turns the median of absolute deviations into the standard deviation of normal errors. */
    public static final double MEDIAN_TO_DEVIATION = 1.4826;

    private Samples() {}

    public static double median(double[] values) {
        return new Median().evaluate(values);
    }

    public static double median(int count, IntToDoubleFunction value) {
        return median(Kernels.of(count, value));
    }

    /** The median over some records of each of their first samples. */
    public static double[] medians(List<double[]> records, int samples) {
        double[] column = new double[records.size()];
        return Kernels.of(samples, i -> {
            Arrays.setAll(column, p -> records.get(p)[i]);
            Arrays.sort(column);
            return (column[(column.length - 1) / 2] + column[column.length / 2]) / 2;
        });
    }

    /** The cosine of the angle between the first samples of two records; 0 if either is silent there. */
    public static double correlation(double[] a, double[] b, int samples) {
        double norms = Math.sqrt(Kernels.dot(a, a, 0, samples) * Kernels.dot(b, b, 0, samples));
        return norms == 0 ? 0 : Kernels.dot(a, b, 0, samples) / norms;
    }

    /** The largest absolute value. */
    public static double peak(double[] values) {
        return Math.max(Kernels.max(values), -Kernels.min(values));
    }

    public static double sum(int count, IntToDoubleFunction value) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += value.applyAsDouble(i);
        }
        return sum;
    }

    public static double mean(int count, IntToDoubleFunction value) {
        return sum(count, value) / count;
    }

    /** The first place of the largest value. */
    public static int indexOfMax(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }

    /** Entry i is the sum of the values before i, so there is one entry more. */
    public static double[] cumulative(double[] values) {
        double[] sums = new double[values.length + 1];
        for (int i = 0; i < values.length; i++) {
            sums[i + 1] = sums[i] + values[i];
        }
        return sums;
    }

    /** The mean of values that are not negative, over a reach to each side as far as there are any. */
    public static double[] smoothed(double[] values, int reach) {
        double[] sums = cumulative(values);
        double[] means = new double[values.length];
        for (int i = 0; i < means.length; i++) {
            int from = Math.max(0, i - reach);
            int to = Math.min(values.length, i + reach + 1);
            means[i] = Math.max(0, sums[to] - sums[from]) / (to - from);
        }
        return means;
    }

    /** The root mean square over a reach to each side. */
    public static double[] envelope(double[] values, int reach) {
        double[] envelope = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            envelope[i] = values[i] * values[i];
        }
        envelope = smoothed(envelope, reach);
        for (int i = 0; i < values.length; i++) {
            envelope[i] = Math.sqrt(envelope[i]);
        }
        return envelope;
    }

    /** Rises smoothly from 0 at x = 0 to 1 at x = 1. */
    public static double ramp(double x) {
        return x <= 0 ? 0 : x >= 1 ? 1 : Math.pow(Math.sin(Math.PI / 2 * x), 2);
    }

    /** Linear interpolation at a fractional index, or the given value beyond the ends. */
    public static double at(double[] values, double index, double beyond) {
        if (!(index >= 0 && index < values.length - 1)) {
            return beyond;
        }
        int i = (int) index;
        return values[i] + (index - i) * (values[i + 1] - values[i]);
    }

    /** At most this many items, evenly spread over a list and in its order. */
    public static <T> List<T> thinned(List<T> items, int most) {
        int count = Math.min(most, items.size());
        return IntStream.range(0, count)
                .mapToObj(i -> items.get((int) ((i + 0.5) * items.size() / count)))
                .toList();
    }
}

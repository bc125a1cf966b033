package org.chladni.linalg;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.chladni.support.Parallel;

/**
 * The loops that all dense algebra here runs through. They are short and index every array alike, which is what the
 * JIT compiler needs to vectorise them.
 */
public final class Kernels {

    private static final int ROWS_PER_TASK = 16;

    private Kernels() {}

    /** Adds Σ weights[k]·rows[k] to y, for k from first to last - 1, on the columns from {@code from} to {@code to} - 1. */
    public static void combine(double[] y, double[] weights, double[][] rows, int first, int last, int from, int to) {
        int k = first;
        for (; k + 4 <= last; k += 4) {
            addFour(y, weights, rows, k, from, to);
        }
        for (; k < last; k++) {
            add(y, weights[k], rows[k], from, to);
        }
    }

    /** Adds Σ weights[k]·rows[k] to y. */
    public static void combine(double[] y, double[] weights, double[][] rows) {
        combine(y, weights, rows, 0, rows.length, 0, y.length);
    }

    /**
     * Adds Σ weights[i][k]·rows[k] to each of several sums i, on the columns from {@code from} to {@code to} - 1. Four rows
     * at a time serve all sums, so that they are read from the first-level cache.
     */
    public static void combineEach(double[][] sums, double[][] weights, double[][] rows, int from, int to) {
        int k = 0;
        for (; k + 4 <= rows.length; k += 4) {
            for (int i = 0; i < sums.length; i++) {
                addFour(sums[i], weights[i], rows, k, from, to);
            }
        }
        for (int i = 0; i < sums.length; i++) {
            combine(sums[i], weights[i], rows, k, rows.length, from, to);
        }
    }

    private static void addFour(double[] y, double[] weights, double[][] rows, int k, int from, int to) {
        double a = weights[k];
        double b = weights[k + 1];
        double c = weights[k + 2];
        double d = weights[k + 3];
        double[] p = rows[k];
        double[] q = rows[k + 1];
        double[] r = rows[k + 2];
        double[] s = rows[k + 3];
        for (int j = from; j < to; j++) {
            y[j] += (a * p[j] + b * q[j]) + (c * r[j] + d * s[j]);
        }
    }

    public static void add(double[] y, double weight, double[] x, int from, int to) {
        for (int j = from; j < to; j++) {
            y[j] += weight * x[j];
        }
    }

    public static void scale(double[] y, double factor) {
        for (int j = 0; j < y.length; j++) {
            y[j] *= factor;
        }
    }

    /** Four partial sums hide the latency of addition. */
    public static double dot(double[] x, double[] y, int from, int to) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int j = from;
        for (; j + 3 < to; j += 4) {
            a += x[j] * y[j];
            b += x[j + 1] * y[j + 1];
            c += x[j + 2] * y[j + 2];
            d += x[j + 3] * y[j + 3];
        }
        for (; j < to; j++) {
            a += x[j] * y[j];
        }
        return (a + b) + (c + d);
    }

    public static double dot(double[] x, double[] y) {
        return dot(x, y, 0, x.length);
    }

    /** The real matrix product a·b. */
    public static double[][] times(double[][] a, double[][] b) {
        double[][] product = new double[a.length][b[0].length];
        addProduct(product, a, 1, b);
        return product;
    }

    /** Adds sign·a·b to c. */
    static void addProduct(double[][] c, double[][] a, double sign, double[][] b) {
        int columns = b.length == 0 ? 0 : b[0].length;

        int band = ROWS_PER_TASK;
        Parallel.forEach((c.length + band - 1) / band, 2.0 * band * b.length * columns, block -> {
            int start = block * band;
            int end = Math.min(c.length, start + band);
            double[][] weights = Arrays.copyOfRange(a, start, end);
            for (int i = 0; sign != 1 && i < weights.length; i++) {
                weights[i] = weights[i].clone();
                scale(weights[i], sign);
            }
            combineEach(Arrays.copyOfRange(c, start, end), weights, b, 0, columns);
        });
    }

    public static double[][] transpose(double[][] a) {
        double[][] t = new double[a.length == 0 ? 0 : a[0].length][a.length];
        for (int start = 0; start < a.length; start += 8) {
            int end = Math.min(a.length, start + 8);
            for (int j = 0; j < t.length; j++) {
                for (int i = start; i < end; i++) {
                    t[j][i] = a[i][j];
                }
            }
        }
        return t;
    }

    public static double[][] copy(double[][] a) {
        double[][] copy = new double[a.length][];
        for (int i = 0; i < a.length; i++) {
            copy[i] = a[i].clone();
        }
        return copy;
    }

    /** The rows of a followed by those of b, shared and not copied. */
    public static double[][] stack(double[][] a, double[][] b) {
        double[][] both = Arrays.copyOf(a, a.length + b.length);
        System.arraycopy(b, 0, both, a.length, b.length);
        return both;
    }

    public static double[] join(double[] a, double[] b) {
        double[] both = Arrays.copyOf(a, a.length + b.length);
        System.arraycopy(b, 0, both, a.length, b.length);
        return both;
    }

    public static double max(double[] values) {
        double max = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            max = Math.max(max, value);
        }
        return max;
    }

    public static double min(double[] values) {
        double min = Double.POSITIVE_INFINITY;
        for (double value : values) {
            min = Math.min(min, value);
        }
        return min;
    }

    public static double[] of(int count, IntToDoubleFunction entry) {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = entry.applyAsDouble(i);
        }
        return values;
    }
}

package org.chladni.linalg;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.chladni.support.Parallel;

/**
 * The loops that all dense algebra here runs through. They are short and index every array alike, which is what the
 * JIT compiler needs to vectorise them.
 */
public final class Kernels {

    private static final int ROWS_PER_TASK = 16;

    /** The bytes at the start of /proc/cpuinfo that hold the flags of the first processor. */
    private static final int FIRST_PROCESSOR = 2048;

    /** Whether the processor is known to multiply and add in one operation. Without that, Math.fma is a thousand times slower. */
    private static final boolean FUSES = "aarch64".equals(System.getProperty("os.arch")) || linuxListsFma();

    private Kernels() {}

    /** Java itself would tell only through its management classes, which take a twentieth of a second to load. */
    private static boolean linuxListsFma() {
        try (InputStream in = new FileInputStream("/proc/cpuinfo")) {
            String first = new String(in.readNBytes(FIRST_PROCESSOR), StandardCharsets.ISO_8859_1);
            return first.contains(" fma ") && first.contains(" avx2 ") && "amd64".equals(System.getProperty("os.arch"));
        } catch (IOException e) {
            return false;
        }
    }

    /** Java's own two-dimensional new leaves compiled code for each array, and is several times slower. */
    public static double[][] zeros(int rows, int columns) {
        double[][] zeros = new double[rows][];
        for (int i = 0; i < rows; i++) {
            zeros[i] = new double[columns];
        }
        return zeros;
    }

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
        int paired = FUSES ? sums.length / 2 * 2 : 0;
        int k = 0;
        for (; k + 4 <= rows.length; k += 4) {
            for (int i = 0; i < paired; i += 2) {
                addFourToTwo(sums[i], sums[i + 1], weights[i], weights[i + 1], rows, k, from, to);
            }
            for (int i = paired; i < sums.length; i++) {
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

    /** A third quicker, since it reads the rows half as often. Only with fused operations is it short enough to be vectorised. */
    private static void addFourToTwo(
            double[] y, double[] z, double[] ofY, double[] ofZ, double[][] rows, int k, int from, int to) {
        double a = ofY[k];
        double b = ofY[k + 1];
        double c = ofY[k + 2];
        double d = ofY[k + 3];
        double e = ofZ[k];
        double f = ofZ[k + 1];
        double g = ofZ[k + 2];
        double h = ofZ[k + 3];
        double[] first = rows[k];
        double[] second = rows[k + 1];
        double[] third = rows[k + 2];
        double[] fourth = rows[k + 3];
        for (int j = from; j < to; j++) {
            double p = first[j];
            double q = second[j];
            double r = third[j];
            double s = fourth[j];
            double nextY = Math.fma(a, p, Math.fma(b, q, Math.fma(c, r, Math.fma(d, s, y[j]))));
            double nextZ = Math.fma(e, p, Math.fma(f, q, Math.fma(g, r, Math.fma(h, s, z[j]))));
            y[j] = nextY;
            z[j] = nextZ;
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

    /** Adds (a + ib)·x to a complex y, from an index on. */
    static void add(double[] yRe, double[] yIm, double a, double b, double[] xRe, double[] xIm, int from) {
        for (int j = from; j < yRe.length; j++) {
            double p = xRe[j];
            double q = xIm[j];
            double re = yRe[j] + (a * p - b * q);
            double im = yIm[j] + (a * q + b * p);
            yRe[j] = re;
            yIm[j] = im;
        }
    }

    /** Multiplies re + i·im by a + ib, from an index on. For two real vectors that is a plane rotation. */
    static void turn(double[] re, double[] im, double a, double b, int from) {
        for (int j = from; j < re.length; j++) {
            double x = re[j];
            double y = im[j];
            re[j] = a * x - b * y;
            im[j] = a * y + b * x;
        }
    }

    public static double[] times(double[] x, double factor) {
        double[] product = x.clone();
        scale(product, factor);
        return product;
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
        int columns = b.length == 0 ? 0 : b[0].length;
        double[][] product = new double[a.length][];
        inBands(a.length, 2.0 * b.length * columns, (start, end) -> {
            double[][] band = zeros(end - start, columns);
            combineEach(band, Arrays.copyOfRange(a, start, end), b, 0, columns);
            System.arraycopy(band, 0, product, start, band.length);
        });
        return product;
    }

    /** The product a·aᵀ, for half the work of any other. */
    public static double[][] gram(double[][] a) {
        double[][] columns = transpose(a);
        double[][] gram = zeros(a.length, a.length);
        inBands(
                a.length,
                (double) a.length * columns.length,
                (start, end) -> combineEach(
                        Arrays.copyOfRange(gram, start, end),
                        Arrays.copyOfRange(a, start, end),
                        columns,
                        start,
                        a.length));
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < i; j++) {
                gram[i][j] = gram[j][i];
            }
        }
        return gram;
    }

    /** Work on the rows from start to end - 1. */
    interface Band {
        void run(int start, int end);
    }

    /** Shares out rows among the cores, given the operations for each. */
    static void inBands(int rows, double costOfRow, Band work) {
        Parallel.forEach(
                (rows + ROWS_PER_TASK - 1) / ROWS_PER_TASK,
                ROWS_PER_TASK * costOfRow,
                band -> work.run(band * ROWS_PER_TASK, Math.min(rows, (band + 1) * ROWS_PER_TASK)));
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

    /** The largest absolute value; NaN if any is. */
    static double largest(double[][] rows) {
        double largest = 0;
        for (double[] row : rows) {
            for (double value : row) {
                if (!(Math.abs(value) <= largest)) {
                    largest = Math.max(largest, Math.abs(value));
                }
            }
        }
        return largest;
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

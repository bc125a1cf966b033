package org.chladni.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.chladni.linalg.Kernels;

/** A periodic map z(t) = Σ c_k·exp(ikt), |k| ≤ degree, into the plane taken as the complex numbers. */
public final class FourierSeries {
    private final double[] re;
    private final double[] im;
    private final int degree;

    private FourierSeries(double[] re, double[] im) {
        this.re = re;
        this.im = im;
        this.degree = re.length / 2;
    }

    public static FourierSeries of(int degree, IntFunction<Point> coefficient) {
        double[] re = new double[2 * degree + 1];
        double[] im = new double[re.length];
        for (int k = -degree; k <= degree; k++) {
            Point c = coefficient.apply(k);
            re[k + degree] = c.x();
            im[k + degree] = c.y();
        }
        return new FourierSeries(re, im);
    }

    /** The series through samples at equal steps of t from t = 0. */
    public static FourierSeries through(List<Point> samples) {
        int n = samples.size();
        double[][] z = {
            Kernels.of(n, i -> samples.get(i).x()),
            Kernels.of(n, i -> samples.get(i).y())
        };
        if (Integer.bitCount(n) == 1) {
            FastFourierTransformer.transformInPlace(z, DftNormalization.STANDARD, TransformType.FORWARD);
        } else {
            slowTransform(z);
        }
        return of(n / 2, k -> {
            int i = Math.floorMod(k, n);
            return new Point(z[0][i], z[1][i]).times((2 * Math.abs(k) == n ? 0.5 : 1) / n);
        });
    }

    /** The discrete Fourier transform by its definition, since Commons Math's FFT takes only powers of two. */
    private static void slowTransform(double[][] z) {
        int n = z[0].length;
        double[] cos = Kernels.of(n, i -> Math.cos(2 * Math.PI * i / n));
        double[] sin = Kernels.of(n, i -> Math.sin(2 * Math.PI * i / n));
        double[][] samples = Kernels.copy(z);
        for (int k = 0; k < n; k++) {
            z[0][k] = 0;
            z[1][k] = 0;
            for (int j = 0; j < n; j++) {
                int phase = (int) ((long) j * k % n);
                z[0][k] += samples[0][j] * cos[phase] + samples[1][j] * sin[phase];
                z[1][k] += samples[1][j] * cos[phase] - samples[0][j] * sin[phase];
            }
        }
    }

    public int degree() {
        return degree;
    }

    public Point coefficient(int k) {
        return Math.abs(k) > degree ? Point.ORIGIN : new Point(re[k + degree], im[k + degree]);
    }

    /** The larger of |c_k| and |c_-k|. */
    public double amplitude(int k) {
        return Math.max(coefficient(k).length(), coefficient(-k).length());
    }

    public FourierSeries truncated(int newDegree) {
        return of(Math.min(degree, newDegree), this::coefficient);
    }

    /** Drops the highest terms as far as they are no larger than the floor. */
    public FourierSeries above(double floor) {
        int last = degree;
        while (last > 1 && amplitude(last) <= floor) {
            last--;
        }
        return truncated(last);
    }

    /** The series of factor·z + shift, with a complex factor. */
    FourierSeries mapped(Point factor, Point shift) {
        return of(degree, k -> {
            Point c = coefficient(k)
                    .times(factor.x())
                    .plus(coefficient(k).turned().times(factor.y()));
            return k == 0 ? c.plus(shift) : c;
        });
    }

    /** Whether z(-t) = z(t), so that the curve runs along an arc and back. */
    boolean isEven() {
        return IntStream.rangeClosed(1, degree).allMatch(k -> coefficient(k).equals(coefficient(-k)));
    }

    /** The area enclosed, negative for a clockwise curve: π·Σ k·|c_k|². */
    public double signedArea() {
        double sum = 0;
        for (int i = 0; i < re.length; i++) {
            sum += (i - degree) * (re[i] * re[i] + im[i] * im[i]);
        }
        return Math.PI * sum;
    }

    /** The values z, z' and z'' at t. */
    Point[] derivatives(double t) {
        double cos = Math.cos(t);
        double sin = Math.sin(t);
        double c = 1;
        double s = 0;
        double[] sums = {re[degree], im[degree], 0, 0, 0, 0};
        for (int k = 1; k <= degree; k++) {
            double next = c * cos - s * sin;
            s = s * cos + c * sin;
            c = next;
            double px = re[degree + k] * c - im[degree + k] * s;
            double py = re[degree + k] * s + im[degree + k] * c;
            double mx = re[degree - k] * c + im[degree - k] * s;
            double my = im[degree - k] * c - re[degree - k] * s;
            sums[0] += px + mx;
            sums[1] += py + my;
            sums[2] -= k * (py - my);
            sums[3] += k * (px - mx);
            sums[4] -= (double) k * k * (px + mx);
            sums[5] -= (double) k * k * (py + my);
        }
        return new Point[] {new Point(sums[0], sums[1]), new Point(sums[2], sums[3]), new Point(sums[4], sums[5])};
    }

    /** A derivative of z at equal steps of t from t = 0; the count is a power of two. */
    List<Point> samples(int count, int derivative) {
        double[][] z = new double[2][count];
        for (int k = -degree; k <= degree; k++) {
            Point c = coefficient(k);
            for (int d = 0; d < derivative; d++) {
                c = c.turned().times(k);
            }
            z[0][Math.floorMod(-k, count)] += c.x();
            z[1][Math.floorMod(-k, count)] += c.y();
        }
        FastFourierTransformer.transformInPlace(z, DftNormalization.STANDARD, TransformType.FORWARD);
        List<Point> points = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            points.add(new Point(z[0][i], z[1][i]));
        }
        return points;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof FourierSeries that && Arrays.equals(re, that.re) && Arrays.equals(im, that.im);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(re) + Arrays.hashCode(im);
    }
}

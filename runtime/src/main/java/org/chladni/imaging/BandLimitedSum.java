package org.chladni.imaging;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.chladni.geometry.Grid;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.support.Parallel;
import org.chladni.support.Progress;

/**
 * The sum S(z) = b*·M·b for plane-wave factors b = exp(-iκ·x̂·z) and M = A·A*, quickly. S holds no wavenumber above 2κ,
 * so a few Chebyshev points along each axis determine it; and each of its terms is a function of x times one of y, so
 * those values are a matrix product.
 */
final class BandLimitedSum {
    /** The relative error in S that is accepted. */
    private static final double TOLERANCE = 1e-7;

    /** This many rows of S are summed together, so that they and their terms stay in the cache. */
    private static final int BAND = 8;

    private BandLimitedSum() {}

    /** Empty where S varies so widely that its smallest values would drown in the rounding error of its largest. */
    static Optional<double[][]> of(ComplexMatrix a, List<Point> directions, double wavenumber, Grid grid) {
        ComplexMatrix m = a.times(a.adjoint());
        int n = directions.size();
        Axis x = new Axis(grid.xs(), wavenumber);
        Axis y = new Axis(grid.ys(), wavenumber);
        ComplexMatrix alongX = x.phases(Kernels.of(n, p -> directions.get(p).x()));
        ComplexMatrix alongY = y.phases(Kernels.of(n, p -> directions.get(p).y()));
        double[][] sums = coarse(m, alongX, alongY);
        if (x.isCoarser()) {
            sums = Kernels.times(sums, Kernels.transpose(x.interpolation()));
        }
        if (y.isCoarser()) {
            sums = Kernels.times(y.interpolation(), sums);
        }
        double error = 2e-15 * (1 + wavenumber * grid.region().centre().length()) * n * m.frobeniusNorm();
        for (double[] row : sums) {
            if (!(TOLERANCE * Kernels.min(row) > error)) {
                return Optional.empty();
            }
        }
        return Optional.of(sums);
    }

    /** S = Σ M_pp + 2·Re Σ over q < p of M_pq·conj(b_p)·b_q. The pairs are dealt into a fixed number of parts. */
    private static double[][] coarse(ComplexMatrix m, ComplexMatrix alongX, ComplexMatrix alongY) {
        int n = m.rows();
        int width = alongX.columns();
        int height = alongY.columns();
        double[][][] x = {alongX.real(), alongX.imaginary()};
        double[][][] y = {alongY.transpose().real(), alongY.transpose().imaginary()};
        double[][][] matrix = {m.real(), m.imaginary()};
        int parts = width * height < 1_000_000 ? 8 : 2;
        double[][][] partial = new double[parts][height][width];
        Parallel.forEach(parts, 2.0 * n * n * width * height / parts, part -> {
            double[][] terms = new double[64][width];
            for (int p = part; p < n; p += parts) {
                Progress.report("Imaging", (part + (double) p / n) / parts);
                for (int first = 0; first < p; first += terms.length / 2) {
                    addPairs(partial[part], matrix, x, y, p, first, Math.min(p - first, terms.length / 2), terms);
                }
            }
        });
        double trace = 0;
        for (int p = 0; p < n; p++) {
            trace += m.re(p, p);
        }
        double[][] sums = new double[height][width];
        for (int i = 0; i < height; i++) {
            Arrays.fill(sums[i], trace);
            for (double[][] part : partial) {
                Kernels.add(sums[i], 2, part[i], 0, width);
            }
        }
        return sums;
    }

    private static void addPairs(
            double[][] sums,
            double[][][] m,
            double[][][] x,
            double[][][] y,
            int p,
            int first,
            int count,
            double[][] terms) {
        for (int k = 0; k < count; k++) {
            products(terms[2 * k], x[0][p], x[0][first + k], 1, x[1][p], x[1][first + k]);
            products(terms[2 * k + 1], x[0][p], x[1][first + k], -1, x[1][p], x[0][first + k]);
        }
        double[][] used = Arrays.copyOf(terms, 2 * count);
        double[][] weights = new double[BAND][used.length];
        for (int start = 0; start < sums.length; start += BAND) {
            int end = Math.min(sums.length, start + BAND);
            for (int i = start; i < end; i++) {
                weigh(weights[i - start], m[0][p], m[1][p], y[0][i], y[1][i], p, first);
            }
            Kernels.combineEach(Arrays.copyOfRange(sums, start, end), weights, used, 0, sums[0].length);
        }
    }

    private static void products(double[] out, double[] a, double[] b, double sign, double[] c, double[] d) {
        for (int j = 0; j < out.length; j++) {
            out[j] = a[j] * b[j] + sign * c[j] * d[j];
        }
    }

    /** The real part and minus the imaginary part of M_pq·conj(y_p)·y_q, for each q from the first on. */
    private static void weigh(
            double[] weights, double[] mRe, double[] mIm, double[] yRe, double[] yIm, int p, int first) {
        for (int k = 0; 2 * k < weights.length; k++) {
            int q = first + k;
            double re = yRe[p] * yRe[q] + yIm[p] * yIm[q];
            double im = yRe[p] * yIm[q] - yIm[p] * yRe[q];
            weights[2 * k] = mRe[q] * re - mIm[q] * im;
            weights[2 * k + 1] = -(mRe[q] * im + mIm[q] * re);
        }
    }

    /** The pixels along one axis and the nodes that stand for them: Chebyshev points, unless the pixels are fewer. */
    private static final class Axis {
        private final double[] pixels;
        private final double[] nodes;
        private final double wavenumber;

        Axis(double[] pixels, double wavenumber) {
            this.pixels = pixels;
            this.wavenumber = wavenumber;
            double half = (pixels[pixels.length - 1] - pixels[0]) / 2;
            // The Chebyshev coefficients of exp(icx) are J_k(c), which pass 1e-16 at about k = c + 11·∛c.
            double c = 2 * wavenumber * half;
            double degree = Math.ceil(c + 11 * Math.cbrt(c) + 4);
            nodes = degree + 1 < pixels.length
                    ? Kernels.of((int) degree + 1, k -> pixels[0] + half * (1 - Math.cos(Math.PI * k / degree)))
                    : pixels;
        }

        boolean isCoarser() {
            return nodes.length < pixels.length;
        }

        /** One row for each component of a direction, one column for each node. */
        ComplexMatrix phases(double[] components) {
            double[][] re = new double[components.length][nodes.length];
            double[][] im = new double[components.length][nodes.length];
            for (int p = 0; p < components.length; p++) {
                for (int k = 0; k < nodes.length; k++) {
                    re[p][k] = Math.cos(wavenumber * components[p] * nodes[k]);
                    im[p][k] = -Math.sin(wavenumber * components[p] * nodes[k]);
                }
            }
            return ComplexMatrix.wrap(re, im);
        }

        /** The barycentric formula, one row a pixel. */
        double[][] interpolation() {
            double[][] rows = new double[pixels.length][nodes.length];
            double tiny = 1e-30 * (nodes[1] - nodes[0]);
            for (int i = 0; i < pixels.length; i++) {
                double sum = 0;
                for (int k = 0; k < nodes.length; k++) {
                    double weight = (k % 2 == 0 ? 1 : -1) * (k == 0 || k == nodes.length - 1 ? 0.5 : 1);
                    rows[i][k] = weight / (pixels[i] - nodes[k] + tiny);
                    sum += rows[i][k];
                }
                Kernels.scale(rows[i], 1 / sum);
            }
            return rows;
        }
    }
}

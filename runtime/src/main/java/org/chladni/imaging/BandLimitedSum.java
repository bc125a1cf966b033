package org.chladni.imaging;

import java.util.ArrayList;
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

    /** The terms of this many pairs of groups are added together. */
    private static final int PAIRS_AT_ONCE = 32;

    /** The rounding error of a cosine whose angle is up to 2π. */
    private static final double SAME_X = 1e-15;

    private BandLimitedSum() {}

    /** Empty where S varies so widely that its smallest values would drown in the rounding error of its largest. */
    static Optional<double[][]> of(ComplexMatrix a, List<Point> directions, double wavenumber, Grid grid) {
        ComplexMatrix m = a.times(a.adjoint());
        int n = directions.size();
        Axis x = new Axis(grid.xs(), wavenumber);
        Axis y = new Axis(grid.ys(), wavenumber);
        int[][] groups = groups(directions);
        ComplexMatrix alongX = x.phases(
                Kernels.of(groups.length, g -> directions.get(groups[g][0]).x()));
        ComplexMatrix alongY = y.phases(Kernels.of(n, p -> directions.get(p).y()));
        double[][] sums = coarse(m, groups, alongX, alongY);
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

    /** The directions that have the same x but for rounding, as a direction and its mirror image do. They share their factor in x. */
    private static int[][] groups(List<Point> directions) {
        List<int[]> groups = new ArrayList<>();
        boolean[] taken = new boolean[directions.size()];
        for (int p = 0; p < taken.length; p++) {
            if (taken[p]) {
                continue;
            }
            int q = p + 1;
            while (q < taken.length
                    && (taken[q]
                            || Math.abs(directions.get(q).x()
                                            - directions.get(p).x())
                                    > SAME_X)) {
                q++;
            }
            if (q < taken.length) {
                taken[q] = true;
            }
            groups.add(q < taken.length ? new int[] {p, q} : new int[] {p});
        }
        return groups.toArray(int[][]::new);
    }

    /** S = Σ M_pq·conj(b_p)·b_q, in which the terms of two different groups are the conjugates of those of the same two exchanged. The pairs of groups are dealt into a fixed number of parts. */
    private static double[][] coarse(ComplexMatrix m, int[][] groups, ComplexMatrix alongX, ComplexMatrix alongY) {
        int n = groups.length;
        int width = alongX.columns();
        int height = alongY.columns();
        double[][][] x = {alongX.real(), alongX.imaginary()};
        double[][][] y = {alongY.real(), alongY.imaginary()};
        int parts = width * height < 1_000_000 ? 8 : 2;
        double[][][] partial = new double[parts][height][width];
        Parallel.forEach(parts, 2.0 * n * n * width * height / parts, part -> {
            double[][] terms = new double[2 * PAIRS_AT_ONCE][width];
            double[][] weights = new double[2 * PAIRS_AT_ONCE][height];
            for (int g = part; g < n; g += parts) {
                Progress.report("Imaging", (part + (double) g / n) / parts);
                for (int first = 0; first <= g; first += PAIRS_AT_ONCE) {
                    int count = Math.min(g + 1 - first, PAIRS_AT_ONCE);
                    for (int k = 0; k < count; k++) {
                        int h = first + k;
                        products(terms[2 * k], x[0][g], x[0][h], 1, x[1][g], x[1][h]);
                        products(terms[2 * k + 1], x[0][g], x[1][h], -1, x[1][g], x[0][h]);
                        weigh(weights[2 * k], weights[2 * k + 1], m, h == g ? 1 : 2, groups[g], groups[h], y);
                    }
                    addProducts(partial[part], Arrays.copyOf(weights, 2 * count), Arrays.copyOf(terms, 2 * count));
                }
            }
        });
        for (int part = 1; part < parts; part++) {
            for (int i = 0; i < height; i++) {
                Kernels.add(partial[0][i], 1, partial[part][i], 0, width);
            }
        }
        return partial[0];
    }

    /** Adds the sum of the products of a function of y and one of x. */
    private static void addProducts(double[][] sums, double[][] ofY, double[][] ofX) {
        double[][] weights = Kernels.transpose(ofY);
        for (int start = 0; start < sums.length; start += BAND) {
            int end = Math.min(sums.length, start + BAND);
            Kernels.combineEach(
                    Arrays.copyOfRange(sums, start, end),
                    Arrays.copyOfRange(weights, start, end),
                    ofX,
                    0,
                    sums[0].length);
        }
    }

    private static void products(double[] out, double[] a, double[] b, double sign, double[] c, double[] d) {
        for (int j = 0; j < out.length; j++) {
            out[j] = a[j] * b[j] + sign * c[j] * d[j];
        }
    }

    /** The real part and minus the imaginary part of factor·Σ M_pq·conj(y_p)·y_q over two groups, at each node of y. */
    private static void weigh(
            double[] real, double[] negated, ComplexMatrix m, int factor, int[] rows, int[] columns, double[][][] y) {
        Arrays.fill(real, 0);
        Arrays.fill(negated, 0);
        double[] re = new double[real.length];
        double[] im = new double[real.length];
        for (int p : rows) {
            for (int q : columns) {
                products(re, y[0][p], y[0][q], 1, y[1][p], y[1][q]);
                products(im, y[0][p], y[1][q], -1, y[1][p], y[0][q]);
                addTwo(real, factor * m.re(p, q), re, -factor * m.im(p, q), im);
                addTwo(negated, -factor * m.re(p, q), im, -factor * m.im(p, q), re);
            }
        }
    }

    private static void addTwo(double[] sum, double a, double[] x, double b, double[] y) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a * x[i] + b * y[i];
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

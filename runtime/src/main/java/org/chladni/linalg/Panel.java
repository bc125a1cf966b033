package org.chladni.linalg;

import java.util.Arrays;
import org.chladni.support.Parallel;

/**
 * A few Householder reflectors that act on a matrix together, as two matrix products: A becomes A - V·W, where row j of W is
 * τ_j·(v_j*·A - Σ over i < j of (v_j*·v_i)·W_i). Each core takes a strip of columns, which then stays in its cache.
 */
final class Panel {
    /** In a narrower strip, the ends of the loops cost more than another core gains. */
    private static final int LEAST_STRIP = 40;

    /** The rows that are updated together. */
    private static final int BAND = 8;

    /** In the order in which they act. */
    private final Reflector[] v;

    private final boolean adjoint;
    private final int top;

    /** For each reflector, the real and the imaginary parts of -v_j*·v_i for those before it. */
    private final double[][][] overlaps;

    /**
     * The product of some reflectors, or its adjoint. Their first entries belong to the top row, and each is zero before its
     * start.
     */
    Panel(Reflector[] reflectors, int top, boolean adjoint) {
        this.top = top;
        this.adjoint = adjoint;
        int count = reflectors.length;
        v = new Reflector[count];
        overlaps = new double[count][][];
        double[] product = new double[2];
        for (int j = 0; j < count; j++) {
            v[j] = reflectors[adjoint ? j : count - 1 - j];
            overlaps[j] = new double[2][j];
            for (int i = 0; i < j; i++) {
                v[j].dot(v[i].re, v[i].im, v[j].start, product);
                overlaps[j][0][i] = -product[0];
                overlaps[j][1][i] = -product[1];
            }
        }
    }

    /** The product of reflectors that are as long as the matrix is high, the first starting first. */
    static Panel of(Reflector[] whole) {
        int top = whole[0].start;
        return new Panel(Arrays.stream(whole).map(each -> each.from(top)).toArray(Reflector[]::new), top, false);
    }

    /** The reflectors of a panel, for a matrix of which so many columns are reduced. More take longer to make, but less to apply. */
    static int size(int columns, boolean real) {
        return (real ? 2 : 1) * (columns < 400 ? 8 : 16);
    }

    /** The number of cores among which so many columns are shared. Each column is worked on alike in any strip. */
    static int strips(int width) {
        return Parallel.isAlone() ? 1 : Math.max(1, Math.min(Parallel.threads(), width / LEAST_STRIP));
    }

    void apply(double[] re, double[] im) {
        double[] restRe = Arrays.copyOfRange(re, top, re.length);
        double[] restIm = Arrays.copyOfRange(im, top, im.length);
        for (Reflector reflector : v) {
            reflector.apply(restRe, restIm, adjoint);
        }
        System.arraycopy(restRe, 0, re, top, restRe.length);
        System.arraycopy(restIm, 0, im, top, restIm.length);
    }

    void apply(double[][] re, double[][] im) {
        apply(re, im, 0, () -> {});
    }

    /**
     * Acts on the columns from one on; im is null for a real matrix.
     *
     * @param ahead runs once the next panel's columns are ready, while other cores finish theirs
     */
    void apply(double[][] re, double[][] im, int from, Runnable ahead) {
        double[][] restRe = Arrays.copyOfRange(re, top, re.length);
        double[][] restIm = im == null ? null : Arrays.copyOfRange(im, top, im.length);
        int width = re[0].length - from;
        int strips = strips(width);
        // Making a panel costs about as much as updating three times its columns.
        int lead = from == 0 ? 0 : 3 * v.length;
        int[] edges = new int[strips + 1];
        for (int s = 0; s <= strips; s++) {
            edges[s] = from + (s == 0 ? 0 : Math.max(Math.min(width, v.length), s * (width + lead) / strips - lead));
        }
        Parallel.forEach(strips, (im == null ? 4.0 : 16.0) * v.length * restRe.length * width / strips, s -> {
            double[][] w = projected(restRe, restIm, edges[s], edges[s + 1]);
            for (int first = 0; first < restRe.length; first += BAND) {
                subtract(w, restRe, restIm, first, Math.min(restRe.length, first + BAND), edges[s], edges[s + 1]);
            }
            if (s == 0) {
                ahead.run();
            }
        });
    }

    /** Some columns of W: the rows of its real part, and then those of its imaginary part. */
    private double[][] projected(double[][] aRe, double[][] aIm, int from, int to) {
        int count = v.length;
        double[][] w = Kernels.zeros((aIm == null ? 1 : 2) * count, to);
        double[][] ofRe = new double[w.length][];
        double[][] ofIm = new double[w.length][];
        for (int j = 0; j < count; j++) {
            ofRe[j] = v[j].re;
            if (aIm != null) {
                ofRe[count + j] = Kernels.times(v[j].im, -1);
                ofIm[j] = v[j].im;
                ofIm[count + j] = v[j].re;
            }
        }
        Kernels.combineEach(w, ofRe, aRe, from, to);
        if (aIm != null) {
            Kernels.combineEach(w, ofIm, aIm, from, to);
        }
        double[][] imaginary = Arrays.copyOfRange(w, count, w.length);
        for (int j = 0; j < count; j++) {
            Kernels.combine(w[j], overlaps[j][0], w, 0, j, from, to);
            if (aIm == null) {
                Kernels.scale(w[j], v[j].tauRe);
            } else {
                Kernels.combine(w[j], Kernels.times(overlaps[j][1], -1), imaginary, 0, j, from, to);
                Kernels.combine(imaginary[j], overlaps[j][0], imaginary, 0, j, from, to);
                Kernels.combine(imaginary[j], overlaps[j][1], w, 0, j, from, to);
                Kernels.turn(w[j], imaginary[j], v[j].tauRe, adjoint ? -v[j].tauIm : v[j].tauIm, from);
            }
        }
        return w;
    }

    /** Subtracts the rows from first to last - 1 of V·W from those of A. */
    private void subtract(double[][] w, double[][] aRe, double[][] aIm, int first, int last, int from, int to) {
        int count = v.length;
        int height = last - first;
        double[][] rows = Arrays.copyOfRange(aRe, first, last);
        if (aIm != null) {
            rows = Kernels.stack(rows, Arrays.copyOfRange(aIm, first, last));
        }
        double[][] weights = Kernels.zeros(rows.length, w.length);
        for (int i = 0; i < height; i++) {
            for (int j = 0; j < count; j++) {
                weights[i][j] = -v[j].re[first + i];
                if (aIm != null) {
                    weights[i][count + j] = v[j].im[first + i];
                    weights[height + i][j] = -v[j].im[first + i];
                    weights[height + i][count + j] = -v[j].re[first + i];
                }
            }
        }
        Kernels.combineEach(rows, weights, w, from, to);
    }
}

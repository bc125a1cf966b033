package org.chladni.linalg;

import java.util.Arrays;

/**
 * A Householder reflector H = I - τ·v·v*, with H*·x = β·e for real β (as LAPACK's zlarfg). Vectors are a real and an
 * imaginary array; the imaginary one is null in real arithmetic.
 */
final class Reflector {
    /** A shorter vector is left as it is, since the square of its length would underflow. */
    private static final double TINY = 1e-150;

    final double[] re;
    final double[] im;
    final int start;
    final double tauRe;
    final double tauIm;
    final double beta;

    /** The factor 1/(x₀ - β) that turned the later entries of x into those of v; zero if H = I. */
    final double scaleRe;

    final double scaleIm;

    /** Turns x, from the given index on, into v, and sets its earlier entries to zero. */
    Reflector(double[] re, double[] im, int start) {
        this.re = re;
        this.im = im;
        this.start = start;
        int n = re.length;
        double tail = Kernels.dot(re, re, start + 1, n) + (im == null ? 0 : Kernels.dot(im, im, start + 1, n));
        double a = re[start];
        double b = im == null ? 0 : im[start];
        double length = Math.sqrt(a * a + b * b + tail);
        Arrays.fill(re, 0, start, 0);
        re[start] = 1;
        if (im != null) {
            Arrays.fill(im, 0, start, 0);
            im[start] = 0;
        }
        if (length < TINY) {
            beta = a;
            tauRe = 0;
            tauIm = 0;
            scaleRe = 0;
            scaleIm = 0;
            return;
        }
        beta = a > 0 ? -length : length;
        tauRe = (beta - a) / beta;
        tauIm = -b / beta;
        double scale = 1 / ((a - beta) * (a - beta) + b * b);
        scaleRe = (a - beta) * scale;
        scaleIm = -b * scale;
        if (im == null) {
            Kernels.scale(re, scaleRe);
            re[start] = 1;
        } else {
            Kernels.turn(re, im, scaleRe, scaleIm, start + 1);
        }
    }

    private Reflector(Reflector whole, int top) {
        re = Arrays.copyOfRange(whole.re, top, whole.re.length);
        im = Arrays.copyOfRange(whole.im, top, whole.im.length);
        start = whole.start - top;
        tauRe = whole.tauRe;
        tauIm = whole.tauIm;
        beta = whole.beta;
        scaleRe = whole.scaleRe;
        scaleIm = whole.scaleIm;
    }

    /** A complex one without some of its leading zeros. */
    Reflector from(int top) {
        return new Reflector(this, top);
    }

    /** Writes v*·x to the two entries of product, for an x that is zero before the given index. */
    void dot(double[] xRe, double[] xIm, int from, double[] product) {
        if (im == null) {
            product[0] = Kernels.dot(re, xRe, from, re.length);
            product[1] = 0;
            return;
        }
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        for (int i = from; i < re.length; i++) {
            a += re[i] * xRe[i];
            b += im[i] * xIm[i];
            c += re[i] * xIm[i];
            d += im[i] * xRe[i];
        }
        product[0] = a + b;
        product[1] = c - d;
    }

    /** Replaces x by H·x, or by H*·x. */
    void apply(double[] xRe, double[] xIm, boolean adjoint) {
        double[] product = new double[2];
        dot(xRe, xIm, start, product);
        double t = adjoint ? -tauIm : tauIm;
        double c = tauRe * product[0] - t * product[1];
        double d = tauRe * product[1] + t * product[0];
        int n = re.length;
        if (im == null) {
            Kernels.add(xRe, -c, re, start, n);
        } else {
            Kernels.add(xRe, xIm, -c, -d, re, im, start);
        }
    }
}

package org.chladni.linalg;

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

    /** Turns x, from the given index on, into v. Earlier entries are left alone and never read. */
    Reflector(double[] re, double[] im, int start) {
        this.re = re;
        this.im = im;
        this.start = start;
        int n = re.length;
        double tail = Kernels.dot(re, re, start + 1, n) + (im == null ? 0 : Kernels.dot(im, im, start + 1, n));
        double a = re[start];
        double b = im == null ? 0 : im[start];
        double length = Math.sqrt(a * a + b * b + tail);
        re[start] = 1;
        if (im != null) {
            im[start] = 0;
        }
        if (length < TINY) {
            beta = a;
            tauRe = 0;
            tauIm = 0;
            return;
        }
        beta = a > 0 ? -length : length;
        tauRe = (beta - a) / beta;
        tauIm = -b / beta;
        double scale = 1 / ((a - beta) * (a - beta) + b * b);
        multiply((a - beta) * scale, -b * scale);
    }

    private void multiply(double c, double d) {
        if (im == null) {
            for (int i = start + 1; i < re.length; i++) {
                re[i] *= c;
            }
            return;
        }
        for (int i = start + 1; i < re.length; i++) {
            double x = re[i];
            re[i] = x * c - im[i] * d;
            im[i] = x * d + im[i] * c;
        }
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
        Kernels.add(xRe, -c, re, start, n);
        if (im != null) {
            Kernels.add(xRe, d, im, start, n);
            Kernels.add(xIm, -c, im, start, n);
            Kernels.add(xIm, -d, re, start, n);
        }
    }
}

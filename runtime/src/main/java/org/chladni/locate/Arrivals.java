package org.chladni.locate;

import org.apache.commons.math3.complex.Complex;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;

/**
 * The pulses that some reflectors would put into one path's residual, each with the complex size that fits best. The
 * sizes solve (H + ridge)·c = y, where y is the residual at the pulses' lengths and H the pulse at their differences.
 */
final class Arrivals {
    /** Keeps two pulses that coincide from growing large and opposite; pulses are true to about this share of energy. */
    private static final double RIDGE = 0.02;

    private final double[] lengths;
    private final double[] re;
    private final double[] im;
    private final Envelope pulse;
    private double explained;

    Arrivals(Envelope residual, Envelope pulse, double[] lengths) {
        this.lengths = lengths;
        this.pulse = pulse;
        int n = lengths.length;
        re = Kernels.of(n, i -> residual.reAt(lengths[i]));
        im = Kernels.of(n, i -> residual.imAt(lengths[i]));
        // Elimination written out: this runs some million times on systems of order 1 to 3.
        double[][] hRe = new double[n][n];
        double[][] hIm = new double[n][n];
        for (int i = 0; i < n; i++) {
            hRe[i][i] = 1 + RIDGE;
            for (int j = i + 1; j < n; j++) {
                hRe[i][j] = pulse.reAt(lengths[i] - lengths[j]);
                hIm[i][j] = pulse.imAt(lengths[i] - lengths[j]);
            }
        }
        for (int i = 0; i < n; i++) {
            explained += (re[i] * re[i] + im[i] * im[i]) / hRe[i][i];
            for (int j = i + 1; j < n; j++) {
                double x = hRe[i][j] / hRe[i][i];
                double y = -hIm[i][j] / hRe[i][i];
                re[j] -= x * re[i] - y * im[i];
                im[j] -= x * im[i] + y * re[i];
                for (int k = j; k < n; k++) {
                    hRe[j][k] -= x * hRe[i][k] - y * hIm[i][k];
                    hIm[j][k] -= x * hIm[i][k] + y * hRe[i][k];
                }
            }
        }
        for (int i = n - 1; i >= 0; i--) {
            for (int j = i + 1; j < n; j++) {
                re[i] -= hRe[i][j] * re[j] - hIm[i][j] * im[j];
                im[i] -= hRe[i][j] * im[j] + hIm[i][j] * re[j];
            }
            re[i] /= hRe[i][i];
            im[i] /= hRe[i][i];
        }
    }

    /** The energy that the pulses account for, as a lone pulse's peak power. */
    double explained() {
        return explained;
    }

    /** The residual without the pulses. */
    Envelope removedFrom(Envelope residual) {
        Envelope rest = residual;
        for (int i = 0; i < lengths.length; i++) {
            double length = lengths[i];
            rest = rest.plus(
                    new Complex(-re[i], -im[i]),
                    residual.with(
                            Kernels.of(residual.size(), n -> pulse.reAt(residual.place(n) - length)),
                            Kernels.of(residual.size(), n -> pulse.imAt(residual.place(n) - length))));
        }
        return rest;
    }
}

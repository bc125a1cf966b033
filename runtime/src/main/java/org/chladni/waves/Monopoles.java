package org.chladni.waves;

import java.util.List;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Rows;
import org.chladni.special.LowOrderBessel;
import org.chladni.support.Parallel;

/** The functions J0, Y0 and K0 of κ·|x - pole|, read by probes: one row a probe, one column a pole. */
public final class Monopoles {
    /** Closer than this, κr is taken as this, so that a picture may have a pixel on a station. */
    private static final double NEAREST = 1e-9;

    public final double[][] j;
    public final double[][] y;

    /** Null in acoustics. */
    public final double[][] k;

    public Monopoles(Medium medium, Probes probes, List<Point> poles) {
        j = new double[probes.rows()][];
        y = new double[probes.rows()][];
        k = medium.isPlate() ? new double[probes.rows()][] : null;
        double[] poleX = Rows.of(poles.size(), i -> poles.get(i).x());
        double[] poleY = Rows.of(poles.size(), i -> poles.get(i).y());
        int count = probes.points().size();
        int band = 8;
        Parallel.forEach((count + band - 1) / band, 400.0 * band * poles.size(), b -> {
            Orders orders = new Orders(poles.size());
            for (int i = b * band; i < Math.min(count, (b + 1) * band); i++) {
                orders.start(medium.wavenumber(), probes.points().get(i), poleX, poleY);
                read(probes, i, orders);
            }
        });
    }

    /** H0 = J0 + i·Y0. */
    public ComplexMatrix hankel() {
        return ComplexMatrix.wrap(j, y);
    }

    private void read(Probes probes, int point, Orders z) {
        List<Stencil> operators = probes.operators(point);
        int order = 0;
        for (int o = 0; o < operators.size(); o++) {
            Stencil stencil = operators.get(o);
            int row = probes.row(point, o);
            order = Math.max(order, stencil.order());
            j[row] = multiple(stencil.wave[0], z.jBelow);
            y[row] = multiple(stencil.wave[0], z.yBelow);
            if (k != null) {
                k[row] = multiple(stencil.decay[0], z.kBelow);
            }
        }
        for (int m = 1; m <= order; m++) {
            if (m > 1) {
                z.raise(m - 1);
            }
            for (int o = 0; o < operators.size(); o++) {
                Stencil stencil = operators.get(o);
                int row = probes.row(point, o);
                if (m <= stencil.order()) {
                    z.add(j[row], stencil.wave[2 * m], stencil.wave[2 * m + 1], z.j);
                    z.add(y[row], stencil.wave[2 * m], stencil.wave[2 * m + 1], z.y);
                    if (k != null) {
                        z.add(k[row], stencil.decay[2 * m], stencil.decay[2 * m + 1], z.k);
                    }
                }
            }
        }
    }

    private static double[] multiple(double factor, double[] x) {
        double[] product = new double[x.length];
        if (factor != 0) {
            Rows.add(product, factor, x, 0, x.length);
        }
        return product;
    }

    /** For one point and all poles: Z_m and Z_(m-1) of each kind, and exp(imθ). */
    private static final class Orders {
        private final LowOrderBessel bessel = new LowOrderBessel();
        private final double[] inverse;
        private final double[] unitX;
        private final double[] unitY;
        private final double[] cos;
        private final double[] sin;
        private final double[] j;
        private final double[] y;
        private final double[] k;
        private final double[] jBelow;
        private final double[] yBelow;
        private final double[] kBelow;

        Orders(int n) {
            inverse = new double[n];
            unitX = new double[n];
            unitY = new double[n];
            cos = new double[n];
            sin = new double[n];
            j = new double[n];
            y = new double[n];
            k = new double[n];
            jBelow = new double[n];
            yBelow = new double[n];
            kBelow = new double[n];
        }

        void start(double wavenumber, Point at, double[] poleX, double[] poleY) {
            for (int i = 0; i < poleX.length; i++) {
                set(i, wavenumber * (at.x() - poleX[i]), wavenumber * (at.y() - poleY[i]));
            }
            System.arraycopy(unitX, 0, cos, 0, cos.length);
            System.arraycopy(unitY, 0, sin, 0, sin.length);
        }

        private void set(int i, double dx, double dy) {
            double s = Math.max(NEAREST, Math.sqrt(dx * dx + dy * dy));
            inverse[i] = 1 / s;
            unitX[i] = dx * inverse[i];
            unitY[i] = dy * inverse[i];
            bessel.evaluate(s);
            jBelow[i] = bessel.j0;
            yBelow[i] = bessel.y0;
            kBelow[i] = bessel.k0;
            j[i] = bessel.j1;
            y[i] = bessel.y1;
            k[i] = bessel.k1;
        }

        /** From order m to m + 1. The error this leaves in J is rounding error beside Y, its partner in H. */
        void raise(int m) {
            for (int i = 0; i < j.length; i++) {
                double factor = 2 * m * inverse[i];
                double nextJ = factor * j[i] - jBelow[i];
                double nextY = factor * y[i] - yBelow[i];
                double nextK = factor * k[i] + kBelow[i];
                double nextCos = cos[i] * unitX[i] - sin[i] * unitY[i];
                jBelow[i] = j[i];
                yBelow[i] = y[i];
                kBelow[i] = k[i];
                j[i] = nextJ;
                y[i] = nextY;
                k[i] = nextK;
                sin[i] = sin[i] * unitX[i] + cos[i] * unitY[i];
                cos[i] = nextCos;
            }
        }

        /** Adds Re(a·exp(imθ))·Z_m. */
        void add(double[] sum, double re, double im, double[] z) {
            if (re == 0 && im == 0) {
                return;
            }
            double[] c = cos;
            double[] s = sin;
            for (int i = 0; i < sum.length; i++) {
                sum[i] += (re * c[i] - im * s[i]) * z[i];
            }
        }
    }
}

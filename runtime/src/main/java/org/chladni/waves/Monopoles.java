package org.chladni.waves;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.special.Bessel;
import org.chladni.special.LowOrderBessel;
import org.chladni.support.Parallel;
import org.chladni.waves.Theory.PoleKind;

/**
 * The cylinder functions of k·|x - pole| for each kind of pole, read by probes: J0 and Y0 for each travelling kind, and
 * K0 for each decaying kind. Each matrix has one row for each reading and one column for each pole.
 */
public final class Monopoles {
    /** Closer than this, kr is taken as this, so that a picture may have a pixel on a station. */
    private static final double NEAREST = 1e-9;

    private static final int POINTS_PER_TASK = 8;

    private final List<PoleKind> kinds;

    /** By kind: J0 if it travels, and K0 if it decays. */
    private final double[][][] re;

    /** By kind: Y0 if it travels. */
    private final double[][][] im;

    /** For each operator of a point, the highest order whose leading pole is kept; null to keep all. */
    private final IntUnaryOperator singular;

    /**
     * Without the leading poles (m - 1)!·(2/kr)ᵐ of the higher orders. Where they are known to cancel between the kinds, they
     * would leave only their rounding errors.
     */
    public Monopoles(Medium medium, Probes probes, List<Point> poles, IntUnaryOperator singular) {
        this(Theory.of(medium).poles(), 0, Theory.of(medium).poles().size(), probes, poles, singular);
    }

    public Monopoles(Medium medium, Probes probes, List<Point> poles) {
        this(Theory.of(medium).poles(), probes, poles);
    }

    Monopoles(List<PoleKind> kinds, Probes probes, List<Point> poles) {
        this(kinds, 0, kinds.size(), probes, poles);
    }

    /** Only the kinds from one index up to another. */
    public Monopoles(List<PoleKind> kinds, int from, int to, Probes probes, List<Point> poles) {
        this(kinds, from, to, probes, poles, null);
    }

    private Monopoles(
            List<PoleKind> kinds, int from, int to, Probes probes, List<Point> poles, IntUnaryOperator singular) {
        this.singular = singular;
        this.kinds = kinds;
        re = new double[kinds.size()][probes.rows()][];
        im = new double[kinds.size()][probes.rows()][];
        double[] poleX = Kernels.of(poles.size(), i -> poles.get(i).x());
        double[] poleY = Kernels.of(poles.size(), i -> poles.get(i).y());
        int count = probes.points().size();
        int band = POINTS_PER_TASK;
        Parallel.forEach((count + band - 1) / band, 400.0 * band * poles.size(), b -> {
            Orders orders = new Orders(poles.size());
            for (int i = b * band; i < Math.min(count, (b + 1) * band); i++) {
                for (int first = from; first < to; first = endOfRun(first)) {
                    orders.start(
                            kinds.subList(first, endOfRun(first)),
                            probes.points().get(i),
                            poleX,
                            poleY);
                    read(probes, i, orders, first, endOfRun(first));
                }
            }
        });
    }

    /** H0 = J0 + i·Y0 for a travelling kind, given by its index in {@link Theory#poles}. */
    public ComplexMatrix hankel(int kind) {
        return ComplexMatrix.wrap(re[kind], im[kind]);
    }

    public double[][] j(int kind) {
        return re[kind];
    }

    public double[][] y(int kind) {
        return im[kind];
    }

    /** K0 for a decaying kind. */
    public double[][] k(int kind) {
        return re[kind];
    }

    /** Successive kinds of one wavenumber share one evaluation of the Bessel functions. This is the index after them. */
    private int endOfRun(int first) {
        int end = first + 1;
        while (end < kinds.size()
                && kinds.get(end).wavenumber() == kinds.get(first).wavenumber()) {
            end++;
        }
        return end;
    }

    /** Fills the rows of one point for the kinds from first to end - 1, raising the order m step by step. */
    private void read(Probes probes, int point, Orders z, int first, int end) {
        List<Stencil> operators = probes.operators(point);
        int highest = 0;
        for (Stencil operator : operators) {
            highest = Math.max(highest, operator.order());
        }
        double[][] rests = singular == null ? null : z.firstRests();
        for (int m = 0; m <= highest; m++) {
            if (m > 1) {
                z.raise(rests, m - 1);
                z.raise(m - 1);
            }
            for (int o = 0; o < operators.size(); o++) {
                for (int kind = first; kind < end && m <= operators.get(o).order(); kind++) {
                    addOrder(
                            probes.row(point, o),
                            kind,
                            operators.get(o).coefficients[kind],
                            m,
                            z,
                            rests == null || m <= singular.applyAsInt(o) ? null : rests);
                }
            }
        }
    }

    private void addOrder(int row, int kind, double[] a, int m, Orders z, double[][] rests) {
        boolean travels = kinds.get(kind).travels();
        if (m == 0 && travels) {
            re[kind][row] = multiple(a[0], z.jBelow);
            im[kind][row] = multiple(a[0], z.yBelow);
        } else if (m == 0) {
            re[kind][row] = multiple(a[0], z.kBelow);
        } else if (travels) {
            z.add(re[kind][row], a[2 * m], a[2 * m + 1], z.j);
            z.add(im[kind][row], a[2 * m], a[2 * m + 1], rests == null ? z.y : rests[0]);
        } else {
            z.add(re[kind][row], a[2 * m], a[2 * m + 1], rests == null ? z.k : rests[1]);
        }
    }

    private static double[] multiple(double factor, double[] x) {
        double[] product = new double[x.length];
        if (factor != 0) {
            Kernels.add(product, factor, x, 0, x.length);
        }
        return product;
    }

    /** For one point and all poles: J, Y and K of the orders m and m - 1 ("below"), and exp(imθ). */
    private static final class Orders {
        private final LowOrderBessel bessel = new LowOrderBessel();
        private final double[] argument;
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
            argument = new double[n];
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

        /** For some kinds of one wavenumber, of which the travelling ones come first. */
        void start(List<PoleKind> run, Point at, double[] poleX, double[] poleY) {
            double wavenumber = run.get(0).wavenumber();
            double atX = at.x();
            double atY = at.y();
            // Apart from the Bessel functions, the roots and divisions of many poles overlap.
            for (int i = 0; i < poleX.length; i++) {
                double dx = wavenumber * (atX - poleX[i]);
                double dy = wavenumber * (atY - poleY[i]);
                double s = Math.sqrt(dx * dx + dy * dy);
                argument[i] = s < NEAREST ? NEAREST : s;
                inverse[i] = 1 / argument[i];
                unitX[i] = dx * inverse[i];
                unitY[i] = dy * inverse[i];
            }
            evaluate(run.get(0).travels(), !run.get(run.size() - 1).travels());
            System.arraycopy(unitX, 0, cos, 0, cos.length);
            System.arraycopy(unitY, 0, sin, 0, sin.length);
        }

        private void evaluate(boolean travels, boolean decays) {
            for (int i = 0; i < argument.length; i++) {
                bessel.evaluate(argument[i], travels, decays);
                jBelow[i] = bessel.j0;
                yBelow[i] = bessel.y0;
                kBelow[i] = bessel.k0;
                j[i] = bessel.j1;
                y[i] = bessel.y1;
                k[i] = bessel.k1;
            }
        }

        /** Y₁ and K₁ less their poles. */
        double[][] firstRests() {
            return new double[][] {
                Kernels.of(
                        y.length,
                        i -> inverse[i] > 1
                                ? 2 / Math.PI * Bessel.firstLessPole(1 / inverse[i], -1)
                                : y[i] + 2 / Math.PI * inverse[i]),
                Kernels.of(k.length, i -> inverse[i] > 1 ? Bessel.firstLessPole(1 / inverse[i], 1) : k[i] - inverse[i])
            };
        }

        /** The leading poles obey the recurrence without its last term, so such rests, if there are any, obey all of it. */
        void raise(double[][] rests, int m) {
            for (int i = 0; rests != null && i < y.length; i++) {
                rests[0][i] = 2 * m * inverse[i] * rests[0][i] - yBelow[i];
                rests[1][i] = 2 * m * inverse[i] * rests[1][i] + kBelow[i];
            }
        }

        /** From order m to m + 1. This is unstable for J, but its error stays a rounding error of H = J + iY. */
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

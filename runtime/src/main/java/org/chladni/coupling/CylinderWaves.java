package org.chladni.coupling;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.special.Bessel;
import org.chladni.special.LowOrderBessel;
import org.chladni.waves.Medium;
import org.chladni.waves.Probes;
import org.chladni.waves.Stencil;
import org.chladni.waves.Theory;
import org.chladni.waves.Theory.PoleKind;

/**
 * The waves Z_m(kr)·exp(imθ) of one kind of pole. The outgoing ones O_m have Z = H, or K if they decay; the regular ones
 * R_m have Z = J, or I. In a matrix they stand in the order m = 0, 1, -1, 2, -2, ..., so that a shorter series is a
 * leading block.
 *
 * @param kind its index in {@link Theory#poles}
 */
record CylinderWaves(Medium medium, int kind, boolean travels, double wavenumber) {
    /** A body's series is taken from its field on a circle of this many times its radius, and holds outside that. */
    static final double CLEARANCE = 1.5;

    /** Cylinder functions above this might overflow in a sum. */
    static final double HUGE = 1e250;

    /** With this many more samples than terms, aliasing is below CLEARANCE^-80 = 1e-14. */
    private static final int EXTRA_SAMPLES = 80;

    static List<CylinderWaves> of(Medium medium) {
        List<PoleKind> kinds = Theory.of(medium).poles();
        return IntStream.range(0, kinds.size())
                .mapToObj(i -> new CylinderWaves(
                        medium, i, kinds.get(i).travels(), kinds.get(i).wavenumber()))
                .toList();
    }

    /** The number of waves with |m| up to an order. */
    static int terms(int order) {
        return 2 * order + 1;
    }

    private static int mode(int index) {
        return index % 2 == 1 ? (index + 1) / 2 : -index / 2;
    }

    /** J or I of the orders from 0 up. */
    double[] regularRadial(int order, double radius) {
        double x = Math.max(wavenumber * radius, 1e-30);
        if (travels) {
            return Bessel.j(order, x);
        }
        double[] values = Bessel.scaledI(order, x);
        Kernels.scale(values, Math.exp(x));
        return values;
    }

    /** The real and the imaginary parts of H or K of the orders from 0 up. The recurrence is stable for both. */
    double[][] outgoingRadial(int order, double radius) {
        double x = wavenumber * radius;
        LowOrderBessel low = new LowOrderBessel();
        low.evaluate(x);
        double[] re = new double[order + 2];
        double[] im = new double[order + 2];
        re[0] = travels ? low.j0 : low.k0;
        re[1] = travels ? low.j1 : low.k1;
        im[0] = travels ? low.y0 : 0;
        im[1] = travels ? low.y1 : 0;
        for (int m = 1; m < order; m++) {
            re[m + 1] = 2 * m / x * re[m] + (travels ? -re[m - 1] : re[m - 1]);
            im[m + 1] = 2 * m / x * im[m] - im[m - 1];
        }
        return new double[][] {re, im};
    }

    /** The real and the imaginary parts of the waves at a point, with m at the index order + m. */
    private double[][] around(int order, double[][] radial, Point at) {
        double length = Math.sqrt(at.dot(at));
        double x = length == 0 ? 1 : at.x() / length;
        double y = length == 0 ? 0 : at.y() / length;
        double[][] values = new double[2][terms(order)];
        double cos = 1;
        double sin = 0;
        for (int m = 0; m <= order; m++) {
            double re = radial[0][m];
            double im = radial[1][m];
            int sign = travels && m % 2 == 1 ? -1 : 1;
            values[0][order + m] = re * cos - im * sin;
            values[1][order + m] = im * cos + re * sin;
            values[0][order - m] = sign * (re * cos + im * sin);
            values[1][order - m] = sign * (im * cos - re * sin);
            double next = cos * x - sin * y;
            sin = sin * x + cos * y;
            cos = next;
        }
        return values;
    }

    /**
     * The regular waves about a centre as probes read them. The E of {@link Stencil} turns R_m into ±R_(m+1), with + if they
     * travel, and its conjugate turns R_m into -R_(m-1).
     */
    ComplexMatrix regular(Point centre, int order, Probes probes) {
        double[][] re = new double[probes.rows()][terms(order)];
        double[][] im = new double[probes.rows()][terms(order)];
        for (int point = 0; point < probes.points().size(); point++) {
            List<Stencil> operators = probes.operators(point);
            int top = order + operators.stream().mapToInt(Stencil::order).max().orElseThrow();
            Point at = probes.points().get(point).minus(centre);
            double[][] r = around(top, new double[][] {regularRadial(top, at.length()), new double[top + 1]}, at);
            for (int o = 0; o < operators.size(); o++) {
                int row = probes.row(point, o);
                for (int power = 0; power <= operators.get(o).order(); power++) {
                    Point a = operators.get(o).coefficient(kind, power).times(0.5);
                    int down = power % 2 == 0 ? 1 : -1;
                    int up = travels ? 1 : down;
                    add(re[row], im[row], up * a.x(), up * a.y(), r, top + power);
                    add(re[row], im[row], down * a.x(), -down * a.y(), r, top - power);
                }
            }
        }
        return ComplexMatrix.wrap(re, im);
    }

    /** Adds (x + iy) times the wave at the index shift + m to each term m. */
    private static void add(double[] re, double[] im, double x, double y, double[][] waves, int shift) {
        for (int i = 0; i < re.length; i++) {
            int at = shift + mode(i);
            re[i] += x * waves[0][at] - y * waves[1][at];
            im[i] += x * waves[1][at] + y * waves[0][at];
        }
    }

    /** Adds the values at a point of some series of outgoing waves, one a column, up to an order. */
    void addOutgoing(double[] re, double[] im, Point at, int order, ComplexMatrix series) {
        double[][] waves = around(order, outgoingRadial(order, Math.sqrt(at.dot(at))), at);
        for (int j = 0; j < re.length; j++) {
            for (int i = 0; i < terms(order); i++) {
                int m = order + mode(i);
                re[j] += waves[0][m] * series.re(i, j) - waves[1][m] * series.im(i, j);
                im[j] += waves[0][m] * series.im(i, j) + waves[1][m] * series.re(i, j);
            }
        }
    }

    /** The weights of the outgoing waves in each of a body's fields, by Fourier analysis on a circle: one row a wave. */
    ComplexMatrix series(Body body, int order) {
        int count = order + Math.max(order, EXTRA_SAMPLES);
        double radius = CLEARANCE * body.radius();
        List<Point> directions = IntStream.range(0, count)
                .mapToObj(i -> Point.polar(1, 2 * Math.PI * i / count))
                .toList();
        List<Stencil> part = List.of(Stencil.part(medium, kind));
        Probes circle = new Probes(
                directions.stream()
                        .map(d -> body.centre().plus(d.times(radius)))
                        .toList(),
                i -> part);
        double[][] onAxis = around(order, outgoingRadial(order, radius), new Point(1, 0));
        double[][] re = new double[terms(order)][count];
        double[][] im = new double[terms(order)][count];
        for (int row = 0; row < re.length; row++) {
            int m = mode(row);
            Complex factor = new Complex(1.0 / count).divide(new Complex(onAxis[0][order + m], onAxis[1][order + m]));
            for (int i = 0; i < count; i++) {
                Point turn = directions.get(Math.floorMod(-m * i, count));
                re[row][i] = factor.getReal() * turn.x() - factor.getImaginary() * turn.y();
                im[row][i] = factor.getReal() * turn.y() + factor.getImaginary() * turn.x();
            }
        }
        return ComplexMatrix.wrap(re, im).times(body.outgoing(circle));
    }

    /**
     * Graf's addition theorem: O_n(b + x) = Σ O_(n-m)(b)·R_m(x), with a factor (-1)^m if they decay. Row m has the real
     * and the imaginary part for each n in turn.
     */
    double[][] translation(Point b, int regularOrder, int outgoingOrder) {
        int top = regularOrder + outgoingOrder;
        double[][] waves = around(top, outgoingRadial(top, b.length()), b);
        double[][] rows = new double[terms(regularOrder)][2 * terms(outgoingOrder)];
        for (int i = 0; i < rows.length; i++) {
            int sign = travels || mode(i) % 2 == 0 ? 1 : -1;
            int shift = top - mode(i);
            double[] row = rows[i];
            for (int j = 0; j < row.length / 2; j++) {
                row[2 * j] = sign * waves[0][shift + mode(j)];
                row[2 * j + 1] = sign * waves[1][shift + mode(j)];
            }
        }
        return rows;
    }
}

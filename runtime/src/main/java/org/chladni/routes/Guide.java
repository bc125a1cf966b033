package org.chladni.routes;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.chladni.geometry.Point;
import org.chladni.signal.Envelope;
import org.chladni.special.LowOrderBessel;

/**
 * What routes do to one wave. Along a route of length L a point source's field is H₀(kL), times a factor for each bounce
 * and for the damping.
 *
 * @param wavenumbers over the frequency, as the real part; the spectra that it gives have the same frequencies
 * @param reflection over the cosine of a bounce; null for a plate without edges
 * @param edges what each edge returns beside a free one, or none if all are free
 * @param damping in nepers a metre
 */
public record Guide(Envelope wavenumbers, Envelope reflection, List<Complex> edges, double damping) {
    public Complex factor(Route route) {
        Point own = Point.polar(Math.exp(route.gain() - damping * route.length()), route.phase());
        Complex factor = new Complex(own.x(), own.y());
        for (Route.Bounce bounce : route.bounces()) {
            factor = factor.multiply(reflection.at(bounce.cosine()));
            factor = edges.isEmpty() ? factor : factor.multiply(edges.get(bounce.edge()));
        }
        return factor;
    }

    /** The sum of the fields along some routes. */
    public Envelope field(List<Route> routes) {
        return cylinderWaves(routes, 0).get(0);
    }

    /**
     * V_m = Σ factor·H_m(kL)·exp(imφ) for m from -order to order, where φ points back along each route. By Graf's theorem
     * the source's field about the routes' end is Σ (-1)^m·V_(-m)·J_m(kr)·exp(imθ), and by reciprocity the source would
     * read V_m of the outgoing wave H_m(kr)·exp(imθ). In a composite the wave vector takes the place of exp(iφ), and
     * its conjugate that of exp(-iφ), so that these are still the derivatives of the field.
     */
    public List<Envelope> cylinderWaves(List<Route> routes, int order) {
        int size = wavenumbers.size();
        double[][] re = new double[2 * order + 1][size];
        double[][] im = new double[2 * order + 1][size];
        double[][] j = new double[order + 2][size];
        double[][] y = new double[order + 2][size];
        double[] inverses = new double[size];
        LowOrderBessel bessel = new LowOrderBessel();
        for (Route route : routes) {
            for (int f = 0; f < size; f++) {
                double x = wavenumbers.re(f) * route.length();
                bessel.evaluate(x, true, false);
                inverses[f] = 1 / x;
                j[0][f] = bessel.j0;
                y[0][f] = bessel.y0;
                j[1][f] = bessel.j1;
                y[1][f] = bessel.y1;
            }
            for (int m = 1; m < order; m++) {
                recur(j, m, inverses);
                recur(y, m, inverses);
            }
            Complex turn = new Complex(route.back().x(), route.back().y());
            Complex up = factor(route);
            Complex down = up;
            for (int m = 0; m <= order; m++) {
                add(re[order + m], im[order + m], up, j[m], y[m]);
                if (m > 0) {
                    add(re[order - m], im[order - m], down, j[m], y[m]);
                }
                up = up.multiply(turn);
                down = down.multiply(turn.conjugate()).negate();
            }
        }
        List<Envelope> waves = new ArrayList<>();
        for (int m = 0; m < re.length; m++) {
            waves.add(wavenumbers.with(re[m], im[m]));
        }
        return waves;
    }

    /** C_(m+1) = 2m/x·C_m - C_(m-1), at each frequency. */
    private static void recur(double[][] orders, int m, double[] inverses) {
        double[] below = orders[m - 1];
        double[] at = orders[m];
        double[] above = orders[m + 1];
        double twice = 2.0 * m;
        for (int f = 0; f < above.length; f++) {
            above[f] = twice * inverses[f] * at[f] - below[f];
        }
    }

    private static void add(double[] re, double[] im, Complex factor, double[] j, double[] y) {
        double a = factor.getReal();
        double b = factor.getImaginary();
        for (int f = 0; f < re.length; f++) {
            re[f] += a * j[f] - b * y[f];
            im[f] += a * y[f] + b * j[f];
        }
    }
}

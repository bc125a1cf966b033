package org.chladni.transform;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Ring;
import org.chladni.data.Stations;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.special.Bessel;
import org.chladni.support.ChladniException;
import org.chladni.support.Text;
import org.chladni.support.Warning;
import org.chladni.waves.Medium;
import org.chladni.waves.Theory;
import org.chladni.waves.Theory.PoleKind;

/**
 * The exact far-field map of a ring. With H = H_m(κR) and ρ = K_m'(κR)/K_m(κR), mode m of the displacement is weighted
 * by A = 2ρ/(πi·(ρH - H')) and that of the slope by B = 2i/(πκ·(ρH - H')). Without slopes the weight is C = 2/(πi·H),
 * which takes the decaying part of a plate's field for a wave.
 */
final class RingMap {
    /** Where Y is larger than this, its mode has a weight of zero. */
    private static final double HUGE = 1e200;

    private RingMap() {}

    /** The map to as many directions as given, the first at the offset angle. Modes is -1 for all that are resolved. */
    static FarFieldMap of(Ring ring, Stations stations, Medium medium, int directions, double offset, int modes) {
        int n = stations.count();
        int resolved = (n - 1) / 2;
        if (modes > resolved) {
            throw new ChladniException(
                    n + " stations resolve modes up to " + resolved + ", but the transform is set to modes " + modes
                            + ". Lower it, or measure at " + (2 * modes + 1) + " points or more.");
        }
        int highest = modes < 0 ? resolved : modes;
        Complex[][] weights = weights(medium, ring.radius(), highest, stations.hasSlopes());
        double[][] re = new double[directions][stations.channels()];
        double[][] im = new double[directions][stations.channels()];
        // An entry depends only on the angle from station to direction, and equal counts give just n such angles.
        Point[][] kernels = new Point[weights.length][n];
        for (int p = 0; p < directions; p++) {
            double theta = offset + 2 * Math.PI * p / directions;
            Point shift = Point.polar(
                    2 * Math.PI / n,
                    -medium.wavenumber() * Point.polar(1, theta).dot(ring.centre()));
            for (int block = 0; block < weights.length; block++) {
                for (int l = 0; l < n; l++) {
                    int slot = directions == n ? Math.floorMod(p - ring.direction() * l, n) : l;
                    if (p == 0 || directions != n) {
                        kernels[block][slot] =
                                kernel(weights[block], theta - ring.start() - ring.direction() * 2 * Math.PI * l / n);
                    }
                    Point k = kernels[block][slot];
                    re[p][block * n + l] = k.x() * shift.x() - k.y() * shift.y();
                    im[p][block * n + l] = k.x() * shift.y() + k.y() * shift.x();
                }
            }
        }
        boolean approximate = Theory.of(medium).hasDecayingPart() && !stations.hasSlopes();
        String method = "modes up to " + highest + (approximate ? ", approximate because one ring has no slopes" : "");
        return new FarFieldMap(ComplexMatrix.wrap(re, im), method, List.of());
    }

    /** Σ over ±m of w_m·exp(im·(angle - π/2)), where w_(-m) = (-1)^m·w_m. */
    private static Point kernel(Complex[] weights, double angle) {
        double re = weights[0].getReal();
        double im = weights[0].getImaginary();
        for (int m = 1; m < weights.length; m++) {
            double c = (m % 4 < 2 ? 2 : -2) * Math.cos(m * angle);
            re += c * (m % 2 == 0 ? weights[m].getReal() : weights[m].getImaginary());
            im += c * (m % 2 == 0 ? weights[m].getImaginary() : -weights[m].getReal());
        }
        return new Point(re, im);
    }

    private static Complex[][] weights(Medium medium, double radius, int highest, boolean slopes) {
        double x = medium.wavenumber() * radius;
        double[] j = Bessel.j(highest + 1, x);
        double[] y = Bessel.y(highest + 1, x);
        // Slopes serve to remove the first decaying part, whose wavenumber may differ from the wave's. Where
        // none decays, any wavenumber gives the same far field.
        List<PoleKind> kinds = Theory.of(medium).poles();
        double decay = kinds.get(Math.min(1, kinds.size() - 1)).wavenumber();
        double[] ratios = Bessel.kRatios(highest, decay * radius);
        Kernels.scale(ratios, decay / medium.wavenumber());
        Complex[][] weights = new Complex[slopes ? 2 : 1][highest + 1];
        Complex factor = new Complex(0, -2 / Math.PI);
        for (int m = 0; m <= highest; m++) {
            // ρH - H' = H_(m+1) - H_m·K_(m+1)/K_m. Where H overflows, the weight has underflowed to zero.
            Complex h = new Complex(j[m], y[m]);
            Complex divisor = slopes ? new Complex(j[m + 1], y[m + 1]).subtract(h.multiply(ratios[m])) : h;
            Complex weight = Math.abs(y[m + 1]) < HUGE ? factor.divide(divisor) : Complex.ZERO;
            weights[0][m] = slopes ? weight.multiply(m / x - ratios[m]) : weight;
            if (slopes) {
                weights[1][m] = weight.multiply(-1 / medium.wavenumber());
            }
        }
        return weights;
    }

    /** Warns if the displacements still vary in the highest mode that the ring resolves, by more than noise would. */
    static Optional<Warning> aliasing(Ring ring, int n, ComplexMatrix readings, Medium medium, double noise) {
        int top = (n - 1) / 2;
        ComplexMatrix displacements = readings.block(0, 0, n, readings.columns());
        ComplexMatrix mode = ComplexMatrix.of(2, n, (sign, l) -> {
            Point phase = Point.polar(1, (2 * sign - 1) * 2 * Math.PI * top * l / n);
            return new Complex(phase.x(), phase.y());
        });
        double share = mode.times(displacements).frobeniusNorm() / Math.sqrt(2) / displacements.frobeniusNorm();
        if (!FarFieldMap.isWorthWarning(share, noise)) {
            return Optional.empty();
        }
        int enough = Math.max(n + n / 2, 2 * (int) Math.ceil(medium.wavenumber() * ring.radius()) + 8);
        return Optional.of(Warning.atWavenumber(
                "aliasing",
                medium.wavenumber(),
                n + " stations are too few for wavenumber " + Text.number(medium.wavenumber())
                        + ": the field varies faster than they can follow, so the far field and the image are unreliable. About "
                        + enough + " points would do, or lower the wavenumber."));
    }
}

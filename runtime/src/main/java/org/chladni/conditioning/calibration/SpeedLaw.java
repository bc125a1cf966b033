package org.chladni.conditioning.calibration;

import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.routes.Propagation;
import org.chladni.routes.SlownessCurve;
import org.chladni.waves.LambMode;

/**
 * The slowness curves that one wave of a composite may have, by a few unknowns that each have a standard normal prior.
 * Physics fills in the directions in which no path runs far better than a Fourier series would.
 */
record SpeedLaw(LambMode mode, int unknowns, Function<double[], SlownessCurve> curve) {
    /** √(E/ρ) in m/s, averaged over the directions: 3,200 for glass fabric, and 5,700 for quasi-isotropic carbon. */
    private static final double PLATE_SPEED = 4700;

    /** The deviation of that speed's logarithm, and of the shear speed's. They reach to plastics and to metals. */
    private static final double ANY_SPEED = 0.4;

    /** With all fibres along one axis, the stiffness has an ellipse whose half axes are 4 to 1 in S0 and 2 to 1 in A0. */
    private static final double ANY_ELLIPSE = 0.45;

    /** A cross-ply is half as stiff along its diagonals. */
    private static final double ANY_CROSS = 0.35;

    /** Shear across the plate is a quarter faster along the fibres than across them. */
    private static final double SHEAR_ELLIPSE = 0.08;

    /** What the simple laws below lack, as a share of a speed. */
    private static final double ROUGH = 0.03;

    /** Bending and shear give way in series, as in Timoshenko's beam: (c/c_shear)² + (c/c_thin)⁴ = 1. */
    static SpeedLaw bending(double thickness, double shearSpeed, double frequency) {
        double omega = 2 * Math.PI * frequency;
        return new SpeedLaw(
                LambMode.A0,
                10,
                x -> SlownessCurve.of(normal -> {
                    double shear = shearSpeed
                            * Math.exp(ANY_SPEED * x[5]
                                    + SHEAR_ELLIPSE * harmonic(x, 6, 2, normal)
                                    + ROUGH * harmonic(x, 8, 4, normal));
                    double thinSquare =
                            omega * thickness * plateSpeed(x[0]) * Math.sqrt(stiffness(x, 0.5, normal) / 12);
                    double half = 1 / (2 * shear * shear);
                    double square = half + Math.hypot(half, 1 / thinSquare);
                    return new SlownessCurve.Plane(
                            omega * Math.sqrt(square), Math.sqrt(square) / (2 - 2 * half / square));
                }));
    }

    /** Stretching hardly disperses. */
    static SpeedLaw stretching(double frequency) {
        return new SpeedLaw(
                LambMode.S0,
                6,
                x -> SlownessCurve.of(normal -> {
                    double slowness = Math.pow(stiffness(x, 1, normal), -0.25) / plateSpeed(x[0]);
                    return new SlownessCurve.Plane(
                            2 * Math.PI * frequency * slowness, slowness * Math.exp(ROUGH * x[5]));
                }));
    }

    /** Near a laminate's stated curve. */
    static SpeedLaw near(Propagation stated) {
        double share = stated.tolerance();
        return new SpeedLaw(
                stated.mode(),
                8,
                x -> stated.directions()
                        .orElseThrow()
                        .changed(
                                normal ->
                                        share * (x[0] + harmonic(x, 1, 2, normal) / 2 + harmonic(x, 3, 4, normal) / 4),
                                normal -> share * (x[5] / 2 + harmonic(x, 6, 2, normal) / 4),
                                normal -> 0));
    }

    /** Without anisotropy. In each law the unknowns 0 and 5 are those that act alike on all directions. */
    SpeedLaw round() {
        return new SpeedLaw(mode, unknowns, x -> curve.apply(Kernels.of(x.length, i -> i == 0 || i == 5 ? x[i] : 0)));
    }

    private static double plateSpeed(double deviations) {
        return PLATE_SPEED * Math.exp(ANY_SPEED * deviations);
    }

    /**
     * A plate's stiffness is a quartic form in the normal. Every positive one is (1 + q·cos 4(ψ - ψ₀))·|z|⁴, where z = |z|·exp(iψ)
     * is the normal after a stretch that keeps areas. Its unknowns are those from 1 to 4.
     */
    private static double stiffness(double[] x, double stretch, double normal) {
        Complex ellipse = new Complex(x[1], x[2]).multiply(stretch * ANY_ELLIPSE);
        Complex n = new Complex(Math.cos(normal), Math.sin(normal));
        Complex z = n.multiply(Math.hypot(1, ellipse.abs())).add(ellipse.multiply(n.conjugate()));
        Point cross = new Point(x[3], x[4]).times(ANY_CROSS);
        return Math.pow(z.abs(), 4)
                * (1 + cross.dot(Point.polar(1, 4 * z.getArgument())) / Math.hypot(1, cross.length()));
    }

    /** a·cos nφ + b·sin nφ, for two unknowns that follow one another. */
    static double harmonic(double[] x, int first, int n, double angle) {
        return x[first] * Math.cos(n * angle) + x[first + 1] * Math.sin(n * angle);
    }
}

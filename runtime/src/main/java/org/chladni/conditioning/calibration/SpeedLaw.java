package org.chladni.conditioning.calibration;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.laminates.Composite;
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

    /** The deviation of that speed's logarithm, which reaches to plastics and to the stiffest fibres. */
    private static final double ANY_SPEED = 0.35;

    /** That of the shear speed's in one law, and half the step to the next. */
    private static final double SHEAR_STEP = 0.15;

    /** With all fibres along one axis, a thin plate's speeds lie on an oval whose axes are 2 to 1. */
    private static final double ANY_ELLIPSE = 0.22;

    /** A cross-ply is half as stiff along its diagonals. */
    private static final double ANY_CROSS = 0.35;

    /** Shear across the plate is a quarter faster along the fibres than across them. */
    private static final double SHEAR_ELLIPSE = 0.08;

    /** No direction has less than this share of the mean stiffness. */
    private static final double SOFTEST = 0.02;

    /** What the simple laws below lack, as a share of a speed. */
    private static final double ROUGH = 0.03;

    /**
     * The usual law of each mode, and then A0 with other shear speeds. Times hardly tell that speed, and phases are far from
     * linear in it, so each law holds it within a sixth.
     */
    static List<SpeedLaw> any(List<LambMode> modes, double thickness, double frequency) {
        IntFunction<SpeedLaw> bending = step ->
                bending(thickness, Composite.UNSTATED.shearSpeed() * Math.exp(2 * SHEAR_STEP * step), frequency);
        return Stream.concat(
                        modes.stream().map(mode -> mode == LambMode.A0 ? bending.apply(0) : stretching(frequency)),
                        modes.contains(LambMode.A0) ? IntStream.of(-1, 1, 2).mapToObj(bending) : Stream.empty())
                .toList();
    }

    /** Bending and shear give way in series, as in Timoshenko's beam: (c/c_shear)² + (c/c_thin)⁴ = 1. */
    private static SpeedLaw bending(double thickness, double shearSpeed, double frequency) {
        double omega = 2 * Math.PI * frequency;
        return new SpeedLaw(
                LambMode.A0,
                10,
                x -> SlownessCurve.of(normal -> {
                    double shear = shearSpeed
                            * Math.exp(SHEAR_STEP * x[5]
                                    + SHEAR_ELLIPSE * harmonic(x, 6, 2, normal)
                                    + ROUGH * harmonic(x, 8, 4, normal));
                    double thinSquare = omega * thickness * plateSpeed(x[0]) * Math.sqrt(stiffness(x, normal) / 12);
                    double half = 1 / (2 * shear * shear);
                    double square = half + Math.sqrt(half * half + 1 / (thinSquare * thinSquare));
                    return new SlownessCurve.Plane(
                            omega * Math.sqrt(square), Math.sqrt(square) / (2 - 2 * half / square));
                }));
    }

    /**
     * Stretching hardly disperses. Its ρc² is the larger eigenvalue of plane stress, a + Re β·w + |b + β·w + γ·w²| with
     * w = exp(-2iφ). Over a + b, carbon's b is a third, and its fibres make β up to a half and γ up to a quarter.
     */
    private static SpeedLaw stretching(double frequency) {
        return new SpeedLaw(
                LambMode.S0,
                7,
                x -> SlownessCurve.of(normal -> {
                    Complex w = new Complex(Math.cos(2 * normal), -Math.sin(2 * normal));
                    Complex second = new Complex(x[1], x[2]).multiply(w).divide(4);
                    Complex fourth =
                            new Complex(x[3], x[4]).multiply(w).multiply(w).divide(8);
                    double b = 1.0 / 3 + ROUGH * x[6];
                    double stiffness =
                            1 - b + second.getReal() + second.add(fourth).add(b).abs();
                    double slowness = 1 / (plateSpeed(x[0]) * Math.sqrt(Math.max(SOFTEST, stiffness)));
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
     * A plate's bending stiffness is a quartic form in the normal. Every positive one is (1 + q·cos 4(ψ - ψ₀))·|z|⁴, where z = |z|·exp(iψ)
     * is the normal after a stretch that keeps areas. Its unknowns are those from 1 to 4.
     */
    private static double stiffness(double[] x, double normal) {
        Complex ellipse = new Complex(ANY_ELLIPSE * x[1], ANY_ELLIPSE * x[2]);
        Complex cross = new Complex(ANY_CROSS * x[3], ANY_CROSS * x[4]);
        Complex n = new Complex(Math.cos(normal), Math.sin(normal));
        Complex z = n.multiply(Math.sqrt(1 + square(ellipse))).add(ellipse.multiply(n.conjugate()));
        Complex twice = z.multiply(z);
        return square(twice)
                + twice.multiply(twice).multiply(cross.conjugate()).getReal() / Math.sqrt(1 + square(cross));
    }

    private static double square(Complex z) {
        return z.getReal() * z.getReal() + z.getImaginary() * z.getImaginary();
    }

    /** a·cos nφ + b·sin nφ, for two unknowns that follow one another. */
    private static double harmonic(double[] x, int first, int n, double angle) {
        return x[first] * Math.cos(n * angle) + x[first + 1] * Math.sin(n * angle);
    }
}

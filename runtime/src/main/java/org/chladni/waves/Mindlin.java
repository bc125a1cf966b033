package org.chladni.waves;

import java.util.List;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.waves.PlaneStress.InPlane;
import org.chladni.waves.Theory.PoleKind;

/**
 * The thick plate below its first cut-off, with a deflection w and a rotation ψ. With R = h²/12, S = D/(γGh), the thin
 * plate's κ and Q = Rκ⁴ - 1/S, its field has three parts:
 *
 * <pre>
 * w = W₁ + W₂      ψ = s₁∇W₁ + s₂∇W₂ + (∂y H, -∂x H)      s₁ = -k₂²/Q - 1      s₂ = k₁²/Q - 1
 * </pre>
 *
 * W₁ travels with k₁. W₂ decays with k₂² = k₁² - κ⁴(R + S), and H with k₃² = -2Q/(1 - ν): it is a layer along the edge,
 * about h/3 wide.
 */
final class Mindlin implements Theory {
    /** By order of derivative. With these the solver's first attempt succeeds most often. */
    private static final double[] EXTRA_EFFORT = {0, 3, 7, 7};

    /** In its unit the shear force is a third derivative of w, as in a thin plate. */
    private static final int SHEAR_ORDER = 3;

    private final double fourth;
    private final double rotary;
    private final double compliance;
    private final List<PoleKind> poles;
    private final Stencil w;
    private final InPlane rotation;
    /** (1 + s₁)·W₁ + (1 + s₂)·W₂, kept apart since w + potential would cancel in a thin plate. */
    private final Stencil sheared;

    Mindlin(Medium medium) {
        double nu = medium.poisson();
        rotary = rotary(medium.plate());
        compliance = medium.shear().compliance(medium.plate());
        fourth = thinFourth(medium);
        double q = rotary * fourth - 1 / compliance;
        double first = medium.wavenumber() * medium.wavenumber();
        // The product of the two roots is exact where their difference is not.
        double second = -fourth * compliance * q / first;
        double s1 = -second / q - 1;
        double s2 = first / q - 1;
        double strength = -compliance * q / (first + second);
        poles = List.of(
                PoleKind.travelling(medium.wavenumber(), strength * s2),
                PoleKind.decaying(Math.sqrt(second), -strength * s1),
                PoleKind.decaying(Math.sqrt(-2 * q / (1 - nu)), 0));
        w = Stencil.ofParts(poles, 1, 1, 0);
        rotation = new InPlane(Stencil.ofParts(poles, s1, s2, 0), Stencil.ofParts(poles, 0, 0, 1), nu);
        sheared = Stencil.ofParts(poles, -second / q, first / q, 0);
    }

    static double rotary(Plate plate) {
        return plate.thickness() * plate.thickness() / 12;
    }

    /** κ⁴ = ρhω²/D: the smaller root of (k₁² - Rκ⁴)(k₁² - Sκ⁴) = κ⁴. */
    static double thinFourth(Medium medium) {
        double square = medium.wavenumber() * medium.wavenumber();
        double r = rotary(medium.plate()) * square;
        double s = medium.shear().compliance(medium.plate()) * square;
        return 2 * square * square / (1 + r + s + Math.sqrt(Math.pow(1 + r + s, 2) - 4 * r * s));
    }

    @Override
    public List<PoleKind> poles() {
        return poles;
    }

    @Override
    public Stencil displacement() {
        return w;
    }

    @Override
    public List<Pair> pairs(Frame at) {
        Point n = at.normal();
        return List.of(
                new Pair(Motion.DISPLACEMENT, w, shear(n)),
                new Pair(Motion.ACROSS, rotation.along(n), rotation.normalStress(n)),
                new Pair(Motion.ALONG, rotation.along(at.tangent()), rotation.shearStress(at)));
    }

    /** M_nn² + (1 - ν²)·ψ_τ,τ² + 2·M_nτ²/(1 - ν) + S·|Q|² - Rκ⁴·|ψ|² - κ⁴·w². */
    @Override
    public List<Product> energy(Frame at) {
        Point n = at.normal();
        Point t = at.tangent();
        return rotation.strainEnergy(
                at,
                Product.square(compliance, shear(n)),
                Product.square(compliance, shear(t)),
                Product.square(-rotary * fourth, rotation.along(n)),
                Product.square(-rotary * fourth, rotation.along(t)),
                Product.square(-fourth, w));
    }

    @Override
    public List<Product> turning(Frame at) {
        return rotation.turning(at);
    }

    @Override
    public List<Stencil> zeroWhenHeld(Frame at) {
        return List.of();
    }

    @Override
    public double sourceLoad() {
        return -1;
    }

    @Override
    public double extraEffort(int order) {
        return EXTRA_EFFORT[order];
    }

    /** (w_d + ψ_d)/S. */
    private Stencil shear(Point d) {
        return sheared.along(d)
                .plus(1, rotation.stream().along(d.turned()))
                .times(1 / compliance)
                .ofOrder(SHEAR_ORDER);
    }
}

package org.chladni.waves;

import java.util.List;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;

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

    private final double nu;
    private final double fourth;
    private final double rotary;
    private final double compliance;
    private final List<PoleKind> poles;
    private final Stencil w;
    private final Stencil potential;
    private final Stencil layer;
    /** (1 + s₁)·W₁ + (1 + s₂)·W₂, kept apart since w + potential would cancel in a thin plate. */
    private final Stencil sheared;

    Mindlin(Medium medium) {
        nu = medium.poisson();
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
        potential = Stencil.ofParts(poles, s1, s2, 0);
        layer = Stencil.ofParts(poles, 0, 0, 1);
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
                new Pair(Motion.NORMAL_ROTATION, rotation(n), moment(n)),
                new Pair(Motion.TANGENTIAL_ROTATION, rotation(at.tangent()), twist(at)));
    }

    /** M_nn² + (1 - ν²)·ψ_τ,τ² + 2·M_nτ²/(1 - ν) + S·|Q|² - Rκ⁴·|ψ|² - κ⁴·w². */
    @Override
    public List<Product> energy(Frame at) {
        Point n = at.normal();
        Point t = at.tangent();
        return List.of(
                Product.square(1, moment(n)),
                Product.square(1 - nu * nu, rotation(t).along(t)),
                Product.square(2 / (1 - nu), twist(at)),
                Product.square(compliance, shear(n)),
                Product.square(compliance, shear(t)),
                Product.square(-rotary * fourth, rotation(n)),
                Product.square(-rotary * fourth, rotation(t)),
                Product.square(-fourth, w));
    }

    /**
     * The tangent turns by ∂h/∂s, which gives ψ_τ a share of ψ_n. By parts that adds ∂s(M_nτ(u)·ψ_n(v) + ψ_n(u)·M_nτ(v)),
     * where ∂s M_nτ = M_nτ,τ + c·(M_ττ - M_nn), and ∂s ψ_n = ψ_n,τ since ψ_τ = 0.
     */
    @Override
    public List<Product> turning(Frame at) {
        Point t = at.tangent();
        Stencil twist = twist(at);
        Stencil twistSlope = twist.along(t).plus(at.curvature(), moment(t).plus(-1, moment(at.normal())));
        Stencil tilt = rotation(at.normal());
        Stencil tiltSlope = tilt.along(t);
        return List.of(
                new Product(1, twistSlope, tilt),
                new Product(1, tilt, twistSlope),
                new Product(1, twist, tiltSlope),
                new Product(1, tiltSlope, twist));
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

    /** ψ·d. */
    private Stencil rotation(Point d) {
        return potential.along(d).plus(1, layer.along(d.turned()));
    }

    /** (w_d + ψ_d)/S. */
    private Stencil shear(Point d) {
        return sheared.along(d)
                .plus(1, layer.along(d.turned()))
                .times(1 / compliance)
                .ofOrder(SHEAR_ORDER);
    }

    /** The bending moment on a cut with the normal d: ψ_d,d + ν·ψ_e,e, where e is along the cut. */
    private Stencil moment(Point d) {
        return rotation(d).along(d).plus(nu, rotation(d.turned()).along(d.turned()));
    }

    /** ½(1 - ν)·(ψ_n,τ + ψ_τ,n). */
    private Stencil twist(Frame at) {
        return rotation(at.normal())
                .along(at.tangent())
                .plus(1, rotation(at.tangent()).along(at.normal()))
                .times((1 - nu) / 2);
    }
}

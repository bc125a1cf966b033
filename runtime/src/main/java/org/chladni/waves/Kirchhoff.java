package org.chladni.waves;

import java.util.List;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.waves.Theory.PoleKind;

/**
 * The thin plate: Δ²w - κ⁴w = 0. Its deflection w is a travelling and a decaying part of the same wavenumber, and a
 * point source is (Φ_M - Φ_H)/(2κ²).
 */
final class Kirchhoff implements Theory {
    /** By order of derivative. With these the solver's first attempt succeeds most often. */
    private static final double[] EXTRA_EFFORT = {0, 0, 7, 11};

    private final double square;
    private final double nu;
    private final List<PoleKind> poles;
    private final Stencil w;

    Kirchhoff(Medium medium) {
        double wavenumber = medium.wavenumber();
        square = wavenumber * wavenumber;
        nu = medium.poisson();
        poles = List.of(PoleKind.travelling(wavenumber, -0.5 / square), PoleKind.decaying(wavenumber, 0.5 / square));
        w = Stencil.ofParts(poles, 1, 1);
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
        Stencil slope = w.along(at.normal());
        Stencil nn = slope.along(at.normal());
        Stencil tt = second(at.tangent());
        return List.of(
                new Pair(Motion.DISPLACEMENT, w, shear(nn, tt, at).times(-1)),
                new Pair(Motion.ACROSS, slope, moment(nn, tt)));
    }

    /** Mw·Mw + (1 - ν²)·w_ττ·w_ττ + 2(1 - ν)·w_nτ·w_nτ - κ⁴·w·w. */
    @Override
    public List<Product> energy(Frame at) {
        Stencil slope = w.along(at.normal());
        Stencil tt = second(at.tangent());
        return List.of(
                Product.square(1, moment(slope.along(at.normal()), tt)),
                Product.square(2 * (1 - nu), slope.along(at.tangent())),
                Product.square(1 - nu * nu, tt),
                Product.square(-square * square, w));
    }

    @Override
    public List<Stencil> zeroWhenHeld(Frame at) {
        return List.of(second(at.tangent()), w.along(at.normal()).along(at.tangent()));
    }

    @Override
    public double sourceLoad() {
        return -1;
    }

    @Override
    public double extraEffort(int order) {
        return EXTRA_EFFORT[order];
    }

    /** The bending moment Mw = w_nn + ν·w_ττ. */
    private Stencil moment(Stencil nn, Stencil tt) {
        return nn.plus(nu, tt);
    }

    /** The effective shear force Vw = w_nnn + (2 - ν)·w_nττ + (1 - ν)·c·(w_ττ - w_nn), with the curvature c. */
    Stencil shear(Frame at) {
        return shear(second(at.normal()), second(at.tangent()), at);
    }

    private Stencil shear(Stencil nn, Stencil tt, Frame at) {
        return nn.plus(2 - nu, tt).along(at.normal()).plus((1 - nu) * at.curvature(), tt.plus(-1, nn));
    }

    private Stencil second(Point direction) {
        return w.along(direction).along(direction);
    }
}

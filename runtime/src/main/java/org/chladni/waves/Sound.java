package org.chladni.waves;

import java.util.List;
import org.chladni.geometry.Frame;
import org.chladni.waves.Theory.PoleKind;

/** The Helmholtz equation Δu + κ²u = 0. The field is one travelling part, and a point source is Φ_H. */
final class Sound implements Theory {
    /** By order of derivative. With these the solver's first attempt succeeds most often. */
    private static final double[] EXTRA_EFFORT = {2, 7};

    private final double square;
    private final List<PoleKind> poles;
    private final Stencil u;

    Sound(Medium medium) {
        square = medium.wavenumber() * medium.wavenumber();
        poles = List.of(PoleKind.travelling(medium.wavenumber(), 1));
        u = Stencil.ofParts(poles, 1);
    }

    @Override
    public List<PoleKind> poles() {
        return poles;
    }

    @Override
    public Stencil displacement() {
        return u;
    }

    @Override
    public List<Pair> pairs(Frame at) {
        return List.of(new Pair(Motion.DISPLACEMENT, u, u.along(at.normal())));
    }

    /** u_n·u_n + u_τ·u_τ - κ²·u·u. */
    @Override
    public List<Product> energy(Frame at) {
        return List.of(
                Product.square(1, u.along(at.normal())),
                Product.square(1, u.along(at.tangent())),
                Product.square(-square, u));
    }

    @Override
    public List<Stencil> zeroWhenHeld(Frame at) {
        return List.of(u.along(at.tangent()));
    }

    @Override
    public double sourceLoad() {
        return 1;
    }

    @Override
    public double extraEffort(int order) {
        return EXTRA_EFFORT[order];
    }
}

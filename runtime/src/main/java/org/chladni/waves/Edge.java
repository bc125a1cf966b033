package org.chladni.waves;

import java.util.List;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.support.ChladniException;
import org.chladni.support.Text;

/** The conditions that the total field meets on an obstacle's edge. */
public enum Edge {
    /** u = 0 and u_n = 0. */
    CLAMPED("clamped", Waves.FLEXURAL),

    /** u = 0 and no bending moment. */
    SIMPLY_SUPPORTED("simplySupported", Waves.FLEXURAL),

    /** No bending moment and no effective shear force: a hole. */
    FREE("free", Waves.FLEXURAL),

    /** u = 0. */
    SOFT("soft", Waves.ACOUSTIC),

    /** u_n = 0. */
    HARD("hard", Waves.ACOUSTIC);

    private final String word;
    private final Waves waves;

    Edge(String word, Waves waves) {
        this.word = word;
        this.waves = waves;
    }

    public Waves waves() {
        return waves;
    }

    /** Refuses an edge that belongs to the other kind of waves. */
    public void requireFor(Waves actual) {
        if (waves != actual) {
            throw new ChladniException("The edge " + word + " belongs to " + waves + " waves, but the waves are "
                    + actual + ". Say waves " + waves + ", or choose "
                    + Text.list(actual.edges().stream().map(Edge::toString).toList(), "or") + ".");
        }
    }

    /** The operators that vanish on this edge. */
    public List<Stencil> conditions(Medium medium, Frame at) {
        Stencil u = Stencil.value(medium);
        return switch (this) {
            case CLAMPED -> List.of(u, u.along(at.normal()));
            case SIMPLY_SUPPORTED -> List.of(u, moment(medium, at));
            case FREE -> List.of(moment(medium, at), shear(medium, at));
            case SOFT -> List.of(u);
            case HARD -> List.of(u.along(at.normal()));
        };
    }

    /** Mu = u_nn + ν·u_ττ. */
    private static Stencil moment(Medium medium, Frame at) {
        return second(medium, at.normal()).plus(medium.poisson(), second(medium, at.tangent()));
    }

    /** Vu = u_nnn + (2 - ν)·u_nττ + (1 - ν)·c·(u_ττ - u_nn). */
    public static Stencil shear(Medium medium, Frame at) {
        Stencil nn = second(medium, at.normal());
        Stencil tt = second(medium, at.tangent());
        double nu = medium.poisson();
        return nn.plus(2 - nu, tt).along(at.normal()).plus((1 - nu) * at.curvature(), tt.plus(-1, nn));
    }

    private static Stencil second(Medium medium, Point direction) {
        return Stencil.value(medium).along(direction).along(direction);
    }

    @Override
    public String toString() {
        return word;
    }
}

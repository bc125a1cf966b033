package org.chladni.waves;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.chladni.geometry.Frame;
import org.chladni.support.ChladniException;
import org.chladni.support.Text;
import org.chladni.waves.Theory.Motion;

/**
 * The conditions that the total field meets on an obstacle's edge. An edge lists the motions that it holds at zero; for
 * each other motion of the theory, the force is zero. The first edge of each kind of waves is its default.
 */
public enum Edge {
    /** No deflection and no slope: a rigid insert. */
    CLAMPED("clamped", Waves.FLEXURAL, Motion.DISPLACEMENT, Motion.ACROSS, Motion.ALONG),
    /** No deflection and no bending moment: a hinge. It holds a stretching plate along the edge, and not across it. */
    SIMPLY_SUPPORTED("simplySupported", Waves.FLEXURAL, Motion.DISPLACEMENT, Motion.ALONG),
    /** No bending moment and no effective shear force: a hole. */
    FREE("free", Waves.FLEXURAL),
    /** No pressure: u = 0. */
    SOFT("soft", Waves.ACOUSTIC, Motion.DISPLACEMENT),
    /** No flow through the edge: u_n = 0. */
    HARD("hard", Waves.ACOUSTIC);

    private final String word;
    private final Waves waves;

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    private final Set<Motion> held;

    Edge(String word, Waves waves, Motion... held) {
        this.word = word;
        this.waves = waves;
        this.held = Set.of(held);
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

    /** The operators that vanish on this edge, lowest order first. */
    public List<Stencil> conditions(Medium medium, Frame at) {
        return conditions(waves.theory(medium).pairs(at));
    }

    List<Stencil> conditions(List<Theory.Pair> pairs) {
        List<Stencil> conditions = new ArrayList<>();
        for (Theory.Pair pair : pairs) {
            conditions.add(holds(pair.name()) ? pair.motion() : pair.force());
        }
        conditions.sort(Comparator.comparingInt(Stencil::order));
        return List.copyOf(conditions);
    }

    /** Whether it keeps a motion at zero, and not the force that goes with it. */
    public boolean holds(Motion motion) {
        return held.contains(motion);
    }

    /** Whether it holds the motion along the edge and leaves that across it free. */
    public boolean isHinge() {
        return held.contains(Motion.ALONG) && !held.contains(Motion.ACROSS);
    }

    boolean holdsAll(List<Theory.Pair> pairs) {
        for (Theory.Pair pair : pairs) {
            if (!held.contains(pair.name())) {
                return false;
            }
        }
        return true;
    }

    /** A thin plate's effective shear force, Vu = u_nnn + (2 - ν)·u_nττ + (1 - ν)·c·(u_ττ - u_nn). */
    public static Stencil shear(Medium medium, Frame at) {
        return new Kirchhoff(medium).shear(at);
    }

    @Override
    public String toString() {
        return word;
    }
}

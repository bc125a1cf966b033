package org.chladni.waves;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The equation that the waves obey, with time dependence exp(-iωt). */
public enum Waves {
    /** The waves of a plate. They bend it, unless the medium's mode is S0. In a thin one, Δ²u - κ⁴u = 0. */
    FLEXURAL(medium -> medium.isStretching()
            ? new PlaneStress(medium)
            : medium.isThick() ? new Mindlin(medium) : new Kirchhoff(medium)),
    /** Sound, or microwaves polarised along the cylinders: Δu + κ²u = 0. */
    ACOUSTIC(Sound::new);

    @SuppressWarnings("ImmutableEnumChecker") // A constructor has no state.
    private final Function<Medium, Theory> theory;

    Waves(Function<Medium, Theory> theory) {
        this.theory = theory;
    }

    Theory theory(Medium medium) {
        return theory.apply(medium);
    }

    public Edge defaultEdge() {
        return edges().get(0);
    }

    public List<Edge> edges() {
        return Arrays.stream(Edge.values()).filter(edge -> edge.waves() == this).toList();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

package org.chladni.waves;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The equation that the waves obey, with time dependence exp(-iωt). */
public enum Waves {
    /** Bending waves in a thin plate: Δ²u - κ⁴u = 0. */
    FLEXURAL,

    /** Sound, or microwaves polarised along the cylinders: Δu + κ²u = 0. */
    ACOUSTIC;

    public Edge defaultEdge() {
        return this == FLEXURAL ? Edge.CLAMPED : Edge.SOFT;
    }

    public List<Edge> edges() {
        return Arrays.stream(Edge.values()).filter(edge -> edge.waves() == this).toList();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

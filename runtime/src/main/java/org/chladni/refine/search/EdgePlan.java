package org.chladni.refine.search;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.chladni.refine.Refinement;
import org.chladni.waves.Edge;
import org.chladni.waves.Waves;

/**
 * The edges that a search tries.
 *
 * @param edges in the order in which they are tried
 * @param compareAll whether each is fitted at least once, even after another has reached the noise
 * @param mayMix whether single obstacles may be given other edges than the rest
 */
record EdgePlan(List<Edge> edges, boolean compareAll, boolean mayMix) {
    /** An edge is given up once its least misfit is this many times the best edge's. */
    private static final double GIVEN_UP = 1.2;

    /** The first edge is the likeliest, so its poor fit is put down to the start for longer. */
    private static final double FIRST_GIVEN_UP = 3;

    /** Refuses an edge that does not suit the waves. */
    static EdgePlan of(Refinement choices, Waves waves) {
        List<Edge> asked = choices.edges();
        if (asked.isEmpty() && choices.start().stream().anyMatch(obstacle -> obstacle.edge() != null)) {
            // The user's curves keep their own edges, and those that have none take the default.
            return new EdgePlan(List.of(waves.defaultEdge()), /* compareAll= */ false, /* mayMix= */ false);
        }
        List<Edge> edges = asked.isEmpty() || asked.equals(Refinement.ALL_EDGES) ? waves.edges() : asked;
        edges.forEach(edge -> edge.requireFor(waves));
        return new EdgePlan(edges, /* compareAll= */ asked.size() > 1, /* mayMix= */ true);
    }

    /** The edges that have not yet been fitted, or not far worse than the best. */
    List<Edge> promising(Map<Edge, Double> leastMisfits) {
        if (leastMisfits.isEmpty()) {
            return edges;
        }
        double best = Collections.min(leastMisfits.values());
        return edges.stream()
                .filter(edge -> leastMisfits.getOrDefault(edge, 0.0)
                        <= (edge == edges.get(0) ? FIRST_GIVEN_UP : GIVEN_UP) * best)
                .toList();
    }
}

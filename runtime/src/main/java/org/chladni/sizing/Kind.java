package org.chladni.sizing;

import java.util.List;
import java.util.stream.Stream;
import org.chladni.refine.Nature;
import org.chladni.refine.Refinement;
import org.chladni.waves.Edge;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Waves;

/**
 * What a defect is.
 *
 * @param edge null for a change of thickness
 */
record Kind(Edge edge, boolean isCrack) {
    static final Kind HOLE = new Kind(Edge.FREE, false);
    static final Kind CRACK = new Kind(Edge.FREE, true);
    static final Kind THINNING = new Kind(null, false);

    /** Unless the user has chosen, all that happens to a plate in service, the quickest to try first. The start may be null. */
    static List<Kind> tried(Refinement choices, Obstacle start) {

        if (start != null) {
            Nature own = Nature.ofStart(start);
            boolean chosen = choices.inside() != null || !choices.edges().isEmpty();
            if (!chosen && (own.edge() != null || own.inside() != null || own.isCrack())) {
                return List.of(
                        own.inside() != null
                                ? THINNING
                                : new Kind(start.orEdge(Edge.FREE).edge(), own.isCrack()));
            }
            return tried(
                    new Refinement(choices.edges(), List.of(), choices.inside(), choices.cracks() || own.isCrack()),
                    null);
        }
        if (choices.inside() != null) {
            choices.inside().requireFor(Waves.FLEXURAL);
            return List.of(THINNING);
        }
        boolean all = choices.edges().equals(Refinement.ALL_EDGES);
        if (choices.edges().isEmpty() && !choices.cracks()) {
            return List.of(HOLE, new Kind(Edge.CLAMPED, false), THINNING, CRACK);
        }
        List<Edge> edges =
                all ? Waves.FLEXURAL.edges() : choices.edges().isEmpty() ? List.of(Edge.FREE) : choices.edges();
        edges.forEach(edge -> edge.requireFor(Waves.FLEXURAL));
        return Stream.concat(
                        edges.stream().map(edge -> new Kind(edge, choices.cracks())),
                        all && !choices.cracks() ? Stream.of(THINNING, CRACK) : Stream.empty())
                .toList();
    }

    boolean isThinning() {
        return edge == null;
    }

    /** With its article. */
    String name() {
        return "a " + new Nature(edge, null, isCrack).defect();
    }

    /** As {@link Nature#family}. */
    String family() {
        return new Nature(edge, null, isCrack).family();
    }
}

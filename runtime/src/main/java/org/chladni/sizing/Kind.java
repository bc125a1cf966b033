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
    static final Kind THINNING = new Kind(null, false);

    /** Unless the user has chosen, what happens to a plate in service; and only then something that holds it. The start may be null. */
    static List<List<Kind>> rounds(Refinement choices, Obstacle start) {
        List<Edge> plate = Waves.FLEXURAL.edges();
        if (start != null) {
            Nature own = Nature.ofStart(start);
            boolean chosen = choices.inside() != null || !choices.edges().isEmpty();
            if (!chosen && (own.edge() != null || own.inside() != null || own.isCrack())) {
                return List.of(List.of(
                        own.inside() != null
                                ? THINNING
                                : new Kind(start.orEdge(Edge.FREE).edge(), own.isCrack())));
            }
            return rounds(
                    new Refinement(choices.edges(), List.of(), choices.inside(), choices.cracks() || own.isCrack()),
                    null);
        }
        if (choices.inside() != null) {
            choices.inside().requireFor(Waves.FLEXURAL);
            return List.of(List.of(THINNING));
        }
        if (choices.edges().equals(Refinement.ALL_EDGES)) {
            Stream<Kind> edged = plate.stream().map(edge -> new Kind(edge, choices.cracks()));
            return List.of(Stream.concat(
                            edged, choices.cracks() ? Stream.empty() : Stream.of(THINNING, new Kind(Edge.FREE, true)))
                    .toList());
        }
        choices.edges().forEach(edge -> edge.requireFor(Waves.FLEXURAL));
        if (!choices.edges().isEmpty() || choices.cracks()) {
            return List.of((choices.edges().isEmpty() ? List.of(Edge.FREE) : choices.edges())
                    .stream().map(edge -> new Kind(edge, choices.cracks())).toList());
        }
        return List.of(List.of(HOLE, THINNING, new Kind(Edge.FREE, true)), List.of(new Kind(Edge.CLAMPED, false)));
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

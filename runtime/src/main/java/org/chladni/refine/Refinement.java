package org.chladni.refine;

import java.util.List;
import org.chladni.waves.Edge;
import org.chladni.waves.Obstacle;

/**
 * The choices of a boundary fit.
 *
 * @param edges those to try; if there are none, the start's own or the usual edge, and the others only if that fails
 * @param start curves to start from; if there are none, they are found from an image
 */
public record Refinement(List<Edge> edges, List<Obstacle> start) {
    public static final Refinement DEFAULT = new Refinement(List.of(), List.of());
    /** Stands for every edge that suits the waves. */
    public static final List<Edge> ALL_EDGES = List.of(Edge.values());

    public Refinement {
        edges = List.copyOf(edges);
        start = List.copyOf(start);
    }
}

package org.chladni.forward;

import java.util.List;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Stencil;

/** What the solver needs of an obstacle: the unknowns that it adds to the scattered field, and the conditions that fix them. */
interface Scatterer {
    static Scatterer of(Obstacle obstacle, Medium medium) {
        return new Impenetrable(obstacle, medium);
    }

    Shape shape();

    /** The effort, in the sense of {@link Spacing}, that usually reaches a tolerance at the first attempt. */
    double effort(double tolerance);

    /**
     * The poles of its part of the scattered field: a list for each of the theory's kinds of pole.
     *
     * @param contraction the paper's placement, as in {@link SolverOptions}; empty to follow the spacing
     */
    List<List<Point>> unknowns(Spacing spacing, int count, List<Double> contraction);

    /** The operators that are zero on the total field at a point of the edge. Scatterers may differ in their number. */
    List<Stencil> conditions(Frame at);
}

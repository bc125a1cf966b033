package org.chladni.forward;

import java.util.Collections;
import java.util.List;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.geometry.Polygons;
import org.chladni.geometry.Shape;
import org.chladni.support.ChladniException;
import org.chladni.support.Text;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.chladni.waves.PoleKind;
import org.chladni.waves.Stencil;
import org.chladni.waves.Theory;

/** An obstacle that the wave does not enter. It has poles of every kind inside it, and its edge gives the conditions. */
record Impenetrable(Obstacle obstacle, Medium medium) implements Scatterer {
    /** The residual falls by a factor of e for about this much effort. */
    private static final double EFFORT_PER_FACTOR_E = 1.16;

    private static final double LEAST_EFFORT = 6;

    /** Below this, more poles only add rounding error. */
    private static final double BEST_RESIDUAL = 1e-13;

    @Override
    public Shape shape() {
        return obstacle.shape();
    }

    @Override
    public double effort(double tolerance) {
        int order = 0;
        for (Stencil condition : conditions(shape().frame(0))) {
            order = Math.max(order, condition.order());
        }
        return Math.max(LEAST_EFFORT, -EFFORT_PER_FACTOR_E * Math.log(Math.max(tolerance, BEST_RESIDUAL)))
                + Theory.of(medium).extraEffort(order);
    }

    @Override
    public List<List<Point>> unknowns(Spacing spacing, int count, List<Double> contraction) {
        List<PoleKind> kinds = Theory.of(medium).poles();
        if (contraction.isEmpty()) {
            return Collections.nCopies(kinds.size(), spacing.poles(count, Spacing.INSIDE));
        }
        return kinds.stream()
                .map(kind -> contracted(count, contraction.get(kind.travels() ? 0 : contraction.size() - 1)))
                .toList();
    }

    @Override
    public List<Stencil> conditions(Frame at) {
        return obstacle.edge().conditions(medium, at);
    }

    /** Points on a copy of the edge that is shrunk towards its centre. */
    private List<Point> contracted(int count, double factor) {
        Point centre = shape().centre();
        List<Point> poles = shape().points(count).stream()
                .map(p -> centre.plus(p.minus(centre).times(factor)))
                .toList();
        if (!poles.stream().allMatch(Polygons.inside(List.of(shape())))) {
            throw new ChladniException("Contracting " + shape() + " by " + Text.number(factor)
                    + " puts sources outside it. Leave out the contraction, and the solver places them itself.");
        }
        return poles;
    }
}

package org.chladni.forward;

import java.util.ArrayList;
import java.util.List;
import org.chladni.support.Text;
import org.chladni.support.Warning;

/**
 * How well a forward solution meets its edge conditions.
 *
 * @param residual the largest misfit between the nodes, relative to the incident field on the edges
 * @param sources the number of source points used
 */
public record Accuracy(double residual, int sources, List<Warning> doubts) {
    public Accuracy {
        doubts = List.copyOf(doubts);
    }

    /** The worse residual, the larger size and the warnings of both. */
    public Accuracy and(Accuracy other) {
        List<Warning> all = new ArrayList<>(doubts);
        all.addAll(other.doubts);
        return new Accuracy(Math.max(residual, other.residual), Math.max(sources, other.sources), all);
    }

    @Override
    public String toString() {
        return "residual " + Text.number(residual, 2) + " with " + sources + " sources";
    }
}

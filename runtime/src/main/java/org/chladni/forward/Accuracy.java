package org.chladni.forward;

import java.util.ArrayList;
import java.util.List;
import org.chladni.support.Text;

/**
 * How well a forward solution meets its edge conditions.
 *
 * @param residual the largest misfit between the nodes, relative to the incident field on the edges
 * @param sources the number of source points used
 */
public record Accuracy(double residual, int sources, List<String> warnings) {
    public Accuracy {
        warnings = List.copyOf(warnings);
    }

    /** The worse residual, the larger size and the warnings of both. */
    public Accuracy and(Accuracy other) {
        List<String> all = new ArrayList<>(warnings);
        all.addAll(other.warnings);
        return new Accuracy(Math.max(residual, other.residual), Math.max(sources, other.sources), all);
    }

    @Override
    public String toString() {
        return "residual " + Text.number(residual, 2) + " with " + sources + " sources";
    }
}

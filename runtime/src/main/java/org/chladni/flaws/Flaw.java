package org.chladni.flaws;

import java.util.List;
import java.util.function.Function;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.waves.Probes;

/** A scatterer with outgoing fields of its own, and as many linear conditions, which fix their weights. */
public interface Flaw {
    /** The outgoing fields as probes read them, one a column. */
    ComplexMatrix fields(Probes probes);

    /** Their far fields, one row a direction. */
    ComplexMatrix farField(List<Point> directions);

    /** What some arriving fields add to the conditions, one row a condition. */
    ComplexMatrix conditions(Function<Probes, ComplexMatrix> arriving);

    /** What its own fields add to them. */
    ComplexMatrix own();

    /** Points at or near which its fields are singular. */
    List<Point> singularities();

    /** The number of its fields. */
    int fieldCount();

    /** The number of its source points. */
    int sources();

    /** Given the total fields outside, their displacement at a point within it; null at any other point. */
    default Function<Point, ComplexMatrix> within(Function<Probes, ComplexMatrix> total) {
        return point -> null;
    }
}

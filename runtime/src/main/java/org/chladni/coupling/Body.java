package org.chladni.coupling;

import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.waves.Probes;

/** One scatterer, as a set of outgoing fields whose weights are unknown. */
public interface Body {
    /** The centre of a circle that holds it. */
    Point centre();

    double radius();

    /** The number of its outgoing fields. */
    int fields();

    /** Its outgoing fields as probes outside it read them: one column a field. */
    ComplexMatrix outgoing(Probes probes);
}

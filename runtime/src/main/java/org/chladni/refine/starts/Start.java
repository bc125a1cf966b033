package org.chladni.refine.starts;

import java.util.Optional;
import org.chladni.refine.descent.Guess;
import org.chladni.waves.Edge;

/** One way to guess the curves that a fit begins with. {@link Starts} lists them all. */
public interface Start {
    /** A guess whose obstacles have the given edge, or nothing if this way finds none. */
    Optional<Guess> guess(Clues clues, Edge edge);

    /** Whether this way is tried at all. Curves that the user gave replace every start that is found from the data. */
    default boolean applies(Clues clues) {
        return !clues.hasGivenCurves();
    }
}

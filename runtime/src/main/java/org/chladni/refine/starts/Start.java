package org.chladni.refine.starts;

import java.util.Optional;
import org.chladni.refine.Nature;
import org.chladni.refine.descent.Guess;

/** One way to guess the curves that a fit begins with. {@link Starts} lists them all. */
public interface Start {
    /** A guess whose obstacles have the given nature, or nothing if this way finds none. */
    Optional<Guess> guess(Clues clues, Nature nature);

    /** Whether this way is tried at all. Curves that the user gave replace the other starts. */
    default boolean applies(Clues clues) {
        return !clues.hasGivenCurves();
    }
}

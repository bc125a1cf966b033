package org.chladni.refine.starts;

import java.util.Optional;
import org.chladni.refine.descent.Guess;
import org.chladni.waves.Edge;

/** Starts from the curves that the user gave. */
record GivenStart(Guess.Detail detail) implements Start {
    @Override
    public Optional<Guess> guess(Clues clues, Edge edge) {
        return Optional.of(new Guess(clues.givenCurves(edge), detail));
    }

    @Override
    public boolean applies(Clues clues) {
        return clues.hasGivenCurves();
    }
}

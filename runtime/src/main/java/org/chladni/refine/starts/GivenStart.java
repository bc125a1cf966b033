package org.chladni.refine.starts;

import java.util.Optional;
import org.chladni.refine.Nature;
import org.chladni.refine.descent.Guess;

/** Starts from the curves that the user gave. */
record GivenStart(Guess.Detail detail) implements Start {
    @Override
    public Optional<Guess> guess(Clues clues, Nature nature) {
        return Optional.of(new Guess(clues.givenCurves(nature), detail));
    }

    @Override
    public boolean applies(Clues clues) {
        return clues.hasGivenCurves();
    }
}

package org.chladni.refine.starts;

import java.util.Optional;
import org.chladni.refine.Nature;
import org.chladni.refine.descent.Guess;

/**
 * Starts from the contours of the usual image.
 *
 * @param place which of the image's guesses to take; 0 is the best
 */
record ImageStart(int place, Guess.Detail detail) implements Start {
    @Override
    public Optional<Guess> guess(Clues clues, Nature nature) {
        return clues.imageGuesses(nature).stream().skip(place).findFirst().map(curves -> new Guess(curves, detail));
    }
}

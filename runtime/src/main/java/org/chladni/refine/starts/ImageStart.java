package org.chladni.refine.starts;

import java.util.Optional;
import org.chladni.refine.Nature;
import org.chladni.refine.descent.Guess;

/**
 * Starts from the contours of the usual image.
 *
 * @param place which of the image's guesses to take; 0 is the best
 * @param mostCurves guesses with more curves are passed over
 */
record ImageStart(int place, Guess.Detail detail, int mostCurves) implements Start {
    ImageStart(int place, Guess.Detail detail) {
        this(place, detail, Integer.MAX_VALUE);
    }

    @Override
    public Optional<Guess> guess(Clues clues, Nature nature) {
        return clues.imageGuesses(nature, mostCurves).stream()
                .skip(place)
                .findFirst()
                .map(curves -> new Guess(curves, detail));
    }
}

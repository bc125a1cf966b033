package org.chladni.refine.starts;

import java.util.List;
import java.util.Optional;
import org.chladni.data.Measurement;
import org.chladni.data.NoiseEstimate;
import org.chladni.imaging.Image;
import org.chladni.imaging.Imaging;
import org.chladni.imaging.Indicator;
import org.chladni.imaging.Method;
import org.chladni.refine.Nature;
import org.chladni.refine.descent.Guess;
import org.chladni.transform.FarFieldTransform;

/**
 * Starts from a second image, made by linear sampling from the lower half of the frequencies. Its filter stops at the
 * noise and it needs no far-field transform, so it can succeed where the usual image fails.
 */
record LinearSamplingStart() implements Start {
    /** The filter assumes at least this relative noise, which keeps the image of clean data smooth. */
    private static final double LEAST_NOISE = 0.02;

    /** The pixels on each side. Only rough contours are needed. */
    private static final int GRID = 80;

    @Override
    public Optional<Guess> guess(Clues clues, Nature nature) {
        List<Measurement> low = clues.data().subList(0, (clues.data().size() + 1) / 2);
        List<NoiseEstimate> noise = low.stream()
                .map(each -> new NoiseEstimate(
                        Math.max(LEAST_NOISE, NoiseEstimate.of(each).error()), ""))
                .toList();
        Imaging imaging = Imaging.DEFAULT
                .method(Method.LINEAR_SAMPLING)
                .region(clues.region())
                .grid(GRID);
        Image image =
                Indicator.of(low, noise, FarFieldTransform.ALL_MODES, imaging).image();
        return new ImageGuesses(clues.continuation(), image, low.get(0).wavenumber())
                .bestFirst(nature, Integer.MAX_VALUE).stream()
                        .findFirst()
                        .map(curves -> new Guess(curves, Guess.Detail.COARSE));
    }
}

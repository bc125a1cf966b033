package org.chladni.refine.starts;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.chladni.refine.descent.Guess;

/** The list of all ways to start. */
public final class Starts {
    /** The image of a long crack is a row of patches. Cracks that nearly touch are slow to solve, so one is tried first. */
    private static final Start JOINED = (clues, nature) -> nature.isCrack()
            ? new ImageStart(0, Guess.Detail.USUAL)
                    .guess(clues, nature)
                    .flatMap(row -> Revisions.withCracksJoined(row.obstacles(), clues))
            : Optional.empty();

    /**
     * The starts in the order in which they are tried, the likeliest to succeed first. Each line is a round, which is tried
     * with one nature after another before the next round begins.
     */
    private static final List<List<Start>> ROUNDS = List.of(
            List.of(
                    new GivenStart(Guess.Detail.USUAL),
                    SlenderStart.CRACK_IF_EVIDENT,
                    SlenderStart.IF_EVIDENT,
                    JOINED,
                    new ImageStart(0, Guess.Detail.USUAL, ImageGuesses.FEW),
                    new ImageStart(0, Guess.Detail.USUAL),
                    PursuitStart.ANY_DISKS),
            List.of(new GivenStart(Guess.Detail.COARSE), new ImageStart(1, Guess.Detail.USUAL), SlenderStart.ANYWAY),
            List.of(PursuitStart.SMALL_DISKS),
            List.of(new ImageStart(2, Guess.Detail.COARSE)),
            List.of(new LinearSamplingStart()));

    private Starts() {}

    /** The ways to start cracks when closed curves were sought: one by one, and along the bright patches of the image. */
    public static final List<Start> OF_CRACKS =
            List.of(JOINED, PursuitStart.ANY_DISKS, new ImageStart(0, Guess.Detail.USUAL));

    /** The rounds, each with those of its starts that apply. */
    public static List<List<Start>> rounds(Clues clues) {
        // The image of a few stations is mostly ghosts. Its best guess is worth a fit, but the many ovals of the others
        // are slow.
        Comparator<Start> imagesLast = Comparator.comparing(
                start -> clues.isSparse() && start instanceof ImageStart image && image.place() > 0);
        return ROUNDS.stream()
                .map(round -> round.stream()
                        .filter(start -> start.applies(clues))
                        .sorted(imagesLast)
                        .toList())
                .toList();
    }
}

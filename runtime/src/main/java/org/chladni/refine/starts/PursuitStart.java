package org.chladni.refine.starts;

import java.util.List;
import java.util.Optional;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.refine.Nature;
import org.chladni.refine.descent.Guess;
import org.chladni.refine.model.Observation;
import org.chladni.refine.model.Prediction;
import org.chladni.waves.Obstacle;

/**
 * Starts without an image. It adds the disk that {@link Pursuit} finds at the lowest frequency, lets all curves settle,
 * and repeats for as long as another disk helps.
 *
 * @param smallOnly whether large disks are ruled out, so that one of them cannot stand in for several small obstacles
 */
record PursuitStart(boolean smallOnly) implements Start {
    static final Start ANY_DISKS = new PursuitStart(false);
    static final Start SMALL_DISKS = new PursuitStart(true);

    /** The most obstacles that are added one by one. Each makes every solve slower. */
    static final int MOST_OBSTACLES = 8;

    /** The width of the region over the largest radius of a small disk. About five such disks fit across it. */
    private static final double WIDTH_OVER_SMALL = 11;

    /** Ovals fit only roughly, so the solver can be rougher than in the coarse stages. */
    private static final double TOLERANCE = 5 * Prediction.ROUGH_TOLERANCE;

    /** A sum of squares within this factor of the noise's leaves nothing for another disk to explain. */
    private static final double NEAR_NOISE = 1.2;

    /** A disk that leaves more than this share of the sum of squares is not taken for an obstacle. */
    private static final double USEFUL_DISK = 0.9;

    /** Below this sum of squares, a misfit of about 5 %, the rest is as likely to be detail of the ovals as another obstacle. */
    private static final double EXPLAINED = 0.003;

    @Override
    public Optional<Guess> guess(Clues clues, Nature nature) {
        Observation lowest = clues.continuation().lowest();
        Pursuit pursuit = clues.pursuit(nature);
        double largest = smallOnly ? clues.region().width() / WIDTH_OVER_SMALL : Double.POSITIVE_INFINITY;
        List<Obstacle> found = List.of();
        ComplexMatrix residual = lowest.matrix();
        // The weighted data have norm 1.
        double squares = 1;
        while (found.size() < (nature.isCrack() ? ImageGuesses.MOST_CRACKS : MOST_OBSTACLES)
                && squares > NEAR_NOISE * lowest.noise()
                && squares >= EXPLAINED) {
            Optional<Prediction> fit = pursuit.withNext(found, residual, largest)
                    .flatMap(more -> clues.continuation().settle(more, TOLERANCE));
            if (fit.isEmpty() || fit.get().squares() > USEFUL_DISK * squares) {
                break;
            }
            found = fit.get().curves().obstacles();
            residual = fit.get().residual(0);
            squares = fit.get().squares();
        }
        return found.isEmpty() ? Optional.empty() : Optional.of(new Guess(found, Guess.Detail.FULL));
    }
}

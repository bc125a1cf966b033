package org.chladni.refine.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.chladni.data.Measurement;
import org.chladni.forward.Scene;
import org.chladni.imaging.Indicator;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.refine.Nature;
import org.chladni.refine.Refinement;
import org.chladni.refine.Survey;
import org.chladni.refine.descent.Continuation;
import org.chladni.refine.descent.Estimate;
import org.chladni.refine.descent.Guess;
import org.chladni.refine.starts.Clues;
import org.chladni.refine.starts.Revisions;
import org.chladni.refine.starts.Start;
import org.chladni.refine.starts.Starts;
import org.chladni.refine.verdict.Candidate;
import org.chladni.refine.verdict.Fit;
import org.chladni.refine.verdict.Ranking;
import org.chladni.refine.verdict.Verdict;
import org.chladni.support.ChladniException;
import org.chladni.support.Progress;

/**
 * Tries starts, edges and numbers of obstacles until a fit reaches the noise. It decides only what to try next:
 * {@link Starts} and {@link Revisions} guess, {@link Continuation} fits, and {@link Ranking} compares.
 */
public final class Search {
    /** The number of steps is not known beforehand. Progress shows one half after this many, and then nears 1 ever more slowly. */
    private static final double STEPS_TO_HALF = 25;

    /** Other edges are tried on this many of the largest obstacles, since each trial is a whole fit. */
    private static final int MOST_MIXED = 4;

    private final Survey survey;
    private final Plan plan;
    private final Continuation continuation;
    private final Clues clues;
    private final Consumer<Fit> watcher;

    private Ranking ranking = Ranking.EMPTY;
    private int steps;

    private Search(Survey survey, Indicator image, Refinement choices, Consumer<Fit> watcher) {
        Measurement lowest = survey.data().get(0);
        this.survey = survey;
        this.plan = Plan.of(choices, survey);
        this.continuation = new Continuation(survey, this::showStep);
        this.clues = new Clues(survey, image, choices, continuation);
        this.watcher = watcher;
        if (clues.hasGivenCurves()) {
            new Scene(lowest.medium(), clues.givenCurves(plan.natures().get(0))).requireClearOf(lowest.array());
        }
    }

    /** Fits curves to measurements, with the help of their image. The watcher, which may be null, sees each step. */
    public static Fit fit(Survey survey, Indicator image, Refinement choices, Consumer<Fit> watcher) {
        return new Search(survey, image, choices, watcher).run();
    }

    private Fit run() {
        // The user's curves, and locate's places, also say how many obstacles there are.
        boolean countIsFree = !clues.hasGivenCurves() && clues.places().isEmpty();
        List<List<Start>> rounds = Starts.rounds(clues);
        Candidate recounted = null;
        for (int round = 0; round < rounds.size(); round++) {
            tryStarts(rounds.get(round), round == 0 && plan.compareAll());
            if (ranking.isEmpty()) {
                continue;
            }
            if (countIsFree && !ranking.best().equals(recounted)) {
                tryOtherCounts();
                recounted = ranking.best();
            }
            if (round == 0 && countIsFree) {
                addMissedObstacles();
            }
            if (round == 0 && plan.mayMix()) {
                tryMixedEdges();
            }
        }
        if (ranking.isEmpty()) {
            throw new ChladniException(
                    "refine has nothing to start from: the image shows no bright patch that could be an obstacle clear of the array. Give it a start, as in refine from disk(0.5).");
        }
        if (countIsFree) {
            dropNeedlessObstacles();
        }
        return ranking.result();
    }

    /** Tries each start with each promising edge, until a fit reaches the noise. To compare edges, each gets the first start anyway. */
    private void tryStarts(List<Start> starts, boolean compareEdges) {
        for (Nature nature : plan.promising(ranking.leastMisfits())) {
            for (int s = 0; s < starts.size(); s++) {
                if (!ranking.reachesNoise() || (compareEdges && s == 0)) {
                    offer(starts.get(s).guess(clues, nature));
                }
            }
        }
    }

    /**
     * Little of a wave enters a narrow gap, so one pinched curve can imitate several obstacles, and several can imitate one.
     * So a curve with a neck is split, and a fit with a wide band is compared with small disks and with a single curve.
     */
    private void tryOtherCounts() {
        offer(Revisions.splitAtNecks(ranking.best().obstacles()));
        if (fitsWithWideBand()) {
            offer(Revisions.asSmallDisks(ranking.best().obstacles(), clues));
        }
        if (fitsWithWideBand()) {
            offer(Revisions.asOneCurve(ranking.best().obstacles(), clues));
        }
    }

    private boolean fitsWithWideBand() {
        return ranking.reachesNoise() && Verdict.hasWideBand(ranking.best());
    }

    /** Adds obstacles that the image missed, one at a time, for as long as that helps. */
    private void addMissedObstacles() {
        boolean added;
        do {
            Candidate before = ranking.best();
            ComplexMatrix residual = before.plain().residual(0);
            added = false;
            for (Nature nature : plan.natures()) {
                if (!ranking.reachesNoise()
                        && offer(Revisions.withAnotherDisk(before.obstacles(), residual, nature, clues))) {
                    added |= ranking.best().count() > before.count();
                }
            }
        } while (added);
    }

    /** Gives one obstacle at a time another edge, until a fit reaches the noise. */
    private void tryMixedEdges() {
        for (int obstacle = 0; obstacle < MOST_MIXED; obstacle++) {
            for (Nature nature : plan.natures()) {
                if (!ranking.reachesNoise()) {
                    offer(Revisions.withOtherNature(ranking.best().obstacles(), obstacle, nature));
                }
            }
        }
    }

    /** Drops the smallest obstacle while there is a reason to doubt it and the fit without it is better. */
    private void dropNeedlessObstacles() {
        boolean dropped = true;
        while (dropped && (Verdict.hasSpeck(ranking.best()) || Verdict.hasWideBand(ranking.best()))) {
            dropped = offer(Revisions.withoutSmallest(ranking.best().obstacles()));
        }
    }

    /** Fits from a guess, if there is one, and hands the result to the ranking. Returns whether it is now the best. */
    private boolean offer(Optional<Guess> guess) {
        Optional<Candidate> candidate = guess.flatMap(continuation::fit).map(this::candidate);
        if (candidate.isEmpty()) {
            return false;
        }
        ranking = ranking.with(candidate.get(), guess.orElseThrow());
        return ranking.best().equals(candidate.get());
    }

    private Candidate candidate(Estimate estimate) {
        return Candidate.of(estimate, continuation.evenlyWeighted(estimate), survey.frameError());
    }

    private void showStep(Estimate estimate) {
        steps++;
        Progress.report("Refining", steps / (steps + STEPS_TO_HALF));
        if (watcher != null) {
            watcher.accept(ranking.interim(candidate(estimate)));
        }
    }
}

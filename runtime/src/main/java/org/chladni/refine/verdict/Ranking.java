package org.chladni.refine.verdict;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chladni.geometry.Polygons;
import org.chladni.geometry.Shape;
import org.chladni.refine.Nature;
import org.chladni.refine.descent.Guess;
import org.chladni.refine.model.Curves;
import org.chladni.refine.model.Prediction;
import org.chladni.support.Warning;
import org.chladni.waves.Obstacle;

/** The best of the candidates so far. This is the only place where candidates are compared, and it is immutable. */
public final class Ranking {
    /** The ranking before the first candidate. */
    public static final Ranking EMPTY = new Ranking(null, null, Map.of(), false);

    /** Above the noise, more curves win only if they leave less than this share of the misfit, as they always fit a little better. */
    private static final double MISFIT_WITH_MORE_CURVES = 0.85;

    /** Fewer curves win even with a misfit that is higher by up to this factor. */
    private static final double MISFIT_WITH_FEWER_CURVES = 1.02;

    /** An advantage in twice the logarithm of the evidence that is below this, odds of about 7 to 1, decides nothing. */
    private static final double DECISIVE = 4;

    /** Two fits agree if their misfits differ by less than this share and their curves overlap by this much: as far as coarse stages converge. */
    private static final double SAME_MISFIT = 0.1;

    private static final double SAME_CURVES = 0.8;

    private final Candidate best;
    /** The kind of a candidate with another number of curves or other edges that fits as well as the best, or null. */
    private final String rival;

    private final Map<String, Double> leastMisfits;
    private final boolean confirmed;

    private Ranking(Candidate best, String rival, Map<String, Double> leastMisfits, boolean confirmed) {
        this.confirmed = confirmed;
        this.best = best;
        this.rival = rival;
        this.leastMisfits = leastMisfits;
    }

    public boolean isEmpty() {
        return best == null;
    }

    /** The best candidate. The ranking must not be empty. */
    public Candidate best() {
        return Objects.requireNonNull(best);
    }

    /** Whether there is a candidate that explains the data as well as the noise allows. */
    public boolean reachesNoise() {
        return best != null && Verdict.reachesNoise(best);
    }

    /** Whether more starts could gain nothing: the best candidate reaches the noise, or leaves only the instrument's errors. */
    public boolean isSettled() {
        return best != null && (Verdict.reachesNoise(best) || Verdict.blamesInstrument(best));
    }

    /** Whether independent starts have agreed on the best candidate, so that others of its nature would end there too. */
    public boolean isConfirmed() {
        return confirmed;
    }

    /** Whether the best candidate is an earlier one, which may be null, or the same fit from another start. */
    public boolean repeats(Candidate earlier) {
        return earlier != null && (best().equals(earlier) || (confirmed && agrees(earlier)));
    }

    /** The same with more known of the best candidate. */
    public Ranking withBest(Candidate examined) {
        return new Ranking(examined, rival, leastMisfits, confirmed);
    }

    /** The least misfit reached with each edge, and with inclusions. */
    public Map<String, Double> leastMisfits() {
        return leastMisfits;
    }

    /**
     * The ranking with one more candidate. The misfit decides until some candidate reaches the noise. From then on a lower
     * misfit would only be a fit to the noise, so the evidence decides.
     *
     * @param guess what the candidate was fitted from
     */
    public Ranking with(Candidate candidate, Guess guess) {
        Map<String, Double> misfits = leastMisfitsWith(candidate, guess);
        if (!reachesNoise()) {
            boolean agrees = best != null && guess.detail() != Guess.Detail.FULL && agrees(candidate);
            boolean wins = best == null || fitsCloser(candidate);
            return new Ranking(wins ? candidate : best, rival, misfits, agrees || (confirmed && !wins));
        }
        double advantage = advantage(candidate);
        Candidate winner = advantage > 0 ? candidate : best;
        Candidate loser = advantage > 0 ? best : candidate;
        if (Math.abs(advantage) < DECISIVE && !winner.kind().equals(loser.kind()) && !isSlit(winner, loser)) {
            return new Ranking(winner, loser.kind(), misfits, false);
        }
        return new Ranking(winner, advantage > DECISIVE ? null : rival, misfits, false);
    }

    /** A crack and a slot too thin to show its width are one answer, and no rivals. */
    private static boolean isSlit(Candidate a, Candidate b) {
        return a.count() == b.count()
                && IntStream.range(0, a.count())
                        .allMatch(o -> a.obstacles().get(o).edge()
                                == b.obstacles().get(o).edge())
                && Stream.of(a, b)
                        .flatMap(each -> each.obstacles().stream())
                        .anyMatch(obstacle -> obstacle.shape().isOpen());
    }

    /** A guess with mixed edges says nothing about any one of them, and is recorded only if it is the first. */
    private Map<String, Double> leastMisfitsWith(Candidate candidate, Guess guess) {
        List<String> edges = guess.obstacles().stream()
                .map(obstacle -> Nature.of(obstacle).family())
                .distinct()
                .toList();
        Map<String, Double> misfits = new LinkedHashMap<>(leastMisfits);
        if (edges.size() == 1 || misfits.isEmpty()) {
            misfits.merge(edges.get(0), candidate.misfit(), Math::min);
        }
        return Collections.unmodifiableMap(misfits);
    }

    private boolean agrees(Candidate candidate) {
        return candidate.kind().equals(best.kind())
                && Math.abs(Math.log(candidate.misfit() / best.misfit())) < SAME_MISFIT
                && coincide(Obstacle.shapes(candidate.obstacles()), Obstacle.shapes(best.obstacles()));
    }

    private static boolean coincide(List<Shape> a, List<Shape> b) {
        return a.get(0).isOpen()
                ? Polygons.distance(a, b) < (1 - SAME_CURVES) * Curves.extent(a.get(0))
                : Polygons.overlap(a, b) > SAME_CURVES;
    }

    private boolean fitsCloser(Candidate candidate) {
        int extraCurves = candidate.count() - best.count();
        double withFewer = Verdict.unearned(best).isPresent() ? 1 / MISFIT_WITH_MORE_CURVES : MISFIT_WITH_FEWER_CURVES;
        double factor = extraCurves > 0 ? MISFIT_WITH_MORE_CURVES : extraCurves < 0 ? withFewer : 1;
        return Verdict.reachesNoise(candidate) || candidate.misfit() < factor * best.misfit();
    }

    /** Twice the logarithm of the ratio of a candidate's evidence to the best one's, under the best one's weights. */
    private double advantage(Candidate candidate) {
        if (!Verdict.reachesNoise(candidate)) {
            return Double.NEGATIVE_INFINITY;
        }
        // Prefer fewer curves when they are well determined and the extra ones are not.
        if (candidate.count() < best.count()
                && (Verdict.unearned(best).isPresent()
                        || (Verdict.failure(candidate).isEmpty()
                                && Verdict.failure(best).isPresent()))) {
            return Double.POSITIVE_INFINITY;
        }
        Prediction held = best.estimate().prediction();
        Prediction compared = candidate.estimate().prediction().against(held.observations());
        double fallOfChiSquare = IntStream.range(0, held.observations().size())
                .mapToDouble(
                        f -> (held.squares(f) - compared.squares(f)) / Math.min(held.variance(f), compared.variance(f)))
                .sum();
        return best.estimate().complexity() - candidate.estimate().complexity() + fallOfChiSquare;
    }

    /** The answer: the best candidate, which has failed if it does not pass by itself or if it has a rival. */
    public Fit result(List<Warning> doubts) {
        Optional<String> tie = Optional.ofNullable(rival).map(other -> Verdict.tie(best.kind(), other));
        return report(best(), Verdict.failure(best).or(() -> tie), doubts);
    }

    /** A candidate that is still being fitted, for display. */
    public Fit interim(Candidate candidate) {
        return report(candidate, Verdict.failure(candidate), List.of());
    }

    private Fit report(Candidate candidate, Optional<String> failure, List<Warning> doubts) {
        return new Fit(
                candidate.curves(),
                candidate.misfit(),
                candidate.noise(),
                candidate.estimate().prediction().gains(),
                leastMisfits,
                candidate.plain().curves().instrument(),
                failure.isEmpty() && Verdict.isImperfect(candidate),
                failure.orElse(null),
                doubts);
    }
}

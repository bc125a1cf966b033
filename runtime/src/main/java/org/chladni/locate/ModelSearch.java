package org.chladni.locate;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chladni.conditioning.Change;
import org.chladni.conditioning.calibration.BenchModel;
import org.chladni.geometry.Lattice;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.imaging.traces.BackProjection;
import org.chladni.support.Parallel;

/**
 * Finds defects with the model of the bench. The peaks of the back-projection are tried as round scatterers, and the best
 * is put to a likelihood-ratio test. If it passes, the search goes on in what it leaves; and where no clear defect is
 * left, the whole scattering matrices of the known ones are fitted.
 */
final class ModelSearch {
    /** The back-projection is rough, so this many of its peaks are fitted; where in doubt, the square of that of its points. */
    private static final int PEAKS = 14;

    /** The places on two rings together. */
    private static final int ON_RINGS = 12;

    private static final int STEPS = 10;

    /** A defect 3.5 wavelengths wide needs this many harmonics. A wider one is fitted in parts. */
    private static final int LAST_ORDER = 11;

    /** A defect must explain this share of the change where its wave arrives. By leaving no more than this, it is clear. */
    private static final double EXPLAINED = 0.25;

    /** A place that is this many times less likely than the best still belongs within the 95 % radius. */
    private static final double ODDS = 20;

    private final Change change;
    private final Lattice focus;
    private final Region region;
    private final Region firstRegion;
    private final double cells;

    /** What becomes of a candidate. */
    private enum Fate {
        DEFECT,
        /** It only completes an earlier one. */
        PART,
        /** It explains too little of the change. */
        DOUBTED,
        /** It explains much, but is too weak beside the others to be told from their second scattering. */
        HINTED,
        NOISE
    }

    /** @param fit of all scatterers so far, without this one unless it is a defect or a part */
    private record Step(ChangeFit fit, Candidate candidate, Fate fate) implements Pursuit.Step {
        @Override
        public double evidence() {
            return fate == Fate.DEFECT || fate == Fate.PART ? 1 : -1;
        }
    }

    /**
     * A round scatterer, fitted alone to what the known ones leave.
     *
     * @param rivals how far away the farthest place lies that the data allow too
     */
    private record Candidate(FittedScatterer round, double score, double rivals) {
        /** The better of two, with the other as a rival if it is nearly as likely. */
        Candidate or(Candidate other) {
            if (other.score > score) {
                return other.or(this);
            }
            double apart = other.rivals + other.round.place().distance(round.place());
            return score - other.score < Math.log10(ODDS) ? new Candidate(round, score, Math.max(rivals, apart)) : this;
        }

        Defect at(FittedScatterer fitted) {
            return fitted.defect(score, rivals);
        }
    }

    /** @param focus the change's back-projection over the first region, where the strongest defect may lie */
    ModelSearch(Change change, Lattice focus, Region region, Region firstRegion) {
        this.change = change;
        this.focus = focus;
        this.region = region;
        this.firstRegion = firstRegion;
        cells = Pursuit.cells(firstRegion, change.model().wavelength());
    }

    Search run() {
        ChangeFit none = new ChangeFit(change);
        Pursuit<Step> pursuit = Pursuit.of(
                steps -> next(steps.isEmpty() ? none : steps.get(steps.size() - 1).fit), 0, Findings.MOST_DEFECTS, 1);
        ChangeFit last = pursuit.tried().get(pursuit.tried().size() - 1).fit;
        Optional<Step> failed = pursuit.next().filter(step -> step.candidate != null);
        return new Search(
                IntStream.range(0, pursuit.count())
                        .filter(s -> pursuit.kept().get(s).fate == Fate.DEFECT)
                        .mapToObj(s -> pursuit.kept().get(s).candidate.at(last.fitted(s)))
                        .toList(),
                failed.filter(step -> step.fate == Fate.NOISE)
                        .map(step -> step.candidate.score)
                        .orElse(0.0),
                last.excess(),
                failed.filter(step -> step.fate != Fate.NOISE).map(step -> step.candidate.at(step.candidate.round)),
                failed.filter(step -> step.fate == Fate.HINTED).isPresent(),
                () -> new Detectability(last.rest(), cells)::width);
    }

    /** A crack is far from round, and a round scatterer can fit best well beside it. This is slower, and has no test. */
    Optional<Point> ofAnyPattern() {
        ChangeFit none = new ChangeFit(change);
        List<Point> peaks = focus.highest(
                PEAKS, true, place -> region.contains(place) && change.model().admits(place));
        return ofAnyPattern(none, peaks, 2).stream()
                .findFirst()
                .map(trial -> trial.wishes().get(0).place());
    }

    private List<ChangeFit> ofAnyPattern(ChangeFit rest, List<Point> places, int count) {
        return moved(
                Parallel.map(
                        places.size(),
                        1e7,
                        i -> rest.with(
                                List.of(new ChangeFit.Wish(places.get(i), Scatterer.FIRST_ORDER, false, null)), 1)),
                count);
    }

    /** The best few of some trials, with their places fitted too, the best first. */
    private List<ChangeFit> moved(List<ChangeFit> trials, int count) {
        Comparator<ChangeFit> byCost = Comparator.comparingDouble(trial -> trial.fit.cost());
        List<ChangeFit> few = trials.stream().sorted(byCost).limit(count).toList();
        return Parallel.map(few.size(), 1e7, i -> few.get(i).with(few.get(i).wishes(), STEPS / 2)).stream()
                .filter(trial -> change.model().admits(trial.wishes().get(0).place()))
                .sorted(byCost)
                .toList();
    }

    private Step next(ChangeFit before) {
        Optional<Candidate> first = candidate(before);
        boolean clear = first.filter(one -> one.score >= Findings.THRESHOLD
                        && one.round.share() > 2 * EXPLAINED
                        && !isPart(before, one.round)
                        && !isWeak(before, one.round))
                .isPresent();
        ChangeFit known = before;
        for (int s = 0; !clear && s < before.count(); s++) {
            known = grown(known, s);
        }
        Candidate found = (known.equals(before) ? first : candidate(known)).orElse(null);
        if (found == null || found.score < Findings.THRESHOLD) {
            return new Step(known, found, Fate.NOISE);
        }
        FittedScatterer round = found.round;
        boolean weak = isWeak(known, round);
        FittedScatterer whole = clear || weak ? round : grown(round.all(), 0).fitted(0);
        if (isPlaceless(found)) {
            return new Step(known, found, Fate.DOUBTED);
        }
        if (weak ? whole.strictShare() < 1 - EXPLAINED : whole.share() < EXPLAINED) {
            boolean hints = whole.strictShare() > 2 * EXPLAINED && !isPart(known, whole);
            return new Step(known, found, hints ? Fate.HINTED : Fate.DOUBTED);
        }
        List<ChangeFit.Wish> wishes = known.wishes();
        wishes.add(new ChangeFit.Wish(whole.place(), whole.scatterer().order, whole.scatterer().round, null));
        return new Step(
                known.count() == 0 ? whole.all() : known.with(wishes, STEPS),
                found,
                isPart(known, whole) ? Fate.PART : Fate.DEFECT);
    }

    /** Remnants of drift fit as well at places all over the plate. So does an echo, but only if the stations are in a line. */
    private boolean isPlaceless(Candidate candidate) {
        BenchModel model = change.model();
        return candidate.rivals > model.waves().get(0).propagation().pulseLength()
                && candidate.round.strictShare() < EXPLAINED
                && Findings.mirrorWarning(model.array().nearPositions(), model.wavelength())
                        .isEmpty();
    }

    /** Whether it lies within half a wavelength of the largest defect that a known one's harmonics can stand for. */
    private boolean isPart(ChangeFit known, FittedScatterer added) {
        double wavenumber = 2 * Math.PI / change.model().wavelength();
        return IntStream.range(0, known.count())
                .mapToObj(known::fitted)
                .anyMatch(one -> one.place().distance(added.place()) < (one.scatterer().order + Math.PI) / wavenumber);
    }

    /** What the model lacks of a stronger defect's wave, such as its second scattering by an edge, may focus too. */
    private static boolean isWeak(ChangeFit known, FittedScatterer added) {
        return IntStream.range(0, known.count())
                .anyMatch(s ->
                        added.energy() < Findings.LEAST_SHARE * known.fitted(s).energy());
    }

    private Optional<Candidate> candidate(ChangeFit known) {
        boolean first = known.count() == 0;
        ChangeFit rest = first ? known : known.rest();
        Lattice map = first ? focus : BackProjection.over(rest.change, region);
        Predicate<Point> admitted = place ->
                (first ? firstRegion : region).contains(place) && change.model().admits(place);
        List<Point> peaks = map.highest(PEAKS, true, admitted);
        Optional<Candidate> best = best(rest, peaks, Scatterer.FIRST_ORDER);
        if (best.isEmpty() || best.get().round.share() == 1) {
            // In noise, fewer unknowns find a small defect sooner and place it better.
            return Stream.concat(best.stream(), best(rest, peaks, Scatterer.LEAST_ORDER).stream())
                    .reduce(Candidate::or);
        }
        return best.filter(one -> isDoubtful(one) && !isWeak(known, one.round))
                .flatMap(one -> best(
                        rest,
                        Stream.concat(
                                        Stream.of(one.round.place()),
                                        map.highest(PEAKS * PEAKS, false, admitted).stream())
                                .toList(),
                        Scatterer.FIRST_ORDER))
                .or(() -> best)
                .map(one -> change.model().plate().isComposite()
                                && one.score >= Findings.THRESHOLD
                                && !isWeak(known, one.round)
                        ? centred(rest, one)
                        : one);
    }

    /**
     * In a composite even a round defect scatters as an oval does, and a round scatterer may fit best on its rim. So one of
     * any pattern is tried on two rings about that place, and taken if it is far better than there.
     */
    private Candidate centred(ChangeFit rest, Candidate candidate) {
        Point place = candidate.round.place();
        double step = change.model().wavelength() / 4;
        // Staggered, so that no place is over a sixth of a wavelength from one of these.
        Stream<Point> rings = IntStream.range(0, ON_RINGS)
                .mapToObj(i -> place.plus(Point.polar(step * (1 + i % 2), 2 * Math.PI * i / ON_RINGS)));
        List<ChangeFit> trials =
                ofAnyPattern(rest, rings.filter(change.model()::admits).toList(), ON_RINGS / 4);
        List<ChangeFit> here = ofAnyPattern(rest, List.of(place), 1);
        if (trials.isEmpty() || here.isEmpty()) {
            return candidate;
        }
        double scale = scale(trials.get(0));
        // So many unknowns also fit what the model lacks, which is alike on all paths of a station.
        return trials.get(0).fit.evidence() - here.get(0).fit.evidence()
                        < scale * Doubts.shared(change) * Math.log(ODDS)
                ? candidate
                : new Candidate(
                        trials.get(0).fitted(0), candidate.score, Math.max(candidate.rivals, rivals(trials, scale)));
    }

    /** What gains in the likelihood are divided by. */
    private static double scale(ChangeFit trial) {
        return trial.colour() * trial.fitted(0).inflation();
    }

    /** By an edge, and above all in a corner, the routes overlap, and the back-projection has many peaks of like height. */
    private boolean isDoubtful(Candidate candidate) {
        double near = change.model().waves().get(0).propagation().pulseLength() / 2;
        return change.model()
                        .routes()
                        .outline()
                        .filter(shape -> shape.depth(candidate.round.place()) < near)
                        .isPresent()
                && candidate.score >= Findings.THRESHOLD
                && candidate.round.share() < 1 - EXPLAINED * EXPLAINED;
    }

    /** Fits a round scatterer's strengths at each place, and then its place too at the best few. */
    private Optional<Candidate> best(ChangeFit rest, List<Point> places, int order) {
        List<ChangeFit> moved =
                moved(Parallel.map(places.size(), 1e7, i -> rest.withRound(places.get(i), order, 1)), PEAKS / 2);
        return moved.stream().findFirst().map(trial -> {
            FittedScatterer round = trial.fitted(0);
            double scale = scale(trial);
            double gain = (rest.fit.errors().cost() - trial.fit.errors().cost()) / scale;
            return new Candidate(
                    round, Math.max(0, score(gain, round.scatterer().entries(), cells)), rivals(moved, scale));
        });
    }

    /** How far from the first of some trials the farthest one lies that is nearly as likely. */
    private static double rivals(List<ChangeFit> trials, double scale) {
        ChangeFit best = trials.get(0);
        return trials.stream()
                .filter(other -> other.fit.cost() - best.fit.cost() < scale * Math.log(ODDS))
                .mapToDouble(other ->
                        other.wishes().get(0).place().distance(best.fitted(0).place()))
                .max()
                .orElse(0);
    }

    /**
     * By the Euler characteristic of a χ² field, one with n complex unknowns has about 2n times as many high peaks as one
     * with a single unknown. And each place has two chances, with few harmonics and with many.
     */
    static double score(double gain, int unknowns, double cells) {
        return Pursuit.surprise(gain, unknowns, 2 * 2 * unknowns * cells) / Math.log(10);
    }

    /** With the entries of a defect that is not round, and then with more harmonics, for as long as the data call for them. */
    private ChangeFit grown(ChangeFit fit, int index) {
        Scatterer present = fit.fitted(index).scatterer();
        int order = present.round ? present.order : present.order + Scatterer.BAND;
        if (fit.excess() < 1
                || order > LAST_ORDER
                || (!present.round && present.outermost(fit.fit.values()) < 1.0 / (order * order))) {
            return fit;
        }
        List<ChangeFit.Wish> wishes = fit.wishes();
        wishes.set(index, new ChangeFit.Wish(fit.fitted(index).place(), order, false, present));
        FittedScatterer larger = fit.with(wishes, STEPS).fitted(index);
        return larger.all().fit.evidence() > fit.fit.evidence()
                        && larger.usedUp() < 0.5
                        && change.model().admits(larger.place())
                ? grown(larger.all(), index)
                : fit;
    }
}

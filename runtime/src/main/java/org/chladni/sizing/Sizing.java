package org.chladni.sizing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.conditioning.Change;
import org.chladni.conditioning.ChangeTerms;
import org.chladni.conditioning.calibration.BenchModel;
import org.chladni.fitting.Budget;
import org.chladni.fitting.Unknowns;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.locate.Findings;
import org.chladni.locate.TraceSearch;
import org.chladni.refine.FittedCurve;
import org.chladni.refine.Refinement;
import org.chladni.refine.model.Instrument;
import org.chladni.refine.verdict.Fit;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.support.ChladniException;
import org.chladni.support.Progress;
import org.chladni.support.Warning;
import org.chladni.waves.Obstacle;
import org.chladni.waves.PlateTheory;

/**
 * Finds what each located defect is, and how large. The strongest is examined first, and each further one in what the others
 * leave. If there are several, or edges, that gives the waves that are scattered twice; and each is then examined again, with
 * those and all other defects taken out.
 */
public final class Sizing {
    /** The number of fits is not known beforehand. Progress shows one half after this many. */
    private static final double FITS_TO_HALF = 4;

    /** A defect reaches at most this share of the way to a station or an edge. */
    private static final double CLEARANCE = 0.95;

    /** Fits that leave this share of the strongest defect's energy may leave the wave of another. */
    private static final double HIDING = 0.5;

    /** The places around a located one that are tried if nothing fits there. */
    private static final int ASIDE = 6;

    /** Each leaves about the square of the drift that it finds. */
    private static final int MOST_UNDOINGS = 2;

    private final Refinement choices;
    private final Budget budget;
    private final Scatterings scatterings;
    private final Catalogue catalogue;
    private final ChangeTerms terms;
    private final Consumer<Fit> watcher;
    private final String flaw;
    private final Map<Integer, Finding> findings = new TreeMap<>();
    private final Map<String, Double> leastMisfits = new LinkedHashMap<>();

    private Change change;

    /** On each pair, the waves that are scattered twice. */
    private List<Envelope> twice;

    private int done;

    /**
     * Prepares to size the defects in a change.
     *
     * @param flaw why the bench cannot be trusted, or null
     * @param watcher null, or what sees the best fit so far
     */
    public Sizing(
            Change change, String flaw, PlateTheory theory, Refinement choices, Budget budget, Consumer<Fit> watcher) {
        this.change = change;
        this.flaw = flaw;
        this.choices = choices;
        this.budget = budget;
        this.watcher = watcher;
        scatterings = new Scatterings(
                change.model().waves().stream()
                        .map(BenchModel.Wave::propagation)
                        .toList(),
                theory,
                budget);
        catalogue = new Catalogue(change, theory, budget);
        terms = new ChangeTerms(change, new Unknowns(), null, null);
        twice = change.signals().stream().map(Envelope::zero).toList();
    }

    /**
     * Sizes the defects at the places that locate has found, strongest first, or at those of the user's curves. All sizes
     * are tried even then, since a small deep pit fits as a thicker wall if it may not grow.
     *
     * @param region where further defects may be sought; null if they may not, or if the change holds a wave that the model lacks
     */
    public Fit at(List<Point> places, Region region) {
        boolean again = flaw == null
                && (places.size() > 1 || change.model().routes().outline().isPresent());
        for (int d = 0; d < places.size(); d++) {
            if (!choices.start().isEmpty() || !isPart(places.get(d))) {
                examine(d, places.get(d), again || flaw != null);
            }
            if (!choices.start().isEmpty() && !findings.containsKey(d)) {
                throw noRoom(places.get(d));
            }
        }
        for (int pass = 0; pass < MOST_UNDOINGS && flaw == null && undoDrift(); pass++) {
            List.copyOf(findings.keySet())
                    .forEach(d -> examine(d, findings.get(d).best().place, again));
        }
        int hidden = places.size();
        while (flaw == null
                && region != null
                && hidden < Findings.MOST_DEFECTS
                && isHiding()
                && addHidden(region, hidden)) {
            hidden++;
        }
        if (again || (flaw == null && findings.size() > 1)) {
            scatterTwice();
            List.copyOf(findings.keySet())
                    .forEach(d -> examine(d, findings.get(d).best().place, false));
        }
        List<Integer> failed = findings.keySet().stream()
                .filter(d -> findings.get(d).failure().isPresent())
                .toList();
        if (!failed.isEmpty() && failed.size() < findings.size()) {
            // They were examined beside defects that have since been fitted better.
            scatterTwice();
            failed.forEach(d -> examine(d, findings.get(d).best().place, false));
        }
        if (findings.isEmpty()) {
            throw noRoom(places.get(0));
        }
        List<Warning> doubts = new ArrayList<>(Fit.cutShort(budget));
        if (flaw == null && region != null && isHiding()) {
            doubts.add(
                    new Warning(
                            "unexplained change",
                            "Much of the change stays unexplained, so there may be a further defect. If you know of one, start from all of them, as in refine from: [disk(5.mm).at(20.mm, 0), disk(5.mm).at(0, 40.mm)]."));
        }
        return result(findings.values(), doubts);
    }

    private static ChladniException noRoom(Point place) {
        return new ChladniException("No defect of that kind fits between the stations near " + place
                + " m. Check the place, or use locate.");
    }

    /**
     * A strong wave on few paths passes in part for drift, which is then wrongly taken out of the traces. A fit finds that, but
     * only to first order. If that may be much of its misfit, the drift is undone exactly.
     */
    private boolean undoDrift() {
        Optional<SketchFit> last = findings.values().stream()
                .map(Finding::best)
                .reduce((earlier, later) -> later)
                .filter(fit ->
                        !Examination.reachesNoise(fit) && fit.drift.size(fit.fit.values()) > fit.leftover.misfit() / 2);
        last.ifPresent(fit -> change = fit.drift.undone(fit.fit.values(), change));
        return last.isPresent();
    }

    private boolean isHiding() {
        scatterTwice();
        double energy = findings.values().stream()
                .mapToDouble(finding -> finding.best().energy())
                .max()
                .orElse(Double.POSITIVE_INFINITY);
        return without(-1).signals().stream().mapToDouble(Envelope::energy).sum() > HIDING * energy
                && !findings.values().stream().map(Finding::best).allMatch(Examination::reachesNoise);
    }

    /** They are taken out as far as the change holds them: edges may be damped, and a simulation may lack them. */
    private void scatterTwice() {
        twice = twice.stream().map(Envelope::zero).toList();
        List<Envelope> left = without(-1).signals();
        List<Envelope> all = new ArrayList<>(twice);
        for (Finding first : findings.values()) {
            for (Finding second : findings.values()) {
                List<Envelope> own = second.best().scattered.after(first.best().scattered);
                IntStream.range(0, all.size())
                        .forEach(p -> all.set(p, all.get(p).plus(own.get(p))));
            }
        }
        double held = Samples.sum(all.size(), p -> all.get(p).dot(left.get(p)).getReal())
                / (Samples.sum(all.size(), p -> all.get(p).energy()) + Double.MIN_NORMAL);
        twice = all.stream()
                .map(wave -> wave.times(new Complex(Math.max(0, Math.min(1, held)))))
                .toList();
    }

    /** A defect that is not round can hide another from locate. One that is far weaker may be only a second scattering. */
    private boolean addHidden(Region region, int defect) {
        double strongest = findings.values().stream()
                .mapToDouble(finding -> finding.best().energy())
                .max()
                .orElseThrow();
        for (Supplier<Optional<Point>> way : TraceSearch.further(without(defect), region)) {
            way.get().filter(place -> !isPart(place)).ifPresent(place -> examine(defect, place, true));
            if (findings.containsKey(defect)
                    && findings.get(defect).best().energy() > Findings.LEAST_SHARE * strongest
                    && !isAstray(findings.get(defect).best())) {
                return true;
            }
            findings.remove(defect);
        }
        return false;
    }

    /** Whether a rough fit leaves most of the change where its wave arrives. */
    private static boolean isAstray(SketchFit fit) {
        return fit.leftover.modelError() > Math.sqrt(HIDING);
    }

    /** The change less the waves of all defects but one, if that is among them. */
    private Change without(int kept) {
        return change.with(IntStream.range(0, change.pairs().size())
                .mapToObj(p -> findings.entrySet().stream()
                        .filter(other -> other.getKey() != kept)
                        .map(other -> other.getValue().best().signals.get(p))
                        .reduce(change.pairs().get(p).signal().minus(twice.get(p)), Envelope::minus))
                .toList());
    }

    /** A large defect can show as two places. */
    private boolean isPart(Point place) {
        return findings.values().stream()
                .map(Finding::best)
                .anyMatch(fit -> fit.sketch.shape().signedDistance(place.minus(fit.place))
                        < change.model().wavelength() / 2);
    }

    /** A rough examination tries only the likeliest kinds, and no detail. */
    private void examine(int defect, Point place, boolean rough) {
        Change rest = without(defect);
        Obstacle start = choices.start().isEmpty() ? null : choices.start().get(defect);
        Examination examination = new Examination(rest, scatterings, budget, rough, own -> show(defect, own));
        BiFunction<Kind, Point, List<Catalogue.Match>> ranked =
                (kind, at) -> catalogue.ranked(kind, terms, at, room(at), rest);
        List<Kind> kinds = Kind.tried(choices, start);
        examination.examine(kinds, choices.edges().size() > 1, place, kind -> ranked.apply(kind, place));
        List<Kind> edged = kinds.stream().filter(kind -> !kind.isThinning()).toList();
        if (flaw == null
                && !edged.isEmpty()
                && (examination.isEmpty()
                        || (rough
                                ? isAstray(examination.best())
                                : examination.best().isPoor()))) {
            // Locate can put a crack a quarter of a wavelength aside, where its echo has the opposite sign.
            Point aside = IntStream.range(0, ASIDE)
                    .mapToObj(i -> place.plus(Point.polar(change.model().wavelength() / 4, 2 * Math.PI * i / ASIDE)))
                    .map(at -> Map.entry(
                            at,
                            edged.stream()
                                    .flatMap(kind ->
                                            ranked.apply(kind, at).stream().limit(1))
                                    .mapToDouble(Catalogue.Match::gain)
                                    .max()
                                    .orElse(0)))
                    .max(Map.Entry.comparingByValue())
                    .orElseThrow()
                    .getKey();
            examination.examine(edged, false, aside, kind -> ranked.apply(kind, aside));
        }
        if (!examination.isEmpty()) {
            if (findings.keySet().stream().noneMatch(other -> other < defect)) {
                leastMisfits.clear();
                examination
                        .ranked()
                        .forEach(fit ->
                                leastMisfits.merge(fit.sketch.kind().family(), fit.leftover.misfit(), Math::min));
            }
            findings.put(defect, new Finding(examination, flaw));
        }
    }

    private double room(Point place) {
        BenchModel model = change.model();
        return CLEARANCE
                * Math.min(
                        model.array().nearPositions().stream()
                                .mapToDouble(place::distance)
                                .min()
                                .orElseThrow(),
                        model.routes()
                                .outline()
                                .map(shape -> shape.depth(place))
                                .orElse(Double.POSITIVE_INFINITY));
    }

    private void show(int defect, Examination examination) {
        done++;
        Progress.report("Sizing", done / (done + FITS_TO_HALF));
        if (watcher != null) {
            Map<Integer, Finding> now = new TreeMap<>(findings);
            now.put(defect, new Finding(examination, flaw));
            watcher.accept(result(now.values(), List.of()));
        }
    }

    /** The misfit and the noise are those of the strongest defect. */
    private Fit result(Collection<Finding> all, List<Warning> doubts) {
        Optional<String> failure =
                all.stream().flatMap(finding -> finding.failure().stream()).findFirst();
        Leftover left = all.iterator().next().best().leftover;
        boolean imperfect =
                failure.isEmpty() && !all.stream().map(Finding::best).allMatch(Examination::reachesNoise);
        return new Fit(
                all.stream()
                        .map(Finding::curve)
                        .sorted(FittedCurve.LARGEST_FIRST)
                        .toList(),
                left.misfit(),
                left.noise(),
                List.of(Complex.ONE),
                new LinkedHashMap<>(leastMisfits),
                Instrument.STATED,
                imperfect,
                failure.orElse(null),
                doubts);
    }
}

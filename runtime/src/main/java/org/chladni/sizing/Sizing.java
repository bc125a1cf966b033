package org.chladni.sizing;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.conditioning.Change;
import org.chladni.conditioning.calibration.BenchModel;
import org.chladni.fitting.Budget;
import org.chladni.fitting.Unknowns;
import org.chladni.geometry.Point;
import org.chladni.locate.ChangeTerms;
import org.chladni.refine.FittedCurve;
import org.chladni.refine.Refinement;
import org.chladni.refine.model.Instrument;
import org.chladni.refine.verdict.Fit;
import org.chladni.signal.Envelope;
import org.chladni.support.ChladniException;
import org.chladni.support.Progress;
import org.chladni.waves.Obstacle;
import org.chladni.waves.PlateTheory;

/**
 * Finds what each located defect is, and how large. The strongest is examined first, and each further one in what the others
 * leave; then each again, with all the others taken out. A wave that one defect has scattered is not scattered by another.
 */
public final class Sizing {
    /** The number of fits is not known beforehand. Progress shows one half after this many. */
    private static final double FITS_TO_HALF = 4;

    /** A start of the user's is tried in sizes within this factor of its own. */
    private static final double LEEWAY = 1.6;

    /** A defect reaches at most this share of the way to a station or an edge. */
    private static final double CLEARANCE = 0.95;

    private final Change change;
    private final Refinement choices;
    private final Budget budget;
    private final Scatterings scatterings;
    private final Catalogue catalogue;
    private final ChangeTerms terms;
    private final Consumer<Fit> watcher;
    private final Map<Integer, Finding> findings = new TreeMap<>();
    private final Map<String, Double> leastMisfits = new LinkedHashMap<>();
    private int done;

    /** The watcher, which may be null, sees the best fit so far. */
    public Sizing(Change change, PlateTheory theory, Refinement choices, Budget budget, Consumer<Fit> watcher) {
        this.change = change;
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
    }

    /** At the places that locate has found, strongest first, or at those of the user's curves. A flaw of the bench may be null. */
    public Fit at(List<Point> places, String flaw) {
        for (int pass = 0; pass < 2 && (pass == 0 || findings.size() > 1); pass++) {
            for (int d = 0; d < places.size(); d++) {
                boolean wanted =
                        pass == 0 ? !choices.start().isEmpty() || !isPart(places.get(d)) : findings.containsKey(d);
                if (wanted) {
                    examine(d, pass == 0 ? places.get(d) : findings.get(d).best().place, flaw != null);
                }
            }
        }
        if (findings.isEmpty()) {
            throw new ChladniException("No defect of that kind fits between the stations near " + places.get(0)
                    + " m. Check the place, or use locate.");
        }
        return result(
                findings.values(),
                Optional.ofNullable(flaw)
                        .or(() -> findings.values().stream()
                                .flatMap(finding -> finding.failure().stream())
                                .findFirst()));
    }

    /** A large defect can show as two places. */
    private boolean isPart(Point place) {
        return findings.values().stream()
                .map(Finding::best)
                .anyMatch(fit -> fit.sketch.shape().signedDistance(place.minus(fit.place))
                        < change.model().wavelength() / 2);
    }

    /** A rough examination tries only the first kind, since none can be trusted. */
    private void examine(int defect, Point place, boolean rough) {
        Change rest = change.with(IntStream.range(0, change.pairs().size())
                .mapToObj(p -> findings.entrySet().stream()
                        .filter(other -> other.getKey() != defect)
                        .map(other -> other.getValue().best().signals.get(p))
                        .reduce(change.pairs().get(p).signal(), Envelope::minus))
                .toList());
        Obstacle start = choices.start().isEmpty() ? null : choices.start().get(defect);
        double size =
                start == null ? 0 : start.shape().perimeter() / (start.shape().isOpen() ? 4 : 2 * Math.PI);
        double room = Math.min(start == null ? Double.POSITIVE_INFINITY : LEEWAY * size, room(place));
        Examination examination = new Examination(rest, scatterings, budget, own -> show(defect, own));
        for (List<Kind> kinds : Kind.rounds(choices, start)) {
            if (examination.isEmpty()
                    || (!rough && new Finding(examination).failure().isPresent())) {
                examination.examine(
                        rough ? kinds.subList(0, 1) : kinds,
                        choices.edges().size() > 1,
                        place,
                        kind -> catalogue.ranked(kind, terms, place, size / LEEWAY, room, rest));
            }
        }
        if (!examination.isEmpty()) {
            if (findings.keySet().stream().noneMatch(other -> other < defect)) {
                leastMisfits.clear();
                examination
                        .ranked()
                        .forEach(fit ->
                                leastMisfits.merge(fit.sketch.kind().family(), fit.leftover.misfit(), Math::min));
            }
            findings.put(defect, new Finding(examination));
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
            now.put(defect, new Finding(examination));
            watcher.accept(result(now.values(), Optional.empty()));
        }
    }

    /** The misfit and the noise are those of the strongest defect. */
    private Fit result(Collection<Finding> all, Optional<String> failure) {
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
                budget.isSpent());
    }
}

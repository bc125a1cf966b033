package org.chladni.sizing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.chladni.conditioning.Change;
import org.chladni.fitting.Budget;
import org.chladni.geometry.Point;
import org.chladni.sizing.Sketch.Trait;
import org.chladni.support.ChladniException;

/** The fits of one defect: of each kind that might explain it, each with as much detail as the evidence asks for. */
final class Examination {
    private static final int STEPS = 6;

    /** A kind is fitted if its best sketch explains this share of what the best of all kinds does. */
    private static final double PROMISING = 0.5;

    /** A sketch that explains this share of a change is no crack in disguise, and as a hole may need no other kind beside it. */
    private static final double EVIDENT = 0.85;

    /** A misfit below this is hardly more than plate theory's own error, and no other kind or outline can do much better. */
    private static final double CLOSE = 0.07;

    /** A fit whose misfit is this many times the best one's gets no more detail. */
    private static final double FAR_BEHIND = 2;

    private static final double RULED_OUT = 3;

    /** A floor with less than this share of the wall rings for longer than the model follows, which no outline mends. */
    private static final double RINGING = 0.33;

    /** A crack that is wide open is tried as an oval hole of at least this width over its length. */
    private static final double SLOT = 0.12;

    private static final List<Trait> OVAL = List.of(Trait.STRETCH, Trait.SHEAR);

    private final Change change;
    private final Scatterings scatterings;
    private final Budget budget;
    private final boolean rough;
    private final Consumer<Examination> watcher;
    private final List<SketchFit> fits = new ArrayList<>();

    /** The kinds, and for a thinning its bottoms, that have had their detail. */
    private final Set<List<Object>> detailed = new HashSet<>();

    /** The watcher is told of each fit. A rough examination fits no detail. */
    Examination(Change change, Scatterings scatterings, Budget budget, boolean rough, Consumer<Examination> watcher) {
        this.change = change;
        this.scatterings = scatterings;
        this.budget = budget;
        this.rough = rough;
        this.watcher = watcher;
    }

    /** Fits some kinds from their best sketches at a place: all of them, or only those that are promising. */
    void examine(List<Kind> kinds, boolean all, Point place, Function<Kind, List<Catalogue.Match>> catalogue) {
        List<List<Catalogue.Match>> ranked = new ArrayList<>();
        double most = Double.NEGATIVE_INFINITY;
        for (Kind kind : kinds) {
            List<Catalogue.Match> matches =
                    !all && kind.isCrack() && most > EVIDENT ? List.of() : catalogue.apply(kind);
            if (matches.isEmpty()) {
                continue;
            }
            most = Math.max(most, matches.get(0).gain());
            if (!all && kind.equals(Kind.HOLE) && most > EVIDENT) {
                begin(matches, place);
                detail();
                if (!fits.isEmpty() && reachesNoise(best()) && best().leftover.misfit() < CLOSE) {
                    return;
                }
            } else {
                ranked.add(matches);
            }
        }
        for (List<Catalogue.Match> matches : ranked) {
            double gain = matches.get(0).gain();
            if (all
                    || gain == most
                    || (gain > PROMISING * most && 1 - gain < RULED_OUT * Math.max(1 - most, 1 - EVIDENT))) {
                begin(matches, place);
            }
        }
        detail();
    }

    private void detail() {
        for (SketchFit fit : rough ? List.<SketchFit>of() : ranked()) {
            if (isNear(fit, FAR_BEHIND)
                    && Double.isFinite(cost(fit))
                    && detailed.add(List.of(fit.sketch.kind(), fit.sketch.isFlat()))) {
                detail(fit);
            }
        }
    }

    private boolean isNear(SketchFit fit, double factor) {
        return fit.leftover.overall() < factor * best().leftover.overall();
    }

    /** The noise is estimated, and drift adds a little to it, so half as much again is still noise. */
    static boolean reachesNoise(SketchFit fit) {
        return fit.leftover.excess() < 1.5;
    }

    /** A thinning begins with a flat bottom and with a round one, each on both faces and then on one. */
    private void begin(List<Catalogue.Match> matches, Point place) {
        detailed.removeIf(family -> family.contains(matches.get(0).sketch().kind()));
        Set<Boolean> bottoms = new HashSet<>();
        List<SketchFit> begun =
                matches.stream()
                        .map(Catalogue.Match::sketch)
                        .filter(start -> bottoms.add(start.isFlat()))
                        .toList()
                        .stream()
                        .flatMap(start ->
                                offer(() -> new SketchFit(change, scatterings, null, start, place, STEPS / 2)).stream())
                        .toList();
        for (SketchFit fit : begun) {
            if (!rough && fit.sketch.kind().isThinning() && isNear(fit, FAR_BEHIND * FAR_BEHIND)) {
                SketchFit even =
                        replaced(fit, fit.sketch.freeing(List.of(fit.sketch.isFlat() ? Trait.HINGE : Trait.BLUNTNESS)));
                if (!reachesNoise(even) || even.leftover.misfit() > CLOSE / 4) {
                    offer(() -> even.then(
                            even.sketch
                                    .onFaces(true)
                                    .freeing(change.model().waves().size() > 1 ? List.of(Trait.CONVERSION) : List.of()),
                            STEPS));
                }
            }
        }
    }

    /** Frees more traits, for as long as the evidence rises. An oval pit is slow to fit, and is left out if it can gain little. */
    private void detail(SketchFit first) {
        SketchFit fit = first;
        Kind kind = fit.sketch.kind();
        if (kind.isCrack()) {
            fit = better(fit, fit.sketch.freeing(List.of(Trait.OPENING)));
            if (fit.sketch.value(Trait.OPENING) > Trait.OPENING.deviation / 2 && fit.leftover.modelError() > 2 * SLOT) {
                better(fit, fit.sketch.opened(Math.max(SLOT, fit.sketch.value(Trait.OPENING))));
            }
        } else if (!kind.isThinning()
                || (fit.leftover.overall() > CLOSE / 2 && !reachesNoise(fit))
                || fit.leftover.noise() > CLOSE / 2) {
            fit = fit.isTempered() ? fit : replaced(fit, fit.sketch);
            fit = better(fit, fit.sketch.freeing(OVAL));
        }
        List<Trait> more = fit.sketch.finer(2 * Math.PI / change.model().wavelength());
        // What the model lacks of the baseline, it lacks of the defect's wave too, on both of its ways and in between.
        double expected = Math.max(
                !kind.isThinning() ? 0 : fit.sketch.thinning().least() < RINGING ? 1 : CLOSE,
                3 * change.model().waves().get(0).misfit());
        if (!more.isEmpty()
                && fit.sketch.kind().equals(best().sketch.kind())
                && !reachesNoise(best())
                && best().leftover.overall() > expected) {
            fit = better(fit, fit.sketch.onFaces(false).freeing(more));
        }
        if (!fit.isTempered()) {
            replaced(fit, fit.sketch);
        }
    }

    private SketchFit better(SketchFit fit, Sketch other) {
        return offer(() -> fit.then(other, STEPS))
                .filter(next -> cost(next) < cost(fit))
                .orElse(fit);
    }

    /** Fits on with another sketch, which takes its place. */
    private SketchFit replaced(SketchFit fit, Sketch other) {
        Optional<SketchFit> next = offer(() -> fit.then(other, STEPS));
        next.ifPresent(found -> fits.remove(fit));
        return next.orElse(fit);
    }

    private Optional<SketchFit> offer(Supplier<SketchFit> fitting) {
        if (budget.isSpent() && !fits.isEmpty()) {
            return Optional.empty();
        }
        SketchFit fit;
        try {
            fit = fitting.get();
        } catch (ChladniException unsolvable) {
            return Optional.empty();
        }
        fits.add(fit);
        watcher.accept(this);
        return Optional.of(fit);
    }

    /**
     * Fits are compared under the doubt of the one that is closest to the data. That likelihood forgives a few large residuals,
     * so a fit that leaves several times the least energy is ruled out.
     */
    double cost(SketchFit fit) {
        SketchFit closest = Collections.min(fits, Comparator.comparingDouble(SketchFit::left));
        return fit.left() > RULED_OUT * closest.left() ? Double.POSITIVE_INFINITY : fit.cost(closest.doubt);
    }

    boolean isEmpty() {
        return fits.isEmpty();
    }

    SketchFit best() {
        return ranked().get(0);
    }

    /** The likeliest first. */
    List<SketchFit> ranked() {
        return fits.stream().sorted(Comparator.comparingDouble(this::cost)).toList();
    }
}

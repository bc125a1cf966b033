package org.chladni.locate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import org.chladni.conditioning.Change;
import org.chladni.conditioning.ChangeTerms;
import org.chladni.fitting.RobustFit;
import org.chladni.fitting.Term;
import org.chladni.fitting.Unknowns;
import org.chladni.geometry.Point;
import org.chladni.signal.Envelope;
import org.chladni.support.Memo;
import org.chladni.support.Parallel;

/** Scatterers fitted to a change, together with whatever drift their own waves had hidden or mimicked. */
final class ChangeFit {
    final Change change;
    final RobustFit fit;

    private final List<Scatterer> scatterers = new ArrayList<>();
    private final Memo<Integer, FittedScatterer> fitted = new Memo<>();

    private final ChangeTerms drift;

    /** What a fit is to have at one place. The earlier scatterer, which it starts from, may be null. */
    record Wish(Point place, int order, boolean round, Scatterer earlier) {}

    /** Of drift alone. */
    ChangeFit(Change change) {
        this(change, null, List.of(), 2);
    }

    private ChangeFit(Change change, ChangeFit earlier, List<Wish> wishes, int steps) {
        this.change = change;
        Unknowns unknowns = new Unknowns();
        drift = earlier == null
                ? new ChangeTerms(change, unknowns, null, null)
                : new ChangeTerms(change, unknowns, earlier.drift, earlier.fit);
        for (Wish wish : wishes) {
            scatterers.add(new Scatterer(unknowns, change, wish.place, wish.order, wish.round));
            if (wish.earlier != null) {
                scatterers.get(scatterers.size() - 1).resume(unknowns, earlier.fit, wish.earlier);
            }
        }
        fit = RobustFit.asTrial(unknowns, this::trial, change.finest(), steps);
    }

    /** With other scatterers, after so many steps at most. */
    ChangeFit with(List<Wish> wishes, int steps) {
        return new ChangeFit(change, this, wishes, steps);
    }

    /** Of drift alone, in what this fit leaves. */
    ChangeFit rest() {
        return new ChangeFit(change.with(fit.errors().residuals()));
    }

    /** With one round scatterer and no other. */
    ChangeFit withRound(Point place, int order, int steps) {
        return with(List.of(new Wish(place, order, true, null)), steps);
    }

    /** The present scatterers, to be fitted again. */
    List<Wish> wishes() {
        return scatterers.stream()
                .map(one -> new Wish(one.place(fit.values()), one.order, one.round, one))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    int count() {
        return scatterers.size();
    }

    FittedScatterer fitted(int index) {
        return fitted.get(index, 0, () -> {
            Scatterer.Lit lit = scatterers.get(index).new Lit(fit.values(), drift);
            return new FittedScatterer(
                    this,
                    scatterers.get(index),
                    change.pairs().stream().map(lit::on).toList());
        });
    }

    /** The energy that is left, over what noise and drift would leave. */
    double excess() {
        return StatUtils.mean(change.excess(fit.errors().residuals()));
    }

    private RobustFit.Trial trial(double[] x) {
        List<Scatterer.Lit> lit =
                scatterers.stream().map(one -> one.new Lit(x, drift)).toList();
        int pairs = change.pairs().size();
        List<Term> terms = Parallel.map(pairs, 2e4, drift::term);
        List<Envelope> residuals = Parallel.map(pairs, 2e4 * (1 + lit.size()), p -> {
            Change.Pair pair = change.pairs().get(p);
            Envelope model = terms.get(p).sum(x);
            for (Scatterer.Lit one : lit) {
                model = model.plus(one.on(pair));
            }
            return pair.signal().minus(model);
        });
        return new RobustFit.Trial(
                residuals,
                () -> Parallel.map(pairs, 1e5 * (1 + lit.size()), p -> {
                    lit.forEach(one -> one.slopes(terms.get(p), change.pairs().get(p)));
                    return terms.get(p).leaving(residuals.get(p));
                }));
    }

    double colour() {
        return Doubts.colour(change, fit);
    }
}

package org.chladni.locate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;
import org.chladni.conditioning.Change;
import org.chladni.conditioning.Drift;
import org.chladni.conditioning.calibration.BenchModel;
import org.chladni.conditioning.calibration.Channels;
import org.chladni.conditioning.calibration.Response;
import org.chladni.fitting.RobustFit;
import org.chladni.fitting.Term;
import org.chladni.fitting.Unknowns;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.routes.Routes;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.support.Memo;
import org.chladni.traces.SensorPath;

/** Scatterers fitted to a change, together with whatever drift their own waves had hidden or mimicked. */
final class ChangeFit {
    /** Each station's gain may have been misjudged by this much, and so may what all paths share. */
    private static final Response DRIFT = new Response(0.1, 0.1, 0.1, 0.1);

    private static final Channels.Priors PRIORS = new Channels.Priors(
            DRIFT,
            new Response(DRIFT.gain(), DRIFT.phase(), 0, 0),
            new Response(DRIFT.gain(), DRIFT.phase(), DRIFT.delay(), 0),
            Unknowns.FIXED);

    final Change change;
    final RobustFit fit;

    private final List<Scatterer> scatterers = new ArrayList<>();
    private final Memo<Integer, FittedScatterer> fitted = new Memo<>();

    /** For each wave, the routes from each station. */
    private final List<Map<Point, Routes.Fan>> fans;

    private final Channels channels;
    private final Drift.Common common;

    /** What a fit is to have at one place. The earlier scatterer, which it starts from, may be null. */
    record Wish(Point place, int order, boolean round, Scatterer earlier) {}

    /** Of drift alone. */
    ChangeFit(Change change) {
        this(change, null, List.of(), 2);
    }

    private ChangeFit(Change change, ChangeFit earlier, List<Wish> wishes, int steps) {
        this.change = change;
        BenchModel model = change.model();
        List<SensorPath> paths = change.pairs().stream().map(Change.Pair::path).toList();
        List<Point> stations = paths.stream()
                .flatMap(path -> Stream.of(model.from(path), model.to(path)))
                .distinct()
                .toList();
        fans = earlier != null
                ? earlier.fans
                : model.waves().stream()
                        .map(wave -> stations.stream()
                                .collect(Collectors.toMap(
                                        station -> station,
                                        station -> model.routes().from(station, wave.reach()))))
                        .toList();
        Unknowns unknowns = new Unknowns();
        channels = new Channels(
                unknowns,
                paths,
                path -> stations.indexOf(model.from(path)),
                path -> stations.indexOf(model.to(path)),
                PRIORS);
        IntStream.range(0, paths.size())
                .filter(p -> !change.pairs().get(p).loose())
                .forEach(p -> channels.tie(unknowns, p));
        common = new Drift.Common(unknowns);
        for (int i = 0; earlier != null && i < common.curvature().at(2); i++) {
            unknowns.start(i, earlier.fit.value(i));
        }
        for (Wish wish : wishes) {
            scatterers.add(new Scatterer(unknowns, change, wish.place, wish.order, wish.round));
            if (wish.earlier != null) {
                scatterers.get(scatterers.size() - 1).resume(unknowns, earlier.fit, wish.earlier);
            }
        }
        fit = RobustFit.of(unknowns, this::terms, change.finest(), steps);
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
            Scatterer.Lit lit = scatterers.get(index).new Lit(fit.values(), fans);
            return new FittedScatterer(
                    this,
                    scatterers.get(index),
                    change.pairs().stream()
                            .map(pair -> signals(lit, pair).get(0))
                            .toList());
        });
    }

    /** The energy that is left, over what noise and drift would leave. */
    double excess() {
        return StatUtils.mean(change.excess(fit.errors().residuals()));
    }

    private List<Envelope> signals(Scatterer.Lit lit, Change.Pair pair) {
        return lit.spectra(change.model().from(pair.path()), change.model().to(pair.path())).stream()
                .map(spectrum -> change.window().signal(spectrum).times(new Complex(pair.scale())))
                .toList();
    }

    private List<Term> terms(double[] x) {
        List<Scatterer.Lit> lit =
                scatterers.stream().map(one -> one.new Lit(x, fans)).toList();
        Envelope times = change.window().times();
        double sent = change.model().waves().get(0).delay();
        double[] since = Kernels.of(times.size(), i -> times.place(i) - sent);
        return Samples.each(change.pairs().size(), 1e5 * (1 + lit.size()), p -> {
            Change.Pair pair = change.pairs().get(p);
            Term term = channels.slopes(
                    new Term(), p, pair.baseline().get(0), pair.baseline().get(1));
            // What is left of the drift is small enough to be linear.
            Envelope model = common.slopes(
                            term, pair.baseline(), change.window().band(), since)
                    .sum(x);
            for (int s = 0; s < lit.size(); s++) {
                List<Envelope> signals = signals(lit.get(s), pair);
                model = model.plus(signals.get(0));
                term.slope(signals.get(1)).by(scatterers.get(s).move.at(0));
                term.slope(signals.get(2)).by(scatterers.get(s).move.at(1));
                lit.get(s)
                        .slopes(
                                term,
                                change.model().from(pair.path()),
                                change.model().to(pair.path()),
                                new Complex(pair.scale()));
            }
            return term.leaving(pair.signal().minus(model));
        });
    }

    /**
     * How much stronger the residual is at the pulse's frequencies than over the whole band, where its power was estimated.
     * The unknowns have also used up some of the samples. Gains in likelihood are divided by this.
     */
    double colour() {
        Envelope pulse = change.model().waves().get(0).pulse();
        double[] shape = pulse.power();
        double[] sums = new double[2];
        for (int p = 0; p < change.pairs().size(); p++) {
            double[] weights = fit.errors().weights().get(p);
            Envelope spectrum = change.window()
                    .spectrum(fit.errors()
                            .residuals()
                            .get(p)
                            .times(Kernels.of(weights.length, i -> Math.sqrt(weights[i]))));
            sums[0] += spectrum.energy(shape) / pulse.energy();
            sums[1] += spectrum.energy() / spectrum.size();
        }
        double samples = 2.0 * change.pairs().size() * change.window().times().size();
        return Math.max(1, sums[0] / (sums[1] + Double.MIN_NORMAL)) / Math.max(0.5, 1 - fit.freedom() / samples);
    }
}

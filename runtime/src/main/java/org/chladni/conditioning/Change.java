package org.chladni.conditioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.chladni.conditioning.calibration.BenchModel;
import org.chladni.conditioning.calibration.Response;
import org.chladni.conditioning.calibration.Window;
import org.chladni.conditioning.cleaning.Spectrum;
import org.chladni.fitting.Errors;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.support.ChladniException;
import org.chladni.traces.Gate;
import org.chladni.traces.SensorPath;

/**
 * What has appeared since the baseline, calibrated so that the model of the bench predicts it. A defect scatters alike in
 * both directions of a path, so there is one signal for each pair of stations.
 *
 * @param noise the power of the white noise in a sample
 */
public record Change(BenchModel model, Window window, List<Pair> pairs, double noise) {
    /** A fifth of all local powers of pure noise, each the mean of five samples, lie below this share of its power. */
    private static final double LOWEST_FIFTH = 0.62;

    /** Drift is not undone to better than 1 % in amplitude, and rarely leaves more than 5 % of the energy. */
    private static final double LEAST_DRIFT = 1e-4;

    private static final double MOST_DRIFT = 0.05;

    /**
     * The two directions are added by their gains, which is known as maximal-ratio combining, and keeps the noise as it was.
     *
     * @param scale what the signal holds of the model's
     * @param baseline the baseline's signal, with its spectrum multiplied by 1, u and u²
     * @param loose whether the later traces needed gains and delays of their own
     */
    public record Pair(SensorPath path, double scale, Envelope signal, List<Envelope> baseline, boolean loose) {}

    static Change of(BenchModel model, List<SensorPath> used, List<SensorPath> paths, Comparison comparison) {
        Gate fitted = model.window().span();
        Gate whole = comparison.drift().whole();
        if (whole.from() >= fitted.to() || whole.to() <= fitted.from()) {
            throw new ChladniException(
                    "The gate leaves out all that a defect would send, " + fitted + ". Widen it, or say gate auto.");
        }
        Window window = model.window()
                .during(new Gate(Math.max(fitted.from(), whole.from()), Math.min(fitted.to(), whole.to())));
        int[] reverse = SensorPath.reverses(used);
        List<Pair> pairs = new ArrayList<>();
        List<Double> noises = new ArrayList<>();
        for (int p = 0; p < used.size(); p++) {
            Pair one = directed(model, window, used.get(p), paths.indexOf(used.get(p)), comparison);
            if (reverse[p] < 0) {
                pairs.add(one);
            } else if (reverse[p] > p) {
                Pair other =
                        directed(model, window, used.get(reverse[p]), paths.indexOf(used.get(reverse[p])), comparison);
                double scale = Math.hypot(one.scale, other.scale);
                Complex a = new Complex(one.scale / scale);
                Complex b = new Complex(other.scale / scale);
                pairs.add(new Pair(
                        one.path,
                        scale,
                        one.signal.times(a).plus(b, other.signal),
                        IntStream.range(0, 3)
                                .mapToObj(n -> one.baseline.get(n).times(a).plus(b, other.baseline.get(n)))
                                .toList(),
                        one.loose || other.loose));
                // The median of a complex normal sample's power is its mean times log 2.
                noises.add(Samples.median(one.signal
                                .times(b)
                                .plus(a.negate(), other.signal)
                                .power())
                        / Math.log(2));
            }
        }
        double[] levels = pairs.stream()
                .flatMapToDouble(pair -> Arrays.stream(Samples.smoothed(pair.signal.power(), Errors.REACH)))
                .toArray();
        double quiet = new Percentile(20).evaluate(levels) / LOWEST_FIFTH;
        return new Change(
                model,
                window,
                pairs,
                noises.isEmpty() ? quiet : Math.min(quiet, Samples.median(noises.size(), noises::get)));
    }

    private static Pair directed(BenchModel model, Window window, SensorPath path, int p, Comparison comparison) {
        Response response = model.responses().get(path);
        Response undone = new Response(0, response.phase(), response.delay(), response.tilt()).inverse();
        Spectrum baseline = comparison.before().get(p).times(f -> undone.at(window.band(), f));
        return new Pair(
                path,
                Math.exp(response.gain()),
                window.signal(comparison.changes().get(p).times(f -> undone.at(window.band(), f))),
                IntStream.range(0, 3)
                        .mapToObj(n -> window.signal(baseline.times(
                                f -> new Complex(Math.pow(Response.across(window.band(), f), n)))))
                        .toList(),
                comparison.drift().ownResponse(p) != null);
    }

    /** The same without the paths of a station. */
    public Change without(Point station) {
        return new Change(
                model,
                window,
                pairs.stream().filter(pair -> !pair.path.touches(station)).toList(),
                noise);
    }

    /** With the user's standard deviation of the stations' places in place of the fitted one, unless it is zero. */
    public Change placedWithin(double error) {
        return error == 0
                ? this
                : new Change(
                        new BenchModel(
                                model.window(),
                                model.waves(),
                                model.routes(),
                                model.array(),
                                model.responses(),
                                model.matched(),
                                error,
                                model.phased()),
                        window,
                        pairs,
                        noise);
    }

    /** Other signals on the same pairs. */
    public Change with(List<Envelope> signals) {
        return new Change(
                model,
                window,
                IntStream.range(0, pairs.size())
                        .mapToObj(p -> new Pair(
                                pairs.get(p).path,
                                pairs.get(p).scale,
                                signals.get(p),
                                pairs.get(p).baseline,
                                pairs.get(p).loose))
                        .toList(),
                noise);
    }

    public List<Envelope> signals() {
        return pairs.stream().map(Pair::signal).toList();
    }

    /** The power below which no residual is believed. */
    public double finest() {
        return Drift.FINEST
                        * Samples.median(
                                pairs.size(), p -> pairs.get(p).baseline.get(0).energy())
                        / window.times().size()
                + Double.MIN_NORMAL;
    }

    /**
     * For each pair, the energy of a residual over what noise and drift would leave. Drift leaves a share of the baseline
     * from its very first arrival on, where no defect's wave has come yet. Crosstalk, during the pulse, does not count.
     */
    public double[] excess(List<Envelope> residuals) {
        BenchModel.Wave first = model.waves().get(0);
        double drift = Samples.median(pairs.size(), p -> {
            double arrival = first.arrival(first.propagation().length(pairs.get(p).path));
            double[] early = during(i -> window.times().place(i) <= arrival
                    && window.times().place(i) > arrival - window.band().pulseDuration() / 2);
            return residuals.get(p).energy(early) / pairs.get(p).baseline.get(0).energy(early);
        });
        double share = drift < MOST_DRIFT ? Math.max(LEAST_DRIFT, drift) : MOST_DRIFT;
        double[] later = during(
                i -> window.times().place(i) > first.delay() + window.band().pulseDuration() / 2);
        double samples = Samples.sum(later.length, i -> later[i]);
        return Kernels.of(
                pairs.size(),
                p -> residuals.get(p).energy(later)
                        / (noise * samples
                                + share * pairs.get(p).baseline.get(0).energy(later)
                                + finest()));
    }

    private double[] during(IntPredicate times) {
        return Kernels.of(window.times().size(), i -> times.test(i) ? 1 : 0);
    }
}

package org.chladni.conditioning;

import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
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
import org.chladni.support.Parallel;
import org.chladni.traces.Band;
import org.chladni.traces.SensorPath;

/** What every fit of a change has: the routes to a defect, and whatever drift the defect's wave has hidden or mimicked. */
public final class ChangeTerms {
    /** Each station's gain may have been misjudged by this much, and so may what all paths share. */
    private static final Response DRIFT = new Response(0.1, 0.1, 0.1, 0.1);

    private static final Channels.Priors PRIORS = new Channels.Priors(
            DRIFT,
            new Response(DRIFT.gain(), DRIFT.phase(), 0, 0),
            new Response(DRIFT.gain(), DRIFT.phase(), DRIFT.delay(), 0),
            Unknowns.FIXED);

    private static final int KEPT_PLACES = 16;

    private final Change change;

    /** For each wave, the routes from each station. */
    private final List<Map<Point, Routes.Fan>> fans;

    /** A trial's first step leaves its place as it is, and the best trials then go on from there. */
    private final Memo<List<Object>, Illumination> lit;

    private final Channels channels;
    private final Drift.Common common;
    private final double[] since;

    /** Adds the first unknowns. An earlier fit on the same pairs, which may be null, lends its routes and its drift. */
    public ChangeTerms(Change change, Unknowns unknowns, ChangeTerms earlier, RobustFit fit) {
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
        lit = earlier != null && earlier.change.equals(change) ? earlier.lit : new Memo<>(KEPT_PLACES);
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
            unknowns.start(i, fit.value(i));
        }
        Envelope times = change.window().times();
        double sent = model.waves().get(0).delay();
        since = Kernels.of(times.size(), i -> times.place(i) - sent);
    }

    /** The waves that reach a place, up to an order for each. */
    public Illumination at(Point place, IntUnaryOperator order) {
        List<Integer> orders =
                IntStream.range(0, fans.size()).map(order).boxed().toList();
        return lit.get(List.of(place, orders), 0, () -> new Illumination(change, fans, place, order));
    }

    /** The factor that a fitted drift gives a pair's carrier, at each time. */
    private Envelope factor(double[] x, int pair) {
        Band band = change.window().band();
        Complex response = channels.of(x, pair).at(band, band.centre());
        Complex rate = common.rate(x, band);
        double sent = change.model().waves().get(0).delay();
        return change.window().times().with(t -> rate.multiply(t - sent).exp().multiply(response));
    }

    /** The share by which a fitted drift changes the baseline's carrier. It changes a defect's wave as much, which terms omit. */
    public double size(double[] x) {
        List<Envelope> baselines =
                change.pairs().stream().map(pair -> pair.baseline().get(0)).toList();
        return Math.sqrt(Samples.sum(
                        baselines.size(),
                        p -> baselines
                                .get(p)
                                .times(factor(x, p))
                                .minus(baselines.get(p))
                                .energy())
                / Samples.sum(baselines.size(), p -> baselines.get(p).energy()));
    }

    /** A change on the same pairs, with a fitted drift of the carrier divided out of the later traces. */
    public Change undone(double[] x, Change of) {
        double[] back = Kernels.of(x.length, i -> -x[i]);
        return of.with(Parallel.map(of.pairs().size(), 1e5, p -> {
            Envelope baseline = of.pairs().get(p).baseline().get(0);
            return of.pairs()
                    .get(p)
                    .signal()
                    .plus(baseline)
                    .times(factor(back, p))
                    .minus(baseline);
        }));
    }

    /** A pair's term with the derivatives by the drift, which is taken to be linear. */
    public Term term(int pair) {
        List<Envelope> baseline = change.pairs().get(pair).baseline();
        return common.slopes(
                channels.slopes(new Term(), pair, baseline.get(0), baseline.get(1)),
                baseline,
                change.window().band(),
                since);
    }
}

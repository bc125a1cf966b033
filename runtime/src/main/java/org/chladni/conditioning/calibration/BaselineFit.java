package org.chladni.conditioning.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.fitting.RobustFit;
import org.chladni.fitting.Term;
import org.chladni.fitting.Unknowns;
import org.chladni.geometry.ConvexPolygon;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.routes.Guide;
import org.chladni.routes.Propagation;
import org.chladni.routes.Route;
import org.chladni.routes.Routes;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.support.Parallel;
import org.chladni.traces.Band;
import org.chladni.traces.SensorPath;

/**
 * Fits the model of the bench to its baseline: the stations' and the edges' places, the channels' responses, and for each
 * wave the plate's thickness or speed, the damping, what each edge returns, and the pulse.
 */
final class BaselineFit {
    /** Wide enough to start from; the fit then learns how much sensors, cables and triggers really differ. */
    private static final Channels.Priors RESPONSES =
            new Channels.Priors(Response.NONE, new Response(0.3, 1, 1, 0.3), new Response(0.3, 0.5, 0.3, 0), 0);

    /** Each path has any phase, so that only the envelopes count. */
    private static final Channels.Priors PHASELESS = new Channels.Priors(
            new Response(0, 0, 3, 0), new Response(0.3, 0, 0, 0), new Response(0.3, 10, 1, 0), Unknowns.FIXED);

    /** Stations and edges are first taken to be off by a twentieth of A0's wavelength, and this counts as two measurements. */
    private static final double PLACE_ERROR = 0.05;

    /** The pulse is the band's window times a sum of so many Chebyshev polynomials, each expected to be smaller. */
    private static final int PULSE_TERMS = 7;

    /** No model of a bench is good to more than this share of a trace's power. */
    private static final double FINEST = 1e-5;

    private static final int STEPS = 20;

    private final Baseline data;
    private final Window window;
    private final ConvexPolygon outline;
    private final boolean phased;
    private final Unknowns unknowns = new Unknowns();
    private final Channels channels;
    /** The stations that have enough paths to be moved, with their numbers. */
    private final Map<Point, Integer> movable = new HashMap<>();

    private final Unknowns.Group moves;
    private final Unknowns.Group shifts;
    /** The phase that a pair of stations has in both directions beyond what the model predicts, and each path's pair. */
    private final Unknowns.Group strays;

    private final int[] pairOf;
    private final List<Parts> waves = new ArrayList<>();
    private final List<Envelope> polynomials;
    private final RobustFit fit;
    private final double[] x;

    /** One wave's unknowns, and what they are measured from. */
    private record Parts(
            Propagation stated,
            Envelope reflection,
            Speeds speeds,
            Unknowns.Group damping,
            Unknowns.Group edges,
            Unknowns.Group pulse) {}

    private BaselineFit(
            Baseline data,
            ConvexPolygon outline,
            List<Propagation> stated,
            Channels.Priors priors,
            Consumer<BaselineFit> start) {
        this.data = data;
        this.window = data.window();
        this.outline = outline;
        phased = priors.equals(RESPONSES);
        channels = new Channels(unknowns, data.paths(), priors);
        for (Point station : data.array().nearPositions()) {
            if (phased
                    && data.paths().stream()
                                    .filter(path -> path.touches(station))
                                    .count()
                            >= Channels.FEWEST_PATHS) {
                movable.put(station, movable.size());
            }
        }
        double error = PLACE_ERROR * stated.get(0).bending().wavelength();
        int edges = outline == null ? 0 : outline.edges();
        moves = unknowns.add(2 * movable.size(), error, 2, false);
        shifts = unknowns.add(edges, error, 2, false);
        List<Set<Object>> pairs = SensorPath.pairs(data.paths());
        pairOf = data.paths().stream()
                .mapToInt(path -> pairs.indexOf(path.ends()))
                .toArray();
        strays = unknowns.add(pairs.size(), phased ? BenchModel.HOLDS : 0, 0, false);
        for (Propagation wave : stated) {
            Parts parts = new Parts(
                    wave,
                    Baseline.reflection(wave, outline),
                    Speeds.add(unknowns, wave, phased),
                    unknowns.add(1, 1 / data.reach(wave)),
                    unknowns.add(2 * edges, 1, 0, false),
                    unknowns.add(2 * PULSE_TERMS, 1));
            IntStream.range(0, 2 * PULSE_TERMS)
                    .forEach(i -> unknowns.deviation(parts.pulse.at(i), phased || i < 2 ? 2.0 / (1 + i / 2) : 0));
            waves.add(parts);
        }
        Band band = window.band();
        polynomials = IntStream.range(0, PULSE_TERMS)
                .mapToObj(n -> window.frequencies()
                        .withReal(f -> band.window(f) * Math.cos(n * Math.acos(Response.across(band, f)))))
                .toList();
        start.accept(this);
        double power =
                Samples.median(data.paths().size(), p -> data.signals().get(p).energy())
                        / window.times().size();
        // Without phases the quiet front of a pulse must not decide alone, since there a gain looks like a delay.
        fit = RobustFit.of(
                unknowns, values -> new State(values).terms(), (phased ? FINEST : BenchModel.HOLDS) * power, STEPS);
        x = fit.values();
    }

    /** One wave, from a change of the plate that a search has found. The outline may be null. */
    static BaselineFit of(Baseline data, ConvexPolygon outline, Propagation stated, double change) {
        return of(data, outline, stated, change, RESPONSES);
    }

    /** One wave's direct arrivals, by their times alone. */
    static BaselineFit timed(Baseline data, Propagation stated) {
        return of(data, null, stated, 0, PHASELESS);
    }

    private static BaselineFit of(
            Baseline data, ConvexPolygon outline, Propagation stated, double change, Channels.Priors priors) {
        return new BaselineFit(data, outline, List.of(stated), priors, next -> {
            Parts parts = next.waves.get(0);
            next.unknowns.start(parts.speeds.change().first(), change);
            next.unknowns.start(parts.pulse.first(), 1);
            List<Envelope> pulses = data.pulses(
                    data.guide(stated.adjusted(change), parts.reflection),
                    data.routes(stated.routes(outline), data.array(), data.reach(stated) - stated.pulseLength()));
            // A composite's survey has put the direct arrivals on time, and fibres may make an echo the highest peak.
            next.channels.start(
                    next.unknowns,
                    data.correlations(pulses),
                    data.window().band(),
                    next.phased && stated.directions().isEmpty());
        });
    }

    /** This fit with another wave, which starts from a change of the plate and no pulse. */
    BaselineFit with(Propagation other, double change) {
        Parts ours = waves.get(0);
        return new BaselineFit(data, outline, List.of(ours.stated, other), RESPONSES, next -> {
            Parts same = next.waves.get(0);
            next.channels.resume(next.unknowns, fit, channels);
            next.unknowns.resume(next.moves, fit, moves);
            next.unknowns.resume(next.shifts, fit, shifts);
            next.unknowns.resume(next.strays, fit, strays);
            next.unknowns.resume(same.speeds.change(), fit, ours.speeds.change());
            next.unknowns.resume(same.speeds.lag(), fit, ours.speeds.lag());
            next.unknowns.resume(same.damping, fit, ours.damping);
            next.unknowns.resume(same.edges, fit, ours.edges);
            IntStream.range(0, 2 * PULSE_TERMS)
                    .forEach(i -> next.unknowns.start(same.pulse.at(i), x[ours.pulse.at(i)]));
            next.unknowns.start(next.waves.get(1).speeds.change().first(), change);
        });
    }

    /** The model at some values of the unknowns. */
    private final class State {
        private final double[] values;
        private final SensorArray array;
        private final Routes routes;
        private final List<BenchModel.Wave> guided = new ArrayList<>();
        private final List<List<List<Route>>> ways = new ArrayList<>();
        /** For each wave, i·k, i·∂k/∂change and i·∂k/∂lag. */
        private final List<List<Envelope>> turns = new ArrayList<>();

        State(double[] values) {
            this.values = values;
            array = new SensorArray(
                    moved(data.array().sources()), moved(data.array().receivers()));
            List<Propagation> fitted =
                    waves.stream().map(parts -> parts.speeds.wave(values)).toList();
            // Only an isotropic plate has several waves, whose routes are the same.
            routes = fitted.get(0)
                    .routes(
                            outline == null
                                    ? null
                                    : outline.widened(Kernels.of(shifts.count(), e -> values[shifts.at(e)])));
            for (Parts parts : waves) {
                Propagation wave = fitted.get(guided.size());
                Envelope k = data.guide(wave, null).wavenumbers();
                double small = wave.tolerance() / 10;
                Envelope slope = data.guide(wave.adjusted(small), null)
                        .wavenumbers()
                        .minus(data.guide(wave.lagging(0), null).wavenumbers());
                turns.add(List.of(
                        k.times(Complex.I),
                        slope.times(new Complex(0, 1 / small)),
                        k.with(f -> new Complex(0, wave.wavenumber(f) - wave.wavenumber()))));
                List<Complex> edges = IntStream.range(0, shifts.count())
                        .mapToObj(e -> complex(parts.edges, e).exp())
                        .toList();
                Envelope pulse = k.zero();
                for (int n = 0; n < PULSE_TERMS; n++) {
                    pulse = pulse.plus(complex(parts.pulse, n), polynomials.get(n));
                }
                double reach = data.reach(parts.stated);
                guided.add(new BenchModel.Wave(
                        wave, new Guide(k, parts.reflection, edges, values[parts.damping.first()]), pulse, reach, 1));
                ways.add(data.routes(routes, array, reach));
            }
        }

        private Complex complex(Unknowns.Group group, int index) {
            return new Complex(values[group.at(2 * index)], values[group.at(2 * index + 1)]);
        }

        private Stations moved(Stations side) {
            List<Point> places = side.positions().stream()
                    .map(at -> movable.containsKey(at)
                            ? at.plus(new Point(
                                    values[moves.at(2 * movable.get(at))], values[moves.at(2 * movable.get(at) + 1)]))
                            : at)
                    .toList();
            return new Stations(places, List.of(), false, side.rings(), side.description());
        }

        List<Term> terms() {
            return Parallel.map(data.paths().size(), 1e6, this::term);
        }

        /** Derivatives follow from those of each route's length and factor. */
        private Term term(int p) {
            SensorPath path = data.paths().get(p);
            Envelope response = factor(response(p));
            Envelope model = response.zero();
            Map<Integer, Envelope> real = new TreeMap<>();
            Map<Integer, Envelope> complex = new TreeMap<>();
            for (int w = 0; w < waves.size(); w++) {
                Parts parts = waves.get(w);
                Envelope sent = guided.get(w).pulse().times(response);
                Envelope field = response.zero();
                Envelope travelled = field;
                for (Route route : ways.get(w).get(p)) {
                    Envelope own = guided.get(w).guide().field(List.of(route));
                    field = field.plus(own);
                    own = own.times(sent);
                    travelled = travelled.plus(new Complex(route.length()), own);
                    Envelope longer = own.times(turns.get(w).get(0));
                    move(real, path.from(), route.leaving(), longer);
                    move(real, path.to(), route.back(), longer);
                    parts.speeds
                            .slopes(guided.get(w).propagation(), route, own)
                            .forEach((unknown, slope) -> add(real, unknown, 1, slope));
                    for (Route.Bounce bounce : route.bounces()) {
                        add(real, shifts.at(bounce.edge()), 2 * bounce.cosine(), longer);
                        add(complex, parts.edges.at(2 * bounce.edge()), 1, own);
                    }
                }
                add(
                        real,
                        parts.speeds.change().first(),
                        1,
                        travelled.times(turns.get(w).get(1)));
                add(
                        real,
                        parts.speeds.lag().first(),
                        1,
                        travelled.times(turns.get(w).get(2)));
                add(real, parts.damping.first(), -1, travelled);
                for (int n = 0; n < PULSE_TERMS; n++) {
                    complex.put(parts.pulse.at(2 * n), field.times(response).times(polynomials.get(n)));
                }
                model = model.plus(field.times(sent));
            }
            Envelope signal = window.signal(model);
            Term term = new Term().leaving(data.signals().get(p).minus(signal));
            real.forEach((unknown, slope) -> term.slope(window.signal(slope)).by(unknown));
            complex.forEach((unknown, slope) -> term.slope(window.signal(slope)).byComplex(unknown));
            term.slope(signal).by(strays.at(pairOf[p]), Complex.I);
            return channels.slopes(term, p, signal, window.signal(model.times(window.across())));
        }

        Response response(int p) {
            return channels.of(values, p).and(new Response(0, values[strays.at(pairOf[p])], 0, 0));
        }

        /** A station that moves along a route shortens it. */
        private void move(Map<Integer, Envelope> slopes, Point station, Point along, Envelope longer) {
            if (movable.containsKey(station)) {
                add(slopes, moves.at(2 * movable.get(station)), -along.x(), longer);
                add(slopes, moves.at(2 * movable.get(station) + 1), -along.y(), longer);
            }
        }

        Envelope left(int p) {
            return IntStream.range(0, waves.size())
                    .mapToObj(w -> signal(w, response(p), ways.get(w).get(p)))
                    .reduce(data.signals().get(p), Envelope::minus);
        }

        /** One wave on one path, by some of its routes. */
        Envelope signal(int wave, Response response, List<Route> some) {
            BenchModel.Wave own = guided.get(wave);
            return window.signal(own.guide().field(some).times(own.pulse()).times(factor(response)));
        }
    }

    private static void add(Map<Integer, Envelope> slopes, int unknown, double factor, Envelope slope) {
        slopes.compute(unknown, (key, sum) -> (sum == null ? slope.zero() : sum).plus(new Complex(factor), slope));
    }

    private Envelope factor(Response response) {
        return window.frequencies().with(f -> response.at(window.band(), f));
    }

    /** Stray phases count as misfit, since they say nothing of the phase of a defect's wave. */
    Assessment assessed() {
        State state = new State(x);
        int n = data.paths().size();
        List<Envelope> left = IntStream.range(0, n).mapToObj(state::left).toList();
        double[][] misfits = new double[waves.size()][n];
        double[] echoes = new double[n];
        for (int p = 0; p < n; p++) {
            Envelope signal = data.signals().get(p);
            Envelope rest = signal;
            for (int w = 0; w < waves.size(); w++) {
                List<Route> routes = state.ways.get(w).get(p);
                Envelope wave = state.signal(w, state.response(p), routes);
                double[] where = wave.power();
                boolean arrives = state.guided
                                        .get(w)
                                        .arrival(state.guided
                                                .get(w)
                                                .propagation()
                                                .length(data.paths().get(p)))
                                + channels.common(x).seconds(window.band())
                        < window.span().to() - window.origin();
                double error = left.get(p).energy(where) / wave.energy(where) + stray(p);
                misfits[w][p] = arrives ? Math.sqrt(error) : Double.NaN;
                rest = rest.minus(state.signal(w, state.response(p), routes.subList(0, Math.min(1, routes.size()))));
            }
            echoes[p] = Math.sqrt(left.get(p).energy() / rest.energy());
        }
        Responses found = new Responses(data, channels, x);
        List<BenchModel.Wave> fitted = IntStream.range(0, waves.size())
                .mapToObj(w -> {
                    BenchModel.Wave wave = state.guided.get(w);
                    double misfit = Samples.median(misfits[w]);
                    return new BenchModel.Wave(
                            wave.propagation(),
                            wave.guide(),
                            wave.pulse().times(factor(found.usual())),
                            wave.reach(),
                            Double.isNaN(misfit) ? 1 : misfit);
                })
                .toList();
        List<SensorPath> matched = IntStream.range(0, n)
                .filter(p -> misfits[0][p] < 2 * BenchModel.HOLDS)
                .mapToObj(data.paths()::get)
                .toList();
        double placeError = fit.deviation(moves);
        int change = waves.get(0).speeds.overall();
        return new Assessment(
                this,
                data,
                fit.evidence(),
                new BenchModel(
                        window,
                        fitted,
                        state.routes,
                        state.array,
                        phased ? found.ofAll() : found.reciprocal(),
                        matched,
                        placeError,
                        phased),
                Arrays.stream(misfits[0]).boxed().toList(),
                Samples.median(echoes),
                Samples.median(
                        n,
                        p -> Math.sqrt(
                                left.get(p).energy() / data.signals().get(p).energy())),
                left,
                x[change],
                Math.sqrt(fit.covariance(change, change)),
                found);
    }

    /** The mean square of a path's stray phase, given the data. With phases of their own, paths may have any. */
    private double stray(int p) {
        int at = strays.at(pairOf[p]);
        return x[at] * x[at]
                + fit.covariance(at, at)
                + (phased ? 0 : Math.pow(channels.own(x, p).phase(), 2));
    }
}

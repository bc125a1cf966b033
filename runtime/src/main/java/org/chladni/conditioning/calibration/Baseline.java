package org.chladni.conditioning.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.SensorArray;
import org.chladni.geometry.ConvexPolygon;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.routes.FreeEdge;
import org.chladni.routes.Guide;
import org.chladni.routes.Propagation;
import org.chladni.routes.Route;
import org.chladni.routes.Routes;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.signal.Synthesis;
import org.chladni.support.Parallel;
import org.chladni.traces.Gate;
import org.chladni.traces.SensorPath;

/**
 * The traces of the intact plate that a model is fitted to, and the searches from which that fit starts.
 *
 * @param all the bench's paths, of which some are fitted
 * @param signals one for each fitted path, in the window
 * @param gate the times that were filtered
 */
record Baseline(
        List<SensorPath> all,
        List<SensorPath> paths,
        List<Envelope> signals,
        Window window,
        Gate gate,
        SensorArray array) {
    /** A search steps so that no phase turns by more than this many radians. */
    private static final double TURN = 0.7;

    /** The speed is searched for so many deviations of its prior to each side. */
    private static final int SEARCHED = 5;

    /** A pulse at a time that is not its own matches under a tenth of a residual, and one that is all of it 1.5. */
    private static final double GOOD_PART = 0.3;

    /** The length of the longest route that arrives in the window. */
    double reach(Propagation wave) {
        return wave.groupSpeed() * (window.span().to() - window.origin()) + wave.pulseLength();
    }

    Guide guide(Propagation wave, Envelope reflection) {
        return new Guide(window.frequencies().withReal(wave::wavenumber), reflection, List.of(), 0);
    }

    /** Null for an endless plate. */
    static Envelope reflection(Propagation wave, ConvexPolygon outline) {
        return outline == null
                ? null
                : FreeEdge.reflection(wave.medium(wave.band().centre()));
    }

    /** Each path's cross-correlation with a model's spectrum, over the lag, and over that model's energy. */
    List<Envelope> correlations(List<Envelope> models) {
        return new Correlator().of(models);
    }

    private final class Correlator {
        private final List<Envelope> spectra =
                signals.stream().map(window::spectrum).toList();
        private final double duration = window.band().pulseDuration();
        private final Synthesis lags = window.over(Envelope.axis(-0.75 * duration, 0.75 * duration, duration / 16));

        List<Envelope> of(List<Envelope> models) {
            return IntStream.range(0, models.size())
                    .mapToObj(p -> lags.of(models.get(p).conjugate().times(spectra.get(p)))
                            .times(new Complex(
                                    1 / (models.get(p).energy() * models.get(p).step() + Double.MIN_NORMAL))))
                    .toList();
        }

        /** The mean share of a trace's energy that its model explains, with a bonus if the phases agree but for their sign. */
        double match(List<Envelope> models) {
            List<Envelope> found = of(models);
            double[] sum = new double[found.get(0).size()];
            double[] scales = Kernels.of(
                    found.size(), p -> models.get(p).energy() / spectra.get(p).energy());
            IntStream.range(0, found.size())
                    .forEach(p -> Kernels.add(sum, scales[p], found.get(p).power(), 0, sum.length));
            int lag = Samples.indexOfMax(sum);
            Complex squares = Complex.ZERO;
            for (int p = 0; p < found.size(); p++) {
                Complex gain = new Complex(found.get(p).re(lag), found.get(p).im(lag));
                squares = squares.add(gain.multiply(gain).multiply(scales[p]));
            }
            return (sum[lag] + squares.abs() / 2) / found.size();
        }
    }

    /** Whether a wave's direct arrivals are a good part of what a model has left of the traces. */
    boolean holds(Propagation wave, List<Envelope> left) {
        return new Baseline(all, paths, left, window, gate, array).new Correlator()
                        .match(pulses(guide(wave, null), routes(Routes.ENDLESS, array, Double.POSITIVE_INFINITY)))
                > GOOD_PART;
    }

    /** The band's shortest pulse after some routes of each path. */
    List<Envelope> pulses(Guide guide, List<List<Route>> routes) {
        Envelope pulse = window.frequencies().withReal(window.band()::window);
        return routes.stream().map(own -> guide.field(own).times(pulse)).toList();
    }

    List<List<Route>> routes(Routes routes, SensorArray places, double reach) {
        List<Routes.Fan> fans = places.sources().positions().stream()
                .map(source -> routes.from(source, reach))
                .toList();
        return paths.stream()
                .map(path -> fans.get(path.source())
                        .to(places.receivers().positions().get(path.receiver())))
                .toList();
    }

    /**
     * The change of the plate, as in {@link Propagation#adjusted}, with which the first routes match the traces best.
     * Phases repeat, so the stated plate decides between equal matches.
     */
    double bestChange(Propagation stated, ConvexPolygon outline) {
        if (stated.directions().isPresent()) {
            // A composite's survey has found its speeds.
            return 0;
        }
        double longest = paths.get(paths.size() - 1).length();
        double reach = Math.min(
                reach(stated),
                outline == null ? 2 * longest : 1.5 * outline.square().width());
        List<List<Route>> routes = routes(Routes.within(outline), array, reach);
        Envelope reflection = reflection(stated, outline);
        double prior = stated.tolerance();
        Propagation changed = stated.adjusted(prior);
        Envelope logarithm = window.frequencies().withReal(f -> Math.log(changed.wavenumber(f) / stated.wavenumber(f)));
        double turn = Math.abs(logarithm.reAt(window.band().centre()))
                * stated.wavenumber()
                * (outline == null ? longest : reach);
        int steps = (int) Math.ceil(turn / TURN);
        Correlator correlator = new Correlator();
        Envelope wavenumbers = guide(stated, null).wavenumbers();
        List<Double> matches = Parallel.map(2 * SEARCHED * steps + 1, 1e6, s -> {
            double deviations = (double) s / steps - SEARCHED;
            Envelope k = wavenumbers.times(Kernels.of(wavenumbers.size(), f -> Math.exp(deviations * logarithm.re(f))));
            return correlator.match(pulses(new Guide(k, reflection, List.of(), 0), routes))
                    * (1 - Math.pow(deviations / SEARCHED, 2) / SEARCHED);
        });
        return prior * ((double) Samples.indexOfMax(Kernels.of(matches.size(), matches::get)) / steps - SEARCHED);
    }

    /** The outline with each edge where its first echoes best match what the direct waves leave of the traces. */
    ConvexPolygon bestEdges(ConvexPolygon stated, BenchModel direct, List<Envelope> left) {
        BenchModel.Wave wave = direct.waves().get(0);
        Guide guide = guide(wave.propagation(), reflection(wave.propagation(), stated));
        Routes plate = wave.propagation().routes(null);
        List<Envelope> unexplained = IntStream.range(0, paths.size())
                .mapToObj(p -> window.spectrum(left.get(p))
                        .times(wave.pulse().conjugate())
                        .times(wave.pulse()
                                .with(f -> direct.responses()
                                        .get(paths.get(p))
                                        .at(window.band(), f)
                                        .conjugate())))
                .toList();
        double step = TURN / (2 * wave.propagation().wavenumber());
        int steps = (int) (Math.min(stated.square().width(), wave.reach()) / 4 / step);
        return stated.widened(Kernels.of(stated.edges(), edge -> {
            List<Double> matches = Parallel.map(2 * steps + 1, 1e6, s -> {
                Complex sum = Complex.ZERO;
                double energy = Double.MIN_NORMAL;
                for (int p = 0; p < paths.size(); p++) {
                    Envelope echo = guide.field(
                            echo(stated, edge, (s - steps) * step, direct.from(paths.get(p)), direct.to(paths.get(p)))
                                    .stream()
                                    .map(plate::along)
                                    .toList());
                    sum = sum.add(echo.dot(unexplained.get(p)));
                    energy += echo.energy();
                }
                // An edge that is not free has another phase, but the same size.
                return (sum.getReal() + sum.abs()) / Math.sqrt(energy);
            });
            return (Samples.indexOfMax(Kernels.of(matches.size(), matches::get)) - steps) * step;
        }));
    }

    /** By one edge alone, moved outwards and taken as endless. */
    private static List<Route> echo(ConvexPolygon outline, int edge, double shift, Point from, Point to) {
        double depth = outline.depth(edge, from) + shift;
        Point normal = outline.normal(edge);
        Point way = from.plus(normal.times(2 * depth)).minus(to);
        List<Route> routes = new ArrayList<>();
        if (depth > 0 && outline.depth(edge, to) + shift > 0) {
            routes.add(new Route(
                    way.length(),
                    normal,
                    way.unit(),
                    List.of(new Route.Bounce(edge, way.unit().dot(normal)))));
        }
        return routes;
    }
}

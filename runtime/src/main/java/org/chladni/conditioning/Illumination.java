package org.chladni.conditioning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.conditioning.calibration.BenchModel;
import org.chladni.fitting.Term;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.routes.Guide;
import org.chladni.routes.Route;
import org.chladni.routes.Routes;
import org.chladni.signal.Envelope;
import org.chladni.support.Parallel;

/**
 * The cylinder waves V of {@link Guide} that each station sends to one place. A defect there with the scattering matrix S
 * adds Σ V_m(a)·S_mn·V_n(b) between the stations a and b.
 */
public final class Illumination {
    private final Change change;
    private final Point place;

    /** For each wave and station, V_m up to one order more than S has. */
    private final List<Map<Point, List<Envelope>>> waves = new ArrayList<>();

    /** The same, each route weighted by its squared wave vector. That is 1 unless the plate is a composite. */
    private final List<Map<Point, List<Envelope>>> weighted = new ArrayList<>();

    Illumination(Change change, List<Map<Point, Routes.Fan>> fans, Point place, IntUnaryOperator order) {
        this.change = change;
        this.place = place;
        for (int w = 0; w < fans.size(); w++) {
            Guide guide = change.model().waves().get(w).guide();
            int top = order.applyAsInt(w) + 1;
            waves.add(lit(fans.get(w), routes -> guide.cylinderWaves(routes, top)));
            weighted.add(
                    change.model().plate().isComposite()
                            ? lit(
                                    fans.get(w),
                                    routes -> guide.cylinderWaves(
                                            routes.stream()
                                                    .map(route -> route.times(
                                                            route.back().dot(route.back())))
                                                    .toList(),
                                            top))
                            : waves.get(w));
        }
    }

    private Map<Point, List<Envelope>> lit(Map<Point, Routes.Fan> fans, Function<List<Route>, List<Envelope>> sum) {
        List<Point> stations = List.copyOf(fans.keySet());
        List<List<Envelope>> lit = Parallel.map(
                stations.size(), 1e6, s -> sum.apply(fans.get(stations.get(s)).to(place)));
        return IntStream.range(0, lit.size()).boxed().collect(Collectors.toMap(stations::get, lit::get));
    }

    /** With m = 0 in the middle. */
    public List<Envelope> of(int wave, Point station) {
        return waves.get(wave).get(station);
    }

    /**
     * What a defect adds to the pairs.
     *
     * @param sent for a wave and a station, the pulse times Σ S_mn·V_n, in the order of {@link #of}
     */
    public Scattered scattered(BiFunction<Integer, Point, List<Envelope>> sent) {
        return new Scattered(sent);
    }

    /** The wave of one defect. */
    public final class Scattered {
        private final List<Map<Point, List<Envelope>>> sent = new ArrayList<>();

        private Scattered(BiFunction<Integer, Point, List<Envelope>> of) {
            for (int w = 0; w < waves.size(); w++) {
                int wave = w;
                sent.add(waves.get(w).keySet().stream()
                        .collect(Collectors.toMap(station -> station, station -> of.apply(wave, station))));
            }
        }

        public Envelope on(Change.Pair pair) {
            Envelope sum = change.window().across().zero();
            for (int w = 0; w < waves.size(); w++) {
                sum = sum.plus(shifted(w, from(pair), to(pair), 0));
            }
            return signal(sum, pair);
        }

        /**
         * Adds its derivatives by the defect's x and by its y, the next unknown. Moving the centre along x changes V_m by
         * k/2·(V_(m+1) - V_(m-1)), and along y by -ik/2·(V_(m+1) + V_(m-1)).
         */
        public void moves(Term term, Change.Pair pair, int unknown) {
            Envelope x = change.window().across().zero();
            Envelope y = x;
            for (int w = 0; w < waves.size(); w++) {
                Envelope k = change.model().waves().get(w).guide().wavenumbers();
                Envelope up = shifted(w, from(pair), to(pair), 1).plus(shifted(w, to(pair), from(pair), 1));
                Envelope down = shifted(w, from(pair), to(pair), -1).plus(shifted(w, to(pair), from(pair), -1));
                x = x.plus(new Complex(0.5), up.minus(down).times(k));
                y = y.plus(new Complex(0, -0.5), up.plus(down).times(k));
            }
            term.slope(signal(x, pair)).by(unknown).slope(signal(y, pair)).by(unknown + 1);
        }

        /**
         * What this defect adds to each pair by scattering another's wave again, or its own once that returns from the edges. By
         * Graf's theorem a route turns the outgoing harmonic m into V_n = H_(n+m)(kL)·exp(imψ + inφ), where ψ and φ point along it
         * from its two ends. Each edge mirrors the harmonic. Routes of over half the reach would wrap round into the window.
         */
        public List<Envelope> after(Scattered first) {
            List<Envelope> spectra = new ArrayList<>(Collections.nCopies(
                    change.pairs().size(), change.window().across().zero()));
            for (int w = 0; w < waves.size(); w++) {
                BenchModel.Wave wave = change.model().waves().get(w);
                List<Route> routes = change.model()
                        .routes()
                        .from(first.place(), wave.reach() / 2)
                        .to(place);
                int arriving = sent.get(w).values().iterator().next().size() / 2;
                int leaving = first.sent.get(w).values().iterator().next().size() / 2;
                List<List<Envelope>> ways = routes.stream()
                        .map(route -> wave.guide().cylinderWaves(List.of(route), arriving + leaving))
                        .toList();
                // Both waves that are sent hold the pulse.
                double[] power = wave.pulse().power();
                Envelope once = wave.pulse()
                        .conjugate()
                        .times(Kernels.of(power.length, f -> 1 / (power[f] + Double.MIN_NORMAL)));
                List<List<Envelope>> coupling = Parallel.map(
                        2 * arriving + 1,
                        1e6,
                        row -> IntStream.rangeClosed(-leaving, leaving)
                                .mapToObj(m -> {
                                    Envelope sum = once.zero();
                                    for (int r = 0; r < routes.size(); r++) {
                                        Route route = routes.get(r);
                                        int sign = route.bounces().size() % 2 == 0 ? 1 : -1;
                                        double turn = route.leaving().angle()
                                                - sign * route.back().angle()
                                                + (sign < 0 ? Math.PI : 0);
                                        sum = sum.plus(
                                                new Complex(0, m * turn).exp(),
                                                ways.get(r).get(leaving + row + sign * m));
                                    }
                                    return sum.times(once);
                                })
                                .toList());
                Map<Point, List<Envelope>> arrived = new HashMap<>();
                first.sent
                        .get(w)
                        .forEach((station, own) -> arrived.put(
                                station,
                                coupling.stream()
                                        .map(row -> Envelope.sumOfProducts(row, own))
                                        .toList()));
                for (int p = 0; p < spectra.size(); p++) {
                    Change.Pair pair = change.pairs().get(p);
                    spectra.set(
                            p,
                            spectra.get(p)
                                    .plus(Envelope.sumOfProducts(sent.get(w).get(from(pair)), arrived.get(to(pair)))));
                }
            }
            return IntStream.range(0, spectra.size())
                    .mapToObj(p -> signal(spectra.get(p), change.pairs().get(p)))
                    .toList();
        }

        private Point place() {
            return place;
        }

        /** Σ V_(m+shift)(a)·sent_m(b). A step towards m = 0 multiplies a power of the wave vector by its conjugate. */
        private Envelope shifted(int wave, Point a, Point b, int shift) {
            List<Envelope> lit = of(wave, a);
            List<Envelope> inwards = weighted.get(wave).get(a);
            return Envelope.sumOfProducts(
                    IntStream.range(1, lit.size() - 1)
                            .mapToObj(i -> (shift * (i - lit.size() / 2) < 0 ? inwards : lit).get(i + shift))
                            .toList(),
                    sent.get(wave).get(b).subList(1, lit.size() - 1));
        }
    }

    public Point from(Change.Pair pair) {
        return change.model().from(pair.path());
    }

    public Point to(Change.Pair pair) {
        return change.model().to(pair.path());
    }

    private Envelope signal(Envelope spectrum, Change.Pair pair) {
        return change.window().signal(spectrum).times(new Complex(pair.scale()));
    }
}

package org.chladni.locate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.conditioning.Change;
import org.chladni.conditioning.calibration.BenchModel;
import org.chladni.fitting.RobustFit;
import org.chladni.fitting.Term;
import org.chladni.fitting.Unknowns;
import org.chladni.geometry.Point;
import org.chladni.routes.Guide;
import org.chladni.routes.Routes;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;

/**
 * A defect of unknown kind as unknowns of a fit: its place, and for each wave its scattering matrix S, also called its
 * T-matrix. Between stations a and b it adds Σ V_m(a)·S_mn·V_n(b), with the cylinder waves V of {@link Guide}. Reciprocity
 * makes S symmetric. A round defect has only m + n = 0, and one that a half turn leaves alike, as a crack or an oval, has
 * m + n even. Odd sums are left out, so the place is the centre of that symmetry.
 */
final class Scatterer {
    /** The harmonics of the first fit. A defect needs about as many as its radius has radians of the wave, and one more. */
    static final int FIRST_ORDER = 5;

    /** A small hole already scatters into the second. */
    static final int LEAST_ORDER = 2;

    /** Harmonics share a prior in bands of this many. */
    static final int BAND = 3;

    final Point start;
    final int order;
    final boolean round;
    final Unknowns.Group move;

    private final Change change;
    /** The entries of one wave that share a prior. */
    private final Map<Family, Unknowns.Group> families = new LinkedHashMap<>();

    /** @param sloped whether the entries grow with the frequency across the band, beyond what they do in a small defect */
    private record Family(int wave, int band, boolean round, boolean sloped, List<List<Integer>> entries) {}

    /** A round one has fixed, wide priors and the spectrum of a small defect, so that noise alone has a known effect on it. */
    Scatterer(Unknowns unknowns, Change change, Point start, int order, boolean round) {
        this.change = change;
        this.start = start;
        this.order = order;
        this.round = round;
        move = unknowns.add(2, change.model().wavelength());
        for (int wave = 0; wave < change.model().waves().size(); wave++) {
            for (int kind = 0; kind < (round ? 1 : 4) * (order / BAND + 1); kind++) {
                Family family = family(wave, kind % (order / BAND + 1), kind / (order / BAND + 1));
                // No passive defect has an entry above 1.
                families.put(
                        family,
                        round
                                ? unknowns.add(2 * family.entries.size(), 1)
                                : unknowns.add(
                                        2 * family.entries.size(),
                                        family.round && !family.sloped ? 0.3 : 0.1,
                                        0,
                                        false));
            }
        }
    }

    private Family family(int wave, int band, int kind) {
        List<List<Integer>> entries = new ArrayList<>();
        int top = order(wave);
        for (int m = -top; m <= top; m++) {
            for (int n = -top; n <= m; n++) {
                if ((m + n) % 2 == 0 && (m + n == 0) == (kind % 2 == 0) && Math.max(m, -n) / BAND == band) {
                    entries.add(List.of(m, n));
                }
            }
        }
        return new Family(wave, band, kind % 2 == 0, kind >= 2, entries);
    }

    /** A longer wave needs fewer. */
    private int order(int wave) {
        double wavelength = change.model().waves().get(wave).propagation().wavelength();
        return (int) Math.max(LEAST_ORDER, Math.round(order * change.model().wavelength() / wavelength));
    }

    /** Starts from the entries of an earlier fit of the same defect. */
    void resume(Unknowns unknowns, RobustFit fit, Scatterer earlier) {
        families.forEach((family, group) -> {
            if (earlier.families.containsKey(family)) {
                Unknowns.Group theirs = earlier.families.get(family);
                IntStream.range(0, group.count()).forEach(i -> unknowns.start(group.at(i), fit.value(theirs.at(i))));
            }
        });
    }

    Point place(double[] x) {
        return start.plus(new Point(x[move.at(0)], x[move.at(1)]));
    }

    /** The number of complex entries. */
    int entries() {
        return families.values().stream().mapToInt(Unknowns.Group::count).sum() / 2;
    }

    /** The number of complex entries that a fit has determined. */
    double freedom(RobustFit fit) {
        return families.values().stream().mapToDouble(fit::freedom).sum() / 2;
    }

    /** The share of Σ|S|² that lies in the highest harmonic. */
    double outermost(double[] x) {
        double[] sums = new double[2];
        families.forEach((family, group) -> {
            for (int i = 0; i < group.count(); i++) {
                List<Integer> entry = family.entries.get(i / 2);
                sums[Math.max(entry.get(0), -entry.get(1)) == order ? 0 : 1] += Math.pow(x[group.at(i)], 2);
            }
        });
        return sums[0] / (sums[0] + sums[1]);
    }

    /** For a round defect with a T_m in each wave, the unknowns and their values: S_(m,-m) = (-1)^m·T_m. */
    Map<Integer, Double> values(BiFunction<Integer, Integer, Complex> ofWaveAndHarmonic) {
        Map<Integer, Double> values = new LinkedHashMap<>();
        families.forEach((family, group) -> {
            for (int i = 0; i < family.entries.size(); i++) {
                int m = family.entries.get(i).get(0);
                Complex entry = ofWaveAndHarmonic.apply(family.wave, m).multiply(m % 2 == 0 ? 1 : -1);
                values.put(group.at(2 * i), entry.getReal());
                values.put(group.at(2 * i + 1), entry.getImaginary());
            }
        });
        return values;
    }

    /** What it adds at some values of the unknowns. */
    final class Lit {
        private final double[] x;
        /** For each wave and station, V_m up to one order more. */
        private final List<Map<Point, List<Envelope>>> waves = new ArrayList<>();
        /** The same for Σ S_mn·V_n. */
        private final List<Map<Point, List<Envelope>>> scattered = new ArrayList<>();
        /** For each wave the pulse times k², as a small defect scatters it. */
        private final List<Envelope> pulses = new ArrayList<>();

        /** @param fans for each wave, the routes from each station */
        Lit(double[] x, List<Map<Point, Routes.Fan>> fans) {
            this.x = x;
            for (int w = 0; w < fans.size(); w++) {
                BenchModel.Wave wave = change.model().waves().get(w);
                Envelope k = wave.guide().wavenumbers();
                pulses.add(wave.pulse()
                        .times(k)
                        .times(k)
                        .times(new Complex(Math.pow(wave.propagation().wavenumber(), -2))));
                List<Point> stations = List.copyOf(fans.get(w).keySet());
                int own = w;
                List<List<Envelope>> lit = Samples.each(
                        stations.size(),
                        1e6,
                        s -> wave.guide()
                                .cylinderWaves(
                                        fans.get(own).get(stations.get(s)).to(place(x)), order(own) + 1));
                waves.add(new HashMap<>());
                scattered.add(new HashMap<>());
                for (int s = 0; s < stations.size(); s++) {
                    waves.get(w).put(stations.get(s), lit.get(s));
                    scattered.get(w).put(stations.get(s), scattered(w, lit.get(s)));
                }
            }
        }

        private List<Envelope> scattered(int wave, List<Envelope> lit) {
            int zero = lit.size() / 2;
            List<Envelope> sums =
                    new ArrayList<>(Collections.nCopies(lit.size(), lit.get(0).zero()));
            List<Envelope> sloped =
                    lit.stream().map(change.window().across()::times).toList();
            families.forEach((family, group) -> {
                for (int i = 0; family.wave == wave && i < family.entries.size(); i++) {
                    Complex entry = new Complex(x[group.at(2 * i)], x[group.at(2 * i + 1)]);
                    for (int turn = 0; turn < Set.copyOf(family.entries.get(i)).size(); turn++) {
                        int m = zero + family.entries.get(i).get(turn);
                        int n = zero + family.entries.get(i).get(1 - turn);
                        sums.set(m, sums.get(m).plus(entry, (family.sloped ? sloped : lit).get(n)));
                    }
                }
            });
            return sums;
        }

        /**
         * The spectrum on one pair, and its derivatives by x and y. Moving the centre along x changes V_m by
         * k/2·(V_(m+1) - V_(m-1)), and along y by -ik/2·(V_(m+1) + V_(m-1)).
         */
        List<Envelope> spectra(Point a, Point b) {
            Envelope none = change.window().across().zero();
            Envelope[] all = {none, none, none};
            for (int w = 0; w < waves.size(); w++) {
                Envelope[] sums = {none, none, none};
                for (int turn = 0; turn < 2; turn++) {
                    List<Envelope> lit = waves.get(w).get(turn == 0 ? a : b);
                    List<Envelope> sent = scattered.get(w).get(turn == 0 ? b : a);
                    for (int m = 1; m < lit.size() - 1; m++) {
                        for (int shift = -1; shift <= 1; shift++) {
                            sums[shift + 1] =
                                    sums[shift + 1].plus(lit.get(m + shift).times(sent.get(m)));
                        }
                    }
                }
                Envelope moved = pulses.get(w)
                        .times(change.model().waves().get(w).guide().wavenumbers());
                all[0] = all[0].plus(new Complex(0.5), sums[1].times(pulses.get(w)));
                all[1] = all[1].plus(new Complex(0.5), sums[2].minus(sums[0]).times(moved));
                all[2] = all[2].plus(new Complex(0, -0.5), sums[2].plus(sums[0]).times(moved));
            }
            return List.of(all);
        }

        /** Adds the derivatives by the entries, on a pair with this scale. */
        void slopes(Term term, Point a, Point b, Complex scale) {
            families.forEach((family, group) -> {
                List<Envelope> one = waves.get(family.wave).get(a);
                List<Envelope> other = waves.get(family.wave).get(b);
                Envelope pulse = pulses.get(family.wave).times(scale);
                pulse = family.sloped ? pulse.times(change.window().across()) : pulse;
                for (int i = 0; i < family.entries.size(); i++) {
                    int m = one.size() / 2 + family.entries.get(i).get(0);
                    int n = one.size() / 2 + family.entries.get(i).get(1);
                    Envelope product = one.get(m).times(other.get(n));
                    product = m == n ? product : product.plus(one.get(n).times(other.get(m)));
                    term.slope(change.window().signal(product.times(pulse))).byComplex(group.at(2 * i));
                }
            });
        }
    }
}

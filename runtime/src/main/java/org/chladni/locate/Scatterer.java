package org.chladni.locate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.conditioning.Change;
import org.chladni.conditioning.ChangeTerms;
import org.chladni.conditioning.Illumination;
import org.chladni.conditioning.calibration.BenchModel;
import org.chladni.fitting.RobustFit;
import org.chladni.fitting.Term;
import org.chladni.fitting.Unknowns;
import org.chladni.geometry.Point;
import org.chladni.signal.Envelope;

/**
 * A defect of unknown kind as unknowns of a fit: its place, and for each wave its scattering matrix S, also called its
 * T-matrix. It acts as {@link Illumination} says. Reciprocity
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
        private final Illumination waves;

        /** Null while all entries are zero, as at the start of each trial. It then sends nothing, wherever it is moved. */
        private final Illumination.Scattered scattered;

        /** For each wave the pulse times k², as a small defect scatters it. */
        private final List<Envelope> pulses = new ArrayList<>();

        Lit(double[] x, ChangeTerms terms) {
            this.x = x;
            for (BenchModel.Wave wave : change.model().waves()) {
                Envelope k = wave.guide().wavenumbers();
                pulses.add(wave.pulse()
                        .times(k)
                        .times(k)
                        .times(new Complex(Math.pow(wave.propagation().wavenumber(), -2))));
            }
            waves = terms.at(place(x), Scatterer.this::order);
            boolean silent = families.values().stream()
                    .allMatch(group -> IntStream.range(0, group.count()).allMatch(i -> x[group.at(i)] == 0));
            scattered = silent ? null : waves.scattered((wave, station) -> scattered(wave, waves.of(wave, station)));
        }

        Envelope on(Change.Pair pair) {
            return scattered == null ? pair.signal().zero() : scattered.on(pair);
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
            return sums.stream().map(pulses.get(wave)::times).toList();
        }

        /** Adds the derivatives by the place and the entries. */
        void slopes(Term term, Change.Pair pair) {
            if (scattered != null) {
                scattered.moves(term, pair, move.first());
            }
            families.forEach((family, group) -> {
                List<Envelope> one = waves.of(family.wave, waves.from(pair));
                List<Envelope> other = waves.of(family.wave, waves.to(pair));
                Envelope pulse = pulses.get(family.wave).times(new Complex(pair.scale()));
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

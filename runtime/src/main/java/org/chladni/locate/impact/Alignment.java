package org.chladni.locate.impact;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.routes.Guide;
import org.chladni.routes.Routes;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.signal.Synthesis;

/**
 * The lengths at which the records become one pulse. Each record is taken back along its route, by undoing the phase of
 * H₀(kℓ), and compared with the weighted mean of all by Gauss–Newton steps. Its weight at a time is one over the largest
 * power of its residual up to then, since echoes only gather. So the fit rests on what comes before them.
 */
final class Alignment {
    /** The ticks before and after the middle of the pulse that are compared, and those that the pulse fills. */
    private static final int BEFORE = 3;

    private static final int AFTER = 5;
    static final int PULSE = 4;

    /** The ticks before the pulse in which noise is measured. */
    private static final int QUIET = 8;

    /** At each half tick that is compared, how much it belongs to the pulse. */
    private static final double[] EARLY =
            Kernels.of(2 * (BEFORE + AFTER) + 1, i -> Samples.ramp((2 * BEFORE + 3 - i) / 4.0));

    /** The independent samples of a record that these weights leave. */
    private static final double SAMPLES = 2;

    private static final int STEPS = 3;

    /** No record is believed to match to better than this share of the pulse's power. */
    private static final double FLOOR = 0.003;

    /** Radians by which like sensors, and their bonds, differ in phase. */
    private static final double PHASE_ERROR = 0.1;

    /** Nearer than this in radians, the field is no travelling wave. */
    private static final double NEAREST = 0.5;

    private static final Point ALONG = new Point(1, 0);

    final FirstArrivals arrivals;
    final double[] lengths;
    final double[] signs;

    /** Those of the lengths as the records give them, without the errors of the stated stations. */
    final double[] variances;

    /** The share of each record's first arrival that the common pulse leaves. */
    final double[] misfits;

    /** The place from which the directions of the routes are taken. */
    Point place;

    /** The time at which the middle of the whitened pulse left. */
    double time;

    private double coherent;
    private double noise;
    private List<Envelope> wavenumbers;

    /** Makes a spectrum count its time from the pulse. */
    private Envelope shift;

    private Alignment(FirstArrivals arrivals, Point place, double[] lengths, double[] signs) {
        this.arrivals = arrivals;
        this.lengths = lengths;
        this.signs = signs;
        variances = new double[lengths.length];
        misfits = new double[lengths.length];
        aim(place);
    }

    /** The records at some lengths beyond those from a place, which are held. */
    static Alignment held(FirstArrivals arrivals, Point place, double[] excess, double[] signs) {
        Alignment held = new Alignment(
                arrivals, place, Kernels.of(signs.length, r -> arrivals.length(place, r) + excess[r]), signs);
        held.judge();
        return held;
    }

    /** The best lengths near those. Their common part, which the records leave open, is that of the place that they give. */
    static Alignment fitted(FirstArrivals arrivals, Priors priors, Point start, double[] excess, double[] signs) {
        double[] lengths = Kernels.of(signs.length, r -> arrivals.length(start, r) + excess[r]);
        Alignment fitted = new Alignment(arrivals, start, lengths, signs);
        fitted.align();
        Multilateration.Fix fix = new Multilateration(arrivals, priors, lengths, fitted.variances).near(start);
        Arrays.setAll(lengths, r -> lengths[r] - fix.offset());
        fitted.aim(fix.place());
        fitted.align();
        fitted.judge();
        return fitted;
    }

    /** From another crest of one record: so many half waves on, with the sign that goes with that. With none, it is reversed. */
    Alignment slipped(Priors priors, int receiver, int halves) {
        double[] moved = excess(place);
        double[] turned = signs.clone();
        moved[receiver] = halves == 0 ? Samples.median(moved) : moved[receiver] + halves * arrivals.wavelength() / 2;
        turned[receiver] *= halves != 0 && halves % 2 == 0 ? 1 : -1;
        return fitted(arrivals, priors, place, moved, turned);
    }

    /** The lengths less those from a place. Unlike the lengths in a laminate, it is the same in all bands. */
    double[] excess(Point from) {
        return Kernels.of(lengths.length, r -> lengths[r] - arrivals.length(from, r));
    }

    /** Whether the same crests of the records meet in both. */
    boolean hasCrestsOf(Alignment other) {
        double[] own = excess(place);
        double[] theirs = other.excess(place);
        double[] apart = Kernels.of(own.length, r -> own[r] - theirs[r]);
        return Kernels.max(apart) - Kernels.min(apart)
                < Math.max(arrivals.wavelength(), other.arrivals.wavelength()) / 4;
    }

    boolean isLike(Alignment other) {
        return Arrays.equals(signs, other.signs)
                && hasCrestsOf(other)
                && place.distance(other.place) < arrivals.wavelength();
    }

    private void aim(Point from) {
        place = from;
        wavenumbers = IntStream.range(0, lengths.length)
                .mapToObj(r -> arrivals.wavenumbers(arrivals.direction(from, r)))
                .toList();
        centreOn(pulseTime());
    }

    private void centreOn(double centre) {
        time = centre;
        shift = wavenumbers
                .get(0)
                .with(f -> new Complex(0, -2 * Math.PI * (f - arrivals.band.centre()) * centre).exp());
    }

    /** A record's spectrum, taken back along a route. */
    private Envelope back(int receiver, double length) {
        Envelope field = new Guide(wavenumbers.get(receiver), null, List.of(), 0)
                .field(Routes.ENDLESS
                        .from(Point.ORIGIN, Double.POSITIVE_INFINITY)
                        .to(ALONG.times(Math.max(length, NEAREST / arrivals.wavenumber))));
        double[] power = field.power();
        return arrivals.spectra
                .get(receiver)
                .times(shift)
                .times(field.conjugate().times(Kernels.of(power.length, j -> signs[receiver] / Math.sqrt(power[j]))));
    }

    /** A tick after the mean size of the records has risen to half its peak. */
    private double pulseTime() {
        double slowness = arrivals.speeds.slowness(arrivals.band.low() + 0.6 * arrivals.band.width());
        double rough = Samples.median(lengths.length, r -> arrivals.onsets[r] - slowness * lengths[r]);
        centreOn(rough);
        Synthesis synthesis = arrivals.ticks(AFTER, 2 * AFTER);
        List<Envelope> signals = IntStream.range(0, lengths.length)
                .mapToObj(r -> synthesis.of(back(r, lengths[r])))
                .toList();
        double[] mean = new double[signals.get(0).size()];
        for (Envelope signal : signals) {
            double[] power = signal.power();
            double peak = Kernels.max(power) + Double.MIN_NORMAL;
            Arrays.setAll(mean, i -> mean[i] + Math.sqrt(power[i] / peak));
        }
        int rises = 0;
        while (mean[rises] < Kernels.max(mean) / 2) {
            rises++;
        }
        return rough + signals.get(0).place(rises) + arrivals.tick();
    }

    private void align() {
        int n = lengths.length;
        Synthesis synthesis = arrivals.ticks(BEFORE, AFTER);
        List<double[]> weights = Collections.nCopies(n, EARLY);
        for (int step = 0; step < STEPS; step++) {
            List<Envelope> spectra =
                    IntStream.range(0, n).mapToObj(r -> back(r, lengths[r])).toList();
            List<Envelope> signals = spectra.stream().map(synthesis::of).toList();
            double[] gains = new double[n];
            Envelope pulse = null;
            for (int r = 0; r < n; r++) {
                gains[r] = Math.sqrt(signals.get(r).energy(EARLY)) + Double.MIN_NORMAL;
            }
            for (int pass = 0; pass < STEPS; pass++) {
                pulse = mean(scaled(signals, gains), weights);
                for (int r = 0; r < n; r++) {
                    double fitted =
                            pulse.factorTo(signals.get(r), weights.get(r)).abs();
                    gains[r] = Math.max(gains[r] / 2, Math.min(2 * gains[r], fitted));
                }
                weights = weights(scaled(signals, gains), pulse);
            }
            for (int r = 0; r < n; r++) {
                Envelope slope =
                        synthesis.of(spectra.get(r).times(wavenumbers.get(r))).times(new Complex(0, 1 / gains[r]));
                Envelope residual =
                        signals.get(r).times(new Complex(1 / gains[r])).minus(pulse);
                double move = slope.factorTo(residual, weights.get(r)).getReal();
                lengths[r] += Math.max(-1, Math.min(1, move * arrivals.wavenumber)) / arrivals.wavenumber;
                // Samples half a tick apart count half, and the weights were fitted to them.
                variances[r] = 2 / (slope.energy(weights.get(r)) + Math.pow(arrivals.wavelength(), -2))
                        + Math.pow(PHASE_ERROR / arrivals.wavenumber, 2);
            }
        }
    }

    private static List<Envelope> scaled(List<Envelope> signals, double[] gains) {
        return IntStream.range(0, gains.length)
                .mapToObj(r -> signals.get(r).times(new Complex(1 / gains[r])))
                .toList();
    }

    private static Envelope mean(List<Envelope> signals, List<double[]> weights) {
        Envelope sum = signals.get(0).zero();
        double[] total = new double[sum.size()];
        for (int r = 0; r < signals.size(); r++) {
            sum = sum.plus(signals.get(r).times(weights.get(r)));
            Kernels.add(total, 1, weights.get(r), 0, total.length);
        }
        return sum.times(Kernels.of(total.length, i -> total[i] > 0 ? 1 / total[i] : 0));
    }

    /** Half of a record's variance is its own residual and half the typical one, since few samples tell little. */
    private static List<double[]> weights(List<Envelope> signals, Envelope pulse) {
        int n = signals.size();
        List<double[]> powers = signals.stream()
                .map(signal -> Samples.smoothed(signal.minus(pulse).power(), 1))
                .toList();
        double[] typical = Samples.medians(powers, pulse.size());
        double floor = FLOOR * Kernels.max(pulse.power()) + Double.MIN_NORMAL;
        return powers.stream()
                .map(own -> {
                    double[] weights = new double[own.length];
                    double largest = 0;
                    for (int i = 0; i < own.length; i++) {
                        largest = Math.max(largest, (own[i] + typical[i]) / 2 * n / (n - 1) + floor);
                        weights[i] = 1 / largest;
                    }
                    return weights;
                })
                .toList();
    }

    /** With plain weights, which are the same for all alignments. */
    private void judge() {
        int n = lengths.length;
        Synthesis synthesis = arrivals.ticks(BEFORE + QUIET, AFTER);
        double[] window = Kernels.join(new double[2 * QUIET], EARLY);
        double[] quiet = Kernels.of(window.length, i -> i < 2 * QUIET ? 1 : 0);
        List<Envelope> signals = IntStream.range(0, n)
                .mapToObj(r -> synthesis.of(back(r, lengths[r])))
                .map(signal -> signal.times(new Complex(1 / Math.sqrt(signal.energy(window) + Double.MIN_NORMAL))))
                .toList();
        Envelope sum = signals.stream().reduce(Envelope::plus).orElseThrow();
        for (int r = 0; r < n; r++) {
            Envelope others = sum.minus(signals.get(r));
            double cosine =
                    others.dot(signals.get(r), window).getReal() / Math.sqrt(others.energy(window) + Double.MIN_NORMAL);
            misfits[r] = Math.max(0, 1 - cosine * Math.abs(cosine));
        }
        coherent = sum.energy(window) / n;
        noise = Samples.sum(n, r -> signals.get(r).energy(quiet));
    }

    /** How well a typical length is measured, in metres. */
    double precision() {
        return Math.sqrt(Samples.median(variances));
    }

    /** That of a typical record. */
    double misfit() {
        return Samples.mean(misfits.length, r -> misfits[r]);
    }

    /** Minus the logarithm of the records' likelihood, each with a noise of its own; about 0 if they share nothing. */
    double cost() {
        int n = lengths.length;
        return SAMPLES * (n - 1) / n * Samples.sum(n, r -> Math.log(misfits[r] + 10 * FLOOR));
    }

    /** What the common pulse adds to the logarithm of the likelihood, beside steady noise from before it to its end. */
    double gain() {
        int n = lengths.length;
        return (n * (QUIET + PULSE) - PULSE) * Math.log((n + noise) / (n + noise - coherent + FLOOR * n));
    }

    /** The largest power of a typical record as it would have left from so many times as far. */
    double peak(double factor) {
        Alignment other = new Alignment(arrivals, place, Kernels.times(lengths, factor), signs);
        Synthesis synthesis = arrivals.ticks(BEFORE, AFTER);
        return Samples.mean(
                lengths.length,
                r -> Kernels.max(synthesis.of(other.back(r, other.lengths[r])).power()));
    }
}

package org.chladni.conditioning.calibration;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.chladni.conditioning.cleaning.Spectrum;
import org.chladni.linalg.Kernels;
import org.chladni.routes.Propagation;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.support.Parallel;
import org.chladni.traces.Band;
import org.chladni.traces.Gate;
import org.chladni.traces.SensorPath;

/**
 * The traces with the journey along their paths undone: each spectrum times exp(-i·k(f)·length). If the plate and the
 * stations are as assumed, every direct arrival then stands at the time at which the pulse was sent.
 */
public final class DirectArrivals {
    /** ∫|pulse|² dt of the filtered pulse, in units of its peak power times its duration. */
    public static final double PULSE_ENERGY = 0.375;

    /** What is this much weaker in power than the largest arrival of its trace is not taken for the direct one. */
    private static final double FAINT = 0.02;

    /** A pulse's power over its energy so far is this many over its duration when it has risen to this share of its peak. */
    private static final double RISING = 10;

    private static final double RISEN = 0.8;

    /** Arrivals that hold half of the energy up to their end are clear. Stations in a random order leave 0.2 to 0.4. */
    static final double CLEAR = 0.5;

    private final List<SensorPath> paths;
    private final double[] lengths;
    private final double speed;
    private final double offCentre;
    private final List<Envelope> envelopes;
    private final List<double[]> shares;
    private final double duration;

    /** The best line through the arrivals: time = sent + slowness·length, on top of the assumed journey. */
    record Alignment(double sent, double slowness, double clarity) {}

    /** With no propagation the traces are left as they are. */
    DirectArrivals(List<SensorPath> paths, List<Spectrum> spectra, Band band, Propagation wave, Gate gate) {
        this.paths = paths;
        speed = wave == null ? Double.POSITIVE_INFINITY : wave.groupSpeed();
        duration = band.pulseDuration();
        double[] f = spectra.get(0).frequencies();
        double[] k = Kernels.of(f.length, j -> wave == null ? 0 : wave.wavenumber(f[j]));
        double[] ones = Kernels.of(f.length, j -> 1);
        lengths = Kernels.of(paths.size(), p -> wave == null ? paths.get(p).length() : wave.length(paths.get(p)));
        offCentre = band.centre() - spectra.get(0).carrier();
        double journey = Kernels.max(lengths) / speed;
        Gate span = new Gate(gate.from() - duration - Math.min(journey, 0.9 * gate.duration()), gate.to());
        envelopes = Parallel.map(paths.size(), 400.0 * f.length, p -> {
            double length = lengths[p];
            return spectra.get(p)
                    .times(ones, Kernels.of(f.length, j -> -k[j] * length))
                    .envelope(span);
        });
        shares = envelopes.stream().map(this::shares).toList();
    }

    /** For each time, the part of the energy so far that a pulse centred there would hold: 1 for a clean first arrival. */
    private double[] shares(Envelope envelope) {
        double[] power = envelope.power();
        double[] energy = Samples.cumulative(power);
        double samples = duration / envelope.step();
        double floor = FAINT * Kernels.max(power) + Double.MIN_NORMAL;
        return Kernels.of(power.length, i -> {
            double soFar = energy[Math.min(power.length, i + 1 + (int) (samples / 2))];
            return Math.min(1, power[i] / (soFar / (PULSE_ENERGY * samples) + floor));
        });
    }

    List<SensorPath> paths() {
        return paths;
    }

    double speed() {
        return speed;
    }

    double share(int path, double time) {
        return Samples.at(shares.get(path), envelopes.get(path).index(time), 0);
    }

    /** The median power of the arrivals on a line. */
    double strength(Alignment line) {
        return Samples.median(paths.size(), p -> envelopes.get(p).powerAt(line.sent + line.slowness * lengths[p]));
    }

    /** A point on the rising edge of an arrival, with the phase of the band's centre there. */
    record Pick(SensorPath path, double time, double phase) {}

    /**
     * The first arrival's peak may be lost in an echo. So it is picked where the power over the energy so far has fallen to a
     * level, which does not depend on its size.
     */
    Pick first(int path) {
        Envelope envelope = envelopes.get(path);
        double[] power = envelope.power();
        double[] energy = Samples.cumulative(power);
        double least = FAINT * Kernels.max(power);
        int start = IntStream.range(0, power.length)
                .filter(i -> power[i] >= least)
                .findFirst()
                .orElse(0);
        // Noise from long before is no part of it.
        double before = energy[Math.max(0, start - (int) (duration / envelope.step() / 2))];
        return pick(
                path,
                start,
                1,
                i -> power[i] * duration / envelope.step() - RISING * (energy[i] + power[i] / 2 - before));
    }

    /** The same point of the strongest arrival, by its height. */
    Pick strongest(int path) {
        double[] power = envelopes.get(path).power();
        int peak = Samples.indexOfMax(power);
        return pick(path, peak, -1, i -> power[i] - RISEN * RISEN * power[peak]);
    }

    /** Where a function of the samples first falls to zero, going forwards or backwards from one of them. */
    private Pick pick(int path, int from, int step, IntToDoubleFunction excess) {
        Envelope envelope = envelopes.get(path);
        int at = from;
        while (excess.applyAsDouble(at) > 0 && at + step >= 0 && at + step < envelope.size()) {
            at += step;
        }
        double past = Math.min(0, excess.applyAsDouble(at));
        double time = envelope.place(at == from ? at : at - step * past / (past - excess.applyAsDouble(at - step)));
        return new Pick(paths.get(path), time, envelope.at(time).getArgument() + 2 * Math.PI * offCentre * time);
    }

    /** The mean share of arrivals on a line. */
    double clarity(double sent, double slowness) {
        return Samples.mean(paths.size(), p -> share(p, sent + slowness * lengths[p]));
    }

    /**
     * Tries all times in a span, and slownesses in steps that move no arrival by more than a tenth of the pulse. Of
     * equally good ones it takes that nearest to the middle of the range.
     */
    Alignment align(Gate span, double leastSlowness, double mostSlowness) {
        double spread = Kernels.max(lengths) - Kernels.min(lengths);
        int steps = 2 * (int) Math.min(200, Math.ceil(5 * spread * (mostSlowness - leastSlowness) / duration));
        Envelope axis = envelopes.get(0);
        int first = (int) Math.max(0, axis.index(span.from()));
        int count = Math.max(1, (int) Math.min(axis.size(), axis.index(span.to())) - first);
        Alignment best = null;
        double bestScore = -1;
        for (int s = 0; s <= steps; s++) {
            double along = steps == 0 ? 0.5 : (double) s / steps;
            double slowness = leastSlowness + along * (mostSlowness - leastSlowness);
            double[] sum = new double[count];
            for (int p = 0; p < paths.size(); p++) {
                int shift = first + (int) Math.round(slowness * lengths[p] / axis.step());
                double[] share = shares.get(p);
                for (int i = Math.max(0, -shift); i < Math.min(count, share.length - shift); i++) {
                    sum[i] += share[i + shift];
                }
            }
            int at = Samples.indexOfMax(sum);
            double score = sum[at] * (1 - 0.1 * Math.pow(along - 0.5, 2));
            if (score > bestScore) {
                bestScore = score;
                best = new Alignment(axis.place(first + at), slowness, sum[at] / paths.size());
            }
        }
        return best;
    }

    /** The time of a path's peak within a third of the pulse of a time. */
    private double peakNear(int path, double time) {
        return Envelope.axis(time - duration / 3, time + duration / 3, duration / 300)
                .with(envelopes.get(path)::at)
                .peak();
    }

    /** The deviation of the arrivals' peaks from a time. A few peaks fit any line, so their own scatter says little. */
    double scatter(double sent) {
        double typical = Samples.median(paths.size(), p -> Math.abs(peakNear(p, sent) - sent));
        return Math.max(Samples.MEDIAN_TO_DEVIATION * typical, duration / (5.0 * paths.size()));
    }

    /** That of the regression of the peaks near a line; the line's own if all paths have one length. */
    double slowness(Alignment line) {
        SimpleRegression peaks = new SimpleRegression();
        for (int p = 0; p < paths.size(); p++) {
            peaks.addData(lengths[p], peakNear(p, line.sent + line.slowness * lengths[p]));
        }
        return peaks.getSlope() > 0 ? peaks.getSlope() : line.slowness;
    }

    /** The mean of each trace's peak power over its energy, which is greatest when a chirp has been compressed. */
    double sharpness() {
        return Samples.mean(paths.size(), p -> {
            double[] power = envelopes.get(p).power();
            return Kernels.max(power) / Math.max(Double.MIN_NORMAL, StatUtils.sum(power));
        });
    }
}

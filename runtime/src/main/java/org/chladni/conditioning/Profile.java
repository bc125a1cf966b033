package org.chladni.conditioning;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.conditioning.calibration.DirectArrivals;
import org.chladni.conditioning.cleaning.Spectrum;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.routes.Propagation;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.signal.Synthesis;
import org.chladni.support.Parallel;
import org.chladni.traces.Band;
import org.chladni.traces.SensorPath;

/**
 * One path's traces after dispersion compensation, as functions of the distance that the wave has travelled:
 * Σ X(f)·exp(-i·(k(f) - k₀)·distance). Whatever went a way of some length is a short pulse at that length.
 *
 * @param residual what has appeared since the baseline
 */
public record Profile(SensorPath path, Propagation wave, Envelope residual, Envelope baseline) {
    /** Samples in the length of a pulse. */
    private static final int SAMPLES = 32;

    /** The profiles of filtered spectra, as far as a whole pulse can have travelled by a time. */
    static List<Profile> of(
            List<SensorPath> paths,
            List<Spectrum> residuals,
            List<Spectrum> baselines,
            Propagation wave,
            double sent,
            double end) {
        double step = wave.pulseLength() / SAMPLES;
        double start = -wave.pulseLength() / 2;
        int count = (int) Math.max(SAMPLES, (end - sent) * wave.groupSpeed() / step);
        Envelope frequencies = baselines.get(0).values();
        Synthesis journeys = journeys(frequencies, wave, Envelope.axis(start, start + (count - 0.5) * step, step));
        Envelope early = frequencies.with(f -> new Complex(0, -2 * Math.PI * f * sent).exp());
        Function<List<Spectrum>, List<Envelope>> undone = spectra -> Parallel.map(
                spectra.size(),
                8.0 * count * early.size(),
                p -> journeys.of(spectra.get(p).values().times(early)));
        List<Envelope> added = undone.apply(residuals);
        List<Envelope> intact = undone.apply(baselines);
        return IntStream.range(0, paths.size())
                .mapToObj(p -> new Profile(paths.get(p), wave, added.get(p), intact.get(p)))
                .toList();
    }

    /** From spectra at some frequencies to profiles at some distances. */
    public static Synthesis journeys(Envelope frequencies, Propagation wave, Envelope distances) {
        return new Synthesis(frequencies.withReal(f -> wave.wavenumber(f) - wave.wavenumber()), distances);
    }

    /** The profile of one arrival of size 1 at distance 0. */
    static Envelope pulse(Propagation wave) {
        Band band = wave.band();
        Envelope spectrum = Envelope.axis(band.low(), band.high(), band.width() / (2 * SAMPLES))
                .withReal(f -> 2 * band.window(f) / band.width());
        double length = wave.pulseLength();
        return journeys(spectrum, wave, Envelope.axis(-2 * length, 2 * length, length / SAMPLES))
                .of(spectrum);
    }

    /** The distance at which its direct arrival stands. */
    public double length() {
        return wave.length(path);
    }

    /** The same for the way through a point. */
    public double lengthVia(Point point) {
        return wave.lengthVia(path, point);
    }

    /** A defect scatters alike in both directions of a path, so their mean has less noise. Baselines set the scale. */
    Profile meanWith(Profile reverse) {
        Complex scale = reverse.baseline.factorTo(baseline, Kernels.of(baseline.size(), i -> 1));
        return new Profile(path, wave, residual.plus(scale, reverse.residual).times(new Complex(0.5)), baseline);
    }

    /** For each distance, the energy up to half a pulse beyond it, in units that make it a lone pulse's peak power. */
    static double[] energySoFar(Envelope envelope) {
        double[] sums = Samples.cumulative(envelope.power());
        return Kernels.of(
                envelope.size(),
                i -> sums[Math.min(envelope.size(), i + 1 + SAMPLES / 2)] / (DirectArrivals.PULSE_ENERGY * SAMPLES));
    }

    /** The baseline's power, smoothed over a fraction of the pulse. */
    double[] baselinePower() {
        return Samples.smoothed(baseline.power(), SAMPLES / 5);
    }

    /** 1 within half a pulse of the direct arrival, falling to 0 over another quarter. */
    public double[] directWindow() {
        double direct = baseline.index(length());
        return Kernels.of(baseline.size(), i -> Samples.ramp(3 - 4 * Math.abs(i - direct) / SAMPLES));
    }
}

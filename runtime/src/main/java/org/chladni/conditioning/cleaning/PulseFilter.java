package org.chladni.conditioning.cleaning;

import java.util.List;
import org.chladni.linalg.Kernels;
import org.chladni.support.Parallel;
import org.chladni.traces.Band;
import org.chladni.traces.Gate;

/**
 * Turns the pulse into the shortest smooth one that a band can hold. It gives the spectrum the shape of the band's
 * window, and takes out the phase that spreads a chirp over time.
 *
 * @param sweep for a chirp that was not stated, the time in which it would rise through the band; else 0
 */
public record PulseFilter(Excitation pulse, Band band, double sweep) {
    /** Frequencies at which the pulse has less than this share of its peak hold mostly noise, and are not raised. */
    private static final double WEAK = 0.05;

    /** Filters spectra that all have the same frequencies. */
    public List<Spectrum> applyTo(List<Spectrum> spectra) {
        double[] f = spectra.get(0).within(band).frequencies();
        double[] amplitude = Kernels.of(f.length, j -> pulse.amplitude(f[j]));
        Kernels.scale(amplitude, 1 / Math.max(Double.MIN_NORMAL, Kernels.max(amplitude)));
        double[] size = Kernels.of(
                f.length, j -> band.window(f[j]) * amplitude[j] / (amplitude[j] * amplitude[j] + WEAK * WEAK));
        double[] drive = pulse.phases(f);
        double[] phase = Kernels.of(
                f.length, j -> -drive[j] - Math.PI * sweep * Math.pow(f[j] - band.centre(), 2) / band.width());
        return Parallel.map(
                spectra.size(),
                50.0 * f.length,
                p -> spectra.get(p).within(band).times(size, phase));
    }

    /** The part of a gate that filtering leaves whole: not the last half pulse, nor that after any muting. It is at least half. */
    public Gate whole(Gate gate, double mutedUntil) {
        double most = gate.duration() / 4;
        return new Gate(
                gate.from() + Math.min(most, Math.max(0, mutedUntil + band.pulseDuration() / 2 - gate.from())),
                gate.to() - Math.min(most, Math.max(band.pulseDuration(), spread()) / 2));
    }

    /** How long the pulse may last before it is filtered. */
    public double spread() {
        return Math.max(Math.abs(sweep), pulse.extent().map(Gate::duration).orElse(0.0));
    }
}

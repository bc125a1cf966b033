package org.chladni.conditioning.calibration;

import org.apache.commons.math3.complex.Complex;
import org.chladni.conditioning.cleaning.Spectrum;
import org.chladni.signal.Envelope;
import org.chladni.signal.Synthesis;
import org.chladni.traces.Band;
import org.chladni.traces.Gate;

/**
 * The times at which a model is compared with traces, and the frequencies at which it is worked out. Times are a quarter
 * of the pulse apart, which is as close as the band leaves them independent. Spectra count time from an origin.
 */
public final class Window {
    /** A wave to a defect and one from it may each take the whole window, so the spectra's period is over twice that. */
    private static final double PERIODS = 2.2;

    private final Band band;
    private final double origin;
    private final Envelope frequencies;
    private final Envelope across;
    private final Envelope times;
    private final Synthesis synthesis;

    Window(Band band, double origin, Gate span) {
        this(band, origin, span, frequencies(band, span.to() - Math.min(origin, span.from())));
    }

    private Window(Band band, double origin, Gate span, Envelope frequencies) {
        this.band = band;
        this.origin = origin;
        this.frequencies = frequencies;
        across = frequencies.withReal(f -> Response.across(band, f));
        times = Envelope.axis(span.from() - origin, span.to() - origin, 1 / band.width());
        synthesis = over(times);
    }

    private static Envelope frequencies(Band band, double duration) {
        double step = band.width() / Math.ceil(band.width() * PERIODS * (duration + band.pulseDuration()));
        return Envelope.axis(band.low() + step / 2, band.high(), step);
    }

    /** Other times, with the same frequencies. */
    public Window during(Gate span) {
        return new Window(band, origin, span, frequencies);
    }

    /** From spectra to any times after the origin. */
    Synthesis over(Envelope delays) {
        return new Synthesis(frequencies.withReal(f -> 2 * Math.PI * (f - band.centre())), delays);
    }

    public Band band() {
        return band;
    }

    public double origin() {
        return origin;
    }

    /** The axis of spectra. */
    public Envelope frequencies() {
        return frequencies;
    }

    /** The u of {@link Response}, as a spectrum. */
    public Envelope across() {
        return across;
    }

    /** The axis of signals, from the origin. */
    public Envelope times() {
        return times;
    }

    public Gate span() {
        return new Gate(origin + times.place(0), origin + times.place(times.size() - 0.5));
    }

    public Envelope signal(Envelope spectrum) {
        return synthesis.of(spectrum);
    }

    /** The spectrum of a signal that is zero at other times. */
    public Envelope spectrum(Envelope signal) {
        return synthesis.back(signal).times(new Complex(times.step() / frequencies.step()));
    }

    /** A filtered trace at these times, about the band's centre. */
    public Envelope signal(Spectrum trace) {
        Envelope envelope = trace.envelope(new Gate(span().from() - times.step(), span().to() + 2 * times.step()));
        double offset = 2 * Math.PI * (band.centre() - trace.carrier());
        return times.with(t -> envelope.at(origin + t).multiply(new Complex(0, offset * (origin + t)).exp()));
    }

    /** Takes a spectrum's time origin back to that of the traces. */
    public Complex fromOrigin(double frequency) {
        return new Complex(0, 2 * Math.PI * (frequency - band.centre()) * origin).exp();
    }
}

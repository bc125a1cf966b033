package org.chladni.conditioning.calibration;

import org.apache.commons.math3.complex.Complex;
import org.chladni.traces.Band;

/**
 * What sensors, cables and triggers do to a path's spectrum: the factor exp(gain + tilt·u + i·(phase + delay·u)), where u
 * runs from -1 to 1 across the band. So the delay moves the envelope, and not the carrier.
 */
public record Response(double gain, double phase, double delay, double tilt) {
    public static final Response NONE = new Response(0, 0, 0, 0);

    static final int PARTS = 4;

    /** The u of a frequency. */
    public static double across(Band band, double frequency) {
        return 2 * (frequency - band.centre()) / band.width();
    }

    static Response of(double[] parts) {
        return new Response(parts[0], parts[1], parts[2], parts[3]);
    }

    double part(int index) {
        return new double[] {gain, phase, delay, tilt}[index];
    }

    public Complex at(Band band, double frequency) {
        double u = across(band, frequency);
        return new Complex(gain + tilt * u, phase + delay * u).exp();
    }

    public Response inverse() {
        return new Response(-gain, -phase, -delay, -tilt);
    }

    /** This one and then another. */
    public Response and(Response other) {
        return new Response(gain + other.gain, phase + other.phase, delay + other.delay, tilt + other.tilt);
    }

    /** The delay as a time. */
    public double seconds(Band band) {
        return delay / (Math.PI * band.width());
    }
}

package org.chladni.signal;

import java.util.ArrayList;
import java.util.List;
import org.chladni.linalg.Kernels;
import org.chladni.support.Parallel;

/** Finds the octave of a pulse in records that may hold far larger hum, drift or vibration, by an octave filter bank. */
public final class Transients {
    /** Two octaves lower, white noise has half its size and a spike or a step a quarter or more. A pulse has less. */
    private static final double APART = 5;

    /** Hertz. Mains and machines stay far below this, so above it the faster of two signals is no likelier the pulse. */
    private static final double ULTRASONIC = 50e3;

    private Transients() {}

    /**
     * The lower end, in hertz, of the octave with the steepest swell among those that stand apart from what is slower;
     * 0 if none does. An octave's swell is the range of its envelope, which is small for anything steady.
     */
    public static double octave(List<double[]> records, double rate) {
        int samples = records.get(0).length;
        List<Double> swells = new ArrayList<>();
        List<double[]> above = records.stream().map(x -> new double[samples]).toList();
        for (int period = 4; period <= samples; period *= 2) {
            Trend trend = new Trend(samples, 1.0 / period);
            List<double[]> faster = above;
            List<double[]> rest = Parallel.map(records.size(), 20.0 * samples, p -> trend.removedFrom(records.get(p)));
            int reach = period;
            swells.add(Samples.median(records.size(), p -> {
                double[] octave = rest.get(p).clone();
                Kernels.add(octave, -1, faster.get(p), 0, samples);
                double[] size = Samples.envelope(octave, reach);
                return Kernels.max(size) - Kernels.min(size);
            }));
            above = rest;
        }
        double best = 0;
        double steepest = 0;
        for (int k = 0; k + 2 < swells.size(); k++) {
            double frequency = rate / (4 << k);
            double steepness = (swells.get(k) - APART * swells.get(k + 2)) * Math.min(frequency, ULTRASONIC);
            if (steepness > steepest) {
                steepest = steepness;
                best = frequency;
            }
        }
        return best;
    }
}

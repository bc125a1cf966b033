package org.chladni.conditioning.cleaning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Fourier;
import org.chladni.signal.Samples;
import org.chladni.support.Parallel;
import org.chladni.traces.Band;
import org.chladni.traces.ToneBurst;

/** The size of the pulse's spectrum as the traces show it, and the tone burst that is most like it. */
public final class PulseSpectrum {
    /** The middle 68 % of a Hann burst's energy lies within this many times 1/duration of its frequency. */
    private static final double HANN_SPREAD = 0.585;

    /** With fewer cycles a pulse spans several octaves, over which the waves are too unlike to be treated as one. */
    private static final double FEWEST_CYCLES = 2.5;

    /** The cycles of the bursts into which a wide spectrum is cut, which gives each an octave and a half. */
    private static final double PART_CYCLES = 4;

    private static final double PART_RATIO = 1.3;

    /** The pulse ends where its power has fallen to this share of the peak, which is above a Hann burst's side lobes. */
    private static final double FAINT = 2e-3;

    /** Echoes put ripples on the spectrum, which a mean over this share of the frequency to each side removes. */
    private static final double SMOOTHING = 0.06;

    private final double step;
    private final double[] smooth;
    private final Band support;
    private final ToneBurst burst;

    public PulseSpectrum(List<double[]> traces, double rate) {
        int samples = traces.get(0).length;
        int size = Fourier.sizeFor(Math.max(samples, 2048));
        step = rate / size;
        double[] power = meanPower(traces, size);
        double[] sums = Samples.cumulative(power);
        smooth = Kernels.of(power.length, j -> {
            int from = (int) (j * (1 - SMOOTHING));
            int to = Math.min(power.length, (int) (j * (1 + SMOOTHING)) + 1);
            return (sums[to] - sums[from]) / (to - from);
        });
        double noise = new Percentile(25).evaluate(smooth);
        // The peak is that of the energy in an octave, among the frequencies with three cycles in the record.
        int lowest = Math.min(power.length / 4, 3 * size / samples);
        int peak = Samples.indexOfMax(Kernels.of(power.length, j -> j < lowest ? 0 : j * (smooth[j] - 3 * noise)));
        double floor = Math.min(smooth[peak] / 2, Math.max(3 * noise, FAINT * smooth[peak]));
        int from = peak;
        int to = peak + 1;
        while (from > lowest && smooth[from - 1] > floor) {
            from--;
        }
        while (to < power.length && smooth[to] > floor) {
            to++;
        }
        support = new Band(from * step, to * step);
        double[] energy = Samples.cumulative(Arrays.copyOfRange(power, from, to));
        double centre = Math.max(1, from + quantile(energy, 0.5)) * step;
        double spread = Math.max(1, quantile(energy, 0.84) - quantile(energy, 0.16)) * step / 2;
        burst = new ToneBurst(centre, centre * HANN_SPREAD / spread);
    }

    /** Each trace counts alike, whatever its gain. */
    private static double[] meanPower(List<double[]> traces, int size) {
        double[] mean = new double[size / 2];
        for (double[] power : Parallel.map(traces.size(), 50.0 * size, p -> power(traces.get(p), size))) {
            Kernels.add(mean, 1 / Math.max(Double.MIN_NORMAL, StatUtils.sum(power)), power, 0, mean.length);
        }
        return mean;
    }

    /** The end is faded, since a wave that is cut off would spread over all frequencies. */
    private static double[] power(double[] trace, int size) {
        double scale = 1 / Math.max(Double.MIN_NORMAL, Samples.peak(trace));
        double[][] parts = Fourier.spectrum(
                Kernels.of(trace.length, i -> scale * trace[i] * Samples.ramp(5 - 5.0 * i / trace.length)), size);
        return Kernels.of(size / 2, j -> parts[0][j] * parts[0][j] + parts[1][j] * parts[1][j]);
    }

    /** The fractional bin below which a share of the energy lies. */
    private static double quantile(double[] cumulative, double share) {
        double wanted = share * cumulative[cumulative.length - 1];
        int j = 0;
        while (j < cumulative.length - 2 && cumulative[j + 1] < wanted) {
            j++;
        }
        return j - 0.5 + (wanted - cumulative[j]) / Math.max(Double.MIN_NORMAL, cumulative[j + 1] - cumulative[j]);
    }

    ToneBurst burst() {
        return burst;
    }

    /** Whether it is a chirp's or a spike's, and no burst's. */
    boolean isWide() {
        return burst.cycles() < FEWEST_CYCLES;
    }

    /** All frequencies at which the pulse stands out. */
    public Band support() {
        return support;
    }

    double amplitude(double frequency) {
        return Math.sqrt(Samples.at(smooth, frequency / step, 0));
    }

    /** Overlapping parts of a wide spectrum between two frequencies, lowest first. There is at least one. */
    List<Band> parts(double lowest, double highest) {
        List<Band> parts = new ArrayList<>();
        double half = 2 / PART_CYCLES;
        double centre = Math.max(lowest, support.low() / (1 - half / 2));
        do {
            parts.add(Band.of(new ToneBurst(centre, PART_CYCLES)));
            centre *= PART_RATIO;
        } while (centre * (1 + half / 2) < Math.min(highest, support.high()));
        return parts;
    }
}

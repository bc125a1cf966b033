package org.chladni.conditioning.cleaning;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Samples;
import org.chladni.support.Quantity;
import org.chladni.support.Text;
import org.chladni.traces.Band;
import org.chladni.traces.Drive;
import org.chladni.traces.Gate;
import org.chladni.traces.Pulse;
import org.chladni.traces.Signals;
import org.chladni.traces.ToneBurst;

/** What is known of the pulse: what the user stated, and what the traces show. */
public final class Excitation {
    /** A recorded drive lasts from when this share of its energy has come until only that share is left. */
    private static final double TAIL = 0.002;

    private final Pulse stated;
    private final PulseSpectrum seen;

    /** The stated pulse may be null. */
    public Excitation(Pulse stated, PulseSpectrum seen) {
        this.stated = stated;
        this.seen = seen;
    }

    public boolean isStated() {
        return stated != null;
    }

    /** Null unless the stated pulse is a recorded one. */
    public Drive drive() {
        return stated instanceof Drive drive ? drive : null;
    }

    /** The stated burst, or the one that the traces resemble. */
    private ToneBurst burst() {
        return stated instanceof ToneBurst burst ? burst : seen.burst();
    }

    private boolean isWide() {
        return seen.isWide() && !(stated instanceof ToneBurst);
    }

    /** All frequencies that carry the pulse. */
    public Band band() {
        return isWide() ? seen.support() : Band.of(burst());
    }

    /** The bands worth trying, with centres between two frequencies if there is a choice. */
    public List<Band> bands(double lowest, double highest) {
        return isWide() ? seen.parts(lowest, highest) : List.of(band());
    }

    /** The size of the spectrum, on any scale. */
    double amplitude(double frequency) {
        if (isWide()) {
            return seen.amplitude(frequency);
        }
        // The transform of a Hann window, with x in units of 1/duration.
        double x = Math.abs(frequency - burst().frequency()) * burst().duration() + 1e-9;
        return x >= 2 ? 0 : Math.sin(Math.PI * x) / (Math.PI * x * (1 - x * x));
    }

    /** When the stated pulse begins and ends; empty if none was stated. */
    Optional<Gate> extent() {
        if (!(stated instanceof Drive drive)) {
            return Optional.ofNullable(stated).map(pulse -> new Gate(0, burst().duration()));
        }
        double[] samples = samples(drive);
        double[] energy = Samples.cumulative(Kernels.of(samples.length, i -> samples[i] * samples[i]));
        double total = energy[samples.length];
        long before = Arrays.stream(energy).filter(e -> e < TAIL * total).count();
        long during = Arrays.stream(energy).filter(e -> e < (1 - TAIL) * total).count();
        Signals signal = drive.signal();
        return Optional.of(
                new Gate(signal.start() + (before - 1) / signal.rate(), signal.start() + during / signal.rate()));
    }

    /** The middle of the stated pulse, or NaN. */
    public double centre() {
        return extent().map(gate -> (gate.from() + gate.to()) / 2).orElse(Double.NaN);
    }

    /** A drive that fills its record has no rest from which to read an offset. */
    private static double[] samples(Drive drive) {
        double[] samples = drive.signal().trace(0, 0);
        double rest = Samples.median(samples);
        double spread = Samples.median(samples.length, i -> Math.abs(samples[i] - rest));
        double offset = spread < 0.05 * (Kernels.max(samples) - Kernels.min(samples)) ? rest : 0;
        return Kernels.of(samples.length, i -> samples[i] - offset);
    }

    /** The phase of a recorded drive's spectrum about its middle. A burst is symmetric, and has none. */
    double[] phases(double[] frequencies) {
        if (!(stated instanceof Drive drive)) {
            return new double[frequencies.length];
        }
        Signals signal = drive.signal();
        Gate extent = extent().orElseThrow();
        double[] samples = samples(drive);
        int margin = (int) (extent.duration() * signal.rate() / 4);
        int first = Math.max(0, (int) ((extent.from() - signal.start()) * signal.rate()) - margin);
        int last = Math.min(samples.length, (int) ((extent.to() - signal.start()) * signal.rate()) + margin);
        double origin = signal.start() + first / signal.rate() - centre();
        return Kernels.of(frequencies.length, j -> {
            // Horner's rule for Σ x_n·zⁿ with z = exp(iω/rate).
            Point z = Point.polar(1, 2 * Math.PI * frequencies[j] / signal.rate());
            double re = 0;
            double im = 0;
            for (int n = last - 1; n >= first; n--) {
                double next = re * z.x() - im * z.y() + samples[n];
                im = re * z.y() + im * z.x();
                re = next;
            }
            return Math.atan2(im, re) + 2 * Math.PI * frequencies[j] * origin;
        });
    }

    /** A stated burst that the traces do not hold means a wrong rate, or a wrong pulse. */
    public Optional<String> contradiction(double rate) {
        if (!(stated instanceof ToneBurst burst)
                || seen.isWide()
                || band().window(seen.burst().frequency()) > 0.25) {
            return Optional.empty();
        }
        return Optional.of("The pulse is stated as a " + burst + ", but the traces lie around "
                + Quantity.hertz(seen.burst().frequency()) + ". Correct the pulse, or the rate: "
                + Quantity.hertz(Double.parseDouble(
                        Text.number(rate * burst.frequency() / seen.burst().frequency(), 2)))
                + " would make them agree.");
    }

    @Override
    public String toString() {
        String shown = isWide() ? "wide, from " + seen.support() : "like a " + seen.burst();
        return stated == null ? shown + " (estimated)" : stated instanceof Drive ? stated + ", " + shown : "" + stated;
    }
}

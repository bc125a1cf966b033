package org.chladni.traces;

import java.util.Arrays;
import org.chladni.linalg.Kernels;
import org.chladni.support.ChladniException;
import org.chladni.support.Limits;
import org.chladni.support.Quantity;
import org.chladni.support.Require;

/**
 * How simulated traces are recorded.
 *
 * @param rate samples a second
 */
public record Sampling(double rate, int samples) {
    public Sampling {
        Require.positive("The rate", rate);
        Require.between("The number of samples", samples, Signals.FEWEST_SAMPLES, Limits.SAMPLES);
    }

    /** The first samples of a pulse at this rate, from its start. */
    public double[] of(Pulse pulse) {
        if (pulse instanceof ToneBurst burst) {
            if (Band.of(burst).high() > rate / 2) {
                throw new ChladniException("A rate of " + Quantity.hertz(rate) + " is too low for a " + burst + ". Use "
                        + Quantity.hertz(10 * burst.frequency()) + " or more.");
            }
            return Kernels.of(
                    (int) Math.min(samples, rate * burst.duration() + 1),
                    i -> Math.pow(Math.sin(Math.PI * i / rate / burst.duration()), 2)
                            * Math.sin(2 * Math.PI * burst.frequency() * i / rate));
        }
        Signals drive = ((Drive) pulse).signal();
        if (Math.abs(drive.rate() / rate - 1) > 1e-6) {
            throw new ChladniException("The pulse in " + pulse + " has the rate " + Quantity.hertz(drive.rate())
                    + ". Simulate the traces at that rate too.");
        }
        return Arrays.copyOf(drive.trace(0, 0), Math.min(samples, drive.samples()));
    }

    @Override
    public String toString() {
        return samples + " samples at " + Quantity.hertz(rate);
    }
}

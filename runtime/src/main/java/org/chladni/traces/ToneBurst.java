package org.chladni.traces;

import org.chladni.support.Quantity;
import org.chladni.support.Require;
import org.chladni.support.Text;

/** Some cycles of a sine under a Hann window, starting at time zero. The frequency is in Hz. */
public record ToneBurst(double frequency, double cycles) implements Pulse {
    public ToneBurst {
        Require.positive("The frequency of a tone burst", frequency);
        Require.positive("The number of cycles", cycles);
    }

    /** In seconds. */
    public double duration() {
        return cycles / frequency;
    }

    @Override
    public String toString() {
        return "tone burst of " + Text.number(cycles, 2) + " cycles at " + Quantity.hertz(frequency);
    }
}

package org.chladni.traces;

import java.util.List;
import org.chladni.support.ChladniException;
import org.chladni.support.Quantity;
import org.chladni.support.Text;

/** The frequencies in use, in Hz. They are weighted by a Hann window from one end to the other. */
public record Band(double low, double high) {
    public Band {
        if (!(low >= 0 && high > low && Double.isFinite(high))) {
            throw new ChladniException(
                    "A band runs from a lower to a higher frequency, as in band [50.kHz, 150.kHz], but"
                            + " this one is [" + Text.numbers(List.of(low, high)) + "].");
        }
    }

    /** The main lobe of a tone burst's spectrum, which reaches 2/duration to each side. */
    public static Band of(ToneBurst burst) {
        double half = Math.min(burst.frequency(), 2 / burst.duration());
        return new Band(burst.frequency() - half, burst.frequency() + half);
    }

    public double centre() {
        return (low + high) / 2;
    }

    public double width() {
        return high - low;
    }

    /** The duration in seconds of the shortest pulse that this band can hold: that of the burst with this main lobe. */
    public double pulseDuration() {
        return 4 / width();
    }

    /** From 0 at the ends to 1 at the centre. */
    public double window(double frequency) {
        double along = (frequency - low) / width();
        return along <= 0 || along >= 1 ? 0 : Math.pow(Math.sin(Math.PI * along), 2);
    }

    @Override
    public String toString() {
        return Quantity.hertz(low) + " to " + Quantity.hertz(high);
    }
}

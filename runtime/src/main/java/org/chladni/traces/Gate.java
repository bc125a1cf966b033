package org.chladni.traces;

import java.util.List;
import org.chladni.support.ChladniException;
import org.chladni.support.Quantity;
import org.chladni.support.Text;

/** The times in use, in seconds. */
public record Gate(double from, double to) {
    public Gate {
        if (!(to > from && Double.isFinite(to - from))) {
            throw new ChladniException("A gate runs from an earlier to a later time, as in gate [0, 300.us], but this"
                    + " one is [" + Text.numbers(List.of(from, to)) + "].");
        }
    }

    /** All of a recording. */
    public static Gate of(Signals signals) {
        return new Gate(signals.start(), signals.start() + signals.duration());
    }

    public double duration() {
        return to - from;
    }

    @Override
    public String toString() {
        return Quantity.seconds(from) + " to " + Quantity.seconds(to);
    }
}

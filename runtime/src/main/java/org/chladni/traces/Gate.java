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

    /** What another gate, which may be null, leaves of these times. It is refused if that is too few samples at a rate. */
    public Gate narrowedTo(Gate asked, double rate) {
        if (asked == null) {
            return this;
        }
        if (Math.min(asked.to, to) - Math.max(asked.from, from) < Signals.FEWEST_SAMPLES / rate) {
            throw new ChladniException("The gate, " + asked + ", holds next to nothing of the traces, which run from "
                    + this + ". Times are seconds, so write them as in gate [0, 300.us].");
        }
        return new Gate(Math.max(asked.from, from), Math.min(asked.to, to));
    }

    public double duration() {
        return to - from;
    }

    @Override
    public String toString() {
        return Quantity.seconds(from) + " to " + Quantity.seconds(to);
    }
}

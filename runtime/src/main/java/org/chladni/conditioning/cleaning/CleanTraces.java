package org.chladni.conditioning.cleaning;

import java.util.List;
import org.chladni.signal.Samples;
import org.chladni.support.Quantity;
import org.chladni.support.Text;
import org.chladni.traces.SensorPath;
import org.chladni.traces.Signals;

/** One recording without its offsets and its crosstalk. Traces are cleaned when asked for, which saves memory. */
public final class CleanTraces {
    /** Enough paths to show what they have in common. */
    public static final int SURVEYED = 48;

    private final Signals signals;
    private final Crosstalk crosstalk;

    private CleanTraces(Signals signals, Crosstalk crosstalk) {
        this.signals = signals;
        this.crosstalk = crosstalk;
    }

    /** Without offsets, but with any crosstalk still in it. */
    static CleanTraces levelled(Signals signals) {
        return new CleanTraces(signals, null);
    }

    /** The paths are sorted by length, and the frequency is about that of the pulse. */
    CleanTraces withoutCrosstalk(List<SensorPath> paths, double frequency) {
        List<SensorPath> some = Samples.thinned(paths, SURVEYED);
        return new CleanTraces(
                signals, Crosstalk.find(traces(some), some, signals, frequency).orElse(null));
    }

    /** These traces treated like others that they will be compared with: muted if those are. */
    CleanTraces like(CleanTraces other) {
        boolean copy = other.crosstalk != null && (other.crosstalk.muted() || crosstalk == null || crosstalk.muted());
        return copy || other.crosstalk == null ? new CleanTraces(signals, other.crosstalk) : this;
    }

    public Signals signals() {
        return signals;
    }

    /** The median, since crosstalk may be large and of one sign. */
    double offset(SensorPath path) {
        return Samples.median(signals.trace(path.receiver(), path.source()));
    }

    public double[] trace(SensorPath path) {
        double[] trace = signals.trace(path.receiver(), path.source());
        double offset = Samples.median(trace);
        for (int i = 0; i < trace.length; i++) {
            trace[i] -= offset;
        }
        if (crosstalk != null) {
            crosstalk.removeFrom(trace);
        }
        return trace;
    }

    List<double[]> traces(List<SensorPath> paths) {
        return Samples.each(paths.size(), 20.0 * signals.samples(), p -> trace(paths.get(p)));
    }

    /** The first sample after the crosstalk. */
    int firstClearSample() {
        return crosstalk == null ? 0 : crosstalk.to();
    }

    /** The time up to which the traces are muted; minus infinity if they are not. */
    public double mutedUntil() {
        return crosstalk != null && crosstalk.muted()
                ? signals.start() + crosstalk.to() / signals.rate()
                : Double.NEGATIVE_INFINITY;
    }

    /** "crosstalk of 30 % subtracted up to 98 µs". */
    String describeCrosstalk() {
        return crosstalk == null
                ? "no crosstalk"
                : "crosstalk "
                        + (crosstalk.level() < 1
                                ? "of " + Text.percent(crosstalk.level())
                                : Text.number(crosstalk.level(), 2) + " times the waves")
                        + (crosstalk.muted() ? " muted" : " subtracted") + " up to "
                        + Quantity.seconds(signals.start() + crosstalk.to() / signals.rate());
    }
}

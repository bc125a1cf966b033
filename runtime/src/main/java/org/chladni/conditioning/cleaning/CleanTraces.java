package org.chladni.conditioning.cleaning;

import java.nio.DoubleBuffer;
import java.util.List;
import org.chladni.signal.Samples;
import org.chladni.signal.Trend;
import org.chladni.support.Parallel;
import org.chladni.traces.SensorPath;
import org.chladni.traces.Signals;

/** One recording without its offsets, hum and crosstalk. Traces are cleaned when asked for, which saves memory. */
public final class CleanTraces {
    /** Enough paths to show what they have in common. */
    public static final int SURVEYED = 48;

    private final Signals signals;
    private final Trend trend;
    private final Crosstalk crosstalk;

    CleanTraces(Signals signals, Trend trend, Crosstalk crosstalk) {
        this.signals = signals;
        this.trend = trend;
        this.crosstalk = crosstalk;
    }

    public Signals signals() {
        return signals;
    }

    Crosstalk crosstalk() {
        return crosstalk;
    }

    Crosstalk.Treatment treatment() {
        return crosstalk.treatment();
    }

    /** It is equal for traces that lose the same crosstalk. */
    Object cleaning() {
        return List.of(treatment(), DoubleBuffer.wrap(crosstalk.shape()), crosstalk.reach());
    }

    /** With another recording's crosstalk, unless both subtract their own. */
    CleanTraces like(CleanTraces other) {
        int earlier = (int) Math.round((other.signals.start() - signals.start()) * signals.rate());
        boolean own = treatment() == Crosstalk.Treatment.SUBTRACTED && other.treatment() == treatment();
        return own ? this : new CleanTraces(signals, trend, other.crosstalk.delayed(earlier));
    }

    /** With any crosstalk still in it. */
    double[] levelled(SensorPath path) {
        return trend.removedFrom(signals.trace(path.receiver(), path.source()));
    }

    public double[] trace(SensorPath path) {
        double[] trace = levelled(path);
        crosstalk.removeFrom(trace);
        return trace;
    }

    /** The traces of enough of these paths to show what they have in common. */
    List<double[]> survey(List<SensorPath> paths) {
        List<SensorPath> some = Samples.thinned(paths, SURVEYED);
        return Parallel.map(some.size(), 20.0 * signals.samples(), p -> trace(some.get(p)));
    }

    /** The time up to which the traces are muted; minus infinity if they are not. */
    public double mutedUntil() {
        return treatment() == Crosstalk.Treatment.MUTED ? signals.time(crosstalk.to()) : Double.NEGATIVE_INFINITY;
    }
}

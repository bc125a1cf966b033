package org.chladni.traces;

import java.util.Objects;
import org.chladni.waves.LambMode;

/** What the user has said about traces. Whatever is null is worked out from the traces themselves. */
public record TraceChoices(Pulse pulse, Gate gate, Band band, LambMode mode) {
    public static final TraceChoices AUTOMATIC = new TraceChoices(null, null, null, null);

    public TraceChoices pulse(Pulse other) {
        return new TraceChoices(other, gate, band, mode);
    }

    public TraceChoices gate(Gate other) {
        return new TraceChoices(pulse, other, band, mode);
    }

    public TraceChoices band(Band other) {
        return new TraceChoices(pulse, gate, other, mode);
    }

    public TraceChoices mode(LambMode other) {
        return new TraceChoices(pulse, gate, band, other);
    }

    @Override
    public String toString() {
        return "pulse " + orAuto(pulse) + "; gate " + orAuto(gate) + "; band " + orAuto(band) + "; mode "
                + orAuto(mode);
    }

    private static String orAuto(Object choice) {
        return Objects.toString(choice, "auto");
    }
}

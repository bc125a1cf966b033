package org.chladni.locate.impact;

import java.util.List;
import org.chladni.conditioning.BenchSummary;
import org.chladni.conditioning.cleaning.PassiveRecords;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.stated.Settings;
import org.chladni.support.ChladniException;
import org.chladni.support.Quantity;
import org.chladni.support.Summaries;
import org.chladni.support.Text;
import org.chladni.traces.Signals;
import org.chladni.traces.TraceChoices;
import org.chladni.traces.TraceRecording;
import org.chladni.waves.Plate;

/**
 * Records of a source that nobody drove, with the settings that describe them.
 *
 * @param array its stations are the receivers
 * @param plate null if none is stated yet
 */
public record Listening(PassiveRecords records, SensorArray array, Plate plate, TraceChoices choices) {
    /**
     * Whether a recording that an array's sources cannot have sent is one record for each of its receivers. An array that names
     * its receivers alone has the default stations as its sources.
     */
    public static boolean suits(TraceRecording recording, SensorArray array) {
        return recording.baselines().isEmpty()
                && array.receivers().count() >= PassiveRecords.FEWEST
                && fits(recording, array)
                && (array.isShared()
                        || array.sources()
                                .positions()
                                .equals(Settings.defaultArray().sources().positions()));
    }

    private static boolean fits(TraceRecording recording, SensorArray array) {
        return recording.signals().sources() == 1
                && !array.receivers().atInfinity()
                && recording.signals().receivers() == array.receivers().count();
    }

    /** Any sources of the array are ignored. The array and the plate may be null. */
    public static Listening of(TraceRecording recording, SensorArray array, Plate plate, TraceChoices choices) {
        if (array == null) {
            throw new ChladniException(
                    "The records need their receivers. Give them, as in measure receivers stations(\"sensors.csv\").");
        }
        if (array.receivers().count() < PassiveRecords.FEWEST) {
            throw new ChladniException("An impact can be located from three or more receivers, and measure gives "
                    + array.receivers().count() + ". Record with more sensors.");
        }
        if (!fits(recording, array)) {
            throw new ChladniException("locate impact needs one record for each of the "
                    + Text.count(array.receivers().count(), "receiver") + ", but " + recording.name() + " has "
                    + recording.signals() + ". Load an array of receiver × sample, and give measure its receivers.");
        }
        Stations receivers = array.receivers().displacementOnly();
        return new Listening(
                new PassiveRecords(recording, receivers, choices.gate()), SensorArray.of(receivers), plate, choices);
    }

    /** The error for whatever needs a known source. */
    public ChladniException withoutSource() {
        return new ChladniException(records.recording().name()
                + " has one record for each receiver, and no source is stated. To find where the plate was hit, say locate"
                + " impact. Defects are found from a sensor's pulses and a baseline; for one source, state it as in measure"
                + " sources stations([[0, 0]]), receivers stations(\"receivers.csv\").");
    }

    public List<String> summary() {
        TraceRecording recording = records.recording();
        Signals signals = recording.signals();
        int unused = signals.paths() - records.paths().size();
        return List.of(
                Summaries.line("file", recording.name(), String.join("; ", recording.notes())),
                Summaries.line(
                        "traces",
                        Text.count(records.paths().size(), "record")
                                + (unused > 0 ? " (and " + unused + " left out)" : "") + " of an unknown source",
                        Text.count(signals.samples(), "sample") + " at " + Quantity.hertz(signals.rate()),
                        BenchSummary.duration(signals),
                        choices.gate() == null ? "" : "gate " + records.gate()),
                Summaries.line(
                        "event",
                        records.event()
                                .map(event -> "arrives at about " + when(event) + "; locate impact finds its place")
                                .orElse(
                                        "nothing sudden stands out of the noise; the records of an impact must begin before its wave arrives")));
    }

    /** Its time, to half a period of its clearest octave or better. */
    static String when(PassiveRecords.Event event) {
        double step = Math.pow(10, Math.floor(-Math.log10(2 * event.clearest())));
        return Quantity.seconds(Math.rint(event.time() / step) * step);
    }
}

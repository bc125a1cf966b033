package org.chladni.traces;

import java.util.List;
import java.util.function.Supplier;

/**
 * Numbered recordings of one plate. Each is read when it is needed, and is not kept.
 *
 * @param entries by rising number
 * @param notes what was understood or assumed in finding them
 * @param warnings of files that were passed over
 */
public record TraceSeries(String name, List<Entry> entries, List<String> notes, List<String> warnings) {
    public TraceSeries {
        entries = List.copyOf(entries);
        notes = List.copyOf(notes);
        warnings = List.copyOf(warnings);
    }

    /** The reader throws if the files cannot be read. */
    public record Entry(long number, String name, Supplier<TraceRecording> reader) {}
}

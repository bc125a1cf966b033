package org.chladni.io;

import java.nio.file.Path;
import java.util.List;
import org.chladni.io.traces.Clauses;
import org.chladni.io.traces.FilePattern;
import org.chladni.io.traces.TraceArchive;
import org.chladni.io.traces.TraceReader;
import org.chladni.traces.Drive;
import org.chladni.traces.TraceRecording;
import org.chladni.traces.TraceSeries;

/**
 * Reads and saves traces in time. The content of a file decides its format. In a path, {source} and {receiver} stand for
 * the numbers of stations, and {recording} for that of a recording in a series.
 */
public final class TraceFiles {
    private TraceFiles() {}

    public static TraceRecording read(Path fileOrPattern, TraceOptions options) {
        return TraceReader.read(fileOrPattern, options.baselines(), clauses(options), options.transpose());
    }

    /** Whether the path has {recording} in it. */
    public static boolean isSeries(Path pattern) {
        return TraceReader.isSeries(pattern);
    }

    /** Only the baselines are read at once. */
    public static TraceSeries series(Path pattern, TraceOptions options) {
        return TraceReader.series(pattern, options.baselines(), clauses(options), options.transpose());
    }

    private static Clauses clauses(TraceOptions options) {
        return new Clauses(options.rate(), options.start(), options.channel(), options.variable(), options.samples());
    }

    /** Whether these are traces, and not a matrix for {@link DataFiles}. False for a plain file that cannot be read. */
    public static boolean holdsTraces(Path fileOrPattern, TraceOptions options) {
        return isPattern(fileOrPattern.toString())
                || !Double.isNaN(options.rate())
                || !Double.isNaN(options.start())
                || options.samples() > 0
                || options.channel() != null
                || TraceReader.showsTime(fileOrPattern, options.variable());
    }

    public static boolean isPattern(String name) {
        return FilePattern.isPattern(name);
    }

    /** Whether any file matches. */
    public static boolean exists(Path fileOrPattern) {
        return !files(fileOrPattern).isEmpty();
    }

    /** The files that match, by source and then by receiver. */
    public static List<Path> files(Path fileOrPattern) {
        return FilePattern.files(fileOrPattern);
    }

    /** The signal fed to the sources. The rate serves if the file has none of its own, and may be NaN. */
    public static Drive drive(Path file, double rate) {
        return TraceReader.drive(file, rate);
    }

    /** Saves to .npz or .mat, whole or not at all, with the baselines and whatever the header holds. */
    public static void save(TraceRecording recording, Path file) {
        TraceArchive.save(recording, file);
    }
}

package org.chladni.io;

import java.nio.file.Path;
import java.util.List;
import org.chladni.support.Require;

/**
 * How to read files of traces.
 *
 * @param rate samples a second, or NaN for the file's own
 * @param start the time of the first sample in seconds, or NaN for the file's own
 * @param channel the name of the column to take or its number from 1, or null for all
 * @param variable the array to take, or null for the obvious one
 * @param transpose whether to exchange sources and receivers
 * @param samples those of one shot, where a file holds the shots of several sources one after another; else 0
 * @param baselines files or patterns with the same measurement of the intact plate
 */
public record TraceOptions(
        double rate,
        double start,
        String channel,
        String variable,
        boolean transpose,
        int samples,
        List<Path> baselines) {
    public static final TraceOptions DEFAULT = new TraceOptions(Double.NaN, Double.NaN, null, null, false, List.of());

    public TraceOptions(
            double rate, double start, String channel, String variable, boolean transpose, List<Path> baselines) {
        this(rate, start, channel, variable, transpose, 0, baselines);
    }

    public TraceOptions {
        if (!Double.isNaN(rate)) {
            Require.positive("The rate", rate);
        }
        if (!Double.isNaN(start)) {
            Require.finite("The start", start);
        }
        baselines = List.copyOf(baselines);
    }
}

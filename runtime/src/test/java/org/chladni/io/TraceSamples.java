package org.chladni.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chladni.traces.Signals;

/** Traces whose every sample tells its path, and the files that hold them. */
final class TraceSamples {
    static final int SAMPLES = 40;

    private TraceSamples() {}

    static double value(int receiver, int source, int i) {
        return (i * 7 % 11 - 5) * 0.25 + 10 * receiver + 100 * source;
    }

    static double[] trace(int receiver, int source) {
        return IntStream.range(0, SAMPLES)
                .mapToDouble(i -> value(receiver, source, i))
                .toArray();
    }

    static String lines(IntFunction<String> line) {
        return IntStream.range(0, SAMPLES).mapToObj(i -> line.apply(i) + "\n").collect(Collectors.joining());
    }

    /** A line for each sample, from a format that gets the index, the time in s and in µs, and two traces. */
    static String table(String format) {
        return lines(i ->
                String.format(Locale.ROOT, format, i, (i - 4) * 5e-7, (i - 4) * 0.5, value(0, 0, i), value(1, 0, i)));
    }

    static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    static TraceOptions rate(double rate, Path... baselines) {
        return new TraceOptions(rate, Double.NaN, null, null, false, List.of(baselines));
    }

    static TraceOptions channel(String channel, Path... baselines) {
        return new TraceOptions(Double.NaN, Double.NaN, channel, null, false, List.of(baselines));
    }

    static void assertTraces(Signals signals, int receivers, int sources) {
        assertThat(List.of(signals.receivers(), signals.sources())).containsExactly(receivers, sources);
        assertThat(signals.rate()).isEqualTo(2e6);
        for (int receiver = 0; receiver < receivers; receiver++) {
            for (int source = 0; source < sources; source++) {
                assertThat(signals.trace(receiver, source)).containsExactly(trace(receiver, source), within(1e-12));
            }
        }
    }
}

package org.chladni.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chladni.io.TraceSamples.assertTraces;
import static org.chladni.io.TraceSamples.lines;
import static org.chladni.io.TraceSamples.rate;
import static org.chladni.io.TraceSamples.trace;
import static org.chladni.io.TraceSamples.value;
import static org.chladni.io.TraceSamples.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.chladni.traces.TraceRecording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Measurements in several files, and their baselines. */
class TracePatternTest {
    @TempDir
    Path folder;

    private Path shot(String name, int source, double start, double step) throws IOException {
        return write(
                folder.resolve(name),
                "time (us),a,b\n"
                        + lines(i -> (start + i * step) + "," + value(0, source, i) + "," + value(1, source, i)));
    }

    private TraceRecording read(String pattern, String... baselines) {
        return TraceFiles.read(
                folder.resolve(pattern),
                rate(Double.NaN, Arrays.stream(baselines).map(folder::resolve).toArray(Path[]::new)));
    }

    @ParameterizedTest
    @CsvSource({
        "s%d/r%02d.txt, s{source}/r{receiver}.txt, 1",
        "%d-%d.txt, {source}-{receiver}.txt, 0",
        "p%02d%02d, p{source}{receiver}, 1"
    })
    void oneFileForEachPath(String format, String pattern, int base) throws IOException {
        for (int path = 0; path < 6; path++) {
            int receiver = path % 2;
            int source = path / 2;
            write(
                    folder.resolve(String.format(Locale.ROOT, format, source + base, receiver + base)),
                    lines(i -> String.valueOf(value(receiver, source, i))));
        }
        assertTraces(TraceFiles.read(folder.resolve(pattern), rate(2e6)).signals(), 2, 3);
        assertThat(TraceFiles.files(folder.resolve(pattern))).hasSize(6);
    }

    @Test
    void absentFilesAreAbsentTracesInOneLayout() throws IOException {
        shot("a1.csv", 0, 0, 0.5);
        shot("a3.csv", 2, 0, 0.5);
        shot("b0.csv", 0, 1, 0.5);
        shot("b1.csv", 0, 1, 0.5);
        shot("c1.csv", 0, 1, 0.5);
        TraceRecording recording = read("a{source}.csv", "c{source}.csv");
        assertThat(recording.signals().has(0, 1)).isFalse();
        assertThat(recording.signals().trace(1, 2)).isEqualTo(trace(1, 2));
        assertThat(recording.header()).isEqualTo(new TraceRecording.Header(null, null, null, false, true));
        assertThat(recording.baselines().get(0).signals().sources()).isEqualTo(3);
        assertThat(recording.baselines().get(0).signals().start()).isEqualTo(1e-6);
        assertThat(read("a{receiver}.csv").signals())
                .isEqualTo(recording.signals().transposed());
        assertThatThrownBy(() -> read("a{source}.csv", "b{source}.csv")).hasMessageContaining("Number both alike");
    }

    @Test
    void aTriggerJitterAmongFilesIsAligned() throws IOException {
        shot("a1.csv", 0, 0, 0.5);
        shot("a2.csv", 1, 1, 0.5);
        assertThat(read("a{source}.csv").signals().trace(0, 1)).endsWith(Arrays.copyOf(trace(0, 1), 38));
    }

    @Test
    void filesThatWereNotRecordedAlikeAreRefused() throws IOException {
        Path first = shot("a1.csv", 0, 0, 0.5);
        Path second = shot("a2.csv", 1, 0, 0.25);
        assertThatThrownBy(() -> read("a{source}.csv")).hasMessageContainingAll("unequal rates", "4 MHz");
        assertThatThrownBy(() -> read("a1.csv", "a2.csv")).hasMessageContainingAll("baseline", "4 MHz");
        shot("a2.csv", 1, 20, 0.5);
        assertThatThrownBy(() -> read("a{source}.csv")).hasMessageContainingAll("unequal starts", "20 µs");
        Files.write(second, Files.readAllLines(first).subList(0, 31));
        assertThatThrownBy(() -> read("a{source}.csv")).hasMessageContainingAll("unequal lengths", "30");
        assertThatThrownBy(() -> read("a1.csv", "a2.csv")).hasMessageContainingAll("baseline", "30 samples");
        write(second, "t_us,a\n" + TraceSamples.table("%3$s,%4$s"));
        assertThatThrownBy(() -> read("a1.csv", "a2.csv")).hasMessageContainingAll("1 receiver ×", "2 receivers ×");
        assertThatThrownBy(() -> read("A_{source}.csv"))
                .hasMessageContainingAll("No file matches", "The nearest is a1.csv");
        assertThat(TraceFiles.exists(folder.resolve("A_{source}.csv"))).isFalse();
    }
}

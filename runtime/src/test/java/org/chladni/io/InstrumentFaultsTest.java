package org.chladni.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.chladni.io.TraceSamples.rate;
import static org.chladni.io.TraceSamples.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chladni.linalg.Kernels;
import org.chladni.traces.TraceRecording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Counts with the wrong sign, repeats, and columns out of order. */
class InstrumentFaultsTest {
    private static final int SAMPLES = 300;

    private final SplittableRandom random = new SplittableRandom(1);

    @TempDir
    Path folder;

    /** A burst of size 1 whose time tells its path. */
    private static double wave(int receiver, int source, int i) {
        double t = i - 60 - 17 * receiver - 29 * source;
        return Math.exp(-t * t / 400) * Math.sin(0.5 * t);
    }

    private TraceRecording array(ToDoubleFunction<int[]> entry, int... shape) throws IOException {
        String header = "{'descr': '<f8', 'fortran_order': False, 'shape': ("
                + Arrays.toString(shape).replaceAll("[\\[\\]]", "") + ",), }\n";
        int size = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
        ByteBuffer bytes = ByteBuffer.allocate(10 + header.length() + 8 * size).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1)).putShort((short) header.length());
        bytes.put(header.getBytes(StandardCharsets.US_ASCII));
        for (int n = 0; n < size; n++) {
            int[] index = new int[shape.length];
            for (int axis = shape.length - 1, rest = n; axis >= 0; rest /= shape[axis--]) {
                index[axis] = rest % shape[axis];
            }
            bytes.putDouble(entry.applyAsDouble(index));
        }
        return TraceFiles.read(Files.write(folder.resolve("a.npy"), bytes.array()), rate(1e6));
    }

    private TraceRecording counts(double size, DoubleUnaryOperator saved) throws IOException {
        return array(k -> saved.applyAsDouble(Math.rint(size * wave(k[0], k[1], k[2])) + 0.0), 3, 2, SAMPLES);
    }

    private static double wrapped(double count, double range) {
        return count < 0 ? count + range : count;
    }

    @ParameterizedTest
    @CsvSource({"8, 120", "8, 20", "12, 1500", "16, 32000", "16, 300", "32, 2e9", "32, 20000"})
    void countsWithTheWrongSignAreUnwrappedAndHonestOnesAreKept(int bits, double size) throws IOException {
        double range = Math.pow(2, bits);
        double[] right = Kernels.of(SAMPLES, i -> Math.rint(size * wave(2, 1, i)));
        TraceRecording unsigned = counts(size, count -> wrapped(count, range));
        assertThat(unsigned.signals().trace(2, 1)).containsExactly(right, within(0.0));
        assertThat(unsigned.notes())
                .containsExactly("signed counts of " + bits + " bits saved as unsigned are unwrapped");
        TraceRecording signed = counts(size, count -> wrapped(count, range) - range / 2);
        assertThat(signed.signals().trace(2, 1)).containsExactly(right, within(0.0));

        assertThat(counts(size, count -> count + range / 2).notes()).isEmpty();
        assertThat(counts(size, count -> count).notes()).isEmpty();
        assertThat(counts(50 * size, count -> Math.max(0, Math.min(range - 1, count + range / 2)))
                        .notes())
                .isEmpty();
    }

    @Test
    void countsThatWereScaledOrRoundedAfterwardsAreRefused() throws IOException {
        assertThatThrownBy(() -> counts(20000, count -> wrapped(count, 65536) * 10 / 65536))
                .hasMessageContainingAll("unsigned", "scaled", "signed integers");
        assertThatThrownBy(() -> counts(2000, count -> (float) wrapped(count, 0x1p32)))
                .hasMessageContainingAll("unsigned", "last digits");
        assertThat(counts(1e9, count -> (float) wrapped(count, 0x1p32)).notes()).hasSize(1);
    }

    @Test
    void aSquareWaveIsNotWrapped() throws IOException {
        assertThat(array(k -> k[1] / 20 % 2 * 255, 2, SAMPLES).notes()).isEmpty();
        assertThat(array(k -> k[1] / 20 % 2 * 235 + 10 + random.nextInt(3), 2, SAMPLES)
                        .notes())
                .isEmpty();
        assertThat(array(k -> k[1] / 20 % 2 * 3.3 + 0.01 * random.nextDouble(), 2, SAMPLES)
                        .notes())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 25})
    void repeatsOnAnyAxisAreAveraged(int count) throws IOException {
        double[] hum = Kernels.of(count, k -> 10 * random.nextGaussian());
        for (TraceRecording recording : List.of(
                array(k -> wave(k[1], k[2], k[3]) + 0.05 * random.nextGaussian(), count, 4, 3, SAMPLES),
                array(k -> wave(k[0], k[1], k[2]) + 0.05 * random.nextGaussian(), 4, 3, SAMPLES, count),
                array(k -> wave(k[1], k[2], k[0]) + 0.05 * random.nextGaussian(), SAMPLES, 4, 3, count))) {
            assertThat(recording.signals()).hasToString("4 receivers × 3 sources × 300 samples");
            assertThat(recording.signals().trace(3, 1))
                    .containsExactly(Kernels.of(SAMPLES, i -> wave(3, 1, i)), within(0.2 / Math.sqrt(count)));
            assertThat(recording.notes())
                    .singleElement()
                    .asString()
                    .containsPattern("mean of " + count + " repeats.* noise of [45](\\.\\d)? %");
            assertThat(recording.warnings()).isEmpty();
        }
        TraceRecording humming = array(
                k -> wave(k[1], k[2], k[3]) + hum[k[0]] * Math.cos(0.003 * k[3]) + 0.01 * random.nextGaussian(),
                count,
                4,
                3,
                SAMPLES);
        assertThat(humming.signals()).hasToString("4 receivers × 3 sources × 300 samples");
    }

    @Test
    void aFourthAxisThatHoldsSomethingElseIsRefusedOrDoubted() throws IOException {
        assertThatThrownBy(() -> array(k -> wave(k[1] + 2 * k[0], k[2], k[3]), 2, 4, 3, SAMPLES))
                .hasMessageContaining("none of its axes holds repeats");
        assertThatThrownBy(() -> array(k -> wave(k[1], 0, k[3]) + 0.05 * random.nextGaussian(), 2, 4, 3, SAMPLES))
                .hasMessageContaining("ambiguous");
        assertThat(array(
                                k -> (1 + 0.2 * k[0]) * wave(k[1], k[2], k[3]) + 0.01 * random.nextGaussian(),
                                2,
                                4,
                                3,
                                SAMPLES)
                        .warnings())
                .singleElement()
                .asString()
                .contains("differ by more than noise");
    }

    /** Each column holds the trace of the receiver at the same place in the list of numbers. */
    private Path table(String file, List<String> names, int... receivers) throws IOException {
        return write(
                folder.resolve(file),
                String.join(",", names) + "\n"
                        + TraceSamples.lines(i -> Arrays.stream(receivers)
                                .mapToObj(r -> "" + TraceSamples.value(r, 0, i))
                                .collect(Collectors.joining(","))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"CH#", "Channel #", "Dev1/ai#", "CH# (V)", "cDAQ1Mod2/ai#", "C#", "CH#V", "Input_#"})
    void numberedColumnsAreOrderedByNumberWithoutGaps(String form) throws IOException {
        List<String> names = IntStream.of(10, 11, 2, 4)
                .mapToObj(n -> form.replace("#", "" + n))
                .toList();
        Path baseline = table("b.csv", List.of(names.get(2), names.get(3), names.get(0), names.get(1)), 0, 1, 2, 3);
        TraceRecording recording = TraceFiles.read(table("a.csv", names, 2, 3, 0, 1), rate(2e6, baseline));
        TraceSamples.assertTraces(recording.signals(), 4, 1);
        TraceSamples.assertTraces(recording.baselines().get(0).signals(), 4, 1);
        assertThat(recording.notes()).contains("columns ordered by their numbers");
    }

    @Test
    void otherColumnsAreMatchedByName() throws IOException {
        Path baseline = table("b.csv", List.of("east", "North (V)", "west"), 2, 0, 1);
        TraceRecording recording =
                TraceFiles.read(table("a.csv", List.of("north", "west", "east"), 0, 1, 2), rate(2e6, baseline));
        TraceSamples.assertTraces(recording.signals(), 3, 1);
        TraceSamples.assertTraces(recording.baselines().get(0).signals(), 3, 1);
        assertThat(recording.notes()).anyMatch(note -> note.startsWith("baseline: columns matched by name"));
    }
}

package org.chladni.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.chladni.experiment.Data;
import org.chladni.experiment.Experiment;
import org.chladni.geometry.Shapes;
import org.chladni.support.ChladniException;
import org.chladni.testing.Scenes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged files are read or refused with a message. Nothing else may happen: no other exception, and no large allocation. */
class FuzzTest {
    private static final Map<String, byte[]> SAMPLES = samples();

    private static Map<String, byte[]> samples() {
        Map<String, byte[]> samples = new TreeMap<>();
        Data data = new Experiment()
                .obstacle(Shapes.disk(0.5))
                .measure(Scenes.ring(2, 3))
                .data();
        for (String ending : List.of("npy", "npz", "mat", "csv")) {
            samples.put(ending, withFile(new byte[0], ending, file -> {
                ResultFiles.save(data, file);
                return Files.readAllBytes(file);
            }));
        }
        ByteBuffer four = ByteBuffer.allocate(86)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0)
                .putInt(2)
                .putInt(2)
                .putInt(1)
                .putInt(2)
                .put(new byte[] {'a', 0});
        IntStream.range(0, 8).forEach(i -> four.putDouble(i + 1));
        samples.put("mat4", four.array());
        samples.put(
                "octave",
                ("# name: s\n# type: scalar struct\n# ndims: 2\n 1 1\n# length: 1\n# name: F\n# type: complex matrix\n# ndims: 3\n 2 2 1\n (1,2)\n (3,4)\n (5,6)\n (7,8)\n")
                        .getBytes(StandardCharsets.UTF_8));
        samples.put(
                "list",
                "f (kHz);source;receiver;re;im\n1;1;1;0,5;2\n1;1;2;3;4\n2;2;1;5;6e-3\n"
                        .getBytes(StandardCharsets.UTF_8));
        return samples;
    }

    private interface Reading<T> {
        T from(Path file) throws IOException;
    }

    private static <T> T withFile(byte[] bytes, String ending, Reading<T> reading) {
        try {
            Path file = Files.write(Files.createTempFile("fuzz", "." + ending), bytes);
            try {
                return reading.from(file);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void theSamplesThemselvesAreRead() {
        SAMPLES.forEach((ending, bytes) -> assertThat(
                        withFile(bytes, ending, DataFiles::read).matrices())
                .as(ending)
                .isNotEmpty());
        assertThat(withFile(SAMPLES.get("octave"), "txt", DataFiles::read)
                        .matrices()
                        .get(0)
                        .get(0, 1))
                .isEqualTo(new Complex(5, 6));
    }

    @Property(tries = 1500, seed = "17")
    void changedBytesGiveDataOrAMessage(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] bytes = List.copyOf(SAMPLES.values())
                .get(random.nextInt(SAMPLES.size()))
                .clone();
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            bytes[random.nextInt(random.nextBoolean() ? bytes.length : Math.min(200, bytes.length))] =
                    (byte) (random.nextBoolean() ? random.nextInt(256) : "9-,;e( \n\"#".charAt(random.nextInt(10)));
        }
        for (Reading<?> reading : List.<Reading<?>>of(
                file -> new Experiment().load(DataFiles.read(file)).data().summary(),
                PointFiles::stations,
                PointFiles::outlines)) {
            Throwable thrown = catchThrowable(() -> withFile(bytes, "bin", reading));
            assertThat(thrown == null || thrown instanceof ChladniException)
                    .as("%s", thrown)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"npy", "npz", "mat", "mat4", "octave"})
    void everyTruncationIsRefused(String ending) {
        byte[] whole = SAMPLES.get(ending);
        for (int length = 0; length < whole.length; length += length < 300 ? 1 : 7) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> withFile(cut, ending, DataFiles::read), "cut to %d bytes", length)
                    .isInstanceOf(ChladniException.class);
        }
    }

    @Test
    void headersThatClaimTooMuchAreRefused() {
        byte[] npy = new String(SAMPLES.get("npy"), StandardCharsets.ISO_8859_1)
                .replace("(6, 6, ), }          ", "(600000, 600000, ), }")
                .getBytes(StandardCharsets.ISO_8859_1);
        byte[] four = ByteBuffer.wrap(SAMPLES.get("mat4").clone())
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(4, 1 << 30)
                .array();
        byte[] five = ByteBuffer.wrap(SAMPLES.get("mat").clone())
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(160, 1 << 20)
                .putInt(164, 1 << 20)
                .array();
        byte[] octave =
                "# name: F\n# type: matrix\n# rows: 900000\n# columns: 900000\n 1\n".getBytes(StandardCharsets.UTF_8);
        for (byte[] bytes : List.of(npy, four, five, octave)) {
            assertThatThrownBy(() -> withFile(bytes, "bin", DataFiles::read))
                    .hasMessageContaining("the limit for a file is 1e8");
        }
    }
}

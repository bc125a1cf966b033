package org.chladni.io.scopes;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.chladni.io.formats.Malformed;
import org.chladni.io.formats.NumberType;
import org.chladni.linalg.Kernels;
import org.chladni.traces.Signals;

/**
 * WAV and RF64 files of whole or floating numbers. Whole numbers are scaled so that their full range is ±1. Java's own reader
 * gives up on the long chunks that recorders put before the samples.
 */
final class Wav implements Scope {
    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xFFFE;

    /** Where an extensible format has its true code, and where the chunk ds64 has the size of the data. */
    private static final int TRUE_CODE = 24;

    private static final int LONG_SIZE = 8;

    @Override
    public boolean recognises(String head) {
        return (head.startsWith("RIFF") || head.startsWith("RF64")) && head.startsWith("WAVE", 8);
    }

    @Override
    public List<List<Waveform>> read(ByteBuffer file, String part, Consumer<String> notes) {
        file.order(ByteOrder.LITTLE_ENDIAN).position(12);
        Map<String, ByteBuffer> chunks = new HashMap<>();
        while (!(chunks.containsKey("fmt ") && chunks.containsKey("data"))) {
            String name = Scope.text(file, file.position(), Scope.fitting(4, 1, file));
            long size =
                    Integer.toUnsignedLong(file.position(file.position() + 4).getInt());
            int length = Scope.fitting(
                    name.equals("data") && chunks.containsKey("ds64")
                            ? chunks.get("ds64").getLong(LONG_SIZE)
                            : size,
                    1,
                    file);
            chunks.put(name, file.slice(file.position(), length).order(ByteOrder.LITTLE_ENDIAN));
            file.position(Math.min(file.limit(), file.position() + length + length % 2));
        }
        return List.of(channels(chunks.get("fmt "), chunks.get("data")));
    }

    private static List<Waveform> channels(ByteBuffer format, ByteBuffer data) {
        int code = format.getChar(0) == EXTENSIBLE ? format.getChar(TRUE_CODE) : format.getChar(0);
        int channels = format.getChar(2);
        int size = (format.getChar(14) + Byte.SIZE - 1) / Byte.SIZE;
        int frame = size * channels;
        if (code != PCM && code != FLOAT) {
            throw new Malformed("it is a compressed WAV file. Save it as PCM or floating point.");
        }

        NumberType floating = new NumberType('f', size);
        // Writers get the size of a frame or the bytes in a second wrong, but seldom both.
        boolean agrees = format.getChar(12) == frame || format.getInt(8) == (long) frame * format.getInt(4);
        if (frame == 0 || size > Long.BYTES || !agrees || (code == FLOAT && !floating.isKnown())) {
            throw Malformed.damaged("its frames do not fit its channels");
        }
        int frames = data.limit() / frame;
        Signals.requireWithinLimits(channels, frames);
        double[][] samples = Kernels.zeros(channels, frames);
        for (int i = 0; i < frames; i++) {
            for (double[] channel : samples) {
                channel[i] = code == FLOAT ? floating.read(data) : whole(data, size);
            }
        }
        return Arrays.stream(samples)
                .map(each -> new Waveform("", "", each, 1.0 / format.getInt(4), 0))
                .toList();
    }

    /** The bytes fill a long from the top, so that its sign is theirs whatever their number. Single bytes have no sign. */
    private static double whole(ByteBuffer bytes, int size) {
        long value = 0;
        for (int b = 0; b < size; b++) {
            value = (value >>> Byte.SIZE) | ((long) bytes.get() << (Long.SIZE - Byte.SIZE));
        }
        return (size == 1 ? value ^ Long.MIN_VALUE : value) / 0x1p63;
    }
}

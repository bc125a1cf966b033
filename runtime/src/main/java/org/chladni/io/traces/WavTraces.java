package org.chladni.io.traces;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.chladni.io.formats.Malformed;
import org.chladni.support.Cancelled;
import org.chladni.traces.Signals;

/** WAV files of whole or floating numbers. Whole numbers are scaled so that their full range is ±1. */
final class WavTraces implements TraceFormat {
    private static final int FRAMES_AT_ONCE = 4096;

    @Override
    public boolean recognises(String head) {
        return head.startsWith("RIFF") && head.startsWith("WAVE", 8);
    }

    @Override
    public Capture read(Path file, Clauses clauses, Remarks remarks) throws IOException {
        try (AudioInputStream in = AudioSystem.getAudioInputStream(file.toFile())) {
            AudioFormat format = in.getFormat();
            if (!format.getEncoding().toString().startsWith("PCM")) {
                throw new Malformed(
                        "it is compressed as " + format.getEncoding() + ". Save it as PCM or floating point.");
            }
            if (in.getFrameLength() < 0 || in.getFrameLength() * format.getFrameSize() > Files.size(file)) {
                throw Malformed.truncated();
            }
            Signals.requireWithinLimits(format.getChannels(), in.getFrameLength());
            Timing timing = new Timing(remarks);
            timing.take("sample rate", format.getSampleRate(), "");
            Clock clock = timing.clock(clauses);
            return Capture.of(
                    List.of(Arrays.stream(samples(in)).map(Channel::unnamed).toList()), clock, null);
        } catch (UnsupportedAudioFileException e) {
            throw new Malformed(
                    "it is a WAV file that is compressed or cut short. Save it again as PCM or floating point.");
        }
    }

    private static double[][] samples(AudioInputStream in) throws IOException {
        AudioFormat format = in.getFormat();
        int frames = (int) in.getFrameLength();
        int size = format.getFrameSize() / format.getChannels();
        double[][] samples = new double[format.getChannels()][frames];
        for (int from = 0; from < frames; from += FRAMES_AT_ONCE) {
            Cancelled.check();
            int count = Math.min(FRAMES_AT_ONCE, frames - from);
            ByteBuffer bytes = ByteBuffer.wrap(in.readNBytes(count * format.getFrameSize()))
                    .order(ByteOrder.LITTLE_ENDIAN);
            for (int i = from; i < from + count; i++) {
                for (double[] channel : samples) {
                    channel[i] = sample(bytes, size, format.getEncoding());
                }
            }
        }
        return samples;
    }

    private static double sample(ByteBuffer bytes, int size, AudioFormat.Encoding encoding) {
        if (encoding.equals(AudioFormat.Encoding.PCM_FLOAT)) {
            return size == Float.BYTES ? bytes.getFloat() : bytes.getDouble();
        }
        // The bytes fill a long from the top, so that its sign is theirs whatever their number.
        long value = 0;
        for (int b = 0; b < size; b++) {
            value = (value >>> Byte.SIZE) | ((long) bytes.get() << (Long.SIZE - Byte.SIZE));
        }
        return (encoding.equals(AudioFormat.Encoding.PCM_UNSIGNED) ? value ^ Long.MIN_VALUE : value) / 0x1p63;
    }
}

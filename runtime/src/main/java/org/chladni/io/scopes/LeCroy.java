package org.chladni.io.scopes;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.chladni.io.formats.Malformed;
import org.chladni.io.formats.NumberType;
import org.chladni.traces.Signals;

/** LeCroy's .trc files, by the template LECROY_2_3, whose names the offsets have. Each segment of a sequence is one recording. */
final class LeCroy implements Scope {
    private static final Pattern SIGNATURE = Pattern.compile(".{0,50}?(?=WAVEDESC\\x00)", Pattern.DOTALL);
    private static final int SIGNATURE_BYTES = 60;
    private static final int COMM_TYPE = 32;
    private static final int COMM_ORDER = 34;

    /** The lengths of the blocks before the samples stand from here up to that of the samples. */
    private static final int WAVE_DESCRIPTOR = 36;

    private static final int WAVE_ARRAY_1 = 60;
    private static final int WAVE_ARRAY_2 = 64;
    private static final int WAVE_ARRAY_COUNT = 116;
    private static final int FIRST_POINT = 132;
    private static final int SPARSING_FACTOR = 136;
    private static final int SUBARRAY_COUNT = 144;
    private static final int VERTICAL_GAIN = 156;
    private static final int VERTICAL_OFFSET = 160;
    private static final int HORIZ_INTERVAL = 176;
    private static final int HORIZ_OFFSET = 180;
    private static final int VERTUNIT = 196;
    private static final int HORUNIT = 244;
    private static final int UNIT_BYTES = 48;

    @Override
    public boolean recognises(String head) {
        return SIGNATURE.matcher(head).lookingAt();
    }

    @Override
    public List<List<Waveform>> read(ByteBuffer file, String part, Consumer<String> notes) {
        int from = Scope.text(file, 0, Scope.fitting(SIGNATURE_BYTES, 1, file)).indexOf("WAVEDESC");
        ByteBuffer in = file.slice(from, file.limit() - from);
        Scope.fitting(HORUNIT + UNIT_BYTES, 1, in);
        in.order(in.getShort(COMM_ORDER) == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        if (!unit(in, HORUNIT).equalsIgnoreCase("s") || in.getInt(WAVE_ARRAY_2) != 0) {
            throw new Malformed(
                    "it holds a spectrum, a histogram or an envelope, and no signal in time. Save the channel itself.");
        }
        if (in.getInt(SPARSING_FACTOR) > 1 || in.getInt(FIRST_POINT) != 0) {
            throw new Malformed(
                    "it holds only some points of its record, whose times it leaves open. Transfer all points.");
        }
        long before = 0;
        for (int at = WAVE_DESCRIPTOR; at < WAVE_ARRAY_1; at += Integer.BYTES) {
            before += Integer.toUnsignedLong(in.getInt(at));
        }
        in.position(Scope.fitting(before, 1, in));
        NumberType type = new NumberType('i', in.getShort(COMM_TYPE) == 0 ? 1 : 2);
        int count = Scope.fitting(in.getInt(WAVE_ARRAY_COUNT), type.bytes(), in);
        int segments = Math.max(1, in.getInt(SUBARRAY_COUNT));
        if (count % segments != 0 || count == 0 || (long) count * type.bytes() != in.getInt(WAVE_ARRAY_1)) {
            throw Malformed.damaged("its samples do not fit its header");
        }
        Signals.requireWithinLimits(segments, count / segments);
        if (segments > 1) {
            notes.accept(segments + " segments, one for each source, all at the first one's times");
        }
        // The shortest decimal of the float is what the oscilloscope was set to.
        double step = Double.parseDouble(Float.toString(in.getFloat(HORIZ_INTERVAL)));
        List<List<Waveform>> shots = new ArrayList<>();
        while (shots.size() < segments) {
            double[] samples = Scope.samples(
                    in, type, count / segments, in.getFloat(VERTICAL_GAIN), -in.getFloat(VERTICAL_OFFSET));
            shots.add(List.of(new Waveform("", unit(in, VERTUNIT), samples, step, in.getDouble(HORIZ_OFFSET))));
        }
        return shots;
    }

    private static String unit(ByteBuffer in, int at) {
        return Scope.text(in, at, UNIT_BYTES).split("\0", -1)[0].strip();
    }
}

package org.chladni.io.formats;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.chladni.support.Cancelled;

/**
 * Reads MATLAB's files of versions 5 to 7, as MathWorks' "MAT-File Format" describes them. MFL gives up a whole file for
 * one part that it cannot decode, such as an emoji or an empty sparse matrix; here each part can be stepped over.
 */
final class Mat5Reader {
    static final int HEADER = 128;

    private static final int TAG = 8;
    private static final int MOST_PARTS = 100_000;
    private static final int BATCH = 8192;

    /** The types of elements, with UTF-8, -16 and -32 as their code units. */
    private static final Map<Integer, NumberType> TYPES = Map.ofEntries(
            Map.entry(1, new NumberType('i', 1)),
            Map.entry(2, new NumberType('u', 1)),
            Map.entry(3, new NumberType('i', 2)),
            Map.entry(4, new NumberType('u', 2)),
            Map.entry(5, new NumberType('i', 4)),
            Map.entry(6, new NumberType('u', 4)),
            Map.entry(7, new NumberType('f', 4)),
            Map.entry(9, new NumberType('f', 8)),
            Map.entry(12, new NumberType('i', 8)),
            Map.entry(13, new NumberType('u', 8)),
            Map.entry(16, new NumberType('u', 1)),
            Map.entry(17, new NumberType('u', 2)),
            Map.entry(18, new NumberType('u', 4)));

    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;

    // The classes of arrays, and the bits of their flags.
    private static final int CELL = 1;
    private static final int STRUCT = 2;
    private static final int CHAR = 4;
    private static final int SPARSE = 5;
    private static final int LAST_NUMERIC = 15;
    private static final int OPAQUE = 17;
    private static final int LOGICAL = 0x200;
    private static final int COMPLEX = 0x800;

    private final InputStream in;
    private final ByteOrder order;
    private final Variables variables;

    /** The most bytes that the stream can give. */
    private final long available;

    private long position;

    private Mat5Reader(InputStream in, ByteOrder order, long available, Variables variables) {
        this.in = in;
        this.order = order;
        this.available = available;
        this.variables = variables;
    }

    static void read(Path file, ByteOrder order, Variables variables) throws IOException {
        try (SeekableByteChannel channel = Files.newByteChannel(file)) {
            for (long at = HEADER; at < channel.size(); ) {
                InputStream in = new BufferedInputStream(Channels.newInputStream(channel.position(at)));
                ByteBuffer tag = NpyReader.take(in, TAG, order);
                int type = tag.getInt();
                long size = Integer.toUnsignedLong(tag.getInt());
                at += TAG + size;
                if (at > channel.size()) {
                    throw Malformed.truncated();
                }
                if (type == COMPRESSED) {
                    inflate(in, order, size, variables);
                } else {
                    new Mat5Reader(in, order, size, variables).array(null, type, size);
                }
            }
        }
    }

    private static void inflate(InputStream packed, ByteOrder order, long size, Variables variables)
            throws IOException {
        Inflater inflater = new Inflater();
        try {
            InputStream in = new BufferedInputStream(new InflaterInputStream(packed, inflater, BATCH));
            new Mat5Reader(in, order, NpyReader.TIGHTEST * size, variables).nested(null);
            // The checksum is tested at the end.
            in.transferTo(OutputStream.nullOutputStream());
        } finally {
            inflater.end();
        }
    }

    private ByteBuffer take(int count) throws IOException {
        position += count;
        return NpyReader.take(in, count, order);
    }

    private void align() throws IOException {
        take((int) (-position & (TAG - 1)));
    }

    private void nested(String name) throws IOException {
        align();
        ByteBuffer tag = take(TAG);
        long size = Integer.toUnsignedLong(tag.getInt(4));
        long end = position + size;
        array(name, tag.getInt(0), size);
        // Octave states a few bytes too many for some variables, which is harmless where nothing follows.
        if (name != null) {
            if (position > end) {
                throw Malformed.damaged(name + " is longer than it says");
            }
            in.skipNBytes(end - position);
            position = end;
        }
    }

    /** Reads as much of an array as is of use. The name is null for a variable, which has its own. */
    private void array(String given, int type, long size) throws IOException {
        Cancelled.check();
        if (type != MATRIX) {
            throw Malformed.damaged("a variable does not start like one");
        }
        if (size == 0) {
            if (given != null) {
                variables.others.put(given, "empty");
            }
            return;
        }
        int flags = (int) (long) numbers(2)[0];
        int kind = flags & 0xff;
        long[] claimed = kind == OPAQUE
                ? new long[0]
                : Arrays.stream(numbers(BATCH)).mapToLong(n -> (long) n).toArray();
        String own = Variables.letters(numbers(BATCH));
        String name = given == null ? own : given;
        double count = Arrays.stream(claimed).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (name.isEmpty()) {
            // MATLAB's own store for the contents of objects has no name.
            return;
        }
        if (kind == CELL || kind == STRUCT) {
            parts(name, kind == CELL, count);
        } else if (kind == CHAR) {
            variables.addText(name, count == 0 || size > Variables.LONGEST_TEXT ? new double[0] : numbers(BATCH));
        } else if (kind >= SPARSE && kind <= LAST_NUMERIC) {
            int[] shape = Arrays.stream(claimed).mapToInt(n -> (int) n).toArray();
            variables.add(
                    name,
                    claimed,
                    (flags & COMPLEX) != 0,
                    () -> kind == SPARSE ? sparse(shape, flags) : dense(shape, (int) count, flags));
        } else {
            variables.others.put(name, "a MATLAB object or function");
        }
    }

    private void parts(String name, boolean cell, double count) throws IOException {
        List<String> fields = new ArrayList<>(cell ? List.of("") : List.of());
        if (!cell) {
            int width = (int) numbers(1)[0];
            double[] letters = numbers(Integer.MAX_VALUE);
            for (int at = 0; width > 0 && at < letters.length; at += width) {
                fields.add("." + Variables.letters(Arrays.copyOfRange(letters, at, at + width)));
            }
        }
        if (count == 0 || fields.isEmpty() || count * fields.size() > MOST_PARTS) {
            variables.others.put(name, count * fields.size() == 0 ? "empty" : "a cell or struct of too many parts");
            return;
        }
        List<String> elements = new ArrayList<>();
        for (int i = 1; i <= count; i++) {
            String element = name + (cell ? "{" + i + "}" : count > 1 ? "(" + i + ")" : "");
            elements.add(element);
            for (String field : fields) {
                nested(element + field);
            }
        }
        for (String field : cell || count == 1 ? List.<String>of() : fields) {
            variables.addField(
                    name + field,
                    elements.stream()
                            .map(element -> variables.arrays.get(element + field))
                            .toList());
        }
    }

    private DenseArray dense(int[] shape, int count, int flags) throws IOException {
        double[] re = numbers(count);
        double[] im = (flags & COMPLEX) == 0 ? null : numbers(count);
        if (re.length != count || (im != null && im.length != count)) {
            throw Malformed.damaged("an array is not of its stated size");
        }
        return DenseArray.ofColumnMajor(shape, re, im, true);
    }

    private DenseArray sparse(int[] shape, int flags) throws IOException {
        double[] rows = numbers(Integer.MAX_VALUE);
        double[] starts = numbers(shape[1] + 1);
        double[] re;
        if ((flags & LOGICAL) == 0) {
            re = numbers(Integer.MAX_VALUE);
        } else {
            // MATLAB labels these bytes as doubles. All that are stored are true.
            re = new double[rows.length];
            Arrays.fill(re, 1);
        }
        double[] im = (flags & COMPLEX) == 0 ? null : numbers(re.length);
        return SparseMatrix.ofColumns(shape, starts, rows, new DenseArray(new int[] {re.length}, re, im, true));
    }

    /** The next element. Up to 4 bytes of data may share 8 bytes with their type and size. */
    private double[] numbers(int most) throws IOException {
        align();
        int first = take(4).getInt();
        long size = first >>> 16 != 0 ? first >>> 16 : Integer.toUnsignedLong(take(4).getInt());
        NumberType type = TYPES.get(first & 0xffff);
        if (type == null || size > available || size / type.bytes() > most) {
            throw Malformed.damaged("an array is not of its stated size or type");
        }
        double[] values = new double[(int) (size / type.bytes())];
        for (int i = 0; i < values.length; ) {
            Cancelled.check();
            ByteBuffer batch = take(Math.min(values.length - i, BATCH) * type.bytes());
            while (batch.hasRemaining()) {
                values[i++] = type.read(batch);
            }
        }
        return values;
    }
}

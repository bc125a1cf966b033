package org.chladni.io.formats;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.chladni.linalg.Kernels;

/** Reads MATLAB's version 4 files: matrices one after another, each under a header of five integers. */
final class Mat4Format implements ArrayFormat {
    private static final List<NumberType> TYPES = List.of(
            new NumberType('f', 8),
            new NumberType('f', 4),
            new NumberType('i', 4),
            new NumberType('i', 2),
            new NumberType('u', 2),
            new NumberType('u', 1));

    @Override
    public boolean recognises(String head) {
        return order(ByteBuffer.wrap(head.getBytes(StandardCharsets.ISO_8859_1))) != null;
    }

    @Override
    public void read(Path file, Variables variables) throws IOException {
        read(ArrayFormats.content(file), variables);
    }

    /** The byte order in which the header at this position makes sense, or null. */
    private static ByteOrder order(ByteBuffer in) {
        for (ByteOrder order :
                in.remaining() < 20 ? List.<ByteOrder>of() : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            ByteBuffer header = in.slice().order(order);
            int type = header.getInt(0) - (order.equals(ByteOrder.BIG_ENDIAN) ? 1000 : 0);
            if (type >= 0
                    && type < 60
                    && type % 10 < 3
                    && (header.getInt(12) & ~1) == 0
                    && header.getInt(16) > 0
                    && header.getInt(16) < 4096) {
                return order;
            }
        }
        return null;
    }

    private static void read(ByteBuffer in, Variables variables) {
        while (in.hasRemaining()) {
            ByteOrder order = order(in);
            if (order == null) {
                throw in.remaining() < 20 ? Malformed.truncated() : Malformed.damaged("a header makes no sense");
            }
            int type = in.order(order).getInt() % 1000;
            int[] shape = {in.getInt(), in.getInt()};
            boolean complex = in.getInt() == 1;
            byte[] letters = new byte[in.getInt()];
            in.get(letters);
            String name = new String(letters, 0, letters.length - 1, StandardCharsets.ISO_8859_1);
            NumberType number = TYPES.get(type / 10);
            double end = in.position() + (complex ? 2.0 : 1.0) * shape[0] * shape[1] * number.bytes();
            if (end > in.limit()) {
                variables.reserve(name, shape);
                throw Malformed.truncated();
            }
            int count = shape[0] * shape[1];
            variables.add(name, new long[] {shape[0], shape[1]}, complex, () -> {
                DenseArray array = DenseArray.ofColumnMajor(
                        shape, numbers(in, number, count), complex ? numbers(in, number, count) : null, true);
                return type % 10 == 2 ? dense(name, array, variables) : array;
            });
            if (type % 10 == 1 && variables.arrays.containsKey(name)) {
                variables.addText(name, variables.arrays.remove(name).re);
            }
            in.position((int) end);
        }
    }

    private static double[] numbers(ByteBuffer in, NumberType type, int count) {

        return Kernels.of(count, i -> type.read(in));
    }

    /** A sparse matrix is a table of row, column and one or two parts; its last line holds the size. */
    private static DenseArray dense(String name, DenseArray table, Variables variables) {
        int width = table.shape[1];
        int last = table.re.length - width;
        int[] shape = {(int) table.re[last], (int) table.re[last + 1]};
        double[] re = new double[variables.reserve(name, shape)];
        DenseArray dense = new DenseArray(shape, re, width > 3 ? new double[re.length] : null, true);
        for (int at = 0; at < last; at += width) {
            dense.put(
                    (int) table.re[at] - 1,
                    (int) table.re[at + 1] - 1,
                    table.re[at + 2],
                    width > 3 ? table.re[at + 3] : 0);
        }
        return dense;
    }
}

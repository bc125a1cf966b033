package org.chladni.io.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;

/** MATLAB's files of versions 5 to 7, which are written through MFL. */
final class Mat5Format implements ArrayFormat.Writable {
    private static final int HEADER = Mat5Reader.HEADER;

    @Override
    public boolean recognises(String head) {
        return hasVersionMark(head) || head.startsWith("MATLAB 5");
    }

    @Override
    public void read(Path file, Variables variables) throws IOException {
        String head = ArrayFormats.head(file);
        if (!hasVersionMark(head)) {
            throw head.length() < HEADER ? Malformed.truncated() : Malformed.damaged("its header is wrong");
        }
        Mat5Reader.read(
                file, head.charAt(HEADER - 2) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN, variables);
    }

    @Override
    public String ending() {
        return "mat";
    }

    @Override
    public void write(Map<String, DenseArray> arrays, String main, OutputStream out) throws IOException {
        write(arrays, out);
    }

    /** The header ends in the version and two letters that show the byte order. */
    private static boolean hasVersionMark(String head) {
        return head.startsWith("\u0000\u0001IM", HEADER - 4) || head.startsWith("\u0001\u0000MI", HEADER - 4);
    }

    private static void write(Map<String, DenseArray> arrays, OutputStream out) throws IOException {
        try (Mat5File file = Mat5.newMatFile()) {
            for (Map.Entry<String, DenseArray> entry : arrays.entrySet()) {
                DenseArray array = entry.getValue();
                int[] shape = array.shape.length >= 2 ? array.shape : new int[] {1, array.re.length};
                Matrix matrix = Mat5.newNumerical(shape, MatlabType.Double, false, array.im != null, new Heap());
                for (int i = 0; i < array.re.length; i++) {
                    int place = DenseArray.columnMajorIndex(shape, i);
                    matrix.setDouble(place, array.re[i]);
                    if (array.im != null) {
                        matrix.setImaginaryDouble(place, array.im[i]);
                    }
                }
                file.addArray(entry.getKey(), matrix);
            }
            ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(file.getUncompressedSerializedSize()))
                    .order(ByteOrder.LITTLE_ENDIAN);
            Mat5.newWriter(Sinks.wrap(bytes)).setDeflateLevel(0).writeMat(file);
            // MFL's own text has the date and the system in it, so that equal data would give unequal files.
            bytes.put(
                    0,
                    String.format("%-116s", "MATLAB 5.0 MAT-file, written by Chladni")
                            .getBytes(StandardCharsets.US_ASCII));
            out.write(bytes.array(), 0, bytes.position());
        }
    }

    /** MFL would take memory outside the heap, which the user's limit does not govern. */
    private static final class Heap implements BufferAllocator {
        @Override
        public ByteBuffer allocate(int bytes) {
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
    }
}

package org.chladni.io.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes NumPy's .npy format, version 1.0: little-endian doubles in C order. */
final class NpyWriter {
    static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};

    private NpyWriter() {}

    static void write(DenseArray array, OutputStream out) throws IOException {
        writeHeader(array.im == null ? "<f8" : "<c16", array.shape, out);
        ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < array.re.length; i++) {
            buffer.putDouble(array.re[i]);
            if (array.im != null) {
                buffer.putDouble(array.im[i]);
            }
            if (!buffer.hasRemaining() || i == array.re.length - 1) {
                out.write(buffer.array(), 0, buffer.position());
                buffer.clear();
            }
        }
    }

    /** A .npz file. Its entries carry a fixed date, so that equal data give equal files. */
    static void writeZip(Map<String, DenseArray> arrays, OutputStream out) throws IOException {
        ZipOutputStream zip = new ZipOutputStream(out);
        zip.setLevel(1);
        for (Map.Entry<String, DenseArray> array : arrays.entrySet()) {
            ZipEntry entry = new ZipEntry(array.getKey() + ".npy");
            entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
            zip.putNextEntry(entry);
            write(array.getValue(), zip);
        }
        zip.finish();
    }

    private static void writeHeader(String type, int[] shape, OutputStream out) throws IOException {
        StringBuilder sizes = new StringBuilder();
        for (int size : shape) {
            sizes.append(size).append(", ");
        }
        String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + sizes + "), }";
        header += " ".repeat(63 - (10 + header.length()) % 64) + "\n";
        out.write(MAGIC);
        out.write(new byte[] {1, 0, (byte) header.length(), (byte) (header.length() >> 8)});
        out.write(header.getBytes(StandardCharsets.US_ASCII));
    }
}

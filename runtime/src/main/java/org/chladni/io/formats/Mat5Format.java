package org.chladni.io.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.chladni.support.Limits;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** Reads and writes MATLAB's files of versions 5 to 7 through MFL. */
final class Mat5Format implements ArrayFormat.Writable {
    private static final int HEADER = 128;
    private static final int MOST_PARTS = 1_000_000;

    @Override
    public boolean recognises(String head) {
        return hasVersionMark(head) || head.startsWith("MATLAB 5");
    }

    @Override
    public Variables read(Path file) throws IOException {
        String head = ArrayFormats.head(file);
        if (!hasVersionMark(head)) {
            throw head.length() < HEADER ? Malformed.truncated() : Malformed.damaged("its header is wrong");
        }
        return read(ArrayFormats.content(file));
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

    private static Variables read(ByteBuffer in) throws IOException {
        requireWhole(in.duplicate().order(in.get(HEADER - 2) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN));
        Variables variables = new Variables();

        try (Source source = Sources.wrap(in)) {
            Mat5Reader reader =
                    new Guarded(source, (long) NpyReader.TIGHTEST * in.limit()).disableSubsystemProcessing();
            for (MatFile.Entry entry : reader.readMat().getEntries()) {
                add(entry.getName(), entry.getValue(), variables);
            }
        }
        return variables;
    }

    /** The elements must fill the file exactly. */
    private static void requireWhole(ByteBuffer in) {
        long at = HEADER;
        while (at + 8 <= in.limit()) {
            at += 8 + Integer.toUnsignedLong(in.getInt((int) at + 4));
        }
        if (at != in.limit()) {
            throw Malformed.truncated();
        }
    }

    private static void add(String name, Array array, Variables variables) {
        if (array instanceof Matrix matrix) {
            double[] re = new double[variables.reserve(name, matrix.getDimensions())];
            double[] im = matrix.isComplex() ? new double[re.length] : null;
            if (matrix instanceof Sparse sparse) {
                DenseArray dense = new DenseArray(matrix.getDimensions(), re, im, true);
                sparse.forEach(dense::put);
                variables.arrays.put(name, dense);
                return;
            }
            int[] shape = matrix.getDimensions();
            Arrays.setAll(re, i -> matrix.getDouble(DenseArray.columnMajorIndex(shape, i)));
            if (im != null) {
                Arrays.setAll(im, i -> matrix.getImaginaryDouble(DenseArray.columnMajorIndex(shape, i)));
            }
            variables.arrays.put(name, new DenseArray(shape, re, im, true));
        } else if (array instanceof Struct struct) {
            for (int i = 0; i < struct.getNumElements(); i++) {
                for (String field : struct.getFieldNames()) {
                    add(
                            name + (struct.getNumElements() > 1 ? "(" + (i + 1) + ")." : ".") + field,
                            struct.get(field, i),
                            variables);
                }
            }
        } else if (array instanceof Cell cell) {
            for (int i = 0; i < cell.getNumElements(); i++) {
                add(name + "{" + (i + 1) + "}", cell.get(i), variables);
            }
        } else {
            variables.others.put(name, array instanceof Char ? "text" : "not numbers");
        }
    }

    private static void write(Map<String, DenseArray> arrays, OutputStream out) throws IOException {
        try (Mat5File file = Mat5.newMatFile()) {
            for (Map.Entry<String, DenseArray> entry : arrays.entrySet()) {
                DenseArray array = entry.getValue();
                int[] shape = array.shape.length >= 2 ? array.shape : new int[] {1, array.re.length};
                Matrix matrix =
                        Mat5.newNumerical(shape, MatlabType.Double, false, array.im != null, new Heap(Long.MAX_VALUE));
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

    /** Refuses a buffer larger than the file could fill. */
    private record Heap(long most) implements BufferAllocator {
        @Override
        public ByteBuffer allocate(int bytes) {
            if (bytes > most || bytes > 8L * Limits.ENTRIES) {
                throw Malformed.damaged("an array claims " + bytes + " bytes");
            }
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
    }

    /** Checks the sizes of cells and structs before MFL takes memory for them. */
    private static final class Guarded extends Mat5Reader {
        private final long most;

        Guarded(Source source, long most) {
            super(source);
            this.most = most;
            setBufferAllocator(new Heap(most));
            setEntryFilter(header -> new Variables().reserve(header.getName(), header.getDimensions()) >= 0);
        }

        @Override
        protected Mat5Reader createChildReader(Source child) {
            return new Guarded(child, most);
        }

        @Override
        protected Array readCell(EntryHeader header) throws IOException {
            requireFew(header, 1);
            return super.readCell(header);
        }

        @Override
        protected Array[][] readValues(EntryHeader header, int fields, String[] names) throws IOException {
            requireFew(header, fields);
            return super.readValues(header, fields, names);
        }

        private static void requireFew(EntryHeader header, int fields) {
            if (Math.max(1.0, fields) * new Variables().reserve(header.getName(), header.getDimensions())
                    > MOST_PARTS) {
                throw new Malformed("a cell or struct claims more than " + MOST_PARTS
                        + " parts. If the file is not damaged, save the matrix alone.");
            }
        }
    }
}

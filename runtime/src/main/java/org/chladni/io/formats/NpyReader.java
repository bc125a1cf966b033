package org.chladni.io.formats;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.chladni.support.Cancelled;
import org.chladni.support.Text;

/** Reads NumPy's .npy and .npz files. Arrays of objects are pickles, and are never opened. */
final class NpyReader {
    /** Deflate cannot pack data tighter than this. */
    static final int TIGHTEST = 1100;

    private static final int LONGEST_HEADER = 65_536;
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)([a-zA-Z])(\\d{0,6})");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([-\\dL,\\s]*)\\)");

    private NpyReader() {}

    static Variables npy(Path file) throws IOException {
        Variables variables = new Variables();
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            read("matrix", in, Files.size(file), variables);
        }
        return variables;
    }

    static Variables npz(Path file) throws IOException {
        Variables variables = new Variables();
        try (ZipFile zip = new ZipFile(file.toFile())) {
            if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("mimetype") != null) {
                throw new Malformed("it is a spreadsheet or a document. Save the table as .csv.");
            }
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (!entry.getName().endsWith(".npy")) {
                    variables.others.put(entry.getName(), "not an array");
                    continue;
                }
                String name = entry.getName().substring(0, entry.getName().length() - 4);
                try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                    read(name, in, Math.min(entry.getSize(), TIGHTEST * Files.size(file)), variables);
                    if (variables.arrays.containsKey(name) && in.getChecksum().getValue() != entry.getCrc()) {
                        throw Malformed.damaged("the checksum of " + name + " is wrong");
                    }
                }
            }
        }
        return variables;
    }

    private static void read(String name, InputStream in, long available, Variables variables) throws IOException {
        ByteBuffer start = take(in, 8, ByteOrder.LITTLE_ENDIAN);
        if (!start.slice(0, 6).equals(ByteBuffer.wrap(NpyWriter.MAGIC)) || start.get(6) < 1 || start.get(6) > 3) {
            throw Malformed.damaged(name + " does not start like a NumPy array");
        }
        NumberType lengthType = new NumberType('u', start.get(6) == 1 ? 2 : 4);
        double length = lengthType.read(take(in, lengthType.bytes(), ByteOrder.LITTLE_ENDIAN));
        if (length > LONGEST_HEADER) {
            throw Malformed.damaged("a header of " + Text.number(length) + " bytes");
        }
        String header =
                new String(take(in, (int) length, ByteOrder.LITTLE_ENDIAN).array(), StandardCharsets.ISO_8859_1);
        Matcher type = TYPE.matcher(header);
        Matcher order = ORDER.matcher(header);
        Matcher sizes = SHAPE.matcher(header);
        if (!order.find() || !sizes.find() || !header.contains("descr")) {
            throw Malformed.damaged("the header of " + name + " is incomplete");
        }
        char kind = type.find() ? type.group(2).charAt(0) : 'V';
        int bytes = kind == 'V' || type.group(3).isEmpty() ? 0 : Integer.parseInt(type.group(3));
        NumberType number =
                kind == 'c' ? new NumberType('f', bytes / 2) : new NumberType(kind == 'b' ? 'u' : kind, bytes);
        if ("fciub".indexOf(kind) < 0 || !number.isKnown()) {
            variables.others.put(
                    name,
                    kind == 'O'
                            ? "pickled Python objects, which are never opened"
                            : "US".indexOf(kind) >= 0 ? "text" : "not single or double precision numbers");
            return;
        }
        long[] claimed = Pattern.compile("-?\\d+")
                .matcher(sizes.group(1))
                .results()
                .mapToLong(size -> (long) Double.parseDouble(size.group()))
                .toArray();
        int count = variables.reserve(name, claimed);
        if ((long) count * bytes > available) {
            throw Malformed.truncated();
        }
        double[] re = new double[count];
        double[] im = kind == 'c' ? new double[count] : null;
        fill(re, im, in, number, type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        if (in.read() >= 0) {
            throw new Malformed(
                    name
                            + " has more data than its header says, so it is damaged or holds several arrays. Save one array, or use numpy.savez.");
        }
        int[] shape = Arrays.stream(claimed).mapToInt(size -> (int) size).toArray();
        variables.arrays.put(
                name,
                order.group(1).equals("True")
                        ? DenseArray.ofColumnMajor(shape, re, im, false)
                        : new DenseArray(shape, re, im, false));
    }

    private static void fill(double[] re, double[] im, InputStream in, NumberType number, ByteOrder order)
            throws IOException {
        for (int i = 0; i < re.length; ) {
            Cancelled.check();
            ByteBuffer chunk = take(in, Math.min(re.length - i, 8192) * number.bytes() * (im == null ? 1 : 2), order);
            for (; chunk.hasRemaining(); i++) {
                re[i] = number.read(chunk);
                if (im != null) {
                    im[i] = number.read(chunk);
                }
            }
        }
    }

    private static ByteBuffer take(InputStream in, int count, ByteOrder order) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw Malformed.truncated();
        }
        return ByteBuffer.wrap(bytes).order(order);
    }
}

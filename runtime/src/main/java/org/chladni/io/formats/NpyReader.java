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
import java.util.List;
import java.util.regex.MatchResult;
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
    private static final Pattern MEMBER = Pattern.compile("\\('([^']*)', '([^']*)'");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([-\\dL,\\s]*)\\)");

    private NpyReader() {}

    static void npy(Path file, Variables variables) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            read("matrix", in, Files.size(file), variables);
        }
    }

    static void npz(Path file, Variables variables) throws IOException {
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
        Matcher order = ORDER.matcher(header);
        Matcher sizes = SHAPE.matcher(header);
        if (!order.find() || !sizes.find() || !header.contains("descr")) {
            throw Malformed.damaged("the header of " + name + " is incomplete");
        }
        long[] claimed = Pattern.compile("-?\\d+")
                .matcher(sizes.group(1))
                .results()
                .mapToLong(size -> (long) Double.parseDouble(size.group()))
                .toArray();
        Entry entry = Entry.of(header);
        if (entry.kind == 'U' || entry.kind == 'S') {
            boolean kept = Arrays.stream(claimed).allMatch(size -> size == 1) && entry.size <= Variables.LONGEST_TEXT;
            double[] codes = new double[kept ? entry.size : 0];
            fill(codes, null, in, new NumberType('u', entry.kind == 'U' ? 4 : 1), entry.order);
            variables.addText(name, codes);
        } else if ("fciub".indexOf(entry.kind) < 0) {
            List<String> members = MEMBER.matcher(header)
                    .results()
                    .map(member -> member.group(1))
                    .toList();
            variables.others.put(
                    name,
                    entry.kind == 'O'
                            ? "pickled Python objects, which are never opened"
                            : members.isEmpty() ? "not numbers" : "records of " + Text.list(members, "and"));
        } else {
            int[] shape = Arrays.stream(claimed).mapToInt(size -> (int) size).toArray();
            variables.add(name, claimed, entry.complex, () -> {
                DenseArray array = array(name, in, available, entry, shape);
                return order.group(1).equals("True")
                        ? DenseArray.ofColumnMajor(shape, array.re, array.im, false)
                        : array;
            });
        }
    }

    /** NumPy's type of an entry, where the size of a complex number is that of each part. */
    private record Entry(char kind, int size, ByteOrder order, boolean complex, boolean imaginaryFirst) {
        /** A record of a real and an imaginary part of one type is a complex number. */
        static Entry of(String header) {
            List<MatchResult> members = MEMBER.matcher(header).results().toList();
            int real = members.size() == 2
                            && members.get(0).group(2).equals(members.get(1).group(2))
                    ? NumberType.realPart(
                            members.get(0).group(1), members.get(1).group(1))
                    : -1;
            Matcher type = TYPE.matcher(
                    real < 0 ? header : "'descr': '" + members.get(0).group(2));
            if (!type.find()) {
                return new Entry('V', 0, ByteOrder.LITTLE_ENDIAN, false, false);
            }
            char kind = type.group(2).charAt(0);
            int size = type.group(3).isEmpty() ? 0 : Integer.parseInt(type.group(3));
            return new Entry(
                    kind,
                    kind == 'c' ? size / 2 : size,
                    type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                    kind == 'c' || real >= 0,
                    real == 1);
        }
    }

    private static DenseArray array(String name, InputStream in, long available, Entry entry, int[] shape)
            throws IOException {
        NumberType number = new NumberType(entry.kind == 'c' ? 'f' : entry.kind == 'b' ? 'u' : entry.kind, entry.size);
        if (!number.isKnown()) {
            throw new Malformed.Unsupported(
                    "numbers of " + entry.size + " bytes (long double)", "Save it in double precision.");
        }
        int count = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
        if ((long) count * entry.size * (entry.complex ? 2 : 1) > available) {
            throw Malformed.truncated();
        }
        double[] first = new double[count];
        double[] second = entry.complex ? new double[count] : null;
        fill(first, second, in, number, entry.order);
        if (in.read() >= 0) {
            throw new Malformed(
                    name
                            + " has more data than its header says, so it is damaged or holds several arrays. Save one array, or use numpy.savez.");
        }
        return entry.imaginaryFirst
                ? new DenseArray(shape, second, first, false)
                : new DenseArray(shape, first, second, false);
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

    static ByteBuffer take(InputStream in, int count, ByteOrder order) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw Malformed.truncated();
        }
        return ByteBuffer.wrap(bytes).order(order);
    }
}

package org.chladni.io.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.chladni.support.AtomicFile;
import org.chladni.support.Limits;
import org.chladni.support.Text;

/** All formats of arrays. A file's content decides how it is read, and its name how it is written. */
public final class ArrayFormats {
    /** The first that recognises a file reads it, so those without a signature come last. */
    private static final List<ArrayFormat> ALL = List.of(
            new NpyFormat(), new NpzFormat(), new Hdf5Format(), new Mat5Format(), new Mat4Format(), new OctaveFormat());

    /** Enough for every signature, and for the comments before Octave's first variable even in UTF-32. */
    private static final int HEAD = 16_384;

    /** A complex number takes 16 bytes, and one more leaves room for headers. */
    private static final long MOST_BYTES = 17L * Limits.ENTRIES;

    /** A mapped file takes no heap, but stays open until it is collected, so small files are copied. */
    private static final long WORTH_MAPPING = 1 << 24;

    private ArrayFormats() {}

    /** The first bytes of a file, one character for each. */
    public static String head(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] head = in.readNBytes(HEAD);
            if (head.length == 0) {
                throw new Malformed("it is empty. Copy or save it again.");
            }
            String text = new String(head, StandardCharsets.ISO_8859_1);
            ForeignFormats.refuse(text);
            return text;
        }
    }

    /** The format of a file that starts so; empty for a table, and for anything unknown. */
    public static Optional<ArrayFormat> of(String head) {
        return ALL.stream().filter(format -> format.recognises(head)).findFirst();
    }

    /** Empty if the file is in none of the formats. */
    public static Optional<Variables> read(Path file) throws IOException {
        return read(file, name -> true);
    }

    /** Of the long arrays, only the wanted ones are read. */
    public static Optional<Variables> read(Path file, Predicate<String> wanted) throws IOException {
        Optional<ArrayFormat> format = of(head(file));
        if (format.isEmpty() && !Hdf5Format.followsUserBlock(file)) {
            return Optional.empty();
        }
        Variables variables = new Variables(wanted);
        format.orElseGet(Hdf5Format::new).read(file, variables);
        // Every part of a file of our own is needed.
        if (!variables.unread.isEmpty() && variables.names().contains(Archive.VERSION_NAME)) {
            throw new Malformed(variables.unread.values().iterator().next().refusal());
        }
        return Optional.of(variables);
    }

    /** Writes a file atomically. Returns false, and writes nothing, if no format has the ending of its name. */
    public static boolean write(Map<String, DenseArray> arrays, String main, Path file) {
        for (ArrayFormat format : ALL) {
            if (format instanceof ArrayFormat.Writable writable
                    && writable.ending().equals(AtomicFile.ending(file))) {
                AtomicFile.write(file, out -> writable.write(arrays, main, out));
                return true;
            }
        }
        return false;
    }

    /** All bytes of a file, for formats that are not read as a stream. */
    public static ByteBuffer content(Path file) throws IOException {
        if (Files.size(file) > MOST_BYTES) {
            throw new Malformed("it is too large for the limit of " + Text.number(Limits.ENTRIES)
                    + " entries. Save the matrix alone or in parts.");
        }
        if (Files.size(file) < WORTH_MAPPING) {
            return ByteBuffer.wrap(Files.readAllBytes(file));
        }
        try (FileChannel channel = FileChannel.open(file)) {
            return channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
        }
    }
}

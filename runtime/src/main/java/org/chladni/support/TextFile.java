package org.chladni.support;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads users' files, and text as their editors and spreadsheets save it. */
public final class TextFile {
    private static final long MOST_BYTES = 1_000_000_000;

    private TextFile() {}

    /** Refuses what is not a readable file. */
    public static void requireReadable(Path file) {
        if (Files.isDirectory(file)) {
            throw new ChladniException(file + " is a folder, not a file. Name a file inside it.");
        }
        if (!Files.exists(file)) {
            Path folder = file.toAbsolutePath().getParent();
            String[] names = folder.toFile().list();
            String advice = names == null
                    ? "The folder " + folder + " does not exist."
                    : Spelling.closest(file.getFileName().toString(), List.of(names))
                            .map(name -> "Did you mean " + name + "?")
                            .orElse("Check its name and folder.");
            throw new ChladniException("There is no file " + file + ". " + advice);
        }
    }

    public static String read(Path file) {
        requireReadable(file);
        try {
            if (Files.size(file) > MOST_BYTES) {
                throw new ChladniException(
                        file + " is larger than 1 GB, the limit for text. Save the data as .npy or .mat.");
            }
            return decode(Files.readAllBytes(file));
        } catch (IOException e) {
            Cancelled.check();
            throw new ChladniException("Cannot read " + file + ": " + AtomicFile.reason(e) + ".", e);
        }
    }

    /** UTF-8, UTF-16, UTF-32 or else Windows-1252, without a byte-order mark and with every line ending in LF. */
    public static String decode(byte[] bytes) {
        String text;
        try {
            text = encoding(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            text = new String(bytes, Charset.forName("windows-1252"));
        }
        return text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
    }

    /** Wide encodings show themselves by their mark, or by the zero bytes in their Latin letters. */
    private static Charset encoding(byte[] b) {
        int head = b.length < 4 ? -1 : ByteBuffer.wrap(b).getInt();
        if (head == 0xFFFE0000 || head == 0xFEFF) {
            return Charset.forName("UTF-32");
        }
        if (b.length >= 2 && ((b[0] == -1 && b[1] == -2) || (b[0] == -2 && b[1] == -1))) {
            return StandardCharsets.UTF_16;
        }
        int[] zeros = new int[2];
        int looked = Math.min(b.length, 400);
        for (int i = 0; i < looked; i++) {
            zeros[i % 2] += b[i] == 0 ? 1 : 0;
        }
        if (4 * Math.abs(zeros[1] - zeros[0]) > looked) {
            return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }
}

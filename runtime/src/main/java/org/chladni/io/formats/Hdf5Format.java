package org.chladni.io.formats;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** Plain HDF5, Octave's HDF5, and MATLAB's version 7.3. */
final class Hdf5Format implements ArrayFormat {
    private static final String SIGNATURE = "\u0089HDF\r\n\u001a\n";

    /** A block of the user's own may come first. It has 512 bytes, or twice as many, and so on. */
    private static final int SMALLEST_BLOCK = 512;

    @Override
    public boolean recognises(String head) {
        return head.startsWith("MATLAB 7.3")
                || head.startsWith("\u0089HDF")
                || IntStream.iterate(SMALLEST_BLOCK, at -> at < head.length(), at -> 2 * at)
                        .anyMatch(at -> head.startsWith(SIGNATURE, at));
    }

    /** For blocks that are longer than the head. */
    static boolean followsUserBlock(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            for (long at = SMALLEST_BLOCK; at < channel.size(); at *= 2) {
                ByteBuffer bytes = ByteBuffer.allocate(SIGNATURE.length());
                channel.read(bytes, at);
                if (new String(bytes.array(), StandardCharsets.ISO_8859_1).equals(SIGNATURE)) {
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    public void read(Path file, Variables variables) throws IOException {
        Hdf5Reader.read(file, ArrayFormats.head(file).startsWith("MATLAB"), variables);
    }
}

package org.chladni.io.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Predicate;

/** One kind of file that holds named arrays. {@link ArrayFormats} lists them. */
public interface ArrayFormat {
    /** Whether a file is of this kind, given its first bytes, one character for each. */
    boolean recognises(String head);

    /** Adds what a file holds to the variables. */
    void read(Path file, Variables variables) throws IOException;

    /** False if it is plain, without reading the numbers, that no variable has such a name. */
    default boolean mayHold(Path file, Predicate<String> name) throws IOException {
        return true;
    }

    /** A format that can also be written. */
    interface Writable extends ArrayFormat {
        /** The ending of a file's name that asks for this format, without the dot. */
        String ending();

        /** A format that holds one array takes the main one. */
        void write(Map<String, DenseArray> arrays, String main, OutputStream out) throws IOException;
    }
}

package org.chladni.io.traces;

import java.io.IOException;
import java.nio.file.Path;

/** One kind of file that holds traces. {@link TraceReader} lists them. */
interface TraceFormat {
    /** Whether a file is of this kind, given its first bytes, one character for each. */
    boolean recognises(String head);

    /** Whether the file itself shows that it holds traces and not a matrix at one frequency. The variable may be null. */
    default boolean showsTime(Path file, String variable) throws IOException {
        return true;
    }

    Capture read(Path file, Clauses clauses, Remarks remarks) throws IOException;
}

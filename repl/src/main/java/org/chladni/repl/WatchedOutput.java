package org.chladni.repl;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.chladni.support.AtomicFile;

/** Remembers why writing failed, which a PrintStream keeps to itself. */
final class WatchedOutput extends OutputStream {
    private final OutputStream out;
    private volatile String failure;

    WatchedOutput(OutputStream out) {
        this.out = out;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        try {
            out.write(bytes, from, length);
        } catch (IOException e) {
            failure = AtomicFile.reason(e);
            throw e;
        }
    }

    /** Why output was lost. A reader that has seen enough, such as head, is no failure. */
    Optional<String> loss() {
        return Optional.ofNullable(failure).filter(reason -> !reason.contains("pipe"));
    }
}

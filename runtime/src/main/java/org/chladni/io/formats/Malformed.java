package org.chladni.io.formats;

import java.io.EOFException;
import java.nio.BufferUnderflowException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.chladni.support.AtomicFile;
import org.chladni.support.Cancelled;
import org.chladni.support.ChladniException;
import org.chladni.support.TextFile;

/** A fault in a file's content. The reader that knows the file's name turns it into a message. */
public class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The text continues "Cannot read the file: ". */
    public Malformed(String text) {
        super(text);
    }

    public static Malformed truncated() {
        return new Malformed("it ends before its data do, so it was cut short. Copy or save it again.");
    }

    public static Malformed damaged(String what) {
        return new Malformed("it is damaged (" + what + "). Copy or save it again.");
    }

    /** Reads a file, and words whatever goes wrong in the user's terms. */
    public static <T> T guarding(Path file, Callable<T> reading) {
        TextFile.requireReadable(file);
        try {
            return reading.call();
        } catch (Cancelled | ChladniException e) {
            throw e;
        } catch (Exception | StackOverflowError e) {
            Cancelled.check();
            String text = e instanceof Malformed || e.getCause() instanceof Malformed
                    ? (e instanceof Malformed ? e : e.getCause()).getMessage()
                    : e instanceof EOFException
                                    || e.getCause() instanceof EOFException
                                    || e instanceof BufferUnderflowException
                            ? truncated().getMessage()
                            : e instanceof FileSystemException refused
                                    ? AtomicFile.reason(refused) + "."
                                    : "it is damaged, cut short or inconsistent. Copy or save it again.";
            throw new ChladniException("Cannot read " + file + ": " + text, e);
        }
    }

    /** An array that cannot be read though its file may be sound, so that the other arrays still can. */
    static final class Unsupported extends Malformed {
        private static final long serialVersionUID = 1L;
        private static final String USES = "it uses ";

        private final String brief;

        Unsupported(String feature, String cure) {
            this("not read: " + feature, USES + feature + ", which Chladni cannot read. " + cure, null);
        }

        /** The brief form stands in lists of variables. The cause may be null. */
        Unsupported(String brief, String text, Throwable cause) {
            super(text);
            this.brief = brief;
            initCause(cause);
        }

        String brief() {
            return brief;
        }

        /** The message, said of one variable. */
        String about(String name) {
            return getMessage().startsWith(USES)
                    ? name + " uses " + getMessage().substring(USES.length())
                    : getMessage();
        }
    }
}

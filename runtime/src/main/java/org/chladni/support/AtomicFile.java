package org.chladni.support;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;

/** Writes a file whole or not at all: to a temporary file beside it, which then takes its name. */
public final class AtomicFile {
    private static final AtomicLong COUNTER = new AtomicLong(System.nanoTime());

    /** What goes into the file. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFile() {}

    public static void write(Path file, String text) {
        write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    public static void write(Path file, Content content) {
        requireWritable(file);
        try {
            // Writing through a link replaces the file it leads to, not the link.
            Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            Path temporary = target.resolveSibling(".chladni-" + Long.toHexString(COUNTER.incrementAndGet()) + ".tmp");
            OutputStream stream = Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW);
            try {
                try (OutputStream out = new BufferedOutputStream(stream, 1 << 16)) {
                    keepAccess(target, temporary);
                    content.writeTo(out);
                }
                Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(temporary);
            }
        } catch (IOException | UncheckedIOException e) {
            Cancelled.check();
            throw new ChladniException(
                    "Cannot write " + file + ": "
                            + reason(e instanceof IOException io ? io : ((UncheckedIOException) e).getCause())
                            + ". Choose another place, or free some space.",
                    e);
        }
    }

    /** Gives the new file the mode of the one it replaces, before anything is in it, and its owner and group if we may. */
    private static void keepAccess(Path old, Path replacement) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(replacement, PosixFileAttributeView.class);
        if (view == null || !Files.exists(old)) {
            return;
        }
        PosixFileAttributes before = Files.readAttributes(old, PosixFileAttributes.class);
        if (!view.readAttributes().permissions().equals(before.permissions())) {
            view.setPermissions(before.permissions());
        }
        try {
            view.setGroup(before.group());
            view.setOwner(before.owner());
        } catch (FileSystemException e) {
            // Only the administrator may give a file away, so it stays ours.
        }
    }

    /** The administrator may write any file, but one that nobody may write was protected on purpose. */
    private static boolean isProtected(Path file) {
        try {
            return !Files.isWritable(file)
                    || !PosixFilePermissions.toString(Files.getPosixFilePermissions(file))
                            .contains("w");
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }

    private static void requireWritable(Path file) {
        if (Files.isRegularFile(file) && isProtected(file)) {
            throw new ChladniException("Cannot write " + file
                    + ": it is write-protected. Allow writing with chmod u+w, or choose another name.");
        }
        Path folder = file.toAbsolutePath().getParent();
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new ChladniException(
                    "Cannot write " + file + ": it is a folder or a device. Give the name of a file.");
        }
        if (!Files.isDirectory(folder)) {
            throw new ChladniException("Cannot write " + file + ": the folder " + file.getParent()
                    + " does not exist. Create it, or check its spelling.");
        }
    }

    /** What went wrong, without the path that Java's message repeats. */
    public static String reason(IOException e) {
        if (e.getCause() instanceof IOException cause) {
            return reason(cause);
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = e instanceof FileSystemException f ? f.getReason() : e.getMessage();
        return reason == null ? "the system refused" : reason.toLowerCase(Locale.ROOT);
    }

    /** The ending of a file's name in lower case, without the dot. */
    public static String ending(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.lastIndexOf('.') < 0
                ? ""
                : name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }
}

package org.chladni.repl;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.chladni.io.TraceFiles;

/**
 * The files that one run of a script has read, each as it was just before. They are polled, which works alike on all systems
 * and over networks, and follows links and editors that save by renaming.
 */
final class WatchedFiles {
    /** Polling takes at most one part in so many of a core, however many files there are. */
    private static final int IDLE_PARTS = 20;

    private final Path script;
    private final Map<Path, List<Object>> seen = new ConcurrentHashMap<>();

    /** What the run itself writes is no change. */
    private final Set<Path> own = ConcurrentHashMap.newKeySet();

    private long nextPoll = System.nanoTime();

    WatchedFiles(Path script) {
        this.script = script.toAbsolutePath();
        reading(script);
    }

    /** The one name of a file that links give several. It need not exist. */
    private static Path real(Path file) {
        try {
            return Files.exists(file)
                    ? file.toRealPath()
                    : file.toAbsolutePath().getParent().toRealPath().resolve(file.getFileName());
        } catch (IOException e) {
            return file.toAbsolutePath();
        }
    }

    void reading(Path file) {
        seen.computeIfAbsent(file.toAbsolutePath(), this::stamp);
    }

    void writing(Path file) {
        own.add(real(file));
    }

    /** From now on, the files that the run wrote are watched like the others. */
    synchronized void finish() {
        seen.replaceAll((file, before) -> isOwn(file) ? stamp(file) : before);
        own.clear();
        nextPoll = System.nanoTime();
    }

    private boolean isOwn(Path fileOrPattern) {
        return !own.isEmpty()
                && Stream.concat(Stream.of(fileOrPattern), TraceFiles.files(fileOrPattern).stream())
                        .map(WatchedFiles::real)
                        .anyMatch(own::contains);
    }

    /** A file that differs from what was read, if any does and it is time to look. */
    synchronized Optional<Path> changed() {
        long start = System.nanoTime();
        if (start - nextPoll < 0) {
            return Optional.empty();
        }
        Optional<Path> changed = seen.keySet().stream()
                .filter(file -> !stamp(file).equals(seen.get(file)) && !isOwn(file))
                .findFirst();
        nextPoll = start + (changed.isPresent() ? 0 : IDLE_PARTS * (System.nanoTime() - start));
        return changed;
    }

    /** The present state of them all, which stays the same once a save is complete. */
    List<Object> state() {
        return seen.keySet().stream().sorted().<Object>map(this::stamp).toList();
    }

    /** Whether a file that was there is gone or empty, as in the middle of a save. */
    boolean lacksAny() {
        return seen.entrySet().stream()
                .anyMatch(file ->
                        !file.getValue().isEmpty() && stamp(file.getKey()).isEmpty());
    }

    /** The number of files beside the script. */
    long others() {
        return seen.keySet().stream()
                .flatMap(file -> TraceFiles.files(file).stream())
                .map(WatchedFiles::real)
                .filter(file -> !file.equals(real(script)))
                .distinct()
                .count();
    }

    /** Some clocks of files tick only once in two seconds, so the script's text counts too. An empty file counts as none. */
    private List<Object> stamp(Path fileOrPattern) {
        List<Object> stamp = new ArrayList<>();
        for (Path file : TraceFiles.files(fileOrPattern)) {
            try {
                BasicFileAttributes state = Files.readAttributes(file, BasicFileAttributes.class);
                if (state.size() > 0) {
                    stamp.addAll(Arrays.asList(file, state.fileKey(), state.size(), state.lastModifiedTime()));
                    if (file.getFileSystem().supportedFileAttributeViews().contains("unix")) {
                        // A copy can keep the time of its original, but not this one.
                        stamp.add(Files.getAttribute(file, "unix:ctime"));
                    }
                    stamp.add(file.equals(script) ? Arrays.hashCode(Files.readAllBytes(file)) : 0);
                }
            } catch (IOException unreadable) {
                // The run reports this, and any cure changes the stamp.
                stamp.add(file);
            }
        }
        return stamp;
    }
}

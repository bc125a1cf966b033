package org.chladni.repl;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.stream.Stream;

/** The program with --watch on study.chl, and what it has said. */
final class Watching implements AutoCloseable {
    final Process process;
    private final Path folder;
    private final Path log;
    private int seen;

    Watching(Path folder, String script, Map<String, String> environment, String... flags) throws IOException {
        this.folder = folder;
        log = folder.resolve("log");
        save("study.chl", script);
        ProcessBuilder builder = Program.chladni(
                folder,
                Stream.concat(Stream.of("--watch", "study.chl"), Stream.of(flags))
                        .toArray(String[]::new));
        builder.environment().putAll(environment);
        process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    }

    /** As an editor that writes another file and renames it. */
    Watching save(String name, String text) throws IOException {
        Files.move(
                Files.writeString(folder.resolve("draft"), text), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        return this;
    }

    /** Waits for some text, and returns all that is new up to its end. */
    String until(String text) {
        Program.await(() -> text + " in:\n" + said(), () -> said().indexOf(text, seen) >= 0);
        int from = seen;
        seen = said().indexOf(text, from) + text.length();
        return said().substring(from, seen);
    }

    String nextRun() {
        return until("Ctrl-C ends.");
    }

    private String said() {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}

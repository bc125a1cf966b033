package org.chladni.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The built program, as a user starts it. */
final class Program {
    static final Path ROOT = Path.of(System.getProperty("chladni.root"));
    static final Path LAUNCHER = ROOT.resolve("repl/target/chladni-dist/bin/chladni");
    static final Duration PATIENCE = Duration.ofSeconds(60);

    private static boolean prepared;

    record Ending(int status, String out, String err) {}

    private Program() {}

    /** A command with no display, its own home, and a cache that all tests share. */
    static ProcessBuilder command(Path folder, String... words) {
        ProcessBuilder builder = new ProcessBuilder(words).directory(folder.toFile());
        builder.environment().remove("DISPLAY");
        builder.environment().put("CHLADNI_HISTORY", folder.resolve("history").toString());
        builder.environment()
                .put("CHLADNI_CACHE", ROOT.resolve("repl/target/cache").toString());
        return builder;
    }

    static ProcessBuilder chladni(Path folder, String... arguments) {
        prepare(folder);
        return command(
                folder,
                Stream.concat(Stream.of(LAUNCHER.toString()), Stream.of(arguments))
                        .toArray(String[]::new));
    }

    static synchronized void prepare(Path folder) {
        if (!prepared) {
            prepared = true;
            assertThat(finish(command(folder, LAUNCHER.toString(), "--prepare"), ""))
                    .isEqualTo(new Ending(0, "", ""));
        }
    }

    static Ending run(Path folder, String... arguments) {
        return finish(chladni(folder, arguments), "");
    }

    static Ending finish(ProcessBuilder builder, String input) {
        try {
            Process process = builder.start();
            try (OutputStream in = process.getOutputStream()) {
                in.write(input.getBytes(StandardCharsets.UTF_8));
            }
            CompletableFuture<String> err = CompletableFuture.supplyAsync(
                    () -> text(process.getErrorStream()), task -> new Thread(task).start());
            String out = text(process.getInputStream());
            return new Ending(process.waitFor(), out, err.join());
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private static String text(InputStream stream) {
        try {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static boolean isInstalled(String tool) {
        return Stream.of(System.getenv("PATH").split(":"))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, tool)));
    }

    static void await(Supplier<String> what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            assertThat(System.nanoTime() - deadline).as(what).isNegative();
            LockSupport.parkNanos(20_000_000);
        }
    }
}

package org.chladni.repl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real windows on a display of the test's own. */
class WindowIT {
    private static Process server;
    private static String display;

    @TempDir
    Path folder;

    @BeforeAll
    static void startDisplay() throws IOException {
        assumeTrue(Program.isInstalled("Xvfb") && Program.isInstalled("xdotool"), "Xvfb or xdotool is not installed");
        server = new ProcessBuilder(
                        "Xvfb", "-displayfd", "1", "-screen", "0", "1400x1000x24", "-nolisten", "tcp", "-noreset")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        display = ":" + server.inputReader().readLine();
    }

    @AfterAll
    static void stopDisplay() {
        if (server != null) {
            server.destroy();
        }
    }

    private String xdotool(String... words) {
        ProcessBuilder builder = Program.command(
                folder, Stream.concat(Stream.of("xdotool"), Stream.of(words)).toArray(String[]::new));
        builder.environment().put("DISPLAY", display);
        return Program.finish(builder, "").out().strip();
    }

    /** A search fails if any window closes meanwhile, so the one that succeeds is kept. */
    private String window(String title) {
        String[] found = {""};
        Program.await(() -> "a window called " + title, () -> {
            found[0] = xdotool("search", "--onlyvisible", "--name", title);
            return !found[0].isEmpty();
        });
        return found[0];
    }

    /** With no window manager a click gives the focus. Keys are lost until then, so they are repeated until they have their effect. */
    private void press(String window, String keys, BooleanSupplier effect) {
        Program.await(() -> "the effect of " + keys, () -> {
            xdotool(
                    "mousemove",
                    "--window",
                    window,
                    "20",
                    "20",
                    "click",
                    "1",
                    "sleep",
                    "0.4",
                    "key",
                    keys,
                    "sleep",
                    "0.7");
            return effect.getAsBoolean();
        });
    }

    @Test
    void aResultRedrawsItsWindowAndFigureOpensAnother() throws IOException {
        try (Pty repl = new Pty(folder, Map.of("DISPLAY", display))) {
            repl.ask("obstacle disk(); reconstruct", "window 1");
            String first = window("Chladni 1: reconstruction");
            repl.ask("plot spectrum", "window 1");
            assertThat(window("Chladni 1: spectrum")).isEqualTo(first);
            repl.ask("figure; plot setup", "window 2");
            assertThat(window("Chladni 2: setup")).isNotEqualTo(first);
            assertThat(folder.resolve("reconstruction.png")).doesNotExist();
        }
    }

    @Test
    void aScriptsWindowSavesItsPictureAndStaysUntilClosed() throws IOException, InterruptedException {
        ProcessBuilder builder =
                Program.chladni(folder, "-e", "obstacle disk(0.4); reconstruct; plot image, title 'Shown'");
        builder.environment().put("DISPLAY", display);
        Process script = builder.start();
        try {
            String window = window("Chladni 1: reconstruction");
            press(
                    window,
                    "alt+s",
                    () -> !xdotool("search", "--onlyvisible", "--name", "Save as")
                            .isEmpty());
            press(window("Save as"), "Return", () -> Files.exists(folder.resolve("reconstruction.png")));
            assertThat(script.isAlive()).isTrue();
            press(window, "ctrl+w", () -> !script.isAlive());
            assertThat(script.waitFor()).isZero();
        } finally {
            script.destroyForcibly();
        }
    }

    @Test
    void aDisplayThatCannotBeReachedMeansFiles() {
        ProcessBuilder builder = Program.chladni(folder, "-e", "obstacle disk(); reconstruct");
        builder.environment().put("DISPLAY", "not a display");
        assertThat(Program.finish(builder, "").out()).contains("reconstruction.png (no display)");
    }

    @Test
    void aWatchRedrawsTheSameWindowAndClosesThoseThatAreOutOfDate() throws IOException {
        try (Watching watch =
                new Watching(folder, "obstacle disk(); plot data; figure; plot setup", Map.of("DISPLAY", display))) {
            String first = window("Chladni 1: data");
            window("Chladni 2: setup");
            watch.save("study.chl", "obstacle disk(); reconstruct grid 20");
            assertThat(window("Chladni 1: reconstruction")).isEqualTo(first);
            Program.await(
                    () -> "the end of window 2",
                    () -> xdotool("search", "--onlyvisible", "--name", "Chladni 2")
                            .isEmpty());
        }
    }
}

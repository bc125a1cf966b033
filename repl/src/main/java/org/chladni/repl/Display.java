package org.chladni.repl;

import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/**
 * Finds out whether windows can be opened. A DISPLAY that cannot be reached, as after a lost ssh connection, would leave
 * Java unable to draw even to a file; so another process tries it first.
 */
final class Display {
    private Display() {}

    static boolean isAvailable() {
        String system = System.getProperty("os.name");
        if (Boolean.getBoolean("java.awt.headless")) {
            return false;
        }
        if (system.startsWith("Windows") || system.startsWith("Mac")) {
            return !GraphicsEnvironment.isHeadless();
        }
        if (Objects.requireNonNullElse(System.getenv("DISPLAY"), "").isBlank()) {
            return false;
        }
        try {
            Process probe = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-XX:TieredStopAtLevel=1",
                            "-cp",
                            System.getProperty("java.class.path"),
                            Display.class.getName())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            boolean answered = probe.waitFor(10, TimeUnit.SECONDS);
            probe.destroy();
            return answered && probe.exitValue() == 0;
        } catch (IOException | InterruptedException e) {
            return false;
        }
    }

    /** Fails unless there is a screen. */
    public static void main(String[] arguments) {
        Runtime.getRuntime()
                .halt(GraphicsEnvironment.getLocalGraphicsEnvironment().getScreenDevices().length > 0 ? 0 : 1);
    }
}

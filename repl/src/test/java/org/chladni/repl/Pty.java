package org.chladni.repl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The REPL on a pseudo-terminal, which script(1) provides. */
final class Pty implements AutoCloseable {
    /** A build that runs in the background ignores SIGINT, and the program would inherit that. */
    private static final String HEAR_INTERRUPTS =
            "exec env $(env --default-signal=INT true 2>/dev/null && echo --default-signal=INT)";

    private final Process process;
    private final StringBuffer screen = new StringBuffer();
    private int seen;

    Pty(Path folder, Map<String, String> environment) throws IOException {
        assumeTrue(
                Program.isInstalled("script") && System.getProperty("os.name").equals("Linux"),
                "util-linux's script is not installed");
        Program.prepare(folder);
        ProcessBuilder builder = Program.command(
                        folder,
                        "script",
                        "-qefc",
                        "stty cols 150 rows 50; " + HEAR_INTERRUPTS + " \"$CHLADNI\"",
                        "/dev/null")
                .redirectErrorStream(true);
        builder.environment()
                .putAll(Map.of("CHLADNI", Program.LAUNCHER.toString(), "SHELL", "/bin/sh", "TERM", "xterm"));
        builder.environment().putAll(environment);
        process = builder.start();
        Thread reader = new Thread(() -> {
            try (Reader in = new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8)) {
                for (int c = in.read(); c >= 0; c = in.read()) {
                    screen.append((char) c);
                }
            } catch (IOException e) {
                screen.append("[closed]");
            }
        });
        reader.setDaemon(true);
        reader.start();
        expect("chladni> ");
    }

    Pty type(String keys) throws IOException {
        process.getOutputStream().write(keys.getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
        return this;
    }

    /** Waits for text that comes after all that was expected before. */
    Pty expect(String text) {
        Program.await(() -> "\"" + text + "\" in:\n" + plain(), () -> plain().indexOf(text, seen) >= 0);
        seen = plain().indexOf(text, seen) + text.length();
        return this;
    }

    /** Enters a line, and waits for an answer and the next prompt. */
    Pty ask(String line, String answer) throws IOException {
        return type(line + "\r").expect(answer).expect("chladni> ");
    }

    String raw() {
        return screen.toString();
    }

    private String plain() {
        return raw().replaceAll("\u001b(\\[[?\\d;]*[a-zA-Z]|[=>]|\\(B)", "");
    }

    int exitStatus() throws InterruptedException {
        assertThat(process.waitFor(Program.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .isTrue();
        return process.exitValue();
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
    }
}

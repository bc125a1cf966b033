package org.chladni.repl;

import java.io.IOError;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;
import org.chladni.dsl.Interpreter;
import org.chladni.dsl.Turn;
import org.chladni.dsl.WarmUp;
import org.chladni.support.AtomicFile;
import org.chladni.support.Build;
import org.chladni.support.ChladniException;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.Signals;

/** The prompt. Each statement runs on a thread of its own, so that Ctrl-C can always return to the prompt. */
final class Repl {
    /** A line that ends the interpreter. */
    static final String LEAVE = "(exit|quit)(\\(\\))?;?";

    private final Interpreter interpreter;
    private final Screen screen;
    private final Console console;
    private final boolean debug;
    private volatile boolean interrupt;
    private volatile long idleFrom = System.nanoTime() + Turn.GRACE / 2;

    Repl(Interpreter interpreter, Screen screen, Console console, boolean debug) {
        this.interpreter = interpreter;
        this.screen = screen;
        this.console = console;
        this.debug = debug;
    }

    int run() {
        WarmUp.forPrompt(() -> System.nanoTime() - idleFrom > 0);
        try (Terminal terminal = TerminalBuilder.builder()
                .system(true)
                .dumb(true)
                .graphemeCluster(false)
                .encoding(StandardCharsets.UTF_8)
                .build()) {
            terminal.handle(Terminal.Signal.INT, signal -> interrupt = true);
            if (terminal.getType().startsWith(Terminal.TYPE_DUMB)) {
                // JLine listens for signals only on a terminal that it can control.
                Signals.register("INT", () -> terminal.raise(Terminal.Signal.INT));
            }
            LineReader reader = Editor.on(terminal, interpreter.prompt());
            console.print(
                    "Chladni " + Build.version() + ". Type help for the words, Tab to complete, and exit to leave.\n");
            for (String text = read(reader); text != null; text = read(reader)) {
                if (!text.isBlank()) {
                    idleFrom = System.nanoTime() + TimeUnit.DAYS.toNanos(365);
                    evaluate(text);
                    idleFrom = System.nanoTime() + Turn.GRACE;
                }
            }
        } catch (IOException e) {
            throw new ChladniException(
                    "Cannot use this terminal: " + AtomicFile.reason(e) + ". Put the statements in a script file.", e);
        } finally {
            screen.writePending();
        }
        return 0;
    }

    /** Null when the user leaves. */
    private static String read(LineReader reader) {
        try {
            String text = reader.readLine("chladni> ");
            return text.strip().matches(LEAVE) ? null : text;
        } catch (UserInterruptException e) {
            return "";
        } catch (EndOfFileException | IOError e) {
            return null;
        }
    }

    private void evaluate(String text) {
        Runnable work = () -> console.withProgress(() -> {
            interpreter.enter(text.replace("\r\n", "\n").replace('\r', '\n'));
            return null;
        });
        interrupt = false;
        Turn.take(interpreter, work, () -> interrupt).ifPresent(failure -> console.report(failure, debug));
    }
}

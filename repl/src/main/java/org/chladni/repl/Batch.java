package org.chladni.repl;

import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.chladni.dsl.Interpreter;
import org.chladni.dsl.WarmUp;
import org.chladni.dsl.syntax.Source;
import org.chladni.support.TextFile;

/** Runs a script file, the statements of -e, or what is piped in. */
final class Batch {
    private Batch() {}

    static int run(Interpreter interpreter, Screen screen, Console console, Options options) {
        boolean sound = untilCtrlC(() -> statements(interpreter, console, options));
        screen.awaitWindows();
        return sound ? 0 : 1;
    }

    /** On Ctrl-C the work is interrupted, and gets a moment to keep its finished rows and remove its temporary files. */
    static <T> T untilCtrlC(Supplier<T> work) {
        Thread main = Thread.currentThread();
        CountDownLatch stopped = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(main, stopped)));
        try {
            return work.get();
        } finally {
            stopped.countDown();
        }
    }

    /** False if a run of a sweep failed. */
    static boolean statements(Interpreter interpreter, Console console, Options options) {
        return console.withProgress(() -> evaluated(interpreter, console, options));
    }

    private static boolean evaluated(Interpreter interpreter, Console console, Options options) {
        String statements = String.join("\n", options.statements());
        Source script = options.script() == null ? null : Source.of(options.script());
        WarmUp.forScript((script == null ? "" : script.text()) + statements);
        if (script != null) {
            interpreter.run(script);
        }
        if (!options.statements().isEmpty()) {
            interpreter.run("-e", TextFile.decode(statements.getBytes(StandardCharsets.UTF_8)));
        } else if (options.script() == null) {
            // Piped input may end as a session at the prompt would.
            interpreter.run("stdin", console.readAll().split("(?m)^\\h*" + Repl.LEAVE + "\\h*$", -1)[0]);
        }
        return interpreter.finish();
    }

    private static void stop(Thread main, CountDownLatch stopped) {
        try {
            if (stopped.getCount() > 0) {
                main.interrupt();
                if (!stopped.await(900, TimeUnit.MILLISECONDS)) {
                    System.err.println("Interrupted.");
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}

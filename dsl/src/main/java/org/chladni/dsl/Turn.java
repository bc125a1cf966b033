package org.chladni.dsl;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.chladni.support.Cancelled;
import org.chladni.support.ChladniException;
import org.chladni.support.Limits;

/** One input at a prompt or in a notebook. It runs on a thread of its own, so that an interruption can always end it. */
public final class Turn {
    /** How long interrupted work may take to stop before it is left behind, in nanoseconds. */
    public static final long GRACE = TimeUnit.MILLISECONDS.toNanos(600);

    private static final long STACK_BYTES = 16L << 20;
    private static final int POLL_MILLISECONDS = 20;

    private Turn() {}

    /**
     * Waits for the work, and returns what it threw. The waiting thread asks many times a second whether the user has
     * interrupted. If it is interrupted itself, it passes that on and stays so.
     */
    public static Optional<Throwable> take(Interpreter interpreter, Runnable work, BooleanSupplier interrupted) {
        AtomicReference<Throwable> failure = new AtomicReference<>();
        Thread worker = new Thread(null, work, "statement", STACK_BYTES);
        worker.setDaemon(true);
        worker.setUncaughtExceptionHandler((thread, error) -> failure.set(error));
        worker.start();
        long deadline = 0;
        boolean ending = false;
        while (worker.isAlive() && (deadline == 0 || System.nanoTime() - deadline < 0)) {
            try {
                worker.join(POLL_MILLISECONDS);
            } catch (InterruptedException e) {
                ending = true;
            }
            if (ending || interrupted.getAsBoolean()) {
                worker.interrupt();
                deadline = deadline == 0 ? System.nanoTime() + GRACE : deadline;
            }
        }
        if (ending) {
            Thread.currentThread().interrupt();
        }
        if (worker.isAlive()) {
            interpreter.abandon();
            return Optional.of(new Abandoned());
        }
        return Optional.ofNullable(failure.get());
    }

    public static boolean isInterruption(Throwable failure) {
        return failure instanceof Cancelled || failure instanceof Abandoned;
    }

    /** What to tell the user of a failure. */
    public static String report(Throwable failure) {
        if (failure instanceof ScriptError located) {
            return located.report();
        }
        if (failure instanceof Abandoned) {
            return "Interrupted. The statement is still busy in the background, but can no longer change anything.";
        }
        if (failure instanceof Cancelled) {
            return "Interrupted.";
        }
        if (failure instanceof ChladniException) {
            return "error: " + failure.getMessage();
        }
        return failure instanceof OutOfMemoryError
                ? "error: " + Limits.OUT_OF_MEMORY
                : "error: Chladni failed in a way that it does not foresee (" + failure
                        + "). Run with --debug, and report what it prints.";
    }

    private static final class Abandoned extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }
}

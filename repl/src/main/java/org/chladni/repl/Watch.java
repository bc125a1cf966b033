package org.chladni.repl;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.chladni.dsl.Interpreter;
import org.chladni.dsl.Turn;
import org.chladni.dsl.WarmUp;
import org.chladni.experiment.Experiment;
import org.chladni.experiment.SweepTable;
import org.chladni.support.Cancelled;
import org.chladni.support.Text;
import org.chladni.support.TextFile;

/** Runs a script afresh whenever it or a file that it read is saved. Only solves, fits and windows last from run to run. */
final class Watch {
    private static final long POLL = TimeUnit.MILLISECONDS.toNanos(10);

    /** A save is complete once nothing has changed for so long. */
    private static final long SETTLE = TimeUnit.MILLISECONDS.toNanos(15);

    /** An editor may remove or empty a file before it writes it. After so long, it is meant to stay so. */
    private static final long ABSENCE = TimeUnit.MILLISECONDS.toNanos(500);

    /** Java frees the classes of earlier runs, and gives memory back, only in a full collection. So many runs may pass without one. */
    private static final int RUNS_PER_COLLECTION = 10;

    /** A file that stops so many runs in a row is being written by the script's own code, or by an instrument. */
    private static final int MOST_RESTARTS = 3;

    private final Options options;
    private final Console console;
    private final Windows windows;
    private final Function<Screen, Interpreter> interpreters;
    private final Experiment blank = new Experiment().keepingFits();
    private volatile boolean running = true;

    /** The windows are null without a display. */
    Watch(Options options, Console console, Windows windows, Function<Screen, Interpreter> interpreters) {
        this.options = options;
        this.console = console;
        this.windows = windows;
        this.interpreters = interpreters;
    }

    /** Goes on until the thread is interrupted, and returns the exit status. */
    int run() {
        // A name that is mistyped would be watched for ever.
        TextFile.read(options.script());
        WarmUp.forPrompt(() -> !running);
        Path restless = null;
        int restarts = 0;
        for (int runs = 1; ; runs++) {
            WatchedFiles files = new WatchedFiles(options.script());
            if (restarts >= MOST_RESTARTS) {
                console.complain("note: " + restless.getFileName()
                        + " changes during every run, so this one goes on regardless.");
                files.writing(restless);
            }
            runOnce(files);
            Optional<Path> during = files.changed();
            if (during.isPresent()) {
                restarts = during.get().equals(options.script().toAbsolutePath()) ? 0 : restarts + 1;
                restless = during.get();
            } else {
                restarts = 0;
            }
            if (runs % RUNS_PER_COLLECTION == 0) {
                System.gc();
            }
            Optional<Path> changed = during.or(() -> nextChange(files));
            if (changed.isEmpty()) {
                return Main.INTERRUPTED;
            }
            awaitWholeSave(files);
            console.complain("\n" + changed.get().getFileName() + " has changed.");
        }
    }

    /** Empty if the thread is interrupted first. */
    private Optional<Path> nextChange(WatchedFiles files) {
        long others = files.others();
        console.complain("Watching " + options.script()
                + (others == 0 ? "" : " and " + Text.count(others, "other file")) + "; Ctrl-C ends.");
        Optional<Path> changed = Optional.empty();
        while (changed.isEmpty() && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(POLL);
            changed = files.changed();
        }
        return changed;
    }

    private void runOnce(WatchedFiles files) {
        running = true;
        Interpreter interpreter = interpreters.apply(new Screen(console, options.out(), windows, false) {
            @Override
            public void reading(Path file) {
                files.reading(file);
            }

            @Override
            public void writing(Path file) {
                files.writing(file);
            }

            @Override
            public Experiment blank() {
                return blank;
            }

            /** The rows of a script that is out of date are not worth a file. */
            @Override
            public void interrupted(SweepTable partial) {
                if (files.changed().isEmpty()) {
                    super.interrupted(partial);
                }
            }
        });
        if (windows != null) {
            windows.rewind();
        }
        Optional<Throwable> failure = Turn.take(
                interpreter,
                () -> Batch.statements(interpreter, console, options),
                () -> files.changed().isPresent());
        files.finish();
        running = false;
        Cancelled.check();
        failure.ifPresent(error -> console.report(error, options.debug()));
        if (failure.isEmpty() && windows != null) {
            windows.closeUnused();
        }
    }

    private static void awaitWholeSave(WatchedFiles files) {
        long start = System.nanoTime();
        List<Object> before;
        do {
            before = files.state();
            LockSupport.parkNanos(SETTLE);
            Cancelled.check();
        } while (!before.equals(files.state()) || (files.lacksAny() && System.nanoTime() - start < ABSENCE));
    }
}

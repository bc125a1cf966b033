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

    /** Goes on until the thread is interrupted, and then throws {@link Cancelled}. */
    int run() {
        // A name that is mistyped would be watched for ever.
        TextFile.read(options.script());
        WarmUp.forPrompt(() -> !running);
        for (int runs = 1; ; runs++) {
            WatchedFiles files = new WatchedFiles(options.script());
            runOnce(files);
            Optional<Path> changed = files.changed();
            if (changed.isEmpty()) {
                console.complain("Watching " + options.script()
                        + (files.others() == 0 ? "" : " and " + Text.count(files.others(), "other file"))
                        + "; Ctrl-C ends.");
            }
            if (runs % RUNS_PER_COLLECTION == 0) {
                System.gc();
            }
            while (changed.isEmpty()) {
                pause(POLL);
                changed = files.changed();
            }
            awaitWholeSave(files);
            console.complain("\n" + changed.get().getFileName() + " has changed.");
        }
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
            pause(SETTLE);
        } while (!before.equals(files.state()) || (files.lacksAny() && System.nanoTime() - start < ABSENCE));
    }

    private static void pause(long nanoseconds) {
        LockSupport.parkNanos(nanoseconds);
        Cancelled.check();
    }
}

package org.chladni.dsl;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.chladni.dsl.engine.Compiled;
import org.chladni.dsl.words.Vocabulary;
import org.chladni.figure.canvas.SheetFiles;
import org.chladni.linalg.Kernels;
import org.chladni.special.LowOrderBessel;
import org.chladni.support.Parallel;

/** Loads classes on another core while a script starts or a user types. */
public final class WarmUp {
    /** A product of this size runs that loop often enough. */
    private static final int KERNEL_SIZE = 100;

    private WarmUp() {}

    /**
     * Loads the language's words while the command line is being read, and then has Java compile the loop of dense algebra.
     * Wait for the result before any other use of the language: two threads in its static initialisers could deadlock.
     * The words must not touch AWT, since it is not yet settled whether there is a display.
     */
    public static CompletableFuture<Void> forWords() {
        CompletableFuture<Void> loaded = new CompletableFuture<>();
        start(() -> {
            try {
                Vocabulary.words();
            } finally {
                loaded.complete(null);
            }
            double[][] zeros = Kernels.zeros(KERNEL_SIZE, KERNEL_SIZE);
            Parallel.alone(() -> Kernels.times(zeros, zeros));
            new LowOrderBessel().evaluate(1);
        });
        return loaded;
    }

    /** Prepares for pictures, unless the text saves only numbers. */
    public static void forScript(String text) {
        if (!text.contains("save")
                || text.contains("plot")
                || SheetFiles.ENDINGS.stream().anyMatch(text::contains)) {
            start(SheetFiles::warmUp);
        }
    }

    /** Prepares for everything, each step once the prompt has been idle for a moment, so that real work comes first. */
    public static void forPrompt(BooleanSupplier idle) {
        Runnable groovy = () -> Compiled.alone(() -> Chladni.run("def size = 1.5 / 2; [size].each { noise it }"));
        Runnable numerics = () -> Chladni.run("obstacle star(); noise 0.1; reconstruct");
        start(() -> {
            for (Runnable step : List.of(numerics, SheetFiles::warmUp, groovy, numerics, numerics, numerics)) {
                do {
                    LockSupport.parkNanos(100_000_000);
                } while (!idle.getAsBoolean());
                step.run();
            }
        });
    }

    private static void start(Runnable work) {
        Thread thread = new Thread(work, "warm-up");
        thread.setDaemon(true);
        // Whatever fails here, a missing font say, fails again in real use and is reported there.
        thread.setUncaughtExceptionHandler((failed, error) -> {});
        thread.start();
    }
}

package org.chladni.dsl;

import org.chladni.figure.Pictures;

/** Loads classes on another core while a script starts or a user types. */
public final class WarmUp {
    private WarmUp() {}

    /** Prepares for pictures, unless the text saves only numbers. */
    public static void forScript(String text) {
        if (!text.contains("save")
                || text.contains("plot")
                || Pictures.ENDINGS.stream().anyMatch(text::contains)) {
            start(Pictures::warmUp);
        }
    }

    /** Prepares for everything. */
    public static void forPrompt() {
        start(() -> {
            Compiled.alone(() ->
                    Chladni.run("def size = 1.5 / 2; obstacle disk(size); noise 0.1; (reconstruct grid 40).mean"));
            Pictures.warmUp();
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

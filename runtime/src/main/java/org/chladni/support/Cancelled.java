package org.chladni.support;

/** Thrown out of long work when its thread is interrupted. */
public final class Cancelled extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Cancelled() {
        super("Interrupted.");
    }

    /** Throws if this thread has been interrupted. The flag stays set, so a caller cannot swallow the request. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new Cancelled();
        }
    }
}

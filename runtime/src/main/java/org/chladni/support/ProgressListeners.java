package org.chladni.support;

/** The listener of each thread; an interface cannot keep it private. */
final class ProgressListeners {
    static final ThreadLocal<Progress> CURRENT = new ThreadLocal<>();

    private ProgressListeners() {}
}

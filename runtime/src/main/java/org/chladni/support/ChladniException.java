package org.chladni.support;

/** A mistake in the user's input or a request that cannot be met. The message names the cause and the cure. */
public class ChladniException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ChladniException(String message) {
        super(message);
    }

    public ChladniException(String message, Throwable cause) {
        super(message, cause);
    }
}

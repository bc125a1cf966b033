package org.chladni.dsl.syntax;

import org.chladni.support.ChladniException;

/** A mistake in a script or its data, with the place in the user's own text. */
public final class LocatedError extends ChladniException {
    private static final long serialVersionUID = 1L;

    private final transient Place place;

    LocatedError(String message, Place place, Throwable cause) {
        super(message, cause);
        this.place = place;
    }

    public Place place() {
        return place;
    }

    public String report() {
        return place.report(getMessage());
    }
}

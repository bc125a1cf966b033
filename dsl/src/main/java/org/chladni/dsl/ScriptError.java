package org.chladni.dsl;

import org.chladni.dsl.syntax.LocatedError;
import org.chladni.dsl.syntax.Place;
import org.chladni.support.ChladniException;

/** A mistake in a script or its data, with the place in the user's own text. */
public final class ScriptError extends ChladniException {
    private static final long serialVersionUID = 1L;

    private final transient Place place;

    ScriptError(LocatedError error) {
        super(error.getMessage(), error.getCause());
        place = error.place();
    }

    public int line() {
        return place.line();
    }

    public int column() {
        return place.column();
    }

    /** File, line, cause and cure, then the line itself with a caret under the place. */
    public String report() {
        return place.report(getMessage());
    }
}

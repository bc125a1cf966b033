package org.chladni.dsl;

import org.chladni.support.ChladniException;

/** A mistake in a script or its data, with the place in the user's own text. */
public final class ScriptError extends ChladniException {
    private static final long serialVersionUID = 1L;
    private static final int WIDTH = 160;

    private final transient Place place;

    /** Lines and columns count from 1. */
    public record Place(String file, int line, int column, int length, String text) {}

    public ScriptError(String message, Place place, Throwable cause) {
        super(message, cause);
        this.place = place;
    }

    public int line() {
        return place.line();
    }

    public int column() {
        return place.column();
    }

    /** File, line, cause and cure, then the line itself with a caret under the place. */
    public String report() {
        String text = place.text().replace('\t', ' ');
        int from = text.length() > WIDTH ? Math.max(0, column() - WIDTH / 2) : 0;
        int to = Math.min(text.length(), from + WIDTH);
        String before = (from > 0 ? "…" : "") + text.substring(from, column() - 1);
        String margin = " ".repeat(String.valueOf(line()).length());
        return place.file() + ":" + line() + ":" + column() + ": error: " + getMessage()
                + "\n  " + line() + " | " + before + text.substring(column() - 1, to) + (to < text.length() ? "…" : "")
                + "\n  " + margin + " | " + " ".repeat(before.codePointCount(0, before.length()))
                + "^".repeat(Math.max(1, Math.min(place.length(), to - column() + 1)));
    }
}

package org.chladni.dsl.syntax;

/**
 * Some characters in one line of a script. Lines and columns count from 1.
 *
 * @param text the whole line
 */
public record Place(String file, int line, int column, int length, String text) {
    /** A longer line is shown only around the place. */
    private static final int WIDTH = 160;

    /** File, line and message, then the line itself with a caret under the place. */
    public String report(String message) {
        String shown = text.replace('\t', ' ');
        int from = shown.length() > WIDTH ? Math.max(0, column - WIDTH / 2) : 0;
        int to = Math.min(shown.length(), from + WIDTH);
        String before = (from > 0 ? "…" : "") + shown.substring(from, column - 1);
        String margin = " ".repeat(String.valueOf(line).length());
        return file + ":" + line + ":" + column + ": error: " + message
                + "\n  " + line + " | " + before + shown.substring(column - 1, to) + (to < shown.length() ? "…" : "")
                + "\n  " + margin + " | " + " ".repeat(before.codePointCount(0, before.length()))
                + "^".repeat(Math.max(1, Math.min(length, to - column + 1)));
    }
}

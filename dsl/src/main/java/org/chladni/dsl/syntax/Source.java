package org.chladni.dsl.syntax;

import java.nio.file.Path;
import org.chladni.support.TextFile;

/** The text of a script, the name that messages call it by, and the folder that its file names start from. */
public record Source(String name, String text, Path folder) {
    public static Source of(Path file) {
        return new Source(
                file.toString(), TextFile.read(file), file.toAbsolutePath().getParent());
    }

    /** An error that points at the characters from start to end. */
    public LocatedError error(int start, int end, String message, Throwable cause) {
        int at = Math.min(start, text.stripTrailing().length());
        int lineStart = text.lastIndexOf('\n', at - 1) + 1;
        int lineEnd = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
        Place place = new Place(
                name,
                lineAt(lineStart),
                at - lineStart + 1,
                Math.max(1, Math.min(end, lineEnd) - at),
                text.substring(lineStart, lineEnd));
        return new LocatedError(message, place, cause);
    }

    /** The number, from 1, of the line that holds a character. */
    public int lineAt(int offset) {
        return 1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count();
    }

    public LocatedError error(Token token, String message) {
        return error(token.start(), token.end(), message, null);
    }
}

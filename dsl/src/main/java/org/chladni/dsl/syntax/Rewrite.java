package org.chladni.dsl.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** A script's text with insertions, and the way back from a place in it to the user's own text. */
public final class Rewrite {
    private final StringBuilder original;
    private final SortedMap<Integer, String> insertions = new TreeMap<>();

    public Rewrite(String original) {
        this.original = new StringBuilder(original);
    }

    public void insert(int offset, String text) {
        insertions.merge(offset, text, String::concat);
    }

    /** The token becomes blanks, so that all places stay where they are. */
    void replace(Token token, String text) {
        original.replace(token.start(), token.end(), " ".repeat(token.text().length()));
        insert(token.start(), text);
    }

    public String text() {
        StringBuilder text = new StringBuilder();
        int copied = 0;
        for (Map.Entry<Integer, String> insertion : insertions.entrySet()) {
            text.append(original, copied, insertion.getKey()).append(insertion.getValue());
            copied = insertion.getKey();
        }
        return text.append(original, copied, original.length()).toString();
    }

    /** Gives the offset in the original of a line and a column of the rewritten text, both counted from 1. */
    public Places places() {
        String text = text();
        int[] offsets = new int[text.length() + 1];
        int at = 0;
        for (int i = 0; i <= original.length(); i++) {
            int end = at + insertions.getOrDefault(i, "").length() + 1;
            Arrays.fill(offsets, at, end, i);
            at = end;
        }
        List<Integer> starts = new ArrayList<>(List.of(0));
        for (int i = text.indexOf('\n'); i >= 0; i = text.indexOf('\n', i + 1)) {
            starts.add(i + 1);
        }
        return (line, column) -> {
            int start = starts.get(Math.max(0, Math.min(starts.size(), line) - 1));
            int steps = Math.max(
                    0,
                    Math.min(
                            column - 1,
                            text.codePointCount(start, Math.min(text.length(), start + 2 * Math.max(0, column)))));
            return offsets[text.offsetByCodePoints(start, steps)];
        };
    }

    public interface Places {
        int offset(int line, int column);
    }
}

package org.chladni.support;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;

/** Finds the word that a mistyped one was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** The nearest word, if it is within a slip or two or begins the same way. */
    public static Optional<String> closest(String typed, Collection<String> words) {
        String lower = typed.toLowerCase(Locale.ROOT);
        String best = null;
        int least = (lower.length() < 3 ? 0 : lower.length() < 6 ? 1 : lower.length() < 10 ? 2 : 3) + 1;
        for (String word : new TreeSet<>(words)) {
            String other = word.toLowerCase(Locale.ROOT);
            boolean prefix = Math.min(lower.length(), other.length()) >= 4
                    && (other.startsWith(lower) || lower.startsWith(other));
            int distance = distance(lower, other);
            if (distance < least || (best == null && prefix)) {
                best = word;
                least = Math.min(least, distance);
            }
        }
        return Optional.ofNullable(best);
    }

    /** " Did you mean x?", or nothing. */
    public static String suggestion(String typed, Collection<String> words) {
        return closest(typed, words).map(word -> " Did you mean " + word + "?").orElse("");
    }

    /** Insertions, deletions, replacements and swaps of neighbours. */
    private static int distance(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                d[i][j] = Math.min(
                        Math.min(d[i - 1][j], d[i][j - 1]) + 1,
                        d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}

package org.chladni.dsl.syntax;

import java.util.ArrayList;
import java.util.List;

/** MATLAB's [U, s, V] = svd(F) and Python's U, s, V = svd(F) become Groovy's (U, s, V) = svd(F). */
public final class SeveralTargets {
    private SeveralTargets() {}

    /** Rewrites them, and returns the names that they assign. */
    public static List<String> rewrite(Tokens tokens, Rewrite rewrite) {
        List<String> assigned = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            boolean bracketed = tokens.get(i).is("[");
            if (!tokens.startsStatement(i)) {
                continue;
            }
            List<String> names = new ArrayList<>();
            int end = bracketed ? i : i - 1;
            do {
                names.add(tokens.get(end + 1).isName() ? tokens.get(end + 1).text() : null);
                end += 2;
            } while (tokens.get(end).is(",") && !names.contains(null));
            if (names.contains(null)) {
                continue;
            }
            if (bracketed && tokens.get(end).is("]") && tokens.get(end + 1).is("=")) {
                rewrite.replace(tokens.get(i), "(");
                rewrite.replace(tokens.get(end), ")");
                assigned.addAll(names);
            } else if (!bracketed && names.size() > 1 && tokens.get(end).is("=") && !isParameters(tokens, end)) {
                rewrite.insert(tokens.get(i).start(), "(");
                rewrite.insert(tokens.get(end - 1).end(), ")");
                assigned.addAll(names);
            }
        }
        return assigned;
    }

    /** As in { a, b = 2 -> a * b }. */
    private static boolean isParameters(Tokens tokens, int from) {
        int i = from;
        while (!tokens.endsStatement(i) && !tokens.get(i).is("->")) {
            i = tokens.after(i);
        }
        return tokens.get(tokens.skipLines(i, 1)).is("->");
    }
}

package org.chladni.dsl.assist;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.chladni.dsl.syntax.Tokens;
import org.chladni.dsl.vocabulary.Parameter;
import org.chladni.dsl.vocabulary.Word;
import org.chladni.dsl.words.Vocabulary;

/**
 * What the language expects at a place in a script.
 *
 * @param word the verb or function whose values are being given, or null
 * @param parameter the one whose value starts here, or null
 * @param clausesFit whether one of the word's clauses may start here
 * @param given the clauses that the word already has
 */
record Expectation(Word word, Parameter parameter, boolean clausesFit, Set<String> given) {
    private static final Expectation NONE = new Expectation(null, null, false, Set.of());

    /** The context of the token at an index. */
    static Expectation at(Tokens tokens, int index) {
        int open = tokens.enclosing(index);
        if (tokens.get(open).is("[")) {
            boolean item = index - 1 == open || tokens.get(index - 1).is(",");
            Expectation outer = item ? at(tokens, open) : NONE;
            return new Expectation(outer.word, outer.parameter, false, Set.of());
        }
        if (tokens.get(open).is("(")) {
            String name = tokens.get(open - 1).text();
            if (tokens.isMember(open - 1)) {
                return name.equals("edge")
                        ? new Expectation(null, Vocabulary.word("obstacle").parameter("edge"), false, Set.of())
                        : NONE;
            }
            return Vocabulary.isCallable(name) ? among(tokens, Vocabulary.word(name), open + 1, index) : NONE;
        }
        int start = index;
        while (start > open + 1
                && !tokens.startsStatement(start)
                && !tokens.get(start - 1).is("=")) {
            start = tokens.get(start - 1).closes() && tokens.partner(start - 1) >= 0
                    ? tokens.partner(start - 1)
                    : start - 1;
        }
        Word verb = start < index ? Vocabulary.verb(tokens.get(start).text()) : null;
        return verb == null ? NONE : among(tokens, verb, start + 1, index);
    }

    private static Expectation among(Tokens tokens, Word word, int first, int index) {
        Set<String> given = new HashSet<>();
        int start = first;
        int position = 0;
        for (int i = first; i < index; i = tokens.after(i)) {
            if (tokens.get(i).is(",")) {
                if (word.clauseNames().contains(tokens.get(start).text())) {
                    given.add(tokens.get(start).text());
                }
                position++;
                start = Math.min(index, tokens.skipLines(i + 1, 1));
            }
        }
        if (start == index) {
            List<Parameter> positional = word.positional();
            boolean repeats = word.isVerb()
                    && !positional.isEmpty()
                    && positional.get(0).kind().description().startsWith("one or more");
            int place = repeats ? 0 : position;
            return new Expectation(
                    word, given.isEmpty() && place < positional.size() ? positional.get(place) : null, true, given);
        }
        boolean afterClause = index == start + 1
                || (index == start + 2 && tokens.get(start + 1).is(":"));
        String clause = tokens.get(start).text();
        return afterClause && word.clauseNames().contains(clause)
                ? new Expectation(word, word.parameter(clause), false, given)
                : NONE;
    }

    /** The words that fit as a value. */
    List<String> values() {
        return parameter == null ? List.of() : parameter.kind().words();
    }

    /** The clauses that may still come. */
    List<String> clauses() {
        return !clausesFit
                ? List.of()
                : word.clauseNames().stream()
                        .filter(name -> !given.contains(name))
                        .toList();
    }
}

package org.chladni.dsl.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.chladni.dsl.syntax.Literals;
import org.chladni.dsl.syntax.LocatedError;
import org.chladni.dsl.syntax.Rewrite;
import org.chladni.dsl.syntax.SeveralTargets;
import org.chladni.dsl.syntax.Source;
import org.chladni.dsl.syntax.Token;
import org.chladni.dsl.syntax.Tokens;
import org.chladni.dsl.syntax.TypingMistakes;
import org.chladni.dsl.vocabulary.Parameter;
import org.chladni.dsl.vocabulary.Word;
import org.chladni.dsl.words.Vocabulary;
import org.chladni.support.Spelling;

/**
 * The one grammar rule: "verb word value, word value" becomes this.verb(word: value, word: value). Each statement also
 * gets a line of its own, so that a line number in a stack trace names a statement.
 */
final class ClauseRewriter {
    /** Groovy's own commands, which must not be taken for misspelt verbs. */
    private static final Set<String> GROOVY =
            Set.of("print", "println", "printf", "sprintf", "sleep", "use", "with", "evaluate");

    private final Source source;
    private final Tokens tokens;
    private final Rewrite rewrite;
    private final Set<String> functions;
    private final Set<String> variables;
    private final BitSet handled = new BitSet();
    private final List<String> warnings = new ArrayList<>();

    /** The names are those of the user's functions and variables so far. */
    ClauseRewriter(Source source, Tokens tokens, Set<String> functions, Set<String> variables) {
        this.source = source;
        this.tokens = tokens;
        this.rewrite = new Rewrite(source.text());
        this.functions = new HashSet<>(functions);
        this.variables = new HashSet<>(variables);
    }

    Rewrite rewrite() {
        TypingMistakes.check(source, tokens, Vocabulary::isCallable);
        findDefinitions();
        variables.addAll(SeveralTargets.rewrite(tokens, rewrite));
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            if (token.is(";") && tokens.amongStatements(i)) {
                rewrite.insert(token.end(), "\n");
            } else if (token.isName() && !handled.get(i) && !tokens.isMember(i) && !functions.contains(token.text())) {
                Word verb = Vocabulary.verb(token.text());
                if (verb != null && isCommand(i, verb)) {
                    command(i, verb);
                } else if (verb == null) {
                    checkSpelling(i);
                    bracketPrint(i);
                }
            }
        }
        warnings.addAll(Literals.rewrite(source.text(), rewrite, variables));
        warnings.addAll(Literals.towers(tokens));
        warnings.addAll(SeveralTargets.habits(source.text()));
        warnOfIdleAssignments();
        return rewrite;
    }

    /** What is legal in the rewritten text, but probably not what was meant. */
    List<String> warnings() {
        return warnings;
    }

    /** Groovy reads println -x as a difference, println [1, 2] as an index, and println (a + b) * c as a product. */
    private void bracketPrint(int i) {
        Token next = tokens.get(i + 1);
        boolean goesOn = next.is("(") && !tokens.endsStatement(tokens.after(i + 1));
        if (tokens.get(i).text().matches("print|println")
                && tokens.startsStatement(i)
                && tokens.blankBefore(i + 1)
                && (next.is("-") || next.is("+") || next.is("[") || goesOn)) {
            int end = i + 1;
            while (!tokens.endsStatement(end)) {
                end = tokens.after(end);
            }
            rewrite.insert(tokens.get(i).end(), "(");
            rewrite.insert(tokens.get(end - 1).end(), ")");
        }
    }

    /** The user's own functions take the place of words with the same name. */
    private void findDefinitions() {
        for (int i = 0; i < tokens.size(); i++) {
            Token before = tokens.get(i - 1);
            Token next = tokens.get(i + 1);
            if (!tokens.get(i).isName()) {
                continue;
            }
            boolean typed = tokens.startsStatement(i - 1)
                    && (before.isName()
                            ? Character.isUpperCase(before.text().charAt(0))
                            : before.type() == Token.Type.KEYWORD && !before.is("return") && !before.is("else"));
            if ((typed
                            && next.is("(")
                            && tokens.get(tokens.skipLines(tokens.after(i + 1), 1))
                                    .is("{"))
                    || (next.is("=") && tokens.get(i + 2).is("{"))) {
                functions.add(tokens.get(i).text());
            } else if (next.is("=")
                    || next.is("->")
                    || next.is("in")
                    || next.is(":")
                    || (!tokens.amongStatements(i) && (next.is(",") || next.is(")")))) {
                variables.add(tokens.get(i).text());
            }
        }
    }

    private boolean isCommand(int i, Word verb) {
        Token next = tokens.get(i + 1);
        if (next.startsValue() || next.type() == Token.Type.KEYWORD) {
            return next.startsValue()
                    && (tokens.startsStatement(i) || !tokens.get(i - 1).is("case"));
        }
        if (!tokens.startsStatement(i)) {
            return false;
        }
        if (next.is("(")) {
            int after = tokens.after(i + 1);
            return tokens.blankBefore(i + 1) && verb.role() == Word.Role.SETTING && !tokens.endsStatement(after);
        }
        if (next.is("[")) {
            return tokens.blankBefore(i + 1) || (verb.role() == Word.Role.SETTING && !variables.contains(verb.name()));
        }
        boolean signed = tokens.blankBefore(i + 1) && !tokens.blankBefore(i + 2);
        return (next.is("-") || next.is("+")) && (signed || !variables.contains(verb.name()));
    }

    private void command(int at, Word verb) {
        rewrite.insert(tokens.get(at).start(), "this.");
        rewrite.insert(tokens.get(at).end(), "(");
        int i = at + 1;
        if (tokens.get(i).isName() && (verb.name().equals("help") || isChoice(i, verb))) {
            handled.set(i);
            rewrite.insert(tokens.get(i).start(), "'");
            rewrite.insert(tokens.get(i).end(), "'");
        }
        for (boolean more = true; more; ) {
            i = endOfValue(argument(i, verb), verb);
            more = tokens.get(i).is(",") && (tokens.amongStatements(at) || isClause(tokens.skipLines(i + 1, 1), verb));
            if (more && tokens.endsStatement(tokens.skipLines(i + 1, 1))) {
                throw source.error(tokens.get(i), "Nothing follows this comma. Remove it, or add a clause.");
            }
            i = more ? tokens.skipLines(i + 1, 1) : i;
        }
        rewrite.insert(tokens.get(i - 1).end(), ")");
    }

    /** Whether a function's bare name stands for the verb's own choice of that name, as in refine crack. */
    private boolean isChoice(int i, Word verb) {
        String name = tokens.get(i).text();
        return Vocabulary.isCallable(name)
                && verb.parameters().stream()
                        .anyMatch(own ->
                                own.use() == Parameter.Use.SUBJECT && own.name().equals(name))
                && (tokens.endsStatement(i + 1) || tokens.get(i + 1).is(","));
    }

    /** Puts the colon after a clause word, and returns the start of the value. */
    private int argument(int i, Word verb) {
        Token token = tokens.get(i);
        Token next = tokens.get(i + 1);
        if (!token.isName() || handled.get(i)) {
            return i;
        }
        boolean known = verb.clauseNames().contains(token.text());
        if (next.is(":")) {
            return i + 2;
        }
        if (known && next.is("=")) {
            throw source.error(next, "A clause takes no equals sign. Write " + token.text() + " and then the value.");
        }
        if (isClause(i, verb)) {
            handled.set(i);
            rewrite.insert(token.end(), ":");
            return i + 1;
        }
        boolean value = variables.contains(token.text())
                || functions.contains(token.text())
                || Vocabulary.names().contains(token.text());
        boolean bracket = tokens.blankBefore(i + 1) && next.is("[");
        if ((next.startsValue() || bracket) && !value && !verb.clauseNames().contains(next.text())) {
            throw source.error(token, verb.unknownClause(token.text()));
        }
        return i;
    }

    private boolean isClause(int i, Word verb) {
        Token next = tokens.get(i + 1);
        boolean opens = next.is("[") || next.is("(") || next.is("-") || next.is("+");
        if (verb.takesAnyKey()) {
            return tokens.get(i).isName() && (next.startsValue() || (opens && tokens.blankBefore(i + 1)));
        }
        return verb.clauseNames().contains(tokens.get(i).text())
                && (next.startsValue() || opens || next.is("{") || next.is("!"));
    }

    /** The comma or the end of the statement. Two values side by side lack a comma. */
    private int endOfValue(int start, Word verb) {
        int i = start;
        while (!tokens.endsStatement(i)
                && !tokens.get(i).is(",")
                && !(verb.takesAnyKey() && tokens.get(i).is("{"))) {
            Token token = tokens.get(i);
            Token before = tokens.get(i - 1);
            Word inner = token.isName() && !tokens.isMember(i) ? Vocabulary.verb(token.text()) : null;
            boolean cast = before.is(")")
                    && tokens.get(i - 2).type() == Token.Type.KEYWORD
                    && tokens.get(i - 3).is("(");
            if (i > start && token.startsValue() && before.endsValue() && !cast) {
                throw sideBySide(i, start, verb, inner);
            }
            if (inner != null && inner.role() == Word.Role.RESULT && isClause(i + 1, inner)) {
                // As in plot reconstruct grid 200: the rest belongs to the inner verb.
                while (!tokens.endsStatement(i)) {
                    i = tokens.after(i);
                }
                return i;
            }
            i = tokens.after(i);
        }
        return i;
    }

    private LocatedError sideBySide(int i, int start, Word verb, Word inner) {
        Token token = tokens.get(i);
        Token before = tokens.get(i - 1);
        if (i - 1 == start
                && verb.clauseNames().contains(token.text())
                && !handled.get(start - 1)
                && (tokens.endsStatement(i + 1) || tokens.get(i + 1).is(","))) {
            return source.error(
                    token, "A clause's word comes before its value. Write " + token.text() + " " + before.text() + ".");
        }
        if (inner != null && !verb.clauseNames().contains(token.text()) && (i - 1 > start || !before.isName())) {
            return source.error(
                    token,
                    "A new statement starts at " + token.text() + ". Put a semicolon or a line break before it.");
        }
        if (i - 1 == start
                && before.isName()
                && Vocabulary.function(before.text()) == null
                && !handled.get(start - 1)
                && !verb.clauseNames().contains(token.text())
                && !verb.clauseNames().isEmpty()) {
            return source.error(before, verb.unknownClause(before.text()));
        }
        if (i - 1 == start
                && Vocabulary.function(before.text()) != null
                && !verb.clauseNames().contains(token.text())) {
            return source.error(
                    token,
                    "The values of " + before.text() + " go in brackets. Write " + before.text() + "(" + token.text()
                            + ").");
        }
        return TypingMistakes.missingComma(source, before, token);
    }

    /** A misspelt verb is caught here, since Groovy would stumble over its clauses first. */
    private void checkSpelling(int i) {
        String name = tokens.get(i).text();
        boolean declaration = Character.isUpperCase(name.charAt(0))
                && tokens.get(i + 1).isName()
                && (tokens.endsStatement(i + 2)
                        || tokens.get(i + 2).is("=")
                        || Vocabulary.verb(name.toLowerCase(Locale.ROOT)) == null
                        || tokens.get(tokens.after(i + 2)).is("{"));
        boolean placed = tokens.startsStatement(i) || (tokens.get(i - 1).is("=") && tokens.amongStatements(i));
        if (!placed
                || !tokens.get(i + 1).startsValue()
                || declaration
                || GROOVY.contains(name)
                || variables.contains(name)
                || Vocabulary.names().contains(name)) {
            return;
        }
        boolean clauses = tokens.get(i + 1).isName() && tokens.get(i + 2).startsValue() && tokens.enclosing(i) < 0;
        // A file that is run first may define a function with a name like a verb's.
        boolean defined = IntStream.range(0, i).anyMatch(j -> tokens.get(j).is("run"));
        if (clauses
                || (!defined && Spelling.closest(name, Vocabulary.verbNames()).isPresent())) {
            throw source.error(tokens.get(i), Vocabulary.unknownVerb(name));
        }
    }

    /** Settings that are assigned to, as in noise = 0.05, and never used: that makes a variable and sets nothing. */
    private void warnOfIdleAssignments() {
        for (int i = 0; i < tokens.size(); i++) {
            String name = tokens.get(i).text();
            Word verb = Vocabulary.verb(name);
            if (verb != null
                    && verb.role() == Word.Role.SETTING
                    && tokens.get(i + 1).is("=")
                    && tokens.startsStatement(i)
                    && IntStream.range(0, tokens.size())
                                    .filter(j -> tokens.get(j).is(name))
                                    .count()
                            == 1) {
                warnings.add(
                        name
                                + " = … makes a variable and leaves the setting as it was. To change the setting, leave out the equals sign.");
            }
        }
    }
}

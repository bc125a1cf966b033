package org.chladni.dsl.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** The tokens of a script without its comments, and how their brackets pair up. */
public final class Tokens {
    private static final Token START = new Token(Token.Type.NEWLINE, "\n", 0, 0);
    private static final Set<String> HEADERS = Set.of("if", "for", "while");

    private final List<Token> all = new ArrayList<>();
    private final int[] partner;
    private final int[] enclosing;

    public Tokens(String text) {
        for (Token token : Lexer.tokens(text)) {
            if (token.type() != Token.Type.COMMENT) {
                all.add(token);
            }
        }
        partner = new int[all.size()];
        enclosing = new int[all.size()];
        Arrays.fill(partner, -1);
        int open = -1;
        for (int i = 0; i < all.size(); i++) {
            if (get(i).closes() && open >= 0) {
                partner[i] = open;
                partner[open] = i;
                open = enclosing[open];
            }
            enclosing[i] = open;
            open = get(i).opens() ? i : open;
        }
    }

    /** The number of tokens before END. */
    public int size() {
        return all.size() - 1;
    }

    /** A line break before the first token, and END after the last. */
    public Token get(int i) {
        return i < 0 ? START : all.get(Math.min(i, size()));
    }

    /** The other bracket of a pair, or -1. */
    public int partner(int i) {
        return i < 0 || i > size() ? -1 : partner[i];
    }

    /** The innermost bracket that is open at a token, or -1. */
    public int enclosing(int i) {
        return i < 0 ? -1 : enclosing[Math.min(i, size())];
    }

    /** Whether a token stands among statements, not in round or square brackets. */
    public boolean amongStatements(int i) {
        return enclosing(i) < 0 || get(enclosing(i)).is("{");
    }

    public boolean blankBefore(int i) {
        return get(i).start() > get(i - 1).end();
    }

    /** The next token, or the one after the closing bracket. */
    public int after(int i) {
        return !get(i).opens() ? i + 1 : partner[i] < 0 ? size() : partner[i] + 1;
    }

    /** The nearest token in a direction, this one included, that is not a line break. */
    public int skipLines(int i, int direction) {
        int at = i;
        while (at >= 0 && get(at).type() == Token.Type.NEWLINE) {
            at += direction;
        }
        return at;
    }

    public boolean startsStatement(int i) {
        Token before = get(i - 1);
        if (before.type() == Token.Type.NEWLINE) {
            return amongStatements(i) && endsStatement(i - 1);
        }
        return amongStatements(i)
                && (before.is(";")
                        || before.is("{")
                        || before.is("->")
                        || before.is("else")
                        || closesHeader(i - 1)
                        || endsCase(i - 1));
    }

    /** The closing bracket of if (…), for (…) or while (…). */
    public boolean closesHeader(int i) {
        return get(i).is(")")
                && partner[i] >= 0
                && HEADERS.contains(get(partner[i] - 1).text());
    }

    private boolean endsCase(int i) {
        return get(i).is(":") && (get(i - 1).is("default") || get(i - 2).is("case"));
    }

    /** Whether the statement before this token is over. */
    public boolean endsStatement(int i) {
        Token token = get(i);
        if (token.type() == Token.Type.NEWLINE) {
            int before = skipLines(i, -1);
            boolean starImport = get(before).is("*") && get(before - 1).is(".");
            return (starImport || !get(before).wantsMore())
                    && !get(skipLines(i, 1)).is(".");
        }
        return token.type() == Token.Type.END || token.is(";") || token.is("else") || token.closes();
    }

    /** Whether the name is a member of something, as in a.name. */
    public boolean isMember(int i) {
        return get(i - 1).type() == Token.Type.SIGN
                && (get(i - 1).is(".") || get(i - 1).text().matches("[?*]\\.|\\.[&@]|::"));
    }

    /** The index of the first token that ends after an offset. */
    public int indexAt(int offset) {
        int i = 0;
        while (i < size() && get(i).end() <= offset) {
            i++;
        }
        return i;
    }
}

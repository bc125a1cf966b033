package org.chladni.dsl.syntax;

import java.util.function.Predicate;

/** Finds the typing mistakes that Groovy would misread, or report far from their place. */
public final class TypingMistakes {
    private static final String CURLY = "“”„‟‘’‚‛«»″′";
    private static final String DASHES = "−–—‐‑‒";
    private static final String BLANKS = "\u00a0\u2007\u2009\u200a\u200b\u202f\u2002\u2003\u3000";

    private final Source source;
    private final Tokens tokens;
    private final Predicate<String> isWord;

    private TypingMistakes(Source source, Tokens tokens, Predicate<String> isWord) {
        this.isWord = isWord;
        this.source = source;
        this.tokens = tokens;
    }

    /** Throws at the first mistake. The test tells the words of the language from other names. */
    public static void check(Source source, Tokens tokens, Predicate<String> isWord) {
        TypingMistakes mistakes = new TypingMistakes(source, tokens, isWord);
        for (int i = 0; i < tokens.size(); i++) {
            mistakes.checkCharacters(i);
        }
        for (int i = 0; i < tokens.size(); i++) {
            mistakes.checkBracket(i);
        }
        for (int i = 0; i < tokens.size(); i++) {
            if (!tokens.amongStatements(i) && !tokens.get(i).closes()) {
                mistakes.checkArgument(i);
            }
        }
    }

    private void checkCharacters(int i) {
        Token token = tokens.get(i);
        String advice = ForeignSyntax.advice(tokens, i);
        if (advice != null) {
            throw source.error(token.start(), token.start() + 1, advice, null);
        }
        if (token.is("%")
                && tokens.get(i - 1).type() == Token.Type.NUMBER
                && (tokens.get(i + 1).is(",")
                        || tokens.get(i + 1).is(";")
                        || tokens.get(i + 1).closes()
                        || tokens.skipLines(i + 1, 1) == tokens.size()
                        || (tokens.get(i + 1).type() == Token.Type.NEWLINE
                                && isWord.test(
                                        tokens.get(tokens.skipLines(i + 1, 1)).text())))) {
            throw source.error(
                    token,
                    "A percentage has no blank before its sign. Write "
                            + tokens.get(i - 1).text() + "%.");
        }
        if (token.is("^") || token.is("^=")) {
            throw source.error(
                    token,
                    "The sign ^ is not a power in Groovy but an exclusive or. Write ** for a power, as in 2**3.");
        }
        if (token.is("%")
                && (tokens.startsStatement(i)
                        || (tokens.get(i + 1).isName() && tokens.get(i + 2).isName()))) {
            throw source.error(token, "A comment starts with //, not with %.");
        }
        if (token.is(".")
                && tokens.get(i - 1).type() == Token.Type.NUMBER
                && !tokens.get(i + 1).isName()
                && tokens.get(i + 1).type() != Token.Type.KEYWORD) {
            throw source.error(token, "A number cannot end in a dot. Leave it out, or put a 0 after it.");
        }
        if (token.is(";") && tokens.get(tokens.enclosing(i)).is("[") && tokens.partner(tokens.enclosing(i)) >= 0) {
            throw source.error(
                    token, "A semicolon does not start a row. Write a list of lists, as in [[1, 2], [3, 4]].");
        }
        if (token.type() == Token.Type.UNREADABLE) {
            throw source.error(token.start(), token.start() + 1, unreadable(token.text()), null);
        }
    }

    private static String unreadable(String rest) {
        char c = rest.charAt(0);
        String line = rest.lines().findFirst().orElse("");
        if (CURLY.indexOf(c) >= 0) {
            return "The curly quote " + c
                    + " comes from a PDF or a word processor. Type a straight quote \" in its place.";
        }
        if (DASHES.indexOf(c) >= 0) {
            return "The sign " + c
                    + " is a Unicode minus or dash from a PDF or a word processor. Type an ordinary - in its place.";
        }
        if (BLANKS.indexOf(c) >= 0) {
            return "This is a special blank from a PDF or a web page. Type an ordinary space in its place.";
        }
        if (c == '"' || c == '\'') {
            return line.chars().anyMatch(other -> CURLY.indexOf(other) >= 0)
                    ? "This text ends in a curly quote. Type a straight " + c + " in its place."
                    : line.indexOf('\\') >= 0
                            ? "A backslash in text starts an escape. Write / between folders, or \\\\ for the backslash itself."
                            : line.indexOf('$') >= 0 && line.indexOf(c, 1) > 0
                                    ? "A $ in double quotes inserts a variable. Write \\$, or use single quotes."
                                    : "This text is never closed. End it with " + c + ".";
        }
        if (Character.isDigit(c)) {
            return "This number cannot be read. Write it without leading zeros, as in 8, 0.5 or 1e-3.";
        }
        return switch (c) {
            case '#' -> "A comment starts with //, not with #.";
            case '°' -> "The sign ° is not part of the language. Write degrees as 30.deg.";
            case '×', '·' -> "The sign " + c + " is not part of the language. Write * for a product.";
            case '²', '³' -> "The sign " + c + " is not part of the language. Write ** for a power, as in x**2.";
            default ->
                "The character "
                        + (Character.isISOControl(c)
                                ? String.format("U+%04X", (int) c)
                                : Character.toString(rest.codePointAt(0)))
                        + " has no meaning here. Remove it, or put it in quotes.";
        };
    }

    private void checkBracket(int i) {
        Token token = tokens.get(i);
        if (token.closes() && tokens.partner(i) < 0) {
            throw source.error(
                    token, "This " + token.text() + " closes nothing. Remove it, or add the opening bracket.");
        }
        if (token.opens()) {
            String closer = token.is("(") ? ")" : token.is("{") ? "}" : "]";
            if (tokens.partner(i) < 0 || !tokens.get(tokens.partner(i)).is(closer)) {
                boolean innermost = true;
                for (int j = i + 1; j < tokens.after(i); j++) {
                    innermost &= !tokens.get(j).opens() || (tokens.partner(j) >= 0 && pairs(j));
                }
                if (innermost) {
                    throw source.error(token, "This " + token.text() + " is never closed. Add the " + closer + ".");
                }
            }
        }
    }

    private boolean pairs(int open) {
        Token closer = tokens.get(tokens.partner(open));
        return closer.is(tokens.get(open).is("(") ? ")" : tokens.get(open).is("{") ? "}" : "]");
    }

    /** Values side by side in brackets, and Python's name=value, which Groovy would pass by position. */
    private void checkArgument(int i) {
        Token token = tokens.get(i);
        Token before = tokens.get(i - 1);
        int open = tokens.enclosing(i);
        boolean first = i - 1 == open || before.is(",");
        boolean ours = tokens.get(open).is("(")
                && isWord.test(tokens.get(open - 1).text())
                && !tokens.get(open - 2).is("def")
                && !tokens.get(tokens.after(open)).is("{");
        if (ours
                && first
                && token.isName()
                && (tokens.get(i + 1).is("=") || tokens.get(i + 1).isLiteral())) {
            throw source.error(
                    token, "In brackets a named value takes a colon. Write " + token.text() + ": and then the value.");
        }
        boolean call = before.is(")")
                && tokens.get(tokens.partner(i - 1) - 1).isName()
                && !tokens.get(tokens.partner(i - 1) - 2).is("@");
        boolean lists = before.is("]") && tokens.partner(i - 1) < i - 2;
        if ((token.startsValue() && (before.isLiteral() || call || lists))
                || (token.isLiteral() && before.isName() && tokens.isMember(i - 1))) {
            throw missingComma(source, before, token);
        }
    }

    public static LocatedError missingComma(Source source, Token before, Token token) {
        if (before.type() == Token.Type.NUMBER && Units.NAMES.contains(token.text())) {
            return source.error(
                    token, "A unit follows its number after a dot. Write " + before.text() + "." + token.text() + ".");
        }
        if (before.type() == Token.Type.NUMBER && before.end() == token.start()) {
            return source.error(
                    token,
                    "An operator is missing between " + before.text() + " and " + token.text()
                            + ". Write * for a product.");
        }
        return source.error(token, "A comma is missing before " + token.text() + ". Put one between the values.");
    }
}

package org.chladni.dsl.syntax;

import groovyjarjarantlr4.v4.runtime.CharStreams;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.groovy.parser.antlr4.GroovyLangLexer;
import org.apache.groovy.parser.antlr4.GroovyLexer;
import org.apache.groovy.parser.antlr4.GroovySyntaxError;

/** Splits a script with Groovy's own lexer. A string is one token, whatever is interpolated in it. */
public final class Lexer {
    /** Groovy lets these be the names of variables. */
    private static final Set<String> SOFT_KEYWORDS = Set.of("record", "trait", "yield", "sealed", "permits");

    /** An imaginary number, or a percentage: a % that no value follows, and that is therefore no remainder. */
    private static final Pattern SUFFIXED = Pattern.compile(Literals.DECIMAL
            + "(?:[ijJ](?![\\p{L}\\d_$])|%(?=\\h*(?:\\z|[\\r\\n,;:?)\\]}*<>]|//|/\\*)|\\h+(?:[-+/]\\h|[=!]=)))");

    private final String text;
    private final List<Token> tokens = new ArrayList<>();
    private final List<Token> numbers = new ArrayList<>();
    private int codePoint;
    private int offset;

    private Lexer(String text) {
        this.text = text;
    }

    /** All tokens, the last being END. Line breaks inside round and square brackets are left out. */
    public static List<Token> tokens(String text) {
        return of(text).tokens;
    }

    /** All numbers, also those interpolated in strings. */
    static List<Token> numbers(String text) {
        return of(text).numbers;
    }

    private static Lexer of(String text) {
        Lexer lexer = new Lexer(text);
        try {
            lexer.read();
        } catch (GroovySyntaxError | RuntimeException e) {
            int from = lexer.tokens.isEmpty()
                    ? 0
                    : lexer.tokens.get(lexer.tokens.size() - 1).end();
            while (from < text.length() - 1 && Character.isWhitespace(text.charAt(from))) {
                from++;
            }
            lexer.add(Token.Type.UNREADABLE, from, text.length());
        }
        lexer.add(Token.Type.END, text.length(), text.length());
        return lexer;
    }

    private void read() {
        GroovyLangLexer lexer = new GroovyLangLexer(CharStreams.fromString(text));
        lexer.removeErrorListeners();
        int strings = 0;
        int start = 0;
        int numberEnd = 0;
        for (var token = lexer.nextToken(); token.getType() != GroovyLexer.EOF; token = lexer.nextToken()) {
            int from = offsetOf(token.getStartIndex());
            if (from < numberEnd) {
                continue;
            }
            if (token.getType() == GroovyLexer.IntegerLiteral || token.getType() == GroovyLexer.FloatingPointLiteral) {
                Matcher longer = SUFFIXED.matcher(text).region(from, text.length());
                numberEnd = longer.lookingAt() ? longer.end() : offsetOf(token.getStopIndex() + 1);
                numbers.add(new Token(Token.Type.NUMBER, text.substring(from, numberEnd), from, numberEnd));
            }
            start = strings == 0 ? from : start;
            strings += token.getType() == GroovyLexer.GStringBegin
                    ? 1
                    : token.getType() == GroovyLexer.GStringEnd ? -1 : 0;
            if (strings == 0) {
                int end = Math.max(numberEnd, offsetOf(token.getStopIndex() + 1));
                Token.Type type = type(token.getType(), text.substring(start, end));
                if (type == Token.Type.UNREADABLE) {
                    throw new IllegalArgumentException("not a token");
                }
                if (type == Token.Type.COMMENT
                        || (token.getChannel() == GroovyLexer.DEFAULT_TOKEN_CHANNEL && start < end)) {
                    add(type, start, end);
                }
            }
        }
        if (strings > 0) {
            throw new IllegalArgumentException("an open string");
        }
    }

    private void add(Token.Type type, int start, int end) {
        tokens.add(new Token(type, text.substring(start, end), start, end));
    }

    /** The lexer counts code points and Java counts chars. */
    private int offsetOf(int index) {
        offset = text.offsetByCodePoints(offset, index - codePoint);
        codePoint = index;
        return offset;
    }

    private static Token.Type type(int groovy, String text) {
        return switch (groovy) {
            case GroovyLexer.Identifier, GroovyLexer.CapitalizedIdentifier -> Token.Type.NAME;
            case GroovyLexer.IntegerLiteral, GroovyLexer.FloatingPointLiteral -> Token.Type.NUMBER;
            case GroovyLexer.StringLiteral, GroovyLexer.GStringEnd -> Token.Type.STRING;
            case GroovyLexer.NL -> text.startsWith("/") ? Token.Type.COMMENT : Token.Type.NEWLINE;
            case GroovyLexer.UNEXPECTED_CHAR -> Token.Type.UNREADABLE;
            default ->
                SOFT_KEYWORDS.contains(text)
                        ? Token.Type.NAME
                        : !text.isEmpty() && Character.isLetter(text.charAt(0)) ? Token.Type.KEYWORD : Token.Type.SIGN;
        };
    }
}

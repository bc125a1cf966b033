package org.chladni.dsl.syntax;

import java.util.Set;

/** A piece of a script, from start up to end. */
public record Token(Type type, String text, int start, int end) {
    private static final Set<String> VALUE_KEYWORDS = Set.of("true", "false", "null", "new");

    public enum Type {
        NAME,
        KEYWORD,
        NUMBER,
        STRING,
        SIGN,
        NEWLINE,
        COMMENT,
        /** Everything from the place where the lexer gave up. */
        UNREADABLE,
        END
    }

    public boolean is(String sign) {
        return type != Type.STRING && text.equals(sign);
    }

    public boolean isName() {
        return type == Type.NAME;
    }

    boolean isLiteral() {
        return type == Type.NUMBER || type == Type.STRING;
    }

    boolean opens() {
        return is("(") || is("[") || is("?[") || is("{");
    }

    public boolean closes() {
        return is(")") || is("]") || is("}");
    }

    /** Whether a value starts here that could not continue the one before. */
    public boolean startsValue() {
        return isName() || isLiteral() || VALUE_KEYWORDS.contains(text);
    }

    public boolean endsValue() {
        return (startsValue() && !is("new")) || closes();
    }

    /** Whether something must follow, on the next line if need be. */
    public boolean wantsMore() {
        return type == Type.SIGN
                && !closes()
                && !is(";")
                && !is("++")
                && !is("--")
                && !is("->")
                && !is("{")
                && !is(":");
    }
}

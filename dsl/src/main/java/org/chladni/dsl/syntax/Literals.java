package org.chladni.dsl.syntax;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Numbers that Groovy lacks, 2.5i and 5%, and those that it reads otherwise than a scientist would. */
public final class Literals {
    /** The property that marks an imaginary number in the rewritten text. */
    public static final String IMAGINARY = "imaginary$";

    static final String DECIMAL = "(?:\\d[\\d_]*(?:\\.[\\d_]+)?|\\.\\d[\\d_]*)(?:[eE][-+]?\\d+)?";

    private Literals() {}

    /** Rewrites the literals for Groovy, also those inside strings, and returns the warnings. */
    public static List<String> rewrite(String text, Rewrite rewrite, Set<String> variables) {
        List<String> warnings = new ArrayList<>();
        for (Token token : Lexer.numbers(text)) {
            String typed = token.text();
            String digits = typed.substring(0, typed.length() - 1).replace("_", "");
            String last = typed.substring(typed.length() - 1);
            if (typed.matches(DECIMAL + "[ijJ]")) {
                rewrite.replace(token, new BigDecimal(digits).doubleValue() + "." + IMAGINARY);
            } else if (last.equals("%")) {
                rewrite.replace(token, Double.toString(percent(digits)));
            } else if (typed.matches(DECIMAL + "[a-zA-Z]")
                    && (variables.contains(last) || last.equals("g") || last.equals("I"))) {
                warnings.add("In " + typed + " the letter only chooses Groovy's type of number, so this is " + digits
                        + ". Write " + digits + " * " + last + " for a product"
                        + (last.equals("g")
                                ? ", or " + digits + ".g for grams."
                                : last.equals("I") ? ", or " + digits + "i for an imaginary number." : "."));
            } else if (typed.matches("0\\d\\d")
                    && text.substring(Math.max(0, token.start() - 2), token.start())
                            .matches("\\d,")) {
                warnings.add("The comma before " + typed
                        + " separates two numbers. Write thousands without it, and decimals with a dot.");
            } else if (typed.matches("0+[1-7][0-7]+")) {
                warnings.add("A whole number with a leading zero is octal, so " + typed + " is "
                        + new BigInteger(typed, 8) + ". Leave the zero out.");
            }
        }
        return warnings;
    }

    /** The double nearest to so many hundredths. */
    public static double percent(String digits) {
        return new BigDecimal(digits).movePointLeft(2).doubleValue();
    }

    /** Warns of a**b**c, which Groovy works out from the left. */
    public static List<String> towers(Tokens tokens) {
        for (int i = 0; i < tokens.size(); i++) {
            int next = tokens.get(i + 1).is("-") ? i + 2 : i + 1;
            if (tokens.get(i).is("**") && tokens.get(tokens.after(next)).is("**")) {
                return List.of("a**b**c is (a**b)**c here, as in MATLAB, but a**(b**c) in Python. Write the brackets.");
            }
        }
        return List.of();
    }
}

package org.chladni.dsl.numbers;

import java.util.ArrayList;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.chladni.dsl.values.Kind;
import org.chladni.linalg.ArrayText;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.ComplexVector;
import org.chladni.support.Text;
import org.codehaus.groovy.runtime.FormatHelper;

/** Values as text. */
public final class Formats {
    private static final Pattern CONVERSION = Pattern.compile("%[-#+ 0,(]*\\d*(?:\\.\\d+)?([a-mo-zA-Z])");

    private Formats() {}

    /** A value as print shows it. */
    public static String display(Object value) {
        if (value instanceof Complex z) {
            return Text.exact(z.getReal() + 0.0) + (z.getImaginary() < 0 ? " - " : " + ")
                    + Text.exact(Math.abs(z.getImaginary())) + "i";
        }
        if (Operands.isArray(value)) {
            return value instanceof ComplexMatrix matrix ? ArrayText.of(matrix) : value.toString();
        }
        if (value instanceof ArrayList<?> items && items.stream().anyMatch(ComplexMatrix.class::isInstance)) {
            return items.stream().map(Formats::display).collect(Collectors.joining("\n"));
        }
        if (value instanceof ArrayList<?> items
                && items.stream()
                        .anyMatch(item -> item instanceof Complex
                                || item instanceof ComplexVector
                                || item instanceof ArrayList)) {
            return items.stream()
                    .map(item -> items.equals(item) ? "(this list)" : display(item))
                    .collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof String || value instanceof Number ? value.toString() : FormatHelper.toString(value);
    }

    /** What goes into a string in place of a value: a complex number would show as a pair. */
    public static Object inText(Object value) {
        return value instanceof Complex || Operands.isArray(value) ? display(value) : value;
    }

    /** A format with one value, or a list of them. As in MATLAB, whole numbers and decimals may stand for each other. */
    public static String format(String format, Object values) {
        Object[] converted = Kind.items(values) == null
                ? new Object[] {values}
                : Kind.items(values).toArray(new Object[0]);
        Matcher conversion = CONVERSION.matcher(format.replace("%%", ""));
        for (int i = 0; i < converted.length && conversion.find(); i++) {
            if (converted[i] instanceof Number number && "efgEG".contains(conversion.group(1))) {
                converted[i] = number.doubleValue();
            } else if (converted[i] instanceof Double real
                    && conversion.group(1).equals("d")
                    && real == real.longValue()) {
                converted[i] = real.longValue();
            } else {
                converted[i] = inText(converted[i]);
            }
        }
        return String.format(Locale.ROOT, format, converted);
    }
}

package org.chladni.dsl.values;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;

/** A number that prints with the zeros it was typed with, as 007 or 1.10, since it may be part of a file's name. */
public interface TypedNumber {
    /** The same number as an int, a long or a double. */
    Number plain();

    /** The number itself unless the text has leading zeros, or zeros that end its decimals. */
    static Number of(String text, Number value) {
        if (text.matches("0\\d+")) {
            return new Whole(text, value);
        }
        return text.matches("0\\d+\\.\\d+|\\d+\\.\\d+0") ? new Decimal(text) : value;
    }

    /** Any value, with the typed numbers in it made plain. */
    static Object plain(Object value) {
        if (value instanceof List<?> items && items.stream().anyMatch(TypedNumber.class::isInstance)) {
            return items.stream().map(item -> plain(item)).toList();
        }
        return value instanceof TypedNumber typed ? typed.plain() : value;
    }

    /** A BigInteger, since Groovy computes rightly only with the classes of number that it knows. */
    final class Whole extends BigInteger implements TypedNumber {
        private static final long serialVersionUID = 1L;
        private final String text;
        private final Number value;

        private Whole(String text, Number value) {
            super(text);
            this.text = text;
            this.value = value;
        }

        @Override
        public Number plain() {
            return value;
        }

        @Override
        public String toString() {
            return text;
        }
    }

    /** A BigDecimal, for the same reason. */
    final class Decimal extends BigDecimal implements TypedNumber {
        private static final long serialVersionUID = 1L;
        private final String text;

        private Decimal(String text) {
            super(text);
            this.text = text;
        }

        @Override
        public Number plain() {
            return Double.valueOf(text);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}

package org.chladni.io.formats;

import java.nio.ByteBuffer;

/** How binary files store one number: 'f' floating, 'i' signed or 'u' unsigned, in some bytes. */
public record NumberType(char kind, int bytes) {
    public boolean isKnown() {
        return kind == 'f' ? bytes == 2 || bytes == 4 || bytes == 8 : Integer.bitCount(bytes) == 1 && bytes <= 8;
    }

    public double read(ByteBuffer in) {
        if (kind == 'f') {
            return bytes == 2 ? half(in.getShort()) : bytes == 4 ? in.getFloat() : in.getDouble();
        }
        long value = switch (bytes) {
            case 1 -> in.get();
            case 2 -> in.getShort();
            case 4 -> in.getInt();
            default -> in.getLong();
        };
        if (kind != 'u' || value >= 0) {
            return value;
        }
        // The lowest bit is kept while halving, so that the number is rounded only once.
        return bytes == 8 ? 2.0 * ((value >>> 1) | (value & 1)) : value + Math.scalb(1.0, 8 * bytes);
    }

    /** IEEE's half precision: a sign, 5 bits of exponent with a bias of 15, and 10 bits of mantissa. */
    private static double half(short bits) {
        int exponent = (bits >> 10) & 31;
        double mantissa = bits & 1023;
        double size = exponent == 31
                ? (mantissa == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : exponent == 0 ? Math.scalb(mantissa, -24) : Math.scalb(1024 + mantissa, exponent - 25);
        return bits < 0 ? -size : size;
    }

    /** Which of a record's two members is the real part, 0 or 1; or −1 if they are not named as parts of a complex number. */
    static int realPart(String first, String second) {
        String real = "(?i)(r|re|real)(_?part)?";
        String imaginary = "(?i)(i|j|im|img|imag|imaginary)(_?part)?";
        return first.matches(real) && second.matches(imaginary)
                ? 0
                : second.matches(real) && first.matches(imaginary) ? 1 : -1;
    }
}

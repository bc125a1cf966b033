package org.chladni.io.formats;

import java.nio.ByteBuffer;

/** How binary files store one number: 'f' floating, 'i' signed or 'u' unsigned, in some bytes. */
record NumberType(char kind, int bytes) {
    boolean isKnown() {
        return kind == 'f' ? bytes == 4 || bytes == 8 : Integer.bitCount(bytes) == 1 && bytes <= 8;
    }

    double read(ByteBuffer in) {
        if (kind == 'f') {
            return bytes == 4 ? in.getFloat() : in.getDouble();
        }
        long value = switch (bytes) {
            case 1 -> in.get();
            case 2 -> in.getShort();
            case 4 -> in.getInt();
            default -> in.getLong();
        };
        return kind == 'u' && value < 0 ? value + Math.scalb(1.0, 8 * bytes) : value;
    }
}

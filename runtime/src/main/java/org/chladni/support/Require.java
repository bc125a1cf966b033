package org.chladni.support;

/** Checks of users' numbers. Each takes the quantity's name as it would start a sentence. */
public final class Require {
    private Require() {}

    public static double finite(String name, double value) {
        if (!Double.isFinite(value)) {
            throw new ChladniException(name + " must be a finite number, but is " + value + ".");
        }
        return value;
    }

    public static double positive(String name, double value) {
        if (finite(name, value) <= 0) {
            throw new ChladniException(name + " must be positive, but is " + Text.number(value) + ".");
        }
        return value;
    }

    public static double nonNegative(String name, double value) {
        if (finite(name, value) < 0) {
            throw new ChladniException(name + " must be zero or positive, but is " + Text.number(value) + ".");
        }
        return value;
    }

    public static int between(String name, long value, int least, int most) {
        if (value < least || value > most) {
            throw new ChladniException(name + " must be between " + least + " and " + most + ", but is " + value + ".");
        }
        return (int) value;
    }
}

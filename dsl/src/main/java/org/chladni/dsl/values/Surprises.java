package org.chladni.dsl.values;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.chladni.support.Text;

/**
 * Warnings from code that knows no session, such as an operator whose meaning may not be the one intended. Each thread
 * has its own listener: that of the session whose statement it runs.
 */
public final class Surprises {
    private static final ThreadLocal<Consumer<String>> LISTENER = ThreadLocal.withInitial(() -> warning -> {});

    private Surprises() {}

    public static void warn(String warning) {
        LISTENER.get().accept(warning);
    }

    /** Runs work on this thread with the given listener. */
    public static <T> T during(Consumer<String> listener, Supplier<T> work) {
        Consumer<String> before = LISTENER.get();
        LISTENER.set(listener);
        try {
            return work.get();
        } finally {
            LISTENER.set(before);
        }
    }

    /** Returns the angle. A round number beyond a full turn was probably meant as degrees. */
    public static double ofAngle(double radians) {
        if (Math.abs(radians) > 2 * Math.PI && radians % 0.5 == 0) {
            warn(
                    "Angles are in radians, and one here is more than a full turn. If degrees are meant, write them as in 45.deg.");
        }
        return radians;
    }

    /** Returns the level. Noise as large as the signal was probably meant as a percentage. */
    public static double ofNoise(double level) {
        if (level >= 1) {
            warn("A noise level of " + Text.number(level) + " is " + Text.number(100 * level) + " %. If "
                    + Text.number(level) + " % is meant, write " + Text.number(level) + "% or "
                    + Text.number(level / 100) + ".");
        }
        return level;
    }
}

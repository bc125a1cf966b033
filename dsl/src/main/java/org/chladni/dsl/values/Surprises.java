package org.chladni.dsl.values;

import java.util.Optional;
import java.util.function.Supplier;
import org.chladni.support.Text;
import org.chladni.waves.Material;

/**
 * Warnings from code that knows no session, such as an operator whose meaning may not be the one intended. Each thread
 * has its own listener: that of the session whose statement it runs.
 */
public final class Surprises {
    /** Hears warnings, and knows where the running code is. */
    public interface Listener {
        void warn(String warning);

        /** For a warning that is to be given once for each line. It does not begin with a capital. */
        void warnHere(String warning);
    }

    private static final ThreadLocal<Listener> LISTENER = new ThreadLocal<>();

    /** Above the density of osmium in g/cm³, and the modulus of steel in MPa. */
    private static final double LIGHTEST = 23;

    private static final double SOFTEST = 5e5;

    private Surprises() {}

    public static void warn(String warning) {
        Optional.ofNullable(LISTENER.get()).ifPresent(listener -> listener.warn(warning));
    }

    public static void warnHere(String warning) {
        Optional.ofNullable(LISTENER.get()).ifPresent(listener -> listener.warnHere(warning));
    }

    /** Runs work on this thread with the given listener. */
    public static <T> T during(Listener listener, Supplier<T> work) {
        Listener before = LISTENER.get();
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

    /** Returns the material. No solid, not even a foam, is as light or as soft as its constants in the handbooks' units would make it. */
    public static Material ofMaterial(Material material) {
        if (material.density() < LIGHTEST) {
            warn("Densities are in kg/m³, so " + Text.number(material.density())
                    + " is lighter than any solid plate. For g/cm³, write " + Text.number(1000 * material.density())
                    + ".");
        }
        if (material.youngs() < SOFTEST) {
            warn("Young's modulus is in Pa, so " + Text.number(material.youngs())
                    + " is softer than rubber. For 69 GPa, write 69e9.");
        }
        if (material.equals(Material.PMMA)) {
            warn(
                    "PMMA has its static modulus, and is stiffer at ultrasonic frequencies. For the speeds of ASTM E494, add youngs 4.12e9, poisson 0.393.");
        }
        return material;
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

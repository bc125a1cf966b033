package org.chladni.refine;

import java.util.Locale;
import java.util.Optional;
import org.chladni.support.ChladniException;
import org.chladni.waves.Inside;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Waves;

/** The property of an inclusion that a fit finds together with its outline, as a ratio of inside to outside. */
public enum Property {
    /** What is left of a corroded plate, or the height of a boss. */
    THICKNESS(Waves.FLEXURAL, 0.6, 1.5),
    /** The index of refraction, whose square is a dielectric's permittivity. */
    INDEX(Waves.ACOUSTIC, 1.6, 0.7);

    private final Waves waves;
    private final double usual;
    private final double opposite;

    Property(Waves waves, double usual, double opposite) {
        this.waves = waves;
        this.usual = usual;
        this.opposite = opposite;
    }

    public static Property of(Waves waves) {
        return waves == THICKNESS.waves ? THICKNESS : INDEX;
    }

    /** The property that a fit adjusts in an obstacle, if there is one. */
    public static Optional<Property> of(Obstacle obstacle) {
        return Optional.ofNullable(
                obstacle.inside() instanceof Inside.RelativeThickness
                        ? THICKNESS
                        : obstacle.inside() instanceof Inside.Fluid ? INDEX : null);
    }

    public void requireFor(Waves actual) {
        if (waves != actual) {
            throw new ChladniException("refine inside " + this + " is for " + waves + " waves, but the waves are "
                    + actual + ". Say waves " + waves + ", or refine inside " + of(actual) + ".");
        }
    }

    /** The commonest kind of inclusion: a thinning, or a slower medium. Fits begin there, and their prior is centred on it. */
    public double usual() {
        return usual;
    }

    /** A start on the other side of 1, which a fit cannot be relied on to cross. */
    public double opposite() {
        return opposite;
    }

    public double ratio(Obstacle inclusion) {
        return inclusion.inside() instanceof Inside.Fluid fluid
                ? fluid.index()
                : ((Inside.RelativeThickness) inclusion.inside()).ratio();
    }

    /** The filling with this ratio. It keeps the density of the one before, which may be null. */
    public Inside.Filling filling(double ratio, Inside before) {
        return this == THICKNESS
                ? new Inside.RelativeThickness(ratio)
                : new Inside.Fluid(ratio, before instanceof Inside.Fluid fluid ? fluid.density() : 1);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

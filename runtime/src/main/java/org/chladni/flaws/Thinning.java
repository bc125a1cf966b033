package org.chladni.flaws;

import org.chladni.waves.Inside;
import org.chladni.waves.Plate;

/**
 * The thickness across a pit, as a share of the plate's: 1 - (1 - least)·(1 - ρ^bluntness)^power.
 *
 * @param least the share that is left at the centre; above 1 for a boss
 * @param power 0 for a flat bottom
 * @param bluntness 2 for a round bottom, and 1 for a pointed one
 * @param hinge how far a step gives way, beside one in three dimensions
 * @param lopsided 0 if both faces lose alike, and 1 if one face loses all
 */
public record Thinning(double least, double power, double bluntness, double hinge, double lopsided) {
    /** Against 3-D elasticity, Mindlin's step lacks a compliance of (SLOPE·loss - OFFSET)·t/D, with the floor's t and D. */
    private static final double HINGE_SLOPE = 1.2;

    private static final double HINGE_OFFSET = 0.1;

    public static Thinning of(Inside.Pit pit, Plate plate) {
        return new Thinning(pit.thickness() / plate.thickness(), pit.profile(), 2, pit.hinge(), 0);
    }

    /** The share of the deepest loss. */
    double depth(double rho) {
        return Math.pow(1 - Math.pow(rho, bluntness), power);
    }

    /** The share that is left. */
    public double at(double rho) {
        return 1 - (1 - least) * depth(rho);
    }

    /** The height of the middle surface, in the plate's thickness. */
    double middle(double rho) {
        return lopsided * (at(rho) - 1) / 2;
    }

    /** That of the hinge, in the plate's thickness over its D. */
    double compliance() {
        return hinge * Math.max(0, HINGE_SLOPE * (1 - least) - HINGE_OFFSET) / (least * least);
    }
}

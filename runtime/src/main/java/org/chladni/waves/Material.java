package org.chladni.waves;

import java.util.List;
import org.chladni.support.ChladniException;
import org.chladni.support.Require;
import org.chladni.support.Text;

/** An isotropic solid: Young's modulus in Pa, density in kg/m³ and Poisson ratio. */
public record Material(String name, double youngs, double density, double poisson) {
    public static final Material STEEL = new Material("steel", 200e9, 7850, 0.3);
    public static final Material ALUMINIUM = new Material("aluminium", 69e9, 2700, 0.33);
    public static final Material GLASS = new Material("glass", 70e9, 2500, 0.22);
    public static final Material PMMA = new Material("PMMA", 3.2e9, 1190, 0.35);
    public static final Material ICE = new Material("ice", 9e9, 917, 0.33);

    /** The materials that scripts know by name. */
    public static final List<Material> NAMED = List.of(STEEL, ALUMINIUM, GLASS, PMMA, ICE);

    /** A solid that is called by its constants. */
    public static Material of(double youngs, double density, double poisson) {
        return new Material(
                "plate (" + Text.number(youngs / 1e9) + " GPa, " + Text.number(density) + " kg/m³, ν = "
                        + Text.number(poisson) + ")",
                youngs,
                density,
                poisson);
    }

    /** A solid with these speeds of longitudinal and of shear waves in its bulk, in m/s. */
    public static Material ofSpeeds(double longitudinal, double shear, double density) {
        double square = Math.pow(
                Require.positive("The longitudinal speed", longitudinal) / Require.positive("The shear speed", shear),
                2);
        // At this ratio the bulk modulus, ρ·(c_L² - 4c_T²/3), is zero.
        if (square <= 4.0 / 3) {
            throw new ChladniException(
                    "Longitudinal waves are at least 1.16 times as fast as shear waves, but the speeds are "
                            + Text.number(longitudinal) + " and " + Text.number(shear) + " m/s. Check which is which.");
        }
        double poisson = (square - 2) / (2 * (square - 1));
        return of(2 * density * shear * shear * (1 + poisson), density, poisson);
    }

    public Material {
        Require.positive("The density", density);
        Require.positive("Young's modulus", youngs);
        checkPoisson(poisson);
    }

    static void checkPoisson(double poisson) {
        if (!(poisson > -1 && poisson <= 0.5)) {
            throw new ChladniException(
                    "The Poisson ratio must be above -1 and at most 0.5, but is " + Text.number(poisson) + ".");
        }
    }

    @Override
    public String toString() {
        return name;
    }

    double shearSpeed() {
        return Math.sqrt(youngs / (2 * density * (1 + poisson)));
    }
}

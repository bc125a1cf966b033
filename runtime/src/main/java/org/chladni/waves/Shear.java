package org.chladni.waves;

/**
 * How a thick plate gives way to shear.
 *
 * @param factor the γ of the shear force γGh·(∇w + ψ)
 * @param theory which chose that factor
 */
public record Shear(double factor, PlateTheory theory) {
    /** S = D/(γGh), a squared length. */
    double compliance(Plate plate) {
        return plate.thickness()
                * plate.thickness()
                / (6 * (1 - plate.material().poisson()) * factor);
    }
}

package org.chladni.waves;

import java.util.Optional;
import org.chladni.geometry.ConvexPolygon;
import org.chladni.support.ChladniException;
import org.chladni.support.Require;
import org.chladni.support.Text;

/**
 * A plate, with its thickness in metres.
 *
 * @param shape its free edges, which matter to traces alone; null if it is endless
 */
public record Plate(Material material, double thickness, ConvexPolygon shape) {
    /** In metres. No echo returns from across a plate this wide, so its size was meant in millimetres. */
    private static final double LARGEST = 20;

    public Plate {
        Require.positive("The thickness", thickness);
        if (shape != null && shape.square().width() > LARGEST) {
            throw new ChladniException(
                    "The plate's shape, " + shape + ", is too wide for any echo to return. Lengths are"
                            + " metres, so write it as in rectangle(400.mm, 300.mm), or leave the shape out.");
        }
    }

    public Plate(Material material, double thickness) {
        this(material, thickness, null);
    }

    /** The thin-plate κ in 1/m at a frequency in Hz: κ⁴ = ρhω²/D, with the stiffness D = Eh³/(12(1 - ν²)). */
    public double wavenumber(double frequency) {
        return Math.sqrt(2 * Math.PI * frequency * Math.sqrt(material.density() * thickness / stiffness()));
    }

    double stiffness() {
        return material.youngs() * Math.pow(thickness, 3) / (12 * (1 - Math.pow(material.poisson(), 2)));
    }

    /** A warning where shear and rotary inertia, which the thin-plate equation leaves out, begin to matter. */
    public Optional<String> thicknessWarning(double wavenumber) {
        double ratio = 2 * Math.PI / wavenumber / thickness;
        return ratio >= 6
                ? Optional.empty()
                : Optional.of("The wavelength is only " + Text.number(ratio, 2)
                        + " times the thickness, and thin-plate theory"
                        + " needs about 6. Say theory mindlin, which allows for the thickness.");
    }

    @Override
    public String toString() {
        return Text.number(1000 * thickness) + " mm " + material;
    }
}

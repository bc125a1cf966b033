package org.chladni.waves;

import java.util.Optional;
import org.chladni.geometry.ConvexPolygon;
import org.chladni.laminates.Composite;
import org.chladni.laminates.Laminate;
import org.chladni.support.ChladniException;
import org.chladni.support.Require;
import org.chladni.support.Text;

/**
 * A plate, with its thickness in metres.
 *
 * @param shape its free edges, which matter to traces alone; null if it is endless
 * @param composite in place of a material, if it is anisotropic; else null
 */
public record Plate(Material material, double thickness, ConvexPolygon shape, Composite composite) {
    /** In metres. No echo returns from across a plate this wide, so its size was meant in millimetres. */
    private static final double LARGEST = 20;

    public Plate {
        Require.positive("The thickness", thickness);
        if ((material == null) == (composite == null)) {
            throw new ChladniException("A plate is of a material or of a composite. Give one of them.");
        }
        if (shape != null && shape.square().width() > LARGEST) {
            throw new ChladniException(
                    "The plate's shape, " + shape + ", is too wide for any echo to return. Lengths are"
                            + " metres, so write it as in rectangle(400.mm, 300.mm), or leave the shape out.");
        }
    }

    public Plate(Material material, double thickness, ConvexPolygon shape) {
        this(material, thickness, shape, null);
    }

    public Plate(Material material, double thickness) {
        this(material, thickness, null);
    }

    /** An anisotropic plate. The shape may be null. */
    public static Plate of(Composite composite, double thickness, ConvexPolygon shape) {
        return new Plate(null, thickness, shape, composite);
    }

    public boolean isComposite() {
        return composite != null;
    }

    /** The plies of a composite, for whatever needs its speeds beforehand. */
    public Laminate laminate() {
        if (composite instanceof Laminate stated) {
            return stated;
        }
        throw new ChladniException(
                "This needs the plies of the " + this + ", as in plate laminate([0, 90, 90, 0], e1: 130.GPa, e2: 9.GPa,"
                        + " g12: 5.GPa, nu12: 0.3, nu23: 0.45, density: 1570). With plate composite, only traces between the"
                        + " sensors tell the speeds, and their summary has them.");
    }

    /** A composite has none, so whatever needs an isotropic plate is refused here. */
    @Override
    public Material material() {
        requireIsotropic();
        return material;
    }

    public void requireIsotropic() {
        if (isComposite()) {
            throw new ChladniException(
                    "The " + this + " is anisotropic, but simulations and the methods for matrices need an"
                            + " isotropic plate. In a composite, load traces and use locate or reconstruct.");
        }
    }

    /** The thin-plate κ in 1/m at a frequency in Hz: κ⁴ = ρhω²/D, with the stiffness D = Eh³/(12(1 - ν²)). */
    public double wavenumber(double frequency) {
        return Math.sqrt(2 * Math.PI * frequency * Math.sqrt(material().density() * thickness / stiffness()));
    }

    double stiffness() {
        return material().youngs() * Math.pow(thickness, 3) / (12 * (1 - Math.pow(material.poisson(), 2)));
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
        return Text.number(1000 * thickness) + " mm " + (isComposite() ? composite : material);
    }
}

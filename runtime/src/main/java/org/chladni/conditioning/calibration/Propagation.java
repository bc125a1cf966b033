package org.chladni.conditioning.calibration;

import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.chladni.linalg.Kernels;
import org.chladni.traces.Band;
import org.chladni.waves.LambMode;
import org.chladni.waves.Material;
import org.chladni.waves.Plate;

/** How one mode travels in one plate, over a band. */
public final class Propagation {
    private static final int KNOTS = 25;

    private final LambMode mode;
    private final Plate plate;
    private final Band band;
    private final double groupSpeed;
    private final PolynomialSplineFunction curve;

    Propagation(LambMode mode, Plate plate, Band band) {
        this.mode = mode;
        this.plate = plate;
        this.band = band;
        groupSpeed = mode.groupSpeed(plate, band.centre());
        double low = Math.max(band.low(), band.high() / 100);
        double[] knots = Kernels.of(KNOTS, i -> low + (band.high() - low) * i / (KNOTS - 1));
        curve = new SplineInterpolator().interpolate(knots, Kernels.of(KNOTS, i -> mode.wavenumber(plate, knots[i])));
    }

    public LambMode mode() {
        return mode;
    }

    public Plate plate() {
        return plate;
    }

    public Band band() {
        return band;
    }

    /** At the centre of the band. */
    public double groupSpeed() {
        return groupSpeed;
    }

    /** At the centre of the band. */
    public double wavenumber() {
        return curve.value(band.centre());
    }

    public double wavelength() {
        return 2 * Math.PI / wavenumber();
    }

    /** The length in the plate of the band's shortest pulse. */
    public double pulseLength() {
        return groupSpeed * band.pulseDuration();
    }

    /** Frequencies beyond the band, which have no weight, get the value at its end. */
    public double[] wavenumbers(double[] frequencies) {
        double[] knots = curve.getKnots();
        return Kernels.of(
                frequencies.length, j -> curve.value(Math.max(knots[0], Math.min(knots[KNOTS - 1], frequencies[j]))));
    }

    /** The other mode, in the same plate. */
    public Propagation other() {
        return new Propagation(mode == LambMode.A0 ? LambMode.S0 : LambMode.A0, plate, band);
    }

    /** Whether the speed tells the thickness. That of S0 does not, and that of A0 levels off towards the cut-off. */
    public boolean tellsThickness() {
        return mode == LambMode.A0 && band.centre() < LambMode.cutOff(plate) / 2;
    }

    /** In a plate that is exp(change) times as thick or, where the speed does not tell that, as fast. */
    Propagation adjusted(double change, boolean thickness) {
        Material material = plate.material();
        Plate other = thickness
                ? new Plate(material, plate.thickness() * Math.exp(change))
                : new Plate(
                        new Material(
                                material.name(),
                                material.youngs() * Math.exp(2 * change),
                                material.density(),
                                material.poisson()),
                        plate.thickness());
        return new Propagation(mode, other, band);
    }
}

package org.chladni.routes;

import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.chladni.linalg.Kernels;
import org.chladni.traces.Band;
import org.chladni.waves.LambMode;
import org.chladni.waves.Material;
import org.chladni.waves.Medium;
import org.chladni.waves.Plate;
import org.chladni.waves.PlateTheory;

/** How one mode travels in one plate, over a band. */
public final class Propagation {
    /** The standard deviation of a stated thickness: the usual tolerance of rolled sheet, with that of its constants. */
    private static final double THICKNESS_TOLERANCE = 0.05;

    /** That of a wave speed from tabulated constants. */
    private static final double SPEED_TOLERANCE = 0.025;

    /** Mindlin's cut-off lies a little below the plate's own, by an amount that depends on the shear factor. */
    private static final double BELOW_CUT_OFF = 0.9;

    private static final int KNOTS = 25;

    private final LambMode mode;
    private final Plate plate;
    private final Band band;
    private final double groupSpeed;
    private final PolynomialSplineFunction curve;
    private final double lowest;
    private final double highest;

    public Propagation(LambMode mode, Plate plate, Band band) {
        this(mode, plate, band, 0);
    }

    private Propagation(LambMode mode, Plate plate, Band band, double lag) {
        this.mode = mode;
        this.plate = plate;
        this.band = band;
        groupSpeed = mode.groupSpeed(plate, band.centre()) / (1 + lag);
        double centre = mode.wavenumber(plate, band.centre());
        double low = Math.max(band.low(), band.high() / 100);
        double[] knots = Kernels.of(KNOTS, i -> low + (band.high() - low) * i / (KNOTS - 1));
        lowest = knots[0];
        highest = knots[KNOTS - 1];
        curve = new SplineInterpolator()
                .interpolate(
                        knots,
                        Kernels.of(KNOTS, i -> centre + (1 + lag) * (mode.wavenumber(plate, knots[i]) - centre)));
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
    public double wavenumber(double frequency) {
        return curve.value(Math.max(lowest, Math.min(highest, frequency)));
    }

    /** The theory that carries this wave. Close to the cut-off, where the thick ones end, a thin plate stands in for them. */
    public Medium medium(double frequency, PlateTheory theory) {
        double wavenumber = wavenumber(frequency);
        return frequency < BELOW_CUT_OFF * LambMode.cutOff(plate)
                ? theory.atWavenumber(plate, wavenumber, mode)
                : PlateTheory.KIRCHHOFF.atWavenumber(plate, wavenumber);
    }

    public Medium medium(double frequency) {
        return medium(frequency, PlateTheory.MINDLIN);
    }

    /** A0, in the same plate. */
    public Propagation bending() {
        return mode == LambMode.A0 ? this : other();
    }

    /** The standard deviation of the change in {@link #adjusted} that a stated plate needs. */
    public double tolerance() {
        return tellsThickness() ? THICKNESS_TOLERANCE : SPEED_TOLERANCE;
    }

    /** The other mode, in the same plate. */
    public Propagation other() {
        return new Propagation(mode == LambMode.A0 ? LambMode.S0 : LambMode.A0, plate, band);
    }

    /** Whether the speed tells the thickness. That of S0 does not, and that of A0 levels off towards the cut-off. */
    public boolean tellsThickness() {
        return mode == LambMode.A0 && band.centre() < LambMode.cutOff(plate) / 2;
    }

    /** With the same crests at the band's centre, and pulses that take longer by a share. */
    public Propagation lagging(double lag) {
        return new Propagation(mode, plate, band, lag);
    }

    /** In a plate that is exp(change) times as thick or, where the speed does not tell that, as fast. */
    public Propagation adjusted(double change) {
        Material material = plate.material();
        Plate other = tellsThickness()
                ? new Plate(material, plate.thickness() * Math.exp(change), plate.shape())
                : new Plate(
                        new Material(
                                material.name(),
                                material.youngs() * Math.exp(2 * change),
                                material.density(),
                                material.poisson()),
                        plate.thickness(),
                        plate.shape());
        return new Propagation(mode, other, band);
    }
}

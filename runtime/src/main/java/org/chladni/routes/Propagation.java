package org.chladni.routes;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.chladni.geometry.ConvexPolygon;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.support.Quantity;
import org.chladni.traces.Band;
import org.chladni.traces.SensorPath;
import org.chladni.waves.LambMode;
import org.chladni.waves.Material;
import org.chladni.waves.Medium;
import org.chladni.waves.Plate;
import org.chladni.waves.PlateTheory;

/**
 * How one mode travels in one plate, over a band. In a composite the wavenumbers and speeds are those of the direction with the
 * shortest waves, and its {@link #routes} allow for the others.
 */
public final class Propagation {
    /** The standard deviation of a stated thickness: the usual tolerance of rolled sheet, with that of its constants. */
    private static final double THICKNESS_TOLERANCE = 0.05;

    /** That of a wave speed from tabulated constants. */
    private static final double SPEED_TOLERANCE = 0.025;

    /** Mindlin's cut-off lies a little below the plate's own, by an amount that depends on the shear factor. */
    private static final double BELOW_CUT_OFF = 0.9;

    private static final int KNOTS = 25;

    /** That of a laminate's, whose plies are seldom known to 5 %. */
    private static final double LAMINATE_TOLERANCE = 0.05;

    private final LambMode mode;
    private final Plate plate;
    private final Band band;

    /** Null in an isotropic plate. */
    private final SlownessCurve directions;

    private final double groupSpeed;
    private final PolynomialSplineFunction curve;
    private final double lowest;
    private final double highest;

    /** In the plate as it is stated. A composite must be a laminate. */
    public Propagation(LambMode mode, Plate plate, Band band) {
        this(mode, plate, band, plate.isComposite() ? stated(mode, plate, band.centre()) : null);
    }

    /** In a composite that has this curve at the band's centre. */
    public Propagation(LambMode mode, Plate plate, Band band, SlownessCurve directions) {
        this(mode, plate, band, directions, 0);
    }

    private Propagation(LambMode mode, Plate plate, Band band, SlownessCurve directions, double lag) {
        this.mode = mode;
        this.plate = plate;
        this.band = band;
        this.directions = directions;
        DoubleUnaryOperator law =
                directions == null ? f -> mode.wavenumber(plate, f) : continued(directions, band.centre());
        groupSpeed =
                (directions == null ? mode.groupSpeed(plate, band.centre()) : 1 / directions.slowness()) / (1 + lag);
        double centre = law.applyAsDouble(band.centre());
        double low = Math.max(band.low(), band.high() / 100);
        double[] knots = Kernels.of(KNOTS, i -> low + (band.high() - low) * i / (KNOTS - 1));
        lowest = knots[0];
        highest = knots[KNOTS - 1];
        curve = new SplineInterpolator()
                .interpolate(
                        knots, Kernels.of(KNOTS, i -> centre + (1 + lag) * (law.applyAsDouble(knots[i]) - centre)));
    }

    private static SlownessCurve stated(LambMode mode, Plate plate, double frequency) {
        return SlownessCurve.of(plate.laminate().law(mode.guided(), plate.thickness(), frequency), frequency);
    }

    /**
     * The wavenumber at other frequencies, by Timoshenko's beam: ω²·(σ/k² + (1 - σ)/k⁴) = 1 in units of their values at
     * the centre. Shear has the share σ = 2 - c_g/c of the compliance. Any other wave follows a power of ω.
     */
    private static DoubleUnaryOperator continued(SlownessCurve directions, double centre) {
        double k = directions.wavenumber();
        double exponent = 2 * Math.PI * centre * directions.slowness() / k;
        double shear = 2 - 1 / exponent;
        return f -> {
            double square = Math.pow(f / centre, 2);
            return shear >= 0 && shear <= 1
                    ? k
                            * Math.sqrt(shear * square / 2
                                    + Math.sqrt(Math.pow(shear * square / 2, 2) + (1 - shear) * square))
                    : k * Math.pow(f / centre, exponent);
        };
    }

    /** How the wave depends on its direction; empty in an isotropic plate. */
    public Optional<SlownessCurve> directions() {
        return Optional.ofNullable(directions);
    }

    /** The routes within an outline, which may be null. */
    public Routes routes(ConvexPolygon outline) {
        return directions == null
                ? Routes.within(outline)
                : new AnisotropicRoutes(Routes.within(outline), directions, wavenumber(), 1 / directions.slowness());
    }

    /** That of the straight route. */
    public double length(Point from, Point to) {
        return directions == null
                ? from.distance(to)
                : directions.along(to.minus(from)).delay() / directions.slowness();
    }

    public double length(SensorPath path) {
        return length(path.from(), path.to());
    }

    /** The length of a path's way through a point. */
    public double lengthVia(SensorPath path, Point point) {
        return length(path.from(), point) + length(point, path.to());
    }

    /** Its speed and wavelength, beside what the stated plate gives. */
    public String describe(Plate stated) {
        if (directions != null) {
            return mode + " at " + directions + "; wavelength " + Quantity.metres(wavelength()) + " at its shortest";
        }
        return mode + " at " + Quantity.speed(groupSpeed) + "; wavelength " + Quantity.metres(wavelength()) + "; "
                + (tellsThickness()
                        ? "thickness " + Quantity.metres(plate.thickness()) + " (stated "
                                + Quantity.metres(stated.thickness()) + ")"
                        : "the stated plate gives " + Quantity.speed(mode.groupSpeed(stated, band.centre())));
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

    /** At any frequency. A composite's is known only at the centre of the band. */
    public double groupSpeed(double frequency) {
        return directions == null ? mode.groupSpeed(plate, frequency) : groupSpeed;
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
        Plate alike = directions == null ? plate : isotropic();
        return frequency < BELOW_CUT_OFF * LambMode.cutOff(alike)
                ? theory.atWavenumber(alike, wavenumber, mode)
                : PlateTheory.KIRCHHOFF.atWavenumber(alike, wavenumber);
    }

    /** The isotropic plate of a composite's thickness in which the wave is as long. It stands in at edges and holes. */
    private Plate isotropic() {
        DoubleFunction<Plate> scaled =
                change -> faster(new Plate(Material.ALUMINIUM, plate.thickness(), plate.shape()), change);
        return scaled.apply(new BrentSolver()
                .solve(100, change -> mode.wavenumber(scaled.apply(change), band.centre()) - wavenumber(), -6, 6));
    }

    public Medium medium(double frequency) {
        return medium(frequency, PlateTheory.MINDLIN);
    }

    /** A0 in the same plate, if its speeds are known there. */
    public Propagation bending() {
        return mode == LambMode.A0 || !tellsOther() ? this : other();
    }

    /** The standard deviation of the change in {@link #adjusted} that a stated plate needs. */
    public double tolerance() {
        return directions != null ? LAMINATE_TOLERANCE : tellsThickness() ? THICKNESS_TOLERANCE : SPEED_TOLERANCE;
    }

    /** In a composite, the one wave's fitted speeds say nothing of the other's. */
    public boolean tellsOther() {
        return directions == null;
    }

    /** The other mode, in the same plate. */
    public Propagation other() {
        return new Propagation(mode == LambMode.A0 ? LambMode.S0 : LambMode.A0, plate, band);
    }

    /** Whether the speed tells the thickness. That of S0 does not, and that of A0 levels off towards the cut-off. */
    public boolean tellsThickness() {
        return directions == null && mode == LambMode.A0 && band.centre() < LambMode.cutOff(plate) / 2;
    }

    /** With the same crests at the band's centre, and pulses that take longer by a share. */
    public Propagation lagging(double lag) {
        return new Propagation(mode, plate, band, directions, lag);
    }

    /** In a plate that is exp(change) times as thick or, where the speed does not tell that, as fast. */
    public Propagation adjusted(double change) {
        if (directions != null) {
            return new Propagation(mode, plate, band, directions.changed(normal -> -change, normal -> 0, normal -> 0));
        }
        return new Propagation(
                mode,
                tellsThickness()
                        ? new Plate(plate.material(), plate.thickness() * Math.exp(change), plate.shape())
                        : faster(plate, change),
                band);
    }

    private static Plate faster(Plate plate, double change) {
        Material material = plate.material();
        return new Plate(
                new Material(
                        material.name(),
                        material.youngs() * Math.exp(2 * change),
                        material.density(),
                        material.poisson()),
                plate.thickness(),
                plate.shape());
    }
}

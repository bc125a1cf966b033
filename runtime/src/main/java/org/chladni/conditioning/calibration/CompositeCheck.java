package org.chladni.conditioning.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chladni.laminates.Laminate;
import org.chladni.linalg.Kernels;
import org.chladni.routes.Propagation;
import org.chladni.routes.SlownessCurve;
import org.chladni.support.Quantity;
import org.chladni.support.Text;
import org.chladni.support.Warning;
import org.chladni.traces.SensorPath;
import org.chladni.waves.LambMode;
import org.chladni.waves.Plate;

/** Says where a composite's fitted speeds cannot be trusted, or are not the stated ones. */
record CompositeCheck(Plate plate, List<SensorPath> paths) {
    /** Harmonic 4 of the speeds needs a path at least every 45°. */
    private static final double WIDEST_GAP = Math.PI / 4;

    /** √(E/ρ) in m/s, in a plate's softest direction, lies between that of plastics and that of the stiffest carbon fibres. */
    private static final double SOFTEST = 1400;

    private static final double STIFFEST = 10_000;

    private static final int DIRECTIONS = 36;

    /** For traces that were stated to be those of an isotropic plate. */
    static String suggestion(SlownessCurve curve, Plate stated) {
        return "The direct arrivals are faster in some directions than in others (" + curve + "), but " + stated
                + " is isotropic. For a fibre composite, say plate composite, thickness "
                + Text.number(1000 * stated.thickness())
                + ".mm. Otherwise check that the stations' x and y have the same scale.";
    }

    Optional<String> tooFewPaths() {
        int pairs = SensorPath.pairs(paths).size();
        return plate.isComposite() && !(plate.composite() instanceof Laminate) && pairs < SpeedSurvey.FEWEST_PAIRS
                ? Optional.of("plate composite needs traces between at least " + SpeedSurvey.FEWEST_PAIRS
                        + " pairs of stations to fit the speeds by direction, and there are " + pairs
                        + ". Add stations, or state the plies with plate laminate(…).")
                : Optional.empty();
    }

    /** @param surprising the deviations from a stated laminate that are worth a warning */
    List<Warning> warnings(Propagation wave, double surprising) {
        SlownessCurve found = wave.directions().orElseThrow();
        List<Warning> warnings = new ArrayList<>();
        if (plate.composite() instanceof Laminate) {
            SlownessCurve stated = new Propagation(wave.mode(), plate, wave.band())
                    .directions()
                    .orElseThrow();
            double off = Kernels.max(Kernels.of(
                    DIRECTIONS,
                    i -> Math.abs(
                            Math.log(found.speed(Math.PI * i / DIRECTIONS) / stated.speed(Math.PI * i / DIRECTIONS)))));
            if (off <= surprising * wave.tolerance()) {
                return warnings;
            }
            warnings.add(new Warning(
                    "other speed",
                    "The direct arrivals travel at " + found + ". But " + plate + " gives " + stated
                            + ". The measured speeds are used. Check the plies, whose angles count from the stations' x"
                            + " axis, and the thickness, the rate and the scale of the stations."));
        } else if (!isPlausible(wave)) {
            warnings.add(new Warning(
                    "other speed",
                    "No usual solid of " + Quantity.metres(plate.thickness()) + " carries " + wave.mode() + " at "
                            + Quantity.speed(Quantity.rough(wave.groupSpeed())) + " and "
                            + Quantity.hertz(wave.band().centre())
                            + ". Check the thickness, the rate and the scale of the stations."));
        }
        double gap = widestGap();
        if (gap > WIDEST_GAP) {
            warnings.add(
                    new Warning(
                            "unseen directions",
                            "Over " + Math.round(Math.toDegrees(gap))
                                    + "° of directions there is no path, so the speeds there are"
                                    + " a guess, and a defect may lie outside its radius. Add stations, or state the plies with plate laminate(…)."));
        }
        return warnings;
    }

    /** For bending, as a thin plate, which shear makes look softer. */
    private boolean isPlausible(Propagation wave) {
        double omega = 2 * Math.PI * wave.band().centre();
        double crests = omega / wave.wavenumber();
        double speed =
                wave.mode() == LambMode.S0 ? crests : Math.sqrt(12) * crests * crests / (omega * plate.thickness());
        return speed < STIFFEST
                && (speed > SOFTEST || crests > plate.composite().shearSpeed() / 2);
    }

    private double widestGap() {
        double[] angles = paths.stream()
                .mapToDouble(path -> (path.to().minus(path.from()).angle() + 2 * Math.PI) % Math.PI)
                .sorted()
                .toArray();
        return Kernels.max(Kernels.of(
                angles.length, i -> (i + 1 < angles.length ? angles[i + 1] : angles[0] + Math.PI) - angles[i]));
    }
}

package org.chladni.conditioning.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.chladni.support.Quantity;
import org.chladni.support.Text;
import org.chladni.traces.Band;
import org.chladni.traces.Gate;
import org.chladni.traces.SensorPath;
import org.chladni.waves.LambMode;
import org.chladni.waves.Material;
import org.chladni.waves.Plate;

/** Finds a rate, a thickness or a scale of the stations that the traces contradict. */
final class SpeedCheck {
    /** No wave in a plate of any usual solid is slower, in m/s, at the frequencies of guided-wave testing. */
    private static final double SLOWEST = 100;

    /** Another speed is believed if it makes the arrivals this much clearer than either mode's, and clear at all. */
    private static final double CLEARER = 1.2;

    private static final double VISIBLE = 0.35;

    /** Where physics or a second line of arrivals already speaks against the stated plate, this much suffices. */
    private static final double SLIGHTLY_CLEARER = 1.05;

    /** On fewer paths, echoes from the plate's edges may line up by chance. */
    private static final int PATHS_FOR_TWO_LINES = 15;

    private final Plate plate;
    private final double cutOff;
    private final List<SensorPath> paths;
    private final double rate;

    SpeedCheck(Plate plate, List<SensorPath> paths, double rate) {
        // A composite's speeds are not known yet. Aluminium's are near enough to show a wrong unit.
        this.plate = plate.isComposite() ? new Plate(Material.ALUMINIUM, plate.thickness()) : plate;
        cutOff = LambMode.cutOff(plate);
        this.paths = paths;
        this.rate = rate;
    }

    /** What is impossible whatever the traces hold, for a pulse whose lowest band is about a frequency. */
    Optional<String> impossible(Gate record, double frequency) {
        double usual = paths.get(paths.size() / 2).length();
        double longest = paths.get(paths.size() - 1).length();
        double fastest = LambMode.S0.phaseSpeed(plate, LambMode.cutOff(plate) / 100);
        double listening = record.to() - Math.min(0, record.from());
        if (usual > fastest * listening) {
            return Optional.of(
                    "The stations are typically " + Quantity.metres(usual) + " apart, but no wave travels more than "
                            + Quantity.metres(fastest * listening) + " before the traces end at "
                            + Quantity.seconds(record.to())
                            + ". Lengths are metres: if the stations are in mm, name their columns x (mm) and y (mm). Otherwise check the rate.");
        }
        if (frequency > 2 * cutOff) {
            return Optional.of("A plate " + Quantity.metres(plate.thickness())
                    + " thick carries more than the two waves A0 and S0 above "
                    + Quantity.hertz(cutOff) + ", and the pulse is at " + Quantity.hertz(frequency)
                    + ". The thickness is in metres, so write it as in thickness 2.mm. Otherwise check the rate.");
        }
        double wavelength = LambMode.A0.phaseSpeed(plate, frequency) / frequency;
        if (longest < wavelength) {
            return Optional.of(
                    "The stations are at most " + Quantity.metres(longest) + " apart, less than the wavelength of "
                            + Quantity.metres(wavelength) + " at " + Quantity.hertz(frequency)
                            + ". Check the unit of the stations, and the rate, which is in hertz, as in rate 2.MHz.");
        }
        return Optional.empty();
    }

    /**
     * What arrivals of any speed say.
     *
     * @param contradiction null unless the clearest arrivals have the speed of neither mode
     * @param doubt null unless later arrivals show that the clearest are not the mode that they seem
     * @param clarity that of the clearest
     * @param speed that of the slowest that are clear
     */
    record Survey(String contradiction, String doubt, double clarity, double speed) {}

    /** Looks for arrivals of any speed in traces whose journeys were not undone. */
    Survey survey(DirectArrivals arrivals, Gate sending, Calibration calibration) {
        Band band = calibration.wave().band();
        double longest = arrivals.paths().get(arrivals.paths().size() - 1).length();
        double slowest = Math.min(1 / SLOWEST, sending.duration() / longest);
        DirectArrivals.Alignment first = arrivals.align(sending, 0, slowest);
        double f = band.centre();
        // Where the sensors send both modes, S0 comes first and A0 leaves at the same moment on a line of its own.
        Gate same = new Gate(first.sent() - band.pulseDuration() / 4, first.sent() + band.pulseDuration() / 4);
        double behind = first.slowness() + 2 * band.pulseDuration() / longest;
        DirectArrivals.Alignment second = arrivals.align(same, behind, Math.max(behind, slowest));
        boolean two = second.clarity() > VISIBLE && paths.size() >= PATHS_FOR_TWO_LINES;
        double speed = 1 / arrivals.slowness(two ? second : first);
        double asS0 = clarityOf(LambMode.S0, arrivals, sending, f);
        double asStated = Math.max(asS0, clarityOf(LambMode.A0, arrivals, sending, f));
        boolean tooFast = first.slowness() * LambMode.S0.groupSpeed(plate, f) < 0.5;
        if (first.clarity() > Math.max(VISIBLE, (tooFast ? SLIGHTLY_CLEARER : CLEARER) * asStated)) {
            String cause = first.slowness() * longest < band.pulseDuration() / 2 && !two
                    ? "The first arrivals come at nearly one time on paths of all lengths. Check the order and the scale of the stations, and the rate."
                    : explain(speed, f);
            return new Survey(cause, null, first.clarity(), speed);
        }
        boolean mistaken = two
                && (second.clarity() > SLIGHTLY_CLEARER * clarityOf(LambMode.A0, arrivals, same, f)
                        || first.clarity() > SLIGHTLY_CLEARER * asS0);
        // Sensors delay the two modes unequally, but not by a third of the pulse.
        double s0 = 1 / LambMode.S0.groupSpeed(plate, f);
        boolean apart =
                two && Math.abs(arrivals.align(sending, s0, s0).sent() - calibration.sent()) > band.pulseDuration() / 3;
        return new Survey(null, mistaken || apart ? explain(speed, f) : null, first.clarity(), speed);
    }

    private double clarityOf(LambMode mode, DirectArrivals arrivals, Gate sending, double frequency) {
        double slowness = 1 / mode.groupSpeed(plate, frequency);
        return arrivals.align(sending, (1 - WaveChoice.SEARCHED) * slowness, (1 + WaveChoice.SEARCHED) * slowness)
                .clarity();
    }

    /** Names what would make A0 travel at the speed that was found. */
    String explain(double speed, double frequency) {
        List<String> cures = new ArrayList<>();
        double thickest = plate.thickness() * LambMode.cutOff(plate) / frequency / 2;
        solve(h -> LambMode.A0.groupSpeed(new Plate(plate.material(), h), frequency) - speed, thickest / 1e4, thickest)
                .ifPresent(h -> cures.add("a thickness of about " + Quantity.metres(Quantity.rough(h))));
        // A rate that is truly r times the stated one makes both the frequency and the speed r times as high.
        solve(r -> r * speed - LambMode.A0.groupSpeed(plate, r * frequency), 1e-3, 1e3)
                .ifPresent(r -> cures.add("a rate of about " + Quantity.hertz(Quantity.rough(r * rate))));
        double expected = LambMode.A0.groupSpeed(plate, frequency);
        cures.add("stations " + Text.number(expected / speed, 2) + " times as far apart");
        return "Direct arrivals travel at about " + Quantity.speed(Quantity.rough(speed)) + ", but at "
                + Quantity.hertz(frequency) + " in "
                + plate + " A0 travels at " + Quantity.speed(expected) + " and S0 at "
                + Quantity.speed(LambMode.S0.groupSpeed(plate, frequency)) + ". If they are A0, that fits "
                + Text.list(cures, "or")
                + ". Correct the one that is wrong, or the material, which for fibres is plate composite; plot traces shows the arrivals.";
    }

    /** The root of a rising function between two positive ends, by bisection of the logarithm. */
    private static OptionalDouble solve(DoubleUnaryOperator function, double from, double to) {
        if (function.applyAsDouble(from) > 0 || function.applyAsDouble(to) < 0) {
            return OptionalDouble.empty();
        }
        double low = from;
        double high = to;
        while (high > 1.001 * low) {
            double middle = Math.sqrt(low * high);
            boolean below = function.applyAsDouble(middle) < 0;
            low = below ? middle : low;
            high = below ? high : middle;
        }
        return OptionalDouble.of(low);
    }
}

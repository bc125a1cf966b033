package org.chladni.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.chladni.linalg.Kernels;
import org.chladni.support.ChladniException;
import org.chladni.support.Quantity;
import org.chladni.support.Require;
import org.chladni.support.Summaries;
import org.chladni.waves.LambMode;
import org.chladni.waves.Plate;

/** How the speeds of the Lamb waves A0 and S0 depend on the frequency, in one plate. Frequencies are in Hz. */
public final class Dispersion implements Result {
    private static final int POINTS = 200;
    private static final int SHOWN = 5;

    private final Plate plate;
    private final double from;
    private final double to;

    Dispersion(Plate plate, double from, double to) {
        this.plate = plate;
        this.from = Require.nonNegative("The lowest frequency", from);
        this.to = Require.finite("The highest frequency", to);
        if (to <= from) {
            throw new ChladniException(
                    "The frequencies run from a lower to a higher one, as in within [10.kHz, 500.kHz].");
        }
    }

    public Plate plate() {
        return plate;
    }

    /** The frequencies of the picture and of the table. */
    public double[] frequencies() {
        return Kernels.of(POINTS, i -> from == 0 ? to * (i + 1) / POINTS : from + (to - from) * i / (POINTS - 1));
    }

    /** In m/s. */
    public double phaseSpeed(LambMode mode, double frequency) {
        return mode.phaseSpeed(plate, frequency);
    }

    /** In m/s. */
    public double groupSpeed(LambMode mode, double frequency) {
        return mode.groupSpeed(plate, frequency);
    }

    /** In 1/m. */
    public double wavenumber(LambMode mode, double frequency) {
        return mode.wavenumber(plate, frequency);
    }

    /** The frequency above which the plate carries further waves. */
    public double cutOff() {
        return LambMode.cutOff(plate);
    }

    @Override
    public List<String> summary() {
        List<String> lines = new ArrayList<>();
        lines.add(Summaries.line("dispersion", plate.toString(), "further waves above " + Quantity.hertz(cutOff())));
        double[] all = frequencies();
        for (int i = 0; i < SHOWN; i++) {
            double f = i == 0 ? all[0] : from + (to - from) * i / (SHOWN - 1);
            lines.add(Summaries.line(
                    Quantity.hertz(f),
                    Stream.of(LambMode.values())
                            .map(mode -> mode + " phase " + Quantity.speed(phaseSpeed(mode, f)) + ", group "
                                    + Quantity.speed(groupSpeed(mode, f)) + ", wavelength "
                                    + Quantity.metres(phaseSpeed(mode, f) / f))
                            .toArray(String[]::new)));
        }
        return lines;
    }

    @Override
    public String toString() {
        return String.join("\n", summary());
    }

    static ChladniException noPlate() {
        return new ChladniException(
                "The dispersion is that of a plate. Name one, as in plate aluminium, thickness 2.mm.");
    }
}

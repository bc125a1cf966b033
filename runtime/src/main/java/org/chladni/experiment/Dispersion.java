package org.chladni.experiment;

import java.util.ArrayList;
import java.util.List;
import org.chladni.laminates.GuidedWave;
import org.chladni.laminates.WavenumberLaw;
import org.chladni.linalg.Kernels;
import org.chladni.routes.SlownessCurve;
import org.chladni.support.ChladniException;
import org.chladni.support.Quantity;
import org.chladni.support.Require;
import org.chladni.support.Summaries;
import org.chladni.support.Text;
import org.chladni.waves.LambMode;
import org.chladni.waves.Plate;

/**
 * How the speeds of a plate's waves depend on the frequency and, in a laminate, on the direction. Frequencies are in Hz. A
 * direction is that of the wave's normal, in radians from the x axis.
 */
public final class Dispersion implements Result {
    private static final int POINTS = 200;
    private static final int SHOWN = 5;

    private final Plate plate;
    private final double from;
    private final double to;
    private final List<GuidedWave> waves;
    private final double direction;
    private final double frequency;

    Dispersion(Plate plate, double from, double to) {
        this(
                plate,
                Require.nonNegative("The lowest frequency", from),
                Require.finite("The highest frequency", to),
                plate.isComposite() ? List.of(GuidedWave.values()) : List.of(GuidedWave.A0, GuidedWave.S0),
                0,
                (from + to) / 2);
        if (to <= from) {
            throw new ChladniException(
                    "The frequencies run from a lower to a higher one, as in within [10.kHz, 500.kHz].");
        }
        law(GuidedWave.A0, to);
    }

    private Dispersion(
            Plate plate, double from, double to, List<GuidedWave> waves, double direction, double frequency) {
        this.plate = plate;
        this.from = from;
        this.to = to;
        this.waves = waves;
        this.direction = direction;
        this.frequency = frequency;
    }

    /** With one wave alone in the summary, the picture and the table. */
    public Dispersion only(GuidedWave wave) {
        return new Dispersion(plate, from, to, List.of(wave), direction, frequency);
    }

    /** With the curves over the frequency for another direction than that of the x axis. */
    public Dispersion towards(double other) {
        return new Dispersion(plate, from, to, waves, Require.finite("The direction", other), frequency);
    }

    /** With the curves over the direction at another frequency than the middle one. */
    public Dispersion at(double other) {
        return new Dispersion(plate, from, to, waves, direction, Require.positive("The frequency", other));
    }

    public Plate plate() {
        return plate;
    }

    public List<GuidedWave> waves() {
        return waves;
    }

    /** That of the curves over the frequency. */
    public double direction() {
        return direction;
    }

    /** That of the curves over the direction. */
    public double frequency() {
        return frequency;
    }

    /** The frequencies of the picture and of the table. */
    public double[] frequencies() {
        return Kernels.of(POINTS, i -> from == 0 ? to * (i + 1) / POINTS : from + (to - from) * i / (POINTS - 1));
    }

    private WavenumberLaw law(GuidedWave wave, double near) {
        Require.positive("The frequency", near);
        if (plate.isComposite()) {
            return plate.laminate().law(wave, plate.thickness(), near);
        }
        // The cut-off is c_T/(2h), and SH0 has the speed c_T.
        return (f, normal) -> wave == GuidedWave.SH0
                ? Math.PI * f / (plate.thickness() * cutOff())
                : LambMode.valueOf(wave.name()).wavenumber(plate, f);
    }

    /** In 1/m. */
    public double wavenumber(GuidedWave wave, double frequency, double direction) {
        return law(wave, frequency).wavenumber(frequency, Require.finite("The direction", direction));
    }

    /** ω/k, in m/s. */
    public double phaseSpeed(GuidedWave wave, double frequency, double direction) {
        return 2 * Math.PI * frequency / wavenumber(wave, frequency, direction);
    }

    /** ∂ω/∂k, in m/s. Along its ray, a pulse is faster by one over the cosine of the skew. */
    public double groupSpeed(GuidedWave wave, double frequency, double direction) {
        return 1 / law(wave, frequency).slowness(frequency, Require.finite("The direction", direction));
    }

    /** The angle from the normal to the ray, along which the energy runs. */
    public double skew(GuidedWave wave, double frequency, double direction) {
        return law(wave, frequency).skew(frequency, Require.finite("The direction", direction));
    }

    /** In m/s. */
    public double phaseSpeed(LambMode mode, double frequency) {
        return phaseSpeed(mode.guided(), frequency, direction);
    }

    /** In m/s. */
    public double groupSpeed(LambMode mode, double frequency) {
        return groupSpeed(mode.guided(), frequency, direction);
    }

    /** In 1/m. */
    public double wavenumber(LambMode mode, double frequency) {
        return wavenumber(mode.guided(), frequency, direction);
    }

    /** The frequency above which the plate carries further waves. A laminate's may begin up to a quarter higher. */
    public double cutOff() {
        return LambMode.cutOff(plate);
    }

    @Override
    public List<String> summary() {
        List<String> lines = new ArrayList<>();
        lines.add(Summaries.line(
                "dispersion",
                plate.toString(),
                plate.isComposite() ? "normal at " + Text.number(Math.toDegrees(direction)) + "°" : "",
                "further waves above " + Quantity.hertz(cutOff())));
        double[] all = frequencies();
        for (int i = 0; i < SHOWN; i++) {
            double f = i == 0 ? all[0] : from + (to - from) * i / (SHOWN - 1);
            lines.add(Summaries.line(
                    Quantity.hertz(f),
                    waves.stream()
                            .map(wave -> wave + " phase " + Quantity.speed(phaseSpeed(wave, f, direction)) + ", group "
                                    + Quantity.speed(groupSpeed(wave, f, direction)) + ", wavelength "
                                    + Quantity.metres(phaseSpeed(wave, f, direction) / f))
                            .toArray(String[]::new)));
        }
        // The curve of SH0 has cusps, and so no one speed in a direction.
        waves.stream()
                .filter(wave -> plate.isComposite() && wave != GuidedWave.SH0)
                .forEach(wave -> lines.add(Summaries.line(
                        wave + " pulses",
                        "at " + Quantity.hertz(frequency),
                        SlownessCurve.of(law(wave, frequency), frequency).toString())));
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

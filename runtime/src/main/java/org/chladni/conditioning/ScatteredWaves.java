package org.chladni.conditioning;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.chladni.conditioning.calibration.BenchModel;
import org.chladni.conditioning.calibration.Calibration;
import org.chladni.data.Measurement;
import org.chladni.data.SensorArray;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.routes.Propagation;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.support.ChladniException;
import org.chladni.support.Quantity;
import org.chladni.traces.Band;
import org.chladni.waves.Medium;
import org.chladni.waves.PlateTheory;

/**
 * Traces as a matrix: the scattered field of unit point sources at one frequency, with the fitted stations and plate. Each
 * path's change is cut to a stretch of distance, which leaves out later echoes, and is divided by the pulse.
 */
public final class ScatteredWaves {
    /** Below this share of its peak the pulse is too weak to divide by. */
    private static final double WEAK = 0.05;

    /** A stretch reaches this many pulse lengths to each side of an arrival, which hold all but 1 % of a filtered pulse. */
    private static final double FLAT = 0.7;

    private ScatteredWaves() {}

    /** Keeps all ways that stay within the array. */
    public static Measurement of(Residuals residuals, double frequency, PlateTheory theory) {
        Calibration calibration = residuals.calibration();
        Propagation wave = calibration.wave();
        Band band = wave.band();
        if (band.window(frequency) < WEAK) {
            double margin = band.width() * Math.asin(Math.sqrt(WEAK)) / Math.PI;
            throw new ChladniException(
                    "The traces hold too little at " + Quantity.hertz(frequency) + ". Choose frequencies from "
                            + new Band(band.low() + margin, band.high() - margin) + ", or another band.");
        }
        BenchModel model = calibration.model();
        Medium medium = wave.medium(frequency, theory);
        List<Profile> profiles = residuals.directed();
        Envelope axis = profiles.get(0).baseline();
        Envelope turning = axis.with(way -> new Complex(0, (wave.wavenumber() - medium.wavenumber()) * way).exp());
        // A sum over the distance picks X(f)·c/step out of a profile, with the group speed c; and Φ_H = (i/4)·H₀.
        Complex unit = calibration
                .main()
                .pulse()
                .at(frequency)
                .multiply(model.window().fromOrigin(frequency))
                .multiply(new Complex(0, -2 * Math.PI * frequency * calibration.sent()).exp())
                .multiply(wave.groupSpeed(frequency) / axis.step())
                .divide(new Complex(0, medium.sourceStrength() / 4));
        double longest = profiles.get(profiles.size() - 1).path().length();
        SensorArray array = model.array();
        double[] kept = Kernels.of(
                axis.size(),
                i -> Samples.ramp(1
                        + 4 * (FLAT + Math.min(axis.place(i), 2 * longest - axis.place(i)) / wave.pulseLength())));
        Complex[][] entries =
                new Complex[array.receivers().count()][array.sources().count()];
        Arrays.stream(entries).forEach(row -> Arrays.fill(row, Complex.NaN));
        for (Profile profile : profiles) {
            entries[profile.path().receiver()][profile.path().source()] =
                    turning.dot(profile.residual(), kept).divide(unit);
        }
        return new Measurement(
                medium, array, ComplexMatrix.of(entries.length, entries[0].length, (r, s) -> entries[r][s]));
    }
}

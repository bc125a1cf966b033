package org.chladni.conditioning;

import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.chladni.conditioning.calibration.BenchModel;
import org.chladni.conditioning.calibration.Calibration;
import org.chladni.conditioning.calibration.Response;
import org.chladni.data.Leaks;
import org.chladni.data.Measurement;
import org.chladni.data.SensorArray;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.routes.Propagation;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.support.ChladniException;
import org.chladni.support.Quantity;
import org.chladni.traces.Band;
import org.chladni.traces.SensorPath;
import org.chladni.waves.Medium;
import org.chladni.waves.PlateTheory;

/**
 * Traces as a matrix: the scattered field of unit point sources at one frequency, with the fitted stations and plate. Each
 * path's change is cut to a stretch of distance, which leaves out later echoes, and is divided by the pulse.
 *
 * @param leaks what drift would add to it
 */
public record ScatteredWaves(Measurement data, Leaks leaks) {
    /** Below this share of its peak the pulse is too weak to divide by. */
    private static final double WEAK = 0.05;

    /** A stretch reaches this many pulse lengths to each side of an arrival, which hold all but 1 % of a filtered pulse. */
    private static final double FLAT = 0.7;

    /** The wavelengths by which a defect's size may bring its wave before that of its centre. Ringing delays it by twice that. */
    private static final double EARLY = 1;

    /** Five frequencies across the band. Stretches of about two pulses resolve no finer, and beyond them the pulse is under a third of its peak. */
    public static List<Double> frequencies(Band band) {
        return List.of(-2, -1, 0, 1, 2).stream()
                .map(n -> band.centre() + n * band.width() / 7)
                .toList();
    }

    /** Keeps the first waves of the defects at these places; with none, all ways that stay within the array. */
    public static ScatteredWaves of(Residuals residuals, double frequency, PlateTheory theory, List<Point> places) {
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
                .multiply(wave.mode().groupSpeed(wave.plate(), frequency) / axis.step())
                .divide(new Complex(0, medium.sourceStrength() / 4));
        double longest = profiles.get(profiles.size() - 1).path().length();
        SensorArray array = model.array();
        Complex[][][] entries =
                new Complex[3][array.receivers().count()][array.sources().count()];
        for (Profile profile : profiles) {
            SensorPath path = profile.path();
            double[] ways = Kernels.of(places.size(), d -> path.lengthVia(places.get(d)));
            double from = places.isEmpty() ? 0 : Kernels.min(ways) - EARLY * wave.wavelength();
            double to = places.isEmpty() ? 2 * longest : Kernels.max(ways) + 2 * EARLY * wave.wavelength();
            if (places.isEmpty() || Kernels.max(ways) + wave.pulseLength() / 2 < axis.place(axis.size())) {
                double[] kept = Kernels.of(
                        axis.size(),
                        i -> Samples.ramp(1
                                + 4
                                        * (FLAT
                                                + Math.min(axis.place(i) - from, to - axis.place(i))
                                                        / wave.pulseLength())));
                List<Envelope> parts = List.of(
                        profile.residual(),
                        profile.baseline(),
                        profile.baseline().times(Kernels.of(axis.size(), i -> axis.place(i) / longest)));
                for (int part = 0; part < parts.size(); part++) {
                    entries[part][path.receiver()][path.source()] =
                            turning.dot(parts.get(part), kept).divide(unit);
                }
            }
        }
        Function<Integer, ComplexMatrix> matrix = part -> ComplexMatrix.of(
                array.receivers().count(),
                array.sources().count(),
                (r, s) -> entries[part][r][s] != null ? entries[part][r][s] : part == 0 ? Complex.NaN : Complex.ZERO);
        ComplexMatrix direct = matrix.apply(1);
        double offset = Response.across(band, frequency) / 2;
        // A change of speed, a late trigger, and a tilt of the spectrum.
        return new ScatteredWaves(
                new Measurement(medium, array, matrix.apply(0)),
                new Leaks(
                        direct,
                        List.of(
                                matrix.apply(2).times(Complex.I),
                                direct.times(new Complex(0, offset)),
                                direct.times(offset))));
    }
}

package org.chladni.conditioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.chladni.conditioning.calibration.Propagation;
import org.chladni.data.Leaks;
import org.chladni.data.Measurement;
import org.chladni.data.SensorArray;
import org.chladni.data.Uncertainty;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.support.ChladniException;
import org.chladni.traces.SensorPath;
import org.chladni.waves.LambMode;
import org.chladni.waves.Medium;
import org.chladni.waves.PlateTheory;

/**
 * What defects at known places scatter, as calibrated matrices at a few frequencies. Each residual is cut to the stretch
 * in which their first waves arrive, which leaves out the echoes of the plate's edges, and is divided by the responses of
 * its two sensors.
 *
 * @param data one for each frequency, with the fitted stations and plate
 * @param uncertainty what the calibration leaves open
 * @param placeError the standard deviation of each coordinate of the stated places
 * @param misfit the typical relative error that the calibration leaves in a direct arrival
 */
public record ScatteredWaves(
        List<Measurement> data, List<Leaks> leaks, Uncertainty uncertainty, double placeError, double misfit) {
    /** The frequencies, in widths of the band from its centre. Windows of about two pulses resolve no finer, and beyond them the pulse is under a third of its peak. */
    private static final double[] OFFSETS = {-0.28, -0.14, 0, 0.14, 0.28};

    /** A window is flat for this many pulse lengths on each side of an arrival, which hold all but 1 % of a filtered pulse. */
    private static final double FLAT = 0.7;

    /** It then falls to zero over this many. */
    private static final double FADE = 0.25;

    /** The wavelengths by which a defect's size, and its ringing, may move its wave from the arrival of its centre. */
    private static final double EARLY = 1;

    private static final double LATE = 2;

    /** A path is used if the record holds this many pulse lengths after the arrival. */
    private static final double RECORDED = 0.45;

    /** @param statedError the standard deviation of the stated places, or 0 to find it */
    static ScatteredWaves of(
            List<Profile> profiles,
            Propagation wave,
            SensorArray stated,
            List<Point> places,
            PlateTheory theory,
            double statedError) {
        double[] frequencies = Kernels.of(
                OFFSETS.length,
                f -> wave.band().centre() + OFFSETS[f] * wave.band().width());
        List<Envelope> waves = Arrays.stream(frequencies)
                .mapToObj(frequency -> turning(profiles.get(0).baseline(), wave, frequency))
                .toList();
        Envelope axis = profiles.get(0).baseline();

        List<Profile> heard = profiles.stream()
                .filter(profile -> profile.path().length() < farthest(axis, wave)
                        && profile.baseline().powerAt(profile.path().length()) > 0)
                .toList();
        if (heard.isEmpty()) {
            throw new ChladniException(
                    "The gate leaves out the direct arrivals, which calibrate the data. Widen it, or say gate auto.");
        }
        Complex[][] arrivals = new Complex[frequencies.length][];
        Arrays.setAll(
                arrivals,
                f -> heard.stream()
                        .map(profile -> waves.get(f)
                                .dot(
                                        profile.baseline(),
                                        window(
                                                axis,
                                                wave,
                                                profile.path().length(),
                                                profile.path().length())))
                        .toArray(Complex[]::new));
        ArrayFit fit = new ArrayFit(
                stated, wave, heard.stream().map(Profile::path).toList(), frequencies, arrivals, statedError);
        SensorArray array = fit.array();

        List<Measurement> data = new ArrayList<>();
        List<Leaks> leaks = new ArrayList<>();
        for (int f = 0; f < frequencies.length; f++) {
            Medium medium = theory.atWavenumber(fit.plate(), LambMode.A0.wavenumber(fit.plate(), frequencies[f]));
            int own = f;
            Complex[][][] entries = entries(
                    profiles,
                    wave,
                    array,
                    places,
                    waves.get(f),
                    path -> fit.response(own, path).divide(medium.sourceStrength()));
            data.add(new Measurement(medium, array, matrix(entries[0], Complex.NaN)));
            ComplexMatrix direct = matrix(entries[1], Complex.ZERO);
            // A change of speed, a late trigger, and a tilt of the spectrum.
            leaks.add(new Leaks(
                    direct,
                    List.of(
                            matrix(entries[2], Complex.ZERO).times(Complex.I),
                            direct.times(new Complex(0, OFFSETS[f])),
                            direct.times(OFFSETS[f]))));
        }
        if (data.get(0).missingShare() == 1) {
            throw new ChladniException(
                    "The traces end before the defect's waves have arrived. Widen the gate, or record for longer.");
        }
        return new ScatteredWaves(
                data,
                leaks,
                new Uncertainty(0, fit.misfit() / wave.wavenumber(), Math.min(1, fit.misfit())),
                fit.placeError(),
                fit.misfit());
    }

    /** The longest way of which the record holds enough. */
    private static double farthest(Envelope axis, Propagation wave) {
        return axis.place(axis.size() - 1) - RECORDED * wave.pulseLength();
    }

    /** At one frequency, the matrices of the residual, of the baseline, and of the baseline times the distance travelled. */
    private static Complex[][][] entries(
            List<Profile> profiles,
            Propagation wave,
            SensorArray array,
            List<Point> places,
            Envelope turning,
            Function<SensorPath, Complex> responses) {
        double longest = profiles.stream()
                .mapToDouble(profile -> profile.path().length())
                .max()
                .orElseThrow();
        Complex[][][] entries =
                new Complex[3][array.receivers().count()][array.sources().count()];
        for (Profile profile : profiles) {
            SensorPath path = profile.path();
            double[] ways = Kernels.of(places.size(), d -> path.lengthVia(places.get(d)));
            double[] window = window(
                    turning,
                    wave,
                    Kernels.min(ways) - EARLY * wave.wavelength(),
                    Kernels.max(ways) + LATE * wave.wavelength());
            Complex response = responses.apply(path);
            if (Kernels.max(ways) < farthest(turning, wave) && !response.isNaN()) {
                entries[0][path.receiver()][path.source()] =
                        turning.dot(profile.residual(), window).divide(response);
                entries[1][path.receiver()][path.source()] =
                        turning.dot(profile.baseline(), window).divide(response);
                entries[2][path.receiver()][path.source()] = turning.dot(
                                profile.baseline(),
                                Kernels.of(window.length, i -> window[i] * turning.place(i) / longest))
                        .divide(response);
            }
        }
        return entries;
    }

    /** The conjugate of what picks one frequency out of a profile. */
    static Envelope turning(Envelope axis, Propagation wave, double frequency) {
        double offset = wave.wavenumber() - wave.mode().wavenumber(wave.plate(), frequency);
        return axis.with(
                Kernels.of(axis.size(), i -> Math.cos(offset * axis.place(i))),
                Kernels.of(axis.size(), i -> Math.sin(offset * axis.place(i))));
    }

    /** Holds whole the pulses that have travelled between two distances. */
    private static double[] window(Envelope axis, Propagation wave, double from, double to) {
        return Kernels.of(
                axis.size(),
                i -> Samples.ramp(1
                        + (FLAT + Math.min(axis.place(i) - from, to - axis.place(i)) / wave.pulseLength()) / FADE));
    }

    private static ComplexMatrix matrix(Complex[][] entries, Complex absent) {
        return ComplexMatrix.of(
                entries.length, entries[0].length, (i, j) -> entries[i][j] == null ? absent : entries[i][j]);
    }

    /** The standard deviation of the place of the array as a whole: the mean of the errors of its stations. */
    public double frameError() {
        return placeError / Math.sqrt(data.get(0).array().nearPositions().size());
    }
}

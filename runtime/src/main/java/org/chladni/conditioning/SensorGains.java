package org.chladni.conditioning;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.apache.commons.math3.complex.Complex;
import org.chladni.conditioning.calibration.Propagation;
import org.chladni.data.Measurement;
import org.chladni.data.SensorArray;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.special.LowOrderBessel;
import org.chladni.support.ChladniException;
import org.chladni.support.Quantity;
import org.chladni.traces.Band;
import org.chladni.traces.SensorPath;
import org.chladni.waves.LambMode;
import org.chladni.waves.Medium;
import org.chladni.waves.Waves;

/** The complex gains of the sources and receivers, from the baseline's direct arrivals, and the data that they calibrate. */
final class SensorGains {
    private static final int PASSES = 20;

    /** Below this share of its peak the pulse is too weak to divide by. */
    private static final double WEAK = 0.05;

    private final List<Profile> profiles;
    private final Propagation wave;
    private final Complex[] sources;
    private final Complex[] receivers;

    /** Alternating least squares for arrival = receiver's gain × source's gain × Green's function. */
    SensorGains(List<Profile> profiles, Propagation wave, SensorArray array) {
        this.profiles = profiles;
        this.wave = wave;
        sources = new Complex[array.sources().count()];
        receivers = new Complex[array.receivers().count()];
        Arrays.fill(sources, Complex.ONE);
        Arrays.fill(receivers, Complex.ONE);
        double k = wave.wavenumber();
        List<Profile> heard = profiles.stream()
                .filter(p -> p.baseline().powerAt(p.path().length()) > 0)
                .toList();
        List<Complex> seen = heard.stream()
                .map(p -> p.baseline()
                        .at(p.path().length())
                        .divide(green(k, p.path().length())))
                .toList();
        List<SensorPath> paths = heard.stream().map(Profile::path).toList();
        double[] alike = Kernels.of(paths.size(), p -> 1);
        for (int pass = 0; pass < PASSES; pass++) {
            update(receivers, SensorPath::receiver, path -> sources[path.source()], paths, seen, alike);
            update(sources, SensorPath::source, path -> receivers[path.receiver()], paths, seen, alike);
        }
    }

    /** The gains of one side that best explain what the paths have seen, given the other side's and a weight for each path. */
    static void update(
            Complex[] gains,
            ToIntFunction<SensorPath> owner,
            Function<SensorPath, Complex> other,
            List<SensorPath> paths,
            List<Complex> seen,
            double[] trust) {
        Complex[] sums = new Complex[gains.length];
        double[] weights = new double[gains.length];
        Arrays.fill(sums, Complex.ZERO);
        for (int p = 0; p < paths.size(); p++) {
            SensorPath path = paths.get(p);
            int i = owner.applyAsInt(path);
            sums[i] = sums[i].add(
                    other.apply(path).conjugate().multiply(seen.get(p)).multiply(trust[p]));
            weights[i] += trust[p] * Math.pow(other.apply(path).abs(), 2);
        }
        Arrays.setAll(gains, i -> weights[i] > 0 ? sums[i].divide(weights[i]) : Complex.NaN);
    }

    /** NaN for a path with a station whose direct arrivals all lie outside the gate. */
    Complex of(SensorPath path) {
        return receivers[path.receiver()].multiply(sources[path.source()]);
    }

    /** S0 does not bend the plate, and obeys the equation of sound. */
    Medium medium(double wavenumber) {
        return new Medium(
                wave.mode() == LambMode.A0 ? Waves.FLEXURAL : Waves.ACOUSTIC,
                wavenumber,
                wave.plate().material().poisson());
    }

    /** The travelling part of a point source's field, a multiple of (i/4)·H₀. */
    private Complex green(double wavenumber, double distance) {
        LowOrderBessel bessel = new LowOrderBessel();
        bessel.evaluate(wavenumber * distance);
        return new Complex(-bessel.y0, bessel.j0).multiply(medium(wavenumber).sourceStrength() / 4);
    }

    /**
     * The scattered field of unit point sources at one frequency: each residual, up to a distance, over its path's
     * gain and the pulse. The pulse is what best explains all direct arrivals, so their echoes average out.
     */
    Measurement scattered(double frequency, SensorArray array, double farthest) {
        Band band = wave.band();
        if (band.window(frequency) < WEAK) {
            double margin = band.width() * Math.asin(Math.sqrt(WEAK)) / Math.PI;
            throw new ChladniException(
                    "The traces hold too little at " + Quantity.hertz(frequency) + ". Choose frequencies from "
                            + new Band(band.low() + margin, band.high() - margin) + ", or another band.");
        }
        double k = wave.mode().wavenumber(wave.plate(), frequency);
        Envelope axis = profiles.get(0).baseline();
        Envelope turning = ScatteredWaves.turning(axis, wave, frequency);
        Complex sum = Complex.ZERO;
        double weight = 0;
        for (Profile profile : profiles) {
            Complex direct = of(profile.path()).multiply(green(k, profile.path().length()));
            if (!direct.isNaN() && profile.baseline().powerAt(profile.path().length()) > 0) {
                sum = sum.add(direct.conjugate().multiply(turning.dot(profile.baseline(), profile.directWindow())));
                weight += Math.pow(direct.abs(), 2);
            }
        }
        Complex pulse = weight == 0 ? Complex.NaN : sum.divide(weight);
        double[] window =
                Kernels.of(axis.size(), i -> Samples.ramp(2 + 2 * (farthest - axis.place(i)) / wave.pulseLength()));
        Complex[][] entries = new Complex[receivers.length][sources.length];
        for (Profile profile : profiles) {
            entries[profile.path().receiver()][profile.path().source()] = turning.dot(profile.residual(), window)
                    .divide(of(profile.path()).multiply(pulse));
        }
        return new Measurement(
                medium(k),
                array,
                ComplexMatrix.of(
                        receivers.length,
                        sources.length,
                        (r, s) -> entries[r][s] == null ? Complex.NaN : entries[r][s]));
    }
}

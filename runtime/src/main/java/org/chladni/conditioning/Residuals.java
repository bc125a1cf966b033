package org.chladni.conditioning;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.chladni.conditioning.calibration.Calibration;
import org.chladni.conditioning.calibration.GeometryCheck;
import org.chladni.conditioning.calibration.Propagation;
import org.chladni.conditioning.cleaning.Spectrum;
import org.chladni.data.Measurement;
import org.chladni.data.SensorArray;
import org.chladni.geometry.Point;
import org.chladni.support.ChladniException;
import org.chladni.traces.SensorPath;
import org.chladni.waves.LambMode;
import org.chladni.waves.PlateTheory;

/** What a defect has added to calibrated traces, in the forms that images and data are made from. */
public final class Residuals {
    private final SensorArray array;
    private final Calibration calibration;
    private final List<Profile> directed;
    private final Echoes echoes;
    private final Echoes forerunners;
    private final SensorGains gains;
    /** The gain that each path's later recording was divided by. */
    private final List<Complex> drifts;

    /** The spectra are filtered, and whole up to the end. */
    Residuals(
            SensorArray array,
            Calibration calibration,
            List<SensorPath> paths,
            List<Spectrum> residuals,
            List<Spectrum> baselines,
            List<Complex> drifts,
            double end) {
        this.drifts = drifts;
        this.array = array;
        this.calibration = calibration;
        Propagation wave = calibration.wave();
        directed = Profile.of(paths, residuals, baselines, wave, calibration.sent(), end);
        echoes = new Echoes(directed, wave);
        gains = new SensorGains(directed, wave, array);
        Propagation other = wave.other();
        Echoes faster = other.groupSpeed() > wave.groupSpeed()
                ? new Echoes(Profile.of(paths, residuals, baselines, other, calibration.sent(), end), other)
                : null;
        forerunners = faster != null && faster.leads(echoes) ? faster : null;
    }

    public SensorArray array() {
        return array;
    }

    public Calibration calibration() {
        return calibration;
    }

    /** In the mode that was calibrated. */
    public Echoes echoes() {
        return echoes;
    }

    /** In that mode and, if the sensors also send and hear a faster one, in that too. Their paths are the same. */
    public List<Echoes> modes() {
        return forerunners == null ? List.of(echoes) : List.of(echoes, forerunners);
    }

    /** The complex gain of a path's two sensors, or NaN. */
    public Complex gain(SensorPath path) {
        return gains.of(path);
    }

    /** The scattered matrix at a frequency in the band. It keeps all ways that stay within the array. */
    public Measurement scattered(double frequency) {
        return gains.scattered(
                frequency, array, 2 * directed.get(directed.size() - 1).path().length());
    }

    /**
     * What defects at some places scatter, calibrated for a fit.
     *
     * @param placeError the standard deviation of the stations' stated places, or 0 to find it
     */
    public ScatteredWaves scatteredBy(List<Point> places, PlateTheory theory, double placeError) {
        if (calibration.wave().mode() != LambMode.A0) {
            throw new ChladniException(
                    "refine models bending waves, and these traces were calibrated with S0. Say mode A0 if the sensors hear it, or use locate.");
        }
        return ScatteredWaves.of(
                ShadowFreeGains.applied(directed, drifts, array, places),
                calibration.wave(),
                array,
                places,
                theory,
                placeError);
    }

    /** "station 3", or "receiver 3" where the sources are other stations. */
    public String nameOf(Point station) {
        return GeometryCheck.name(array, station);
    }
}

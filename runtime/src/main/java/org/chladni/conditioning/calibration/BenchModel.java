package org.chladni.conditioning.calibration;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.chladni.data.SensorArray;
import org.chladni.geometry.Point;
import org.chladni.geometry.Polygons;
import org.chladni.routes.Guide;
import org.chladni.routes.Propagation;
import org.chladni.routes.Routes;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.traces.SensorPath;
import org.chladni.waves.Plate;

/**
 * The bench as its baseline shows it. A path's spectrum is its response times Σ pulse·field, summed over the waves.
 *
 * @param array the stations where they were found
 * @param responses of all paths
 * @param matched the paths that were fitted, and whose traces the model explains
 * @param placeError the standard deviation of each coordinate of the stated places
 * @param phased whether the phases were fitted, and not only the times of arrival
 */
public record BenchModel(
        Window window,
        List<Wave> waves,
        Routes routes,
        SensorArray array,
        Map<SensorPath, Response> responses,
        List<SensorPath> matched,
        double placeError,
        boolean phased) {
    /**
     * With a misfit of a half, the model explains three quarters of the energy, and has the phases right to half a radian.
     * Beyond that, adding waves with their phases gains little.
     */
    public static final double HOLDS = 0.5;

    /**
     * One Lamb wave on this bench.
     *
     * @param pulse what a path records of a field of 1
     * @param reach the length of the longest route that arrives in the window
     * @param misfit where this wave arrives on the median path, the error of the model over the size of the wave
     */
    public record Wave(Propagation propagation, Guide guide, Envelope pulse, double reach, double misfit) {
        /** When the middle of the pulse leaves, from the window's origin: its mean group delay. */
        public double delay() {
            Envelope next = pulse.with(f -> pulse.at(f + pulse.step()));
            return pulse.dot(next).getArgument() / (2 * Math.PI * pulse.step());
        }

        /** When the middle of the pulse has travelled a length, from the window's origin. */
        public double arrival(double length) {
            return delay() + length / propagation.groupSpeed();
        }
    }

    /** Whether it predicts the phases of all its waves. Stations that move by a radian could fit many phases, and must fit better. */
    public boolean holds() {
        return phased
                && waves.stream()
                        .allMatch(wave ->
                                wave.misfit * Math.hypot(1, 2 * wave.propagation.wavenumber() * placeError) < HOLDS);
    }

    /** As A0 shows it, if that is among the waves. */
    public Plate plate() {
        return waves.stream()
                .map(Wave::propagation)
                .min(Comparator.comparing(Propagation::mode))
                .orElseThrow()
                .plate();
    }

    /** That of its shortest wave. */
    public double wavelength() {
        return waves.stream()
                .mapToDouble(wave -> wave.propagation().wavelength())
                .min()
                .orElseThrow();
    }

    /** The same at the top of the band. */
    public double shortestWavelength() {
        return waves.stream()
                .mapToDouble(wave -> 2
                        * Math.PI
                        / wave.propagation().wavenumber(window.band().high()))
                .min()
                .orElseThrow();
    }

    /** Whether a defect can be modelled at a place: on the plate, and beyond the near field of every sensor. */
    public boolean admits(Point place) {
        double near = wavelength() / 4;
        return routes.holds(place)
                && array.nearPositions().stream().allMatch(station -> station.distance(place) > near);
    }

    /**
     * The error of each coordinate of a place that comes from the array as a whole: n stations fix its place to σ/√n.
     * In a composite, a stretch and a shear of the array pass for anisotropy, and each adds as much again.
     */
    public double frameError(Point place) {
        List<Point> stations = array.nearPositions();
        return Math.hypot(
                placeError * Math.sqrt((plate().isComposite() ? 3.0 : 1.0) / stations.size()),
                scaleError() * place.distance(Polygons.mean(stations)));
    }

    /** The relative error of the array's size, and that of its turn: σ/√Σr². */
    public double scaleError() {
        List<Point> stations = array.nearPositions();
        Point centre = Polygons.mean(stations);
        return placeError
                / Math.sqrt(Samples.sum(
                        stations.size(), s -> Math.pow(stations.get(s).distance(centre), 2)));
    }

    public Point from(SensorPath path) {
        return array.sources().positions().get(path.source());
    }

    public Point to(SensorPath path) {
        return array.receivers().positions().get(path.receiver());
    }
}

package org.chladni.conditioning.calibration;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.chladni.data.SensorArray;
import org.chladni.geometry.Point;
import org.chladni.signal.Samples;
import org.chladni.support.Quantity;
import org.chladni.support.Text;
import org.chladni.traces.SensorPath;

/** Finds stations whose direct arrivals do not come when their stated places say. */
public final class GeometryCheck {
    /** An exchange of two stations is believed if it raises the clarity of their paths by this much. */
    private static final double CLEARER = 0.15;

    /** Stations in a random order leave a clarity of 0.2 to 0.4, the more the longer the pulse is beside the array. */
    private static final double VISIBLE = 0.45;

    /** A station is misplaced if its arrivals miss by this many times the scatter of all, and by half a wavelength. */
    private static final double OUTLYING = 4;

    /** The fewest paths that can tell of a station's place. */
    private static final int FEWEST_PATHS = 3;

    private final DirectArrivals arrivals;
    private final Calibration calibration;
    private final Map<Point, List<Integer>> pathsOf = new LinkedHashMap<>();
    private final SensorArray array;

    GeometryCheck(DirectArrivals arrivals, Calibration calibration, SensorArray array) {
        this.arrivals = arrivals;
        this.calibration = calibration;
        this.array = array;
        array.nearPositions().forEach(station -> pathsOf.put(station, new ArrayList<>()));
        for (int p = 0; p < arrivals.paths().size(); p++) {
            pathsOf.get(arrivals.paths().get(p).from()).add(p);
            pathsOf.get(arrivals.paths().get(p).to()).add(p);
        }
    }

    /** "station 3", or "receiver 3" where the sources are other stations. */
    public static String name(SensorArray array, Point station) {
        int receiver = array.receivers().positions().indexOf(station);
        return receiver >= 0
                ? (array.isShared() ? "station " : "receiver ") + (receiver + 1)
                : "source " + (array.sources().positions().indexOf(station) + 1);
    }

    /** An order of the stations that the arrivals contradict, given the clarity of the clearest arrivals of any speed. */
    Optional<String> wrongOrder(double clearest) {
        List<Point> stations = List.copyOf(pathsOf.keySet());
        double best = CLEARER;
        String exchange = null;
        for (int a = 0; a < stations.size(); a++) {
            for (int b = a + 1; b < stations.size(); b++) {
                double gain = gainOfExchange(stations.get(a), stations.get(b));
                exchange =
                        gain > best ? name(array, stations.get(a)) + " and " + name(array, stations.get(b)) : exchange;
                best = Math.max(best, gain);
            }
        }
        if (exchange == null && Math.max(clearest, calibration.clarity()) >= VISIBLE) {
            return Optional.empty();
        }
        return Optional.of(
                "The direct arrivals do not come in the order of the paths' lengths"
                        + (exchange == null ? "" : "; they fit better with " + exchange + " exchanged")
                        + ". List the stations in the order of the traces, and check their places, the plate and the rate; plot traces shows the arrivals.");
    }

    /** The mean gain in clarity on the paths that the exchange alters, less its standard error. */
    private double gainOfExchange(Point a, Point b) {
        UnaryOperator<Point> exchanged = p -> p.equals(a) ? b : p.equals(b) ? a : p;
        double[] gains = Stream.concat(pathsOf.get(a).stream(), pathsOf.get(b).stream())
                .mapToDouble(p -> {
                    SensorPath path = arrivals.paths().get(p);
                    double longer = exchanged.apply(path.from()).distance(exchanged.apply(path.to())) - path.length();
                    return arrivals.share(p, calibration.arrival(longer)) - arrivals.share(p, calibration.sent());
                })
                .toArray();
        return gains.length < 2 ? 0 : StatUtils.mean(gains) - Math.sqrt(StatUtils.variance(gains) / gains.length);
    }

    /** A warning for the stations that are not where they are stated. */
    Optional<String> misplaced() {
        Propagation wave = calibration.wave();
        double limit = Math.max(OUTLYING * calibration.scatter(), wave.wavelength() / 2);
        List<String> suspects = new ArrayList<>();
        pathsOf.forEach((station, paths) -> {
            double miss = paths.size() < FEWEST_PATHS ? 0 : Samples.median(paths.size(), i -> miss(paths.get(i)));
            if (miss > limit) {
                suspects.add(name(array, station));
            }
        });
        return suspects.isEmpty()
                ? Optional.empty()
                : Optional.of("The direct arrivals at " + Text.list(suspects, "and")
                        + " miss their stated lengths by more than "
                        + Quantity.metres(SpeedCheck.rounded(limit)) + ". Check "
                        + (suspects.size() == 1 ? "its place" : "their places and order")
                        + "; plot traces shows the arrivals.");
    }

    private double miss(int path) {
        double peak = arrivals.peakNear(path, calibration.sent());
        Propagation wave = calibration.wave();
        return Double.isNaN(peak) ? wave.pulseLength() : Math.abs(peak - calibration.sent()) * wave.groupSpeed();
    }
}

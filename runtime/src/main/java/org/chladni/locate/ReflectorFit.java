package org.chladni.locate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chladni.conditioning.Echoes;
import org.chladni.conditioning.Profile;
import org.chladni.conditioning.calibration.Calibration;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Samples;
import org.chladni.support.Parallel;
import org.chladni.traces.SensorPath;

/** Moves reflectors until their pulses explain as much of the residuals as they can, and says how sure each place is. */
final class ReflectorFit {
    /** A real defect rings and filters, so a plain pulse leaves about this share of its echo. It caps a path's weight. */
    private static final double UNMODELLED = 0.2;

    /** The prior on a radius, in wavelengths: much larger defects are not round enough to matter. */
    private static final double USUAL_RADIUS = 0.5;

    /** The fit itself stops within about this share of a wavelength. A defect that is not round shows in the jackknife. */
    private static final double FINEST = 0.002;

    private static final int MOST_GROUPS = 16;

    private final Echoes echoes;
    private final Calibration calibration;
    private final List<Integer> paths;

    ReflectorFit(Echoes echoes, Calibration calibration, List<Integer> paths) {
        this.echoes = echoes;
        this.calibration = calibration;
        this.paths = paths;
    }

    Arrivals arrivals(int path, List<Reflector> reflectors) {
        return arrivals(path, reflectors, length -> length);
    }

    private Arrivals arrivals(int path, List<Reflector> reflectors, DoubleUnaryOperator measured) {
        Profile profile = echoes.profiles().get(path);
        return new Arrivals(
                profile.residual(),
                echoes.pulse(),
                Kernels.of(
                        reflectors.size(),
                        r -> measured.applyAsDouble(reflectors.get(r).lengthOf(profile))));
    }

    List<Reflector> fitted(List<Reflector> start) {
        List<Reflector> reflectors = start;
        for (int round = 0; round < 2; round++) {
            reflectors = moved(reflectors, 0, reflectors.size(), weights(reflectors), length -> length);
        }
        return reflectors;
    }

    /** One over the energy that is left unexplained up to the last pulse. Paths whose records end too soon get none. */
    private double[] weights(List<Reflector> reflectors) {
        return Kernels.of(paths.size(), i -> {
            int p = paths.get(i);
            double last = Kernels.max(Kernels.of(
                    reflectors.size(),
                    r -> reflectors.get(r).lengthOf(echoes.profiles().get(p))));
            double total = echoes.energySoFar(p, last);
            double left = Math.max(0, total - arrivals(p, reflectors).explained());
            return last > echoes.reach() - echoes.wave().pulseLength() / 2
                    ? 0
                    : 1 / (left + UNMODELLED * total + echoes.floor(p, last));
        });
    }

    private SensorPath pathAt(int i) {
        return echoes.profiles().get(paths.get(i)).path();
    }

    /** The best places and radii of the reflectors from one index up to another, near their present ones. */
    private List<Reflector> moved(
            List<Reflector> start, int from, int to, double[] weights, DoubleUnaryOperator measured) {
        double unit = echoes.wave().pulseLength() / 4;
        Function<double[], List<Reflector>> shifted = x -> {
            List<Reflector> all = new ArrayList<>(start);
            for (int r = from, i = 0; r < to; r++, i += 3) {
                all.set(
                        r,
                        new Reflector(
                                start.get(r).centre().plus(new Point(x[i], x[i + 1]).times(unit)),
                                start.get(r).radius() + unit * x[i + 2]));
            }
            return all;
        };
        double usualRadius = USUAL_RADIUS * echoes.wave().wavelength();
        return shifted.apply(Climb.nearZero(3 * (to - from), x -> {
            List<Reflector> trial = shifted.apply(x);
            return Samples.sum(
                            paths.size(),
                            i -> weights[i] == 0
                                    ? 0
                                    : weights[i]
                                            * arrivals(paths.get(i), trial, measured)
                                                    .explained())
                    - Samples.sum(trial.size(), r -> Math.pow(trial.get(r).radius() / usualRadius, 2));
        }));
    }

    /**
     * The 95 % radius of one reflector's place. A sensor's errors are in all its paths, so the jackknife leaves out one
     * sensor at a time; to that come the errors of the calibration.
     */
    double uncertainty(List<Reflector> reflectors, int index) {
        double[] weights = weights(reflectors);
        Point centre = reflectors.get(index).centre();
        BiFunction<double[], DoubleUnaryOperator, Point> shift =
                (w, measured) -> moved(reflectors, index, index + 1, w, measured)
                        .get(index)
                        .centre()
                        .minus(centre);
        List<Set<Point>> groups = groups();
        int n = groups.size();
        List<Point> shifts = Parallel.map(
                n,
                1e7,
                g -> shift.apply(
                        Kernels.of(
                                weights.length,
                                i -> groups.get(g).stream().anyMatch(pathAt(i)::touches) ? 0 : weights[i]),
                        length -> length));
        Point mean = shifts.stream().reduce(Point.ORIGIN, Point::plus).times(1.0 / n);
        // A path goes with either of its two sensors, which would count its own noise twice.
        double share = Samples.mean(
                paths.size(),
                i -> groups.stream()
                        .filter(group -> group.stream().anyMatch(pathAt(i)::touches))
                        .count());
        double scale = Math.sqrt((n - 1.0) / n / Math.max(1, share));
        List<Point> errors = new ArrayList<>(
                shifts.stream().map(s -> s.minus(mean).times(scale)).toList());
        double usualLength = Samples.mean(paths.size(), i -> echoes.wave().length(pathAt(i)));
        errors.add(shift.apply(weights, length -> length + calibration.speedError() * (length - usualLength)));
        errors.add(shift.apply(weights, length -> length + calibration.scatter() / Math.sqrt(n)));
        return Ellipse95.radius(errors, FINEST * echoes.wave().wavelength());
    }

    /** The stations in groups, without any that has more than half of the paths, as a lone source does. */
    private List<Set<Point>> groups() {
        Map<Point, Integer> counts = new LinkedHashMap<>();
        for (int i = 0; i < paths.size(); i++) {
            counts.merge(pathAt(i).from(), 1, Integer::sum);
            counts.merge(pathAt(i).to(), 1, Integer::sum);
        }
        int most = Math.max(paths.size() / 2, Collections.min(counts.values()));
        List<Point> stations = counts.keySet().stream()
                .filter(station -> counts.get(station) <= most)
                .toList();
        return List.copyOf(IntStream.range(0, stations.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        s -> s % MOST_GROUPS, TreeMap::new, Collectors.mapping(stations::get, Collectors.toSet())))
                .values());
    }
}

package org.chladni.locate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.chladni.data.Measurement;
import org.chladni.data.Stations;
import org.chladni.geometry.Grid;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Samples;
import org.chladni.support.ChladniException;
import org.chladni.support.Text;

/**
 * Finds defects in frequency data. Point scatterers are fitted one at a time, by orthogonal matching pursuit, for as
 * long as they explain more than they would of noise. Those that lie close together are one defect.
 */
public final class MatrixSearch {
    private static final int MOST_FREQUENCIES = 8;
    private static final int MOST_POINTS = 40;

    /** A scatterer's image is half a wavelength wide, and holds wavenumbers up to twice the wave's. */
    private static final double POINTS_IN_WAVELENGTH = 5;

    private static final int FEWEST_ACROSS = 24;
    private static final int MOST_ACROSS = 160;

    /** The pursuit ends when a scatterer explains less than this part of the data, or after some that noise would match. */
    private static final double NEGLIGIBLE = 0.002;

    private static final int MOST_MISSES = 3;

    /** Scatterers nearer than this many wavelengths belong together: the array cannot see a gap between them. */
    private static final double LINKED = 0.6;

    /** Scatterers below this share of the strongest may stand for waves that bounce between defects, so they link no groups. */
    private static final double FAINT = 0.05;

    /** A group whose strongest scatterer has this much of its energy is that point. */
    private static final double POINTLIKE = 0.9;

    /** No defect scatters quite as a point does, which moves its place by about this share of a wavelength. */
    private static final double NOT_A_POINT = 0.02;

    private final List<PointModel> models;
    private final List<Point> pixels = new ArrayList<>();
    private final List<PointModel.Places> fields;
    private final double wavelength;
    private final double step;
    private final double cells;

    /**
     * One point scatterer.
     *
     * @param energy the part of the data that it explains
     * @param evidence minus the logarithm of the chance that noise would gain as much somewhere; below 0 if it would often
     */
    private record Scatterer(Point place, double energy, double evidence) implements Pursuit.Step {
        @Override
        public boolean isLast() {
            return !(energy > NEGLIGIBLE);
        }
    }

    private MatrixSearch(List<Measurement> data, Region region) {
        List<Measurement> some = Samples.thinned(data, MOST_FREQUENCIES);
        models = some.stream()
                .map(PointModel::new)
                .filter(model -> !model.isEmpty())
                .toList();
        wavelength = 2 * Math.PI / Samples.mean(some.size(), f -> some.get(f).wavenumber());
        double shortest =
                Kernels.min(Kernels.of(some.size(), f -> some.get(f).medium().wavelength()));
        double across = POINTS_IN_WAVELENGTH * Math.max(region.width(), region.height()) / shortest;
        if (across > 2 * MOST_ACROSS) {
            throw new ChladniException("The region is " + Text.number(across / POINTS_IN_WAVELENGTH, 2)
                    + " wavelengths wide, and locate" + " searches at most "
                    + Text.number(2 * MOST_ACROSS / POINTS_IN_WAVELENGTH) + ". Give it a smaller region.");
        }
        Grid grid = new Grid(region, (int) Math.max(FEWEST_ACROSS, Math.min(MOST_ACROSS, across)));
        step = grid.step();
        cells = Pursuit.cells(region, shortest);
        List<Point> stations = data.get(0).array().nearPositions();
        for (int i = 0; i < grid.size(); i++) {
            // Right at a station one row of the data would outweigh all the others.
            grid.row(i).stream()
                    .filter(p -> stations.stream().allMatch(s -> s.distance(p) > 2 * step))
                    .forEach(pixels::add);
        }
        fields = pixels.isEmpty()
                ? List.of()
                : models.stream().map(model -> model.at(pixels)).toList();
    }

    public static Findings of(List<Measurement> data, Region region, boolean regionIsStated) {
        MatrixSearch search = new MatrixSearch(data, region);
        if (search.fields.isEmpty()) {
            return new Findings(List.of(), 0, List.of());
        }
        double[] image = sum(search.fields);
        List<Scatterer> scatterers = search.pursue();
        List<List<Scatterer>> groups = search.grouped(scatterers);
        double strongest =
                groups.stream().mapToDouble(MatrixSearch::energy).max().orElse(0);
        Map<Boolean, List<Defect>> passed = groups.stream()
                .filter(group -> energy(group) >= Findings.LEAST_SHARE * strongest)
                .sorted(Comparator.comparingDouble(group -> -energy(group)))
                .map(group -> search.defect(group, scatterers, image))
                .collect(Collectors.partitioningBy(defect -> defect.score() >= Findings.THRESHOLD));
        List<Point> stations = data.get(0).array().nearPositions();
        boolean sided = regionIsStated
                || passed.get(true).isEmpty()
                || data.get(0).array().sides().stream().anyMatch(Stations::atInfinity);
        return new Findings(
                passed.get(true),
                passed.get(false).stream().mapToDouble(Defect::score).max().orElse(0),
                sided
                        ? List.of()
                        : Findings.mirrorWarning(stations, search.wavelength).stream()
                                .toList());
    }

    private static double energy(List<Scatterer> group) {
        return Samples.sum(group.size(), i -> group.get(i).energy);
    }

    private static double[] sum(List<PointModel.Places> places) {
        return places.stream()
                .map(PointModel.Places::gains)
                .reduce((a, b) -> Kernels.of(a.length, i -> a[i] + b[i]))
                .orElseThrow();
    }

    private List<Scatterer> pursue() {
        double most = Math.min(
                MOST_POINTS,
                models.stream().mapToDouble(PointModel::freedom).min().orElseThrow() / 4);
        return Pursuit.<Scatterer>of(found -> next(), 1, most, MOST_MISSES).kept();
    }

    private Scatterer next() {
        Point pixel = pixels.get(Samples.indexOfMax(sum(fields)));
        Function<double[], Point> near = x -> pixel.plus(new Point(x[0], x[1]).times(step));
        Point place = near.apply(Climb.nearZero(
                2,
                x -> sum(models.stream()
                        .map(model -> model.at(List.of(near.apply(x))))
                        .toList())[0]));
        double energy = 0;
        double likelihood = 0;
        for (PointModel model : models) {
            double before = model.left();
            model.add(place);
            energy += (before - model.left()) / models.size();
            // Data that are explained to rounding error hold no further evidence.
            likelihood +=
                    Math.max(0, model.freedom()) * Math.log(Math.max(before, 1e-12) / Math.max(model.left(), 1e-12));
        }
        return new Scatterer(place, energy, Pursuit.surprise(likelihood, models.size(), cells));
    }

    private List<List<Scatterer>> grouped(List<Scatterer> scatterers) {
        List<List<Scatterer>> groups = new ArrayList<>();
        double faint = FAINT * Kernels.max(Kernels.of(scatterers.size(), i -> scatterers.get(i).energy));
        for (Scatterer scatterer :
                scatterers.stream().filter(one -> one.energy >= faint).toList()) {
            List<List<Scatterer>> linked = groups.stream()
                    .filter(group -> distance(group, scatterer.place) < LINKED * wavelength)
                    .toList();
            groups.removeAll(linked);
            groups.add(Stream.concat(linked.stream().flatMap(List::stream), Stream.of(scatterer))
                    .toList());
        }
        return groups;
    }

    private static double distance(List<Scatterer> group, Point point) {
        return Kernels.min(Kernels.of(group.size(), i -> group.get(i).place.distance(point)));
    }

    /** The pursuit takes an extended defect's points in no even order, so its centre comes from the first image. */
    private Defect defect(List<Scatterer> group, List<Scatterer> all, double[] image) {
        Scatterer main = Collections.max(group, Comparator.comparingDouble(Scatterer::energy));
        int[] own = IntStream.range(0, pixels.size())
                .filter(i -> distance(group, pixels.get(i))
                        <= Math.min(LINKED * wavelength + step, distance(all, pixels.get(i))))
                .toArray();
        double brightest = Kernels.max(Kernels.of(own.length, i -> image[own[i]]));
        double[] weights = Kernels.of(own.length, i -> Math.max(0, image[own[i]] - brightest / 4));
        Point centre = main.energy >= POINTLIKE * energy(group) || !(brightest > 0)
                ? main.place
                : IntStream.range(0, own.length)
                        .mapToObj(i -> pixels.get(own[i]).times(weights[i] / StatUtils.sum(weights)))
                        .reduce(Point.ORIGIN, Point::plus);
        double spread = Math.sqrt(Samples.sum(
                        group.size(),
                        i -> group.get(i).energy * Math.pow(group.get(i).place.distance(centre), 2))
                / Math.max(Double.MIN_NORMAL, energy(group)));
        double evidence = Samples.sum(group.size(), i -> group.get(i).evidence);
        // The Cramér–Rao bound: the phase of a way there and back turns by about κ for each unit of shift.
        double noise = wavelength / (2 * Math.PI * Math.sqrt(2 * Math.max(1, evidence)));
        return new Defect(
                centre.x(),
                centre.y(),
                Math.hypot(spread, Findings.RADIUS_95 * Math.hypot(noise, NOT_A_POINT * wavelength)),
                Math.max(0, evidence) / Math.log(10));
    }
}

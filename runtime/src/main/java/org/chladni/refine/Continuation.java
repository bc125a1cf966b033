package org.chladni.refine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.geometry.Shape;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.waves.Edge;
import org.chladni.waves.Obstacle;

/** Carries one start to a fit: from coarse to fine detail, and from the lowest frequency to the highest. */
final class Continuation {

    private static final int HIGHEST_DEGREE = 40;
    static final int MOST_GATHERED = 8;

    /** All frequencies, lowest first, evenly weighted. */
    private final List<Observation> plain;

    private final Consumer<Descent> watcher;

    Continuation(List<Observation> plain, Consumer<Descent> watcher) {
        this.plain = plain;
        this.watcher = watcher;
    }

    private double wavenumber(int f) {
        return plain.get(Math.floorMod(f, plain.size())).data.wavenumber();
    }

    /** The data that show detail up to a spatial frequency. */
    List<Observation> upTo(double frequency, Point centre) {
        return plain.stream()
                .filter(each -> each.data.wavenumber() <= Math.max(wavenumber(0), frequency / 2))
                .map(each -> each.upTo(frequency, centre))
                .toList();
    }

    /**
     * Empty if the start cannot be solved.
     *
     * @param detail the first spatial frequency, times the radius of the largest curve
     */
    Optional<Descent> from(List<Obstacle> start, double detail) {
        return coarse(start, detail)
                .map(descent -> descent.prediction.excess() < 6 || Fit.misfit(descent.prediction) < 0.03
                        ? fine(descent)
                        : descent);
    }

    /**
     * Gathers ovals by pursuit at the lowest frequency, with a few steps of fitting after each, until one more no longer
     * helps.
     *
     * @param largest the radius of the largest disk to try
     */
    List<Obstacle> gathered(Edge edge, Region region, double largest) {
        Observation lowest = plain.get(0);
        Pursuit pursuit = new Pursuit(lowest.data, edge, region);
        List<Obstacle> found = List.of();
        ComplexMatrix residual = lowest.matrix;
        for (double squares = 1; found.size() < MOST_GATHERED && squares > 1.2 * lowest.noise(); ) {
            List<Obstacle> more = new ArrayList<>(found);
            pursuit.next(residual, Obstacle.shapes(found), largest)
                    .ifPresent(disk -> more.add(new Obstacle(disk, edge)));
            Optional<Prediction> fit = more.size() == found.size()
                    ? Optional.empty()
                    : Prediction.of(Curves.of(more, shape -> 2), List.of(lowest), 5 * Prediction.ROUGH_TOLERANCE);
            fit = fit.map(first -> new Descent(
                            first,
                            Collections.nCopies(more.size(), ShapePrior.mild(true)),
                            5 * Prediction.ROUGH_TOLERANCE,
                            0.5 / wavenumber(0),
                            watcher)
                    .run(4, 500, false, 1.3)
                    .prediction);
            if (fit.isEmpty() || fit.get().squares() > 0.9 * squares) {
                break;
            }
            found = fit.get().curves.obstacles();
            residual = fit.get().residual(0);
            squares = fit.get().squares();
            if (squares < 0.003) {
                // What is left is as likely to be the detail of these as another obstacle.
                break;
            }
        }
        return found;
    }

    /** Fits with ever more of the data, and ends with all of them evenly weighted. */
    private Optional<Descent> coarse(List<Obstacle> start, double detail) {
        List<Obstacle> obstacles = start;
        List<ShapePrior> smoothness = start.stream()
                .map(obstacle -> ShapePrior.mild(Curves.isPolar(obstacle.shape())))
                .toList();
        Descent descent = null;
        Point centre = Region.boundingSquare(start.stream()
                        .flatMap(obstacle -> obstacle.shape().points(16).stream())
                        .toList())
                .centre();
        double frequency = detail
                / start.stream()
                        .mapToDouble(obstacle -> Curves.radius(obstacle.shape()))
                        .max()
                        .orElseThrow();
        frequency = wavenumber(-1) > 1.3 * wavenumber(0)
                ? Math.min(frequency, Math.min(3 * wavenumber(0), 1.5 * wavenumber(-1)))
                : frequency;
        for (boolean last = false; !last; frequency *= 1.7) {
            last = frequency > 1.6 * wavenumber(-1);
            double resolved = Math.min(frequency, 2 * wavenumber(-1));
            Curves curves = Curves.of(obstacles, shape -> degree(shape, 3 + resolved * Curves.radius(shape)));
            Optional<Prediction> first =
                    Prediction.of(curves, last ? plain : upTo(frequency, centre), Prediction.ROUGH_TOLERANCE);
            if (first.isEmpty()) {
                return Optional.empty();
            }
            descent = new Descent(first.get(), smoothness, Prediction.ROUGH_TOLERANCE, 1 / resolved, watcher);
            descent.run(last ? 20 : 5, 400 + 6 * curves.first(curves.count()), false, last ? 1.3 : 0);
            Curves reached = descent.prediction.curves;
            double largest = reached.obstacles().stream()
                    .mapToDouble(obstacle -> obstacle.shape().area())
                    .max()
                    .orElseThrow();
            List<Integer> kept = IntStream.range(0, reached.count())
                    .filter(o -> reached.shape(o).area() > 1e-4 * largest)
                    .boxed()
                    .toList();
            obstacles = kept.stream().map(reached.obstacles()::get).toList();
            smoothness = kept.stream().map(descent.smoothness::get).toList();
            last &= kept.size() == curves.count();
        }
        return Optional.of(descent);
    }

    /** Never so low as to cut a term that matters. */
    private static int degree(Shape shape, double wanted) {
        return Math.max(
                Math.min(HIGHEST_DEGREE, (int) Math.ceil(wanted)),
                Math.max(2, shape.series().degree() - 1));
    }

    /** Weighs the entries by their noise, allows more detail, and solves as finely as the noise requires. */
    private Descent fine(Descent coarse) {
        Descent descent = coarse;
        double noise = plain.stream()
                .mapToDouble(each -> Math.sqrt(each.noise()))
                .min()
                .orElseThrow();
        for (int round = 0; round < 3; round++) {
            Prediction before = against(descent);
            double tolerance = Math.max(
                    1e-6, Math.min(Prediction.ROUGH_TOLERANCE / 4, Math.max(noise, Fit.misfit(before) / 30) / 20));
            int more = 6 + 8 * round;
            Curves curves = Curves.of(
                    before.curves.obstacles(),
                    shape -> degree(shape, more + 2 * wavenumber(-1) * Curves.radius(shape)));
            List<Observation> weighed = IntStream.range(0, plain.size())
                    .mapToObj(f -> before.excess() < 4 ? plain.get(f).weighedBy(before.predicted(f)) : plain.get(f))
                    .toList();
            Optional<Prediction> first = Prediction.of(curves, weighed, tolerance);
            if (first.isEmpty()) {
                break;
            }
            descent = new Descent(first.get(), descent.smoothness, tolerance, 0.5 / wavenumber(-1), watcher)
                    .run(16, 1000 + 10 * curves.first(curves.count()), true, 0);
            Prediction after = against(descent);
            if (after.excess() < 1 ? before.excess() < 4 : after.squares() > 0.7 * before.squares()) {
                break;
            }
        }
        return descent;
    }

    /** A descent's prediction against the evenly weighted data. */
    Prediction against(Descent descent) {
        return descent.prediction.against(plain);
    }
}

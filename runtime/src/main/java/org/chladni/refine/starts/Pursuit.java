package org.chladni.refine.starts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Measurement;
import org.chladni.data.Stations;
import org.chladni.forward.Scene;
import org.chladni.forward.Solver;
import org.chladni.geometry.FourierSeries;
import org.chladni.geometry.Grid;
import org.chladni.geometry.Point;
import org.chladni.geometry.Polygons;
import org.chladni.geometry.Region;
import org.chladni.geometry.Shape;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.refine.Nature;
import org.chladni.refine.model.Curves;
import org.chladni.refine.model.Prediction;
import org.chladni.support.Parallel;
import org.chladni.waves.Obstacle;
import org.chladni.waves.PlaneWaves;
import org.chladni.waves.Probes;

/**
 * Finds obstacles one at a time, each as the disk or straight crack whose own scattering best matches what is still unexplained. Near a
 * place z the stations' fields p and q are nearly plane waves, so a disk there gives p·q·f(θ_out - θ_in), where f is its
 * far-field pattern. Unlike the images, this match is brightest in the middle of an obstacle, whatever its edge.
 */
final class Pursuit {
    /** Larger arrays are thinned to this many sources and receivers, which is enough for the modes that are matched. */
    private static final int MOST_STATIONS = 48;

    /** The highest angular mode of a disk's pattern. A disk scatters little in modes beyond κ times its radius. */
    private static final int MODES = 8;

    /** The directions in which a pattern is sampled: about twice as many as its modes need. */
    private static final int DIRECTIONS = 32;

    /** Grid points for each radian of the wave, about 14 a wavelength, so that the peak of the match is not stepped over. */
    private static final double POINTS_PER_RADIAN = 2.2;

    /** The side of the grid has enough points for a small obstacle at a long wave, and few enough to be quick. */
    private static final int LEAST_GRID = 32;

    private static final int MOST_GRID = 72;

    /** The range of κ times the radius: from a disk that scatters like a point, to one that the modes still describe. */
    private static final double SMALLEST_DISK = 0.3;

    private static final double LARGEST_DISK = 6;

    /** At long waves the region sets that range instead: the radii run from its width over 40 to its width over 4. */
    private static final double WIDTH_OVER_SMALLEST = 40;

    private static final double WIDTH_OVER_LARGEST = 4;

    /** The factor between radii. The fit that follows corrects an error of this size. */
    private static final double RADIUS_STEP = 1.3;

    /** A disk reaches at most this share of the way to a station or another obstacle, to leave the solver a gap. */
    private static final double CLEARANCE = 0.8;

    /** The points on another obstacle from which that distance is measured. */
    private static final int OUTLINE_POINTS = 48;

    /** The operations for one point of the grid, roughly, as {@link Parallel} wants them. */
    private static final double POINT_COST = 2e4;

    /** With steps of up to this many radians, some point keeps about two thirds of the height of any peak. */
    private static final double COARSEST_STEP = 1;

    /** The share of those points, the highest, whose neighbours are tried too. */
    private static final double REVISITED = 0.1;

    /** The directions in which a crack is tried. Between them its highest mode turns by under two radians. */
    private static final int TURNS = 16;

    private static final Point[] ROOTS = IntStream.range(0, TURNS)
            .mapToObj(i -> Point.polar(1, 2 * Math.PI * i / TURNS))
            .toArray(Point[]::new);

    private final Measurement data;

    private final Grid grid;
    private final int[] rows;
    private final int[] columns;
    private final Stations receivers;
    private final Stations sources;
    /** The smallest first. */
    private final List<Template> templates = new ArrayList<>();

    /**
     * A disk, or a crack along x, with the P of its pattern Σ P_mn·exp(imθ_out - inθ_in), of norm 1.
     *
     * @param radius half of a crack's length
     */
    private record Template(Nature nature, double radius, ComplexMatrix pattern) {
        Obstacle at(Point centre, double angle) {
            Point half = Point.polar(radius, angle);
            return nature.around(
                    nature.isCrack()
                            ? Shape.of(FourierSeries.of(1, k -> k == 0 ? centre : half.times(0.5)), Curves.NAME)
                            : Ovals.disk(centre, radius));
        }
    }

    private record Match(Template template, Point centre, double angle, double score) {}

    /** It tries each of the natures. */
    Pursuit(Measurement data, List<Nature> natures, Region region) {
        this.data = data;
        double k = data.wavenumber();
        grid = new Grid(region, (int)
                Math.max(LEAST_GRID, Math.min(MOST_GRID, POINTS_PER_RADIAN * k * region.width())));
        rows = thinned(data.array().receivers());
        columns = thinned(data.array().sources());
        receivers = subset(data.array().receivers(), rows);
        sources = subset(data.array().sources(), columns);
        for (double radius = Math.min(SMALLEST_DISK / k, region.width() / WIDTH_OVER_SMALLEST);
                radius < Math.min(LARGEST_DISK / k, region.width() / WIDTH_OVER_LARGEST);
                radius *= RADIUS_STEP) {
            for (Nature nature : natures) {
                templates.add(
                        new Template(nature, radius, pattern(new Template(nature, radius, null).at(Point.ORIGIN, 0))));
            }
        }
    }

    private ComplexMatrix pattern(Obstacle obstacle) {
        Stations round = Stations.atInfinity(DIRECTIONS);
        ComplexMatrix far = Solver.sketch(
                        new Scene(data.medium(), List.of(obstacle)),
                        new PlaneWaves(round.positions()),
                        Prediction.ROUGH_TOLERANCE)
                .at(round);
        ComplexMatrix analysis = ComplexMatrix.of(
                2 * MODES + 1, DIRECTIONS, (m, i) -> new Complex(0, 2 * Math.PI * (MODES - m) * i / DIRECTIONS).exp());
        return analysis.times(far).times(analysis.adjoint()).times(1 / (DIRECTIONS * far.frobeniusNorm()));
    }

    private static int[] thinned(Stations stations) {
        int count = Math.min(MOST_STATIONS, stations.count());
        return IntStream.range(0, count).map(i -> i * stations.count() / count).toArray();
    }

    private static Stations subset(Stations all, int[] kept) {
        return new Stations(
                Arrays.stream(kept).mapToObj(all.positions()::get).toList(),
                List.of(),
                all.atInfinity(),
                List.of(),
                all.description());
    }

    /** Some obstacles and the template that best matches their residual, or nothing if there is no room for one. */
    Optional<List<Obstacle>> withNext(List<Obstacle> present, ComplexMatrix residual, double largestRadius) {
        return next(residual, Obstacle.shapes(present), largestRadius)
                .map(found -> Stream.concat(present.stream(), Stream.of(found)).toList());
    }

    /** The best one that is clear of some shapes and of the stations, and no larger than a radius. */
    private Optional<Obstacle> next(ComplexMatrix residual, List<Shape> taken, double largest) {
        ComplexMatrix conjugate = ComplexMatrix.of(
                rows.length,
                columns.length,
                (i, j) -> data.has(rows[i], columns[j])
                        ? residual.get(rows[i], columns[j]).conjugate()
                        : Complex.ZERO);
        List<Point> obstructions = new ArrayList<>(data.array().nearPositions());
        taken.forEach(shape -> obstructions.addAll(shape.points(OUTLINE_POINTS)));
        Predicate<Point> inside = taken.isEmpty() ? p -> false : Polygons.inside(taken);
        Function<Point, Match> at = z -> {
            double nearest = Double.POSITIVE_INFINITY;
            for (Point obstruction : obstructions) {
                nearest = Math.min(nearest, z.distance(obstruction));
            }
            double room = Math.min(largest, CLEARANCE * nearest);
            return room > templates.get(0).radius && !inside.test(z) ? match(z, room, conjugate) : null;
        };
        return searched(at).map(match -> match.template.at(match.centre, match.angle));
    }

    /** The best match on the grid. If that is fine enough, every other row and column is tried first, and then around the best. */
    private Optional<Match> searched(Function<Point, Match> at) {
        int n = grid.size();
        int stride = 2 * grid.step() * data.wavenumber() <= COARSEST_STEP ? 2 : 1;
        Match[] matches = new Match[n * n];
        Consumer<int[]> fill = places -> Parallel.forEach(
                places.length,
                POINT_COST,
                p -> matches[places[p]] = at.apply(grid.point(places[p] / n, places[p] % n)));
        IntPredicate isFirst = p -> p / n % stride == 0 && p % n % stride == 0;
        int[] first = IntStream.range(0, n * n).filter(isFirst).toArray();
        fill.accept(first);
        double[] scores = Arrays.stream(matches)
                .filter(Objects::nonNull)
                .mapToDouble(Match::score)
                .sorted()
                .toArray();
        double good = scores.length == 0 ? 0 : scores[(int) ((1 - REVISITED) * scores.length)];
        boolean[] beside = new boolean[n * n];
        for (int p : first) {
            for (int near = 0;
                    near < 9 && (scores.length == 0 || (matches[p] != null && matches[p].score >= good));
                    near++) {
                beside[
                        Math.max(0, Math.min(n - 1, p / n + near / 3 - 1)) * n
                                + Math.max(0, Math.min(n - 1, p % n + near % 3 - 1))] = true;
            }
        }
        fill.accept(IntStream.range(0, n * n)
                .filter(p -> beside[p] && !isFirst.test(p))
                .toArray());
        return Arrays.stream(matches).filter(Objects::nonNull).max(Comparator.comparingDouble(Match::score));
    }

    /** The stations' fields at z times exp(±imθ), one row a mode, where θ is the direction in which the wave travels. */
    private static ComplexMatrix modes(ComplexMatrix fields, Stations stations, Point z, int sign) {
        double[][] re = Kernels.zeros(2 * MODES + 1, stations.count());
        double[][] im = Kernels.zeros(2 * MODES + 1, stations.count());
        for (int s = 0; s < stations.count(); s++) {
            Point position = stations.positions().get(s);
            Point way = stations.atInfinity()
                    ? position
                    : position.minus(z).times(sign).unit();
            double cos = way.x();
            double sin = sign * way.y();
            re[MODES][s] = fields.re(0, s);
            im[MODES][s] = fields.im(0, s);
            for (int up = MODES + 1, down = MODES - 1; down >= 0; up++, down--) {
                re[up][s] = re[up - 1][s] * cos - im[up - 1][s] * sin;
                im[up][s] = im[up - 1][s] * cos + re[up - 1][s] * sin;
                re[down][s] = re[down + 1][s] * cos + im[down + 1][s] * sin;
                im[down][s] = im[down + 1][s] * cos - re[down + 1][s] * sin;
            }
        }
        return ComplexMatrix.wrap(re, im);
    }

    private Match match(Point z, double room, ComplexMatrix conjugate) {
        Probes there = Probes.values(data.medium(), List.of(z));
        ComplexMatrix p = receivers.asReceivers().at(data.medium(), there);
        ComplexMatrix q = sources.asSources().at(data.medium(), there);
        ComplexMatrix half = modes(p, receivers, z, 1).times(conjugate);
        ComplexMatrix in = modes(q, sources, z, -1);
        double size = half.rows() * p.frobeniusNorm() * q.frobeniusNorm();
        Complex[][] products = new Complex[half.rows()][half.rows()];
        Match best = null;
        for (Template template : templates) {
            if (template.radius >= room) {
                break;
            }
            // A disk's pattern has only m = n, and a crack's only even m - n.
            int bands = template.nature.isCrack() ? MODES : 0;
            double[] re = new double[bands == 0 ? 1 : TURNS];
            double[] im = new double[re.length];
            for (int band = -bands; band <= bands; band++) {
                double x = 0;
                double y = 0;
                for (int m = Math.max(0, 2 * band), n = m - 2 * band; Math.max(m, n) < half.rows(); m++, n++) {
                    products[m][n] = products[m][n] == null ? product(half, m, in, n) : products[m][n];
                    x += products[m][n].getReal() * template.pattern.re(m, n)
                            - products[m][n].getImaginary() * template.pattern.im(m, n);
                    y += products[m][n].getReal() * template.pattern.im(m, n)
                            + products[m][n].getImaginary() * template.pattern.re(m, n);
                }
                for (int turn = 0; turn < re.length; turn++) {
                    Point root = ROOTS[Math.floorMod(-band * turn, TURNS)];
                    re[turn] += x * root.x() - y * root.y();
                    im[turn] += x * root.y() + y * root.x();
                }
            }
            for (int turn = 0; turn < re.length; turn++) {
                double score = Math.sqrt(re[turn] * re[turn] + im[turn] * im[turn]) / size;
                best = best == null || score > best.score
                        ? new Match(template, z, Math.PI * turn / TURNS, score)
                        : best;
            }
        }
        return best;
    }

    /** Of a row of one matrix with a row of another. */
    private static Complex product(ComplexMatrix a, int m, ComplexMatrix b, int n) {
        double re = 0;
        double im = 0;
        for (int s = 0; s < a.columns(); s++) {
            re += a.re(m, s) * b.re(n, s) - a.im(m, s) * b.im(n, s);
            im += a.re(m, s) * b.im(n, s) + a.im(m, s) * b.re(n, s);
        }
        return new Complex(re, im);
    }
}

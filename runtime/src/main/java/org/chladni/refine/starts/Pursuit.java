package org.chladni.refine.starts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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

    /** The operations for one row of the grid, roughly, as {@link Parallel} wants them. */
    private static final double ROW_COST = 1e7;

    /** The directions in which a crack is tried. Between them its highest mode turns by under two radians. */
    private static final int TURNS = 16;

    private static final List<Complex> ROOTS = IntStream.range(0, TURNS)
            .mapToObj(i -> new Complex(0, 2 * Math.PI * i / TURNS).exp())
            .toList();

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
        Match[] best = new Match[grid.size()];
        Parallel.forEach(grid.size(), ROW_COST, i -> {
            Probes row = Probes.values(data.medium(), grid.row(i));
            ComplexMatrix p = receivers.asReceivers().at(data.medium(), row);
            ComplexMatrix q = sources.asSources().at(data.medium(), row);
            for (int j = 0; j < grid.size(); j++) {
                Point z = grid.point(i, j);
                double room = inside.test(z)
                        ? 0
                        : Math.min(
                                largest,
                                CLEARANCE
                                        * obstructions.stream()
                                                .mapToDouble(z::distance)
                                                .min()
                                                .orElse(Double.POSITIVE_INFINITY));
                Match match = room > templates.get(0).radius
                        ? match(z, room, modes(p, j, receivers, z, 1), conjugate, modes(q, j, sources, z, -1))
                        : null;
                best[i] = match != null && (best[i] == null || match.score > best[i].score) ? match : best[i];
            }
        });
        return Arrays.stream(best)
                .filter(Objects::nonNull)
                .max(Comparator.comparingDouble(Match::score))
                .map(match -> match.template.at(match.centre, match.angle));
    }

    /** The stations' fields at z times exp(±imθ), one row a mode, where θ is the direction in which the wave travels. */
    private static ComplexMatrix modes(ComplexMatrix fields, int row, Stations stations, Point z, int sign) {
        double[][] re = new double[2 * MODES + 1][stations.count()];
        double[][] im = new double[2 * MODES + 1][stations.count()];
        for (int s = 0; s < stations.count(); s++) {
            Point position = stations.positions().get(s);
            double angle =
                    sign * (stations.atInfinity() ? position : position.minus(z).times(sign)).angle();
            Point turn = Point.polar(1, angle);
            Point phase = Point.polar(1, -MODES * angle);
            for (int m = 0; m < re.length; m++) {
                re[m][s] = fields.re(row, s) * phase.x() - fields.im(row, s) * phase.y();
                im[m][s] = fields.re(row, s) * phase.y() + fields.im(row, s) * phase.x();
                phase = phase.times(turn.x()).plus(phase.turned().times(turn.y()));
            }
        }
        return ComplexMatrix.wrap(re, im);
    }

    private Match match(Point z, double room, ComplexMatrix out, ComplexMatrix conjugate, ComplexMatrix in) {
        ComplexMatrix half = out.times(conjugate);
        double size = out.frobeniusNorm() * in.frobeniusNorm();
        // A disk's pattern has only m = n, and a crack's only even m - n.
        int bands = templates.stream().anyMatch(template -> template.nature.isCrack()) ? MODES : 0;
        Complex[][] products = new Complex[2 * bands + 1][half.rows()];
        for (int band = -bands; band <= bands; band++) {
            for (int m = Math.max(0, 2 * band); m < half.rows() + Math.min(0, 2 * band); m++) {
                products[bands + band][m] = product(half, m, in, m - 2 * band);
            }
        }
        Match best = null;
        for (Template template : templates) {
            if (template.radius >= room) {
                break;
            }
            int own = template.nature.isCrack() ? bands : 0;
            Complex[] sums = new Complex[2 * own + 1];
            for (int band = -own; band <= own; band++) {
                sums[own + band] = Complex.ZERO;
                for (int m = Math.max(0, 2 * band); m < half.rows() + Math.min(0, 2 * band); m++) {
                    sums[own + band] = sums[own + band].add(
                            products[bands + band][m].multiply(template.pattern.get(m, m - 2 * band)));
                }
            }
            for (int turn = 0; turn < (own == 0 ? 1 : TURNS); turn++) {
                Complex sum = Complex.ZERO;
                for (int band = -own; band <= own; band++) {
                    sum = sum.add(sums[own + band].multiply(ROOTS.get(Math.floorMod(-band * turn, TURNS))));
                }
                double score = sum.abs() / size;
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

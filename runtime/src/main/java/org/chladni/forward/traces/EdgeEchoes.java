package org.chladni.forward.traces;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.conditioning.calibration.GeometryCheck;
import org.chladni.data.SensorArray;
import org.chladni.forward.Scene;
import org.chladni.forward.Solver;
import org.chladni.forward.SolverOptions;
import org.chladni.geometry.ConvexPolygon;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.routes.FreeEdge;
import org.chladni.routes.Guide;
import org.chladni.routes.Route;
import org.chladni.routes.Routes;
import org.chladni.signal.Envelope;
import org.chladni.support.ChladniException;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;

/**
 * What the free edges of a plate add to the field of an endless one: the echoes of the sources, and all waves that go to
 * an obstacle or come from it by an edge. A wave that has left an obstacle by an edge is not scattered again.
 */
final class EdgeEchoes {
    /** Beyond the harmonics that fit round an obstacle, this many more leave under 1e-4 of its field. */
    private static final int EXTRA_ORDERS = 5;

    private final List<Obstacle> obstacles;
    /** As [receiver][source]. */
    private final List<List<List<Route>>> between;
    /** For each obstacle, the routes to its centre from each receiver, and then from each source. */
    private final List<List<List<Route>>> toObstacles;

    private final int receivers;

    /** @param reach the length of the longest route that counts */
    EdgeEchoes(ConvexPolygon shape, SensorArray array, List<Obstacle> obstacles, double reach) {
        GeometryCheck.beyondPlate(array, shape).ifPresent(cause -> {
            throw new ChladniException(cause);
        });
        for (Obstacle obstacle : obstacles) {
            if (obstacle.shape().outline().stream().anyMatch(point -> shape.depth(point) <= 0)) {
                throw new ChladniException("The obstacle " + obstacle.name() + " is not within the plate's shape, "
                        + shape + ". Move it onto the plate.");
            }
        }
        this.obstacles = obstacles;
        receivers = array.receivers().count();
        List<Routes.Fan> fans = Stream.concat(
                        array.receivers().positions().stream(), array.sources().positions().stream())
                .map(station -> Routes.within(shape).from(station, reach))
                .toList();
        between = array.receivers().positions().stream()
                .map(receiver -> fans.stream()
                        .skip(receivers)
                        .map(fan -> byEdges(fan.to(receiver), true))
                        .toList())
                .toList();
        toObstacles = obstacles.stream()
                .map(obstacle -> fans.stream()
                        .map(fan -> fan.to(obstacle.shape().centre()))
                        .toList())
                .toList();
    }

    private static List<Route> byEdges(List<Route> routes, boolean wanted) {
        return routes.stream()
                .filter(route -> route.bounces().isEmpty() != wanted)
                .toList();
    }

    private static Guide guide(Medium medium) {
        return new Guide(
                Envelope.axis(0, 0, 1).withReal(f -> medium.wavenumber()), FreeEdge.reflection(medium), List.of(), 0);
    }

    /** A point source's travelling part is this multiple of H₀. */
    private static Complex strength(Medium medium) {
        return new Complex(0, medium.sourceStrength() / 4);
    }

    ComplexMatrix ofSources(Medium medium) {
        Guide guide = guide(medium);
        return ComplexMatrix.of(
                        receivers,
                        between.get(0).size(),
                        (r, s) -> value(guide.field(between.get(r).get(s))))
                .times(strength(medium));
    }

    private static Complex value(Envelope spectrum) {
        return new Complex(spectrum.re(0), spectrum.im(0));
    }

    ComplexMatrix ofObstacles(Medium medium, SolverOptions options) {
        Guide guide = guide(medium);
        return IntStream.range(0, obstacles.size())
                .mapToObj(o -> {
                    ComplexMatrix scattering = scattering(obstacles.get(o), medium, options);
                    List<List<Route>> routes = toObstacles.get(o);
                    return scattered(guide, scattering, routes)
                            .minus(scattered(
                                    guide,
                                    scattering,
                                    routes.stream()
                                            .map(all -> byEdges(all, false))
                                            .toList()));
                })
                .reduce(ComplexMatrix::plus)
                .orElseThrow()
                .times(strength(medium));
    }

    /** Σ V_m(receiver)·S_mn·V_n(source). */
    private ComplexMatrix scattered(Guide guide, ComplexMatrix scattering, List<List<Route>> routes) {
        int terms = scattering.rows();
        List<List<Envelope>> waves =
                routes.stream().map(own -> guide.cylinderWaves(own, terms / 2)).toList();
        ComplexMatrix all = ComplexMatrix.of(
                waves.size(), terms, (station, m) -> value(waves.get(station).get(m)));
        return all.block(0, 0, receivers, terms)
                .times(scattering)
                .times(all.block(receivers, 0, waves.size() - receivers, terms).transpose());
    }

    /** About the obstacle's centre. */
    static ComplexMatrix scattering(Obstacle obstacle, Medium medium, SolverOptions options) {
        Point centre = obstacle.shape().centre();
        double radius = obstacle.shape().reach(centre);
        int order = obstacle.isPoint() ? 0 : (int) (medium.wavenumber() * radius) + EXTRA_ORDERS;
        Scene alone = new Scene(medium, List.of(obstacle.at(-centre.x(), -centre.y())));
        return Scattering.of(order, waves -> Solver.solve(alone, waves, options));
    }
}

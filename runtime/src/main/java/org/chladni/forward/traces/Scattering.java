package org.chladni.forward.traces;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Stations;
import org.chladni.flaws.Pit;
import org.chladni.forward.Rim;
import org.chladni.forward.Solution;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.LeastSquares;
import org.chladni.routes.RoundWaves;
import org.chladni.waves.Incident;
import org.chladni.waves.Medium;
import org.chladni.waves.PlaneWaves;
import org.chladni.waves.Stencil;
import org.chladni.waves.Theory;

/**
 * Scattering matrices, in which an obstacle adds Σ V_m(a)·S_mn·V_n(b) between two stations, with the cylinder waves V of
 * {@link Guide} about the origin. S_mn = (-1)^n·T_(m,-n), with m and n from minus the order up.
 */
public final class Scattering {
    private Scattering() {}

    /** From the far field towards θ for a plane wave along φ, which is -4i·Σ (-i)^m·exp(imθ)·S_mn·i^n·exp(inφ). */
    public static ComplexMatrix of(int order, Function<Incident, Solution> solver) {
        List<Point> directions = directions(order);
        ComplexMatrix far = solver.apply(new PlaneWaves(directions)).at(Stations.atInfinity(directions));
        return analysis(order, Math.PI / 2)
                .times(far)
                .times(analysis(order, -Math.PI / 2).transpose())
                .times(new Complex(0, 0.25));
    }

    /**
     * Of a pit in a plate with one wave or two, which it turns into each other. The rims and the orders are those of the
     * waves, and each block of S is for waves of equal power. By reciprocity, a scattered motion m of the rim has the far
     * field g·m, where g is the force that the opposite plane wave exerts on the rim when that is held.
     */
    public static ComplexMatrix of(Pit pit, List<Rim> rims, List<Medium> media, int[] orders) {
        ComplexMatrix motions = null;
        ComplexMatrix forces = null;
        ComplexMatrix outside = null;
        for (int w = 0; w < rims.size(); w++) {
            Medium medium = media.get(w);
            PlaneWaves waves = new PlaneWaves(directions(orders[w]));
            ComplexMatrix combined =
                    analysis(orders[w], -Math.PI / 2).transpose().times(Math.sqrt(Math.abs(medium.sourceStrength())));
            motions = diagonal(
                    motions,
                    rims.get(w).motions(probes -> waves.at(medium, probes)).times(combined));
            forces = diagonal(
                    forces,
                    rims.get(w).forces(probes -> waves.at(medium, probes)).times(combined));
            outside = diagonal(outside, rims.get(w).stiffness());
        }
        ComplexMatrix scattered = LeastSquares.solve(
                pit.stiffness().minus(outside), forces.minus(pit.stiffness().times(motions)));
        return forces.minus(outside.times(motions)).transpose().times(scattered).times(new Complex(0, 0.25));
    }

    /** The same for a round pit, whose harmonics do not mix. The exact waves then stand for the rims, which is far quicker. */
    public static ComplexMatrix ofRound(Pit pit, double radius, List<Medium> media, int[] orders) {
        int top = Arrays.stream(orders).max().orElseThrow();
        List<RoundWaves> waves = media.stream()
                .map(medium -> new RoundWaves(medium, radius, top))
                .toList();
        List<List<Theory.Pair>> pairs = media.stream()
                .map(medium -> Theory.of(medium).pairs(waves.get(0).frame))
                .toList();
        List<ComplexMatrix> returned = IntStream.rangeClosed(0, top)
                .mapToObj(m -> {
                    ComplexMatrix stiffness = pit.stiffness(m);
                    // What the forces of some waves exceed those by that the pit needs for their motions.
                    Function<BiFunction<RoundWaves, List<Stencil>, ComplexMatrix>, ComplexMatrix> excess = read -> {
                        ComplexMatrix motions = null;
                        ComplexMatrix forces = null;
                        for (int w = 0; w < waves.size(); w++) {
                            motions = diagonal(
                                    motions,
                                    read.apply(
                                            waves.get(w),
                                            pairs.get(w).stream()
                                                    .map(Theory.Pair::motion)
                                                    .toList()));
                            forces = diagonal(
                                    forces,
                                    read.apply(
                                            waves.get(w),
                                            pairs.get(w).stream()
                                                    .map(Theory.Pair::force)
                                                    .toList()));
                        }
                        return forces.minus(stiffness.times(motions));
                    };
                    return LeastSquares.solveScaled(
                            excess.apply((own, operators) -> own.outgoing(operators, m)),
                            excess.apply((own, operators) -> own.regular(operators, m)));
                })
                .toList();
        List<int[]> modes = modes(orders);
        return ComplexMatrix.of(modes.size(), modes.size(), (i, j) -> {
            int leaving = modes.get(i)[0];
            int arriving = modes.get(j)[0];
            int m = modes.get(i)[1];
            return m + modes.get(j)[1] != 0
                    ? Complex.ZERO
                    : returned.get(Math.abs(m))
                            .get(leaving * pairs.get(0).size(), arriving)
                            .multiply((m % 2 == 0 ? -1 : 1)
                                    * Math.sqrt(Math.abs(media.get(arriving).sourceStrength()
                                            / media.get(leaving).sourceStrength())));
        });
    }

    /** For each row of a matrix with these orders, its wave and its m. */
    public static List<int[]> modes(int[] orders) {
        return IntStream.range(0, orders.length)
                .boxed()
                .flatMap(w -> IntStream.rangeClosed(-orders[w], orders[w]).mapToObj(m -> new int[] {w, m}))
                .toList();
    }

    /** Of the same obstacle, turned anticlockwise. */
    public static ComplexMatrix turned(ComplexMatrix matrix, int[] orders, double angle) {
        if (angle == 0) {
            return matrix;
        }
        List<Complex> turns = modes(orders).stream()
                .map(mode -> new Complex(0, -mode[1] * angle).exp())
                .toList();
        return ComplexMatrix.of(
                turns.size(),
                turns.size(),
                (m, n) -> matrix.get(m, n).multiply(turns.get(m)).multiply(turns.get(n)));
    }

    /** The matrix with two blocks on its diagonal. The first may be null. */
    public static ComplexMatrix diagonal(ComplexMatrix first, ComplexMatrix second) {
        return first == null
                ? second
                : first.beside(ComplexMatrix.zeros(first.rows(), second.columns()))
                        .above(ComplexMatrix.zeros(second.rows(), first.columns())
                                .beside(second));
    }

    private static List<Point> directions(int order) {
        return IntStream.range(0, 2 * order + 1)
                .mapToObj(i -> Point.polar(1, 2 * Math.PI * i / (2 * order + 1)))
                .toList();
    }

    private static ComplexMatrix analysis(int order, double quarter) {
        int terms = 2 * order + 1;
        return ComplexMatrix.of(terms, terms, (m, i) -> {
            Point turn = Point.polar(1.0 / terms, (m - order) * (quarter - 2 * Math.PI * i / terms));
            return new Complex(turn.x(), turn.y());
        });
    }
}

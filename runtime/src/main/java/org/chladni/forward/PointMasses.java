package org.chladni.forward;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.apache.commons.math3.complex.Complex;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.LeastSquares;
import org.chladni.waves.Incident;
import org.chladni.waves.Inside;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.chladni.waves.PointSources;
import org.chladni.waves.Probes;
import org.chladni.waves.Theory;
import org.chladni.waves.Theory.PoleKind;

/**
 * Masses and pins on a thin plate. Mass j scatters -a_j·G(x, x_j), where G is the field of a point source among the
 * other obstacles and (G(x_i, x_j) + δ_ij·ρh/(m_j·κ⁴))·a is the field at the x_i without the masses.
 */
final class PointMasses {
    private PointMasses() {}

    /** @param others solves the scene's other obstacles, if it has any, for some incident fields */
    static Solution solve(Scene scene, Incident incident, BiFunction<Scene, Incident, Solution> others) {
        Medium medium = scene.medium();
        List<Obstacle> points =
                scene.obstacles().stream().filter(Obstacle::isPoint).toList();
        List<Obstacle> bodies = scene.obstacles().stream()
                .filter(obstacle -> !obstacle.isPoint())
                .toList();
        List<Point> places = points.stream()
                .map(point -> point.shape().series().coefficient(0))
                .toList();
        Incident both = new Incident.Both(incident, new PointSources(places, true, List.of()));
        Solution around = bodies.isEmpty() ? null : others.apply(new Scene(medium, bodies), both);
        Probes probes = Probes.values(medium, places);
        ComplexMatrix fields = around == null ? both.at(medium, probes) : around.total(probes);
        int count = places.size();
        int sent = fields.columns() - count;
        ComplexMatrix coupling = ComplexMatrix.of(
                count,
                count,
                (i, j) -> fields.get(i, sent + j)
                        .add(i == j ? ((Inside.PointMass) points.get(i).inside()).compliance(medium) : 0));
        ComplexMatrix strengths =
                LeastSquares.solve(coupling, fields.block(0, 0, count, sent)).times(-1);

        // A point source is a multiple of Φ_M = K0/(2π) and one of Φ_H = (i/4)·H0.
        List<PoleKind> kinds = Theory.of(medium).poles();
        ComplexMatrix decaying = strengths.times(kinds.get(1).inSource() / (2 * Math.PI));
        ComplexMatrix wave = strengths.times(new Complex(0, kinds.get(0).inSource() / 4));
        List<List<Point>> own = List.of(places, places);
        if (around == null) {
            double residual = coupling.times(strengths)
                            .plus(fields.block(0, 0, count, sent))
                            .maxAbs()
                    / fields.block(0, 0, count, sent).maxAbs();
            return new Solution(
                    new Expansion(new Basis(medium, own), decaying.above(wave)),
                    Map.of(),
                    incident,
                    new Accuracy(residual, count, List.of()));
        }
        ComplexMatrix mixture = ComplexMatrix.identity(sent).above(strengths);
        return around.changed(
                field -> field.mixed(mixture),
                List.of(new Expansion(new Basis(medium, own), decaying.above(wave))),
                incident);
    }
}

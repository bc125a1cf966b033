package org.chladni.flaws;

import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.waves.Inside;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.chladni.waves.PlaneWaves;
import org.chladni.waves.PointSources;
import org.chladni.waves.Probes;

/**
 * Masses and pins on a thin plate. Mass j scatters a_j·G(x, x_j), with the field G of a point source, and the total field
 * at x_j is -a_j·ρh/(m_j·κ⁴).
 */
public record Masses(Medium medium, List<Obstacle> points) implements Flaw {
    @Override
    public List<Point> singularities() {
        return points.stream()
                .map(point -> point.shape().series().coefficient(0))
                .toList();
    }

    @Override
    public ComplexMatrix fields(Probes probes) {
        return new PointSources(singularities(), true, List.of()).at(medium, probes);
    }

    @Override
    public ComplexMatrix farField(List<Point> directions) {
        return PlaneWaves.hankelFarField(medium, singularities(), directions)
                .times(new Complex(0, medium.sourceStrength() / 4));
    }

    @Override
    public ComplexMatrix conditions(Function<Probes, ComplexMatrix> arriving) {
        return arriving.apply(Probes.values(medium, singularities()));
    }

    @Override
    public ComplexMatrix own() {
        return conditions(this::fields)
                .plus(ComplexMatrix.identity(sources())
                        .scaleRows(Kernels.of(
                                sources(),
                                i -> ((Inside.PointMass) points.get(i).inside()).compliance(medium))));
    }

    @Override
    public int fieldCount() {
        return points.size();
    }

    @Override
    public int sources() {
        return points.size();
    }
}

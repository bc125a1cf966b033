package org.chladni.waves;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.support.Parallel;
import org.chladni.support.Text;

/** Plane waves exp(iκ·d·x), one for each unit vector d. */
public record PlaneWaves(List<Point> directions) implements Incident {
    public PlaneWaves {
        directions = List.copyOf(directions);
    }

    /** The far field -4i·exp(-iκ·x̂·y) of H0 about each pole y: one row a direction, one column a pole. */
    public static ComplexMatrix hankelFarField(Medium medium, List<Point> poles, List<Point> directions) {
        return new PlaneWaves(directions)
                .at(medium, Probes.values(medium, poles))
                .adjoint()
                .times(new Complex(0, -4));
    }

    @Override
    public ComplexMatrix at(Medium medium, Probes probes) {
        double[][] re = new double[probes.rows()][directions.size()];
        double[][] im = new double[probes.rows()][directions.size()];
        Parallel.forEach(probes.points().size(), 300.0 * directions.size(), i -> {
            List<Stencil> operators = probes.operators(i);
            for (int column = 0; column < directions.size(); column++) {
                Point d = directions.get(column);
                Point wave = Point.polar(
                        1, medium.wavenumber() * d.dot(probes.points().get(i)));
                for (int o = 0; o < operators.size(); o++) {
                    Point value = apply(operators.get(o).coefficients[0], d, wave);
                    re[probes.row(i, o)][column] = value.x();
                    im[probes.row(i, o)][column] = value.y();
                }
            }
        });
        return ComplexMatrix.wrap(re, im);
    }

    /** Re(a·E^m) multiplies a plane wave by (-i)^m·Re(a·d^m). */
    private static Point apply(double[] a, Point d, Point wave) {
        Point sum = Point.ORIGIN;
        Point power = new Point(1, 0);
        Point turned = wave;
        for (int i = 0; i < a.length; i += 2) {
            sum = sum.plus(turned.times(a[i] * power.x() - a[i + 1] * power.y()));
            power = power.times(d.x()).plus(power.turned().times(d.y()));
            turned = new Point(turned.y(), -turned.x());
        }
        return sum;
    }

    @Override
    public List<Point> positions() {
        return List.of();
    }

    @Override
    public String toString() {
        return directions.size() == 1
                ? "planeWave(" + Text.number(Math.toDegrees(directions.get(0).angle())) + ".deg)"
                : directions.size() + " plane waves";
    }
}

package org.chladni.waves;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.special.Phase;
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
        int count = directions.size();
        double[][] re = Kernels.zeros(probes.rows(), count);
        double[][] im = Kernels.zeros(probes.rows(), count);
        double[][] powers = powers(probes.highestOrder());
        Parallel.forEach(probes.points().size(), 60.0 * count, i -> {
            Point x = probes.points().get(i).times(medium.wavenumber());
            double[] cos = new double[count];
            double[] sin = new double[count];
            Phase phase = new Phase();
            for (int column = 0; column < count; column++) {
                phase.evaluate(x.dot(directions.get(column)));
                cos[column] = phase.cos;
                sin[column] = phase.sin;
            }
            for (int o = 0; o < probes.count(i); o++) {
                int row = probes.row(i, o);
                addFactors(probes.operators(i).get(o).coefficients[0], powers, re[row], im[row]);
                multiply(re[row], im[row], cos, sin);
            }
        });
        return ComplexMatrix.wrap(re, im);
    }

    /** The real and the imaginary parts of d^m in turn, for m from 0. */
    private double[][] powers(int highest) {
        double[][] powers = Kernels.zeros(2 * highest + 2, directions.size());
        for (int column = 0; column < directions.size(); column++) {
            Point d = directions.get(column);
            Point power = new Point(1, 0);
            for (int m = 0; m <= highest; m++) {
                powers[2 * m][column] = power.x();
                powers[2 * m + 1][column] = power.y();
                power = power.times(d.x()).plus(power.turned().times(d.y()));
            }
        }
        return powers;
    }

    /** Re(a·E^m) multiplies a plane wave by (-i)^m·Re(a·d^m). */
    private static void addFactors(double[] a, double[][] powers, double[] re, double[] im) {
        for (int m = 0; 2 * m < a.length; m++) {
            double[] part = m % 2 == 0 ? re : im;
            double sign = m % 4 == 0 || m % 4 == 3 ? 1 : -1;
            Kernels.add(part, sign * a[2 * m], powers[2 * m], 0, part.length);
            Kernels.add(part, -sign * a[2 * m + 1], powers[2 * m + 1], 0, part.length);
        }
    }

    private static void multiply(double[] re, double[] im, double[] cos, double[] sin) {
        for (int j = 0; j < re.length; j++) {
            double real = re[j] * cos[j] - im[j] * sin[j];
            im[j] = re[j] * sin[j] + im[j] * cos[j];
            re[j] = real;
        }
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

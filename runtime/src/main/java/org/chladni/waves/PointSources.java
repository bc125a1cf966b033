package org.chladni.waves;

import java.util.ArrayList;
import java.util.List;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Rows;
import org.chladni.support.Parallel;
import org.chladni.support.Text;

/** Point sources if monopoles is set, followed by dipoles at the same positions if axes are given. */
public record PointSources(List<Point> positions, boolean monopoles, List<Point> axes) implements Incident {
    private static final Point ALONG_X = new Point(1, 0);
    private static final Point ALONG_Y = new Point(0, 1);

    public PointSources {
        positions = List.copyOf(positions);
        axes = List.copyOf(axes);
    }

    @Override
    public ComplexMatrix at(Medium medium, Probes probes) {
        int rows = probes.rows();
        Monopoles z = new Monopoles(medium, axes.isEmpty() ? probes : withGradient(probes), positions);
        // Φ_H = (i/4)·(J + iY) and Φ_M = K/(2π).
        double strength = medium.sourceStrength();
        double[][] re = new double[rows][(monopoles ? positions.size() : 0) + axes.size()];
        double[][] im = new double[rows][re[0].length];
        double[] axisX = Rows.of(axes.size(), i -> axes.get(i).x());
        double[] axisY = Rows.of(axes.size(), i -> axes.get(i).y());
        Parallel.forEach(rows, 30.0 * positions.size(), row -> {
            add(re[row], -strength / 4, z.y, row, axisX, axisY);
            add(im[row], strength / 4, z.j, row, axisX, axisY);
            if (z.k != null) {
                add(re[row], -strength / (2 * Math.PI), z.k, row, axisX, axisY);
            }
        });
        return ComplexMatrix.wrap(re, im);
    }

    /** Moving the source is moving the probe the other way. */
    private void add(double[] sum, double factor, double[][] z, int row, double[] axisX, double[] axisY) {
        int first = monopoles ? positions.size() : 0;
        Rows.add(sum, factor, z[row], 0, first);
        int rows = z.length / 3;
        for (int i = 0; i < axisX.length; i++) {
            sum[first + i] -= factor * (axisX[i] * z[rows + row][i] + axisY[i] * z[2 * rows + row][i]);
        }
    }

    private static Probes withGradient(Probes probes) {
        return new Probes(probes.points(), i -> {
            List<Stencil> all = new ArrayList<>(probes.operators(i));
            for (Point axis : List.of(ALONG_X, ALONG_Y)) {
                for (Stencil operator : probes.operators(i)) {
                    all.add(operator.along(axis));
                }
            }
            return all;
        });
    }

    @Override
    public String toString() {
        if (positions.size() > 1) {
            return positions.size() + " point sources";
        }
        String place = Text.number(positions.get(0).x()) + ", "
                + Text.number(positions.get(0).y());
        return monopoles
                ? "pointSource(" + place + ")"
                : "dipole(" + place + ", "
                        + Text.number(Math.toDegrees(axes.get(0).angle())) + ".deg)";
    }
}

package org.chladni.waves;

import java.util.List;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.support.Parallel;
import org.chladni.support.Text;
import org.chladni.waves.Theory.PoleKind;

/** Point sources if monopoles is set, followed by dipoles at the same positions if axes are given. */
public record PointSources(List<Point> positions, boolean monopoles, List<Point> axes) implements Incident {

    public PointSources {
        positions = List.copyOf(positions);
        axes = List.copyOf(axes);
    }

    @Override
    public ComplexMatrix at(Medium medium, Probes probes) {
        int rows = probes.rows();
        Probes extended = axes.isEmpty() ? probes : probes.withGradient();
        List<PoleKind> kinds = Theory.of(medium).poles().stream()
                .takeWhile(kind -> kind.inSource() != 0)
                .toList();
        Monopoles z = new Monopoles(kinds, extended, positions);
        double[][] re = Kernels.zeros(rows, (monopoles ? positions.size() : 0) + axes.size());
        double[][] im = Kernels.zeros(rows, re[0].length);
        double[][] axis = {
            Kernels.of(axes.size(), i -> axes.get(i).x()),
            Kernels.of(axes.size(), i -> axes.get(i).y())
        };
        Parallel.forEach(
                probes.points().size(),
                30.0 * positions.size() * rows / probes.points().size(),
                point -> {
                    int count = probes.operators(point).size();
                    for (int o = 0; o < count; o++) {
                        int row = probes.row(point, o);
                        int[] read = axes.isEmpty()
                                ? new int[] {row}
                                : new int[] {
                                    extended.row(point, o),
                                    extended.row(point, count + o),
                                    extended.row(point, 2 * count + o)
                                };
                        // Φ_H = (i/4)·(J + iY) and Φ_M = K/(2π).
                        for (int kind = 0; kind < kinds.size(); kind++) {
                            double strength = kinds.get(kind).inSource();
                            if (kinds.get(kind).travels()) {
                                add(re[row], -strength / 4, z.y(kind), read, axis);
                                add(im[row], strength / 4, z.j(kind), read, axis);
                            } else {
                                add(re[row], strength / (2 * Math.PI), z.k(kind), read, axis);
                            }
                        }
                    }
                });
        return ComplexMatrix.wrap(re, im);
    }

    /**
     * Adds one cylinder function to a row, given the rows of z that hold its reading and that reading's derivatives along
     * x and y. A dipole is minus the derivative along its axis, since moving the source is moving the probe the other way.
     */
    private void add(double[] sum, double factor, double[][] z, int[] read, double[][] axis) {
        int first = monopoles ? positions.size() : 0;
        Kernels.add(sum, factor, z[read[0]], 0, first);
        for (int i = 0; i < axes.size(); i++) {
            sum[first + i] -= factor * (axis[0][i] * z[read[1]][i] + axis[1][i] * z[read[2]][i]);
        }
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

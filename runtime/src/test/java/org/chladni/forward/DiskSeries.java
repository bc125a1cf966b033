package org.chladni.forward;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.linalg.Kernels;
import org.chladni.special.Bessel;
import org.chladni.waves.Edge;
import org.chladni.waves.Inside;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Theory;
import org.chladni.waves.Theory.PoleKind;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** One angular mode of a disk, with the motions and forces written out in polar coordinates. */
final class DiskSeries {
    private DiskSeries() {}

    /** The a of J_m + a·H_m + … that meets the disk's conditions. */
    static Complex hankelWeight(Medium medium, Obstacle disk, double radius, int m) {
        List<double[]> outside = readings(medium, radius, m, false);
        List<double[]> columns = new ArrayList<>(outside.subList(1, outside.size()));
        int pairs = outside.get(0).length / 2;
        int[] rows = IntStream.range(0, 2 * pairs).toArray();
        if (disk.inside() instanceof Inside.Filling filling) {
            Inside.Interior interior = filling.in(medium);
            for (double[] inner : readings(interior.medium(), radius, m, true)) {
                columns.add(Kernels.of(inner.length, i -> inner[i] * (i < pairs ? 1 : interior.stiffness())));
            }
        } else {
            rows = disk.edge() == Edge.CLAMPED
                    ? new int[] {0, 1, 2}
                    : disk.edge() == Edge.FREE ? new int[] {3, 4, 5} : new int[] {0, 2, 4};
        }
        // By Cramer's rule, with H = J + iY.
        double withY = determinant(columns, rows);
        columns.set(0, outside.get(0));
        double withJ = determinant(columns, rows);
        return new Complex(-withJ).divide(new Complex(withJ, withY));
    }

    private static double determinant(List<double[]> columns, int[] rows) {
        return CommonOps_DDRM.det(new DMatrixRMaj(columns.stream()
                .map(column -> Kernels.of(rows.length, i -> column[rows[i]]))
                .toArray(double[][]::new)));
    }

    /** The motions and then the forces of J, Y and each K outside, or of J and each I inside. */
    private static List<double[]> readings(Medium medium, double r, int m, boolean inside) {
        List<PoleKind> kinds = Theory.of(medium).poles();
        List<double[]> all = new ArrayList<>();
        for (int kind = 0; kind < kinds.size(); kind++) {
            double k = kinds.get(kind).wavenumber();
            List<double[]> functions = kind > 0
                    ? List.of(inside ? Bessel.scaledI(m + 1, k * r) : Bessel.scaledK(m + 1, k * r))
                    : inside
                            ? List.of(Bessel.j(m + 1, k * r))
                            : List.of(Bessel.j(m + 1, k * r), Bessel.y(m + 1, k * r));
            for (double[] z : functions) {
                all.add(reading(
                        medium,
                        kind,
                        r,
                        m,
                        z[m],
                        m / r * z[m] + (kind > 0 && inside ? k : -k) * z[m + 1],
                        kind == 0 ? -k * k : k * k));
            }
        }
        return all;
    }

    /** For Z(r)·cos mθ, or sin mθ for the boundary layer, with ΔZ = laplacian·Z. */
    private static double[] reading(Medium medium, int kind, double r, int m, double z, double dz, double laplacian) {
        double nu = medium.poisson();
        double ddz = laplacian * z - dz / r + m * m * z / (r * r);
        if (!medium.isPlate()) {
            return new double[] {z, dz};
        }
        if (!medium.isThick()) {
            return new double[] {
                z,
                dz,
                laplacian * dz - (1 - nu) * m * m * (dz - z / r) / (r * r),
                ddz + nu * (dz / r - m * m * z / (r * r))
            };
        }
        double h = medium.plate().thickness();
        double s = h * h / (6 * (1 - nu) * medium.shear().factor());
        List<PoleKind> kinds = Theory.of(medium).poles();
        double fourth =
                (Math.pow(kinds.get(0).wavenumber(), 2) - Math.pow(kinds.get(1).wavenumber(), 2)) / (s + h * h / 12);
        // The balance of vertical forces, (Δw + ∇·ψ)/S + κ⁴w = 0, gives ψ = gradient·∇w.
        double gradient = kind == 2 ? 0 : -1 - s * fourth / laplacian;
        double curl = kind == 2 ? 1 : 0;
        double radial = gradient * dz + curl * m * z / r;
        double around = -gradient * m * z / r - curl * dz;
        double dRadial = gradient * ddz + curl * m * (dz - z / r) / r;
        double dAround = -gradient * m * (dz - z / r) / r - curl * ddz;
        return new double[] {
            (1 - curl) * z,
            radial,
            around,
            ((1 - curl) * dz + radial) / s,
            dRadial + nu * (radial + m * around) / r,
            (1 - nu) / 2 * (dAround - (m * radial + around) / r)
        };
    }
}

package org.chladni.forward;

import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.Array2DRowFieldMatrix;
import org.apache.commons.math3.linear.ArrayFieldVector;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.chladni.special.Bessel;
import org.chladni.waves.Edge;
import org.chladni.waves.LambMode;
import org.chladni.waves.Plate;

/**
 * The Bessel series of a disk in plane stress, worked out in polar coordinates with Lamé's constants. With φ = f(r)·cos nθ
 * and ψ = g(r)·sin nθ, the displacement is u_r = (f′ + n·g/r)·cos nθ and u_θ = -(n·f/r + g′)·sin nθ.
 */
record StretchingSeries(double frequency, double radius) {
    /** The multiple of H_n that a disk with this edge makes of J_n in φ. */
    Complex weight(int n, Plate plate, Edge edge) {
        int[] rows = edge == Edge.FREE ? new int[] {2, 3} : edge == Edge.CLAMPED ? new int[] {0, 1} : new int[] {2, 1};
        return solved(rows, wave(n, plate, false, false), wave(n, plate, false, true), wave(n, plate, true, true));
    }

    /** The same for a disk of another plate. */
    Complex weight(int n, Plate plate, Plate inside) {
        return solved(
                new int[] {0, 1, 2, 3},
                wave(n, plate, false, false),
                wave(n, plate, false, true),
                wave(n, plate, true, true),
                wave(n, inside, false, false),
                wave(n, inside, true, false));
    }

    private static Complex solved(int[] rows, Complex[] incident, Complex[]... unknowns) {
        Complex[][] matrix = new Complex[rows.length][unknowns.length];
        Complex[] right = new Complex[rows.length];
        for (int i = 0; i < rows.length; i++) {
            right[i] = incident[rows[i]].negate();
            for (int j = 0; j < unknowns.length; j++) {
                matrix[i][j] = unknowns[j][rows[i]];
            }
        }
        // For n = 0 the twisting waves form a system of their own, which nothing drives.
        return new FieldLUDecomposition<>(new Array2DRowFieldMatrix<>(matrix))
                .getSolver()
                .solve(new ArrayFieldVector<>(right))
                .getEntry(0);
    }

    /** u_r, u_θ, N_rr and N_rθ on the circle, for J_n or H_n in one of the potentials. */
    private Complex[] wave(int n, Plate plate, boolean shear, boolean outgoing) {
        double mu = plate.material().youngs() / (2 + 2 * plate.material().poisson());
        double ks = 2 * Math.PI * frequency * Math.sqrt(plate.material().density() / mu);
        double kp = LambMode.S0.wavenumber(plate, frequency);
        double k = shear ? ks : kp;
        double r = radius;
        Complex[] result = new Complex[4];
        double[][] parts = new double[2][];
        for (int part = 0; part < 2; part++) {
            double[] all = part == 0 ? Bessel.j(n + 1, k * r) : outgoing ? Bessel.y(n + 1, k * r) : new double[n + 2];
            double z = all[n];
            double slope = n / r * z - k * all[n + 1];
            double bend = (n * n / (r * r) - k * k) * z - slope / r;
            double overR = n * z / r;
            double overRSlope = n * (slope - z / r) / r;
            double radial = shear ? overR : slope;
            double around = shear ? -slope : -overR;
            // λ/μ = (ks/kp)² - 2, and div u = -kp²·φ.
            double normal = shear ? 2 * overRSlope : 2 * bend - (ks * ks - 2 * kp * kp) * z;
            double tangential = (-n * radial - around) / r - (shear ? bend : overRSlope);
            double stiffness = mu * plate.thickness();
            parts[part] = new double[] {radial, around, stiffness * normal, stiffness * tangential};
        }
        for (int i = 0; i < result.length; i++) {
            result[i] = new Complex(parts[0][i], parts[1][i]);
        }
        return result;
    }
}

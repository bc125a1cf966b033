package org.chladni.laminates;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunctionLagrangeForm;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.chladni.linalg.Kernels;
import org.chladni.support.Cancelled;

/**
 * The semi-analytical finite element method (SAFE): three-dimensional elasticity with elements through the thickness and
 * exp(ikx) along the plate. With the deflection a quarter of a period behind, K₀ + k·K₁ + k²·K₂ - ω²·M is real, symmetric
 * and banded. Its negative pivots count the waves that have a larger wavenumber than k (Wittrick and Williams), so none is missed.
 * A symmetric lay-up needs only its one half, which keeps A0 apart from the other two at any frequency.
 */
final class ThicknessElements {
    private static final int DEGREE = 4;
    private static final int BAND = 3 * (DEGREE + 1);

    /** A wave's decay across one element is at most this many nepers, which gives wavenumbers to 1e-6. */
    private static final double DECAY = 2;

    /** Once a root is alone within this ratio of wavenumbers, the determinant is smooth enough for Brent's method. */
    private static final double BRACKET = 1.05;

    private static final double ACCURACY = 1e-13;

    /** Over [-1, 1], the integrals of the products of two shape functions, of a slope and one, and of two slopes. */
    private static final double[][] VALUES = integrals(0, 0);

    private static final double[][] MIXED = integrals(1, 0);
    private static final double[][] SLOPES = integrals(1, 1);

    /** K₀, K₁, K₂ and M, each as [row][column - row]. */
    private final double[][][] matrices;

    /** How many waves of the same symmetry are slower than the one sought. */
    private final int slower;

    private final double shearSpeed;

    private record Element(double angle, double height) {}

    /** The pivots of the matrix at one wavenumber. */
    private record Pivots(int negative, double logarithm) {}

    /** @param pitch the frequency over the cut-off, which sets the size of the elements */
    ThicknessElements(Laminate laminate, double thickness, double pitch, double direction, GuidedWave wave) {
        boolean half = laminate.isSymmetric();
        List<Element> elements = elements(laminate, thickness, pitch, half);
        int size = 3 * (DEGREE * elements.size() + 1);
        matrices = new double[4][size][BAND];
        for (int e = 0; e < elements.size(); e++) {
            add(laminate.ply(), elements.get(e).angle - direction, elements.get(e).height / 2, 3 * DEGREE * e);
        }
        // In the middle plane, bending moves nothing along the plate, and the other waves move nothing across it.
        for (int axis = 0; half && axis < 3; axis++) {
            if ((axis == 2) != (wave == GuidedWave.A0)) {
                hold(size - 3 + axis);
            }
        }
        slower = switch (wave) {
            case A0 -> 0;
            case SH0 -> half ? 0 : 1;
            case S0 -> half ? 1 : 2;
        };
        shearSpeed = laminate.shearSpeed();
    }

    /** Like neighbours are one layer. Along the fibres a wave decays from the faces √(E₁/G₁₂) times as fast as it turns. */
    private static List<Element> elements(Laminate laminate, double thickness, double pitch, boolean half) {
        Ply ply = laminate.ply();
        List<Double> degrees = laminate.degrees();
        double decay = Math.PI
                * Math.max(pitch, Math.sqrt(pitch) / 2)
                * Math.sqrt(Math.max(ply.e1(), ply.e2()) / Math.min(ply.g12(), ply.g23()));
        double end = degrees.size() / (half ? 2.0 : 1);
        List<Element> elements = new ArrayList<>();
        for (int from = 0, to = 1; from < end; to++) {
            if (to >= end || !degrees.get(to).equals(degrees.get(from))) {
                double share = (Math.min(to, end) - from) / degrees.size();
                int count = (int) Math.ceil(share * decay / DECAY);
                for (int i = 0; i < count; i++) {
                    elements.add(new Element(Math.toRadians(degrees.get(from)), share * thickness / count));
                }
                from = to;
            }
        }
        return elements;
    }

    private static double[][] integrals(int first, int second) {
        double[] nodes = Kernels.of(DEGREE + 1, i -> -Math.cos(Math.PI * i / DEGREE));
        List<List<PolynomialFunction>> shapes = IntStream.rangeClosed(0, DEGREE)
                .mapToObj(i -> new PolynomialFunction(new PolynomialFunctionLagrangeForm(
                                nodes, Kernels.of(nodes.length, j -> j == i ? 1 : 0))
                        .getCoefficients()))
                .map(shape -> List.of(shape, shape.polynomialDerivative()))
                .toList();
        GaussIntegrator gauss = new GaussIntegratorFactory().legendre(DEGREE + 1);
        return shapes.stream()
                .map(a -> Kernels.of(
                        shapes.size(),
                        j -> gauss.integrate(a.get(first).multiply(shapes.get(j).get(second)))))
                .toArray(double[][]::new);
    }

    private void add(Ply ply, double angle, double halfHeight, int first) {
        double[][] across = ply.stiffness(angle, 2, 2);
        double[][] mixed = ply.stiffness(angle, 2, 0);
        double[][] along = ply.stiffness(angle, 0, 0);
        for (int row = 0; row < BAND; row++) {
            for (int column = row; column < BAND; column++) {
                int i = row / 3;
                int j = column / 3;
                int a = row % 3;
                int b = column % 3;
                double skew = MIXED[i][j] * mixed[a][b] - MIXED[j][i] * mixed[b][a];
                matrices[0][first + row][column - row] += SLOPES[i][j] * across[a][b] / halfHeight;
                matrices[1][first + row][column - row] += a == 2 ? skew : -skew;
                matrices[2][first + row][column - row] += VALUES[i][j] * along[a][b] * halfHeight;
                matrices[3][first + row][column - row] += a == b ? VALUES[i][j] * ply.density() * halfHeight : 0;
            }
        }
    }

    /** Leaves only K₀'s diagonal entry to an unknown, whose pivot is then positive. */
    private void hold(int unknown) {
        for (int m = 0; m < matrices.length; m++) {
            for (int offset = m == 0 ? 1 : 0; offset < BAND; offset++) {
                matrices[m][unknown][offset] = 0;
                if (offset <= unknown) {
                    matrices[m][unknown - offset][offset] = 0;
                }
            }
        }
    }

    double wavenumber(double frequency) {
        Cancelled.check();
        double omega = 2 * Math.PI * frequency;
        double high = omega / shearSpeed;
        while (pivots(high, omega).negative > slower) {
            high *= 2;
        }
        double low = high / 2;
        while (pivots(low, omega).negative <= slower) {
            high = low;
            low /= 2;
        }
        Pivots below = pivots(low, omega);
        Pivots above = pivots(high, omega);
        while (high > BRACKET * low || below.negative > above.negative + 1) {
            if (high < (1 + ACCURACY) * low) {
                // Two waves cross here.
                return low;
            }
            double middle = Math.sqrt(low * high);
            Pivots between = pivots(middle, omega);
            boolean rises = between.negative > slower;
            low = rises ? middle : low;
            below = rises ? between : below;
            high = rises ? high : middle;
            above = rises ? above : between;
        }
        double scale = Math.max(below.logarithm, above.logarithm);
        return new BrentSolver(ACCURACY, 0, 0)
                .solve(
                        200,
                        k -> {
                            Pivots pivots = pivots(k, omega);
                            return Math.exp(pivots.logarithm - scale) * (pivots.negative > slower ? -1 : 1);
                        },
                        low,
                        high);
    }

    /** By elimination within the band, as L·D·Lᵀ. */
    private Pivots pivots(double k, double omega) {
        double[] weights = {1, k, k * k, -omega * omega};
        double[][] rows = new double[matrices[0].length][BAND];
        for (int row = 0; row < rows.length; row++) {
            for (int m = 0; m < weights.length; m++) {
                Kernels.add(rows[row], weights[m], matrices[m][row], 0, BAND);
            }
        }
        int negative = 0;
        double logarithm = 0;
        for (int row = 0; row < rows.length; row++) {
            double pivot = rows[row][0] == 0 ? Math.ulp(matrices[0][row][0]) : rows[row][0];
            negative += pivot < 0 ? 1 : 0;
            logarithm += Math.log(Math.abs(pivot));
            for (int down = 1; down < BAND && row + down < rows.length; down++) {
                double factor = rows[row][down] / pivot;
                for (int offset = down; factor != 0 && offset < BAND; offset++) {
                    rows[row + down][offset - down] -= factor * rows[row][offset];
                }
            }
        }
        return new Pivots(negative, logarithm);
    }
}

package org.chladni.forward;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Normalization;
import org.chladni.geometry.Shapes;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.special.Bessel;
import org.chladni.testing.Oracles;
import org.chladni.testing.Scenes;
import org.chladni.waves.Edge;
import org.chladni.waves.Medium;
import org.chladni.waves.Waves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The solver against the disk's Bessel series, with the edge conditions written out in polar coordinates. */
class DiskSeriesTest {
    private static final double RADIUS = 0.8;
    private static final double KAPPA = 3;
    private static final double NU = Medium.USUAL_POISSON;
    private static final int MODES = 25;

    @ParameterizedTest
    @EnumSource(Edge.class)
    void theFarFieldOfADiskIsItsSeries(Edge edge) {
        Complex[] weights = IntStream.rangeClosed(0, MODES)
                .mapToObj(m -> hankelWeight(edge, m))
                .toArray(Complex[]::new);
        ComplexMatrix series = ComplexMatrix.of(12, 12, (p, q) -> {
            Complex sum = Complex.ZERO;
            for (int m = 0; m <= MODES; m++) {
                sum = sum.add(weights[m].multiply((m == 0 ? 1 : 2) * Math.cos(m * 2 * Math.PI * (p - q) / 12)));
            }
            return sum.multiply(new Complex(0, -4));
        });
        assertThat(Oracles.error(Scenes.farField(Shapes.disk(RADIUS), edge, KAPPA, 12), series))
                .isLessThan(1e-10);
    }

    /** The a of J_m + a·H_m + b·K_m that meets the conditions. */
    private static Complex hankelWeight(Edge edge, int m) {
        double x = KAPPA * RADIUS;
        double[] j = conditions(edge, m, Bessel.j(m + 1, x), 1);
        double[] y = conditions(edge, m, Bessel.y(m + 1, x), 1);
        double[] k = conditions(edge, m, Bessel.scaledK(m + 1, x), -1);
        double jPart = edge.waves() == Waves.ACOUSTIC ? j[0] : j[0] * k[1] - j[1] * k[0];
        double yPart = edge.waves() == Waves.ACOUSTIC ? y[0] : y[0] * k[1] - y[1] * k[0];
        return new Complex(-jPart).divide(new Complex(jPart, yPart));
    }

    /** For u = Z_m(κr)·cos mθ with Δu = -sign·κ²u. */
    private static double[] conditions(Edge edge, int m, double[] z, int sign) {
        double r = RADIUS;
        double u = z[m];
        double slope = m / r * z[m] - KAPPA * z[m + 1];
        double moment = -sign * KAPPA * KAPPA * u - (1 - NU) * (slope / r - m * m * u / (r * r));
        double shear = -sign * KAPPA * KAPPA * slope - (1 - NU) * m * m * (slope - u / r) / (r * r);
        return switch (edge) {
            case CLAMPED -> new double[] {u, slope};
            case SIMPLY_SUPPORTED -> new double[] {u, moment};
            case FREE -> new double[] {moment, shear};
            case SOFT -> new double[] {u};
            case HARD -> new double[] {slope};
        };
    }

    @Test
    void theSoundSoftKiteHasColtonAndKressesForwardFarField() {
        Complex ours = Scenes.farField(Shapes.kite(), Edge.SOFT, 1, 2).get(0, 0);
        Complex theirs = Normalization.COLTON_KRESS
                .converted(ComplexMatrix.of(1, 1, (i, j) -> new Complex(-1.62745750, 0.60222591)), 1)
                .get(0, 0);
        assertThat(ours.subtract(theirs).abs()).isLessThan(1e-7);
    }
}

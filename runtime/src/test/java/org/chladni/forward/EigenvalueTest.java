package org.chladni.forward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.chladni.geometry.Shapes;
import org.chladni.resonance.EigenvalueSearch;
import org.chladni.special.Bessel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EigenvalueTest {
    private static void assertValues(List<Double> found, double error, double... expected) {
        assertThat(found.stream().mapToDouble(value -> value).toArray()).containsExactly(expected, within(error));
    }

    /** Harris, Lee and Kleefeld, arXiv:2502.01466, Tables 1 to 3. The disk's third value belongs to mode 2, and so is double. */
    @Test
    void transmissionEigenvaluesAreThePublishedOnes() {
        assertValues(
                EigenvalueSearch.within(List.of(Shapes.disk(1)), Resonance.TRANSMISSION, 1, 4.5)
                        .values(),
                1e-8,
                1.6146349995639885,
                3.0516335028155406,
                3.0516335028155406,
                4.3645169097857216,
                4.3645169097857216);
        assertValues(
                EigenvalueSearch.within(List.of(Shapes.ellipse(1, 0.8)), Resonance.TRANSMISSION, 1, 4.8)
                        .values(),
                2e-4,
                1.81492,
                3.24382,
                3.62554,
                4.67571);
        assertValues(
                EigenvalueSearch.within(List.of(Shapes.ellipse(1, 0.5)), Resonance.TRANSMISSION, 1, 6)
                        .values(),
                2e-4,
                2.40418,
                3.82845,
                5.26231,
                5.36324);
    }

    @ParameterizedTest
    @EnumSource(Resonance.class)
    void aDiskHasTheRootsOfItsBesselEquationAndNoOthers(Resonance kind) {
        List<Double> roots = new ArrayList<>();
        for (int order = 0; order < 12; order++) {
            int m = order;
            UnivariateFunction f = x -> {
                double[] j = Bessel.j(m + 1, x);
                double[] z = kind == Resonance.CLAMPED ? Bessel.scaledI(m + 1, x) : Bessel.scaledK(m + 1, x);
                return z[m] * j[m + 1] + (kind == Resonance.CLAMPED ? 1 : -1) * z[m + 1] * j[m];
            };
            for (int step = 5; step < 90; step++) {
                if (f.value(step / 10.0) * f.value((step + 1) / 10.0) < 0) {
                    double root = new BrentSolver(1e-15, 1e-13, 0).solve(200, f, step / 10.0, (step + 1) / 10.0);
                    roots.addAll(Collections.nCopies(m == 0 ? 1 : 2, root / 50));
                }
            }
        }
        assertValues(
                EigenvalueSearch.within(List.of(Shapes.disk(50).at(7, -3)), kind, 0, 9.0 / 50)
                        .values(),
                1e-8 / 50,
                roots.stream().mapToDouble(root -> root).sorted().toArray());
    }

    @Test
    void aSlightlyOvalDiskSplitsADoubleValue() {
        List<Double> values = EigenvalueSearch.within(List.of(Shapes.ellipse(1, 0.999)), Resonance.CLAMPED, 4, 5)
                .values();
        assertThat(values).hasSize(2);
        // To first order the two rise by a quarter and three quarters of the squeeze.
        assertValues(values, 2e-5, 4.61089988 * 1.00025, 4.61089988 * 1.00075);
    }
}

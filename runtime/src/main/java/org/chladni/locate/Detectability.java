package org.chladni.locate;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.complex.Complex;
import org.chladni.conditioning.calibration.BenchModel;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Samples;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The smallest round hole that passes the test of {@link ModelSearch} nine times in ten, in the noise that a fit has left.
 * A hole whose weighted energy is λ, once drift has taken its part, gains λ + n ± √(2λ + n) with n complex unknowns.
 */
final class Detectability {
    /** The share by which a predicted λ errs. The noise's power and colour, and the waves' sizes, are all estimates. */
    private static final double ENERGY_ERROR = 0.3;

    private final ChangeFit rest;
    private final double cells;
    private final double colour;
    private final Holes holes;

    Detectability(ChangeFit rest, double cells) {
        this.rest = rest;
        this.cells = cells;
        colour = rest.colour();
        BenchModel model = rest.change.model();
        holes = new Holes(
                model.waves().stream().map(BenchModel.Wave::propagation).toList(),
                model.wavelength(),
                Scatterer.FIRST_ORDER);
    }

    /** NaN where the model admits no defect. */
    double width(Point place) {
        if (!rest.change.model().admits(place)) {
            return Double.NaN;
        }
        double small = width(place, Scatterer.LEAST_ORDER);
        // A hole has further harmonics once its radius is a radian of the wave.
        return small * Math.PI < rest.change.model().wavelength()
                ? small
                : Math.min(small, width(place, Scatterer.FIRST_ORDER));
    }

    private double width(Point place, int order) {
        ChangeFit trial = rest.withRound(place, order, 0);
        Scatterer scatterer = trial.wishes().get(0).earlier();
        List<Integer> unknowns =
                List.copyOf(scatterer.values((wave, m) -> Complex.ZERO).keySet());
        int n = unknowns.size();
        DMatrixRMaj precision = new DMatrixRMaj(n, n);
        IntStream.range(0, n * n)
                .forEach(i -> precision.set(i, trial.fit.covariance(unknowns.get(i / n), unknowns.get(i % n))));
        if (!CommonOps_DDRM.invert(precision)) {
            return Double.POSITIVE_INFINITY;
        }
        double needed = needed(scatterer.entries());
        return holes.least(entries -> {
            Map<Integer, Double> values = scatterer.values((wave, m) -> entries[wave][m]);
            double[] x = Kernels.of(n, i -> values.get(unknowns.get(i)));
            // The prior, of deviation 1, is no evidence.
            double energy = (Samples.sum(n * n, i -> x[i / n] * precision.get(i) * x[i % n]) - Kernels.dot(x, x)) / 2;
            return rest.fit.errors().efficiency() * energy / colour / needed;
        });
    }

    /** The place adds to the scatter as one more complex unknown. Its gain is not counted on: the search can miss the peak. */
    private double needed(int entries) {
        double threshold = root(gain -> ModelSearch.score(gain, entries, cells) - Findings.THRESHOLD);
        return root(energy -> energy
                + entries
                - threshold
                - Holes.NINE_IN_TEN * Math.sqrt(2 * energy + entries + 1 + Math.pow(ENERGY_ERROR * energy, 2)));
    }

    private static double root(UnivariateFunction rising) {
        return new BrentSolver().solve(100, rising, 0, 1000);
    }
}

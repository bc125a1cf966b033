package org.chladni.locate;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.chladni.linalg.Kernels;
import org.chladni.routes.FreeEdge;
import org.chladni.routes.Propagation;
import org.chladni.waves.Medium;

/** The scattering matrices of round holes of many sizes in some waves, at the centre of the band. */
final class Holes {
    /** A normal variable exceeds its mean less this many deviations nine times in ten. */
    static final double NINE_IN_TEN = 1.2816;

    /** The radii rise by factors of √2 from a thousandth of a wavelength to one wavelength. */
    private static final int SIZES = 21;

    private final double[] radii;
    /** As [size][wave][harmonic]. */
    private final Complex[][][] entries;

    /** The shortest wave comes first, or is as long as stated. */
    Holes(List<Propagation> waves, double wavelength, int order) {
        radii = Kernels.of(SIZES, i -> wavelength * Math.pow(2, (i + 1 - SIZES) / 2.0));
        entries = new Complex[SIZES][waves.size()][order + 1];
        for (int w = 0; w < waves.size(); w++) {
            Medium medium = waves.get(w).medium(waves.get(w).band().centre());
            for (int i = 0; i < SIZES; i++) {
                double radius = radii[i];
                Arrays.setAll(entries[i][w], m -> FreeEdge.hole(medium, radius, m));
            }
        }
    }

    /**
     * The width at which a positive measure of a hole first reaches 1, as a power of the size between the sizes tried;
     * infinite if it never does. The measure is given T_m as [wave][m].
     */
    double least(ToDoubleFunction<Complex[][]> measure) {
        double below = measure.applyAsDouble(entries[0]);
        for (int i = 1; i < SIZES; i++) {
            double value = measure.applyAsDouble(entries[i]);
            if (value >= 1) {
                return 2
                        * radii[i - 1]
                        * (below >= 1 || below <= 0
                                ? 1
                                : Math.pow(radii[i] / radii[i - 1], Math.log(below) / Math.log(below / value)));
            }
            below = value;
        }
        return Double.POSITIVE_INFINITY;
    }
}

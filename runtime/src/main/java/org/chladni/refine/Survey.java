package org.chladni.refine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Measurement;
import org.chladni.data.SensorArray;
import org.chladni.data.Uncertainty;
import org.chladni.linalg.ComplexMatrix;

/**
 * The data of a fit, and what is known of their errors.
 *
 * @param data lowest frequency first
 */
public record Survey(List<Measurement> data, Uncertainty uncertainty) {
    /** Each pass shrinks the error of the ratios of gains severalfold. */
    private static final int BALANCING_PASSES = 30;

    public Survey {
        data = List.copyOf(data);
    }

    /** Matrices in any order. */
    public static Survey of(List<Measurement> data, Uncertainty uncertainty) {
        List<Measurement> sorted = data.stream()
                .sorted(Comparator.comparingDouble(Measurement::wavenumber))
                .toList();
        SensorArray array = sorted.get(0).array();
        boolean unequal = uncertainty.gain() > 0 && array.isShared() && !array.isFarField();
        return new Survey(unequal ? balanced(sorted) : sorted, uncertainty);
    }

    public double highestWavenumber() {
        return data.get(data.size() - 1).wavenumber();
    }

    /**
     * A station may send with another gain than it hears with, which would pass for noise. The ratios ρ of the two are
     * those for which N_ij·ρ_j = N_ji·ρ_i most nearly holds; N_ij·√(ρ_j/ρ_i) then has one gain for each station.
     */
    private static List<Measurement> balanced(List<Measurement> data) {
        int count = data.get(0).array().sources().count();
        Complex[] ratios = new Complex[count];
        Arrays.fill(ratios, Complex.ONE);
        List<ComplexMatrix> matrices = data.stream()
                .map(each -> each.balanced().times(1 / each.balanced().frobeniusNorm()))
                .toList();
        for (int pass = 0; pass < BALANCING_PASSES; pass++) {
            for (int i = 0; i < count; i++) {
                Complex sum = Complex.ZERO;
                double sent = 0;
                double heard = 0;
                for (ComplexMatrix matrix : matrices) {
                    for (int j = 0; j < count; j++) {
                        if (j != i && matrix.absSquared(i, j) * matrix.absSquared(j, i) > 0) {
                            sum = sum.add(matrix.get(i, j)
                                    .multiply(ratios[j])
                                    .multiply(matrix.get(j, i).conjugate()));
                            heard += matrix.absSquared(i, j) * Math.pow(ratios[j].abs(), 2);
                            sent += matrix.absSquared(j, i);
                        }
                    }
                }
                // The size comes from the energies, which noise raises alike, and not from the sum, which it would
                // shrink.
                ratios[i] = sum.abs() > 0 ? sum.multiply(Math.sqrt(heard / sent) / sum.abs()) : ratios[i];
            }
        }
        return data.stream()
                .map(each -> each.withMatrix(ComplexMatrix.of(
                        each.matrix().rows(),
                        each.matrix().columns(),
                        (i, j) -> each.matrix()
                                .get(i, j)
                                .multiply(ratios[j % count].sqrt())
                                .divide(ratios[i % count].sqrt()))))
                .toList();
    }
}

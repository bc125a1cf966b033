package org.chladni.imaging;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.chladni.linalg.Kernels;
import org.chladni.support.ChladniException;
import org.chladni.support.Text;

/**
 * The singular values that an image was made from, and what the filter did to each.
 *
 * @param values the t_j, on the filter's scale
 * @param factors the φ(t_j)
 * @param alpha the filter's parameter, if it has one
 */
public record Spectrum(double wavenumber, List<Double> values, List<Double> factors, OptionalDouble alpha) {
    /** Keeps a value that is exactly zero from dividing. */
    private static final double SMALLEST = 1e-18;

    /** Applies a filter, whose α is no longer automatic, to the values divided by the unit. */
    public static Spectrum of(double wavenumber, double[] sigma, double unit, Filter filter) {
        if (!(sigma[0] > 0)) {
            throw new ChladniException("The data at wavenumber " + Text.number(wavenumber)
                    + " are all zero or missing, so there is nothing to image."
                    + " If they are total fields, check that the baseline is another file.");
        }
        List<Double> values = new ArrayList<>();
        List<Double> factors = new ArrayList<>();
        boolean keepsAny = false;
        for (double s : sigma) {
            double t = Math.max(s, SMALLEST * sigma[0]) / unit;
            double factor = filter.at(t);
            values.add(t);
            factors.add(factor);
            keepsAny |= factor * factor > 0;
        }
        if (!keepsAny) {
            throw new ChladniException("The filter " + filter + " removes every singular value; the largest is "
                    + Text.number(values.get(0), 3) + ". Choose a smaller α.");
        }
        OptionalDouble alpha = filter instanceof Threshold t ? OptionalDouble.of(t.alpha()) : OptionalDouble.empty();
        return new Spectrum(wavenumber, List.copyOf(values), List.copyOf(factors), alpha);
    }

    /** φ²/t^power for each value. */
    double[] weights(int power) {
        return Kernels.of(values.size(), j -> factors.get(j) * factors.get(j) / Math.pow(values.get(j), power));
    }
}

package org.chladni.signal;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.chladni.linalg.ComplexVector;
import org.chladni.linalg.Entrywise;
import org.chladni.support.Cancelled;

/** The discrete Fourier transform of any length, with the signs and the scale of MATLAB and NumPy. */
public final class AnyLengthFourier {
    private AnyLengthFourier() {}

    /**
     * X_j = Σ x_m·exp(-2πi·jm/n). Commons Math takes only powers of two; for other lengths 2jm = j² + m² - (j - m)² makes
     * the sum a convolution with a chirp (Bluestein).
     */
    public static ComplexVector forward(ComplexVector x) {
        int n = x.size();
        if (Integer.bitCount(n) <= 1) {
            return n == 0 ? x : padded(x, n);
        }
        int size = Fourier.sizeFor(2.0 * n - 1);
        ComplexVector chirp =
                ComplexVector.of(n, j -> ComplexUtils.polar2Complex(1, -Math.PI * ((long) j * j % (2L * n)) / n));
        ComplexVector kernel = ComplexVector.of(
                size,
                j -> Math.min(j, size - j) < n
                        ? chirp.entry(Math.min(j, size - j)).conjugate()
                        : Complex.ZERO);
        ComplexVector sums = inverse(Entrywise.times(padded(Entrywise.times(x, chirp), size), forward(kernel)));
        return ComplexVector.of(n, j -> sums.entry(j).multiply(chirp.entry(j)));
    }

    /** x_m = Σ X_j·exp(+2πi·jm/n)/n. */
    public static ComplexVector inverse(ComplexVector spectrum) {
        return Entrywise.divide(forward(spectrum.conjugate()).conjugate(), ComplexVector.real(spectrum.size()));
    }

    private static ComplexVector padded(ComplexVector x, int size) {
        Cancelled.check();
        double[][] parts = x.parts();
        Arrays.setAll(parts, p -> Arrays.copyOf(parts[p], size));
        Fourier.toTime(parts);
        return ComplexVector.wrap(parts[0], parts[1]);
    }
}

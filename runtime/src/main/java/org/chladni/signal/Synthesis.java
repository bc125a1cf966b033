package org.chladni.signal;

import java.util.Arrays;
import org.chladni.linalg.Kernels;

/**
 * Sums waves at equal steps: x(t) = Σ X_j·exp(-i·rate_j·t)·step_j. With angular frequencies as the rates, a spectrum
 * becomes a signal in time; with wavenumbers, one in distance, whose dispersion is undone.
 */
public final class Synthesis {
    private final Envelope terms;
    private final Envelope places;
    /** What the real part of each term adds to the real and then the imaginary parts; below, the same for its imaginary part. */
    private final double[][] rows;

    /** The rates are the real parts of a spectrum; of the places, only the axis counts. */
    public Synthesis(Envelope rates, Envelope places) {
        this.terms = rates;
        this.places = places;
        int n = places.size();
        rows = new double[2 * rates.size()][2 * n];
        for (int j = 0; j < rates.size(); j++) {
            for (int i = 0; i < n; i++) {
                double cos = rates.step() * Math.cos(rates.re(j) * places.place(i));
                double sin = rates.step() * Math.sin(rates.re(j) * places.place(i));
                rows[j][i] = cos;
                rows[j][n + i] = -sin;
                rows[rates.size() + j][i] = sin;
                rows[rates.size() + j][n + i] = cos;
            }
        }
    }

    public Envelope of(Envelope spectrum) {
        double[] sum = new double[2 * places.size()];
        Kernels.combine(sum, spectrum.parts(), rows);
        return halves(places, sum);
    }

    /** The adjoint: each term's inner product with a signal. */
    public Envelope back(Envelope signal) {
        double[] parts = signal.parts();
        return halves(terms, Kernels.of(rows.length, j -> Kernels.dot(rows[j], parts)));
    }

    private static Envelope halves(Envelope axis, double[] parts) {
        return axis.with(Arrays.copyOf(parts, axis.size()), Arrays.copyOfRange(parts, axis.size(), parts.length));
    }
}

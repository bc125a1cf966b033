package org.chladni.imaging;

import java.util.List;
import java.util.OptionalDouble;
import org.chladni.data.Measurement;
import org.chladni.geometry.Grid;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.linalg.Svd;
import org.chladni.support.Text;
import org.chladni.support.Warning;

/** The linear sampling method: W(z) = 1/|g|², where g is the regularised solution of N·g = p_z. */
final class LinearSampling implements MatrixIndicator {
    /** With enough stations the singular values fall at least to this share of the largest, or to twice the noise. */
    private static final double FALLEN = 0.05;

    /** With more entries missing than this, the zeros that replace them keep the singular values from falling. */
    private static final double FEW_MISSING = 0.05;

    /** Missing entries count as noise of this many times the square root of their share. */
    private static final double MISSING_AS_NOISE = 0.1;

    /** So that α = error² stays above rounding error. */
    private static final double LEAST_ERROR = 1e-8;

    /** Halvings of the interval of log α, which leave α right to about six digits. */
    private static final int BISECTIONS = 24;

    @Override
    public Filter filter(Imaging choices) {
        Factorization.refuseItsChoices(choices);
        return choices.filter() == null ? Filter.tikhonov() : choices.filter();
    }

    @Override
    public Layer layer(Measurement measured, double noise, int modes, Imaging choices, Grid grid) {
        Filter filter = choices.filter();
        boolean automatic = filter instanceof Threshold threshold && threshold.isAuto();
        // A few sources cannot produce p_z on many receivers, so g would be small outside the obstacle too.
        // By reciprocity the two can be exchanged.
        Measurement data = measured.matrix().rows()
                        > (automatic ? 1 : 2) * measured.matrix().columns()
                ? measured.exchanged()
                : measured;
        Svd svd = Svd.left(data.balanced());
        double[] sigma = svd.values();
        double error = operatorError(data, noise);
        Filter tuned = filter;
        if (filter instanceof Threshold threshold && threshold.isAuto()) {
            boolean cutoff = threshold.kind() == Threshold.Kind.CUTOFF;
            Threshold fromNoise = threshold.withAlpha(cutoff ? error : error * error);
            Threshold safe = Contrast.kept(fromNoise, sigma, sigma[0], 2);
            error *= Math.sqrt(safe.alpha() / fromNoise.alpha());
            tuned = safe;
        }
        Spectrum spectrum = Spectrum.of(data.wavenumber(), sigma, sigma[0], tuned);
        List<Warning> warnings =
                data.missingShare() > FEW_MISSING || sigma[sigma.length - 1] < Math.max(FALLEN, 2 * noise) * sigma[0]
                        ? List.of()
                        : List.of(
                                Warning.atWavenumber(
                                        "too few stations",
                                        data.wavenumber(),
                                        "The stations are too few for wavenumber " + Text.number(data.wavenumber())
                                                + ": the singular values have not begun to fall, so the image is unreliable. Use more points or a lower wavenumber."));
        if (Threshold.MOROZOV.equals(filter)) {
            Spectrum typical =
                    new Spectrum(data.wavenumber(), spectrum.values(), spectrum.factors(), OptionalDouble.empty());
            return new Layer(new Image(grid, morozov(data, svd.u(), spectrum, error, grid)), typical, null, warnings);
        }
        return new Layer(
                new Image(grid, PicardSum.indicator(data, svd.u(), spectrum.weights(2), grid)),
                spectrum,
                null,
                warnings);
    }

    /** The relative error of the matrix: its noise, and the zeros that stand in for entries scattered through it. */
    private static double operatorError(Measurement data, double noise) {
        return Math.max(
                LEAST_ERROR,
                Math.hypot(
                        noise,
                        MISSING_AS_NOISE * Math.sqrt(data.withoutDeadStations().missingShare())));
    }

    private static double[][] morozov(Measurement data, ComplexMatrix u, Spectrum spectrum, double error, Grid grid) {
        double[] squares =
                Kernels.of(u.columns(), j -> Math.pow(spectrum.values().get(j), 2));
        ComplexMatrix conjugate = u.conjugate();
        return PicardSum.rows(data.medium(), grid, row -> {
            ComplexMatrix along = PicardSum.onReceivers(data, row).times(conjugate);
            return Kernels.of(
                    grid.size(),
                    i -> 1
                            / normAtDiscrepancy(
                                    squares, Kernels.of(squares.length, j -> along.absSquared(i, j)), error));
        });
    }

    /**
     * |g|² at the α where |N·g - p| = δ·|g|, that is Σ (α² - δ²t²)·e/(t² + α)² = 0. The sum rises with α, and changes
     * sign between δ·t_min and δ·t_max.
     */
    static double normAtDiscrepancy(double[] squares, double[] energies, double error) {
        double low = error * Math.sqrt(squares[squares.length - 1]);
        double high = error * Math.sqrt(squares[0]);
        double norm = 0;
        for (int step = 0; step < BISECTIONS; step++) {
            double alpha = Math.sqrt(low * high);
            double residual = 0;
            norm = 0;
            for (int j = 0; j < squares.length; j++) {
                double term = energies[j] / ((squares[j] + alpha) * (squares[j] + alpha));
                residual += term;
                norm += term * squares[j];
            }
            if (alpha * alpha * residual > error * error * norm) {
                high = alpha;
            } else {
                low = alpha;
            }
        }
        return norm;
    }
}

package org.chladni.imaging;

import java.util.ArrayList;
import java.util.List;
import org.chladni.data.Measurement;
import org.chladni.geometry.Grid;
import org.chladni.support.ChladniException;
import org.chladni.support.Text;
import org.chladni.transform.FarFieldTransform;

/** The factorization method: W(z) = 1/Σ φ(t_j)²/t_j·|u_j*·b_z|², from the far-field matrix. */
final class Factorization {
    /** Carries the paper's α, which belongs to its unweighted matrix, over to the relative scale. */
    private static final double TO_RELATIVE = 1e-11;

    private Factorization() {}

    static Layer layer(
            Measurement data, double noise, int modes, Filter filter, Decomposition decomposition, Grid grid) {
        FarFieldTransform transform = FarFieldTransform.of(data, modes, noise);
        Measurement far = transform.farField();
        if (decomposition != Decomposition.SVD && !far.array().isShared()) {
            throw new ChladniException("The spectrum " + decomposition
                    + " needs the same directions for sources and receivers. Use spectrum svd.");
        }
        Decomposition.Modes system = decomposition.of(far.matrix());
        double unit = system.values[0];
        Filter tuned = filter;
        if (filter instanceof Threshold threshold) {
            boolean published = threshold.scale() == Scale.PUBLISHED;
            if (published) {
                unit = Math.pow(2 * Math.PI / far.matrix().rows(), 3)
                        * Math.abs(far.medium().sourceStrength());
            }
            if (threshold.isAuto()) {
                tuned = threshold.withAlpha(
                        (published ? 1 : TO_RELATIVE) * 0.25 * Math.pow(Math.max(noise, 1e-16), 0.125));
            }
        }
        Spectrum spectrum = Spectrum.of(far.wavenumber(), system.values, unit, tuned);
        List<String> warnings = new ArrayList<>(transform.warnings());
        if (data.array().isFarField()
                && system.values[system.values.length - 1] > Math.max(0.01, noise) * system.values[0]) {
            warnings.add(
                    system.values.length + " directions are too few for wavenumber " + Text.number(far.wavenumber())
                            + ": the singular values have not begun to fall, so the image is unreliable. Use more points or a lower wavenumber.");
        }
        Image image = new Image(grid, PicardSum.indicator(far, system.vectors, spectrum.weights(1), grid));
        return new Layer(image, spectrum, transform.method(), warnings);
    }
}

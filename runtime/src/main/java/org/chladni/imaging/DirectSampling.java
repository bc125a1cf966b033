package org.chladni.imaging;

import org.chladni.data.Measurement;
import org.chladni.data.Stations;
import org.chladni.geometry.Grid;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;

/** The direct sampling method: W(z) = |p_z*·N·conj(q_z)|², with q_z the sources' fields at z. */
final class DirectSampling implements MatrixIndicator {
    @Override
    public Layer layer(Measurement data, double noise, int modes, Imaging choices, Grid grid) {
        return new Layer(image(data, grid));
    }

    static Image image(Measurement data, Grid grid) {
        ComplexMatrix conjugate = data.balanced()
                .conjugate()
                .times(1 / Math.max(Double.MIN_NORMAL, data.balanced().maxAbs()));
        Stations sources = data.array().sources();
        boolean sameFields = data.array().isShared() && !sources.atInfinity();
        // Among stations many wavelengths apart, the fields beside a station would outshine any target.
        boolean normalised = RegionFinder.isDistant(data)
                && data.array().nearPositions().stream().anyMatch(grid.region().grown(1.001)::contains);
        return new Image(grid, PicardSum.rows(data.medium(), grid, row -> {
            ComplexMatrix p = PicardSum.onReceivers(data, row);
            ComplexMatrix q = sameFields
                    ? p
                    : sources.asSources().at(data.medium(), row).scaleColumns(sources.channelWeights(data.medium()));
            ComplexMatrix back = p.times(conjugate);
            double[] onReceivers = normalised ? p.transpose().columnSquares() : null;
            double[] onSources = normalised ? q.transpose().columnSquares() : null;
            return Kernels.of(grid.size(), i -> {
                double re = 0;
                double im = 0;
                for (int j = 0; j < q.columns(); j++) {
                    re += back.re(i, j) * q.re(i, j) - back.im(i, j) * q.im(i, j);
                    im += back.re(i, j) * q.im(i, j) + back.im(i, j) * q.re(i, j);
                }
                return (re * re + im * im) / (normalised ? onReceivers[i] * onSources[i] : 1);
            });
        }));
    }
}

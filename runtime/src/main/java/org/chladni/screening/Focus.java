package org.chladni.screening;

import java.util.List;
import org.chladni.data.Measurement;
import org.chladni.data.Stations;
import org.chladni.geometry.Grid;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.waves.Probes;

/**
 * The place where a point scatterer explains most of the data.
 *
 * @param score |p*·N·conj(q)|²/(|p|²·|q|²) there, over the mean square entry. At any one place, noise alone gives an
 *     exponential variable of mean 1.
 */
public record Focus(Point place, double score) {
    /** The main lobe is about half a wavelength wide, so this many steps cannot miss it. */
    private static final double STEPS_PER_WAVELENGTH = 4;

    private static final int FEWEST_STEPS = 24;
    private static final int MOST_STEPS = 64;

    /** Searches a coarse grid. */
    public static Focus of(Measurement data, Region region) {
        double steps = STEPS_PER_WAVELENGTH * region.width() / data.medium().wavelength();
        Grid grid = new Grid(region, (int) Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, steps)));
        ComplexMatrix matrix = data.balanced().conjugate();
        double meanSquare = Math.pow(matrix.frobeniusNorm(), 2) / matrix.rows() / matrix.columns();
        Measurement exchanged = data.exchanged();
        boolean sameFields = data.array().isShared() && !data.array().isFarField();
        Focus best = new Focus(region.centre(), 0);
        for (int row = 0; row < grid.size(); row++) {
            ComplexMatrix p = readings(data, grid.row(row));
            ComplexMatrix q = sameFields ? p : readings(exchanged, grid.row(row));
            ComplexMatrix back = p.times(matrix);
            double[] onReceivers = p.transpose().columnSquares();
            double[] onSources = q.transpose().columnSquares();
            for (int i = 0; i < grid.size(); i++) {
                double re = 0;
                double im = 0;
                for (int j = 0; j < q.columns(); j++) {
                    re += back.re(i, j) * q.re(i, j) - back.im(i, j) * q.im(i, j);
                    im += back.re(i, j) * q.im(i, j) + back.im(i, j) * q.re(i, j);
                }
                double score = (re * re + im * im) / onReceivers[i] / onSources[i] / meanSquare;
                best = score > best.score ? new Focus(grid.point(row, i), score) : best;
            }
        }
        return best;
    }

    /** What the receivers read of a point source at each place: one row a place, balanced like the data. */
    static ComplexMatrix readings(Measurement data, List<Point> places) {
        Stations receivers = data.array().receivers();
        return receivers
                .asReceivers()
                .at(data.medium(), Probes.values(data.medium(), places))
                .scaleColumns(receivers.channelWeights(data.medium()));
    }
}

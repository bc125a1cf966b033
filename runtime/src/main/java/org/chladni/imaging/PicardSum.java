package org.chladni.imaging;

import java.util.Optional;
import java.util.function.Function;
import org.chladni.data.Measurement;
import org.chladni.data.Stations;
import org.chladni.geometry.Grid;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.support.Parallel;
import org.chladni.support.Progress;
import org.chladni.waves.Medium;
import org.chladni.waves.Probes;

/** The indicator 1/Σ w_j·|u_j*·p_z|² on a grid, where p_z is what the receivers read of a point source at z. */
final class PicardSum {
    /** A weight below this share of the first is rounding error in the sum. */
    private static final double NEGLIGIBLE = 1e-14;

    private PicardSum() {}

    static double[][] indicator(Measurement data, ComplexMatrix vectors, double[] weights, Grid grid) {
        // Vectors that the filter has removed cost time and add nothing.
        int kept = weights.length;
        double negligible = NEGLIGIBLE * Math.min(weights[0], Kernels.max(weights));
        while (kept > 1 && weights[kept - 1] <= negligible) {
            kept--;
        }
        ComplexMatrix scaled =
                vectors.block(0, 0, vectors.rows(), kept).scaleColumns(Kernels.of(kept, j -> Math.sqrt(weights[j])));
        Stations receivers = data.array().receivers();
        Optional<double[][]> quick = receivers.atInfinity()
                ? BandLimitedSum.of(scaled, receivers.positions(), data.wavenumber(), grid)
                : Optional.empty();
        double[][] sums = quick.isPresent() ? quick.get() : pointByPoint(data, scaled, grid);
        for (double[] row : sums) {
            for (int j = 0; j < row.length; j++) {
                row[j] = 1 / row[j];
            }
        }
        return sums;
    }

    static double[][] pointByPoint(Measurement data, ComplexMatrix scaled, Grid grid) {
        ComplexMatrix conjugate = scaled.conjugate();
        return rows(
                data.medium(),
                grid,
                row -> onReceivers(data, row).times(conjugate).transpose().columnSquares());
    }

    /** One p_z a row, balanced like the data. */
    static ComplexMatrix onReceivers(Measurement data, Probes points) {
        Stations receivers = data.array().receivers();
        return receivers.asReceivers().at(data.medium(), points).scaleColumns(receivers.channelWeights(data.medium()));
    }

    /** Evaluates a function on each row of the grid. */
    static double[][] rows(Medium medium, Grid grid, Function<Probes, double[]> function) {
        double[][] values = new double[grid.size()][];
        Parallel.forEach(grid.size(), 1e4 * grid.size(), i -> {
            Progress.report("Imaging", (double) i / grid.size());
            values[i] = function.apply(Probes.values(medium, grid.row(i)));
        });
        return values;
    }
}

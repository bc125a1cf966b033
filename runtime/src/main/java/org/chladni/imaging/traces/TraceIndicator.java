package org.chladni.imaging.traces;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chladni.conditioning.Echoes;
import org.chladni.conditioning.Profile;
import org.chladni.conditioning.Residuals;
import org.chladni.geometry.Grid;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Samples;
import org.chladni.support.Parallel;
import org.chladni.support.Progress;

/** A way to make an image from traces. */
public interface TraceIndicator {
    /** The indicator as values[y][x], on any scale. */
    double[][] values(Residuals residuals, Grid grid);

    /** What the method chose by itself for these traces, for the summary. */
    default List<String> notes(Residuals residuals) {
        return List.of();
    }

    /** Evaluates a function at each point of a grid. The number of paths that it reads tells its cost. */
    static double[][] onGrid(Grid grid, int paths, ToDoubleFunction<Point> function) {
        double[][] values = new double[grid.size()][];
        Parallel.forEach(grid.size(), 30.0 * paths * grid.size(), i -> {
            Progress.report("Imaging", (double) i / grid.size());
            values[i] = Kernels.of(grid.size(), j -> function.applyAsDouble(grid.point(i, j)));
        });
        return values;
    }

    /** The mean over the paths of a value that each has for the way through a point; 0 beyond the traces' end. */
    static ToDoubleFunction<Point> meanOverPaths(Echoes echoes, IntFunction<double[]> valuesOfPath) {
        List<Profile> profiles = echoes.profiles();
        List<double[]> values =
                IntStream.range(0, profiles.size()).mapToObj(valuesOfPath).toList();
        return point -> {
            double sum = 0;
            for (int p = 0; p < profiles.size(); p++) {
                Profile profile = profiles.get(p);
                sum += Samples.at(values.get(p), profile.residual().index(profile.lengthVia(point)), 0);
            }
            return sum / profiles.size();
        };
    }
}

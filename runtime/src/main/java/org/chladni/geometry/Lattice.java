package org.chladni.geometry;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Values at the points of a grid, as values[y][x]. Nothing changes them afterwards. */
@SuppressWarnings("ArrayRecordComponent") // It is only passed on, and never compared.
public record Lattice(Grid grid, double[][] values) {
    /** Interpolated between the four nearest points. Beyond the grid it is the value at the border. */
    public double at(Point point) {
        Region region = grid.region();
        int last = grid.size() - 1;
        double u = Math.max(0, Math.min(last, (point.x() - region.x0()) / region.width() * last));
        double v = Math.max(0, Math.min(last, (point.y() - region.y0()) / region.height() * last));
        int j = Math.min(last - 1, (int) u);
        int i = Math.min(last - 1, (int) v);
        double lower = values[i][j] + (u - j) * (values[i][j + 1] - values[i][j]);
        double upper = values[i + 1][j] + (u - j) * (values[i + 1][j + 1] - values[i + 1][j]);
        return lower + (v - i) * (upper - lower);
    }

    /** The highest of the admitted points with a positive value, or only of those that no neighbour exceeds. */
    public List<Point> highest(int count, boolean peaks, Predicate<Point> admitted) {
        int n = grid.size();
        return IntStream.range(0, n * n)
                .filter(at -> values[at / n][at % n] > 0 && (!peaks || isPeak(at / n, at % n)))
                .boxed()
                .sorted(Comparator.comparingDouble(at -> -values[at / n][at % n]))
                .map(at -> grid.point(at / n, at % n))
                .filter(admitted)
                .limit(count)
                .toList();
    }

    private boolean isPeak(int row, int column) {
        boolean highest = true;
        for (int i = Math.max(0, row - 1); i <= Math.min(values.length - 1, row + 1); i++) {
            for (int j = Math.max(0, column - 1); j <= Math.min(values.length - 1, column + 1); j++) {
                highest &= values[i][j] <= values[row][column];
            }
        }
        return highest;
    }
}

package org.chladni.imaging;

import org.chladni.geometry.Grid;
import org.chladni.geometry.Lattice;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.linalg.Kernels;
import org.chladni.support.ChladniException;

/** An indicator on a grid, scaled to a maximum of 1. It is bright on the obstacle, but no contour of it is the edge. */
public final class Image {
    private final Grid grid;
    private final double[][] values;

    /** Takes over the values, given as values[y][x], and scales them. */
    Image(Grid grid, double[][] values) {
        this.grid = grid;
        this.values = values;
        double max = 0;
        for (double[] row : values) {
            max = Math.max(max, Kernels.max(row));
        }
        if (!(max > 0 && Double.isFinite(max))) {
            throw new ChladniException("The indicator is " + (max == 0 ? "zero everywhere" : "not finite")
                    + ". Check that the data are not all zero and that the filter keeps some singular values.");
        }
        for (double[] row : values) {
            for (int j = 0; j < row.length; j++) {
                row[j] /= max;
            }
        }
    }

    /** Adds this image to values on the same grid. */
    void addTo(double[][] sum) {
        for (int i = 0; i < sum.length; i++) {
            Kernels.add(sum[i], 1, values[i], 0, sum[i].length);
        }
    }

    public Grid grid() {
        return grid;
    }

    /** A copy, as values[y][x] with both ascending. */
    public double[][] values() {
        return Kernels.copy(values);
    }

    public double value(int row, int column) {
        return values[row][column];
    }

    /** The value at a point of the region, interpolated between the four nearest pixels. */
    public double at(double x, double y) {
        Region region = grid.region();
        if (!region.grown(1 + 1e-12).contains(new Point(x, y))) {
            throw new ChladniException("The point " + new Point(x, y) + " is outside the image, " + region
                    + ". Reconstruct on a larger region.");
        }
        return new Lattice(grid, values).at(new Point(x, y));
    }

    /** The brightest pixel. */
    public Point peak() {
        for (int i = 0; ; i++) {
            for (int j = 0; j < values.length; j++) {
                if (values[i][j] == 1) {
                    return grid.point(i, j);
                }
            }
        }
    }

    public double mean() {
        double sum = 0;
        for (double[] row : values) {
            for (double value : row) {
                sum += value;
            }
        }
        return sum / values.length / values.length;
    }
}

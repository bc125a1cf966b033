package org.chladni.geometry;

import java.util.ArrayList;
import java.util.List;
import org.chladni.linalg.Kernels;
import org.chladni.support.Limits;
import org.chladni.support.Require;

/** Size × size equally spaced points of a region, its edges included. */
public record Grid(Region region, int size) {
    public Grid {
        checkSize(size);
    }

    public static int checkSize(int size) {
        return Require.between("The grid size", size, 2, Limits.GRID);
    }

    public double x(int column) {
        return between(region.x0(), region.x1(), column);
    }

    public double y(int row) {
        return between(region.y0(), region.y1(), row);
    }

    public double[] xs() {
        return Kernels.of(size, this::x);
    }

    public double[] ys() {
        return Kernels.of(size, this::y);
    }

    public Point point(int row, int column) {
        return new Point(x(column), y(row));
    }

    /** The larger of the two spacings. */
    public double step() {
        return Math.max(region.width(), region.height()) / (size - 1);
    }

    private double between(double from, double to, int i) {
        return i == size - 1 ? to : from + (to - from) * i / (size - 1);
    }

    /** The points of one row. */
    public List<Point> row(int row) {
        List<Point> points = new ArrayList<>(size);
        for (int column = 0; column < size; column++) {
            points.add(point(row, column));
        }
        return points;
    }
}

package org.chladni.geometry;

import java.util.Collection;
import java.util.List;
import org.chladni.support.ChladniException;
import org.chladni.support.Text;

/** A rectangle with sides along the axes. */
public record Region(double x0, double x1, double y0, double y1) {
    public Region {
        if (!(x0 < x1 && y0 < y1 && Double.isFinite(x1 - x0) && Double.isFinite(y1 - y0))) {
            throw new ChladniException("A region runs from a smaller to a larger finite number in x and in y, but this"
                    + " one is [" + Text.numbers(List.of(x0, x1, y0, y1))
                    + "]. Write [x0, x1, y0, y1], as in region [-2, 2, -1, 1].");
        }
    }

    public static Region square(double from, double to) {
        return new Region(from, to, from, to);
    }

    public static Region around(Point centre, double halfWidth) {
        return new Region(
                centre.x() - halfWidth, centre.x() + halfWidth, centre.y() - halfWidth, centre.y() + halfWidth);
    }

    /** The smallest square that holds the points, or a square of side 2 about a single point. */
    public static Region boundingSquare(Collection<Point> points) {
        double left = Double.POSITIVE_INFINITY;
        double right = Double.NEGATIVE_INFINITY;
        double bottom = left;
        double top = right;
        for (Point p : points) {
            left = Math.min(left, p.x());
            right = Math.max(right, p.x());
            bottom = Math.min(bottom, p.y());
            top = Math.max(top, p.y());
        }
        double half = Math.max(right - left, top - bottom) / 2;
        return around(new Point((left + right) / 2, (bottom + top) / 2), half > 0 ? half : 1);
    }

    public double width() {
        return x1 - x0;
    }

    public double height() {
        return y1 - y0;
    }

    public Point centre() {
        return new Point((x0 + x1) / 2, (y0 + y1) / 2);
    }

    /** This region magnified about its centre. */
    public Region grown(double factor) {
        double dx = (factor - 1) * width() / 2;
        double dy = (factor - 1) * height() / 2;
        return new Region(x0 - dx, x1 + dx, y0 - dy, y1 + dy);
    }

    public boolean contains(Point p) {
        return p.x() >= x0 && p.x() <= x1 && p.y() >= y0 && p.y() <= y1;
    }

    @Override
    public String toString() {
        return "[" + Text.coordinate(x0, width()) + ", " + Text.coordinate(x1, width()) + "] × ["
                + Text.coordinate(y0, height()) + ", " + Text.coordinate(y1, height()) + "]";
    }
}

package org.chladni.geometry;

import org.chladni.support.Text;

/** A point or a vector in the plane. */
public record Point(double x, double y) {
    public static final Point ORIGIN = new Point(0, 0);

    /** Adding zero turns -0.0 into 0.0, so that equal points are equal records. */
    public Point {
        x += 0.0;
        y += 0.0;
    }

    public static Point polar(double radius, double angle) {
        return new Point(radius * Math.cos(angle), radius * Math.sin(angle));
    }

    public Point plus(Point other) {
        return new Point(x + other.x, y + other.y);
    }

    public Point minus(Point other) {
        return new Point(x - other.x, y - other.y);
    }

    public Point times(double factor) {
        return new Point(factor * x, factor * y);
    }

    public double dot(Point other) {
        return x * other.x + y * other.y;
    }

    public double cross(Point other) {
        return x * other.y - y * other.x;
    }

    public double length() {
        return Math.sqrt(x * x + y * y);
    }

    public double distance(Point other) {
        return minus(other).length();
    }

    public double angle() {
        return Math.atan2(y, x);
    }

    public Point unit() {
        return times(1 / length());
    }

    /** This vector turned a quarter turn anticlockwise. */
    public Point turned() {
        return new Point(-y, x);
    }

    /** Four significant digits of the larger coordinate, so that rounding error prints as 0. */
    @Override
    public String toString() {
        double negligible = Math.max(1e-11, 1e-6 * length());
        return "(" + Text.number(Math.abs(x) < negligible ? 0 : x, 4) + ", "
                + Text.number(Math.abs(y) < negligible ? 0 : y, 4) + ")";
    }
}

package org.chladni.geometry;

import org.chladni.support.Text;

/** A point or a vector in the plane. */
public record Point(double x, double y) {
    public static final Point ORIGIN = new Point(0, 0);

    /** From here on, four digits would leave at most one decimal. */
    private static final double FAR = 100;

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

    /** As a record's own, which takes a fiftieth of a second to set up and is slow until it is compiled. */
    @Override
    public boolean equals(Object other) {
        return other instanceof Point that && Double.compare(x, that.x) == 0 && Double.compare(y, that.y) == 0;
    }

    @Override
    public int hashCode() {
        return 31 * Double.hashCode(x) + Double.hashCode(y);
    }

    /** Four digits, or four decimals far from the origin. */
    @Override
    public String toString() {
        return toString(length() < FAR ? Math.max(length(), Double.MIN_NORMAL) : 1);
    }

    /** With the digits that a scene of this size needs. Rounding error prints as 0. */
    public String toString(double scene) {
        double negligible = Math.max(1e-11, 1e-6 * Math.min(scene, length()));
        return "(" + Text.coordinate(Math.abs(x) < negligible ? 0 : x, scene) + ", "
                + Text.coordinate(Math.abs(y) < negligible ? 0 : y, scene) + ")";
    }
}

package org.chladni.traces;

import org.chladni.geometry.Point;

/**
 * The way from one source to one receiver, each numbered from 0.
 *
 * @param from the source's place, or null if the stations are not known
 * @param to the receiver's place, likewise
 */
public record SensorPath(int source, int receiver, Point from, Point to) {
    /** In metres; 0 if the stations are not known. */
    public double length() {
        return from == null ? 0 : from.distance(to);
    }

    /** The length of the way that passes through a point. */
    public double lengthVia(Point point) {
        return from.distance(point) + to.distance(point);
    }

    /** sin(θ/2), for the angle θ through which a wave turns at a point: 0 straight on, and 1 straight back. */
    public double turnAt(Point point) {
        Point in = point.minus(from);
        Point out = to.minus(point);
        double lengths = in.length() * out.length();
        return lengths == 0 ? 0 : Math.sqrt(Math.max(0, 1 - in.dot(out) / lengths) / 2);
    }

    public boolean touches(Point station) {
        return station.equals(from) || station.equals(to);
    }

    /** "3→5", numbered from 1. */
    @Override
    public String toString() {
        return (source + 1) + "→" + (receiver + 1);
    }
}

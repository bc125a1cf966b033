package org.chladni.traces;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chladni.geometry.Point;

/**
 * The way from one source to one receiver, each numbered from 0.
 *
 * @param from the source's place, or null if the stations are not known
 * @param to the receiver's place, likewise
 * @param first the number that the files give the first station, and so do messages
 */
public record SensorPath(int source, int receiver, Point from, Point to, int first) {
    /** In metres; 0 if the stations are not known. */
    public double length() {
        return from == null ? 0 : from.distance(to);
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

    /** The same for both directions of a path. Where the stations are not known, their numbers stand for them. */
    public Set<Object> ends() {
        return Set.copyOf(from == null ? List.of(source, receiver) : List.of(from, to));
    }

    /** For each path the index of the one the other way, or -1. */
    public static int[] reverses(List<SensorPath> paths) {
        Map<Set<Object>, Integer> seen = new HashMap<>();
        int[] reverses = new int[paths.size()];
        for (int p = 0; p < reverses.length; p++) {
            reverses[p] = seen.getOrDefault(paths.get(p).ends(), -1);
            seen.put(paths.get(p).ends(), p);
            if (reverses[p] >= 0) {
                reverses[reverses[p]] = p;
            }
        }
        return reverses;
    }

    /** "3→5", as the files number them. */
    @Override
    public String toString() {
        return (source + first) + "→" + (receiver + first);
    }

    /** The pairs of stations that some paths join, each once. */
    public static List<Set<Object>> pairs(List<SensorPath> paths) {
        return paths.stream().map(SensorPath::ends).distinct().toList();
    }
}

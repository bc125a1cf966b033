package org.chladni.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.geometry.Shape;
import org.chladni.linalg.Kernels;
import org.chladni.support.ChladniException;
import org.chladni.support.Limits;
import org.chladni.support.Require;
import org.chladni.support.Text;
import org.chladni.waves.Incident;
import org.chladni.waves.Medium;
import org.chladni.waves.PlaneWaves;
import org.chladni.waves.PointSources;
import org.chladni.waves.Probes;
import org.chladni.waves.Stencil;

/**
 * Where waves are sent from or received. A near station reads the displacement and, if it has a normal, the slope along
 * it; as a source it is a point source and a dipole. A station at infinity is a direction.
 *
 * @param positions the places, or unit vectors at infinity
 * @param normals one for each position, or none
 * @param rings the closed curves that the stations were placed on, where known
 */
public record Stations(
        List<Point> positions, List<Point> normals, boolean atInfinity, List<Shape> rings, String description) {
    /** Angles closer than this differ only by rounding. */
    private static final double SAME_ANGLE = 1e-9;

    public Stations {
        checkCount(positions.size());
        positions = List.copyOf(positions);
        normals = List.copyOf(normals);
        rings = List.copyOf(rings);
        if (!normals.isEmpty() && normals.size() != positions.size()) {
            throw new ChladniException("There are " + positions.size() + " stations but " + normals.size()
                    + " normals. Give one normal for each station, or none.");
        }
        for (Point p : positions) {
            Require.finite("Every coordinate of a station", p.x() + p.y());
        }
        for (Point n : normals) {
            if (!(Math.abs(n.length() - 1) < 1e-6)) {
                throw new ChladniException("A station's normal must have length 1, but one is " + n + ".");
            }
        }
    }

    public static int checkCount(long count) {
        return Require.between("The number of stations", count, 1, Limits.STATIONS);
    }

    /** Stations at equal steps of the curve's parameter from 0, with outward normals. */
    public static Stations on(Shape curve, int count) {
        List<Point> positions = new ArrayList<>();
        List<Point> normals = new ArrayList<>();
        for (Frame frame : curve.frames(checkCount(count))) {
            positions.add(frame.point());
            normals.add(frame.normal());
        }
        return new Stations(positions, normals, false, List.of(curve), curve.toString());
    }

    /** Stations on an arc about the origin, both ends included unless they coincide. */
    public static Stations onArc(double radius, double from, double to, int count) {
        Require.positive("The radius of an arc", radius);
        List<Point> normals = directions(from, to, count);
        return new Stations(
                normals.stream().map(n -> n.times(radius)).toList(),
                normals,
                false,
                List.of(),
                "arc(" + Text.number(radius) + ", from: " + Text.number(Math.toDegrees(from)) + ".deg, to: "
                        + Text.number(Math.toDegrees(to)) + ".deg)");
    }

    /** Directions at equal angles around the full circle, starting from the x axis. */
    public static Stations atInfinity(int count) {
        return atInfinity(directions(0, 2 * Math.PI, count));
    }

    public static Stations atInfinity(List<Point> directions) {
        return new Stations(directions, List.of(), true, List.of(), "infinity");
    }

    /** Unit vectors from one angle to another, both ends included unless they coincide. */
    public static List<Point> directions(double from, double to, int count) {
        double span = to - from;
        if (!(span != 0 && Math.abs(span) < 2 * Math.PI + SAME_ANGLE)) {
            throw new ChladniException("An arc must span a non-zero angle of at most a full turn, but this one spans "
                    + Text.number(span) + " radians. Write degrees as 180.deg.");
        }
        int steps = Math.abs(span) > 2 * Math.PI - SAME_ANGLE ? count : Math.max(1, count - 1);
        List<Point> directions = new ArrayList<>();
        for (int i = 0; i < checkCount(count); i++) {
            directions.add(Point.polar(1, from + span * i / steps));
        }
        return directions;
    }

    /** Listed positions. Their normals point away from the origin, or from the middle of a ring that lies elsewhere. */
    public static Stations listed(List<Point> positions, String description) {
        Stations bare = new Stations(positions, List.of(), false, List.of(), description);
        Point middle = bare.middle();
        boolean elsewhere = bare.widestGap(Point.ORIGIN) > Math.PI && bare.widestGap(middle) < Math.PI / 2;
        Point centre = elsewhere ? middle : Point.ORIGIN;
        List<Point> normals = positions.stream()
                .map(p -> p.equals(centre) ? new Point(1, 0) : p.minus(centre).unit())
                .toList();
        return new Stations(positions, normals, false, List.of(), description);
    }

    /** These stations followed by the others. */
    public Stations and(Stations more) {
        if (atInfinity != more.atInfinity) {
            throw new ChladniException(
                    "One list of stations cannot be partly at infinity. Measure the two separately.");
        }
        List<Point> allNormals = hasSlopes() && more.hasSlopes() ? joined(normals, more.normals) : List.of();
        return new Stations(
                joined(positions, more.positions),
                allNormals,
                atInfinity,
                joined(rings, more.rings),
                description + " and " + more.description);
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    /** The same stations without slopes and dipoles. */
    public Stations displacementOnly() {
        return new Stations(positions, List.of(), atInfinity, rings, description);
    }

    public int count() {
        return positions.size();
    }

    public boolean hasSlopes() {
        return !normals.isEmpty();
    }

    /** The rows or columns that these stations take up in a data matrix. */
    public int channels() {
        return positions.size() + normals.size();
    }

    /** The channels of the stations whose every channel is alive. */
    int[] channelsOfLiveStations(IntPredicate alive) {
        int n = count();
        return IntStream.range(0, channels())
                .filter(c -> alive.test(c % n) && (!hasSlopes() || alive.test(c % n + n)))
                .toArray();
    }

    /** The stations that own the given channels. Their rings are forgotten, since the rest may leave a gap. */
    Stations only(int[] channels) {
        if (channels.length == channels()) {
            return this;
        }
        List<Integer> kept =
                Arrays.stream(channels).filter(c -> c < count()).boxed().toList();
        return new Stations(
                kept.stream().map(positions::get).toList(),
                hasSlopes() ? kept.stream().map(normals::get).toList() : normals,
                atInfinity,
                List.of(),
                description);
    }

    /** The centre of the bounding square. */
    public Point middle() {
        return Region.boundingSquare(positions).centre();
    }

    /** The widest angle without a station, as seen from a point. */
    public double widestGap(Point from) {
        double[] angles = Kernels.of(
                count(), i -> (atInfinity ? positions.get(i) : positions.get(i).minus(from)).angle());
        Arrays.sort(angles);
        return Kernels.max(Kernels.of(
                count(), i -> i == 0 ? angles[0] + 2 * Math.PI - angles[count() - 1] : angles[i] - angles[i - 1]));
    }

    /** The fields that these stations send. */
    public Incident asSources() {
        return atInfinity ? new PlaneWaves(positions) : new PointSources(positions, true, normals);
    }

    /**
     * The fields that, by reciprocity, stand for these stations as receivers: their own, or at infinity the plane waves
     * that come from their directions.
     */
    public Incident asReceivers() {
        return reversed().asSources();
    }

    /** These stations in the other role: at infinity the opposite directions. */
    Stations reversed() {
        return atInfinity ? atInfinity(positions.stream().map(d -> d.times(-1)).toList()) : this;
    }

    /** What near stations read. */
    public Probes probes(Medium medium) {
        Stencil value = Stencil.value(medium);
        return new Probes(positions, i -> hasSlopes() ? List.of(value, value.along(normals.get(i))) : List.of(value));
    }

    /** Weights that give slope channels the units of displacement channels. */
    public double[] channelWeights(Medium medium) {
        return Kernels.of(channels(), i -> i < count() ? 1 : 1 / medium.wavenumber());
    }

    @Override
    public String toString() {
        return atInfinity
                ? Text.count(count(), "direction") + " at infinity"
                : Text.count(count(), "station") + " on " + description;
    }
}

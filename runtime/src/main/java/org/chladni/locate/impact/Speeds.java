package org.chladni.locate.impact;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.routes.Propagation;
import org.chladni.routes.Route;
import org.chladni.routes.Routes;
import org.chladni.support.Memo;
import org.chladni.traces.Band;
import org.chladni.waves.LambMode;
import org.chladni.waves.Plate;

/**
 * The phase that a wave gains in a metre of the straight route, by direction and over many octaves. A {@link Propagation}
 * is exact in phase and delay at the centre of its band, so there is one for each octave, and Hermite's cubics join the
 * logarithms.
 */
final class Speeds {
    /** In half a turn of a laminate. Straight lines between them are good to 1e-5. */
    private static final int DIRECTIONS = 360;

    /** A laminate's curves take a second, and all the recordings of a series have the same. */
    private static final Memo<List<Object>, Speeds> LATEST = new Memo<>(2);

    private final LambMode mode;
    private final Plate plate;
    private final double scale;

    /** The angle of the plies from their stated ones. */
    private final double turn;

    private final Map<Integer, Knot> knots;

    /** For each direction, ln k and its derivative by ln f. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Knot(Propagation wave, double[] logarithm, double[] exponent) {}

    static Speeds of(LambMode mode, Plate plate) {
        return LATEST.get(List.of(mode, plate), 0, () -> new Speeds(mode, plate, 1, 0, new ConcurrentHashMap<>()));
    }

    private Speeds(LambMode mode, Plate plate, double scale, double turn, Map<Integer, Knot> knots) {
        this.mode = mode;
        this.plate = plate;
        this.scale = scale;
        this.turn = turn;
        this.knots = knots;
    }

    /** With wavenumbers that are so many times the stated plate's. */
    Speeds scaled(double factor) {
        return new Speeds(mode, plate, factor, turn, knots);
    }

    /** With all plies turned by an angle of up to a half turn. */
    Speeds turned(double angle) {
        return new Speeds(mode, plate, scale, angle, knots);
    }

    double turn() {
        return turn;
    }

    double scale() {
        return scale;
    }

    int directions() {
        return isotropic() ? 1 : DIRECTIONS;
    }

    boolean isotropic() {
        return !plate.isComposite();
    }

    /** The highest frequency at which the plate has its two waves alone, with a margin. */
    double highest() {
        return LambMode.cutOff(plate) * 3 / 4;
    }

    /** The fractional index of a way's direction. */
    double direction(Point way) {
        return isotropic() ? 0 : ((way.angle() - turn) / Math.PI + 2) * DIRECTIONS % DIRECTIONS;
    }

    /** In radians a metre. */
    double wavenumber(int direction, double frequency) {
        double octaves = octaves(frequency);
        int above = (int) Math.max(0, Math.floor(octaves));
        Knot a = knot(above);
        Knot b = knot(above + 1);
        double t = octaves - above;
        double rise = b.logarithm[direction] - a.logarithm[direction];
        double first = -Math.log(2) * a.exponent[direction] - rise;
        double last = -Math.log(2) * b.exponent[direction] - rise;
        return scale * Math.exp(a.logarithm[direction] + t * rise + t * (1 - t) * ((1 - t) * first - t * last));
    }

    /** The largest of any direction. */
    double wavenumber(double frequency) {
        return Kernels.max(Kernels.of(directions(), direction -> wavenumber(direction, frequency)));
    }

    /** The seconds that a pulse needs for a metre in the slowest direction. */
    double slowness(double frequency) {
        return (wavenumber(1.01 * frequency) - wavenumber(0.99 * frequency)) / (0.04 * Math.PI * frequency);
    }

    /** The standard deviation of the stated plate's wavenumber, as a share of it. */
    double tolerance(double frequency) {
        Propagation wave = knot((int) Math.max(0, Math.round(octaves(frequency)))).wave;
        return Math.abs(wave.adjusted(wave.tolerance()).wavenumber() / wave.wavenumber() - 1);
    }

    private double octaves(double frequency) {
        return Math.log(highest() / frequency) / Math.log(2);
    }

    private Knot knot(int octave) {
        return knots.computeIfAbsent(octave, key -> {
            double frequency = Math.scalb(highest(), -octave);
            Propagation wave = new Propagation(mode, plate, new Band(0.9 * frequency, 1.1 * frequency));
            Routes.Fan fan = wave.routes(null).from(Point.ORIGIN, Double.POSITIVE_INFINITY);
            List<Route> routes = IntStream.range(0, directions())
                    .mapToObj(i ->
                            fan.to(Point.polar(1, Math.PI * i / DIRECTIONS)).get(0))
                    .toList();
            double[] phases = Kernels.of(
                    routes.size(),
                    i -> wave.wavenumber() * routes.get(i).length()
                            + routes.get(i).phase());
            return new Knot(
                    wave,
                    Kernels.of(phases.length, i -> Math.log(phases[i])),
                    Kernels.of(
                            phases.length,
                            i -> 2 * Math.PI * frequency * routes.get(i).length() / wave.groupSpeed() / phases[i]));
        });
    }
}

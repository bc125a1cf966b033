package org.chladni.locate.impact;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chladni.geometry.Grid;
import org.chladni.geometry.Lattice;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.linalg.Kernels;
import org.chladni.locate.Climb;
import org.chladni.signal.Samples;

/**
 * A place from lengths that are known up to a constant, as in satellite navigation: ℓ = (1 + s)·L(x) + b + error. The offset b
 * and the error s of the wavenumber, which has a normal prior, are linear, and are fitted anew at each place.
 */
final class Multilateration {
    /** Rings and spokes on which the probability about a place is summed. A valley may be half a degree wide. */
    private static final int RINGS = 64;

    private static final int SPOKES = 360;
    private static final int COARSE = 48;
    private static final int VALLEYS = 6;
    private static final int MOST_CLIMBS = 8;

    private final FirstArrivals arrivals;
    private final Area area;
    private final Region array;
    private final double[] lengths;
    private final double[] weights;
    private final double tolerance;

    /** @param squares the sum of the squared errors over their variances, the prior's included */
    record Fix(Point place, double offset, double stretch, double squares) {}

    /** @param variances those of the lengths as the records give them */
    Multilateration(FirstArrivals arrivals, Priors priors, double[] lengths, double[] variances) {
        this.arrivals = arrivals;
        this.lengths = lengths.clone();
        area = priors.area();
        array = Region.boundingSquare(arrivals.places);
        tolerance = priors.tolerance();
        weights = Kernels.of(lengths.length, r -> {
            // Near the source the wave has a part that decays as exp(-kL).
            double near = Math.exp(-arrivals.wavenumber * Math.max(0, lengths[r])) / arrivals.wavenumber;
            // A laminate's constants err one by one, so its speeds do not err alike in all directions.
            double way = arrivals.speeds.isotropic() ? 0 : tolerance / 4 * lengths[r];
            return 1 / (variances[r] + near * near + way * way + Math.pow(priors.stations(), 2));
        });
    }

    private Multilateration(Multilateration other, double[] weights, double tolerance) {
        this.weights = weights;
        arrivals = other.arrivals;
        lengths = other.lengths;
        area = other.area;
        this.tolerance = tolerance;
        array = other.array;
    }

    Fix at(Point place) {
        double total = 0;
        double l = 0;
        double e = 0;
        double ll = 0;
        double le = 0;
        double ee = 0;
        for (int r = 0; r < lengths.length; r++) {
            double length = arrivals.length(place, r);
            double excess = lengths[r] - length;
            total += weights[r];
            l += weights[r] * length;
            e += weights[r] * excess;
            ll += weights[r] * length * length;
            le += weights[r] * length * excess;
            ee += weights[r] * excess * excess;
        }
        double product = le - l * e / total;
        double stretch = product / (ll - l * l / total + 1 / (tolerance * tolerance));
        return new Fix(place, (e - stretch * l) / total, stretch, Math.max(0, ee - e * e / total - stretch * product));
    }

    /** The same without one length. */
    Multilateration without(int receiver) {
        return new Multilateration(this, Kernels.of(weights.length, r -> r == receiver ? 0 : weights[r]), tolerance);
    }

    /**
     * A fix moved to where the stated speeds put it, unless the lengths speak against those by two deviations. With few
     * spare lengths, a fitted speed would mainly take up the errors of the stations.
     */
    Fix asStated(Fix free) {
        Fix stated = new Multilateration(this, weights, Double.MIN_VALUE).near(free.place);
        return stated.squares < free.squares + 4 ? new Fix(stated.place, stated.offset, 0, free.squares) : free;
    }

    /** Minus the logarithm of a place's prior. Beyond the array, each doubling of the distance is about as likely. */
    double remoteness(Point place) {
        return Math.log1p(Math.pow(place.distance(array.centre()) / array.width(), 2));
    }

    /** Leaving the area costs as much as an error of the most exact length. */
    private double cost(Point place) {
        return at(place).squares + Kernels.max(weights) * Math.pow(10 * Math.max(0, area.beyond(place)), 2);
    }

    /** The bottom of the valley in which a place lies. */
    Fix near(Point start) {
        Point place = start;
        double reach = 2 * arrivals.wavelength();
        for (int climb = 0; climb < MOST_CLIMBS; climb++) {
            Point from = place;
            double scale = reach;
            double[] step = Climb.nearZero(2, x -> -cost(from.plus(new Point(x[0], x[1]).times(scale))));
            place = from.plus(new Point(step[0], step[1]).times(scale));
            if (Samples.peak(step) < 0.9) {
                break;
            }
            reach *= 2;
        }
        return at(place);
    }

    /** The bottoms of the deepest valleys anywhere. */
    List<Point> valleys() {
        Grid grid = new Grid(area.region(), COARSE);
        double[][] heights = new double[COARSE][];
        Arrays.setAll(heights, row -> Kernels.of(COARSE, column -> 1 / (1 + at(grid.point(row, column)).squares)));
        return new Lattice(grid, heights)
                .highest(VALLEYS, true, place -> area.beyond(place) <= grid.step()).stream()
                        .map(place -> near(place).place)
                        .toList();
    }

    /** Whether a ridge of this height above both lies between two places, so that they are not in one valley. */
    boolean parts(Point a, Point b, double height) {
        Point way = b.minus(a);
        double level = Math.max(at(a).squares, at(b).squares) + height;
        return IntStream.range(1, 8)
                .anyMatch(eighth -> IntStream.rangeClosed(-100, 100)
                        .mapToObj(i -> a.plus(way.times(eighth / 8.0))
                                .plus(way.turned().times(i / 1000.0)))
                        .allMatch(place -> at(place).squares > level));
    }

    /**
     * The circle about a place that holds 95 % of the probability within a reach. Beyond the array a place lies in a long
     * and lopsided valley, for which a covariance would not do.
     *
     * @param inflation of the variances
     */
    double radius(Point place, double reach, double inflation) {
        double smallest = Math.min(reach / 100, 0.2 / Math.sqrt(Samples.sum(weights.length, r -> weights[r])));
        double growth = Math.pow(reach / smallest, 1.0 / RINGS);
        double least = at(place).squares;
        double[] masses = Samples.cumulative(Kernels.of(RINGS, ring -> {
            double radius = smallest * Math.pow(growth, ring + 0.5);
            return radius
                    * radius
                    * Samples.sum(SPOKES, spoke -> {
                        Point other = place.plus(Point.polar(radius, 2 * Math.PI * (spoke + 0.618 * ring) / SPOKES));
                        return area.beyond(other) > 0
                                ? 0
                                : Math.exp(
                                        Math.min(20, (least - at(other).squares) / 2 / inflation) - remoteness(other));
                    });
        }));
        double wanted = 0.95 * masses[RINGS];
        int ring = 0;
        while (masses[ring + 1] < wanted) {
            ring++;
        }
        return wanted > 0
                ? smallest * Math.pow(growth, ring + (wanted - masses[ring]) / (masses[ring + 1] - masses[ring]))
                : reach;
    }
}

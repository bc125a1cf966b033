package org.chladni.locate.impact;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chladni.geometry.Grid;
import org.chladni.geometry.Lattice;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.support.Parallel;

/**
 * The steered response power: for a trial place, the dispersion of each first arrival is undone, and they are added with
 * their phases. The unknown pulse and its time drop out of the sum's energy, which is 1 where they agree wholly.
 */
final class Steering {
    /** The grid has this many steps in a wavelength, so the nearest point is at most a radian out of phase. */
    private static final int STEPS = 5;

    private static final int MOST_POINTS = 96;

    /** A table of this many phases is good to 0.003 radians. */
    private static final int PHASES = 1 << 10;

    private static final double[] COS = Kernels.of(PHASES, i -> Math.cos(2 * Math.PI * i / PHASES));
    private static final double[] SIN = Kernels.of(PHASES, i -> Math.sin(2 * Math.PI * i / PHASES));

    private final FirstArrivals arrivals;
    private final double[][] re;
    private final double[][] im;

    /** By direction and frequency, in steps of the table. */
    private final double[][] wavenumbers;

    Steering(FirstArrivals arrivals, double[] signs) {
        this.arrivals = arrivals;
        Envelope axis = arrivals.firsts.get(0);
        // The first arrivals are short, so few frequencies keep them from wrapping round onto one another.
        double period = 1.5 * (Kernels.max(arrivals.onsets) - Kernels.min(arrivals.onsets)) + 12 * arrivals.tick();
        int stride = (int) Math.max(1, 1 / (period * axis.step()));
        int count = axis.size() / stride;
        re = new double[arrivals.count()][];
        im = new double[arrivals.count()][];
        Arrays.setAll(
                re,
                r -> Kernels.of(
                        count,
                        j -> signs[r]
                                * Math.sqrt(stride)
                                * arrivals.firsts.get(r).re(j * stride)));
        Arrays.setAll(
                im,
                r -> Kernels.of(
                        count,
                        j -> signs[r]
                                * Math.sqrt(stride)
                                * arrivals.firsts.get(r).im(j * stride)));
        wavenumbers = new double[arrivals.speeds.directions()][];
        Arrays.setAll(
                wavenumbers,
                d -> Kernels.of(count, j -> arrivals.wavenumber(d, axis.place(j * stride)) * PHASES / (2 * Math.PI)));
    }

    double at(Point place) {
        double[] x = new double[re[0].length];
        double[] y = new double[x.length];
        for (int r = 0; r < re.length; r++) {
            double length = arrivals.length(place, r);
            double[] k = wavenumbers[arrivals.direction(place, r)];
            for (int j = 0; j < x.length; j++) {
                int phase = (int) (k[j] * length + 0.5) & (PHASES - 1);
                x[j] += re[r][j] * COS[phase] + im[r][j] * SIN[phase];
                y[j] += im[r][j] * COS[phase] - re[r][j] * SIN[phase];
            }
        }
        return (Kernels.dot(x, x) + Kernels.dot(y, y)) / (re.length * re.length);
    }

    Lattice over(Grid grid) {
        return new Lattice(
                grid,
                Parallel.map(
                                grid.size(),
                                8.0 * grid.size() * re.length * re[0].length,
                                row -> Kernels.of(grid.size(), column -> at(grid.point(row, column))))
                        .toArray(double[][]::new));
    }

    /** The highest peaks. Of an area too large for one grid, only the part that suits the onsets best is searched. */
    List<Point> peaks(Area area, int count) {
        Region region = area.region();
        double step = arrivals.wavelength() / STEPS;
        if (Math.max(region.width(), region.height()) > MOST_POINTS * step) {
            Grid coarse = new Grid(region, MOST_POINTS / 2);
            double slowness = arrivals.speeds.slowness(arrivals.band.centre());
            Point likeliest = IntStream.range(0, coarse.size())
                    .boxed()
                    .flatMap(row -> coarse.row(row).stream())
                    .map(place -> Map.entry(place, scatter(place, slowness)))
                    .min(Map.Entry.comparingByValue())
                    .orElseThrow()
                    .getKey();
            Region near = Region.around(likeliest, MOST_POINTS * step / 2);
            region = new Region(
                    Math.max(region.x0(), near.x0()),
                    Math.min(region.x1(), near.x1()),
                    Math.max(region.y0(), near.y0()),
                    Math.min(region.y1(), near.y1()));
        }
        int points = (int) Math.max(MOST_POINTS / 4, Math.max(region.width(), region.height()) / step);
        return over(new Grid(region, points)).highest(count, true, place -> area.beyond(place) <= step);
    }

    /** That of the times at which the records would have left a place. */
    private double scatter(Point place, double slowness) {
        double[] times = Kernels.of(re.length, r -> arrivals.onsets[r] - slowness * arrivals.length(place, r));
        double mean = Samples.mean(times.length, r -> times[r]);
        return Samples.sum(times.length, r -> Math.abs(times[r] - mean));
    }
}

package org.chladni.imaging.traces;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.chladni.conditioning.Change;
import org.chladni.conditioning.Profile;
import org.chladni.conditioning.calibration.BenchModel;
import org.chladni.conditioning.calibration.Window;
import org.chladni.fitting.Errors;
import org.chladni.geometry.Grid;
import org.chladni.geometry.Lattice;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.linalg.Kernels;
import org.chladni.routes.Route;
import org.chladni.routes.Routes;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.signal.Synthesis;
import org.chladni.support.ChladniException;
import org.chladni.support.Parallel;
import org.chladni.support.Progress;
import org.chladni.support.Text;

/**
 * How much of a change a round scatterer would explain at each place, by all routes to it and from it. This is matched-field
 * processing with multipath. A defect scatters differently into each angle, so only routes that turn by a like angle are
 * added in phase, and each class of angles has a strength of its own.
 *
 * <p>Within a tile one wavelength wide the waves are plane. A way in along a and out along b then changes its phase by
 * k·(a + b)·shift, so the ways are gathered by a + b at the tile's centre, and summed for all its points at once.
 */
public final class BackProjection {
    /** Over one class the phase of a defect 1.3 wavelengths wide turns by about a radian. */
    private static final int ANGLE_CLASSES = 6;

    /** Points along a tile. The peak is a fifth of a wavelength wide, and must not fall between them. */
    private static final int TILE = 6;

    /** Profiles have so many samples in a pulse's length that the nearest one will do. */
    private static final int SAMPLES = 32;

    /** Bins of a + b to each side of zero. Rounding to them turns no phase by more than a quarter of a radian. */
    private static final int BINS = 12;

    private static final int MOST_TILES = 400;

    private final Change change;
    private final List<Point> stations;
    /** The two stations of each pair. */
    private final int[][] ends;

    private final List<Focus> waves;

    private BackProjection(Change change, Grid grid) {
        this.change = change;
        BenchModel model = change.model();
        List<List<Point>> places = change.pairs().stream()
                .map(pair -> List.of(model.from(pair.path()), model.to(pair.path())))
                .toList();
        stations = places.stream().flatMap(List::stream).distinct().toList();
        ends = places.stream()
                .map(two -> two.stream().mapToInt(stations::indexOf).toArray())
                .toArray(int[][]::new);
        Errors errors = Errors.of(change.signals(), change.finest());
        waves = model.waves().stream()
                .map(wave -> new Focus(wave, errors, grid))
                .toList();
    }

    /** The gain in the logarithm of the likelihood, on a lattice over a region that is fine enough to hold every peak. */
    public static Lattice over(Change change, Region region) {
        double wavelengths =
                Math.max(region.width(), region.height()) / change.model().wavelength();
        if (wavelengths > MOST_TILES) {
            throw new ChladniException("The region is " + Text.number(wavelengths, 2)
                    + " wavelengths wide, and traces are searched over at most " + MOST_TILES
                    + ". Give a smaller region.");
        }
        int tiles = (int) Math.ceil(wavelengths);
        Grid grid = new Grid(region, TILE * tiles);
        BackProjection projection = new BackProjection(change, grid);
        double[][] values = new double[grid.size()][grid.size()];
        Parallel.forEach(tiles * tiles, 1e5, tile -> {
            Progress.report("Imaging", (double) tile / (tiles * tiles));
            int row = tile / tiles * TILE;
            int column = tile % tiles * TILE;
            for (Focus wave : projection.waves) {
                double[] gains = wave.gains(middle(grid, row, column));
                for (int i = 0; i < gains.length; i++) {
                    values[row + i / TILE][column + i % TILE] += gains[i];
                }
            }
        });
        return new Lattice(grid, values);
    }

    /** Of the tile that begins at a point of the grid. */
    private static Point middle(Grid grid, int row, int column) {
        return grid.point(row, column)
                .plus(grid.point(row + TILE - 1, column + TILE - 1))
                .times(0.5);
    }

    private static int bin(double x, double y) {
        int row = (int) ((y + 2) * BINS / 2 + 0.5);
        return row * (2 * BINS + 1) + (int) ((x + 2) * BINS / 2 + 0.5);
    }

    /** The a + b of a bin. Its length is twice the sine of half the angle through which the wave turns. */
    private static Point sum(int bin) {
        int row = bin / (2 * BINS + 1);
        return new Point(bin % (2 * BINS + 1) - BINS, row - BINS).times(2.0 / BINS);
    }

    /** One wave's profiles of the weighted change, over the length of the way. */
    private final class Focus {
        /** A leg has a length in samples, a complex size and a direction. */
        private static final int LEG = 5;

        private final BenchModel.Wave wave;
        private final List<Routes.Fan> fans;
        private final double step;
        /** For each pair and length in turn: the two parts of the match with a pulse, and that pulse's weighted energy. */
        private final double[][] profiles;
        /** For each bin, the cosines and then the sines of its phases at the points of a tile. */
        private final double[][] turns = new double[(2 * BINS + 1) * (2 * BINS + 1)][];

        Focus(BenchModel.Wave wave, Errors errors, Grid grid) {
            this.wave = wave;
            Arrays.setAll(
                    turns,
                    bin -> Kernels.of(2 * TILE * TILE, i -> {
                        Point shift = grid.point(i / TILE % TILE, i % TILE).minus(middle(grid, 0, 0));
                        double phase = wave.propagation().wavenumber() * sum(bin).dot(shift);
                        return i < TILE * TILE ? Math.cos(phase) : Math.sin(phase);
                    }));
            Window window = change.window();
            step = wave.propagation().pulseLength() / SAMPLES;
            double sent = wave.delay();
            double reach = wave.propagation().groupSpeed() * (window.span().to() - window.origin() - sent);
            fans = stations.stream()
                    .map(station -> change.model().routes().from(station, reach))
                    .toList();
            Envelope lengths = Envelope.axis(0, reach, step);
            Synthesis journeys = Profile.journeys(window.frequencies(), wave.propagation(), lengths);
            double energy = wave.pulse().energy() * wave.pulse().step();
            profiles = new double[ends.length][3 * lengths.size()];
            for (int p = 0; p < ends.length; p++) {
                double[] weights = errors.weights().get(p);
                double scale = change.pairs().get(p).scale();
                Envelope profile = journeys.of(
                        window.spectrum(change.pairs().get(p).signal().times(weights))
                                .times(wave.pulse().conjugate()));
                for (int i = 0; i < lengths.size(); i++) {
                    double time = window.times()
                            .index(sent + lengths.place(i) / wave.propagation().groupSpeed());
                    profiles[p][3 * i] = scale * profile.re(i);
                    profiles[p][3 * i + 1] = scale * profile.im(i);
                    profiles[p][3 * i + 2] = scale
                            * scale
                            * energy
                            * window.times().step()
                            * weights[(int) Math.max(0, Math.min(weights.length - 1, Math.round(time)))];
                }
            }
        }

        /** Far from a source, H₀(kL) is a multiple of exp(ikL)/√L. */
        private double[] legs(List<Route> routes) {
            double[] legs = new double[LEG * routes.size()];
            double wavenumber = wave.propagation().wavenumber();
            for (int i = 0; i < routes.size(); i++) {
                Route route = routes.get(i);
                Complex size = wave.guide().factor(route);
                Point turn = Point.polar(1 / Math.sqrt(route.length()), wavenumber * route.length());
                legs[LEG * i] = route.length() / step;
                legs[LEG * i + 1] = size.getReal() * turn.x() - size.getImaginary() * turn.y();
                legs[LEG * i + 2] = size.getReal() * turn.y() + size.getImaginary() * turn.x();
                legs[LEG * i + 3] = route.back().x();
                legs[LEG * i + 4] = route.back().y();
            }
            return legs;
        }

        double[] gains(Point middle) {
            double[][] legs = new double[fans.size()][];
            Arrays.setAll(legs, s -> legs(fans.get(s).to(middle)));
            double[] bins = new double[3 * turns.length];
            for (int p = 0; p < ends.length; p++) {
                gather(bins, legs[ends[p][0]], legs[ends[p][1]], profiles[p]);
            }
            int points = TILE * TILE;
            double[][] sums = new double[ANGLE_CLASSES][2 * points];
            double[] energies = new double[ANGLE_CLASSES];
            for (int bin = 0; bin < turns.length; bin++) {
                if (bins[3 * bin + 2] > 0) {
                    int c = (int) Math.min(ANGLE_CLASSES - 1, ANGLE_CLASSES * sum(bin).length() / 2);
                    energies[c] += bins[3 * bin + 2];
                    addTurned(sums[c], bins[3 * bin], bins[3 * bin + 1], turns[bin]);
                }
            }
            double[] overlap = overlap(legs);
            return Kernels.of(
                    points,
                    i -> Samples.sum(
                                    ANGLE_CLASSES,
                                    c -> (sums[c][i] * sums[c][i] + sums[c][points + i] * sums[c][points + i])
                                            / (energies[c] + Double.MIN_NORMAL))
                            / Math.pow(Math.max(1, overlap[i]), 2));
        }

        /**
         * Near an edge, legs of like length overlap. This is their energy together over the sum of their energies, at each
         * point of the tile; a way has two legs, and so its square. Where they cancel, a defect that is no point still scatters.
         */
        private double[] overlap(double[][] legs) {
            double[] sum = new double[2 * TILE * TILE];
            double apart = Double.MIN_NORMAL;
            double longest = profiles[0].length / 3.0;
            for (double[] own : legs) {
                for (int i = 0; i < own.length; i += LEG) {
                    // A long leg leaves room for few others.
                    double weight = Math.max(0, 1 - own[i] / longest);
                    apart += weight * (own[i + 1] * own[i + 1] + own[i + 2] * own[i + 2]);
                    for (int j = i + LEG; j < own.length && own[j] - own[i] < SAMPLES / 2.0; j += LEG) {
                        // The pulse's autocorrelation is nearly a Gaussian.
                        double alike = 2 * weight * Math.exp(-2 * Math.PI * Math.pow((own[j] - own[i]) / SAMPLES, 2));
                        addTurned(
                                sum,
                                alike * (own[i + 1] * own[j + 1] + own[i + 2] * own[j + 2]),
                                alike * (own[i + 2] * own[j + 1] - own[i + 1] * own[j + 2]),
                                turns[bin(own[j + 3] - own[i + 3], own[j + 4] - own[i + 4])]);
                    }
                }
            }
            double energy = apart;
            return Kernels.of(TILE * TILE, i -> 1 + sum[i] / energy);
        }

        private static void addTurned(double[] sum, double re, double im, double[] turn) {
            int half = sum.length / 2;
            for (int i = 0; i < half; i++) {
                sum[i] += re * turn[i] - im * turn[half + i];
                sum[half + i] += re * turn[half + i] + im * turn[i];
            }
        }

        private static void gather(double[] bins, double[] in, double[] out, double[] profile) {
            for (int i = 0; i < in.length; i += LEG) {
                for (int j = 0; j < out.length; j += LEG) {
                    int at = 3 * (int) (in[i] + out[j] + 0.5);
                    if (at >= profile.length) {
                        break;
                    }
                    double re = in[i + 1] * out[j + 1] - in[i + 2] * out[j + 2];
                    double im = in[i + 1] * out[j + 2] + in[i + 2] * out[j + 1];
                    int bin = 3 * bin(in[i + 3] + out[j + 3], in[i + 4] + out[j + 4]);
                    bins[bin] += re * profile[at] + im * profile[at + 1];
                    bins[bin + 1] += re * profile[at + 1] - im * profile[at];
                    bins[bin + 2] += (re * re + im * im) * profile[at + 2];
                }
            }
        }
    }
}

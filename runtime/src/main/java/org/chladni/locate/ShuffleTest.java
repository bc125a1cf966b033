package org.chladni.locate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.chladni.conditioning.Echoes;
import org.chladni.conditioning.Profile;
import org.chladni.geometry.Grid;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.support.Parallel;
import org.chladni.support.Progress;

/**
 * Asks whether the paths' onsets meet in one place better than chance would have them. Each path's onsets, as a
 * function of how much longer than the direct one a way is, are handed to another path. That keeps all that drift and
 * noise do to the traces, and destroys only a focus.
 */
final class ShuffleTest {
    private static final int SHUFFLES = 400;

    /** So many shuffles settle a score that is far from the threshold. */
    private static final int FIRST_SHUFFLES = 40;

    /** The focus is about a third of a pulse wide. */
    private static final double POINTS_IN_PULSE = 16;

    private static final int FEWEST_POINTS = 30;
    private static final int MOST_POINTS = 160;

    private final Grid grid;
    private final int paths;
    private final List<Table> tables = new ArrayList<>();

    /** The onsets of some paths in one mode. */
    record Onsets(Echoes echoes, List<Integer> paths, IntFunction<double[]> ofPath) {}

    /** values[path][detour], less their mean over the paths; and the detour that each path makes to each point. */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Table(double[][] values, short[][] detours) {}

    /** The brightest point, and by how much its mean onset exceeds the usual one. */
    record Focus(Point place, double height) {}

    ShuffleTest(List<Onsets> modes, Region region) {
        double points = POINTS_IN_PULSE
                * Math.max(region.width(), region.height())
                / modes.get(0).echoes.wave().pulseLength();
        grid = new Grid(region, (int) Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, points)));
        paths = modes.get(0).paths.size();
        modes.forEach(mode -> tables.add(table(mode)));
    }

    private Table table(Onsets mode) {
        int n = grid.size();
        Envelope axis = mode.echoes.profiles().get(0).residual();
        int longest = Math.min(Short.MAX_VALUE, axis.size());
        short[][] detours = new short[paths][n * n];
        double[][] values = new double[paths][];
        Parallel.forEach(paths, 30.0 * n * n, p -> {
            Profile profile = mode.echoes.profiles().get(mode.paths.get(p));
            double direct = profile.length();
            for (int i = 0; i < n * n; i++) {
                double detour = (profile.lengthVia(grid.point(i / n, i % n)) - direct) / axis.step();
                detours[p][i] = (short) Math.min(longest, Math.round(detour));
            }
            double[] onsets = mode.ofPath.apply(mode.paths.get(p));
            values[p] = Kernels.of(longest + 1, d -> Samples.at(onsets, axis.index(direct) + d, Double.NaN));
        });
        for (int d = 0; d <= longest; d++) {
            int detour = d;
            double mean = Arrays.stream(values)
                    .mapToDouble(row -> row[detour])
                    .filter(Double::isFinite)
                    .average()
                    .orElse(0);
            // Where a record has ended, its path says nothing either way.
            Arrays.stream(values).forEach(row -> row[detour] = Double.isNaN(row[detour]) ? 0 : row[detour] - mean);
        }
        return new Table(values, detours);
    }

    /** The image when each path has the onsets of the one that the order names. */
    private double[] image(int[] order) {
        double[] image = new double[grid.size() * grid.size()];
        for (Table table : tables) {
            for (int p = 0; p < paths; p++) {
                double[] values = table.values[order[p]];
                short[] detours = table.detours[p];
                for (int i = 0; i < image.length; i++) {
                    image[i] += values[detours[i]];
                }
            }
        }
        return image;
    }

    Focus focus() {
        double[] image = image(IntStream.range(0, paths).toArray());
        int best = Samples.indexOfMax(image);
        return new Focus(grid.point(best / grid.size(), best % grid.size()), image[best] / paths);
    }

    /** Minus the decimal logarithm of the chance that a shuffled image is as bright somewhere. */
    double score(Focus focus) {
        double rough = score(focus, FIRST_SHUFFLES);
        return rough < Findings.THRESHOLD / 4 || rough > 3 * Findings.THRESHOLD ? rough : score(focus, SHUFFLES);
    }

    private double score(Focus focus, int shuffles) {
        Gumbel maxima = maxima(shuffles);
        double excess = (focus.height - maxima.mode) / maxima.scale;
        return (excess > 30 ? excess : Math.max(0, -Math.log(-Math.expm1(-Math.exp(-excess))))) / Math.log(10);
    }

    /** By how much a defect must raise the mean onset to pass nine times in ten. The mode is some 3 deviations of a pixel. */
    double needed() {
        Gumbel maxima = maxima(FIRST_SHUFFLES);
        return maxima.mode * (1 + Holes.NINE_IN_TEN / 3) + maxima.scale * Findings.THRESHOLD * Math.log(10);
    }

    /** The distribution of the maxima of many cells. */
    private record Gumbel(double mode, double scale) {}

    /** Fitted by its moments. */
    private Gumbel maxima(int shuffles) {
        double[] maxima = new double[shuffles];
        Parallel.forEach(shuffles, 2.0 * paths * grid.size() * grid.size(), s -> {
            Progress.report("Locating", (double) s / shuffles);
            maxima[s] = Kernels.max(image(shuffled(s))) / paths;
        });
        double scale = Math.max(1e-9, Math.sqrt(6 * StatUtils.variance(maxima)) / Math.PI);
        return new Gumbel(StatUtils.mean(maxima) - Gamma.GAMMA * scale, scale);
    }

    /** Sattolo's shuffle, which leaves no path its own onsets. */
    private int[] shuffled(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] order = IntStream.range(0, paths).toArray();
        for (int i = paths - 1; i > 0; i--) {
            int j = random.nextInt(i);
            int kept = order[i];
            order[i] = order[j];
            order[j] = kept;
        }
        return order;
    }
}

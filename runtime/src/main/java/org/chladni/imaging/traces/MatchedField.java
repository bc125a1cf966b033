package org.chladni.imaging.traces;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.conditioning.Echoes;
import org.chladni.conditioning.Profile;
import org.chladni.conditioning.Residuals;
import org.chladni.geometry.Grid;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.traces.SensorPath;

/**
 * Matches each path's residual with the dispersed pulse that a scatterer at z would send, and adds up the onsets. Where
 * the direct arrivals fix the phase, the paths are also added in phase, which sharpens the peak to a wavelength.
 */
public final class MatchedField implements TraceIndicator {
    /** A defect scatters differently into each angle, so only paths that turn by a like angle are added in phase. */
    private static final int ANGLE_CLASSES = 6;

    /** The sum in phase has a peak a fifth of a wavelength wide, which must not fall between the points tried. */
    private static final double POINTS_IN_WAVELENGTH = 5;

    private static final int MOST_POINTS_ACROSS_PIXEL = 4;

    /** Pixels that are dimmer than this without the phases cannot hold the peak, and are tried at their centre only. */
    private static final double DIM = 0.4;

    /** With fewer paths in each class, the sum in phase shows fringes and no peak. */
    private static final int PATHS_IN_CLASS = 3;

    @Override
    public List<String> notes(Residuals residuals) {
        return List.of(addsInPhase(residuals) ? "paths added in phase" : "paths added without their phases");
    }

    private static boolean addsInPhase(Residuals residuals) {
        return residuals.calibration().fixesPhase()
                && residuals.echoes().profiles().size() >= PATHS_IN_CLASS * ANGLE_CLASSES;
    }

    @Override
    public double[][] values(Residuals residuals, Grid grid) {
        Echoes echoes = residuals.echoes();
        int paths = echoes.profiles().size();
        List<ToDoubleFunction<Point>> modes = residuals.modes().stream()
                .map(mode -> TraceIndicator.meanOverPaths(
                        mode, p -> mode.onsets(p, mode.profiles().get(p).residual())))
                .toList();
        ToDoubleFunction<Point> onsets =
                point -> Math.pow(Samples.mean(modes.size(), m -> modes.get(m).applyAsDouble(point)), 2);
        double[][] plain = TraceIndicator.onGrid(grid, paths, onsets);
        if (!addsInPhase(residuals)) {
            return plain;
        }
        double brightest = Arrays.stream(plain).mapToDouble(Kernels::max).max().orElseThrow();
        List<Envelope> phased =
                IntStream.range(0, paths).mapToObj(p -> phased(residuals, p)).toList();
        int across = (int) Math.min(
                MOST_POINTS_ACROSS_PIXEL,
                Math.ceil(POINTS_IN_WAVELENGTH * grid.step() / echoes.wave().wavelength()));
        return TraceIndicator.onGrid(grid, 5 * paths, centre -> {
            double onset = onsets.applyAsDouble(centre);
            int n = onset < DIM * brightest ? 1 : across;
            double best = 0;
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    Point offset = new Point((i + 0.5) / n - 0.5, (j + 0.5) / n - 0.5).times(grid.step());
                    best = Math.max(best, inPhase(echoes, phased, centre.plus(offset)));
                }
            }
            return Math.sqrt(onset * best);
        });
    }

    /** A path's residual with the size of its onsets, and without its sensors' phase. */
    private static Envelope phased(Residuals residuals, int path) {
        Profile profile = residuals.echoes().profiles().get(path);
        double[] onsets = residuals.echoes().onsets(path, profile.residual());
        double[] power = profile.residual().power();
        Complex gain = residuals.gain(profile.path());
        return profile.residual()
                .times(Kernels.of(power.length, i -> power[i] > 0 ? onsets[i] / Math.sqrt(power[i]) : 0))
                .times(gain.abs() > 0 ? gain.conjugate().divide(gain.abs()) : Complex.ZERO);
    }

    /** Σ over the classes of |Σ profile(L)·exp(-ik₀L)|²/count, with L the length of the way through the point. */
    private static double inPhase(Echoes echoes, List<Envelope> phased, Point point) {
        double[][] sums = new double[ANGLE_CLASSES][3];
        double wavenumber = echoes.wave().wavenumber();
        for (int p = 0; p < phased.size(); p++) {
            SensorPath path = echoes.profiles().get(p).path();
            double length = path.lengthVia(point);
            double re = phased.get(p).reAt(length);
            double im = phased.get(p).imAt(length);
            Point turn = Point.polar(1, -wavenumber * length);
            double[] sum = sums[Math.min(ANGLE_CLASSES - 1, (int) (ANGLE_CLASSES * path.turnAt(point)))];
            sum[0] += re * turn.x() - im * turn.y();
            sum[1] += re * turn.y() + im * turn.x();
            sum[2]++;
        }
        return Samples.sum(
                ANGLE_CLASSES, c -> (sums[c][0] * sums[c][0] + sums[c][1] * sums[c][1]) / Math.max(1, sums[c][2]));
    }
}

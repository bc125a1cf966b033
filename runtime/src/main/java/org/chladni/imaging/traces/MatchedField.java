package org.chladni.imaging.traces;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.chladni.conditioning.Change;
import org.chladni.conditioning.Residuals;
import org.chladni.geometry.ConvexPolygon;
import org.chladni.geometry.Grid;
import org.chladni.geometry.Lattice;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.signal.Samples;

/**
 * Matches what has changed with the dispersed pulses that a scatterer at z would send. Where the model of the bench holds
 * that is its {@link BackProjection}, whose peak is under a wavelength wide. Otherwise it is the square of the mean onset.
 */
public final class MatchedField implements TraceIndicator {
    @Override
    public List<String> notes(Residuals residuals) {
        return List.of(residuals.phased().isPresent() ? "paths added in phase" : "paths added without their phases");
    }

    /** The back-projection on the whole plate or, if that is endless, on a region. It is worked out once. */
    public static Lattice focus(Residuals residuals, Region region) {
        Change change = residuals.change();
        Region whole =
                change.model().routes().outline().map(ConvexPolygon::square).orElse(region);
        return residuals.foci().get(whole, 0, () -> BackProjection.over(change, whole));
    }

    @Override
    public double[][] values(Residuals residuals, Grid grid) {
        if (residuals.phased().isPresent()) {
            Lattice focus = focus(residuals, grid.region());
            return TraceIndicator.onGrid(
                    grid, 1, point -> residuals.change().model().routes().holds(point) ? focus.at(point) : 0);
        }
        List<ToDoubleFunction<Point>> modes = residuals.modes().stream()
                .map(mode -> TraceIndicator.meanOverPaths(
                        mode, p -> mode.onsets(p, mode.profiles().get(p).residual())))
                .toList();
        return TraceIndicator.onGrid(
                grid,
                residuals.echoes().profiles().size(),
                point -> Math.pow(Samples.mean(modes.size(), m -> modes.get(m).applyAsDouble(point)), 2));
    }
}

package org.chladni.experiment;

import java.util.List;
import java.util.Map;
import org.chladni.geometry.Grid;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.linalg.Kernels;
import org.chladni.locate.Reach;
import org.chladni.stated.Origin;
import org.chladni.stated.Settings;
import org.chladni.support.ChladniException;
import org.chladni.support.Quantity;
import org.chladni.support.Require;
import org.chladni.support.Summaries;
import org.chladni.support.Text;
import org.chladni.support.Warnings;

/**
 * The width in metres of the smallest round hole that locate would find at each place, nine times in ten. It is infinite
 * where no hole up to two wavelengths wide would be found.
 */
public final class Sensitivity implements Result {
    public static final int USUAL_GRID = 30;

    private final Traces traces;
    private final Reach reach;
    private final Grid grid;

    /** The region may be null. */
    Sensitivity(Traces traces, Region region, int size) {
        this(traces, traces.search(region), size);
    }

    Sensitivity(Traces traces, Reach reach, int size) {
        this.traces = traces;
        this.reach = reach;
        grid = reach.cells(size);
    }

    static void requirePossible(Settings settings) {
        if (settings.origin() instanceof Origin.LoadedMatrices) {
            throw new ChladniException(
                    "sensitivity is for traces, and these data are matrices. Load traces, or say load none to plan an array.");
        }
        if (settings.origin().file() == null && settings.noise().level() == 0) {
            throw new ChladniException(
                    "Without noise any hole would be found. State the noise that you expect, as in noise 0.5%.");
        }
    }

    /** Worked out at that very place, which may lie outside the map. */
    public double at(double x, double y) {
        Point place = new Point(Require.finite("The x of at(x, y)", x), Require.finite("The y of at(x, y)", y));
        double width = reach.width(place);
        if (Double.isNaN(width)) {
            throw new ChladniException(
                    "The point " + place
                            + " is not on the plate, or within a quarter of a wavelength of a sensor. Lengths are metres, as in at(40.mm, 0).");
        }
        return width;
    }

    public Grid grid() {
        return grid;
    }

    public double[] x() {
        return grid.xs();
    }

    public double[] y() {
        return grid.ys();
    }

    /** As values[y][x], both ascending; NaN off the plate and right beside a sensor. */
    public double[][] values() {
        return Kernels.copy(reach.map(grid));
    }

    /** Over the map. */
    public double median() {
        return quantile(0.5);
    }

    /** The largest on the map. */
    public double worst() {
        return quantile(1);
    }

    private double quantile(double share) {
        double[] widths = Reach.sorted(reach.map(grid));
        if (widths.length == 0) {
            throw new ChladniException("The region " + grid.region() + " is not on the plate. Lengths are metres.");
        }
        return widths[(int) Math.min(widths.length - 1, share * widths.length)];
    }

    public Setup setup() {
        return traces.setup(List.of());
    }

    @Override
    public List<String> summary() {
        return List.of(
                traces.provenance() + "; " + Text.count(traces.samples(), "sample") + " at "
                        + Quantity.hertz(traces.rate()),
                Summaries.line("search", reach.method(), reach.summary(reach.map(grid))));
    }

    @Override
    public List<String> warnings() {
        return Summaries.joined(
                traces.warnings(), Warnings.texts(reach.search.findings().warnings()));
    }

    @Override
    public Map<String, Double> numbers() {
        return Double.isFinite(median()) ? Map.of("median", median()) : Map.of();
    }

    @Override
    public String toString() {
        return String.join("\n", summary());
    }
}

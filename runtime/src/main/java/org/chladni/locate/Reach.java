package org.chladni.locate;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.chladni.geometry.ConvexPolygon;
import org.chladni.geometry.Grid;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.imaging.traces.TraceIndicator;
import org.chladni.support.Memo;
import org.chladni.support.Text;

/** How a search of traces has looked, and what it could have seen. */
public final class Reach {
    /** A summary tries so many places along each side. */
    private static final int SAMPLED = 6;

    /** What must be said with any width in a composite. */
    public static final String GUIDE = "a guide only, since holes are taken to scatter as in an isotropic plate";

    public final TraceSearch search;
    public final Region region;
    private final Memo<Boolean, ToDoubleFunction<Point>> widths = new Memo<>();
    private final Memo<Grid, double[][]> maps = new Memo<>();

    public Reach(TraceSearch search, Region region) {
        this.search = search;
        this.region = region;
    }

    public String method() {
        return search.residuals()
                .phased()
                .map(change -> "by the model, with the phases of "
                        + Text.list(
                                change.model().waves().stream()
                                        .map(wave -> wave.propagation().mode().toString())
                                        .toList(),
                                "and")
                        + (change.model().routes().outline().isPresent() ? " and the edges' echoes" : " and no echoes"))
                .orElse("by onsets, since the model does not explain the change");
    }

    /** NaN off the plate, and in the near field of a sensor. */
    public double width(Point place) {
        ConvexPolygon shape = search.residuals().calibration().wave().plate().shape();
        return shape != null && shape.depth(place) < 0
                ? Double.NaN
                : widths.get(true, 0, search.sensitivity()).applyAsDouble(place);
    }

    /** At the middles of equal cells of the region. */
    public Grid cells(int size) {
        return new Grid(region.grown((Grid.checkSize(size) - 1.0) / size), size);
    }

    public double[][] map(Grid grid) {
        return maps.get(grid, 0, () -> TraceIndicator.onGrid(grid, Integer.MAX_VALUE, this::width));
    }

    /** The widths on the plate, smallest first. */
    public static double[] sorted(double[][] map) {
        return Arrays.stream(map)
                .flatMapToDouble(Arrays::stream)
                .filter(width -> !Double.isNaN(width))
                .sorted()
                .toArray();
    }

    /** The width that would be found at half of the places; infinite if there is none. */
    public double typical() {
        return typical(sorted(map(cells(SAMPLED))));
    }

    private static double typical(double[] sorted) {
        return sorted.length == 0 ? Double.POSITIVE_INFINITY : sorted[sorted.length / 2];
    }

    public String summary() {
        return summary(map(cells(SAMPLED)));
    }

    public String summary(double[][] map) {
        return sizes(map) + (isGuide() ? " (" + GUIDE + ")" : "");
    }

    /** No solver gives a hole's wave in a composite. */
    public boolean isGuide() {
        return search.residuals().calibration().wave().plate().isComposite();
    }

    private static String sizes(double[][] map) {
        double[] widths = sorted(map);
        double typical = typical(widths);
        if (Double.isInfinite(typical)) {
            return "at most places it would miss even a hole two wavelengths wide";
        }
        double most = widths[widths.length * 9 / 10];
        DoubleFunction<String> shown = width -> Text.number(1000 * width, 2) + " mm";
        return "nine times in ten it would find a round hole of " + shown.apply(typical)
                + " at half of the places, and "
                + (Double.isFinite(most) ? "of " + shown.apply(most) + " at nine tenths" : "none at a tenth or more");
    }
}

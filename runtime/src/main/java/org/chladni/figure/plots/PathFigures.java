package org.chladni.figure.plots;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chladni.conditioning.Bench;
import org.chladni.experiment.TraceDetails;
import org.chladni.experiment.Traces;
import org.chladni.figure.canvas.Sheet;
import org.chladni.figure.canvas.StripPlot;
import org.chladni.figure.scales.Style;
import org.chladni.figure.scales.Unit;
import org.chladni.linalg.Kernels;
import org.chladni.routes.Propagation;
import org.chladni.routes.Route;
import org.chladni.support.Quantity;
import org.chladni.traces.SensorPath;
import org.chladni.waves.LambMode;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.Range;

/** One path's trace over its baseline, and their difference, with the times at which waves should arrive. */
public final class PathFigures {
    private static final double MICROSECONDS = Unit.MICROSECONDS.inBase;
    private static final Color BASELINE = new Color(0x6fcfb0);
    private static final float[] DASHED = {6, 4};
    private static final float[] DOTTED = {0.5f, 3.5f};
    /** The share of the values' range that is left free at each end. */
    private static final double MARGIN = 0.08;
    /** A line of arrival is this many times as high as its panel, so that it still spans a wider range. */
    private static final double TALL = 100;

    private final Traces traces;
    private final Bench bench;
    private final SensorPath way;
    private final double[] times;
    private final Range shown;
    private final List<Arrival> arrivals = new ArrayList<>();

    /** @param time in microseconds */
    private record Arrival(String name, double time, LambMode mode, BasicStroke pen) {}

    private PathFigures(TracePath path) {
        traces = path.traces();
        bench = TraceDetails.benchOf(traces);
        way = path.way();
        times = Kernels.times(path.times(), MICROSECONDS);
        TraceFigures all = new TraceFigures(traces);
        shown = new Range(
                MICROSECONDS * bench.gate().from(), MICROSECONDS * bench.gate().to());
        for (Propagation wave : way.length() > 0 ? all.waves() : List.<Propagation>of()) {
            LambMode mode = wave.mode();
            expect(mode + " direct", wave.length(way) / wave.groupSpeed(), mode, DASHED);
            firstEcho(wave).ifPresent(length -> expect(mode + " first echo", length / wave.groupSpeed(), mode, DOTTED));
        }
    }

    private void expect(String name, double flight, LambMode mode, float[] dashes) {
        arrivals.add(new Arrival(name, MICROSECONDS * (bench.sent() + flight), mode, pen(1.6f, dashes)));
    }

    /** The length of the shortest way by an edge, if the plate has a shape. */
    private Optional<Double> firstEcho(Propagation wave) {
        // The way by the nearest edge is no longer than going there, back to the source, and on to the receiver.
        return Optional.ofNullable(traces.plate().shape())
                .filter(shape -> shape.depth(way.from()) > 0)
                .flatMap(shape ->
                        wave
                                .routes(shape)
                                .from(way.from(), way.length() + 3 * shape.depth(way.from()))
                                .to(way.to())
                                .stream()
                                .filter(route -> !route.bounces().isEmpty())
                                .map(Route::length)
                                .findFirst());
    }

    public static Sheet of(TracePath path) {
        PathFigures figures = new PathFigures(path);
        Map<String, double[]> curves = TracePath.curvesOf(path);
        List<JFreeChart> panels = new ArrayList<>();
        panels.add(figures.panel(
                curves.size() == 1 ? "" : "as recorded", curves.get("now"), curves.get("baseline"), true));
        if (curves.containsKey("difference")) {
            panels.add(figures.panel("difference", curves.get("difference"), null, false));
        }
        if (curves.containsKey("compensated")) {
            panels.add(figures.panel("compensated, in the band", curves.get("compensated"), null, false));
        }
        return Sheet.lettered(
                figures.heading(path),
                panels,
                1,
                figures.arrivals.isEmpty() ? "" : "upright lines: where the middle of each arrival should be");
    }

    private List<String> heading(TracePath path) {
        return List.of(
                PlaneFigures.caption(
                        "source " + path.source() + " to receiver " + path.receiver(),
                        way.from() == null ? "" : Quantity.metres(way.length())),
                PlaneFigures.caption(
                        bench.arrangement().recording().name(),
                        Objects.toString(traces.plate(), ""),
                        "band " + bench.band()));
    }

    /** The baseline may be null. */
    private JFreeChart panel(String title, double[] values, double[] baseline, boolean first) {
        Range range = range(baseline == null ? List.of(values) : List.of(values, baseline));
        ValueAxis time = Style.axisIn(Unit.MICROSECONDS, "time");
        time.setRange(shown);
        ValueAxis up = Style.linearAxis("signal");
        up.setRange(range);
        XYPlot plot = new StripPlot(time, up);
        plot.setDomainGridlinesVisible(false);
        add(plot, baseline == null ? "" : "now", times, values, Style.INK, pen(0.9f, null));
        if (baseline != null) {
            add(plot, "baseline", times, baseline, BASELINE, pen(2.2f, null));
        }
        double[] upright = {
            range.getLowerBound() - TALL * range.getLength(), range.getUpperBound() + TALL * range.getLength()
        };
        for (Arrival arrival : arrivals) {
            add(
                    plot,
                    arrival.name,
                    new double[] {arrival.time, arrival.time},
                    upright,
                    Style.mode(arrival.mode.guided()),
                    arrival.pen);
        }
        return Style.chart(title, plot, first);
    }

    /** What the curves reach in the times that are shown, which leave out any crosstalk. */
    private Range range(List<double[]> curves) {
        DoubleSummaryStatistics all = curves.stream()
                .flatMapToDouble(values -> IntStream.range(0, times.length)
                        .filter(i -> shown.contains(times[i]))
                        .mapToDouble(i -> values[i]))
                .filter(Double::isFinite)
                .summaryStatistics();
        double middle = all.getCount() == 0 ? 0 : all.getMin();
        return all.getMax() > all.getMin()
                ? Range.expand(new Range(all.getMin(), all.getMax()), MARGIN, MARGIN)
                : new Range(middle - 1, middle + 1);
    }

    private static BasicStroke pen(float width, float[] dashes) {
        return new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, dashes, 0);
    }

    /** Later curves lie under earlier ones. */
    private static void add(XYPlot plot, String name, double[] x, double[] y, Color colour, BasicStroke pen) {
        int index = plot.getDataset() == null ? 0 : plot.getDatasetCount();
        plot.setDataset(index, CurveFigures.points(name, x, y));
        plot.setRenderer(index, CurveFigures.dressed(new XYLineAndShapeRenderer(true, false), name, colour, pen));
    }
}

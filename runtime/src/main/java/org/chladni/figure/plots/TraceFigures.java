package org.chladni.figure.plots;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chladni.conditioning.Bench;
import org.chladni.conditioning.calibration.Calibration;
import org.chladni.experiment.TraceDetails;
import org.chladni.experiment.Traces;
import org.chladni.figure.canvas.Sheet;
import org.chladni.figure.scales.Style;
import org.chladni.figure.scales.Unit;
import org.chladni.laminates.Laminate;
import org.chladni.linalg.Kernels;
import org.chladni.locate.impact.Listening;
import org.chladni.routes.Propagation;
import org.chladni.signal.Samples;
import org.chladni.support.Quantity;
import org.chladni.support.Text;
import org.chladni.traces.Gate;
import org.chladni.traces.SensorPath;
import org.chladni.traces.TraceRecording;
import org.chladni.waves.LambMode;
import org.chladni.waves.Plate;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Traces stacked by the length of their path, under the lines on which their direct arrivals should lie. */
public final class TraceFigures {
    static final int MOST_TRACES = 64;
    private static final int POINTS_IN_PERIOD = 16;
    private static final int MOST_POINTS = 3000;
    private static final double MICROSECONDS = Unit.MICROSECONDS.inBase;
    private static final double MILLIMETRES = Unit.MILLIMETRES.inBase;
    private static final Color TRACE = new Color(0xb0222222, true);

    private final Traces traces;
    private final Bench bench;
    private final boolean placed;
    private final List<Integer> shown;
    private final List<Propagation> waves;
    private final double end;

    TraceFigures(Traces traces) {
        this.traces = traces;
        bench = TraceDetails.benchOf(traces);
        placed = bench.arrangement().array() != null;
        shown = Samples.thinned(IntStream.range(0, bench.paths().size()).boxed().toList(), MOST_TRACES);
        waves = known();
        end = end();
    }

    public static Sheet of(Traces traces) {
        Optional<Listening> passive = TraceDetails.listeningOf(traces);
        if (passive.isPresent()) {
            return RecordFigures.of(passive.get());
        }
        TraceFigures figures = new TraceFigures(traces);
        TraceRecording recording = figures.bench.arrangement().recording();
        List<JFreeChart> panels = new ArrayList<>(
                List.of(figures.panel(false, recording.baselines().isEmpty() ? "" : "cleaned, in the band")));
        if (!recording.baselines().isEmpty()) {
            panels.add(figures.panel(true, "less the baseline, compensated"));
        }
        int paths = traces.paths();
        return new Sheet(
                List.of(
                        recording.name() + (traces.plate() == null ? "" : "; " + traces.plate()),
                        (paths > MOST_TRACES ? MOST_TRACES + " of " : "") + Text.count(paths, "path") + "; band "
                                + figures.bench.band()),
                panels,
                1,
                "each trace is scaled to its own peak"
                        + (figures.hasLines() ? "; lines: where the middle of each direct arrival should be" : ""));
    }

    boolean hasLines() {
        return !waves.isEmpty();
    }

    /** The waves whose speeds are known, slowest first: in the plate as fitted, or else as stated. */
    List<Propagation> waves() {
        return waves;
    }

    private List<Propagation> known() {
        Optional<Propagation> fitted = bench.calibration().map(Calibration::wave);
        Plate plate = fitted.map(Propagation::plate).orElse(traces.plate());
        if (!placed || plate == null) {
            return List.of();
        }
        return plate.isComposite()
                ? fitted
                        .or(() -> Optional.of(plate.composite())
                                .filter(Laminate.class::isInstance)
                                .map(stated -> new Propagation(LambMode.A0, plate, bench.band())))
                        .stream()
                        .toList()
                : Stream.of(LambMode.values())
                        .map(mode -> new Propagation(mode, plate, bench.band()))
                        .toList();
    }

    /** In a composite, that which takes as long in the direction of the shortest waves, so that the arrivals are in line. */
    private double length(SensorPath path) {
        return hasLines() ? waves.get(0).length(path) : path.length();
    }

    private DoubleSummaryStatistics lengths() {
        return bench.paths().stream().mapToDouble(this::length).summaryStatistics();
    }

    private double longest() {
        return lengths().getMax();
    }

    /** Twice the time of the last direct arrival shows them all, also if they are much slower than stated. */
    private double end() {
        Gate gate = bench.gate();
        double expected = hasLines()
                ? bench.sent()
                        + 2 * longest() / waves.get(0).groupSpeed()
                        + bench.band().pulseDuration()
                : gate.to();
        return expected < gate.from() + 4 * bench.band().pulseDuration() ? gate.to() : Math.min(gate.to(), expected);
    }

    private JFreeChart panel(boolean difference, String title) {
        double spread = MILLIMETRES * (longest() - lengths().getMin());
        double height = !placed
                ? 0.45
                : spread > 0 ? spread / Math.max(8, Math.min(24, shown.size())) : 0.05 * MILLIMETRES * longest();
        XYSeriesCollection lines = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
        for (int p : shown) {
            dress(renderer, lines.getSeriesCount());
            lines.addSeries(wiggles(p, difference, height));
        }
        ValueAxis time = Style.axisIn(Unit.MICROSECONDS, "time");
        time.setRange(MICROSECONDS * bench.gate().from(), MICROSECONDS * end);
        ValueAxis up = placed
                ? Style.axisIn(
                        Unit.MILLIMETRES,
                        hasLines() && traces.plate().isComposite() ? "path length, scaled by its speed" : "path length")
                : Style.linearAxis("trace");
        double[] levels = Kernels.of(bench.paths().size(), this::level);
        up.setRange(Kernels.min(levels) - 1.5 * height, Kernels.max(levels) + 1.5 * height);
        if (!placed) {
            up.setStandardTickUnits(new NumberTickUnitSource(true));
        }
        XYPlot plot = new XYPlot(lines, time, up, renderer);
        if (hasLines()) {
            addArrivals(plot);
        }
        plot.setRangeGridlinesVisible(false);
        return Style.chart(title, plot, hasLines() && (difference || title.isEmpty()));
    }

    /** Makes a series a thin dark line without a legend. */
    static void dress(XYLineAndShapeRenderer renderer, int series) {
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setSeriesPaint(series, TRACE);
        renderer.setSeriesStroke(series, new BasicStroke(0.7f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        renderer.setSeriesVisibleInLegend(series, false);
    }

    private double level(int path) {
        return placed ? MILLIMETRES * length(bench.paths().get(path)) : path + 1;
    }

    private XYSeries wiggles(int path, boolean difference, double height) {
        Gate span = new Gate(bench.gate().from(), end);
        int count = (int) Math.max(
                2,
                Math.min(
                        MOST_POINTS,
                        POINTS_IN_PERIOD * span.duration() * bench.band().high()));
        double[] values = bench.waveform(path, difference, span, count);
        double peak = Math.max(Double.MIN_NORMAL, Math.max(Kernels.max(values), -Kernels.min(values)));
        XYSeries series = new XYSeries(bench.paths().get(path).toString(), false);
        for (int i = 0; i < count; i++) {
            series.add(
                    MICROSECONDS * (span.from() + span.duration() * i / (count - 1)),
                    level(path) + height * values[i] / peak,
                    false);
        }
        return series;
    }

    private void addArrivals(XYPlot plot) {
        XYSeriesCollection lines = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
        for (Propagation wave : waves) {
            XYSeries line = new XYSeries(wave.mode() + ", " + Quantity.speed(wave.groupSpeed()));
            for (double length : new double[] {0, 2 * longest()}) {
                line.add(MICROSECONDS * (bench.sent() + length / wave.groupSpeed()), MILLIMETRES * length);
            }
            renderer.setSeriesPaint(
                    lines.getSeriesCount(), Style.mode(wave.mode().guided()));
            renderer.setSeriesStroke(lines.getSeriesCount(), new BasicStroke(1.8f));
            lines.addSeries(line);
        }
        plot.setDataset(1, lines);
        plot.setRenderer(1, renderer);
        plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    }
}

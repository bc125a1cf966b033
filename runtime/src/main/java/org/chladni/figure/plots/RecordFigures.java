package org.chladni.figure.plots;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chladni.conditioning.cleaning.PassiveRecords;
import org.chladni.figure.canvas.Sheet;
import org.chladni.figure.scales.Style;
import org.chladni.figure.scales.Unit;
import org.chladni.linalg.Kernels;
import org.chladni.locate.impact.Listening;
import org.chladni.signal.Samples;
import org.chladni.support.Text;
import org.chladni.traces.Gate;
import org.chladni.traces.SensorPath;
import org.chladni.traces.Signals;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** The records of an unknown source, one above the other, about the time of their event. */
final class RecordFigures {
    /** Longer records are drawn by the least and the largest sample of so many stretches. */
    private static final int STRETCHES = 1500;

    /** The event's longest periods that are shown before it, and after it. */
    private static final int BEFORE = 4;

    private static final int AFTER = 16;
    private static final double HEIGHT = 0.48;
    private static final double MICROSECONDS = Unit.MICROSECONDS.inBase;

    private RecordFigures() {}

    static Sheet of(Listening listening) {
        PassiveRecords records = listening.records();
        Signals signals = records.recording().signals();
        Gate gate = records.gate();
        Gate span = records.event()
                .map(event -> new Gate(
                        Math.max(
                                gate.from(),
                                event.time() - BEFORE / event.band().low()),
                        Math.min(gate.to(), event.time() + AFTER / event.band().low())))
                .orElse(gate);
        XYSeriesCollection lines = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
        for (SensorPath path : Samples.thinned(records.paths(), TraceFigures.MOST_TRACES)) {
            TraceFigures.dress(renderer, lines.getSeriesCount());
            lines.addSeries(wiggles(path.receiver() + path.first(), records.levelled(path), signals, span));
        }
        ValueAxis time = Style.axisIn(Unit.MICROSECONDS, "time");
        time.setRange(MICROSECONDS * span.from(), MICROSECONDS * span.to());
        ValueAxis up = Style.linearAxis("receiver");
        int first = records.recording().header().firstNumber();
        up.setRange(first - 1.5 * HEIGHT, first + signals.receivers() - 1 + 1.5 * HEIGHT);
        up.setStandardTickUnits(new NumberTickUnitSource(true));
        XYPlot plot = new XYPlot(lines, time, up, renderer);
        plot.setRangeGridlinesVisible(false);
        return new Sheet(
                List.of(
                        records.recording().name() + (listening.plate() == null ? "" : "; " + listening.plate()),
                        Text.count(records.paths().size(), "record") + " of an unknown source"),
                List.of(Style.chart("", plot, false)),
                1,
                "each record is scaled to its own peak, without its offset and hum");
    }

    private static XYSeries wiggles(int number, double[] record, Signals signals, Gate span) {
        int from = (int) Math.round((span.from() - signals.start()) * signals.rate());
        int to = (int) Math.min(record.length, Math.round((span.to() - signals.start()) * signals.rate()));
        double scale = HEIGHT / Math.max(Double.MIN_NORMAL, Samples.peak(Arrays.copyOfRange(record, from, to)));
        int stride = 1 + (to - from) / STRETCHES;
        XYSeries series = new XYSeries(number, false);
        for (int i = from; i < to; i += stride) {
            double[] stretch = Arrays.copyOfRange(record, i, Math.min(to, i + stride));
            int at = i;
            IntStream.of(Samples.indexOfMax(stretch), Samples.indexOfMax(Kernels.times(stretch, -1)))
                    .sorted()
                    .distinct()
                    .forEach(j -> series.add(MICROSECONDS * signals.time(at + j), number + scale * stretch[j], false));
        }
        return series;
    }
}

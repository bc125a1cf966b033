package org.chladni.figure.plots;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.chladni.experiment.Defects;
import org.chladni.experiment.Series;
import org.chladni.experiment.Setup;
import org.chladni.experiment.TraceDetails;
import org.chladni.figure.canvas.MapPlot;
import org.chladni.figure.canvas.Sheet;
import org.chladni.figure.scales.Segments;
import org.chladni.figure.scales.Style;
import org.chladni.figure.scales.Unit;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.geometry.Shapes;
import org.chladni.linalg.Kernels;
import org.chladni.locate.Reach;
import org.chladni.series.Finding;
import org.chladni.series.History;
import org.chladni.series.SeriesRow;
import org.chladni.series.SeriesText;
import org.chladni.series.Sighting;
import org.chladni.series.Sought;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.util.ShapeUtils;

/** A series over its recordings: what each one shows, and the strength or size and the place of each defect. */
public final class SeriesFigures {
    /** From the bottom of the first panel to its top. */
    private static final List<Finding> LEVELS =
            List.of(Finding.UNREADABLE, Finding.NOTHING, Finding.DOUBTFUL, Finding.FOUND);

    /** The share of an axis that is left free at each end. */
    private static final double MARGIN = 0.06;

    /** More defects than there are colours get no legend. */
    private static final int MOST_NAMED = 7;

    /** The numbers of more impacts would hide their places. */
    private static final int MOST_NUMBERED = 30;

    private static final double MILLIMETRES = Unit.MILLIMETRES.inBase;

    private final History history;
    private final Map<Integer, List<SeriesRow>> tracks;
    private final boolean logarithmic;

    /** A value with its 95 % interval. Either may be NaN. */
    private record Bar(double value, double low, double high) {
        static Bar about(double metres, double margin) {
            return between(metres, metres - margin, metres + margin);
        }

        static Bar between(double metres, double low, double high) {
            return new Bar(MILLIMETRES * metres, MILLIMETRES * low, MILLIMETRES * high);
        }
    }

    private SeriesFigures(History history, boolean logarithmic) {
        this.history = history;
        this.logarithmic = logarithmic;
        tracks = history.tracks();
    }

    public static Sheet of(Series series, View view) {
        History history = TraceDetails.historyOf(series);
        SeriesFigures figures = new SeriesFigures(history, view.logarithmic());
        return history.sought() == Sought.IMPACTS ? figures.hits((Defects) series.latest()) : figures.sheet();
    }

    /** Impacts have no course, so they are shown on a map, among the stations. */
    private Sheet hits(Defects latest) {
        Setup setup = latest.image().data().setup();
        List<Point> places = sightings().map(Sighting::place).toList();
        List<List<Point>> circles = sightings()
                .filter(one -> one.uncertainty() > 0 && Double.isFinite(one.uncertainty()))
                .map(one -> Shapes.circle(one.uncertainty())
                        .at(one.place().x(), one.place().y())
                        .outline())
                .toList();
        List<Point> shown = new ArrayList<>(setup.array().receivers().positions());
        shown.addAll(places);
        circles.forEach(shown::addAll);
        PlaneFigures.edges(setup).ifPresent(shown::addAll);
        MapPlot map = MapPlot.ofPlane(Region.boundingSquare(shown).grown(1.15), null, true);
        PlaneFigures.edges(setup).ifPresent(corners -> map.addCurves(List.of(corners), Style.SOLID, Style.INK, null));
        map.addMarkers(setup.array().receivers().positions(), Color.WHITE, 3.2);
        map.addCurves(circles, Style.SOLID, Style.FIT, null);
        map.addMarkers(places, Style.FIT, 2);
        boolean named = !places.isEmpty() && places.size() <= MOST_NUMBERED;
        if (named) {
            map.nameMarkers(
                    places,
                    history.with(Finding.FOUND).stream()
                            .map(row -> String.valueOf(row.recording()))
                            .toList());
        }
        return Sheet.lettered(
                List.of(history.name(), new SeriesText(history).counts()),
                List.of(Style.chart("", map, false), findings()),
                2,
                PlaneFigures.caption(
                        places.isEmpty()
                                ? ""
                                : "red: each impact with its 95 % radius" + (named ? " and its recording" : ""),
                        "white: receivers"));
    }

    private Sheet sheet() {
        List<JFreeChart> panels = new ArrayList<>(List.of(findings()));
        boolean sized = history.sought() == Sought.SIZES;
        boolean mixed = history.mixesSearches();
        boolean strengths =
                add(panels, "strength (%)", true, one -> strength(one, !sized && !(mixed && one.byOnsets())));
        add(panels, "strength by onsets (%)", true, one -> strength(one, mixed && one.byOnsets()));
        add(
                panels,
                "length (mm)",
                true,
                one -> Bar.about(one.measures().length(), one.measures().lengthMargin()));
        if (sightings()
                .map(Sighting::measures)
                .anyMatch(size -> size.length() - size.width() > size.lengthMargin() + size.widthMargin())) {
            add(
                    panels,
                    "width (mm)",
                    true,
                    one -> Bar.about(one.measures().width(), one.measures().widthMargin()));
        }
        add(
                panels,
                "least wall (mm)",
                true,
                one -> Bar.between(
                        one.measures().thickness(),
                        one.measures().thicknessLow(),
                        one.measures().thicknessHigh()));
        add(panels, "x (mm)", false, one -> Bar.about(one.place().x(), one.uncertainty()));
        add(panels, "y (mm)", false, one -> Bar.about(one.place().y(), one.uncertainty()));
        List<SeriesRow> quiet = history.with(Finding.NOTHING).stream()
                .filter(row -> Double.isFinite(row.seen().detectable()))
                .toList();
        if (tracks.isEmpty() && !quiet.isEmpty()) {
            double[] widths = Kernels.of(
                    quiet.size(), i -> MILLIMETRES * quiet.get(i).seen().detectable());
            XYPlot plot = new XYPlot(null, across(), up("hole that would be found (mm)", true, widths), null);
            addPoints(plot, "", numbers(quiet), widths, Style.INK, false);
            panels.add(Style.chart("", plot, false));
        }
        return Sheet.lettered(
                List.of(history.name(), new SeriesText(history).counts()),
                panels,
                2,
                PlaneFigures.caption(
                        strengths ? "strength: the peak of the defect's wave over that of the baseline" : "",
                        tracks.isEmpty() ? "" : "bars: 95 %",
                        tracks.isEmpty() && history.hasGuides() ? "the hole that would be found is " + Reach.GUIDE : "",
                        sightings().anyMatch(one -> sized && one.size() == null)
                                ? "where a fit has failed there is a place and no size"
                                : ""));
    }

    private static Bar strength(Sighting one, boolean shown) {
        return new Bar(shown ? 100 * one.strength() : Double.NaN, Double.NaN, Double.NaN);
    }

    private Stream<Sighting> sightings() {
        return history.rows().stream().flatMap(row -> row.seen().defects().stream());
    }

    private JFreeChart findings() {
        // The names are too long for an axis, and stand above their lines.
        SymbolAxis levels = Style.dressed(
                new SymbolAxis(null, Collections.nCopies(LEVELS.size(), "").toArray(String[]::new)));
        levels.setRange(-0.3, LEVELS.size() - 0.35);
        XYPlot plot = new XYPlot(null, across(), levels, null);
        for (Finding finding : LEVELS) {
            double[] x = numbers(history.with(finding));
            XYLineAndShapeRenderer marks =
                    addPoints(plot, "", x, Kernels.of(x.length, i -> LEVELS.indexOf(finding)), Style.INK, false);
            XYTextAnnotation name = new XYTextAnnotation(
                    finding.text(history.sought()),
                    plot.getDomainAxis().getRange().getCentralValue(),
                    LEVELS.indexOf(finding) + 0.32);
            name.setFont(Style.LABEL);
            name.setPaint(Color.DARK_GRAY);
            plot.addAnnotation(name);
            if (finding == Finding.UNREADABLE) {
                marks.setSeriesShape(0, ShapeUtils.createDiagonalCross(2.5f, 0.5f));
            }
        }
        return Style.chart("", plot, false);
    }

    /** Adds a panel with a curve for each defect, if any has such a number. A size is drawn from zero. */
    private boolean add(List<JFreeChart> panels, String label, boolean isSize, Function<Sighting, Bar> of) {
        Function<SeriesRow, Bar> bar = row -> of.apply(row.seen().defects().get(0));
        double[] all = tracks.values().stream()
                .flatMap(List::stream)
                .map(bar)
                .flatMapToDouble(one -> DoubleStream.of(one.value, one.low, one.high))
                .filter(Double::isFinite)
                .toArray();
        if (all.length == 0) {
            return false;
        }
        ValueAxis up = up(label, isSize, all);
        XYPlot plot = new XYPlot(null, across(), up, null);
        List<Long> order = history.rows().stream().map(SeriesRow::recording).toList();
        tracks.forEach((number, track) -> {
            // The line breaks at each recording that does not show the defect.
            double[] y = Kernels.of(order.size(), i -> Double.NaN);
            DoubleStream.Builder bars = DoubleStream.builder();
            for (SeriesRow row : track) {
                Bar one = bar.apply(row);
                y[Collections.binarySearch(order, row.recording())] = one.value;
                if (Double.isFinite(one.low + one.high)) {
                    bars.add((double) row.recording())
                            .add(Math.max(one.low, up.getLowerBound()))
                            .add((double) row.recording())
                            .add(one.high);
                }
            }
            Color colour = Style.series(number - 1);
            addPoints(plot, history.sought().noun + " " + number, numbers(history.rows()), y, colour, true);
            plot.addAnnotation(Segments.errorBars(bars.build().toArray(), colour));
        });
        panels.add(Style.chart("", plot, tracks.size() <= MOST_NAMED));
        return true;
    }

    private static XYLineAndShapeRenderer addPoints(
            XYPlot plot, String name, double[] x, double[] y, Color colour, boolean joined) {
        int index = plot.getDataset() == null ? 0 : plot.getDatasetCount();
        XYLineAndShapeRenderer renderer =
                CurveFigures.dressed(new XYLineAndShapeRenderer(joined, true), name, colour, new BasicStroke(1.4f));
        renderer.setSeriesShape(0, new Ellipse2D.Double(-2.5, -2.5, 5, 5));
        plot.setDataset(index, CurveFigures.points(name, x, y));
        plot.setRenderer(index, renderer);
        return renderer;
    }

    private static double[] numbers(List<SeriesRow> rows) {
        return Kernels.of(rows.size(), i -> (double) rows.get(i).recording());
    }

    private ValueAxis across() {
        double[] numbers = numbers(history.rows());
        double margin = Math.max(0.5, MARGIN / 2 * (numbers[numbers.length - 1] - numbers[0]));
        ValueAxis axis = Style.axis("recording", false);
        axis.setStandardTickUnits(new NumberTickUnitSource(true));
        axis.setRange(numbers[0] - margin, numbers[numbers.length - 1] + margin);
        return axis;
    }

    private ValueAxis up(String label, boolean isSize, double[] values) {
        boolean log = isSize && logarithmic && Kernels.max(values) > 0;
        DoubleSummaryStatistics ends =
                Arrays.stream(values).filter(value -> !log || value > 0).summaryStatistics();
        ValueAxis axis = Style.axis(label, log);
        if (log) {
            axis.setRange(ends.getMin() / 2, 2 * ends.getMax());
        } else {
            double low = isSize ? 0 : ends.getMin();
            double margin = ends.getMax() > low ? MARGIN * (ends.getMax() - low) : 1;
            axis.setRange(isSize ? 0 : low - margin, ends.getMax() + margin);
        }
        return axis;
    }
}

package org.chladni.figure.plots;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Stroke;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.experiment.Boundary;
import org.chladni.experiment.Defects;
import org.chladni.experiment.Reconstruction;
import org.chladni.experiment.Sensitivity;
import org.chladni.experiment.Setup;
import org.chladni.experiment.TraceDetails;
import org.chladni.figure.canvas.MapPlot;
import org.chladni.figure.canvas.Sheet;
import org.chladni.figure.scales.ColourScale;
import org.chladni.figure.scales.Raster;
import org.chladni.figure.scales.Style;
import org.chladni.figure.scales.Unit;
import org.chladni.geometry.ConvexPolygon;
import org.chladni.geometry.Grid;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.geometry.Shape;
import org.chladni.geometry.Shapes;
import org.chladni.linalg.Kernels;
import org.chladni.locate.Defect;
import org.chladni.locate.Findings;
import org.chladni.refine.FittedCurve;
import org.chladni.series.Sought;
import org.chladni.support.Text;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Plate;
import org.jfree.chart.annotations.XYTextAnnotation;

/** Pictures of the plate itself: set-ups, images, fitted boundaries and located defects. */
public final class PlaneFigures {
    private static final Stroke DOTTED =
            new BasicStroke(2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, new float[] {0.1f, 5}, 0);
    private static final Color BAND = new Color(0x70ff4050, true);
    private static final Color SOURCE = new Color(0xff9f1c);
    /** More stations than this are a scan, whose numbers would hide the picture. */
    private static final int MOST_NUMBERED = 32;

    private PlaneFigures() {}

    public static Sheet of(Reconstruction image, View view) {
        Setup setup = image.data().setup();
        return figure(
                heading(setup, image.methodText()),
                view.label(),
                marked(map(image, view.logarithmic()), setup),
                marks(setup, image.choices().region()));
    }

    private static Sheet figure(List<String> heading, String label, MapPlot plot, String caption) {
        return new Sheet(heading, List.of(Style.chart(label, plot, false)), 1, caption);
    }

    /** What was imaged, then how; each fact is set off by a semicolon. */
    static List<String> heading(Setup setup, String method) {
        String subject = setup.file() == null ? setup.obstacleText() : setup.file();
        List<String> lines = new ArrayList<>();
        lines.add(subject + (subject.isEmpty() ? "" : "; ") + setup.wavenumberText());
        if (setup.array() != null) {
            lines.add(setup.arrayText()
                    + (setup.noise().level() > 0
                            ? "; noise " + setup.noise()
                            : setup.file() == null ? "; no noise" : ""));
        }
        if (!method.isEmpty()) {
            lines.add(method);
        }
        return lines;
    }

    private static MapPlot map(Reconstruction image, boolean logarithmic) {
        Grid grid = image.image().grid();
        Setup setup = image.data().setup();
        double[][] values = image.values();
        Raster raster = new Raster(values, Raster.cells(grid), ColourScale.upTo("W", 1, logarithmic, values), true);
        return MapPlot.ofPlane(grid.region(), raster, setup.metric());
    }

    public static Sheet of(Boundary boundary, View view) {
        String label = view.label();
        Setup setup = boundary.image().data().setup();
        MapPlot plot = map(boundary.image(), view.logarithmic());
        for (FittedCurve curve : boundary.curves()) {
            plot.addCurves(between(curve.rim(1), curve.rim(-1)), null, null, BAND);
        }
        plot.addCurves(
                outlines(boundary.shapes()),
                new BasicStroke(2.2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND),
                Style.FIT,
                null);
        String marks = marks(setup, boundary.image().choices().region());
        return figure(
                heading(setup, "refine: " + boundary.fitText()),
                label + (!label.isEmpty() && boundary.failed() ? " (failed)" : ""),
                marked(plot, setup),
                "red: fitted boundary and its 95 % band" + (marks.isEmpty() ? "" : "; " + marks));
    }

    public static Sheet of(Defects defects, View view) {
        Setup setup = defects.image().data().setup();
        Region region = defects.image().choices().region();
        MapPlot plot =
                marked(view.compared() ? scores(defects, view) : map(defects.image(), view.logarithmic()), setup);
        double arm = region.width() / 60;
        for (int d = 0; d < defects.count(); d++) {
            Defect defect = defects.get(d);
            Point centre = defect.centre();
            // The cross stands outside the circle, so that it shows a small one without hiding the peak.
            List<List<Point>> marks = new ArrayList<>(List.of(Shapes.circle(defect.uncertainty())
                    .at(centre.x(), centre.y())
                    .outline()));
            double inner = Math.max(defect.uncertainty(), arm);
            for (int quarter = 0; quarter < 4; quarter++) {
                marks.add(List.of(
                        centre.plus(Point.polar(inner, quarter * Math.PI / 2)),
                        centre.plus(Point.polar(inner + arm, quarter * Math.PI / 2))));
            }
            plot.addCurves(marks, new BasicStroke(1.6f), Style.FIT, null);
            Point corner = centre.plus(Point.polar(inner + 1.5 * arm, Math.PI / 4));
            XYTextAnnotation number =
                    new XYTextAnnotation(String.valueOf(TraceDetails.numberOf(defects, d)), corner.x(), corner.y());
            number.setFont(Style.LABEL);
            number.setPaint(Color.WHITE);
            number.setBackgroundPaint(Style.FIT);
            plot.addAnnotation(number);
        }
        String marks = marks(setup, region);
        Sought sought = TraceDetails.soughtFor(defects);
        String noun = sought.noun;
        String found = defects.count() == 0 ? "no " + noun : Text.count(defects.count(), noun);
        String red = "red: " + (sought == Sought.IMPACTS ? "the " : "each ") + noun + " with its 95 % radius";
        if (view.compared()) {
            Sheet sheet = figure(
                    heading(setup, "locate; " + defects.image().methodText()),
                    view.label(),
                    plot,
                    caption(
                            "each image is scaled so that its peak is its best score, and "
                                    + sought.one() + " needs "
                                    + Text.number(Findings.THRESHOLD),
                            defects.count() == 0 ? "" : red,
                            marks));
            Style.setFinding(
                    sheet.panels().get(0),
                    found
                            + (defects.count() == 0
                                    ? ""
                                    : ", score " + Text.number(defects.get(0).score(), 2)));
            return sheet;
        }
        return figure(
                heading(setup, "locate: " + found + "; " + defects.image().methodText()),
                view.label(),
                plot,
                (defects.count() == 0 ? "the brightest place is no " + noun : red)
                        + (marks.isEmpty() ? "" : "; " + marks));
    }

    /**
     * An image with its peak of 1 is as bright for a sound plate as for a hole, so searches are compared by their scores.
     * The colours reach at least twice the threshold, which keeps every image without a defect in their darker half.
     */
    private static MapPlot scores(Defects defects, View view) {
        double best = Math.max(0, TraceDetails.bestScore(defects));
        double[][] values = Arrays.stream(defects.image().values())
                .map(row -> Kernels.times(row, best))
                .toArray(double[][]::new);
        Grid grid = defects.image().image().grid();
        ColourScale scale =
                ColourScale.upTo(ColourScale.SCORE, Math.max(best, 2 * Findings.THRESHOLD), view.logarithmic(), values);
        return MapPlot.ofPlane(
                grid.region(),
                new Raster(values, Raster.cells(grid), scale, true),
                defects.image().data().setup().metric());
    }

    /** The colours end at three times the median, so that a few blind places do not hide the rest. */
    public static Sheet of(Sensitivity sensitivity, View view) {
        Setup setup = sensitivity.setup();
        Grid grid = sensitivity.grid();
        double[][] widths = sensitivity.values();
        double largest = Arrays.stream(widths)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .max()
                .orElse(1);
        double most = 1000 * Math.min(largest, 3 * sensitivity.median());
        for (double[] row : widths) {
            Arrays.setAll(row, j -> Double.isFinite(row[j]) ? 1000 * row[j] : Double.NaN);
        }
        Raster raster = new Raster(
                widths,
                Raster.cells(grid),
                ColourScale.upTo("width", most, view.logarithmic(), widths).in(Unit.MILLIMETRES),
                false);
        return figure(
                heading(setup, "sensitivity: the smallest round hole that locate finds nine times in ten"),
                view.label(),
                marked(MapPlot.ofPlane(Raster.cells(grid), raster, true), setup),
                caption(
                        (1000 * largest > most ? "the top colour: that width or more; " : "")
                                + "grey: blind, or off the plate",
                        marks(setup, grid.region())));
    }

    /** Anticlockwise triangles, so that a wide band fills evenly where it folds over itself. */
    private static List<List<Point>> between(List<Point> outer, List<Point> inner) {
        List<List<Point>> triangles = new ArrayList<>();
        for (int i = 0; i < outer.size(); i++) {
            Point a = outer.get(i);
            Point c = inner.get((i + 1) % inner.size());
            for (Point b : List.of(outer.get((i + 1) % outer.size()), inner.get(i))) {
                triangles.add(b.minus(a).cross(c.minus(a)) > 0 ? List.of(a, b, c) : List.of(a, c, b));
            }
        }
        return triangles;
    }

    private static MapPlot marked(MapPlot plot, Setup setup) {
        plot.addCurves(outlines(setup, obstacle -> true), DOTTED, Color.WHITE, null);
        addPoints(plot, setup, Color.WHITE);
        addStations(plot, setup, Color.WHITE);
        edges(setup).ifPresent(corners -> plot.addCurves(List.of(corners), Style.SOLID, Color.LIGHT_GRAY, null));
        return plot;
    }

    /** The corners of the plate, if it has a shape. */
    static Optional<List<Point>> edges(Setup setup) {
        return Optional.ofNullable(setup.media().get(0).plate())
                .map(Plate::shape)
                .map(ConvexPolygon::corners);
    }

    public static Sheet of(Setup setup, View view) {
        List<Point> points = new ArrayList<>(setup.array().nearPositions());
        outlines(setup, obstacle -> true).forEach(points::addAll);
        edges(setup).ifPresent(points::addAll);
        // A point has no size of its own, so it is shown with a wavelength around it.
        points(setup)
                .forEach(at -> points.addAll(Shapes.disk(setup.media().get(0).wavelength() / 2)
                        .at(at.x(), at.y())
                        .points(4)));
        Region region = points.isEmpty()
                ? Region.square(-1, 1)
                : Region.boundingSquare(points).grown(1.15);
        MapPlot plot = MapPlot.ofPlane(region, null, setup.metric());
        plot.addCurves(outlines(setup, obstacle -> true), Style.SOLID, Style.INK, Color.LIGHT_GRAY);
        edges(setup).ifPresent(corners -> plot.addCurves(List.of(corners), Style.SOLID, Style.INK, null));
        addPoints(plot, setup, Color.LIGHT_GRAY);
        addStations(plot, setup, Style.series(0));
        return figure(
                heading(setup, ""),
                view.label(),
                plot,
                caption(pointMarks(setup), stationMarks(setup.array(), region)));
    }

    private static void addStations(MapPlot plot, Setup setup, Color colour) {
        SensorArray array = setup.array();
        if (!array.isShared() && !array.sources().atInfinity()) {
            plot.addMarkers(array.sources().positions(), SOURCE, 2.2);
        }
        if (!array.receivers().atInfinity()) {
            plot.addMarkers(
                    array.receivers().positions(), colour, array.receivers().count() > 150 ? 1.6 : 3.2);
        }
        if (setup.metric()) {
            numberStations(plot, array, setup.firstStation());
        }
    }

    /** Sources that are not the receivers have numbers of their own, so the two are told apart by S and R. */
    private static void numberStations(MapPlot plot, SensorArray array, int first) {
        Map<Point, String> names = new LinkedHashMap<>();
        List<Stations> sides =
                array.isShared() ? List.of(array.sources()) : List.of(array.sources(), array.receivers());
        for (int side = 0; side < sides.size(); side++) {
            Stations stations = sides.get(side);
            String letter = array.isShared() ? "" : side == 0 ? "S" : "R";
            for (int i = 0; !stations.atInfinity() && stations.count() <= MOST_NUMBERED && i < stations.count(); i++) {
                names.merge(stations.positions().get(i), letter + (first + i), (one, other) -> one + " " + other);
            }
        }
        if (!names.isEmpty()) {
            plot.nameMarkers(List.copyOf(names.keySet()), List.copyOf(names.values()));
        }
    }

    private static String marks(Setup setup, Region region) {
        return caption(
                outlines(setup, obstacle -> true).isEmpty() ? "" : "dotted: true boundary",
                pointMarks(setup),
                stationMarks(setup.array(), region));
    }

    static String caption(String... marks) {
        return Stream.of(marks).filter(mark -> !mark.isEmpty()).collect(Collectors.joining("; "));
    }

    private static List<Point> points(Setup setup) {
        return setup.obstacles().stream()
                .filter(Obstacle::isPoint)
                .map(point -> point.shape().centre())
                .toList();
    }

    /** Masses and pins are too small to have an outline. */
    static void addPoints(MapPlot plot, Setup setup, Color fill) {
        plot.addMarkers(points(setup), fill, org.jfree.chart.util.ShapeUtils.createDiamond(5));
    }

    static String pointMarks(Setup setup) {
        return points(setup).isEmpty() ? "" : "diamond: mass or pin";
    }

    /** The outlines of some of the obstacles that are not points. */
    static List<List<Point>> outlines(Setup setup, Predicate<Obstacle> wanted) {
        return outlines(Obstacle.shapes(setup.obstacles().stream()
                .filter(obstacle -> !obstacle.isPoint() && wanted.test(obstacle))
                .toList()));
    }

    private static String stationMarks(SensorArray array, Region region) {
        if (array.nearPositions().stream().noneMatch(region.grown(1.001)::contains)) {
            return "";
        }
        return array.isShared() ? "circles: stations" : "orange circles: sources; other circles: receivers";
    }

    static List<List<Point>> outlines(List<Shape> shapes) {
        List<List<Point>> outlines = new ArrayList<>();
        for (Shape shape : shapes) {
            outlines.add(shape.outline());
        }
        return outlines;
    }
}

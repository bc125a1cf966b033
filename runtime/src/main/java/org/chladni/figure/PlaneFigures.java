package org.chladni.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Stroke;
import java.util.ArrayList;
import java.util.List;
import org.chladni.data.SensorArray;
import org.chladni.experiment.Reconstruction;
import org.chladni.experiment.Result;
import org.chladni.experiment.Setup;
import org.chladni.geometry.Grid;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.geometry.Shape;
import org.chladni.support.ChladniException;

/** Pictures of the plate itself: set-ups, images, fields and fitted boundaries. */
final class PlaneFigures {
    private static final Stroke DOTTED =
            new BasicStroke(2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, new float[] {0.1f, 5}, 0);
    private static final Stroke SOLID = new BasicStroke(1.3f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    private static final Color SOURCE = new Color(0xff9f1c);

    private PlaneFigures() {}

    static Figure of(Result result, boolean logarithmic) {
        return of(result, "", logarithmic);
    }

    static boolean canDraw(Result result) {
        return result instanceof Reconstruction || result instanceof Setup;
    }

    /** A figure of one panel, which carries the label. */
    static Figure of(Result result, String label, boolean logarithmic) {
        if (result instanceof Reconstruction image) {
            Setup setup = image.data().setup();
            return figure(
                    heading(setup, image.methodText()),
                    label,
                    map(image, logarithmic),
                    marks(setup, image.choices().region()));
        }
        if (result instanceof Setup setup) {
            return of(setup, label);
        }
        throw new ChladniException("This result has no picture. Print it, or save it as .csv.");
    }

    private static Figure figure(List<String> heading, String label, MapPlot plot, String caption) {
        return new Figure(heading, List.of(new Panel(Style.chart(label, plot, false))), 1, caption);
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
        Raster raster =
                new Raster(image.values(), Raster.cells(grid), "W", 1, new Raster.Look(logarithmic, false, true));
        MapPlot plot = MapPlot.ofPlane(grid.region(), raster, setup.metric());
        plot.addCurves(outlines(setup.truth()), DOTTED, Color.WHITE, null);
        addStations(plot, setup.array(), Color.WHITE);
        return plot;
    }

    private static Figure of(Setup setup, String label) {
        List<Point> points = new ArrayList<>(setup.array().nearPositions());
        outlines(setup.truth()).forEach(points::addAll);
        Region region = points.isEmpty()
                ? Region.square(-1, 1)
                : Region.boundingSquare(points).grown(1.15);
        MapPlot plot = MapPlot.ofPlane(region, null, setup.metric());
        plot.addCurves(outlines(setup.truth()), SOLID, Style.INK, Color.LIGHT_GRAY);
        addStations(plot, setup.array(), Style.series(0));
        return figure(heading(setup, ""), label, plot, stationMarks(setup.array(), region));
    }

    private static void addStations(MapPlot plot, SensorArray array, Color colour) {
        if (!array.isShared() && !array.sources().atInfinity()) {
            plot.addMarkers(array.sources().positions(), SOURCE, 2.2);
        }
        if (!array.receivers().atInfinity()) {
            plot.addMarkers(
                    array.receivers().positions(), colour, array.receivers().count() > 150 ? 1.6 : 3.2);
        }
    }

    private static String marks(Setup setup, Region region) {
        String stations = stationMarks(setup.array(), region);
        return (setup.obstacles().isEmpty() ? "" : "dotted: true boundary" + (stations.isEmpty() ? "" : "; "))
                + stations;
    }

    private static String stationMarks(SensorArray array, Region region) {
        if (array.nearPositions().stream().noneMatch(region.grown(1.001)::contains)) {
            return "";
        }
        return array.isShared() ? "circles: stations" : "orange circles: sources; other circles: receivers";
    }

    private static List<List<Point>> outlines(List<Shape> shapes) {
        List<List<Point>> outlines = new ArrayList<>();
        for (Shape shape : shapes) {
            outlines.add(shape.outline());
        }
        return outlines;
    }
}

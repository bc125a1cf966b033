package org.chladni.figure.plots;

import java.awt.BasicStroke;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chladni.experiment.Dispersion;
import org.chladni.figure.canvas.MapPlot;
import org.chladni.figure.canvas.Sheet;
import org.chladni.figure.scales.Style;
import org.chladni.figure.scales.Unit;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.laminates.GuidedWave;
import org.chladni.linalg.Kernels;
import org.chladni.support.Parallel;
import org.chladni.support.Quantity;
import org.chladni.support.Text;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** The phase and group speeds of a plate's waves against the frequency and, in a laminate, as polar curves. */
public final class DispersionFigures {
    private static final double KILOHERTZ = 1e3;

    /** In a half turn. The cusps of SH0 need so many. */
    private static final int DIRECTIONS = 180;

    private static final BasicStroke PEN = new BasicStroke(1.8f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);

    private DispersionFigures() {}

    /** The normals of the polar curves, over a half turn; none in an isotropic plate. */
    public static double[] directions(Dispersion dispersion) {
        return Kernels.of(dispersion.plate().isComposite() ? DIRECTIONS : 0, i -> Math.PI * i / DIRECTIONS);
    }

    public static Sheet of(Dispersion dispersion) {
        boolean laminate = dispersion.plate().isComposite();
        double normal = dispersion.direction();
        double f = dispersion.frequency();
        String along = laminate ? "normal at " + Text.number(Math.toDegrees(normal)) + "°" : "";
        List<JFreeChart> panels = new ArrayList<>(List.of(
                panel(dispersion, along, "phase speed (m/s)", (wave, at) -> dispersion.phaseSpeed(wave, at, normal)),
                panel(dispersion, along, "group speed (m/s)", (wave, at) -> dispersion.groupSpeed(wave, at, normal))));
        if (laminate) {
            panels.add(polar(
                    dispersion,
                    "phase speed by the normal",
                    (wave, angle) -> Point.polar(dispersion.phaseSpeed(wave, f, angle), angle)));
            panels.add(polar(dispersion, "group speed by the ray", (wave, angle) -> {
                double skew = dispersion.skew(wave, f, angle);
                return Point.polar(dispersion.groupSpeed(wave, f, angle) / Math.cos(skew), angle + skew);
            }));
        }
        return new Sheet(
                List.of((laminate ? "Guided waves in " : "Lamb waves in ") + dispersion.plate()),
                panels,
                2,
                Math.max(f, Kernels.max(dispersion.frequencies())) > dispersion.cutOff()
                        ? "above " + Quantity.hertz(dispersion.cutOff())
                                + " the plate also carries waves that are not shown"
                        : "");
    }

    private static JFreeChart panel(
            Dispersion dispersion, String title, String label, BiFunction<GuidedWave, Double, Double> speed) {
        double[] frequencies = dispersion.frequencies();
        XYPlot plot = new XYPlot(null, Style.axisIn(Unit.KILOHERTZ, "frequency"), Style.linearAxis(label), null);
        XYSeriesCollection curves = draw(
                plot,
                dispersion,
                wave -> Parallel.map(
                        frequencies.length,
                        1e6,
                        i -> new Point(frequencies[i] / KILOHERTZ, speed.apply(wave, frequencies[i]))));
        plot.getRangeAxis().setRange(0, 1.05 * curves.getRangeUpperBound(false));
        plot.getDomainAxis().setRange(frequencies[0] / KILOHERTZ, Kernels.max(frequencies) / KILOHERTZ);
        return Style.chart(title, plot, true);
    }

    /** A half turn leaves each curve as it is. */
    private static JFreeChart polar(
            Dispersion dispersion, String title, BiFunction<GuidedWave, Double, Point> velocity) {
        double[] normals = directions(dispersion);
        Map<GuidedWave, List<Point>> curves = new EnumMap<>(GuidedWave.class);
        for (GuidedWave wave : dispersion.waves()) {
            List<Point> half = Parallel.map(normals.length, 1e6, i -> velocity.apply(wave, normals[i]));
            curves.put(
                    wave,
                    IntStream.rangeClosed(0, 2 * DIRECTIONS)
                            .mapToObj(i -> half.get(i % DIRECTIONS).times(i / DIRECTIONS == 1 ? -1 : 1))
                            .toList());
        }
        double reach = 1.08
                * curves.values().stream()
                        .flatMap(List::stream)
                        .mapToDouble(Point::length)
                        .max()
                        .orElseThrow();
        Region home = new Region(-reach, reach, -reach, reach);
        MapPlot plot = new MapPlot(home, null, "along x (m/s)", "along y (m/s)", true);
        draw(plot, dispersion, curves::get);
        plot.getDomainAxis().setRange(-reach, reach);
        plot.getRangeAxis().setRange(-reach, reach);
        return Style.chart(title + ", at " + Quantity.hertz(dispersion.frequency()), plot, false);
    }

    private static XYSeriesCollection draw(
            XYPlot plot, Dispersion dispersion, Function<GuidedWave, List<Point>> points) {
        XYSeriesCollection curves = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
        renderer.setDrawSeriesLineAsPath(true);
        for (GuidedWave wave : dispersion.waves()) {
            XYSeries curve = new XYSeries(wave.toString(), false);
            points.apply(wave).forEach(point -> curve.add(point.x(), point.y()));
            renderer.setSeriesPaint(curves.getSeriesCount(), Style.mode(wave));
            renderer.setSeriesStroke(curves.getSeriesCount(), PEN);
            curves.addSeries(curve);
        }
        plot.setDataset(curves);
        plot.setRenderer(renderer);
        return curves;
    }
}

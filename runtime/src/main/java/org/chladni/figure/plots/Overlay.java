package org.chladni.figure.plots;

import java.awt.BasicStroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chladni.experiment.Result;
import org.chladni.experiment.Spectra;
import org.chladni.experiment.SweepTable;
import org.chladni.figure.canvas.Sheet;
import org.chladni.figure.canvas.Style;
import org.chladni.linalg.Kernels;
import org.chladni.support.ChladniException;
import org.chladni.support.Text;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.DefaultXYDataset;

/**
 * Curves and spectra on one pair of axes.
 *
 * @param spectral whether all the curves are singular values
 */
public record Overlay(List<String> heading, List<Curve> curves, boolean spectral) {
    /** Dashes tell curves apart in grey print too. Five patterns and seven colours give 35 pairs. */
    private static final float[][] DASHES = {null, {7, 4}, {0.5f, 3.5f}, {8, 3.5f, 0.5f, 3.5f}, {3, 4}};
    /** The share of an axis that is left free at each end. */
    private static final double MARGIN = 0.04;
    /** The axes' arithmetic overflows or loses its digits beyond these sizes. */
    private static final double LARGEST = 1e280;

    /** Whether a result is made of curves: one of the user's, a spectrum, or a sweep that ends in those. */
    public static boolean takes(Result result) {
        if (result instanceof SweepTable table) {
            return table.size() > table.failures().size()
                    && table.rows().stream().allMatch(row -> row.error() != null || takes(row.result()));
        }
        return result instanceof Curve || result instanceof Spectra;
    }

    /** A label that is null leaves a curve its own, and names a spectrum by what sets it apart from the others. */
    public static Overlay of(List<Result> results, List<String> labels) {
        List<List<String>> headings = results.stream()
                .filter(Spectra.class::isInstance)
                .map(result -> SpectrumFigures.heading((Spectra) result))
                .toList();
        Headings facts = new Headings(headings);
        List<Curve> curves = new ArrayList<>();
        for (int i = 0; i < results.size(); i++) {
            String label = labels.get(i);
            if (results.get(i) instanceof Curve curve) {
                curves.add(label == null ? curve : curve.labelled(label));
            } else if (results.get(i) instanceof Spectra spectra) {
                String own = facts.own(SpectrumFigures.heading(spectra));
                curves.addAll(curves(
                        spectra,
                        label != null ? label : own.isEmpty() && results.size() > 1 ? "singular values" : own));
            } else {
                curves.addAll(curves((SweepTable) results.get(i), label));
            }
        }
        return new Overlay(facts.shared(), curves, results.stream().allMatch(Overlay::isSpectral));
    }

    /** Whether a result is made of singular values, which are best seen on a logarithmic axis. */
    public static boolean isSpectral(Result result) {
        return result instanceof Spectra
                || (result instanceof SweepTable table
                        && table.rows().stream().anyMatch(row -> row.result() instanceof Spectra));
    }

    private static List<Curve> curves(Spectra spectra, String label) {
        return spectra.spectra().stream()
                .map(spectrum -> new Curve(
                        Kernels.of(spectrum.values().size(), j -> j + 1),
                        Kernels.of(spectrum.values().size(), spectrum.values()::get),
                        joined(
                                label,
                                spectra.spectra().size() == 1 ? "" : "κ = " + Text.number(spectrum.wavenumber(), 4)),
                        false))
                .toList();
    }

    private static List<Curve> curves(SweepTable table, String label) {
        List<String> keys = table.varyingKeys().isEmpty() ? table.keys() : table.varyingKeys();
        return table.rows().stream()
                .filter(row -> row.error() == null)
                .flatMap(row -> of(List.of(row.result()), Collections.singletonList(null)).curves().stream()
                        .map(curve -> curve.labelled(joined(label, SweepFigures.label(row, keys), curve.label()))))
                .toList();
    }

    private static String joined(String... parts) {
        return Stream.of(parts).filter(part -> part != null && !part.isEmpty()).collect(Collectors.joining(", "));
    }

    /** What is not drawn on a scale. It is an error if that is everything. */
    public List<String> gaps(AxisScale scale) {
        List<String> gaps = new ArrayList<>();
        for (int i = 0; i < curves.size(); i++) {
            String label = curves.get(i).label();
            gaps.addAll(curves.get(i)
                    .gaps(
                            scale,
                            !label.isEmpty()
                                    ? "\"" + label + "\""
                                    : curves.size() == 1 ? "the curve" : "curve " + (i + 1)));
        }
        if (shown(scale, Curve::x).length == 0) {
            throw new ChladniException("There is nothing to draw. " + gaps.get(0));
        }
        return gaps;
    }

    private double[] shown(AxisScale scale, Function<Curve, double[]> coordinate) {
        return curves.stream()
                .flatMapToDouble(curve -> {
                    double[] values = coordinate.apply(curve);
                    return IntStream.range(0, values.length)
                            .filter(i -> curve.shows(i, scale))
                            .mapToDouble(i -> values[i]);
                })
                .toArray();
    }

    public Sheet sheet(AxisScale scale) {
        XYPlot plot = new XYPlot(
                null,
                axis(spectral ? "index j" : "", scale == AxisScale.LOG_LOG, shown(scale, Curve::x)),
                axis(spectral ? "singular value t" : "", scale != AxisScale.LINEAR, shown(scale, Curve::y)),
                null);
        if (spectral) {
            plot.getDomainAxis().setStandardTickUnits(new NumberTickUnitSource(true));
        }
        for (int i = 0; i < curves.size(); i++) {
            add(plot, i, scale);
        }
        long hidden =
                curves.stream().mapToLong(curve -> curve.hidden(scale).count()).sum();
        JFreeChart chart = Style.chart(
                "", plot, curves.stream().anyMatch(curve -> !curve.label().isEmpty()));
        return Sheet.lettered(
                heading, List.of(chart), 1, hidden == 0 ? "" : Text.count(hidden, "point") + " not drawn");
    }

    private static ValueAxis axis(String label, boolean logarithmic, double[] values) {
        ValueAxis axis = Style.axis(label, logarithmic);
        double low = values.length == 0 ? 1 : Kernels.min(values);
        double high = values.length == 0 ? 1 : Kernels.max(values);
        if (Math.max(-low, high) > LARGEST || (logarithmic && low < 1 / LARGEST)) {
            throw new ChladniException("An axis cannot reach from " + Text.number(low) + " to " + Text.number(high)
                    + ". Plot the logarithms of these values, or leave out those beyond 1e±280.");
        }
        // Values that differ only by rounding error are drawn as level.
        boolean level = high - low <= 1e-13 * Math.abs(high) + (logarithmic ? 0 : 1 / LARGEST);
        if (logarithmic) {
            double factor = level ? 10 : Math.exp(MARGIN * (Math.log(high) - Math.log(low)));
            axis.setRange(Math.max(1e-299, low / factor), Math.min(1e299, high * factor));
        } else {
            double margin = !level ? MARGIN * (high - low) : Math.abs(high) < 1 / LARGEST ? 1 : Math.abs(high) / 10;
            axis.setRange(low - margin, high + margin);
        }
        return axis;
    }

    /** A line breaks at a point that has no place, and a point without neighbours is a dot. */
    private void add(XYPlot plot, int index, AxisScale scale) {
        Curve curve = curves.get(index);
        double[] x = curve.x();
        double[] y = curve.y();
        curve.hidden(scale).forEach(i -> x[i] = y[i] = Double.NaN);
        DefaultXYDataset points = new DefaultXYDataset();
        points.addSeries(curve.label(), new double[][] {x, y});
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(curve.joined(), !curve.joined()) {
            private static final long serialVersionUID = 1L;

            @Override
            public boolean getItemShapeVisible(int series, int i) {
                return !curve.joined()
                        || ((i == 0 || Double.isNaN(y[i - 1])) && (i + 1 == y.length || Double.isNaN(y[i + 1])));
            }
        };
        long lines = curves.stream().limit(index).filter(Curve::joined).count();
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setSeriesPaint(0, Style.series(index));
        renderer.setSeriesStroke(
                0,
                new BasicStroke(
                        1.7f,
                        BasicStroke.CAP_ROUND,
                        BasicStroke.JOIN_ROUND,
                        1,
                        DASHES[(int) (lines % DASHES.length)],
                        0));
        renderer.setSeriesShape(0, marker((int) (index - lines)));
        renderer.setSeriesVisibleInLegend(0, !curve.label().isEmpty());
        plot.setDataset(index, points);
        plot.setRenderer(index, renderer);
    }

    private static java.awt.Shape marker(int index) {
        return switch (index % 4) {
            case 0 -> new Ellipse2D.Double(-2.5, -2.5, 5, 5);
            case 1 -> new Rectangle2D.Double(-2.2, -2.2, 4.4, 4.4);
            case 2 -> org.jfree.chart.util.ShapeUtils.createUpTriangle(2.8f);
            default -> org.jfree.chart.util.ShapeUtils.createDiamond(3);
        };
    }
}

package org.chladni.results;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chladni.experiment.Result;
import org.chladni.experiment.Spectra;
import org.chladni.experiment.SweepTable;
import org.chladni.figure.canvas.Framing;
import org.chladni.figure.canvas.Sheet;
import org.chladni.figure.canvas.SheetFiles;
import org.chladni.figure.canvas.Styling;
import org.chladni.figure.plots.AxisScale;
import org.chladni.figure.plots.Curve;
import org.chladni.figure.plots.HeatMap;
import org.chladni.figure.plots.Overlay;
import org.chladni.figure.plots.PanelFigures;
import org.chladni.figure.plots.SweepFigures;
import org.chladni.figure.plots.TracePath;
import org.chladni.figure.plots.View;
import org.chladni.figure.scales.Style;
import org.chladni.support.ChladniException;
import org.chladni.support.Text;
import org.jfree.chart.title.TextTitle;

/**
 * One picture of one or more results. Curves and spectra share a pair of axes, and all others are panels.
 *
 * @param wishes what was asked of the picture
 */
public record Composition(List<Result> parts, Wishes wishes) implements Result {

    /**
     * The clauses of a picture, each null unless it was given.
     *
     * @param labels one for each panel or curve; empty for none
     * @param columns the most panels side by side
     * @param framing the ranges, the contours and the aspect
     */
    public record Wishes(
            AxisScale scale,
            String title,
            String xLabel,
            String yLabel,
            List<String> labels,
            Integer columns,
            Framing framing) {
        public static final Wishes NONE = new Wishes(null, null, null, null, null, null, null);

        private Wishes over(Wishes old) {
            return new Wishes(
                    scale == null ? old.scale : scale,
                    title == null ? old.title : title,
                    xLabel == null ? old.xLabel : xLabel,
                    yLabel == null ? old.yLabel : yLabel,
                    labels == null ? old.labels : labels,
                    columns == null ? old.columns : columns,
                    framing == null ? old.framing : old.framing == null ? framing : framing.over(old.framing));
        }
    }

    /** The usual picture of a result. */
    public static Composition of(Result result) {
        return of(List.of(result), Wishes.NONE);
    }

    /** A part that is a composition already keeps those of its wishes that are not replaced. */
    public static Composition of(List<Result> parts, Wishes wishes) {
        if (parts.size() == 1 && parts.get(0) instanceof Composition earlier) {
            return new Composition(earlier.parts, wishes.over(earlier.wishes));
        }
        return new Composition(List.copyOf(parts), wishes);
    }

    /** Whether this is more than the usual picture of a result that has a name. */
    public boolean isComposed() {
        return parts.size() > 1 || !ResultKinds.named().contains(ResultKinds.of(parts.get(0)));
    }

    /** Whether a later save should write this picture, since the last result would give another. */
    public boolean standsForItself() {
        return isComposed() || wishes.framing != null || wishes.scale == AxisScale.DECIBELS;
    }

    /** The result whose numbers a result stands for: a picture of one alone stands for that. */
    public static Result subjectOf(Result result) {
        return result instanceof Composition all && all.parts.size() == 1 && !(all.parts.get(0) instanceof Curve)
                ? all.parts.get(0)
                : result;
    }

    /** A lone spectrum has a picture of its own, with its filter. */
    private boolean overlays(Result part) {
        return Overlay.takes(part)
                && !(parts.size() == 1
                        && part instanceof Spectra
                        && wishes.scale != AxisScale.LOG_LOG
                        && wishes.scale != AxisScale.DECIBELS);
    }

    private boolean isCompared(Result part) {
        return parts.size() > 1
                && parts.stream().filter(part.getClass()::isInstance).count() > 1;
    }

    /** The labels are those of the parts, unless there is only one, whose panels or curves they then name. */
    private String label(int part) {
        if (wishes.labels == null || parts.size() == 1) {
            return null;
        }
        return labelsFor(parts.size(), "result").get(part);
    }

    List<String> labelsFor(int count, String noun) {
        if (!wishes.labels.isEmpty() && wishes.labels.size() != count) {
            throw new ChladniException("This picture has " + Text.count(count, noun) + ", but "
                    + Text.count(wishes.labels.size(), "label") + ". Give one for each.");
        }
        return wishes.labels.isEmpty() ? Collections.nCopies(count, "") : wishes.labels;
    }

    private Optional<Overlay> overlay() {
        List<Integer> drawn = IntStream.range(0, parts.size())
                .filter(i -> overlays(parts.get(i)))
                .boxed()
                .toList();
        if (drawn.isEmpty()) {
            return Optional.empty();
        }
        Overlay overlay = Overlay.of(
                drawn.stream().map(parts::get).toList(),
                drawn.stream().map(this::label).toList());
        if (parts.size() > 1 || wishes.labels == null) {
            return Optional.of(overlay);
        }
        List<Curve> named = Overlay.of(
                        List.copyOf(overlay.curves()),
                        labelsFor(overlay.curves().size(), "curve"))
                .curves();
        return Optional.of(new Overlay(overlay.heading(), named, overlay.spectral()));
    }

    /** Singular values are drawn on a logarithmic axis unless another is asked for. */
    AxisScale scale() {
        boolean spectra =
                parts.stream().allMatch(this::overlays) && parts.stream().anyMatch(Overlay::isSpectral);
        return wishes.scale != null ? wishes.scale : spectra ? AxisScale.LOG : AxisScale.LINEAR;
    }

    /** The points that the picture leaves out. It is an error if there can be no picture. */
    private List<String> check() {
        parts.forEach(part -> ResultKinds.of(part).requirePicture());
        if (scale() == AxisScale.LOG_LOG
                && parts.stream().noneMatch(part -> overlays(part) || SweepResults.isCurves(part))) {
            throw new ChladniException(
                    "The scale logLog is for curves, spectra and sweeps of numbers. For logarithmic colours write scale log.");
        }
        List<String> gaps = new ArrayList<>(
                overlay().map(overlay -> overlay.gaps(curveScale(scale()))).orElse(List.of()));
        parts.stream()
                .filter(SweepResults::isCurves)
                .forEach(part -> gaps.addAll(SweepFigures.linearAxes((SweepTable) part, scale())));
        parts.forEach(part -> gaps.addAll(gapsOf(part)));
        return gaps;
    }

    List<String> gapsOf(Result part) {
        if (part instanceof SweepTable table && !SweepResults.isCurves(table)) {
            return table.rows().stream()
                    .flatMap(row -> gapsOf(row.result()).stream())
                    .toList();
        }
        return part instanceof HeatMap map
                ? HeatMap.gaps(map, scale())
                : part instanceof TracePath ? part.warnings() : List.of();
    }

    /** Among images, singular values still get their logarithmic axis. */
    private AxisScale curveScale(AxisScale scale) {
        return wishes.scale == null
                        && !parts.stream().allMatch(this::overlays)
                        && parts.stream().anyMatch(Overlay::isSpectral)
                ? AxisScale.LOG
                : scale;
    }

    /** The picture on the scale asked for, or on the other one. */
    public Sheet sheet(boolean otherScale, Styling styling) {
        return SheetFiles.withFonts(() -> draw(otherScale ? scale().other() : scale(), styling));
    }

    /** The picture, with a warning for all that it leaves out and for each wish that has no effect. */
    public Sheet sheet(Styling styling, Consumer<String> warn) {
        List<String> gaps = check();
        return SheetFiles.withFonts(() -> {
            Sheet sheet = finished(List.of(labelled(combined(scale()))), scale(), styling, warn)
                    .get(0);
            gaps.forEach(warn);
            return sheet;
        });
    }

    @SuppressWarnings("ReferenceEquality") // The usual picture of a result is drawn without any finishing.
    Sheet draw(AxisScale scale, Styling styling) {
        return wishes == Wishes.NONE
                ? combined(scale).marked(scale != AxisScale.LINEAR).styled(styling)
                : finished(List.of(labelled(combined(scale))), scale, styling, warning -> {})
                        .get(0);
    }

    List<Sheet> finished(List<Sheet> sheets, AxisScale scale, Styling styling, Consumer<String> warn) {
        return new Finish(wishes, scale, scale == scale(), warn).applyTo(sheets, styling);
    }

    private Sheet combined(AxisScale scale) {
        List<Sheet> sheets = new ArrayList<>();
        List<String> labels = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            Result part = parts.get(i);
            if (!overlays(part)) {
                sheets.add(ResultKinds.of(part).picture(part, new View("", scale, isCompared(part))));
                labels.add(label(i));
            } else if (parts.stream().limit(i).noneMatch(this::overlays)) {
                sheets.add(overlay().orElseThrow().sheet(curveScale(scale)));
                labels.add("");
            }
        }
        return sheets.size() == 1 ? sheets.get(0) : PanelFigures.of(sheets, labels);
    }

    /** The labels of a lone result name its panels. */
    Sheet labelled(Sheet sheet) {
        if (wishes.labels != null && parts.size() == 1 && !overlays(parts.get(0))) {
            List<String> labels = labelsFor(sheet.panels().size(), "panel");
            for (int i = 0; i < labels.size(); i++) {
                sheet.panels().get(i).setTitle(new TextTitle(Style.printable(labels.get(i)), Style.LABEL));
            }
        }
        return sheet;
    }

    /** Curves are saved one below another, since each has its own x. */
    Contents contents() {
        if (!parts.stream().allMatch(this::overlays)) {
            return Contents.NONE;
        }
        List<Curve> curves = overlay().orElseThrow().curves();
        boolean errors = curves.stream().anyMatch(curve -> curve.errors().isPresent());
        List<String> header = errors ? List.of("curve", "x", "y", "error") : List.of("curve", "x", "y");
        return Contents.table(
                header,
                () -> IntStream.range(0, curves.size())
                        .boxed()
                        .flatMap(c -> rows(curves.get(c), c + 1))
                        .map(row -> row.subList(0, header.size())));
    }

    private static Stream<List<?>> rows(Curve curve, int number) {
        double[] x = curve.x();
        double[] y = curve.y();
        Object name = curve.label().isEmpty() ? number : curve.label();
        double[] errors = curve.errors().orElse(null);
        return IntStream.range(0, x.length).mapToObj(i -> List.of(name, x[i], y[i], errors == null ? "" : errors[i]));
    }

    @Override
    public List<String> summary() {
        return parts.stream().flatMap(part -> part.summary().stream()).toList();
    }
}

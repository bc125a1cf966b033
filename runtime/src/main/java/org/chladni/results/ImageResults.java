package org.chladni.results;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chladni.experiment.Boundary;
import org.chladni.experiment.Defects;
import org.chladni.experiment.Experiment;
import org.chladni.experiment.Reconstruction;
import org.chladni.experiment.Result;
import org.chladni.experiment.Sensitivity;
import org.chladni.experiment.Series;
import org.chladni.experiment.Spectra;
import org.chladni.experiment.TraceDetails;
import org.chladni.figure.canvas.Sheet;
import org.chladni.figure.plots.PlaneFigures;
import org.chladni.figure.plots.SeriesFigures;
import org.chladni.figure.plots.SpectrumFigures;
import org.chladni.figure.plots.View;
import org.chladni.imaging.Spectrum;
import org.chladni.io.formats.Archive;
import org.chladni.io.formats.DenseArray;
import org.chladni.locate.Defect;
import org.chladni.series.History;
import org.chladni.series.SeriesRow;

/** The results that answer where the obstacle is: images, and what is found in them. */
final class ImageResults {
    /** The points of each curve in a saved boundary. */
    private static final int OUTLINE_POINTS = 256;

    static final ResultKind<Reconstruction> IMAGE = new ResultKind<>(Reconstruction.class, "image")
            .partOfImage(image -> image)
            .leavesImage((image, latest) -> image)
            .filesNamed("reconstruction")
            .mapped((image, view) -> PlaneFigures.of(image, view))
            .saved(image -> Contents.arrays(
                    "values",
                    pagesLast -> Archive.of(
                            DenseArray.of(image.values()), image.image().grid())));

    static final ResultKind<Spectra> SPECTRUM = new ResultKind<>(Spectra.class, "spectrum")
            .partOfImage(Reconstruction::spectrum)
            .drawn((spectra, view) -> SpectrumFigures.of(spectra))
            .saved(spectra -> Contents.table(
                    List.of("wavenumber", "index", "value", "filter"),
                    () -> spectra.spectra().stream().flatMap(ImageResults::rows)));

    static final ResultKind<Boundary> BOUNDARY = new ResultKind<>(Boundary.class, "boundary")
            .madeBy("refine")
            .leavesImage((boundary, latest) ->
                    latest != null && latest.data().equals(boundary.image().data()) ? latest : boundary.image())
            .mapped((boundary, view) -> picture(boundary, view))
            .saved(boundary -> byDefect(boundary)
                    .orElseGet(() -> Contents.table(List.of("component", "x", "y"), () -> rows(boundary))));

    static final ResultKind<Defects> DEFECTS = new ResultKind<>(Defects.class, "defects")
            .madeBy("locate")
            .leavesImage((defects, latest) -> defects.image())
            .mapped((defects, view) -> course(defects, view).orElseGet(() -> PlaneFigures.of(defects, view)))
            .saved(defects -> byDefect(defects)
                    .orElseGet(() ->
                            Contents.table(List.of("defect", "x", "y", "uncertainty", "score"), () -> rows(defects))));

    static final ResultKind<Series> SERIES = new ResultKind<>(Series.class, "series")
            .drawn((series, view) -> course(series, view).orElseThrow())
            .saved(series -> table(TraceDetails.historyOf(series), false));

    static final ResultKind<Sensitivity> SENSITIVITY = new ResultKind<>(Sensitivity.class, "sensitivity")
            .follows(Experiment::sensitivity)
            .mapped((sensitivity, view) -> PlaneFigures.of(sensitivity, view))
            .saved(sensitivity -> Contents.arrays(
                    "values", pagesLast -> Archive.of(DenseArray.of(sensitivity.values()), sensitivity.grid())));

    private ImageResults() {}

    /** The picture of a series, for a result that is of one. */
    private static Optional<Sheet> course(Result result, View view) {
        return TraceDetails.seriesOf(result).map(series -> SeriesFigures.of(series, view));
    }

    private static Sheet picture(Boundary boundary, View view) {
        return course(boundary, view)
                .orElseGet(() -> boundary.count() > 0
                        ? PlaneFigures.of(boundary, view)
                        : PlaneFigures.of(TraceDetails.locatedFor(boundary).orElseThrow(), view));
    }

    private static Optional<Contents> byDefect(Result result) {
        return TraceDetails.seriesOf(result).map(series -> table(TraceDetails.historyOf(series), true));
    }

    private static Contents table(History history, boolean byDefect) {
        List<String> columns = SeriesRow.columns(history.sought(), byDefect);
        return Contents.table(
                columns,
                () -> history.rows().stream()
                        .flatMap(row -> byDefect ? row.byDefect().stream() : Stream.of(row))
                        .map(row -> columns.stream().map(row::get).toList()));
    }

    private static Stream<List<?>> rows(Spectrum spectrum) {
        return IntStream.range(0, spectrum.values().size())
                .mapToObj(j -> List.of(
                        spectrum.wavenumber(),
                        j + 1,
                        spectrum.values().get(j),
                        spectrum.factors().get(j)));
    }

    private static Stream<List<?>> rows(Boundary boundary) {
        return IntStream.range(0, boundary.count())
                .boxed()
                .flatMap(c -> boundary.shapes().get(c).points(OUTLINE_POINTS).stream()
                        .map(point -> List.of(c + 1, point.x(), point.y())));
    }

    private static Stream<List<?>> rows(Defects defects) {
        return IntStream.range(0, defects.count()).mapToObj(d -> {
            Defect defect = defects.get(d);
            return List.of(
                    TraceDetails.numberOf(defects, d), defect.x(), defect.y(), defect.uncertainty(), defect.score());
        });
    }
}

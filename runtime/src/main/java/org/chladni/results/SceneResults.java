package org.chladni.results;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.chladni.experiment.Dispersion;
import org.chladni.experiment.Eigenvalues;
import org.chladni.experiment.Experiment;
import org.chladni.experiment.Field;
import org.chladni.experiment.Setup;
import org.chladni.figure.plots.DispersionFigures;
import org.chladni.figure.plots.FieldFigures;
import org.chladni.figure.plots.PlaneFigures;
import org.chladni.io.formats.Archive;
import org.chladni.io.formats.DenseArray;
import org.chladni.laminates.GuidedWave;
import org.chladni.linalg.ComplexMatrix;

/** The results that describe the plate and its obstacles, and need no measurement. */
final class SceneResults {
    static final ResultKind<Setup> SETUP = new ResultKind<>(Setup.class, "setup")
            .follows(Experiment::setup)
            .mapped((setup, view) -> PlaneFigures.of(setup, view));

    static final ResultKind<Field> FIELD = new ResultKind<>(Field.class, "field")
            .madeBy("field(planeWave(0))")
            .mapped((field, view) -> FieldFigures.of(field, view))
            .saved(field -> field.part() == Field.Part.FAR
                    ? Contents.table(List.of("angle", "re", "im"), () -> byAngle(field.values()))
                    : Contents.arrays(
                            "values",
                            pagesLast -> Archive.of(DenseArray.of(List.of(field.values()), false), field.grid())));

    static final ResultKind<Dispersion> DISPERSION = new ResultKind<>(Dispersion.class, "dispersion")
            .follows(Experiment::dispersion)
            .drawn((dispersion, view) -> DispersionFigures.of(dispersion))
            .saved(dispersion -> table(dispersion));

    static final ResultKind<Eigenvalues> EIGENVALUES = new ResultKind<>(Eigenvalues.class, "eigenvalues")
            .saved(values -> Contents.table(
                    List.of("wavenumber"),
                    () -> StreamSupport.stream(values.spliterator(), false).map(List::of)));

    private SceneResults() {}

    private static Stream<List<?>> byAngle(ComplexMatrix far) {
        return IntStream.range(0, far.columns())
                .mapToObj(j -> List.of(2 * Math.PI * j / far.columns(), far.re(0, j), far.im(0, j)));
    }

    /** A laminate's has two more columns, and goes on with the directions at one frequency. */
    private static Contents table(Dispersion dispersion) {
        List<String> header =
                List.of("mode", "frequency", "wavenumber", "phaseSpeed", "groupSpeed", "direction", "skew");
        int columns = dispersion.plate().isComposite() ? header.size() : header.indexOf("direction");
        return Contents.table(
                header.subList(0, columns),
                () -> dispersion.waves().stream()
                        .flatMap(wave -> Stream.concat(
                                DoubleStream.of(dispersion.frequencies())
                                        .mapToObj(f -> row(dispersion, wave, f, dispersion.direction())),
                                DoubleStream.of(DispersionFigures.directions(dispersion))
                                        .mapToObj(normal -> row(dispersion, wave, dispersion.frequency(), normal))))
                        .map(row -> row.subList(0, columns)));
    }

    private static List<?> row(Dispersion dispersion, GuidedWave wave, double f, double normal) {
        return List.of(
                wave,
                f,
                dispersion.wavenumber(wave, f, normal),
                dispersion.phaseSpeed(wave, f, normal),
                dispersion.groupSpeed(wave, f, normal),
                normal,
                dispersion.skew(wave, f, normal));
    }
}

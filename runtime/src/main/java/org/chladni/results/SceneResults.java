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
import org.chladni.linalg.ComplexMatrix;
import org.chladni.waves.LambMode;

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
            .saved(dispersion -> Contents.table(
                    List.of("mode", "frequency", "wavenumber", "phaseSpeed", "groupSpeed"),
                    () -> Stream.of(LambMode.values()).flatMap(mode -> rows(dispersion, mode))));

    static final ResultKind<Eigenvalues> EIGENVALUES = new ResultKind<>(Eigenvalues.class, "eigenvalues")
            .saved(values -> Contents.table(
                    List.of("wavenumber"),
                    () -> StreamSupport.stream(values.spliterator(), false).map(List::of)));

    private SceneResults() {}

    private static Stream<List<?>> byAngle(ComplexMatrix far) {
        return IntStream.range(0, far.columns())
                .mapToObj(j -> List.of(2 * Math.PI * j / far.columns(), far.re(0, j), far.im(0, j)));
    }

    private static Stream<List<?>> rows(Dispersion dispersion, LambMode mode) {
        return DoubleStream.of(dispersion.frequencies())
                .mapToObj(f -> List.of(
                        mode,
                        f,
                        dispersion.wavenumber(mode, f),
                        dispersion.phaseSpeed(mode, f),
                        dispersion.groupSpeed(mode, f)));
    }
}

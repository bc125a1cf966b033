package org.chladni.results;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.chladni.experiment.Result;
import org.chladni.figure.canvas.Sheet;
import org.chladni.figure.canvas.SheetFiles;
import org.chladni.figure.plots.View;

/** The list of all kinds of result. */
public final class ResultKinds {
    private static final List<ResultKind<?>> ALL = List.of(
            ImageResults.IMAGE,
            ImageResults.BOUNDARY,
            ImageResults.SPECTRUM,
            SceneResults.SETUP,
            SceneResults.FIELD,
            SweepResults.SWEEP,
            ImageResults.DEFECTS,
            ImageResults.SERIES,
            ImageResults.SENSITIVITY,
            DataResults.DATA,
            DataResults.FAR_FIELD,
            DataResults.TRACES,
            DataResults.PATH,
            SceneResults.DISPERSION,
            SceneResults.EIGENVALUES,
            FigureResults.COMPOSITION,
            FigureResults.CURVE,
            FigureResults.HEAT_MAP);

    private ResultKinds() {}

    public static List<ResultKind<?>> all() {
        return ALL;
    }

    /** The kinds whose name stands for a result in a script. */
    public static List<ResultKind<?>> named() {
        return ALL.stream()
                .filter(kind -> kind.followsFromSettings() || kind.statement().isPresent())
                .toList();
    }

    public static Optional<ResultKind<?>> named(String name) {
        return named().stream().filter(kind -> kind.name().equals(name)).findFirst();
    }

    /** A program's own result has a name and nothing else. */
    public static ResultKind<?> of(Result result) {
        for (ResultKind<?> kind : ALL) {
            if (kind.type().isInstance(result)) {
                return kind;
            }
        }
        return new ResultKind<>(Result.class, result.getClass().getSimpleName().toLowerCase(Locale.ROOT));
    }

    /** The picture of a result, with logarithmic colours or values if asked. */
    public static Sheet picture(Result result, boolean logarithmic) {
        return SheetFiles.withFonts(() -> of(result).picture(result, new View("", logarithmic)))
                .marked(logarithmic);
    }
}

package org.chladni.figure;

import java.nio.file.Path;
import org.chladni.experiment.Result;
import org.chladni.figure.canvas.SheetFiles;
import org.chladni.results.ResultKinds;

/** Writes pictures as PNG, SVG or PDF, by the ending of the file's name. */
public final class Pictures {
    private Pictures() {}

    public static void save(Result result, Path file) {
        SheetFiles.save(ResultKinds.picture(result, false), file);
    }

    public static void save(Figure figure, Path file) {
        SheetFiles.save(figure.sheet(), file);
    }
}

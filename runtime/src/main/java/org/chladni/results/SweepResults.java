package org.chladni.results;

import java.nio.file.Path;
import java.util.List;
import org.chladni.experiment.Result;
import org.chladni.experiment.SweepTable;
import org.chladni.experiment.TraceDetails;
import org.chladni.figure.canvas.Sheet;
import org.chladni.figure.canvas.Styling;
import org.chladni.figure.plots.Overlay;
import org.chladni.figure.plots.SweepFigures;
import org.chladni.figure.plots.View;
import org.chladni.io.shards.SweepCsv;
import org.chladni.support.AtomicFile;

/** The table of a sweep, whose picture is made of those of its rows. */
final class SweepResults {
    static final ResultKind<SweepTable> SWEEP = new ResultKind<>(SweepTable.class, "sweep")
            .madeBy("sweep(wavenumber: [2, 4]) { reconstruct }")
            .drawn(SweepResults::picture)
            .saved(table -> new Contents(
                    List.of("csv", "tex"),
                    file -> save(table, file),
                    file -> isLatex(file) ? LatexTable.doubts(table) : List.of()));

    private SweepResults() {}

    private static Sheet picture(SweepTable table, View view) {
        if (Overlay.takes(table)) {
            return Composition.of(table).sheet(view.logarithmic() && !Overlay.isSpectral(table), Styling.NONE);
        }
        return SweepFigures.of(
                table,
                view.scale(),
                SweepResults::isMap,
                (row, panel) -> ResultKinds.of(row).picture(row, panel));
    }

    private static boolean isMap(Result row) {
        return ResultKinds.of(row).isMap() && TraceDetails.seriesOf(row).isEmpty();
    }

    /** Whether a result is a sweep that is drawn as curves of its numbers. */
    static boolean isCurves(Result result) {
        return result instanceof SweepTable table && !SweepFigures.isPanels(table, SweepResults::isMap);
    }

    private static boolean isLatex(Path file) {
        return AtomicFile.ending(file).equals("tex");
    }

    private static void save(SweepTable table, Path file) {
        if (isLatex(file)) {
            LatexTable.write(table, file);
        } else {
            SweepCsv.write(table, file);
        }
    }
}

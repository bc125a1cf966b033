package org.chladni.results;

import java.util.List;
import org.chladni.experiment.SweepTable;
import org.chladni.figure.plots.SweepFigures;
import org.chladni.io.shards.SweepCsv;

/** The table of a sweep, whose picture is made of those of its rows. */
final class SweepResults {
    static final ResultKind<SweepTable> SWEEP = new ResultKind<>(SweepTable.class, "sweep")
            .madeBy("sweep(wavenumber: [2, 4]) { reconstruct }")
            .drawn((table, view) -> SweepFigures.of(
                    table,
                    view.logarithmic(),
                    row -> ResultKinds.of(row).isMap(),
                    (row, panel) -> ResultKinds.of(row).picture(row, panel)))
            .saved(table -> new Contents(List.of("csv"), file -> SweepCsv.write(table, file)));

    private SweepResults() {}
}

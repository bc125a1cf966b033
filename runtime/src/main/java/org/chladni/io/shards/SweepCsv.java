package org.chladni.io.shards;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.chladni.experiment.SweepRow;
import org.chladni.experiment.SweepTable;
import org.chladni.io.tables.CsvWriter;

/** A sweep as a table: its keys, its numbers and, if any run failed, the errors. */
public final class SweepCsv {
    private SweepCsv() {}

    public static void write(SweepTable table, Path file) {
        write(table, file, CsvWriter::cell);
    }

    /** Writes the table with the given spelling of its keys' values. */
    static void write(SweepTable table, Path file, Function<Object, String> keyCell) {
        List<String> names = table.numberNames();
        boolean errors = !table.failures().isEmpty();
        CsvWriter.write(file, table.size() + 1, line -> {
            SweepRow row = line == 0 ? null : table.rows().get(line - 1);
            List<String> cells = new ArrayList<>();
            table.keys()
                    .forEach(key -> cells.add(
                            row == null
                                    ? CsvWriter.cell(key)
                                    : keyCell.apply(row.keys().get(key))));
            names.forEach(name ->
                    cells.add(CsvWriter.cell(row == null ? name : row.numbers().get(name))));
            if (errors) {
                cells.add(CsvWriter.cell(row == null ? "error" : row.error()));
            }
            return cells;
        });
    }
}

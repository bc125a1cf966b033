package org.chladni.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chladni.experiment.Boundary;
import org.chladni.experiment.Data;
import org.chladni.experiment.Defects;
import org.chladni.experiment.Dispersion;
import org.chladni.experiment.Eigenvalues;
import org.chladni.experiment.FarField;
import org.chladni.experiment.Field;
import org.chladni.experiment.Reconstruction;
import org.chladni.experiment.Result;
import org.chladni.experiment.Setup;
import org.chladni.experiment.Spectra;
import org.chladni.experiment.SweepTable;
import org.chladni.experiment.TraceDetails;
import org.chladni.experiment.Traces;
import org.chladni.geometry.Point;
import org.chladni.imaging.Spectrum;
import org.chladni.io.formats.Archive;
import org.chladni.io.formats.ArrayFormats;
import org.chladni.io.formats.DenseArray;
import org.chladni.io.shards.SweepCsv;
import org.chladni.io.tables.CsvWriter;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.support.AtomicFile;
import org.chladni.support.ChladniException;
import org.chladni.support.Text;
import org.chladni.waves.LambMode;

/** Saves the numbers of a result, in the format that the ending of the file's name stands for. */
public final class ResultFiles {
    private static final List<String> ARRAYS = List.of("npy", "csv", "npz", "mat");

    private ResultFiles() {}

    /** The endings that suit a result. */
    public static List<String> endings(Result result) {
        if (result instanceof Data
                || result instanceof FarField
                || result instanceof Reconstruction
                || (result instanceof Field field && field.part() != Field.Part.FAR)) {
            return ARRAYS;
        }
        if (result instanceof Traces) {
            return List.of("npz", "mat");
        }
        return result instanceof Setup ? List.of() : List.of("csv");
    }

    public static void save(Result result, Path file) {
        if (!endings(result).contains(AtomicFile.ending(file))) {
            List<String> endings = Stream.concat(
                            endings(result).stream(),
                            result instanceof Eigenvalues ? Stream.empty() : Stream.of("png", "svg", "pdf"))
                    .map(e -> "." + e)
                    .toList();
            throw new ChladniException("This result cannot be saved as " + file.getFileName() + ". End the name in "
                    + Text.list(endings, "or") + ".");
        }
        boolean pagesLast = AtomicFile.ending(file).equals("mat");
        if (result instanceof Data data && data.setup() == null) {
            Map<String, DenseArray> arrays = Archive.versioned();
            arrays.put("matrix", DenseArray.of(data.matrices(), pagesLast));
            saveArrays(arrays, "matrix", file);
        } else if (result instanceof Data data) {
            saveArrays(Archive.of(data.measurements(), data.setup().metric(), pagesLast), "matrix", file);
        } else if (result instanceof FarField far) {
            saveArrays(Archive.of(far.measurements(), far.data().setup().metric(), pagesLast), "matrix", file);
        } else if (result instanceof Reconstruction image) {
            saveArrays(Archive.of(DenseArray.of(image.values()), image.image().grid()), "values", file);
        } else if (result instanceof Field field && field.part() != Field.Part.FAR) {
            saveArrays(Archive.of(DenseArray.of(List.of(field.values()), false), field.grid()), "values", file);
        } else if (result instanceof Traces traces) {
            TraceFiles.save(TraceDetails.recordingOf(traces), file);
        } else if (result instanceof SweepTable table) {
            SweepCsv.write(table, file);
        } else {
            List<List<?>> rows = table(result);
            CsvWriter.write(
                    file,
                    rows.size(),
                    i -> rows.get(i).stream().map(CsvWriter::cell).toList());
        }
    }

    /** Formats that hold one array get the main one. */
    private static void saveArrays(Map<String, DenseArray> arrays, String main, Path file) {
        if (!ArrayFormats.write(arrays, main, file)) {
            saveCsv(arrays.get(main), file);
        }
    }

    private static void saveCsv(DenseArray array, Path file) {
        if (array.shape.length > 2) {
            throw new ChladniException(
                    "A .csv file holds one matrix, but there are several, one for each frequency. Save them as .npz, .mat or .npy.");
        }
        int columns = array.shape[1];
        CsvWriter.write(
                file,
                array.shape[0],
                i -> IntStream.range(i * columns, (i + 1) * columns)
                        .mapToObj(k -> array.im == null
                                ? Text.exact(array.re[k])
                                : CsvWriter.complex(array.re[k], array.im[k]))
                        .toList());
    }

    /** A header and rows. */
    private static List<List<?>> table(Result result) {
        List<List<?>> rows = new ArrayList<>();
        if (result instanceof Spectra spectra) {
            rows.add(List.of("wavenumber", "index", "value", "filter"));
            for (Spectrum s : spectra.spectra()) {
                IntStream.range(0, s.values().size())
                        .forEach(j -> rows.add(List.of(
                                s.wavenumber(),
                                j + 1,
                                s.values().get(j),
                                s.factors().get(j))));
            }
        } else if (result instanceof Defects defects) {
            rows.add(List.of("defect", "x", "y", "uncertainty", "score"));
            defects.forEach(d -> rows.add(List.of(rows.size(), d.x(), d.y(), d.uncertainty(), d.score())));
        } else if (result instanceof Dispersion dispersion) {
            rows.add(List.of("mode", "frequency", "wavenumber", "phaseSpeed", "groupSpeed"));
            for (LambMode mode : LambMode.values()) {
                for (double f : dispersion.frequencies()) {
                    rows.add(List.of(
                            mode,
                            f,
                            dispersion.wavenumber(mode, f),
                            dispersion.phaseSpeed(mode, f),
                            dispersion.groupSpeed(mode, f)));
                }
            }
        } else if (result instanceof Boundary boundary) {
            rows.add(List.of("component", "x", "y"));
            for (int c = 0; c < boundary.count(); c++) {
                for (Point p : boundary.shapes().get(c).points(256)) {
                    rows.add(List.of(c + 1, p.x(), p.y()));
                }
            }
        } else if (result instanceof Field field) {
            ComplexMatrix far = field.values();
            rows.add(List.of("angle", "re", "im"));
            IntStream.range(0, far.columns())
                    .forEach(j -> rows.add(List.of(2 * Math.PI * j / far.columns(), far.re(0, j), far.im(0, j))));
        } else {
            rows.add(List.of("wavenumber"));
            ((Eigenvalues) result).forEach(value -> rows.add(List.of(value)));
        }
        return rows;
    }
}

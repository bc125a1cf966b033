package org.chladni.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chladni.experiment.Data;
import org.chladni.experiment.FarField;
import org.chladni.experiment.Reconstruction;
import org.chladni.experiment.Result;
import org.chladni.experiment.Setup;
import org.chladni.experiment.Spectra;
import org.chladni.experiment.SweepTable;
import org.chladni.imaging.Spectrum;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.support.AtomicFile;
import org.chladni.support.ChladniException;
import org.chladni.support.Text;

/** Saves the numbers of a result, in the format that the ending of the file's name stands for. */
public final class ResultFiles {
    private static final List<String> ARRAYS = List.of("npy", "csv");

    private ResultFiles() {}

    /** The endings that suit a result. */
    public static List<String> endings(Result result) {
        if (result instanceof Data || result instanceof FarField || result instanceof Reconstruction) {
            return ARRAYS;
        }
        return result instanceof Setup ? List.of() : List.of("csv");
    }

    public static void save(Result result, Path file) {
        if (!endings(result).contains(AtomicFile.ending(file))) {
            List<String> endings = Stream.concat(endings(result).stream(), Stream.of("png", "svg", "pdf"))
                    .map(e -> "." + e)
                    .toList();
            throw new ChladniException("This result cannot be saved as " + file.getFileName() + ". End the name in "
                    + Text.list(endings, "or") + ".");
        }
        if (result instanceof Data data) {
            saveMatrices(data.matrices(), file);
        } else if (result instanceof FarField far) {
            saveMatrices(far.matrices(), file);
        } else if (result instanceof Reconstruction image) {
            saveArray(NumericArray.of(image.values()), file);
        } else if (result instanceof SweepTable table) {
            SweepCsv.write(table, file);
        } else if (result instanceof Spectra spectra) {
            saveSpectra(spectra, file);
        }
    }

    private static void saveMatrices(List<ComplexMatrix> matrices, Path file) {
        saveArray(NumericArray.of(matrices, false), file);
    }

    private static void saveArray(NumericArray array, Path file) {
        if (AtomicFile.ending(file).equals("npy")) {
            AtomicFile.write(file, out -> NpyWriter.write(array, out));
            return;
        }
        if (array.shape.length > 2) {
            throw new ChladniException(
                    "A .csv file holds one matrix, but there are several, one for each frequency. Save them as .npz, .mat or .npy.");
        }
        int columns = array.shape[array.shape.length - 1];
        CsvWriter.write(
                file,
                array.re.length / columns,
                i -> IntStream.range(i * columns, (i + 1) * columns)
                        .mapToObj(k -> array.im == null
                                ? Text.exact(array.re[k])
                                : CsvWriter.complex(array.re[k], array.im[k]))
                        .toList());
    }

    private static void saveSpectra(Spectra spectra, Path file) {
        List<List<Double>> rows = new ArrayList<>();
        for (Spectrum s : spectra.spectra()) {
            for (int j = 0; j < s.values().size(); j++) {
                rows.add(List.of(
                        s.wavenumber(), j + 1.0, s.values().get(j), s.factors().get(j)));
            }
        }
        saveTable(List.of("wavenumber", "index", "value", "filter"), rows, file);
    }

    private static void saveTable(List<String> header, List<List<Double>> rows, Path file) {
        CsvWriter.write(
                file,
                rows.size() + 1,
                i -> i == 0 ? header : rows.get(i - 1).stream().map(Text::exact).toList());
    }
}

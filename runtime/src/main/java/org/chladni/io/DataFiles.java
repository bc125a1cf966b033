package org.chladni.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Recording;
import org.chladni.io.formats.ArrayFormats;
import org.chladni.io.formats.DenseArray;
import org.chladni.io.formats.Malformed;
import org.chladni.io.formats.Variables;
import org.chladni.io.tables.TableFiles;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.support.ChladniException;
import org.chladni.support.Limits;
import org.chladni.support.Require;
import org.chladni.support.Text;

/** Reads measurements. The content decides the format, not the name, and nothing in a file is ever executed. */
public final class DataFiles {
    private DataFiles() {}

    public static Recording read(Path file) {
        return read(file, LoadOptions.DEFAULT);
    }

    public static Recording read(Path file, LoadOptions options) {
        Recording data = recording(file, options);
        List<ComplexMatrix> matrices = new ArrayList<>(data.matrices());
        List<String> notes = new ArrayList<>(data.notes());
        List<String> warnings = new ArrayList<>(data.warnings());
        if (options.baseline() != null) {
            Recording baseline = recording(options.baseline(), options);
            requireAlike(data, baseline);
            for (int f = 0; f < matrices.size(); f++) {
                matrices.set(f, matrices.get(f).minus(baseline.matrices().get(f)));
            }
            notes.add(baseline.name() + " subtracted");
        }
        if (options.conjugate() && !notes.contains("conjugated")) {
            matrices.replaceAll(ComplexMatrix::conjugate);
            notes.add("conjugated");
        }
        if (options.transpose()) {
            matrices.replaceAll(ComplexMatrix::transpose);
            notes.add("transposed");
        }
        if (matrices.stream()
                .allMatch(matrix ->
                        count(matrix, (i, j) -> !Double.isNaN(matrix.re(i, j)) && matrix.im(i, j) != 0) == 0)) {
            warnings.add(
                    data.name()
                            + " has only real numbers, but imaging needs the phase too. Check that the imaginary part was saved.");
        }
        ComplexMatrix first = matrices.get(0);
        long zeros = count(first, (i, j) -> first.absSquared(i, j) == 0);
        if (zeros >= Math.min(first.rows(), first.columns()) && zeros < (long) first.rows() * first.columns()) {
            warnings.add(data.name() + " has " + zeros
                    + " entries that are exactly zero. If they were not measured, load with missing 0.");
        }
        return new Recording(data.name(), matrices, data.header(), options.normalization(), notes, warnings);
    }

    /** The numeric arrays of a file by name; a table or a .npy file has one, called matrix. */
    public static Map<String, NumericArray> variables(Path file) {
        return Malformed.guarding(file, () -> {
            Variables stored =
                    TableFiles.isWorkbook(file) ? null : ArrayFormats.read(file).orElse(null);
            Variables variables = stored == null ? TableFiles.cells(file) : stored;
            Map<String, NumericArray> arrays = new LinkedHashMap<>();
            variables.arrays.forEach((name, array) -> arrays.put(name, new NumericArray(array)));
            variables.unread.forEach((name, unread) ->
                    arrays.put(name, new NumericArray("Cannot read " + file + ": " + unread.refusal())));
            variables
                    .links
                    .keySet()
                    .forEach(link -> arrays.computeIfAbsent(link, name -> arrays.get(variables.resolved(name))));
            return Collections.unmodifiableMap(arrays);
        });
    }

    private static Recording recording(Path file, LoadOptions options) {
        return Malformed.guarding(file, () -> {
            String name = String.valueOf(file.getFileName());
            Variables variables = TableFiles.isWorkbook(file) ? null : arrays(file, options);
            if (variables != null && options.fresnel()) {
                throw new Malformed(
                        "it is not a text table, as the Institut Fresnel's files are. Leave out format fresnel.");
            }
            Recording recording = variables == null
                    ? table(file, options)
                    : MatrixChoice.of(name, variables, options.variable(), options.layout());
            Require.between(
                    "The number of frequencies in " + name, recording.matrices().size(), 1, Limits.WAVENUMBERS);
            return recording.withMatrices(recording.matrices().stream()
                    .map(matrix -> cleaned(matrix, options.missing()))
                    .toList());
        });
    }

    /** Null for a table. If other arrays have used up the limit, the file is read again without them. */
    private static Variables arrays(Path file, LoadOptions options) throws IOException {
        Variables all = ArrayFormats.read(file).orElse(null);
        if (all == null || all.unread.isEmpty()) {
            return all;
        }
        Predicate<String> needed = MatrixChoice.needed(all, options);
        if (all.unread.keySet().stream().noneMatch(needed)) {
            return all;
        }
        all.arrays.clear();
        return ArrayFormats.read(file, needed).orElseThrow();
    }

    private static Recording table(Path file, LoadOptions options) throws IOException {
        Recording read = TableFiles.measurements(file, options.variable(), options.fresnel());
        if (options.layout().equals(LoadOptions.Layout.PLAIN)) {
            return read;
        }
        if (!read.header().equals(Recording.Header.EMPTY)) {
            throw new Malformed(
                    "it lists its entries one by one. Leave out imaginary, parts, reshape and ignore, which are for arrays.");
        }
        Variables cells = new Variables();
        cells.arrays.put("matrix", DenseArray.of(read.matrices(), false));
        Recording laid = MatrixChoice.of(read.name(), cells, null, options.layout());
        return new Recording(
                read.name(),
                laid.matrices(),
                laid.header(),
                laid.normalization(),
                Stream.concat(read.notes().stream(), laid.notes().stream()).toList(),
                read.warnings());
    }

    /** Marks missing entries with NaN in both parts, and refuses what no arithmetic would survive. */
    private static ComplexMatrix cleaned(ComplexMatrix matrix, double missing) {
        return ComplexMatrix.of(matrix.rows(), matrix.columns(), (i, j) -> {
            Complex z = matrix.get(i, j);
            if (z.isNaN() || (z.getReal() == missing && z.getImaginary() == 0)) {
                return Complex.NaN;
            }
            if (!(matrix.absSquared(i, j) < 1e200)) {
                throw new Malformed("the entry in row " + (i + 1) + " and column " + (j + 1)
                        + " is infinite or beyond 1e100. Write NaN for a missing value.");
            }
            return z;
        });
    }

    private static long count(ComplexMatrix matrix, BiPredicate<Integer, Integer> test) {
        return IntStream.range(0, matrix.rows() * matrix.columns())
                .filter(k -> test.test(k / matrix.columns(), k % matrix.columns()))
                .count();
    }

    private static void requireAlike(Recording data, Recording baseline) {
        Function<Recording, String> layout =
                recording -> Text.count(recording.matrices().size(), "page") + " of "
                        + recording.matrices().get(0).size();
        if (!layout.apply(data).equals(layout.apply(baseline))) {
            throw new ChladniException(
                    "The baseline " + baseline.name() + " has " + layout.apply(baseline) + ", but " + data.name()
                            + " has " + layout.apply(data) + ". Measure both with the same array and frequencies.");
        }
        Recording.Header a = data.header();
        Recording.Header b = baseline.header();
        boolean otherPlaces = a.array() != null
                && b.array() != null
                && !a.array().nearPositions().equals(b.array().nearPositions());
        if (otherPlaces || differ(a.wavenumbers(), b.wavenumbers()) || differ(a.frequencies(), b.frequencies())) {
            throw new ChladniException(
                    "The baseline " + baseline.name() + " has other " + (otherPlaces ? "stations" : "frequencies")
                            + " than " + data.name() + ". Measure both with the same array and frequencies.");
        }
    }

    private static boolean differ(List<Double> a, List<Double> b) {
        return !a.isEmpty() && !b.isEmpty() && !a.equals(b);
    }
}

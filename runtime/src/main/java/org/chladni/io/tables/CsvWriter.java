package org.chladni.io.tables;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.chladni.experiment.SweepRow;
import org.chladni.io.formats.DenseArray;
import org.chladni.support.AtomicFile;
import org.chladni.support.Cancelled;
import org.chladni.support.Text;

/** Writes comma-separated text in UTF-8, with numbers that read back exactly. */
public final class CsvWriter {
    public static final CSVFormat FORMAT =
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

    private CsvWriter() {}

    public static void write(Path file, int rows, IntFunction<List<String>> row) {
        AtomicFile.write(file, out -> {
            for (int i = 0; i < rows; i++) {
                Cancelled.check();
                out.write(line(row.apply(i)).getBytes(StandardCharsets.UTF_8));
            }
        });
    }

    public static String line(List<String> cells) {
        return FORMAT.format(cells.toArray()) + "\n";
    }

    /** "1.5-0.002i", or NaN for a missing entry. */
    public static String complex(double re, double im) {
        if (Double.isNaN(re + im)) {
            return "NaN";
        }
        String imaginary = Text.exact(im);
        return Text.exact(re) + (imaginary.startsWith("-") ? "" : "+") + imaginary + "i";
    }

    /** A number as it is, and text with an apostrophe before it if a spreadsheet would take it for a formula. */
    public static String cell(Object value) {
        if (value instanceof Number number) {
            return number instanceof Double || number instanceof Float
                    ? Text.exact(number.doubleValue())
                    : number.toString();
        }
        String text = SweepRow.text(value);
        return text.matches("(?s)[\\t\\r].*|\\s*[=+\\-@].*") ? "'" + text : text;
    }

    /** A matrix, or a vector as one column. */
    public static void write(Path file, DenseArray array) {
        int columns = array.shape.length == 1 ? 1 : array.shape[1];
        write(
                file,
                array.shape[0],
                i -> IntStream.range(i * columns, (i + 1) * columns)
                        .mapToObj(k -> array.im == null ? Text.exact(array.re[k]) : complex(array.re[k], array.im[k]))
                        .toList());
    }
}

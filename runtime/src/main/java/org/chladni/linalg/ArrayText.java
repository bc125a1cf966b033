package org.chladni.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.support.Text;

/** Vectors and matrices as text, to six digits. Large ones show their ends and their size. */
public final class ArrayText {
    private static final int LONGEST_VECTOR = 20;
    private static final int MOST_ROWS = 12;
    /** These keep a row within about a hundred characters. */
    private static final int MOST_REAL_COLUMNS = 8;

    private static final int MOST_COMPLEX_COLUMNS = 4;
    private static final int SHOWN_AT_EACH_END = 3;
    private static final int GAP = -1;

    private ArrayText() {}

    public static String of(ComplexVector v) {
        return Arrays.stream(shown(v.size(), LONGEST_VECTOR))
                .mapToObj(i -> i == GAP ? "…" : entry(v.entry(i), v.isReal()))
                .collect(Collectors.joining(
                        ", ", "[", v.size() > LONGEST_VECTOR ? "] (" + v.size() + " entries)" : "]"));
    }

    public static String of(ComplexMatrix a) {
        boolean real = Matrices.isReal(a);
        int[] columns = shown(a.columns(), real ? MOST_REAL_COLUMNS : MOST_COMPLEX_COLUMNS);
        List<List<String>> cells = Arrays.stream(shown(a.rows(), MOST_ROWS))
                .mapToObj(i -> Arrays.stream(columns)
                        .mapToObj(j -> i == GAP || j == GAP ? "…" : entry(a.get(i, j), real))
                        .toList())
                .toList();
        int[] widths = new int[columns.length];
        cells.forEach(row ->
                Arrays.setAll(widths, j -> Math.max(widths[j], row.get(j).length())));
        StringBuilder text = new StringBuilder(a.size() + (real ? " matrix" : " complex matrix"));
        for (List<String> row : cells) {
            text.append('\n');
            for (int j = 0; j < widths.length; j++) {
                text.append(" ".repeat(2 + widths[j] - row.get(j).length())).append(row.get(j));
            }
        }
        return text.toString();
    }

    private static int[] shown(int count, int most) {
        int end = Math.min(SHOWN_AT_EACH_END, most / 2);
        return count <= most
                ? IntStream.range(0, count).toArray()
                : IntStream.rangeClosed(0, 2 * end)
                        .map(i -> i < end ? i : i == end ? GAP : count - 1 - 2 * end + i)
                        .toArray();
    }

    private static String entry(Complex z, boolean real) {
        return z.isNaN()
                ? "NaN"
                : Text.number(z.getReal())
                        + (real
                                ? ""
                                : (z.getImaginary() < 0 ? " - " : " + ") + Text.number(Math.abs(z.getImaginary()))
                                        + "i");
    }
}

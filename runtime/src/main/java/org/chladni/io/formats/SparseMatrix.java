package org.chladni.io.formats;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Fills in the zeros of sparse matrices. An entry that is listed twice is the sum, as in SciPy. */
final class SparseMatrix {
    private static final List<String> PARTS = List.of(
            "data",
            "indices",
            "indptr",
            "row",
            "col",
            "coords",
            "offsets",
            "shape",
            "format",
            "_is_array",
            "h5sparse_format",
            "h5sparse_shape",
            "encoding-type");

    private final DenseArray values;
    private final DenseArray dense;

    private SparseMatrix(int[] shape, DenseArray values, boolean pagesLast) {
        int count = shape[0] * shape[1];
        this.values = values;
        this.dense = new DenseArray(shape, new double[count], values.im == null ? null : new double[count], pagesLast);
    }

    /** MATLAB's compressed columns: starts holds where each column begins in rows and values. */
    static DenseArray ofColumns(int[] shape, double[] starts, double[] rows, DenseArray values) {
        return new SparseMatrix(shape, values, true).compressed(starts, rows, true, 1, 1);
    }

    private void add(double row, double column, int k) {
        int at = Objects.checkIndex((int) row, dense.shape[0]) * dense.shape[1]
                + Objects.checkIndex((int) column, dense.shape[1]);
        dense.put(at, dense.re[at] + values.re[k], values.im == null ? 0 : dense.im[at] + values.im[k]);
    }

    /** Each stored item is a block of height × width values. */
    private DenseArray compressed(double[] starts, double[] indices, boolean byColumns, int height, int width) {
        for (int line = 0; line < starts.length - 1; line++) {
            for (int k = (int) starts[line]; k < starts[line + 1]; k++) {
                for (int i = 0; i < height * width; i++) {
                    int down = i / width;
                    add(
                            (byColumns ? indices[k] : line) * height + down,
                            (byColumns ? line : indices[k]) * width + i % width,
                            k * height * width + i);
                }
            }
        }
        return dense;
    }

    private DenseArray listed(double[] rows, double[] columns, int firstColumn) {
        for (int k = 0; k < values.re.length; k++) {
            add(rows[k], columns[firstColumn + k], k);
        }
        return dense;
    }

    /** Value j of a diagonal stands in column j. */
    private DenseArray diagonals(double[] offsets) {
        for (int k = 0; k < values.re.length; k++) {
            int column = k % values.shape[1];
            double row = column - offsets[k / values.shape[1]];
            if (row >= 0 && row < dense.shape[0] && column < dense.shape[1]) {
                add(row, column, k);
            }
        }
        return dense;
    }

    /** Replaces the arrays that scipy.sparse.save_npz writes, at the top of a file or in a group, by their matrix. */
    static void joinScipyParts(Variables variables) {
        for (String name : List.copyOf(variables.arrays.keySet())) {
            String prefix = name.substring(0, name.lastIndexOf('.') + 1);
            if (name.equals(prefix + "data")) {
                join(prefix, variables);
            }
        }
    }

    private static void join(String prefix, Variables variables) {
        Map<String, DenseArray> parts = new HashMap<>();
        String format = "";
        for (String part : PARTS) {
            parts.put(
                    part.replace("h5sparse_", ""),
                    Optional.ofNullable(variables.numbers(prefix + part))
                            .orElse(parts.get(part.replace("h5sparse_", ""))));
            format = variables.texts.getOrDefault(prefix + part, format).replace("_matrix", "");
        }
        boolean known = format.matches("csr|csc|bsr|coo|dia")
                && parts.get("shape") != null
                && parts.get("shape").re.length == 2;
        if (!known && parts.get("indptr") == null) {
            return;
        }
        PARTS.forEach(part -> variables.remove(prefix + part));
        String name = prefix.isEmpty() ? "matrix" : prefix.substring(0, prefix.length() - 1);
        if (!known) {
            variables.skip(
                    name,
                    null,
                    true,
                    new Malformed.Unsupported(
                            "sparse storage without a format and two sizes",
                            "Save it with scipy.sparse.save_npz, or as a full matrix."));
            return;
        }
        long[] shape = {(long) parts.get("shape").re[0], (long) parts.get("shape").re[1]};
        String kind = format;
        variables.add(
                name,
                shape,
                parts.get("data").im != null,
                () -> new SparseMatrix(new int[] {(int) shape[0], (int) shape[1]}, parts.get("data"), false)
                        .filled(kind, parts));
    }

    private DenseArray filled(String format, Map<String, DenseArray> parts) {
        return switch (format) {
            case "dia" -> diagonals(parts.get("offsets").re);
            case "coo" ->
                parts.get("coords") == null
                        ? listed(parts.get("row").re, parts.get("col").re, 0)
                        : listed(parts.get("coords").re, parts.get("coords").re, values.re.length);
            case "bsr" ->
                compressed(parts.get("indptr").re, parts.get("indices").re, false, values.shape[1], values.shape[2]);
            default -> compressed(parts.get("indptr").re, parts.get("indices").re, format.equals("csc"), 1, 1);
        };
    }
}

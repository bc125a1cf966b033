package org.chladni.io.formats;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.chladni.linalg.Kernels;
import org.chladni.support.Cancelled;

/** Reads MATLAB's version 7.3, which is HDF5 with the dimensions reversed, and plain HDF5, through jHDF. */
final class Hdf5Reader {
    private static final int DEEPEST = 16;
    private static final int MOST_NODES = 100_000;

    private final Variables variables = new Variables();
    private final boolean matlab;
    private int nodes;

    private Hdf5Reader(boolean matlab) {
        this.matlab = matlab;
    }

    static Variables read(Path file, boolean matlab) {
        Hdf5Reader reader = new Hdf5Reader(matlab);
        try (HdfFile hdf = new HdfFile(file)) {
            reader.addAll("", hdf, 0);
        }
        return reader.variables;
    }

    /** Links are not followed, since they may lead to other files. */
    private void addAll(String prefix, Group group, int depth) {
        addAttributes(prefix, group);
        for (Node node : group.getChildren().values()) {
            Cancelled.check();
            String name = prefix + node.getName();
            if (++nodes > MOST_NODES || depth > DEEPEST) {
                throw new Malformed(
                        "its groups are too many or too deep. If the file is not damaged, save the matrix alone.");
            }
            if (node.isLink() || node.getName().startsWith("#")) {
                continue;
            }
            if (node instanceof Dataset dataset) {
                add(name, dataset);
                addAttributes(name + ".", dataset);
            } else if (node.getAttribute("MATLAB_sparse") != null) {
                addSparse(name, (Group) node);
            } else if (node instanceof Group inner) {
                addAll(name + ".", inner, depth + 1);
            }
        }
    }

    private void addAttributes(String prefix, Node node) {
        try {
            node.getAttributes().forEach((name, attribute) -> {
                if (attribute.getSize() != 1 || name.matches("MATLAB_.*|OCTAVE_.*|H5PATH")) {
                    return;
                }
                Object value = attribute.getData();
                while (value != null && value.getClass().isArray()) {
                    value = Array.get(value, 0);
                }
                if (value instanceof Number number) {
                    variables.attributes.put(prefix + name, number.doubleValue());
                } else if (value instanceof String unit && name.matches("(?i)units?") && node instanceof Dataset) {
                    variables.units.put(prefix.substring(0, prefix.length() - 1), unit);
                }
            });
        } catch (RuntimeException e) {
            // An attribute of a type that jHDF lacks must not spoil the arrays.
            variables.others.put(prefix + "attributes", "not readable");
        }
    }

    private void add(String name, Dataset dataset) {
        Attribute kind = dataset.getAttribute("MATLAB_class");
        String type = kind == null ? "double" : String.valueOf(kind.getData());
        boolean empty = dataset.getAttribute("MATLAB_empty") != null || dataset.isEmpty();
        double[][] parts = empty || !type.matches("double|single|logical|u?int\\d+") ? null : parts(name, dataset);
        if (parts == null) {
            variables.others.put(name, empty ? "empty" : type.equals("char") ? "text" : "not numbers");
            return;
        }
        if (isMisordered(dataset)) {
            variables.misordered.add(name);
        }
        int[] stored = dataset.getDimensions();
        int[] reversed = IntStream.range(0, stored.length)
                .map(i -> stored[stored.length - 1 - i])
                .toArray();
        boolean columnMajor = matlab || dataset.getParent().getAttribute("OCTAVE_NEW_FORMAT") != null;
        variables.arrays.put(
                name,
                columnMajor
                        ? DenseArray.ofColumnMajor(reversed, parts[0], parts[1], true)
                        : new DenseArray(stored, parts[0], parts[1], false));
    }

    /** In files of HDF5 1.10, the chunks of an array with one unlimited axis are listed with that axis first. jHDF ignores this. */
    private static boolean isMisordered(Dataset dataset) {
        if (!(dataset instanceof ChunkedDatasetV4 chunked)) {
            return false;
        }
        long[] most = dataset.getMaxSize();
        int[] unlimited =
                IntStream.range(0, most.length).filter(axis -> most[axis] < 0).toArray();
        return unlimited.length == 1
                && IntStream.range(0, unlimited[0]).anyMatch(axis -> most[axis] > chunked.getChunkDimensions()[axis]);
    }

    /** The real part and the imaginary part or null; or null for what is not numbers. */
    private double[][] parts(String name, Dataset dataset) {
        int count = variables.reserve(name, dataset.getDimensionsAsLong());
        if (dataset.isVariableLength() || dataset.getDataType().getSize() > 16) {
            return null;
        }
        Object data = dataset.isScalar() ? dataset.getData() : dataset.getDataFlat();
        if (data instanceof Map<?, ?> fields) {
            double[] re = numbers(fields.containsKey("real") ? fields.get("real") : fields.get("r"), count);
            double[] im = numbers(fields.containsKey("imag") ? fields.get("imag") : fields.get("i"), count);
            return re == null || im == null ? null : new double[][] {re, im};
        }
        double[] re = numbers(data, count);
        return re == null ? null : new double[][] {re, null};
    }

    private static double[] numbers(Object data, int count) {
        if (data instanceof Number number) {
            return new double[] {number.doubleValue()};
        }
        if (data == null
                || !data.getClass().isArray()
                || Array.getLength(data) == 0
                || !(Array.get(data, 0) instanceof Number)) {
            return null;
        }
        if (Array.getLength(data) != count) {
            throw Malformed.damaged("an array is not of its stated size");
        }
        if (data instanceof float[] floats) {
            return Kernels.of(count, i -> floats[i]);
        }
        if (data instanceof short[] shorts) {
            return Kernels.of(count, i -> shorts[i]);
        }
        return data instanceof double[] doubles
                ? doubles
                : Kernels.of(count, i -> ((Number) Array.get(data, i)).doubleValue());
    }

    /** Compressed columns: jc holds where each column starts in ir and data. */
    private void addSparse(String name, Group group) {
        double[] starts = parts(name, (Dataset) group.getChild("jc"))[0];
        int[] shape = {((Number) group.getAttribute("MATLAB_sparse").getData()).intValue(), starts.length - 1};
        double[][] values = group.getChild("data") instanceof Dataset data ? parts(name, data) : new double[2][];
        double[] rows = group.getChild("ir") instanceof Dataset data ? parts(name, data)[0] : new double[0];
        double[] re = new double[variables.reserve(name, shape)];
        DenseArray dense = new DenseArray(shape, re, values[1] == null ? null : new double[re.length], true);
        for (int column = 0; column < shape[1]; column++) {
            for (int k = (int) starts[column]; k < starts[column + 1]; k++) {
                dense.put((int) rows[k], column, values[0][k], values[1] == null ? 0 : values[1][k]);
            }
        }
        variables.arrays.put(name, dense);
    }
}

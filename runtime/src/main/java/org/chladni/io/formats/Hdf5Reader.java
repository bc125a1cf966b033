package org.chladni.io.formats;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.datatype.Reference;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.chladni.io.formats.hdf5.Member;
import org.chladni.io.formats.hdf5.Storage;
import org.chladni.linalg.Kernels;
import org.chladni.support.Cancelled;

/** Reads plain HDF5, and the layouts that MATLAB's version 7.3 and Octave give it, through jHDF. */
final class Hdf5Reader {
    private static final int DEEPEST = 64;
    private static final int MOST_NODES = 100_000;
    private static final String PLAINLY = "Save it as a plain array, compressed with gzip or not at all.";

    /** Attributes that libraries keep for themselves. */
    private static final Pattern BOOKKEEPING = Pattern.compile(
            "MATLAB_.*|OCTAVE_.*|H5PATH|CLASS|NAME|(DIMENSION|REFERENCE)_LIST|_Netcdf4.*|_NCProperties");

    private final Variables variables;
    private final HdfFile file;
    private final boolean matlab;

    /** The addresses of the groups that are being read, since a group may contain itself. */
    private final Set<Long> open = new HashSet<>();

    private int nodes;

    private Hdf5Reader(HdfFile file, boolean matlab, Variables variables) {
        this.file = file;
        this.matlab = matlab;
        this.variables = variables;
    }

    static void read(Path path, boolean matlab, Variables variables) throws IOException {
        try (HdfFile file = new HdfFile(path)) {
            if (file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > Files.size(path)) {
                throw Malformed.truncated();
            }
            Hdf5Reader reader = new Hdf5Reader(file, matlab, variables);
            reader.addAttributes("", file);
            reader.addChildren("", file, 0);
        } catch (HdfException e) {
            throw explained(e);
        }
        SparseMatrix.joinScipyParts(variables);
    }

    /** jHDF throws the same for damage as for much that it lacks, so damage is asserted only where it is certain. */
    private static Malformed.Unsupported explained(RuntimeException e) {
        Throwable cause = e;
        while (cause.getCause() != null && !(cause instanceof UnsupportedHdfException)) {
            cause = cause.getCause();
        }
        if (cause instanceof Storage.Damage) {
            return new Malformed.Unsupported(
                    "damaged", Malformed.damaged(cause.getMessage()).getMessage(), e);
        }
        String said = String.valueOf(cause.getMessage());
        return cause instanceof UnsupportedHdfException
                ? new Malformed.Unsupported(
                        said.contains("Virtual")
                                ? "virtual storage"
                                : said.contains("External") ? "storage in external files" : said,
                        PLAINLY)
                : new Malformed.Unsupported(
                        "an HDF5 structure that makes no sense to this reader"
                                + (cause instanceof HdfException ? " (" + cause.getMessage() + ")" : ""),
                        "If h5py or h5dump reads the file, save the matrix alone as a plain array; otherwise copy the file again.");
    }

    private void addChildren(String prefix, Group group, int depth) {
        open.add(group.getAddress());
        try {
            for (Member member : Member.of(file.getHdfBackingStorage(), group.getAddress())) {
                String name = prefix + member.name();
                // Links are not followed, since they may lead to other files.
                if (member.target() != null) {
                    variables.links.put(
                            name,
                            (member.target().startsWith("/") ? member.target().substring(1) : prefix + member.target())
                                    .replace('/', '.'));
                } else if (member.address() < 0) {
                    variables.others.put(name, "a link to another file, which is never followed");
                } else if (!(matlab && member.name().startsWith("#"))) {
                    add(name, member.address(), depth + 1);
                }
            }
        } finally {
            open.remove(group.getAddress());
        }
    }

    private void add(String name, long address, int depth) {
        Cancelled.check();
        if (++nodes > MOST_NODES || depth > DEEPEST) {
            throw new Malformed("its groups are too many or too deep. Save the matrix alone.");
        }
        try {
            Node node = file.getNodeByAddress(address);
            if (node instanceof Dataset dataset) {
                addAttributes(name + ".", dataset);
                addDataset(name, dataset, matlab, depth);
            } else if (node instanceof Group group && !open.contains(group.getAddress())) {
                addGroup(name, group, depth);
            }
        } catch (Malformed.Unsupported e) {
            variables.skip(name, null, false, e);
        } catch (Malformed | Cancelled e) {
            throw e;
        } catch (RuntimeException e) {
            variables.skip(name, null, false, explained(e));
        }
    }

    private void addGroup(String name, Group group, int depth) {
        addAttributes(name + ".", group);
        if (group.getAttribute("MATLAB_sparse") != null) {
            int rows = ((Number) group.getAttribute("MATLAB_sparse").getData()).intValue();
            addSparse(name, group, rows, "jc", "ir");
        } else if (group.getAttribute("OCTAVE_NEW_FORMAT") != null) {
            addOctave(
                    name, String.valueOf(((Dataset) group.getChild("type")).getData()), group.getChild("value"), depth);
        } else {
            addChildren(name + ".", group, depth);
        }
    }

    /** Octave makes each variable a group of its type and its value. */
    private void addOctave(String name, String type, Node value, int depth) {
        variables.links.put(name + ".value", name);
        if (value instanceof Group group) {
            if (type.startsWith("sparse")) {
                addSparse(name, group, (int) part(group, "nr").re[0], "cidx", "ridx");
            } else if (type.equals("cell")) {
                group.getChildren().forEach((key, node) -> {
                    if (key.matches("_\\d+")) {
                        add(name + "{" + (Integer.parseInt(key.substring(1)) + 1) + "}", node.getAddress(), depth + 1);
                    }
                });
            } else {
                addChildren(name + ".", group, depth);
            }
        } else if (value.getAttribute("OCTAVE_EMPTY_MATRIX") != null) {
            variables.others.put(name, "empty");
        } else if (type.endsWith("string")) {
            addLetters(name, (Dataset) value);
        } else if (type.endsWith("range")) {
            ByteBuffer bytes = Storage.bytes(file.getHdfBackingStorage(), (Dataset) value);
            variables.addRange(name, Kernels.of(3, i -> numbers((Dataset) value).member(bytes, i)[0]));
        } else {
            addDataset(name, (Dataset) value, true, depth);
        }
    }

    private void addAttributes(String prefix, Node node) {
        try {
            node.getAttributes().forEach((name, attribute) -> {
                if (!BOOKKEEPING.matcher(name).matches()) {
                    addAttribute(prefix, name, attribute, node instanceof Dataset);
                }
            });
        } catch (RuntimeException e) {
            // An attribute of a type that jHDF lacks must not spoil the arrays.
            variables.others.put(prefix + "attributes", "not readable");
        }
    }

    private void addAttribute(String prefix, String name, Attribute attribute, boolean ofArray) {
        Hdf5Numbers numbers = new Hdf5Numbers(attribute.getDataType(), attribute.getDimensionsAsLong());
        try {
            if (attribute.isEmpty()) {
                variables.others.put(prefix + name, "empty");
            } else if (numbers.isReal() || numbers.isComplex()) {
                variables.addAttribute(prefix + name, numbers.read(attribute.getBuffer(), matlab));
            } else if (attribute.getSize() != 1 || !(first(attribute.getData()) instanceof String text)) {
                variables.others.put(prefix + name, numbers.description());
            } else if (ofArray && name.matches("(?i)units?")) {
                variables.units.put(prefix.substring(0, prefix.length() - 1), text);
            } else {
                variables.addText(prefix + name, text);
            }
        } catch (RuntimeException e) {
            variables.others.put(prefix + name, "not readable");
        }
    }

    private static Object first(Object data) {
        return data != null && data.getClass().isArray() ? first(Array.get(data, 0)) : data;
    }

    private static Hdf5Numbers numbers(Dataset dataset) {
        return new Hdf5Numbers(dataset.getDataType(), dataset.getDimensionsAsLong());
    }

    private void addDataset(String name, Dataset dataset, boolean reversed, int depth) {
        Attribute kind = dataset.getAttribute("MATLAB_class");
        String type = kind == null ? "double" : String.valueOf(kind.getData());
        Hdf5Numbers numbers = numbers(dataset);
        if (Storage.hasNamedType(dataset)) {
            throw new Malformed.Unsupported("a named (committed) type", PLAINLY);
        }
        if (dataset.getAttribute("MATLAB_empty") != null
                || dataset.getSize() == 0
                || (numbers.shape().length == 0 && !dataset.isScalar())) {
            variables.others.put(name, "empty");
        } else if (dataset.getDataType() instanceof Reference) {
            addReferences(name, dataset, type.equals("cell"), depth);
        } else if (type.equals("char")) {
            addLetters(name, dataset);
        } else if (dataset.getDataType() instanceof StringData
                || (dataset.getDataType() instanceof VariableLength text && text.isVariableLengthString())) {
            variables.addText(
                    name, dataset.getSize() == 1 && !dataset.isEmpty() ? String.valueOf(first(dataset.getData())) : "");
        } else if (!type.matches("double|single|logical|u?int\\d+")) {
            variables.others.put(name, "a MATLAB " + type);
        } else if (numbers.isReal() || numbers.isComplex()) {
            variables.add(name, numbers.shape(), numbers.isComplex(), () -> unpacked(name, array(dataset, reversed)));
        } else {
            variables.others.put(name, numbers.description());
        }
    }

    private DenseArray array(Dataset dataset, boolean reversed) {
        try {
            return numbers(dataset).read(Storage.bytes(file.getHdfBackingStorage(), dataset), reversed);
        } catch (Malformed | Cancelled e) {
            throw e;
        } catch (RuntimeException e) {
            throw explained(e);
        }
    }

    private void addLetters(String name, Dataset dataset) {
        variables.addText(name, dataset.getSize() > Variables.LONGEST_TEXT ? new double[0] : array(dataset, false).re);
    }

    /** By netCDF's convention, the value is scale_factor · stored + add_offset, and two attributes mark missing entries. */
    private DenseArray unpacked(String name, DenseArray array) {
        double fill = taken(name + "._FillValue", Double.NaN);
        double missing = taken(name + ".missing_value", Double.NaN);
        double scale = taken(name + ".scale_factor", 1);
        double offset = taken(name + ".add_offset", 0);
        boolean plain = Double.isNaN(fill) && Double.isNaN(missing) && scale == 1 && offset == 0;
        for (int i = 0; !plain && i < array.re.length; i++) {
            double im = array.im == null ? 0 : array.im[i];
            boolean absent = im == 0 && (array.re[i] == fill || array.re[i] == missing);
            array.put(i, absent ? Double.NaN : scale * array.re[i] + offset, scale * im);
        }
        return array;
    }

    private double taken(String attribute, double otherwise) {
        return Objects.requireNonNullElse(variables.attributes.remove(attribute), otherwise);
    }

    /** MATLAB keeps the parts of a cell, and each field of an array of structs, as the addresses of other datasets. */
    private void addReferences(String name, Dataset dataset, boolean cell, int depth) {
        int dot = name.lastIndexOf('.');
        if (!matlab || (!cell && dot < 0) || dataset.getSize() > MOST_NODES / 2) {
            variables.others.put(name, matlab ? "a cell or struct of too many parts" : "references to other objects");
            return;
        }
        ByteBuffer addresses =
                Storage.bytes(file.getHdfBackingStorage(), dataset).order(ByteOrder.LITTLE_ENDIAN);
        List<DenseArray> parts = new ArrayList<>();
        for (int i = 1; i <= dataset.getSize(); i++) {
            String part = cell ? name + "{" + i + "}" : name.substring(0, dot) + "(" + i + ")" + name.substring(dot);
            add(part, addresses.getLong(), depth + 1);
            parts.add(variables.arrays.get(part));
        }
        if (!cell) {
            variables.addField(name, parts);
        }
    }

    private DenseArray part(Group group, String name) {
        if (!(group.getChildren().get(name) instanceof Dataset dataset) || dataset.getSize() == 0) {
            return DenseArray.vector(new double[0]);
        }
        variables.reserve(name, dataset.getDimensionsAsLong());
        return array(dataset, false);
    }

    private void addSparse(String name, Group group, int rows, String startsName, String rowsName) {
        double[] starts = part(group, startsName).re;
        DenseArray values = part(group, "data");
        int[] shape = {rows, starts.length - 1};
        variables.add(
                name,
                Arrays.stream(shape).asLongStream().toArray(),
                values.im != null,
                () -> SparseMatrix.ofColumns(shape, starts, part(group, rowsName).re, values));
    }
}

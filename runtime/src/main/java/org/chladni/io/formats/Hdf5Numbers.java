package org.chladni.io.formats;

import io.jhdf.object.datatype.ArrayDataType;
import io.jhdf.object.datatype.BitField;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.chladni.linalg.Kernels;
import org.chladni.support.Text;

/** Turns the bytes of an HDF5 dataset or attribute into numbers. */
final class Hdf5Numbers {
    /** The bits of the mantissa in IEEE's numbers of 2, 4 and 8 bytes. */
    private static final Map<Integer, Integer> MANTISSA = Map.of(2, 10, 4, 23, 8, 52);

    private final DataType type;
    private final long[] shape;

    /** An entry that is itself an array adds its axes to the shape. */
    Hdf5Numbers(DataType type, long[] shape) {
        this.type = type instanceof ArrayDataType array ? array.getBaseType() : type;
        int[] inner = type instanceof ArrayDataType array ? array.getArrayTypeDimensions() : new int[0];
        this.shape = LongStream.concat(
                        Arrays.stream(shape), Arrays.stream(inner).asLongStream())
                .toArray();
    }

    long[] shape() {
        return shape;
    }

    boolean isReal() {
        return isNumber(type);
    }

    boolean isComplex() {
        List<CompoundDataMember> members = members();
        return members.size() == 2
                && members.stream().allMatch(member -> isNumber(member.getDataType()))
                && NumberType.realPart(members.get(0).getName(), members.get(1).getName()) >= 0;
    }

    /** What an entry is, if it is no number. */
    String description() {
        return members().isEmpty()
                ? "not numbers"
                : "records of "
                        + Text.list(
                                members().stream()
                                        .map(CompoundDataMember::getName)
                                        .toList(),
                                "and");
    }

    private List<CompoundDataMember> members() {
        return type instanceof CompoundDataType compound ? compound.getMembers() : List.of();
    }

    private static boolean isNumber(DataType type) {
        return type instanceof FloatingPoint
                || type instanceof FixedPoint
                || type instanceof BitField
                || (type instanceof EnumDataType names && names.getEnumMapping().containsValue("TRUE"));
    }

    /** MATLAB and Octave store the axes in reverse. */
    DenseArray read(ByteBuffer bytes, boolean reversed) {
        int[] sizes = new int[shape.length];
        Arrays.setAll(sizes, axis -> (int) shape[reversed ? shape.length - 1 - axis : axis]);
        int real = isReal()
                ? 0
                : NumberType.realPart(
                        members().get(0).getName(), members().get(1).getName());
        double[] re = isReal() ? numbers(bytes, type, 0) : member(bytes, real);
        double[] im = isReal() ? null : member(bytes, 1 - real);
        return reversed ? DenseArray.ofColumnMajor(sizes, re, im, true) : new DenseArray(sizes, re, im, false);
    }

    /** One member of every record. */
    double[] member(ByteBuffer bytes, int index) {
        return numbers(
                bytes, members().get(index).getDataType(), members().get(index).getOffset());
    }

    private double[] numbers(ByteBuffer bytes, DataType part, int offset) {
        DataType plain = part instanceof EnumDataType names ? names.getBaseType() : part;
        NumberType number = numberType(plain);
        ByteBuffer in = bytes.duplicate().order(((OrderedDataType) plain).getByteOrder());
        int count = (int) Arrays.stream(shape).reduce(1, (a, b) -> a * b);
        int stride = type.getSize();
        return Kernels.of(count, i -> number.read(in.position(i * stride + offset)));
    }

    private static NumberType numberType(DataType type) {
        int size = type.getSize();
        if (type instanceof FloatingPoint floating) {
            if (floating.getMantissaSize() != MANTISSA.getOrDefault(size, 0)) {
                throw new Malformed.Unsupported(
                        "floating-point numbers of " + floating.getBitPrecision()
                                + " bits in another form than half, single or double precision",
                        "Save it in double precision.");
            }
            return new NumberType('f', size);
        }
        NumberType number = new NumberType(type instanceof FixedPoint whole && whole.isSigned() ? 'i' : 'u', size);
        if (!number.isKnown() || (type instanceof FixedPoint whole && whole.getBitPrecision() != 8 * size)) {
            throw new Malformed.Unsupported(
                    "integers of other than 8, 16, 32 or 64 bits", "Save it in double precision.");
        }
        return number;
    }
}

package org.chladni.io.formats;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.support.Require;

/** An array of real or complex numbers with any number of dimensions, the last index changing fastest. */
public final class DenseArray {
    public final int[] shape;
    public final double[] re;

    /** Null for real numbers. */
    public final double[] im;

    /** Whether the file is of a kind whose pages come last, as in MATLAB. */
    public final boolean pagesLast;

    public DenseArray(int[] shape, double[] re, double[] im, boolean pagesLast) {
        this.shape = shape;
        this.re = re;
        this.im = im;
        this.pagesLast = pagesLast;
    }

    public static DenseArray scalar(double value) {
        return new DenseArray(new int[0], new double[] {value}, null, false);
    }

    public static DenseArray vector(double[] values) {
        return new DenseArray(new int[] {values.length}, values, null, false);
    }

    public static DenseArray of(double[][] rows) {
        int columns = rows.length == 0 ? 0 : rows[0].length;
        double[] flat = new double[rows.length * columns];
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, flat, i * columns, columns);
        }
        return new DenseArray(new int[] {rows.length, columns}, flat, null, false);
    }

    /** One matrix, or several as pages along the first or the last dimension. */
    public static DenseArray of(List<ComplexMatrix> pages, boolean pagesLast) {
        int count = pages.size();
        int rows = pages.get(0).rows();
        int columns = pages.get(0).columns();
        double[] re = new double[count * rows * columns];
        double[] im = new double[re.length];
        for (int f = 0; f < count; f++) {
            for (int i = 0; i < rows; i++) {
                for (int j = 0; j < columns; j++) {
                    int at = pagesLast ? (i * columns + j) * count + f : (f * rows + i) * columns + j;
                    re[at] = pages.get(f).re(i, j);
                    im[at] = pages.get(f).im(i, j);
                }
            }
        }
        int[] shape = count == 1
                ? new int[] {rows, columns}
                : pagesLast ? new int[] {rows, columns, count} : new int[] {count, rows, columns};
        return new DenseArray(shape, re, im, pagesLast);
    }

    /** From numbers stored with the first index changing fastest. */
    static DenseArray ofColumnMajor(int[] shape, double[] re, double[] im, boolean pagesLast) {
        return new DenseArray(
                shape,
                Kernels.of(re.length, i -> re[columnMajorIndex(shape, i)]),
                im == null ? null : Kernels.of(im.length, i -> im[columnMajorIndex(shape, i)]),
                pagesLast);
    }

    /** For an entry in our order, its place when the first index changes fastest. */
    static int columnMajorIndex(int[] shape, int index) {
        int place = 0;
        int rest = index;
        for (int d = shape.length - 1; d >= 0; d--) {
            place = place * shape[d] + rest % shape[d];
            rest /= shape[d];
        }
        return place;
    }

    /** For readers, while they fill the array. */
    void put(int index, double real, double imaginary) {
        re[index] = real;
        if (im != null) {
            im[index] = imaginary;
        }
    }

    void put(int row, int column, double real, double imaginary) {
        put(Objects.checkIndex(row, shape[0]) * shape[1] + Objects.checkIndex(column, shape[1]), real, imaginary);
    }

    /** The matrices in the first or the last two dimensions. A vector is one row, and further dimensions run as the file's do. */
    public List<ComplexMatrix> pages(boolean last) {
        int n = shape.length;
        int rows = n < 2 ? 1 : shape[last ? 0 : n - 2];
        int columns = n < 2 ? re.length : shape[last ? 1 : n - 1];
        int count = re.length / (rows * columns);
        int[] further = last && n > 2 ? Arrays.copyOfRange(shape, 2, n) : new int[] {count};
        ComplexMatrix[] pages = new ComplexMatrix[count];
        for (int p = 0; p < count; p++) {
            int page = p;
            pages[columnMajorIndex(further, p)] = ComplexMatrix.of(
                    rows,
                    columns,
                    (i, j) -> entry(last ? (i * columns + j) * count + page : (page * rows + i) * columns + j));
        }
        return List.of(pages);
    }

    private Complex entry(int index) {
        return new Complex(re[index], im == null ? 0 : im[index]);
    }

    /** The size of each dimension. */
    public List<Integer> sizes() {
        return Arrays.stream(shape).boxed().toList();
    }

    /** A Double or a Complex, at one index for each dimension; a single index runs through all entries. */
    public Object get(int... index) {
        int at = index.length == 1 ? Require.between("The index", index[0], 0, re.length - 1) : 0;
        for (int d = 0;
                index.length != 1
                        && d < Require.between("The number of indices", index.length, shape.length, shape.length);
                d++) {
            at = at * shape[d] + Require.between("Index " + (d + 1), index[d], 0, shape[d] - 1);
        }
        return im == null ? (Object) re[at] : entry(at);
    }

    /** "64 × 64 complex". */
    @Override
    public String toString() {
        return (shape.length == 0
                        ? "1"
                        : Arrays.stream(shape).mapToObj(String::valueOf).collect(Collectors.joining(" × ")))
                + (im == null ? "" : " complex");
    }

    /** The number of dimensions that are longer than 1. */
    public long axes() {
        return Arrays.stream(shape).filter(size -> size > 1).count();
    }
}

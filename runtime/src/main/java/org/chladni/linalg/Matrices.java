package org.chladni.linalg;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.chladni.support.Cancelled;
import org.chladni.support.ChladniException;
import org.chladni.support.Limits;

/** Matrices with vectors: rows, products and changed copies. Rows are shared wherever they stay the same. */
public final class Matrices {
    private Matrices() {}

    /** What has been worked out for one matrix, since a formula for a pixel asks for it again at each pixel. */
    static final class Known {
        volatile Boolean real;
        volatile ComplexMatrix transpose;
        volatile ComplexMatrix adjoint;
        volatile Svd svd;
        volatile BlockedQr qr;
    }

    public static boolean isReal(ComplexMatrix a) {
        if (a.known.real == null) {
            a.known.real = Arrays.stream(a.im).allMatch(ComplexVector::isZero);
        }
        return a.known.real;
    }

    public static boolean hasNaN(ComplexMatrix a) {
        return Arrays.stream(a.re).anyMatch(ComplexVector::hasNaN)
                || Arrays.stream(a.im).anyMatch(ComplexVector::hasNaN);
    }

    public static ComplexMatrix transpose(ComplexMatrix a) {
        if (a.known.transpose == null) {
            a.known.transpose = a.transpose();
        }
        return a.known.transpose;
    }

    public static ComplexMatrix adjoint(ComplexMatrix a) {
        if (a.known.adjoint == null) {
            a.known.adjoint = a.adjoint();
        }
        return a.known.adjoint;
    }

    public static ComplexVector row(ComplexMatrix a, int i) {
        return ComplexVector.wrap(a.re[i], a.im[i]);
    }

    public static ComplexMatrix ofRows(int count, IntFunction<ComplexVector> rows) {
        double[][] re = new double[count][];
        double[][] im = new double[count][];
        double[] zeros = null;
        for (int i = 0; i < count; i++) {
            Cancelled.check();
            ComplexVector row = rows.apply(i);
            re[i] = row.reals();
            if (i == 0) {
                checkSize(count, row.size());
                zeros = new double[row.size()];
            } else if (row.size() != re[0].length) {
                throw new ChladniException("Row " + i + " has length " + row.size() + ", but row 0 has length "
                        + re[0].length + ". Give all rows of a matrix the same length.");
            }
            im[i] = row.isReal() ? zeros : row.imaginaries();
        }
        checkSize(count, 1);
        return ComplexMatrix.wrap(re, im);
    }

    public static void checkSize(long rows, long columns) {
        if (rows < 1 || columns < 1 || (double) rows * columns > Limits.ENTRIES) {
            throw new ChladniException(
                    rows < 1 || columns < 1
                            ? "A matrix needs at least one row and one column. Check the sizes or the slice."
                            : "A " + rows + " × " + columns + " matrix has more than the limit of " + Limits.ENTRIES
                                    + " entries. Use smaller sizes.");
        }
    }

    public static ComplexMatrix eachRow(ComplexMatrix a, UnaryOperator<ComplexVector> function) {
        return ofRows(a.rows(), i -> function.apply(row(a, i)));
    }

    /** All entries, row after row. */
    public static ComplexVector entries(ComplexMatrix a) {
        return ComplexVector.of(a.rows() * a.columns(), k -> a.get(k / a.columns(), k % a.columns()));
    }

    /** A copy in which the entries at the given rows and columns are replaced; the values count from 0. */
    public static ComplexMatrix with(ComplexMatrix a, int[] rows, int[] columns, ComplexMatrix.Entries values) {
        double[][] re = a.re.clone();
        double[][] im = a.im.clone();
        boolean real = true;
        for (int i = 0; i < rows.length; i++) {
            int row = rows[i];
            re[row] = re[row].clone();
            im[row] = im[row].clone();
            for (int j = 0; j < columns.length; j++) {
                Complex z = values.at(i, j);
                re[row][columns[j]] = z.getReal();
                im[row][columns[j]] = z.getImaginary();
                real &= z.getImaginary() == 0;
            }
        }
        ComplexMatrix changed = ComplexMatrix.wrap(re, im);
        if (real && isReal(a)) {
            changed.known.real = true;
        }
        return changed;
    }

    /** A·v, for a vector with one entry for each column; as a sum of columns, which vectorises. */
    public static ComplexVector times(ComplexMatrix a, ComplexVector v) {
        ComplexMatrix columns = transpose(a);
        double[] re = new double[a.rows()];
        double[] im = new double[a.rows()];
        if (!v.isReal()) {
            Kernels.combine(re, v.imaginaries(), columns.im);
            Kernels.scale(re, -1);
            Kernels.combine(im, v.imaginaries(), columns.re);
        }
        Kernels.combine(re, v.reals(), columns.re);
        Kernels.combine(im, v.reals(), columns.im);
        return ComplexVector.wrap(re, im);
    }
}

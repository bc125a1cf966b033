package org.chladni.io;

import java.util.List;
import org.chladni.linalg.ComplexMatrix;

/** An array of real or complex numbers with any number of dimensions, the last index changing fastest. */
public final class NumericArray {
    final int[] shape;
    final double[] re;

    /** Null for real numbers. */
    final double[] im;

    /** Whether the file stored the first index fastest, as MATLAB does; its pages then come last. */
    final boolean pagesLast;

    NumericArray(int[] shape, double[] re, double[] im, boolean pagesLast) {
        this.shape = shape;
        this.re = re;
        this.im = im;
        this.pagesLast = pagesLast;
    }

    static NumericArray scalar(double value) {
        return new NumericArray(new int[0], new double[] {value}, null, false);
    }

    static NumericArray vector(double[] values) {
        return new NumericArray(new int[] {values.length}, values, null, false);
    }

    static NumericArray of(double[][] rows) {
        int columns = rows.length == 0 ? 0 : rows[0].length;
        double[] flat = new double[rows.length * columns];
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, flat, i * columns, columns);
        }
        return new NumericArray(new int[] {rows.length, columns}, flat, null, false);
    }

    /** One matrix, or several as pages along the first or the last dimension. */
    static NumericArray of(List<ComplexMatrix> pages, boolean pagesLast) {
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
        return new NumericArray(shape, re, im, pagesLast);
    }
}

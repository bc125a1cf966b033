package org.chladni.linalg;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.support.ChladniException;
import org.ejml.data.ZMatrixRMaj;

/**
 * An immutable complex matrix. Real and imaginary parts lie in separate arrays, one array a row, so that products
 * vectorise: they take a third of the time that they do in EJML's interleaved layout.
 */
public final class ComplexMatrix implements Iterable<List<Object>> {
    final double[][] re;
    final double[][] im;
    final Matrices.Known known = new Matrices.Known();
    private final int columns;
    private volatile double spectralNorm = -1;

    /** Gives the entry in a row and a column. */
    public interface Entries {
        Complex at(int row, int column);
    }

    private ComplexMatrix(double[][] re, double[][] im) {
        this.re = re;
        this.im = im;
        this.columns = re.length == 0 ? 0 : re[0].length;
        for (int i = 0; i < Math.max(re.length, im.length); i++) {
            if (re.length != im.length || re[i].length != columns || im[i].length != columns) {
                throw new ChladniException("The real and imaginary parts must both be " + re.length + " × " + columns
                        + ", but row " + i + " differs.");
            }
        }
    }

    /** Copies the given parts. */
    public static ComplexMatrix of(double[][] re, double[][] im) {
        return new ComplexMatrix(Kernels.copy(re), Kernels.copy(im));
    }

    public static ComplexMatrix of(int rows, int columns, Entries entries) {
        double[][] re = Kernels.zeros(rows, columns);
        double[][] im = Kernels.zeros(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                Complex z = entries.at(i, j);
                re[i][j] = z.getReal();
                im[i][j] = z.getImaginary();
            }
        }
        return new ComplexMatrix(re, im);
    }

    public static ComplexMatrix of(ZMatrixRMaj matrix) {
        return of(matrix.numRows, matrix.numCols, (i, j) -> new Complex(matrix.getReal(i, j), matrix.getImag(i, j)));
    }

    /** Takes over the arrays, which the caller must not change afterwards. */
    public static ComplexMatrix wrap(double[][] re, double[][] im) {
        return new ComplexMatrix(re, im);
    }

    public static ComplexMatrix zeros(int rows, int columns) {
        return wrap(Kernels.zeros(rows, columns), Kernels.zeros(rows, columns));
    }

    public static ComplexMatrix identity(int size) {
        return of(size, size, (i, j) -> i == j ? Complex.ONE : Complex.ZERO);
    }

    public int rows() {
        return re.length;
    }

    public int columns() {
        return columns;
    }

    public double re(int row, int column) {
        return re[row][column];
    }

    public double im(int row, int column) {
        return im[row][column];
    }

    public Complex get(int row, int column) {
        return new Complex(re[row][column], im[row][column]);
    }

    public double absSquared(int row, int column) {
        return re[row][column] * re[row][column] + im[row][column] * im[row][column];
    }

    /** A copy of the real part. */
    public double[][] real() {
        return Kernels.copy(re);
    }

    /** A copy of the imaginary part. */
    public double[][] imaginary() {
        return Kernels.copy(im);
    }

    public ZMatrixRMaj toEjml() {
        ZMatrixRMaj matrix = new ZMatrixRMaj(rows(), columns);
        for (int i = 0; i < rows(); i++) {
            for (int j = 0; j < columns; j++) {
                matrix.set(i, j, re[i][j], im[i][j]);
            }
        }
        return matrix;
    }

    public ComplexMatrix times(ComplexMatrix other) {
        if (columns != other.rows()) {
            throw new ChladniException("A " + size() + " matrix cannot multiply a " + other.size() + " matrix.");
        }
        return Products.of(this, other);
    }

    /** The product of a real matrix with this one, in that order. */
    public ComplexMatrix leftTimes(double[][] factor) {
        return new ComplexMatrix(Kernels.times(factor, re), Kernels.times(factor, im));
    }

    public ComplexMatrix times(double factor) {
        return times(new Complex(factor));
    }

    public ComplexMatrix times(Complex factor) {
        ComplexMatrix product = zeros(rows(), columns);
        for (int i = 0; i < rows(); i++) {
            Kernels.add(product.re[i], product.im[i], factor.getReal(), factor.getImaginary(), re[i], im[i], 0);
        }
        return product;
    }

    /** Multiplies row i by factors[i]. */
    public ComplexMatrix scaleRows(double[] factors) {
        ComplexMatrix scaled = of(re, im);
        for (int i = 0; i < rows(); i++) {
            Kernels.scale(scaled.re[i], factors[i]);
            Kernels.scale(scaled.im[i], factors[i]);
        }
        return scaled;
    }

    /** Multiplies column j by factors[j]. */
    public ComplexMatrix scaleColumns(double[] factors) {
        ComplexMatrix scaled = of(re, im);
        for (int i = 0; i < rows(); i++) {
            for (int j = 0; j < columns; j++) {
                scaled.re[i][j] *= factors[j];
                scaled.im[i][j] *= factors[j];
            }
        }
        return scaled;
    }

    public ComplexMatrix plus(ComplexMatrix other) {
        return add(1, other);
    }

    public ComplexMatrix minus(ComplexMatrix other) {
        return add(-1, other);
    }

    private ComplexMatrix add(double sign, ComplexMatrix other) {
        if (rows() != other.rows() || columns != other.columns) {
            throw new ChladniException(
                    "The matrices must be the same size, but are " + size() + " and " + other.size() + ".");
        }
        ComplexMatrix sum = of(re, im);
        for (int i = 0; i < rows(); i++) {
            Kernels.add(sum.re[i], sign, other.re[i], 0, columns);
            Kernels.add(sum.im[i], sign, other.im[i], 0, columns);
        }
        return sum;
    }

    public ComplexMatrix transpose() {
        return new ComplexMatrix(Kernels.transpose(re), Kernels.transpose(im));
    }

    public ComplexMatrix conjugate() {
        double[][] negated = Kernels.copy(im);
        for (double[] row : negated) {
            Kernels.scale(row, -1);
        }
        return new ComplexMatrix(re, negated);
    }

    public ComplexMatrix adjoint() {
        return transpose().conjugate();
    }

    /** The given number of rows and columns, starting at a row and a column. */
    public ComplexMatrix block(int row, int column, int height, int width) {
        double[][] real = new double[height][];
        double[][] imaginary = new double[height][];
        for (int i = 0; i < height; i++) {
            real[i] = Arrays.copyOfRange(re[row + i], column, column + width);
            imaginary[i] = Arrays.copyOfRange(im[row + i], column, column + width);
        }
        return new ComplexMatrix(real, imaginary);
    }

    public ComplexMatrix above(ComplexMatrix lower) {
        return new ComplexMatrix(Kernels.stack(re, lower.re), Kernels.stack(im, lower.im));
    }

    public ComplexMatrix beside(ComplexMatrix right) {
        double[][] real = new double[rows()][];
        double[][] imaginary = new double[rows()][];
        for (int i = 0; i < rows(); i++) {
            real[i] = Kernels.join(re[i], right.re[i]);
            imaginary[i] = Kernels.join(im[i], right.im[i]);
        }
        return new ComplexMatrix(real, imaginary);
    }

    /** The squared length of each column. */
    public double[] columnSquares() {
        double[] sums = new double[columns];
        for (int i = 0; i < rows(); i++) {
            double[] x = re[i];
            double[] y = im[i];
            for (int j = 0; j < sums.length; j++) {
                sums[j] += x[j] * x[j] + y[j] * y[j];
            }
        }
        return sums;
    }

    public double frobeniusNorm() {
        double sum = 0;
        for (double square : columnSquares()) {
            sum += square;
        }
        return Math.sqrt(sum);
    }

    /** The largest singular value. */
    public double norm() {
        if (spectralNorm < 0) {
            spectralNorm = SpectralNorm.of(re, im);
        }
        return spectralNorm;
    }

    /** The largest modulus of an entry. */
    public double maxAbs() {
        double max = 0;
        for (int i = 0; i < rows(); i++) {
            for (int j = 0; j < columns; j++) {
                max = Math.max(max, absSquared(i, j));
            }
        }
        return Math.sqrt(max);
    }

    /** A power of two, which changes no digit, that brings the largest part near 1; NaN if an entry is not finite. */
    double normaliser() {
        double largest = Math.max(Kernels.largest(re), Kernels.largest(im));
        return !Double.isFinite(largest) ? Double.NaN : largest == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(largest));
    }

    /** The rows, as lists of Doubles or, where a row has an imaginary part, of Complex numbers. */
    @Override
    public Iterator<List<Object>> iterator() {
        return IntStream.range(0, rows())
                .<List<Object>>mapToObj(i -> Matrices.row(this, i))
                .iterator();
    }

    /** "80 × 40". */
    public String size() {
        return rows() + " × " + columns;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof ComplexMatrix that && Arrays.deepEquals(re, that.re) && Arrays.deepEquals(im, that.im);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.deepHashCode(re) + Arrays.deepHashCode(im);
    }

    @Override
    public String toString() {
        return size() + " complex matrix";
    }
}

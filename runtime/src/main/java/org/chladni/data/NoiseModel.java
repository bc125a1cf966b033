package org.chladni.data;

import java.util.Locale;
import java.util.SplittableRandom;
import org.apache.commons.math3.complex.Complex;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.SpectralNorm;

/** Ways to perturb one block of a data matrix at a level δ. */
public enum NoiseModel {
    /** Each entry times 1 + δE, for a real E that is uniform on [-1, 1] and then scaled to spectral norm 1. */
    PUBLISHED {
        @Override
        void perturb(double[][] re, double[][] im, double level, SplittableRandom random) {
            double[][] e = new double[re.length][re[0].length];
            for (double[] row : e) {
                for (int j = 0; j < row.length; j++) {
                    row[j] = 2 * random.nextDouble() - 1;
                }
            }
            double scale = level / SpectralNorm.of(e);
            for (int i = 0; i < e.length; i++) {
                for (int j = 0; j < e[i].length; j++) {
                    re[i][j] *= 1 + scale * e[i][j];
                    im[i][j] *= 1 + scale * e[i][j];
                }
            }
        }
    },

    /** Each entry times 1 + δg, for a complex normal g of mean square 1. */
    GAUSSIAN {
        @Override
        void perturb(double[][] re, double[][] im, double level, SplittableRandom random) {
            ComplexMatrix g = normal(re.length, re[0].length, random).times(level);
            for (int i = 0; i < re.length; i++) {
                for (int j = 0; j < re[i].length; j++) {
                    double x = re[i][j];
                    re[i][j] += x * g.re(i, j) - im[i][j] * g.im(i, j);
                    im[i][j] += x * g.im(i, j) + im[i][j] * g.re(i, j);
                }
            }
        }
    },

    /** The block plus complex normal noise of δ times its Frobenius norm. */
    ADDITIVE {
        @Override
        void perturb(double[][] re, double[][] im, double level, SplittableRandom random) {
            ComplexMatrix g = normal(re.length, re[0].length, random);
            double scale = level * ComplexMatrix.of(re, im).frobeniusNorm() / g.frobeniusNorm();
            for (int i = 0; i < re.length; i++) {
                for (int j = 0; j < re[i].length; j++) {
                    re[i][j] += scale * g.re(i, j);
                    im[i][j] += scale * g.im(i, j);
                }
            }
        }
    };

    abstract void perturb(double[][] re, double[][] im, double level, SplittableRandom random);

    /** Box and Muller's method, written out so that a seed gives the same numbers on every version of Java. */
    private static ComplexMatrix normal(int rows, int columns, SplittableRandom random) {
        return ComplexMatrix.of(rows, columns, (i, j) -> {
            Point g = Point.polar(Math.sqrt(-Math.log(1 - random.nextDouble())), 2 * Math.PI * random.nextDouble());
            return new Complex(g.x(), g.y());
        });
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

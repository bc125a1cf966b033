package org.chladni.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;

/** Collects one signal of a fit: what the model leaves of it, and the model's derivatives by the unknowns that it depends on. */
public final class Term {
    Envelope residual;
    final List<Dependence> dependences = new ArrayList<>();
    private final List<Envelope> slopes = new ArrayList<>();

    /** The derivative by an unknown is a factor times one of the slopes. */
    record Dependence(int unknown, int slope, Complex factor) {}

    /** Sets the data less the model, at samples whose errors are independent. */
    public Term leaving(Envelope left) {
        residual = left;
        return this;
    }

    /** The model so far, if it is linear in its unknowns and they have these values. */
    public Envelope sum(double[] values) {
        Complex[] factors = new Complex[slopes.size()];
        Arrays.fill(factors, Complex.ZERO);
        for (Dependence each : dependences) {
            factors[each.slope] = factors[each.slope].add(each.factor.multiply(values[each.unknown]));
        }
        Envelope sum = slopes.get(0).zero();
        for (int s = 0; s < factors.length; s++) {
            sum = sum.plus(factors[s], slopes.get(s));
        }
        return sum;
    }

    /** Begins another slope, which the following calls share. */
    public Term slope(Envelope slope) {
        slopes.add(slope);
        return this;
    }

    /** The derivative by this unknown is the slope. */
    public Term by(int unknown) {
        return by(unknown, Complex.ONE);
    }

    /** The derivative by this unknown is the slope times a factor. */
    public Term by(int unknown, Complex factor) {
        dependences.add(new Dependence(unknown, slopes.size() - 1, factor));
        return this;
    }

    /** This unknown and the next are the two parts of the slope's complex factor. */
    public Term byComplex(int unknown) {
        return by(unknown).by(unknown + 1, Complex.I);
    }

    /** 2·Re Σ weight·conj(a)·b for some of the derivatives, with the residual as one more at the end. */
    double[][] products(List<Dependence> some, double[] weights) {
        int n = slopes.size() + 1;
        double[] roots = Kernels.of(weights.length, i -> Math.sqrt(2 * weights[i]));
        // The real and the imaginary part of each weighted signal are two rows.
        double[][] parts = new double[2 * n][roots.length];
        for (int a = 0; a < n; a++) {
            Envelope signal = a < n - 1 ? slopes.get(a) : residual;
            for (int i = 0; i < roots.length; i++) {
                parts[2 * a][i] = roots[i] * signal.re(i);
                parts[2 * a + 1][i] = roots[i] * signal.im(i);
            }
        }
        double[][] gram = Kernels.gram(parts);
        List<Dependence> all = new ArrayList<>(some);
        all.add(new Dependence(-1, n - 1, Complex.ONE));
        double[][] products = new double[all.size()][all.size()];
        for (int i = 0; i < products.length; i++) {
            Complex u = all.get(i).factor;
            double[] ofReal = gram[2 * all.get(i).slope];
            double[] ofImaginary = gram[2 * all.get(i).slope + 1];
            for (int j = i; j < products.length; j++) {
                Complex v = all.get(j).factor;
                int b = 2 * all.get(j).slope;
                products[i][j] = (u.getReal() * v.getReal() + u.getImaginary() * v.getImaginary())
                                * (ofReal[b] + ofImaginary[b + 1])
                        - (u.getReal() * v.getImaginary() - u.getImaginary() * v.getReal())
                                * (ofReal[b + 1] - ofImaginary[b]);
                products[j][i] = products[i][j];
            }
        }
        return products;
    }
}

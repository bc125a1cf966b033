package org.chladni.fitting;

import java.util.ArrayList;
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
        Envelope sum = slopes.get(0).zero();
        for (Dependence each : dependences) {
            sum = values[each.unknown] == 0
                    ? sum
                    : sum.plus(each.factor.multiply(values[each.unknown]), slopes.get(each.slope));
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
        double[][] parts = new double[n][];
        double[][] turned = new double[n][];
        for (int a = 0; a < n; a++) {
            Envelope weighted = (a < n - 1 ? slopes.get(a) : residual).times(roots);
            parts[a] = weighted.parts();
            turned[a] = weighted.times(Complex.I).parts();
        }
        double[][] columns = Kernels.transpose(parts);
        double[][] re = Kernels.times(parts, columns);
        double[][] im = Kernels.times(turned, columns);
        List<Dependence> all = new ArrayList<>(some);
        all.add(new Dependence(-1, n - 1, Complex.ONE));
        int[] slope = all.stream().mapToInt(Dependence::slope).toArray();
        double[] x = Kernels.of(slope.length, i -> all.get(i).factor.getReal());
        double[] y = Kernels.of(slope.length, i -> all.get(i).factor.getImaginary());
        double[][] products = new double[slope.length][slope.length];
        for (int i = 0; i < slope.length; i++) {
            for (int j = 0; j < slope.length; j++) {
                products[i][j] = (x[i] * x[j] + y[i] * y[j]) * re[slope[i]][slope[j]]
                        - (x[i] * y[j] - y[i] * x[j]) * im[slope[i]][slope[j]];
            }
        }
        return products;
    }
}

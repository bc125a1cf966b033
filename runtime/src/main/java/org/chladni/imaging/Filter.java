package org.chladni.imaging;

import java.util.function.DoubleUnaryOperator;
import org.chladni.support.ChladniException;
import org.chladni.support.Require;
import org.chladni.support.Text;

/** A spectral filter φ(t) that damps the small singular values t of a far-field matrix. */
public interface Filter {
    /** φ = 1. */
    Filter NONE = of("none", t -> 1);

    /** The factor, usually between 0 and 1, for a singular value. */
    double at(double t);

    /** φ = t²/(t² + α). */
    static Threshold tikhonov(double alpha) {
        return new Threshold(Threshold.Kind.TIKHONOV, Require.positive("The α of tikhonov", alpha), Scale.RELATIVE);
    }

    /** Tikhonov's filter with α chosen from the estimated noise. */
    static Threshold tikhonov() {
        return new Threshold(Threshold.Kind.TIKHONOV, Threshold.AUTO, Scale.RELATIVE);
    }

    /** φ = 1 if t exceeds α, else 0. */
    static Threshold cutoff(double alpha) {
        return new Threshold(Threshold.Kind.CUTOFF, Require.positive("The α of cutoff", alpha), Scale.RELATIVE);
    }

    /** The cutoff with α chosen from the estimated noise. */
    static Threshold cutoff() {
        return new Threshold(Threshold.Kind.CUTOFF, Threshold.AUTO, Scale.RELATIVE);
    }

    /** φ = 1 - (1 - t²)^steps. */
    static Filter landweber(double steps) {
        Require.positive("The number of Landweber steps", steps);
        return of("landweber(" + Text.number(steps) + ")", t -> -Math.expm1(steps * Math.log1p(-Math.min(1, t * t))));
    }

    /** Any function, with a name for summaries. */
    static Filter of(String name, DoubleUnaryOperator function) {
        return new Filter() {
            @Override
            public double at(double t) {
                double factor = function.applyAsDouble(t);
                if (!Double.isFinite(factor)) {
                    throw new ChladniException("The filter gives " + factor + " at t = " + Text.number(t, 3)
                            + ". It must give a finite number for every t between 0 and 1.");
                }
                return factor;
            }

            @Override
            public String toString() {
                return name;
            }
        };
    }
}

package org.chladni.imaging;

import java.util.Locale;
import org.chladni.support.Text;

/** A filter with a parameter α, which may be left to the estimated noise. */
public record Threshold(Kind kind, double alpha, Scale scale) implements Filter {
    static final double AUTO = 0;

    /** Tikhonov's filter with an α for each point, by Morozov's discrepancy principle. Linear sampling only. */
    public static final Threshold MOROZOV = new Threshold(Kind.MOROZOV, AUTO, Scale.RELATIVE);

    /** The formulas. */
    public enum Kind {
        TIKHONOV,
        CUTOFF,
        MOROZOV
    }

    public Threshold on(Scale other) {
        return new Threshold(kind, alpha, other);
    }

    boolean isAuto() {
        return alpha == AUTO;
    }

    Threshold withAlpha(double chosen) {
        return new Threshold(kind, chosen, scale);
    }

    @Override
    public double at(double t) {
        return kind == Kind.CUTOFF ? (t > alpha ? 1 : 0) : t * t / (t * t + alpha);
    }

    @Override
    public String toString() {
        if (kind == Kind.MOROZOV) {
            return "tikhonov(morozov)";
        }
        return kind.name().toLowerCase(Locale.ROOT) + "(" + (isAuto() ? "auto" : Text.number(alpha))
                + (scale == Scale.PUBLISHED ? ", scale: published)" : ")");
    }
}

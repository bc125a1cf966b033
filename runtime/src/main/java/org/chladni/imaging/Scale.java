package org.chladni.imaging;

import java.util.Locale;

/** What a filter's α is compared with. */
public enum Scale {
    /** Singular values divided by the largest, which no unit, gain or number of stations affects. */
    RELATIVE,

    /** Singular values of the paper's unweighted matrix: σ·2κ²/(2π/n)³. */
    PUBLISHED;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

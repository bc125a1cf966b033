package org.chladni.forward;

import java.util.Locale;

/** The two kinds of wavenumber at which the factorization theorem does not apply. */
public enum Resonance {
    /** Δp = κ²p outside and decaying, Δq = -κ²q inside, and p + q clamped on the edge. */
    TRANSMISSION,
    /** The obstacle itself vibrates as a clamped plate. */
    CLAMPED;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

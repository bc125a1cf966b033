package org.chladni.data;

import org.apache.commons.math3.complex.Complex;
import org.chladni.linalg.ComplexMatrix;

/** How a far field is defined. */
public enum Normalization {
    /** u ~ exp(iπ/4)/√(8πκ)·exp(iκr)/√r·u∞. */
    CHLADNI("chladni"),
    /** u ~ exp(iκr)/√r·u∞. */
    COLTON_KRESS("coltonKress");

    private final String word;

    Normalization(String word) {
        this.word = word;
    }

    /** A far field of this kind as one of ours. */
    public ComplexMatrix converted(ComplexMatrix far, double wavenumber) {
        double part = Math.sqrt(4 * Math.PI * wavenumber);
        return this == CHLADNI ? far : far.times(new Complex(part, -part));
    }

    @Override
    public String toString() {
        return word;
    }
}

package org.chladni.forward;

import org.chladni.linalg.ComplexMatrix;
import org.chladni.waves.Probes;

/** Fields as weighted sums of a basis: one column of weights for each field. */
record Expansion(Basis basis, ComplexMatrix weights) {
    ComplexMatrix at(Probes probes) {
        return basis.field(probes, weights);
    }

    /** The sums of these fields that the columns of a matrix give. */
    Expansion mixed(ComplexMatrix mixture) {
        return new Expansion(basis, weights.times(mixture));
    }

    Expansion first(int count) {
        return new Expansion(basis, weights.block(0, 0, weights.rows(), count));
    }
}

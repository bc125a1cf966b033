package org.chladni.forward;

import org.chladni.linalg.ComplexMatrix;
import org.chladni.waves.Probes;

/** Fields as weighted sums of a basis: one column of weights for each field. */
record Expansion(Basis basis, ComplexMatrix weights) {
    ComplexMatrix at(Probes probes) {
        return basis.field(probes, weights);
    }
}

package org.chladni.forward;

import java.util.List;
import org.chladni.data.Stations;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.waves.Incident;
import org.chladni.waves.Probes;

/** The scattered fields of one scene, one column for each incident field. */
public final class Solution {
    private final Basis basis;
    private final Incident incident;
    private final ComplexMatrix weights;
    private final Accuracy accuracy;

    Solution(Basis basis, Incident incident, ComplexMatrix weights, Accuracy accuracy) {
        this.basis = basis;
        this.incident = incident;
        this.weights = weights;
        this.accuracy = accuracy;
    }

    Solution with(Accuracy measured) {
        return new Solution(basis, incident, weights, measured);
    }

    Solution withWarning(String warning) {
        return with(new Accuracy(accuracy.residual(), accuracy.sources(), List.of(warning)));
    }

    public Accuracy accuracy() {
        return accuracy;
    }

    public ComplexMatrix scattered(Probes probes) {
        return basis.field(probes, weights);
    }

    public ComplexMatrix total(Probes probes) {
        return scattered(probes).plus(incident.at(basis.medium(), probes));
    }

    /** What the receivers read of the scattered fields: one row a channel. */
    public ComplexMatrix at(Stations receivers) {
        return receivers.atInfinity()
                ? basis.farField(receivers.positions(), weights)
                : scattered(receivers.probes(basis.medium()));
    }

    /** The solution for the first incident fields alone, to read with receivers. */
    public Solution first(int count) {
        return count == weights.columns()
                ? this
                : new Solution(basis, null, weights.block(0, 0, weights.rows(), count), accuracy);
    }
}

package org.chladni.imaging;

import org.chladni.imaging.traces.DelayAndSum;
import org.chladni.imaging.traces.MatchedField;
import org.chladni.imaging.traces.Rapid;
import org.chladni.imaging.traces.TraceIndicator;
import org.chladni.support.ChladniException;

/** The ways to make an image from data. Each names a {@link MatrixIndicator} or a {@link TraceIndicator}. */
public enum Method {
    /** Needs sensors that surround the obstacle, with every pair of working sensors measured. */
    FACTORIZATION("factorization", new Factorization()),

    /** Works with any array, and with missing entries. */
    LINEAR_SAMPLING("linearSampling", new LinearSampling()),

    /** Back-propagation: no inversion, so blurred but hardly touched by noise. */
    DIRECT_SAMPLING("directSampling", new DirectSampling()),
    /** For traces: the first arrivals of what has changed, with the dispersion undone. */
    MATCHED_FIELD("matchedField", new MatchedField()),
    /** For traces: the sum of the envelopes of what has changed. */
    DELAY_AND_SUM("delayAndSum", new DelayAndSum()),
    /** For traces: the change in each direct arrival, spread along its path. */
    RAPID("rapid", new Rapid());

    private final String word;

    @SuppressWarnings("ImmutableEnumChecker") // Indicators have no state.
    private final TraceIndicator ofTraces;

    @SuppressWarnings("ImmutableEnumChecker")
    private final MatrixIndicator ofMatrices;

    Method(String word, MatrixIndicator ofMatrices) {
        this.word = word;
        this.ofMatrices = ofMatrices;
        this.ofTraces = null;
    }

    Method(String word, TraceIndicator ofTraces) {
        this.word = word;
        this.ofMatrices = null;
        this.ofTraces = ofTraces;
    }

    /** Whether it works on traces in time, and not on matrices. */
    public boolean needsTraces() {
        return ofTraces != null;
    }

    MatrixIndicator ofMatrices() {
        if (ofMatrices == null) {
            throw new ChladniException("The method " + word
                    + " needs traces in time, and these data are matrices. Load traces, or use method directSampling.");
        }
        return ofMatrices;
    }

    TraceIndicator ofTraces() {
        return ofTraces;
    }

    @Override
    public String toString() {
        return word;
    }
}

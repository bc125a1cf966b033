package org.chladni.imaging;

import org.chladni.imaging.traces.DelayAndSum;
import org.chladni.imaging.traces.MatchedField;
import org.chladni.imaging.traces.Rapid;
import org.chladni.imaging.traces.TraceIndicator;

/** The ways to make an image from data. */
public enum Method {
    /** Needs complete data from all round the obstacle. */
    FACTORIZATION("factorization"),

    /** Serves any array and missing entries. */
    LINEAR_SAMPLING("linearSampling"),

    /** Back-propagation: no inversion, so blurred but hardly touched by noise. */
    DIRECT_SAMPLING("directSampling"),
    /** For traces: the first arrivals of what has changed, with the dispersion undone. */
    MATCHED_FIELD("matchedField", new MatchedField()),
    /** For traces: the sum of the envelopes of what has changed. */
    DELAY_AND_SUM("delayAndSum", new DelayAndSum()),
    /** For traces: the change in each direct arrival, spread along its path. */
    RAPID("rapid", new Rapid());

    private final String word;

    @SuppressWarnings("ImmutableEnumChecker") // Indicators have no state.
    private final TraceIndicator ofTraces;

    Method(String word) {
        this(word, null);
    }

    Method(String word, TraceIndicator ofTraces) {
        this.word = word;
        this.ofTraces = ofTraces;
    }

    /** Whether it works on traces in time, and not on matrices. */
    public boolean needsTraces() {
        return ofTraces != null;
    }

    TraceIndicator ofTraces() {
        return ofTraces;
    }

    @Override
    public String toString() {
        return word;
    }
}

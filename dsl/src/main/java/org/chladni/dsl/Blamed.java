package org.chladni.dsl;

import org.chladni.support.ChladniException;

/** An error that knows which word, and perhaps which of its clauses, it arose in. */
final class Blamed extends ChladniException {
    private static final long serialVersionUID = 1L;

    final String word;
    /** Null if the word as a whole is at fault. */
    final String clause;

    Blamed(ChladniException error, String word, String clause) {
        super(error.getMessage(), error);
        this.word = word;
        this.clause = clause;
    }
}

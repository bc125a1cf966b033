package org.chladni.dsl.values;

import org.chladni.support.ChladniException;

/** An error that knows which word, and perhaps which of its clauses, it arose in. */
public final class WordError extends ChladniException {
    private static final long serialVersionUID = 1L;

    public final String word;
    /** Null if the word as a whole is at fault. */
    public final String clause;

    public WordError(ChladniException error, String word, String clause) {
        super(error.getMessage(), error);
        this.word = word;
        this.clause = clause;
    }
}

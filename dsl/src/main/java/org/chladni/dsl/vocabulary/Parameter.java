package org.chladni.dsl.vocabulary;

import org.chladni.dsl.values.Kind;

/**
 * A value that a word takes: by position, by name, or either.
 *
 * @param fallback the default, or null
 */
public record Parameter(String name, Kind<?> kind, Object fallback, String help, Use use) {
    public enum Use {
        /** A verb's first values, which have no word before them. */
        SUBJECT,
        /** Named only. */
        CLAUSE,
        /** By position or by name, in a function's brackets. */
        ARGUMENT
    }
}

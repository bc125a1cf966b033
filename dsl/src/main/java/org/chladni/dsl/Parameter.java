package org.chladni.dsl;

/**
 * A value that a word takes: by position, by name, or either.
 *
 * @param fallback the default, or null
 */
record Parameter(String name, Kind<?> kind, Object fallback, String help, Use use) {
    enum Use {
        /** A verb's first values, which have no word before them. */
        SUBJECT,
        /** Named only. */
        CLAUSE,
        /** By position or by name, in a function's brackets. */
        ARGUMENT
    }
}

package org.chladni.support;

/**
 * A reason to doubt a result.
 *
 * @param kind a short name for the doubt, such as "coarse grid". Warnings of one kind have the same wording.
 * @param place what it is about, such as a file, a station or a wavenumber; empty if that is the whole result
 * @param text all that the user reads: the cause, with its place, and the cure
 */
public record Warning(String kind, String place, String text) {
    /** A warning about the whole result. */
    public Warning(String kind, String text) {
        this(kind, "", text);
    }

    public static Warning atWavenumber(String kind, double wavenumber, String text) {
        return new Warning(kind, "wavenumber " + Text.number(wavenumber), text);
    }

    @Override
    public String toString() {
        return text;
    }
}

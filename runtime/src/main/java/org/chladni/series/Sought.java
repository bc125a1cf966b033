package org.chladni.series;

/** What is worked out for each recording of a series. */
public enum Sought {
    PLACES("Locating", "defect", true),
    IMPACTS("Locating", "impact", true),
    /** A fit keeps all cores busy by itself. */
    SIZES("Sizing", "defect", false);

    /** For the bar of progress. */
    final String task;

    /** What a recording may show. */
    public final String noun;

    /** Whether several recordings are worked on at once. */
    final boolean sideBySide;

    Sought(String task, String noun, boolean sideBySide) {
        this.task = task;
        this.noun = noun;
        this.sideBySide = sideBySide;
    }

    /** "a defect", or "an impact". */
    public String one() {
        return (this == IMPACTS ? "an " : "a ") + noun;
    }
}

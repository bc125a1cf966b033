package org.chladni.series;

/** What one recording says of the plate. */
public enum Finding {
    NOTHING,
    FOUND,
    /** Nothing was placed, but the traces have changed, or could not have shown a defect. */
    DOUBTFUL,
    /** Its files cannot be read, or its traces cannot be compared with the baseline. */
    UNREADABLE;

    public String text(Sought sought) {
        return switch (this) {
            case NOTHING -> "no " + sought.noun;
            case FOUND -> sought.noun;
            case DOUBTFUL -> sought == Sought.IMPACTS ? "unexplained event" : "not shown to be sound";
            case UNREADABLE -> "unreadable";
        };
    }
}

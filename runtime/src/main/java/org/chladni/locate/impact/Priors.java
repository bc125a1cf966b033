package org.chladni.locate.impact;

/**
 * What is known beside the records.
 *
 * @param stations the standard deviation of their coordinates
 * @param tolerance that of the wavenumber, as a share of it
 */
record Priors(Area area, double stations, double tolerance) {
    /** Whether so many times the stated wavenumber is over three deviations from it. */
    boolean excludes(double scale) {
        return !(Math.abs(Math.log(scale)) <= 3 * tolerance);
    }
}

package org.chladni.locate.impact;

/**
 * What is known beside the records.
 *
 * @param stations the standard deviation of their coordinates
 * @param tolerance that of the wavenumber, as a share of it
 */
record Priors(Area area, double stations, double tolerance) {}

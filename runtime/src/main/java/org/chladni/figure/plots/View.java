package org.chladni.figure.plots;

/**
 * How a result is to be drawn.
 *
 * @param label written over it where it is one panel among several; else empty
 * @param logarithmic whether its colours or values are
 */
public record View(String label, boolean logarithmic) {}

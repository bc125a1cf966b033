package org.chladni.figure.plots;

/**
 * How a result is to be drawn.
 *
 * @param label written over it where it is one panel among several; else empty
 * @param scale of its colours or values
 */
public record View(String label, AxisScale scale) {
    public View(String label, boolean logarithmic) {
        this(label, logarithmic ? AxisScale.LOG : AxisScale.LINEAR);
    }

    public boolean logarithmic() {
        return scale != AxisScale.LINEAR;
    }
}

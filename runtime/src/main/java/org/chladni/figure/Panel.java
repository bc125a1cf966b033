package org.chladni.figure;

import org.chladni.figure.canvas.MapPlot;
import org.jfree.chart.JFreeChart;

/** One chart of a figure. */
public record Panel(JFreeChart chart) {
    /** The position and, on a heat map, the value there. */
    public String describe(double x, double y) {
        return MapPlot.describe(chart, x, y);
    }
}

package org.chladni.figure;

import org.chladni.figure.canvas.MapPlot;
import org.chladni.support.Text;
import org.jfree.chart.JFreeChart;

/** One chart of a figure. */
public record Panel(JFreeChart chart) {
    /** The position and, on a heat map, the value there. */
    public String describe(double x, double y) {
        String value = chart.getPlot() instanceof MapPlot map ? map.describe(x, y) : "";
        return "x = " + Text.number(x, 4) + "   y = " + Text.number(y, 4) + (value.isEmpty() ? "" : "   " + value);
    }
}

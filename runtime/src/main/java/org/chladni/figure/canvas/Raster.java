package org.chladni.figure.canvas;

import java.awt.image.BufferedImage;
import org.chladni.geometry.Grid;
import org.chladni.geometry.Region;
import org.chladni.support.Text;
import org.jfree.chart.axis.ValueAxis;

/** Values on a regular grid, coloured once as an image. NaN marks a cell without a value. */
public final class Raster {
    /** A logarithmic scale shows at most this many decades. */
    private static final double DECADES = 12;

    /** The outer edges of the cells. */
    final Region extent;

    final ColourMap colours;
    final boolean smooth;
    private final double[][] values;
    final String label;
    private final boolean logarithmic;
    private final double low;
    private final double high;

    /** Values are given as values[y][x]. Colours run from 0, or from -high for signed values, to high. */
    public Raster(double[][] values, Region extent, String label, double high, Look look) {
        this.values = values;
        this.extent = extent;
        this.label = label;
        this.smooth = look.smooth();
        this.logarithmic = look.logarithmic() && !look.signed();
        this.colours = look.signed() ? ColourMap.COOLWARM : ColourMap.VIRIDIS;
        this.high = high > 0 ? high : 1;
        double least = this.high / 10;
        for (int i = 0; logarithmic && i < values.length; i++) {
            for (double value : values[i]) {
                least = value > 0 && value < least ? value : least;
            }
        }
        this.low = logarithmic
                ? Math.max(Math.pow(10, Math.floor(Math.log10(least))), this.high * Math.pow(10, -DECADES))
                : look.signed() ? -this.high : 0;
    }

    private Raster(Raster other, ColourMap colours, double low, double high) {
        values = other.values;
        extent = other.extent;
        label = other.label;
        smooth = other.smooth;
        logarithmic = other.logarithmic;
        this.colours = colours;
        this.low = low;
        this.high = high;
    }

    Raster coloured(ColourMap map) {
        return new Raster(this, map, low, high);
    }

    /** This raster on a scale that also spans another, if that shows the same quantity. */
    Raster spanning(Raster other) {
        return isLike(other) ? new Raster(this, colours, Math.min(low, other.low), Math.max(high, other.high)) : this;
    }

    private boolean isLike(Raster other) {
        return label.equals(other.label) && logarithmic == other.logarithmic;
    }

    /** Whether one colour bar serves both. */
    boolean hasScaleOf(Raster other) {
        return isLike(other) && low == other.low && high == other.high;
    }

    /** Whether the scale is logarithmic, the values have both signs, and neighbouring cells blend. */
    public record Look(boolean logarithmic, boolean signed, boolean smooth) {}

    /** The cells whose centres are the points of a grid. */
    public static Region cells(Grid grid) {
        return grid.region().grown(grid.size() / (grid.size() - 1.0));
    }

    /** Row 0 of the image is row 0 of the values. */
    BufferedImage image() {
        int width = values[0].length;
        BufferedImage image = new BufferedImage(width, values.length, BufferedImage.TYPE_INT_RGB);
        int[] row = new int[width];
        for (int i = 0; i < values.length; i++) {
            for (int j = 0; j < width; j++) {
                double v = values[i][j];
                row[j] = colours.rgb(logarithmic ? Math.log(v / low) / Math.log(high / low) : (v - low) / (high - low));
            }
            image.getRaster().setDataElements(0, i, width, 1, row);
        }
        return image;
    }

    ValueAxis barAxis() {
        ValueAxis axis = Style.axis(label, logarithmic);
        axis.setRange(low, high);
        return axis;
    }

    /** "W = 0.52" for the cell that holds a point. */
    String describe(double x, double y) {
        int j = (int) Math.floor((x - extent.x0()) / extent.width() * values[0].length);
        int i = (int) Math.floor((y - extent.y0()) / extent.height() * values.length);
        if (i < 0 || j < 0 || i >= values.length || j >= values[0].length) {
            return "";
        }
        return Double.isNaN(values[i][j]) ? "no value" : label + " = " + Text.number(values[i][j], 4);
    }
}

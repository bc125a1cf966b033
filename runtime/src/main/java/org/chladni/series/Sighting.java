package org.chladni.series;

import org.chladni.geometry.Point;

/**
 * One defect in one recording. Lengths are metres, and what is not known is NaN.
 *
 * @param defect its number from 1, which it keeps from one recording to the next
 * @param uncertainty the 95 % radius of the place
 * @param byOnsets whether it was placed by onsets. Its strength is then that of its first arrival, and far less than by the model
 * @param size null unless a fit has sized it
 */
public record Sighting(
        int defect, Point place, double uncertainty, double score, double strength, boolean byOnsets, Size size) {
    /**
     * Margins are half of a 95 % interval. A crack has no width, and only a thinning has a thickness, its least.
     *
     * @param kind as in "hole"
     */
    public record Size(
            String kind,
            double length,
            double lengthMargin,
            double width,
            double widthMargin,
            double thickness,
            double thicknessLow,
            double thicknessHigh) {
        static final Size UNKNOWN =
                new Size(null, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    /** All NaN if it was not sized. */
    public Size measures() {
        return size == null ? Size.UNKNOWN : size;
    }

    Sighting numbered(int number) {
        return new Sighting(number, place, uncertainty, score, strength, byOnsets, size);
    }
}

package org.chladni.locate;

import org.chladni.geometry.Point;
import org.chladni.support.Text;

/**
 * A defect that the data support.
 *
 * @param uncertainty the radius about (x, y) that holds the defect's centre with a probability of 95 %
 * @param score minus the decimal logarithm of the chance that data with no defect would focus as well somewhere
 * @param strength in traces, the peak of its wave over that of the baseline, on the median pair of stations; else NaN.
 *     Unlike the score, it does not depend on the noise
 */
public record Defect(double x, double y, double uncertainty, double score, double strength) {
    public Defect(double x, double y, double uncertainty, double score) {
        this(x, y, uncertainty, score, Double.NaN);
    }

    public Point centre() {
        return new Point(x, y);
    }

    @Override
    public String toString() {
        return centre().toString(1000 * uncertainty) + " ± " + Text.number(uncertainty, 2) + ", score "
                + Text.number(score, 3);
    }
}

package org.chladni.imaging;

import org.chladni.data.Measurement;
import org.chladni.geometry.Grid;
import org.chladni.support.ChladniException;

/**
 * A way to make an image from the data matrix of one frequency. {@link Indicator} chooses the region, adds up the
 * frequencies and gives the warnings that all methods share; {@link Method} lists the indicators that have names.
 */
@FunctionalInterface
interface MatrixIndicator {
    /**
     * The image of one frequency.
     *
     * @param noise the estimated noise, relative to the matrix
     * @param modes the highest mode of the far-field transform, for a method that uses it
     * @param choices with the filter that {@link #filter} gave
     */
    Layer layer(Measurement data, double noise, int modes, Imaging choices, Grid grid);

    /** The filter to use. Refuses choices that do not suit this method, which by default takes no filter. */
    default Filter filter(Imaging choices) {
        return noFilter(choices);
    }

    /** For a method that inverts nothing. */
    static Filter noFilter(Imaging choices) {
        Factorization.refuseItsChoices(choices);
        if (choices.filter() != null && !Filter.NONE.equals(choices.filter())) {
            throw new ChladniException("The method " + choices.method()
                    + " inverts nothing and so takes no filter. Leave out " + choices.filter() + ".");
        }
        return Filter.NONE;
    }
}

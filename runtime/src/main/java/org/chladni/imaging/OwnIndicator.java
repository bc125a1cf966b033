package org.chladni.imaging;

/** An indicator that the user has written, as a value for each point. */
public interface OwnIndicator {
    /** Whether it is worked out once for each frequency, and not once for all. */
    boolean isPerFrequency();

    /**
     * The finite values along one row of pixels. Rows are asked for on several threads at once.
     *
     * @param frequency counted from 0
     * @param awaitTurn returns when all earlier rows are done; for a row that needs something which rows share
     */
    double[] row(double[] xs, double y, int frequency, Runnable awaitTurn);
}

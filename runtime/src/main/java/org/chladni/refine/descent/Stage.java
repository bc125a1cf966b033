package org.chladni.refine.descent;

import org.chladni.refine.model.Prediction;

/**
 * How much work one run of Gauss–Newton steps may do.
 *
 * @param mostSteps the most steps that it takes
 * @param sampledEntries the entries of each frequency from which the Gram matrix is estimated, at the least
 * @param sampledPerUnknown further such entries for each unknown, so that the estimate holds as the curves gain detail
 * @param thorough whether it goes on for small gains
 * @param targetExcess it stops once {@link Prediction#excess} is below this; 0 if it does not stop for that
 */
record Stage(int mostSteps, int sampledEntries, int sampledPerUnknown, boolean thorough, double targetExcess) {
    /** An excess at which the rough stages stop, since what is left is for the final stage to fit. */
    private static final double NEAR_NOISE = 1.3;

    /** Only data that are cleaner than the fit aims at get below this excess, and more digits of them change no outline. */
    private static final double BELOW_NOISE = 0.25;

    /** Settles ovals after another has been added. They have few unknowns, and need only be roughly in place. */
    static final Stage SETTLING = new Stage(
            /* mostSteps= */ 4,
            /* sampledEntries= */ 500,
            /* sampledPerUnknown= */ 0,
            /* thorough= */ false,
            NEAR_NOISE);

    /** Fits the coarse part of the data. A few steps bring the curves within reach of the next, finer part. */
    static final Stage PART_OF_DATA = new Stage(
            /* mostSteps= */ 5,
            /* sampledEntries= */ 400,
            /* sampledPerUnknown= */ 6,
            /* thorough= */ false,
            /* targetExcess= */ 0);

    /** Fits all data, evenly weighted. It has enough steps to show whether the start leads anywhere. */
    static final Stage ALL_DATA = new Stage(
            /* mostSteps= */ 20,
            /* sampledEntries= */ 400,
            /* sampledPerUnknown= */ 6,
            /* thorough= */ false,
            NEAR_NOISE);

    /** Fits all data, weighted by their noise. The sample is larger, since the band comes from this Gram matrix. */
    static final Stage FINAL = new Stage(
            /* mostSteps= */ 16,
            /* sampledEntries= */ 1000,
            /* sampledPerUnknown= */ 10,
            /* thorough= */ true,
            BELOW_NOISE);

    /** The expected fall of χ² that is worth a step. A fall of 1 is a move of one standard deviation. */
    private static final double LEAST_GAIN = 15;

    private static final double LEAST_GAIN_IF_THOROUGH = 2;

    /** So many frequencies get the whole sample each. */
    private static final double FULLY_SAMPLED = 2;

    /** A close fit that is still this far above the noise has clean data. Its steps gain digits only as fast as the Gram matrix is exact. */
    private static final double CLEAN_EXCESS = 10;

    private static final double CLEAN_SAMPLING = 3;

    /** The slow steps in a row that show a descent to have stalled. */
    private static final int SLOW_STEPS = 2;

    private static final int SLOW_STEPS_IF_THOROUGH = 4;

    /** Above this excess, slow steps mean a false minimum. Below it they are normal, since most of the residual is noise. */
    private static final double STALLED_EXCESS = 1.2;

    /** The errors of the frequencies' samples average out, so for a rough step each of several needs fewer entries. */
    int sample(Prediction prediction) {
        double enough = sampledEntries + sampledPerUnknown * prediction.curves().unknowns();
        return (int) (enough
                * (!thorough
                        ? Math.min(1, FULLY_SAMPLED / prediction.observations().size())
                        : prediction.excess() > CLEAN_EXCESS ? CLEAN_SAMPLING : 1));
    }

    double leastGain() {
        return thorough ? LEAST_GAIN_IF_THOROUGH : LEAST_GAIN;
    }

    /** Whether to stop after a step. A thorough stage asks for more expected gain with every slow step. */
    boolean isOver(double excess, int slowSteps, double expectedGain) {
        boolean stalled = thorough
                ? slowSteps >= SLOW_STEPS_IF_THOROUGH && (excess > STALLED_EXCESS || expectedGain < slowSteps)
                : slowSteps >= SLOW_STEPS && excess > STALLED_EXCESS;
        return stalled || excess < targetExcess;
    }
}

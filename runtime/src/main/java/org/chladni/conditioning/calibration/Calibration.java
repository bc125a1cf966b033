package org.chladni.conditioning.calibration;

/**
 * What the direct arrivals say of the plate and the instrument.
 *
 * @param wave the mode, in the plate as fitted
 * @param sent the time at which the middle of the pulse left the sources
 * @param clarity the mean part of a trace's energy, up to the end of its direct arrival, that this arrival holds
 * @param coherence how well the arrivals' phases follow the path lengths, from 0 to 1
 * @param scatter the typical error in the length of a path that its time of arrival gives, in metres
 * @param speedError the relative standard error of the group speed
 */
public record Calibration(
        Propagation wave, double sent, double clarity, double coherence, double scatter, double speedError) {
    /** Phases scattered by a radian give this coherence; with more, adding paths in phase gains little. */
    static final double COHERENT = 0.6;

    public boolean fixesPhase() {
        return coherence >= COHERENT;
    }

    /** The time at which the middle of the pulse has travelled a length. */
    public double arrival(double length) {
        return sent + length / wave.groupSpeed();
    }
}

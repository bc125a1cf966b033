package org.chladni.conditioning.calibration;

import java.util.Optional;
import org.chladni.routes.Propagation;

/**
 * What a baseline says of the plate and the instrument. It is fitted once, and applied to each recording.
 *
 * @param model the model of the main wave, which is the strongest
 * @param phased the model of the waves whose phases it predicts, if there are any
 * @param scatter the typical error in the length of a path that its time of arrival gives, in metres
 * @param speedError the relative standard error of the group speed
 * @param account how well the model explains the baseline, in plain words
 */
public record Calibration(
        BenchModel model,
        BenchModel.Wave main,
        Optional<BenchModel> phased,
        double scatter,
        double speedError,
        String account) {
    /** In the plate as fitted. */
    public Propagation wave() {
        return main.propagation();
    }

    /** The time at which the middle of the pulse left the sources. */
    public double sent() {
        return model.window().origin() + main.delay();
    }

    public boolean fixesPhase() {
        return model.holds();
    }

    /** The time at which the middle of the pulse has travelled a length. */
    public double arrival(double length) {
        return model.window().origin() + main.arrival(length);
    }

    /** For a search that has found the phases of no use. */
    public Calibration withoutPhases() {
        return new Calibration(model, main, Optional.empty(), scatter, speedError, account);
    }
}

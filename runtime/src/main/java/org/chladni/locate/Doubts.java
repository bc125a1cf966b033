package org.chladni.locate;

import java.util.List;
import org.chladni.conditioning.Change;
import org.chladni.fitting.RobustFit;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;

/** The factors by which a fit of a change is less certain than its likelihood says. Gains in that are divided by them. */
public final class Doubts {
    private Doubts() {}

    /**
     * How much stronger the residual is at the pulse's frequencies than over the whole band, where its power was estimated.
     * The unknowns have also used up some of the samples.
     */
    public static double colour(Change change, RobustFit fit) {
        Envelope pulse = change.model().waves().get(0).pulse();
        double[] shape = pulse.power();
        double[] sums = new double[2];
        for (int p = 0; p < change.pairs().size(); p++) {
            double[] weights = fit.errors().weights().get(p);
            Envelope spectrum = change.window()
                    .spectrum(fit.errors()
                            .residuals()
                            .get(p)
                            .times(Kernels.of(weights.length, i -> Math.sqrt(weights[i]))));
            sums[0] += spectrum.energy(shape) / pulse.energy();
            sums[1] += spectrum.energy() / spectrum.size();
        }
        double samples = 2.0 * change.pairs().size() * change.window().times().size();
        return Math.max(1, sums[0] / (sums[1] + Double.MIN_NORMAL)) / Math.max(0.5, 1 - fit.freedom() / samples);
    }

    /** Huber's sandwich for a defect's signals: where the residual is above its usual power, the weights are up to twice too large. */
    public static double inflation(RobustFit fit, List<Envelope> signals) {
        double[] sums = new double[2];
        for (int p = 0; p < signals.size(); p++) {
            double[] weights = fit.errors().weights().get(p);
            double[] power = fit.errors().residuals().get(p).power();
            sums[0] += signals.get(p).energy(Kernels.of(power.length, i -> weights[i] * weights[i] * power[i]));
            sums[1] += signals.get(p).energy(weights);
        }
        return Math.max(1, sums[0] / (sums[1] + Double.MIN_NORMAL));
    }

    /** The wave of any scatterer at a place, of up to so many harmonics, that a change holds. */
    public static List<Envelope> scatteredAt(Change change, Point place, int order) {
        return new ChangeFit(change)
                .with(List.of(new ChangeFit.Wish(place, order, false, null)), 6)
                .fitted(0)
                .signals();
    }

    /** Sensors and the model err alike on all paths of a station, so for those errors the pairs count only as the stations do. */
    static double shared(Change change) {
        return Math.max(
                1,
                (double) change.pairs().size()
                        / change.model().array().nearPositions().size());
    }
}

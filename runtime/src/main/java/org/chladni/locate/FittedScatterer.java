package org.chladni.locate;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.chladni.fitting.Errors;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;

/**
 * One scatterer of a fit, and how well the data bear it out.
 *
 * @param signals its wave on each pair
 */
record FittedScatterer(ChangeFit all, Scatterer scatterer, List<Envelope> signals) {
    Point place() {
        return scatterer.place(all.fit.values());
    }

    double energy() {
        return Samples.sum(signals.size(), p -> signals.get(p).energy());
    }

    private Envelope left(int pair) {
        return all.fit.errors().residuals().get(pair);
    }

    double inflation() {
        return Doubts.inflation(all.fit, signals);
    }

    /** The unknowns that the fit has determined, over the samples that its wave reaches. */
    double usedUp() {
        return scatterer.freedom(all.fit)
                / Samples.sum(signals.size(), p -> {
                    double[] power = Samples.smoothed(signals.get(p).power(), 1);
                    return Math.pow(StatUtils.sum(power), 2) / (Kernels.dot(power, power) + Double.MIN_NORMAL);
                });
    }

    /** The powers where its wave arrives on a pair: without it, with it, and of noise alone. */
    private record Powers(double before, double after, double noise) {
        double share() {
            return (before - after) / Math.max(noise / 2, before - noise);
        }
    }

    /** What is left is adjusted for what its unknowns would explain of anything. */
    private List<Powers> powers() {
        double free = 1 - Math.min(0.5, usedUp());
        return IntStream.range(0, signals.size())
                .mapToObj(p -> {
                    double[] where = Samples.smoothed(signals.get(p).power(), Errors.REACH);
                    Kernels.scale(where, 1 / (StatUtils.sum(where) + Double.MIN_NORMAL));
                    return new Powers(
                            left(p).plus(signals.get(p)).energy(where),
                            left(p).energy(where) / free,
                            all.change.noise());
                })
                .toList();
    }

    /** Where its wave arrives on the median pair, its share of the change that is not noise. */
    double strictShare() {
        return Samples.median(powers().stream().mapToDouble(Powers::share).toArray());
    }

    /** The same, but 1 on a pair where it leaves hardly more than noise, however little it explains. */
    double share() {
        return Samples.median(powers().stream()
                .mapToDouble(pair -> pair.after <= 2 * pair.noise ? 1 : pair.share())
                .toArray());
    }

    /** Its radius holds the fit's own error, and that of the array as a whole. */
    Defect defect(double score, double rivals) {
        double frame = Math.pow(all.change.model().frameError(place()), 2);
        int x = scatterer.move.at(0);
        int y = scatterer.move.at(1);
        double wider = all.colour() * inflation() * (share() == 1 ? 1 : Doubts.shared(all.change));
        double radius = Ellipse95.radius(
                wider * all.fit.covariance(x, x) + frame,
                wider * all.fit.covariance(x, y),
                wider * all.fit.covariance(y, y) + frame);
        // Near the threshold, noise has made much of the peak's height and sharpness, which the covariance takes as
        // real.
        double faint = 1 + 2 * Findings.THRESHOLD / Math.max(Findings.THRESHOLD, score);
        return new Defect(place().x(), place().y(), faint * radius + rivals, score, strength());
    }

    private double strength() {
        return Math.sqrt(Samples.median(
                signals.size(),
                p -> Kernels.max(signals.get(p).power())
                        / Kernels.max(
                                all.change.pairs().get(p).baseline().get(0).power())));
    }
}

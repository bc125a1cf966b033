package org.chladni.conditioning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.SensorArray;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.traces.SensorPath;

/**
 * Compensates the sensors' drift anew, once the defects' places are known. With few sensors and no echoes in the record,
 * the first compensation takes a part of a large defect's shadow for drift. That does not move the defect, but it would
 * change its size.
 */
final class ShadowFreeGains {
    /** A path counts fully if a wave must turn by a right angle at every defect to follow it: the sine of half of that. */
    private static final double CLEAR_TURN = Math.sqrt(0.5);

    /** The weight of a path in full shadow, so that a sensor that has no other still gets a gain. */
    private static final double LEAST_WEIGHT = 1e-3;

    private static final int PASSES = 30;

    /** If the sensors' gains miss the clear paths' by this much, each path was recorded with a gain of its own. */
    private static final double OWN_GAINS = 0.25;

    private ShadowFreeGains() {}

    /** @param drifts the gains by which the residuals were compensated */
    static List<Profile> applied(List<Profile> profiles, List<Complex> drifts, SensorArray array, List<Point> places) {
        List<SensorPath> paths = profiles.stream().map(Profile::path).toList();
        List<Envelope> later = IntStream.range(0, paths.size())
                .mapToObj(p -> profiles.get(p)
                        .residual()
                        .plus(Complex.ONE, profiles.get(p).baseline())
                        .times(drifts.get(p)))
                .toList();
        List<Complex> seen = IntStream.range(0, paths.size())
                .mapToObj(p -> profiles.get(p)
                        .baseline()
                        .factorTo(later.get(p), profiles.get(p).directWindow()))
                .toList();
        double[] weights = Kernels.of(
                paths.size(),
                p -> seen.get(p).abs() == 0
                        ? 0
                        : LEAST_WEIGHT
                                + Math.pow(
                                        Samples.ramp(places.stream()
                                                        .mapToDouble(paths.get(p)::turnAt)
                                                        .min()
                                                        .orElseThrow()
                                                / CLEAR_TURN),
                                        2));
        Complex[] hearing = new Complex[array.receivers().count()];
        Complex[] sending = new Complex[array.sources().count()];
        Arrays.fill(sending, Complex.ONE);
        for (int pass = 0; pass < PASSES; pass++) {
            SensorGains.update(hearing, SensorPath::receiver, path -> sending[path.source()], paths, seen, weights);
            SensorGains.update(sending, SensorPath::source, path -> hearing[path.receiver()], paths, seen, weights);
        }
        List<Complex> gains = paths.stream()
                .map(path -> hearing[path.receiver()].multiply(sending[path.source()]))
                .toList();
        double missed = Samples.sum(
                        paths.size(),
                        p -> weights[p]
                                * seen.get(p).divide(gains.get(p)).subtract(1).abs())
                / Samples.sum(paths.size(), p -> weights[p]);
        return !(missed < OWN_GAINS)
                ? profiles
                : IntStream.range(0, paths.size())
                        .mapToObj(p -> new Profile(
                                paths.get(p),
                                later.get(p)
                                        .times(gains.get(p).reciprocal())
                                        .plus(
                                                Complex.ONE.negate(),
                                                profiles.get(p).baseline()),
                                profiles.get(p).baseline()))
                        .toList();
    }
}

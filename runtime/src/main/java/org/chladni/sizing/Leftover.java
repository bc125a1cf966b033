package org.chladni.sizing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chladni.conditioning.Change;
import org.chladni.fitting.Errors;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;

/**
 * What a fit leaves of a change, where the defect's wave arrives. Elsewhere the change may hold waves that the model lacks.
 *
 * @param misfit the size of the residual over that of the change, on the median pair by the wave's energy
 * @param noise the same for the noise alone
 * @param overall the same misfit for all pairs together, in which the weak echoes of an outline count more
 * @param excess the energy of the residual over that of the noise
 * @param beyondNoise the number of samples that the wave reaches, each by the share of its residual that is not noise
 */
record Leftover(double misfit, double noise, double overall, double excess, double beyondNoise) {
    /** A defect's wave is there where its power is above this share of its peak on that pair. */
    private static final double PRESENT = 0.03;

    private record Energies(double left, double noise, double change, double wave, double samples) {}

    static Leftover of(Change change, List<Envelope> signals, Errors errors) {
        List<Energies> pairs = IntStream.range(0, signals.size())
                .mapToObj(p -> {
                    double[] power = Samples.smoothed(signals.get(p).power(), 1);
                    double peak = Kernels.max(power) + Double.MIN_NORMAL;
                    double[] where = Kernels.of(power.length, i -> Math.min(1, power[i] / (PRESENT * peak)));
                    double samples = Arrays.stream(where).sum();
                    Envelope left = errors.residuals().get(p);
                    return new Energies(
                            left.energy(where),
                            (change.noise() + change.finest()) * samples,
                            left.plus(signals.get(p)).energy(where),
                            signals.get(p).energy(),
                            samples);
                })
                .filter(pair -> pair.wave > 0)
                .toList();
        double left = pairs.stream().mapToDouble(Energies::left).sum();
        return new Leftover(
                median(pairs, pair -> pair.left / pair.change),
                median(pairs, pair -> pair.noise / pair.change),
                Math.sqrt(left / pairs.stream().mapToDouble(Energies::change).sum()),
                left / pairs.stream().mapToDouble(Energies::noise).sum(),
                Math.max(
                        0,
                        pairs.stream()
                                .mapToDouble(
                                        pair -> pair.samples * (1 - pair.noise / Math.max(pair.noise / 2, pair.left)))
                                .sum()));
    }

    /** The root of the weighted median; 1 if the wave arrives nowhere. */
    private static double median(List<Energies> pairs, ToDoubleFunction<Energies> ratio) {
        double half = pairs.stream().mapToDouble(Energies::wave).sum() / 2;
        for (Energies pair :
                pairs.stream().sorted(Comparator.comparingDouble(ratio)).toList()) {
            half -= pair.wave;
            if (half <= 0) {
                return Math.sqrt(ratio.applyAsDouble(pair));
            }
        }
        return 1;
    }

    /** The misfit beyond the noise. */
    double modelError() {
        return Math.sqrt(Math.max(0, misfit * misfit - noise * noise));
    }
}

package org.chladni.conditioning.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.chladni.conditioning.calibration.DirectArrivals.Pick;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;

/**
 * Counts the whole turns in the phases of the direct arrivals, which satellite navigation calls ambiguity resolution. From a
 * fit of the times, it takes the phase that is best predicted, tries each count for it, and updates the unknowns as a Kalman
 * filter does. The likeliest guesses go on to the next phase. Each station may have a sensor of the other sign.
 */
final class Cycles {
    /** Minus the logarithm of the chance that a sensor is wired the other way round. */
    static final double REVERSED = 3;

    private static final int KEPT = 200;

    /** Counts are tried for so many deviations to each side, and a phase further off moves the unknowns no further. */
    private static final double TRIED = 3;

    /** @param shift of the unknowns from those of the fit */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Guess(double[] shift, Set<Point> reversed, double cost) {}

    private final ArrivalFit timed;
    private final double[] phases;
    private final double[][] slopes;
    private final double[][] covariance;
    private final Set<Point> met = new HashSet<>();
    private List<Guess> guesses;

    /** The phases are taken to be linear in the unknowns. */
    private Cycles(ArrivalFit timed) {
        this.timed = timed;
        slopes = ArrivalFit.jacobian(timed::phases, timed.x);
        phases = timed.phases(timed.x);
        covariance = timed.covariance();
        guesses = List.of(new Guess(new double[timed.x.length], Set.of(), 0));
    }

    /** The fits of the few likeliest guesses. */
    static List<ArrivalFit> counted(ArrivalFit timed, int count) {
        Cycles cycles = new Cycles(timed);
        List<Integer> open =
                new ArrayList<>(IntStream.range(0, timed.picks.size()).boxed().toList());
        while (!open.isEmpty()) {
            Integer next = open.stream()
                    .min(Comparator.comparingDouble(cycles::variance))
                    .orElseThrow();
            cycles.take(next);
            open.remove(next);
        }
        return cycles.guesses.stream()
                .limit(count)
                .map(guess ->
                        timed.phased(Kernels.of(timed.x.length, i -> timed.x[i] + guess.shift[i]), guess.reversed))
                .toList();
    }

    private double[] response(int pick) {
        return Kernels.of(covariance.length, i -> Kernels.dot(covariance[i], slopes[pick]));
    }

    private double variance(int pick) {
        return Kernels.dot(slopes[pick], response(pick)) + ArrivalFit.PHASE_ERROR * ArrivalFit.PHASE_ERROR;
    }

    private void take(int index) {
        Pick pick = timed.picks.get(index);
        double[] response = response(index);
        double variance = variance(index);
        double farthest = TRIED * Math.sqrt(variance);
        // The pulse's own phase takes up the first one's turns.
        int turns = met.isEmpty() ? 0 : (int) (farthest / (2 * Math.PI) + 0.5);
        List<Guess> next = new ArrayList<>();
        for (Guess guess :
                withSigns(withSigns(guesses, pick.path().from()), pick.path().to())) {
            double missed =
                    ArrivalFit.missed(pick, phases[index] + Kernels.dot(slopes[index], guess.shift), guess.reversed);
            for (int turn = -turns; turn <= turns; turn++) {
                double error = missed + 2 * Math.PI * turn;
                double gain = Math.max(-farthest, Math.min(farthest, error)) / variance;
                next.add(new Guess(
                        Kernels.of(response.length, i -> guess.shift[i] + gain * response[i]),
                        guess.reversed,
                        guess.cost + ArrivalFit.cost(error / Math.sqrt(variance))));
            }
        }
        guesses = next.stream()
                .sorted(Comparator.comparingDouble(Guess::cost))
                .limit(KEPT)
                .toList();
        for (int i = 0; i < response.length; i++) {
            Kernels.add(covariance[i], -response[i] / variance, response, 0, response.length);
        }
    }

    /** A station that is new may have either sign. */
    private List<Guess> withSigns(List<Guess> some, Point station) {
        List<Guess> both = new ArrayList<>(some);
        if (met.add(station)) {
            for (Guess guess : some) {
                Set<Point> reversed = new HashSet<>(guess.reversed);
                reversed.add(station);
                both.add(new Guess(guess.shift, reversed, guess.cost + REVERSED));
            }
        }
        return both;
    }
}

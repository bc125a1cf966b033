package org.chladni.conditioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.chladni.experiment.Experiment;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.testing.TestBench;
import org.chladni.traces.Signals;
import org.junit.jupiter.api.Test;

/** What an instrument does to the timing and the order of traces, on an intact plate and on one with a hole. */
class InstrumentsTest {
    private static final Point HOLE = new Point(0.04, -0.025);

    /** Makes the trace of a path, given all that were recorded. */
    private interface Fault {
        double[] trace(double[][][] values, int receiver, int source);
    }

    private static final Fault NONE = (values, r, s) -> values[r][s];

    private static Experiment experiment(boolean hole, Fault before, Fault after) {
        TestBench bench = new TestBench();
        bench.stations = bench.stations.stream()
                .map(p -> p.plus(Point.polar(0.012, 90 * p.x())))
                .toList();
        Function<Fault, Signals> recorded = fault -> {
            double[][][] values = bench.values();
            double[][][] spoilt = new double[10][10][];
            IntStream.range(0, 100)
                    .forEach(p -> spoilt[p / 10][p % 10] =
                            values[p / 10][p % 10] == null ? null : fault.trace(values, p / 10, p % 10));
            return new Signals(spoilt, bench.rate, 0);
        };
        Signals baseline = recorded.apply(before);
        bench.holes = hole ? List.of(HOLE) : List.of();
        bench.speed = 0.9995;
        return new Experiment()
                .plate(bench.plate)
                .measure(bench.array())
                .loadTraces(TestBench.recording(recorded.apply(after), baseline));
    }

    /** Later by whole samples from one of them on. */
    private static double[] delayed(double[] trace, int samples, int from) {
        return Kernels.of(
                trace.length, i -> trace[i < from ? i : Math.max(0, Math.min(trace.length - 1, i - samples))]);
    }

    private static void assertCorrected(Fault before, Fault after, String named) {
        Experiment intact = experiment(false, before, after);
        assertThat(intact.traces().toString()).contains(named);
        assertThat(intact.locate().list()).isEmpty();
        assertThat(intact.locate().warnings()).isEmpty();
        assertThat(experiment(true, before, after).locate().list())
                .singleElement()
                .matches(defect -> defect.centre().distance(HOLE) < 1e-3);
    }

    private static void assertRefused(Fault before, Fault after, String named) {
        for (boolean hole : List.of(false, true)) {
            assertThatThrownBy(experiment(hole, before, after)::locate).hasMessageContaining(named);
        }
    }

    @Test
    void aLateCardIsCorrected() {
        Fault late = (values, r, s) -> delayed(values[r][s], r >= 7 ? 10 : 0, 0);
        assertCorrected(late, late, "receivers 8, 9 and 10 late by 10 µs");
    }

    @Test
    void anotherPretriggerIsCorrected() {
        assertCorrected(NONE, (values, r, s) -> delayed(values[r][s], 35, 0), "a delay of 35");
    }

    @Test
    void oneLateShotIsCorrected() {
        assertCorrected(NONE, (values, r, s) -> delayed(values[r][s], s == 4 ? 6 : 0, 0), "with own gains");
    }

    @Test
    void jitterIsCorrected() {
        SplittableRandom random = new SplittableRandom(1);
        Fault jitter = (values, r, s) -> delayed(values[r][s], random.nextInt(-1, 2), 0);
        assertCorrected(jitter, jitter, "jitter of");
    }

    @Test
    void swappedAndTurnedCablesAreRefused() {
        IntUnaryOperator swapped = i -> i == 2 ? 3 : i == 3 ? 2 : i;
        assertRefused(
                NONE,
                (values, r, s) -> values[swapped.applyAsInt(r)][swapped.applyAsInt(s)],
                "stations 3 and 4 are swapped");
        assertRefused(NONE, (values, r, s) -> values[swapped.applyAsInt(r)][s], "receivers 3 and 4 are swapped");
        assertRefused(NONE, (values, r, s) -> values[(r + 1) % 10][(s + 1) % 10], "moved on by 1");
    }

    @Test
    void lostAndRepeatedSamplesAreRefused() {
        assertRefused(NONE, (values, r, s) -> delayed(values[r][s], -1, 150), "lost or repeated samples");
        assertRefused((values, r, s) -> delayed(values[r][s], 3, 120), NONE, "lost or repeated samples");
    }

    /** A strong defect hides the step from the test for it, and then outweighs it in the fit. */
    @Test
    void samplesLostInOneShotGiveNoFalseDefect() {
        Fault lost = (values, r, s) -> delayed(values[r][s], s == 5 ? -2 : 0, 140);
        assertThatThrownBy(experiment(false, NONE, lost)::locate).hasMessageContaining("of source 6 step in time");
        assertThat(experiment(true, NONE, lost).locate().list())
                .singleElement()
                .matches(defect -> defect.centre().distance(HOLE) < 1e-3);
    }
}

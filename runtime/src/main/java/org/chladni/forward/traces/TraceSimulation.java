package org.chladni.forward.traces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Noise;
import org.chladni.data.SensorArray;
import org.chladni.forward.Scene;
import org.chladni.forward.Simulation;
import org.chladni.forward.Solver;
import org.chladni.forward.SolverOptions;
import org.chladni.geometry.ConvexPolygon;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Fourier;
import org.chladni.signal.Samples;
import org.chladni.support.ChladniException;
import org.chladni.support.Limits;
import org.chladni.support.Parallel;
import org.chladni.support.Progress;
import org.chladni.support.Text;
import org.chladni.support.Warning;
import org.chladni.support.Warnings;
import org.chladni.traces.Pulse;
import org.chladni.traces.Sampling;
import org.chladni.traces.Signals;
import org.chladni.traces.TraceRecording;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Plate;

/**
 * What sensors on a plate would record in time, with its obstacles and without them. A source sends one wave from a
 * point, a receiver feels that wave at a point, and no sensor listens while it sends.
 */
public final class TraceSimulation {
    /** The transform's period is this many times the latest arrival, so that nothing wraps round into the record. */
    private static final double PERIODS = 2;

    /** No wave of interest travels further than this many widths of the scene. */
    private static final double LONGEST_WAY = 3;

    /** Frequencies at which the pulse is weaker than this share of its peak are faded out, and at half of it not solved. */
    private static final double WEAK = 0.01;

    /** So are those below this share of the strongest one, whose waves are too slow to arrive. */
    private static final double LOWEST = 0.2;

    /** More solves than this would take minutes. */
    private static final int MOST_FREQUENCIES = 4000;

    /** Unless the solver was set, it need only be well finer than what fading out the weak frequencies changes. */
    private static final SolverOptions USUAL = SolverOptions.tolerance(1e-3);

    private final SensorArray array;
    private final Sampling sampling;
    private final double[][] pulse;
    private final int[] bins;
    private final double[] weights;
    private final Set<Warning> warnings = new ConcurrentSkipListSet<>(Comparator.comparing(Warning::text));
    private final double[][][] with;
    private final double[][][] without;

    /**
     * Solves at each frequency of the pulse.
     *
     * @param medium the plate at a frequency in Hz
     * @param shape of the plate; null if it is endless
     */
    public TraceSimulation(
            List<Obstacle> obstacles,
            SensorArray array,
            DoubleFunction<Medium> medium,
            ConvexPolygon shape,
            Pulse sent,
            Sampling sampling,
            SolverOptions options) {
        if (array.sources().atInfinity() || array.receivers().atInfinity()) {
            throw new ChladniException(
                    "Traces need sensors on the plate, since a wave never arrives at infinity. Place them, as in measure on circle(150.mm), points 12.");
        }
        Signals.requireWithinLimits(
                (long) array.receivers().count() * array.sources().count(), sampling.samples());
        this.array = array.displacementOnly();
        this.sampling = sampling;
        double[] drive = sampling.of(sent);
        pulse = Fourier.spectrum(
                drive,
                shape == null
                        ? period(obstacles, medium, drive)
                        : Fourier.sizeFor(PERIODS * (sampling.samples() + drive.length)));
        double[] sizes = sizes(pulse);
        int peak = Samples.indexOfMax(sizes);
        weights = Kernels.of(
                sizes.length,
                j -> Samples.ramp(2 * sizes[j] / (WEAK * sizes[peak]) - 1) * Samples.ramp(2 * j / (LOWEST * peak) - 1));
        bins = IntStream.range(1, sizes.length).filter(j -> weights[j] > 0).toArray();
        if (bins.length > MOST_FREQUENCIES) {
            throw new ChladniException("These traces would need " + bins.length + " frequencies, and the limit is "
                    + MOST_FREQUENCIES + ". Check that lengths are metres, or use fewer samples or a longer pulse.");
        }
        SolverOptions solver = options.equals(SolverOptions.AUTOMATIC) ? USUAL : options;
        DoubleUnaryOperator wavenumber =
                bin -> medium.apply(bin * sampling.rate() / pulse[0].length).wavenumber();
        int top = bins[bins.length - 1];
        // The highest frequency has the fastest pulses, but for S0 near its cut-off.
        double fastest = 2
                * Math.PI
                * sampling.rate()
                / pulse[0].length
                / Math.min(
                        wavenumber.applyAsDouble(top) - wavenumber.applyAsDouble(top - 1),
                        wavenumber.applyAsDouble(bins[0] + 1) - wavenumber.applyAsDouble(bins[0]));
        EdgeEchoes echoes = shape == null
                ? null
                : new EdgeEchoes(shape, this.array, obstacles, fastest * sampling.samples() / sampling.rate());
        ComplexMatrix[] direct = new ComplexMatrix[bins.length];
        ComplexMatrix[] total = new ComplexMatrix[bins.length];
        AtomicInteger done = new AtomicInteger();
        Parallel.forEach(bins.length, 1e7, b -> {
            Medium here = medium.apply(bins[b] * sampling.rate() / pulse[0].length);
            direct[b] = this.array
                    .sources()
                    .asSources()
                    .at(here, this.array.receivers().probes(here));
            if (echoes != null) {
                direct[b] = direct[b].plus(echoes.ofSources(here));
            }
            total[b] = direct[b];
            if (!obstacles.isEmpty()) {
                Simulation scattered =
                        Progress.during(null, () -> Solver.simulate(new Scene(here, obstacles), this.array, solver));
                total[b] = direct[b].plus(scattered.measurement().matrix());
                if (echoes != null) {
                    total[b] = total[b].plus(Progress.during(null, () -> echoes.ofObstacles(here, solver)));
                }
                warnings.addAll(scattered.accuracy().doubts());
            }
            Progress.report("Simulating traces", (double) done.incrementAndGet() / bins.length);
        });
        with = inTime(total);
        without = inTime(direct);
    }

    /** In samples. A bending wave's pulse is at least as fast as its crests. */
    private int period(List<Obstacle> obstacles, DoubleFunction<Medium> medium, double[] drive) {
        int size = Fourier.sizeFor(PERIODS * drive.length);
        double frequency =
                Math.max(1, Samples.indexOfMax(sizes(Fourier.spectrum(drive, size)))) * sampling.rate() / size;
        List<Point> points = new ArrayList<>(array.nearPositions());
        obstacles.forEach(obstacle -> points.add(obstacle.shape().centre()));
        double latest = drive.length
                + sampling.rate()
                        * LONGEST_WAY
                        * Region.boundingSquare(points).width()
                        / (medium.apply(frequency).wavelength() * frequency);
        return Fourier.sizeFor(Math.min(PERIODS * Limits.SAMPLES, Math.max(sampling.samples(), PERIODS * latest)));
    }

    private static double[] sizes(double[][] spectrum) {
        return Kernels.of(spectrum[0].length / 2, j -> Math.hypot(spectrum[0][j], spectrum[1][j]));
    }

    private double[][][] inTime(ComplexMatrix[] fields) {
        double[][][] traces =
                new double[array.receivers().count()][array.sources().count()][];
        Parallel.forEach(traces.length, 100.0 * traces[0].length * pulse[0].length, r -> {
            for (int s = 0; s < traces[r].length; s++) {
                double[][] parts = new double[2][pulse[0].length];
                for (int b = 0; b < bins.length; b++) {
                    // The negative frequencies double the real part.
                    Complex value = fields[b]
                            .get(r, s)
                            .multiply(new Complex(pulse[0][bins[b]], pulse[1][bins[b]]))
                            .multiply(2 * weights[bins[b]] / parts[0].length);
                    parts[0][bins[b]] = value.getReal();
                    parts[1][bins[b]] = value.getImaginary();
                }
                Fourier.toTime(parts);
                traces[r][s] = array.receivers()
                                .positions()
                                .get(r)
                                .equals(array.sources().positions().get(s))
                        ? null
                        : Arrays.copyOf(parts[0], sampling.samples());
            }
        });
        return traces;
    }

    /** The traces and their baseline, each with white noise of its own. Its deviation is the level times a typical trace's peak. */
    public TraceRecording recording(Noise noise, Plate plate) {
        double[] peaks = Arrays.stream(without)
                .flatMap(Arrays::stream)
                .filter(Objects::nonNull)
                .mapToDouble(trace -> Math.max(Kernels.max(trace), -Kernels.min(trace)))
                .toArray();
        if (peaks.length == 0) {
            throw new ChladniException("Traces need a receiver that is not the source. Measure at two points or more.");
        }
        SplittableRandom random = new SplittableRandom(noise.seed());
        double deviation = noise.level() * Samples.median(peaks);
        Function<double[][][], Signals> recorded = clean -> new Signals(
                Arrays.stream(clean)
                        .map(row -> Arrays.stream(row)
                                .map(trace -> trace == null
                                        ? null
                                        : Kernels.of(trace.length, i -> trace[i] + deviation * random.nextGaussian()))
                                .toArray(double[][]::new))
                        .toArray(double[][][]::new),
                sampling.rate(),
                0);
        return new TraceRecording(
                "simulated",
                recorded.apply(with),
                List.of(new TraceRecording.Baseline("the intact plate", recorded.apply(without))),
                new TraceRecording.Header(array, plate, null, false, false),
                List.of(
                        noise.level() == 0
                                ? "no noise"
                                : "noise " + Text.percent(noise.level()) + " of a typical peak"),
                Warnings.texts(Warnings.merged(warnings)));
    }
}

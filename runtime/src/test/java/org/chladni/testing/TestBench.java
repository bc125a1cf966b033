package org.chladni.testing;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shapes;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.special.Bessel;
import org.chladni.traces.Signals;
import org.chladni.traces.TraceRecording;
import org.chladni.waves.LambMode;
import org.chladni.waves.Material;
import org.chladni.waves.Plate;

/**
 * Traces of a simple bench, made without the solver or the conditioning: Lamb waves between points, holes that scatter
 * by the series of a hard cylinder, and one echo from a straight edge. Tests change its fields and then record.
 */
public final class TestBench {
    public Plate plate = new Plate(Material.ALUMINIUM, 2e-3);
    public List<Point> stations = Stations.on(Shapes.circle(0.15), 10).positions();
    public List<Point> holes = List.of();
    public double holeRadius = 4e-3;
    public LambMode mode = LambMode.A0;
    public double rate = 1e6;
    public int samples = 512;
    public double low = 40e3;
    public double high = 120e3;
    public DoubleUnaryOperator drive = t -> t < 0 || t > 5 / 80e3
            ? 0
            : Math.pow(Math.sin(Math.PI * 80e3 * t / 5), 2) * Math.sin(2 * Math.PI * 80e3 * t);
    public double delay;
    public double speed = 1;
    public double noise = 0.003;
    public double crosstalk = 0.3;
    public double[] gains;
    public long seed = 1;

    public SensorArray array() {
        return SensorArray.of(Stations.listed(stations, "the test's stations")).displacementOnly();
    }

    /** The intact plate, and then the plate as the change leaves it. */
    public TraceRecording recording(Consumer<TestBench> change) {
        Signals before = record();
        change.accept(this);
        return recording(record(), before);
    }

    public static TraceRecording recording(Signals signals, Signals... baselines) {
        return new TraceRecording(
                "now",
                signals,
                IntStream.range(0, baselines.length)
                        .mapToObj(b -> new TraceRecording.Baseline("before" + b, baselines[b]))
                        .toList(),
                TraceRecording.Header.EMPTY,
                List.of(),
                List.of());
    }

    public Signals record() {
        return new Signals(values(), rate, 0);
    }

    /** As [receiver][source][sample]. */
    public double[][][] values() {
        int n = stations.size();
        int size = 4 * Integer.highestOneBit(samples);
        double[] pulse = Kernels.of(size, i -> drive.applyAsDouble(i / rate - delay));
        FastFourierTransformer fourier = new FastFourierTransformer(DftNormalization.STANDARD);
        Complex[] spectrum = fourier.transform(pulse, TransformType.FORWARD);
        Map<Integer, ComplexMatrix> responses = new TreeMap<>();
        for (int j = (int) (low / rate * size); j < high / rate * size; j++) {
            double k = mode.wavenumber(plate, j * rate / size / speed);
            responses.put(j, incident(k).plus(scattered(k)));
        }
        SplittableRandom random = new SplittableRandom(seed++);
        double[][][] values = new double[n][n][];
        for (int r = 0; r < n; r++) {
            for (int s = 0; s < n; s++) {
                double[][] parts = new double[2][size];
                for (Map.Entry<Integer, ComplexMatrix> response : responses.entrySet()) {
                    Complex value = response.getValue().get(r, s).conjugate().multiply(spectrum[response.getKey()]);
                    parts[0][response.getKey()] = value.getReal();
                    parts[1][response.getKey()] = value.getImaginary();
                }
                FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.INVERSE);
                double gain = gains == null ? 1 : gains[r] * gains[s];
                double offset = random.nextDouble() - 0.5;
                // The factor gives a path of 0.2 m a peak of about 1.
                values[r][s] = r == s
                        ? null
                        : Kernels.of(
                                samples,
                                i -> 100 * gain * parts[0][i]
                                        + crosstalk * pulse[i]
                                        + noise * random.nextGaussian()
                                        + 0.1 * offset);
            }
        }
        return values;
    }

    private ComplexMatrix incident(double k) {
        return ComplexMatrix.of(stations.size(), stations.size(), (r, s) -> {
            Point source = stations.get(s);
            Point mirrored = new Point(0.7 - source.x(), source.y());
            return r == s
                    ? Complex.ZERO
                    : wave(0, k, stations.get(r).minus(source))
                            .subtract(wave(0, k, stations.get(r).minus(mirrored)))
                            .multiply(new Complex(0, 0.25));
        });
    }

    /** What the holes add to the field (i/4)·H₀ of each station. */
    public ComplexMatrix scattered(double k) {
        int n = stations.size();
        int top = (int) (k * holeRadius) + 4;
        double[] j = Bessel.j(top + 1, k * holeRadius);
        double[] y = Bessel.y(top + 1, k * holeRadius);
        ComplexMatrix sum = ComplexMatrix.of(n, n, (r, s) -> Complex.ZERO);
        for (Point hole : holes) {
            ComplexMatrix out = ComplexMatrix.of(
                    n, 2 * top + 1, (r, c) -> wave(c - top, k, stations.get(r).minus(hole)));
            ComplexMatrix in = ComplexMatrix.of(2 * top + 1, n, (c, s) -> {
                int m = Math.abs(c - top);
                Complex slope =
                        new Complex(m * j[m] / (k * holeRadius) - j[m + 1], m * y[m] / (k * holeRadius) - y[m + 1]);
                return wave(top - c, k, stations.get(s).minus(hole))
                        .multiply(new Complex(0, -0.25 * slope.getReal()).divide(slope));
            });
            sum = sum.plus(out.times(in));
        }
        return sum;
    }

    /** H_|m|(kr)·exp(imθ). */
    private static Complex wave(int m, double k, Point at) {
        int order = Math.abs(m);
        return new Complex(Bessel.j(order + 1, k * at.length())[order], Bessel.y(order + 1, k * at.length())[order])
                .multiply(new Complex(0, m * at.angle()).exp());
    }
}

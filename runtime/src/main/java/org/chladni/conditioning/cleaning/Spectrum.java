package org.chladni.conditioning.cleaning;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;
import org.chladni.signal.Fourier;
import org.chladni.signal.Samples;
import org.chladni.traces.Band;
import org.chladni.traces.Gate;
import org.chladni.traces.Signals;

/**
 * Part of a trace's transform X(f) = ∫ x(t)·exp(+2πift) dt, at the frequencies (first + j)·step. The sign makes it a
 * field with time dependence exp(-iωt). Nothing changes it after it is made.
 */
public final class Spectrum {
    /** Samples of an envelope for each frequency; with 3 its cubic interpolation is good to a thousandth. */
    private static final int OVERSAMPLING = 3;

    private final double step;
    private final int first;
    private final double[] re;
    private final double[] im;

    private Spectrum(double step, int first, double[] re, double[] im) {
        this.step = step;
        this.first = first;
        this.re = re;
        this.im = im;
    }

    /** The band of what lies in a gate, whose ends are faded over a period. Padding keeps the end from the start. */
    public static Spectrum of(double[] trace, Signals signals, Gate gate, Band band) {
        double rate = signals.rate();
        int from = (int) Math.max(0, Math.floor((gate.from() - signals.start()) * rate));
        int to = (int) Math.min(trace.length, Math.ceil((gate.to() - signals.start()) * rate));
        double period = rate / band.centre();
        double[] part = Arrays.copyOfRange(trace, from, to);
        for (int i = 0; i < Math.min(period, part.length); i++) {
            double fade = Samples.ramp(i / period);
            // Nothing is cut off at the start of a record, where a short pulse may already be arriving.
            part[i] *= from == 0 ? Samples.ramp(4 * i / period) : fade;
            part[part.length - 1 - i] *= fade;
        }
        int size = Fourier.sizeFor(2 * (gate.duration() + band.pulseDuration()) * rate);
        double[][] parts = Fourier.spectrum(part, size);
        Spectrum all = new Spectrum(rate / size, 0, parts[0], parts[1]).within(band);
        double origin = signals.start() + from / rate;
        return all.times(f -> 1 / rate, f -> 2 * Math.PI * f * origin);
    }

    Spectrum within(Band band) {
        int from = Math.max(first, (int) Math.floor(band.low() / step));
        int to = Math.min(first + re.length, (int) Math.ceil(band.high() / step) + 1);
        return new Spectrum(
                step,
                from,
                Arrays.copyOfRange(re, from - first, to - first),
                Arrays.copyOfRange(im, from - first, to - first));
    }

    public double[] frequencies() {
        return Kernels.of(re.length, j -> (first + j) * step);
    }

    /** The frequency that envelopes leave out. */
    public double carrier() {
        int middle = first + re.length / 2;
        return middle * step;
    }

    public Spectrum times(DoubleUnaryOperator size, DoubleUnaryOperator phase) {
        double[] f = frequencies();
        return times(
                Kernels.of(f.length, j -> size.applyAsDouble(f[j])),
                Kernels.of(f.length, j -> phase.applyAsDouble(f[j])));
    }

    public Spectrum times(DoubleFunction<Complex> factor) {
        Envelope product = values().times(values().with(factor));
        return new Spectrum(step, first, Kernels.of(re.length, product::re), Kernels.of(re.length, product::im));
    }

    /** Over the frequency. */
    public Envelope values() {
        return new Envelope(first * step, step, re, im);
    }

    /** Over some lags, the multiple of this trace, delayed, that is nearest to another. */
    public Envelope correlation(Spectrum other, Gate lags) {
        Envelope product = values().conjugate().times(other.values());
        return new Spectrum(step, first, Kernels.of(re.length, product::re), Kernels.of(re.length, product::im))
                .envelope(lags)
                .times(new Complex(1 / (values().energy() * step + Double.MIN_NORMAL)));
    }

    /** Each value times size·exp(i·phase). */
    public Spectrum times(double[] size, double[] phase) {
        double[] x = new double[re.length];
        double[] y = new double[re.length];
        for (int j = 0; j < re.length; j++) {
            double cos = size[j] * Math.cos(phase[j]);
            double sin = size[j] * Math.sin(phase[j]);
            x[j] = re[j] * cos - im[j] * sin;
            y[j] = re[j] * sin + im[j] * cos;
        }
        return new Spectrum(step, first, x, y);
    }

    /** ∫ X(f)·exp(-2πi(f - carrier)t) df over a span of time, which may be up to twice as long as the gate was. */
    public Envelope envelope(Gate span) {
        int size = size();
        double carrier = carrier();
        Spectrum shifted = times(f -> step, f -> -2 * Math.PI * (f - carrier) * span.from());
        double[][] parts = new double[2][size];
        for (int j = 0; j < re.length; j++) {
            parts[0][slot(j)] = shifted.re[j];
            parts[1][slot(j)] = shifted.im[j];
        }
        Fourier.toTime(parts);
        int kept = (int) Math.min(size, Math.ceil(span.duration() * size * step) + 1);
        return new Envelope(
                span.from(), 1 / (size * step), Arrays.copyOf(parts[0], kept), Arrays.copyOf(parts[1], kept));
    }

    /** The way back: the spectrum, at these frequencies, of an envelope that is sampled like this one's. */
    public Spectrum of(Envelope envelope) {
        double[][] parts = new double[2][size()];
        for (int i = 0; i < envelope.size(); i++) {
            parts[0][i] = envelope.re(i);
            parts[1][i] = envelope.im(i);
        }
        Fourier.toFrequency(parts);
        double carrier = carrier();
        return new Spectrum(
                        step,
                        first,
                        Kernels.of(re.length, j -> parts[0][slot(j)]),
                        Kernels.of(re.length, j -> parts[1][slot(j)]))
                .times(f -> envelope.step(), f -> 2 * Math.PI * (f - carrier) * envelope.place(0));
    }

    private int size() {
        return Fourier.sizeFor(OVERSAMPLING * re.length);
    }

    private int slot(int j) {
        return Math.floorMod(j - re.length / 2, size());
    }
}

package org.chladni.locate.impact;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.chladni.conditioning.cleaning.PassiveRecords;
import org.chladni.conditioning.cleaning.Spectrum;
import org.chladni.geometry.Point;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Envelope;
import org.chladni.signal.Fourier;
import org.chladni.signal.Samples;
import org.chladni.signal.Synthesis;
import org.chladni.traces.Band;
import org.chladni.traces.Gate;
import org.chladni.traces.SensorPath;
import org.chladni.traces.Signals;

/**
 * The records of an event in one band, whitened, with the time at which each begins. A push is far longer than the time
 * between a wave and its first echo. Whitening by a filter of minimum phase (spiking deconvolution) shortens it to what the
 * band allows, and moves nothing of an echo forward. All records pass the same filter, which so becomes part of the
 * unknown pulse.
 *
 * <p>Times count in ticks of one over the band's width, which is as close as samples are independent.
 */
final class FirstArrivals {
    /** Ticks that are kept before the event can have begun, and after it has passed all receivers. */
    private static final int LEAD = 16;

    private static final int TAIL = 30;

    /** The spectrum is smoothed over this share of the band to each side, so the filter is about ten ticks long. */
    private static final double SMOOTHING = 0.025;

    /** A record begins at this share of its largest power, which may be that of several echoes together. */
    private static final double BEGINS = 0.09;

    /** Noise passes this many times its lower quartile once in 10⁵ ticks. */
    private static final double ABOVE_NOISE = 40;

    /** The ticks after its beginning that count as a record's first arrival. */
    private static final int FIRST = 4;

    final Band band;
    final Speeds speeds;
    final List<SensorPath> paths;
    final List<Point> places;

    /** All have the same frequencies. */
    final List<Envelope> spectra;

    /** Those of the first arrivals alone, each with an energy of 1. */
    final List<Envelope> firsts;

    final double[] onsets;

    /** The largest wavenumber at the band's centre. Lengths are those that such a wave would travel. */
    final double wavenumber;

    /** The share of that in each direction. */
    private final double[] shares;

    private final Map<Integer, Envelope> wavenumbers = new ConcurrentHashMap<>();
    private final Map<List<Integer>, Synthesis> syntheses = new ConcurrentHashMap<>();

    private record Channel(SensorPath path, Envelope spectrum, Envelope first, double onset) {}

    private FirstArrivals(Band band, Speeds speeds, List<Channel> channels) {
        this.band = band;
        this.speeds = speeds;
        paths = channels.stream().map(Channel::path).toList();
        places = paths.stream().map(SensorPath::to).toList();
        spectra = channels.stream().map(Channel::spectrum).toList();
        firsts = channels.stream().map(Channel::first).toList();
        onsets = channels.stream().mapToDouble(Channel::onset).toArray();
        wavenumber = speeds.wavenumber(band.centre());
        shares = Kernels.of(speeds.directions(), i -> speeds.wavenumber(i, band.centre()) / wavenumber);
    }

    /** @param travel the time in which the band's slow waves cross the array */
    static FirstArrivals of(
            PassiveRecords records,
            PassiveRecords.Event event,
            List<SensorPath> paths,
            Band band,
            Speeds speeds,
            double travel) {
        double rate = records.recording().signals().rate();
        double tick = 1 / band.width();
        int lag = (int) Math.max(1, rate / band.high() / 2);
        double begins = event.time() - travel - LEAD * tick;
        // Hum has a slope, so a record is continued backwards only if the event comes too soon to spare its first
        // samples.
        double earliest =
                records.gate().from() - (event.time() - records.gate().from() < LEAD * tick / 2 ? LEAD * tick / 2 : 0);
        Gate span = new Gate(
                Math.max(begins, earliest),
                Math.min(records.gate().to(), event.time() + 2 * travel + TAIL * tick + 2 / event.clearest()));
        List<double[]> cut = paths.stream()
                .map(path -> differenced(records.raw(path, span), lag))
                .toList();
        int samples = cut.get(0).length;
        double start = span.from() + 2 * lag / rate;
        Signals axis = new Signals(new double[][][] {{Kernels.of(samples, i -> 1)}}, rate, start);
        Gate gate = Gate.of(axis);
        Envelope filter = whitening(
                cut.stream()
                        .map(x -> Kernels.of(samples, i -> x[i] * Samples.ramp(2.0 * (samples - i) / samples)))
                        .map(x -> Spectrum.of(x, axis, gate, band).values())
                        .toList(),
                band);
        List<Channel> channels = IntStream.range(0, cut.size())
                .mapToObj(r -> channel(
                        paths.get(r),
                        Spectrum.of(cut.get(r), axis, gate, band)
                                .times(f -> filter.at(f).multiply(band.window(f))),
                        gate,
                        tick))
                .toList();
        return new FirstArrivals(band, speeds, channels);
    }

    /** The second difference takes offsets and hum away, and the slow bulk of a push, which the record's end would cut. */
    private static double[] differenced(double[] x, int lag) {
        return Kernels.of(x.length - 2 * lag, i -> x[i + 2 * lag] - 2 * x[i + lag] + x[i]);
    }

    /** Kolmogorov's factor: the causal half of the cepstrum of one over the records' mean size. */
    private static Envelope whitening(List<Envelope> spectra, Band band) {
        Envelope axis = spectra.get(0);
        int n = axis.size();
        double[] mean = new double[n];
        spectra.forEach(each -> Kernels.add(mean, 1 / (each.energy() + Double.MIN_NORMAL), each.power(), 0, n));
        double[] power = Samples.smoothed(mean, (int) Math.ceil(SMOOTHING * band.width() / axis.step()));
        double least = Math.ulp(Kernels.max(power));
        int size = Fourier.sizeFor(4 * n);
        double[][] parts = {
            Kernels.of(size, j -> -Math.log(power[Math.min(n - 1, Math.min(j, size - j))] + least) / 2),
            new double[size]
        };
        Fourier.toTime(parts);
        for (double[] part : parts) {
            Arrays.setAll(part, i -> part[i] * (i == 0 ? 1 : i < size / 2 ? 2 : 0) / size);
        }
        Fourier.toFrequency(parts);
        return axis.with(f -> {
            int j = (int) Math.round(axis.index(f));
            return new Complex(parts[0][j], parts[1][j]).exp();
        });
    }

    private static Channel channel(SensorPath path, Spectrum whitened, Gate gate, double tick) {
        Envelope whole = whitened.envelope(gate);
        // The filter rings where the record was cut.
        Envelope signal = whole.times(whole.withReal(
                t -> Samples.ramp((gate.to() - t) / tick / 3 - 0.7) * Samples.ramp((t - gate.from()) / tick / 2)));
        double[] power = signal.power();
        int loudest = Samples.indexOfMax(power);
        double noise = new Percentile().evaluate(power, 0, loudest + 1, 25);
        double threshold = Math.max(BEGINS * power[loudest], Math.min(power[loudest] / 2, ABOVE_NOISE * noise));
        int begins = 0;
        while (power[begins] < threshold) {
            begins++;
        }
        double onset = signal.place(begins);
        Envelope first = whitened.of(signal.times(signal.withReal(
                        t -> Samples.ramp(((onset - t) / tick + FIRST + 1) / 2)
                                * Samples.ramp(((t - onset) / tick + FIRST) / 2))))
                .values();
        Complex unit = new Complex(1 / Math.sqrt(first.energy() + Double.MIN_NORMAL));
        return new Channel(path, halved(whitened.of(signal).values().times(unit)), halved(first.times(unit)), onset);
    }

    /** A spectrum's period is at least twice the record, so every other frequency holds it all. */
    private static Envelope halved(Envelope spectrum) {
        int count = spectrum.size() / 2;
        return new Envelope(
                spectrum.place(0),
                2 * spectrum.step(),
                Kernels.of(count, j -> Math.sqrt(2) * spectrum.re(2 * j)),
                Kernels.of(count, j -> Math.sqrt(2) * spectrum.im(2 * j)));
    }

    /** The same records in a plate of other speeds. */
    FirstArrivals in(Speeds other) {
        return new FirstArrivals(band, other, channels(-1));
    }

    FirstArrivals without(int receiver) {
        return new FirstArrivals(band, speeds, channels(receiver));
    }

    private List<Channel> channels(int but) {
        return IntStream.range(0, count())
                .filter(r -> r != but)
                .mapToObj(r -> new Channel(paths.get(r), spectra.get(r), firsts.get(r), onsets[r]))
                .toList();
    }

    /** The share of a typical first arrival that the others leave with no delay at all, whatever their signs. */
    double unlikeness() {
        return Samples.median(
                count(),
                r -> 1
                        - Math.pow(
                                firsts.get(r).dot(firsts.get((r + 1) % count())).getReal(), 2));
    }

    int count() {
        return paths.size();
    }

    double tick() {
        return 1 / band.width();
    }

    double wavelength() {
        return 2 * Math.PI / wavenumber;
    }

    /** The length from a place to a receiver. */
    double length(Point from, int receiver) {
        Point way = places.get(receiver).minus(from);
        return way.length() * share(speeds.direction(way));
    }

    private double share(double direction) {
        int below = (int) direction;
        return shares[below] + (direction - below) * (shares[(below + 1) % shares.length] - shares[below]);
    }

    /** The phase of each metre of length in one of the directions. The band's lowest frequencies have no weight. */
    double wavenumber(int direction, double frequency) {
        return speeds.wavenumber(direction, Math.max(band.high() / 32, Math.min(band.high(), frequency)))
                / shares[direction];
    }

    /** The same at the frequencies of the spectra. */
    Envelope wavenumbers(int direction) {
        return wavenumbers.computeIfAbsent(direction, d -> spectra.get(0).withReal(f -> wavenumber(d, f)));
    }

    /** From a spectrum to its signal at each half tick about time zero. */
    Synthesis ticks(int before, int after) {
        return syntheses.computeIfAbsent(
                List.of(before, after),
                span -> new Synthesis(
                        spectra.get(0).withReal(f -> 2 * Math.PI * (f - band.centre())),
                        Envelope.axis(-before * tick(), (after + 0.25) * tick(), tick() / 2)));
    }

    /** The nearest direction to that from a place to a receiver. */
    int direction(Point from, int receiver) {
        return (int) Math.round(speeds.direction(places.get(receiver).minus(from))) % shares.length;
    }
}

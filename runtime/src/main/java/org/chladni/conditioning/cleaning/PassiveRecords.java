package org.chladni.conditioning.cleaning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.chladni.data.Stations;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Samples;
import org.chladni.signal.Trend;
import org.chladni.support.Parallel;
import org.chladni.support.Quantity;
import org.chladni.support.Text;
import org.chladni.support.Warning;
import org.chladni.traces.Band;
import org.chladni.traces.Gate;
import org.chladni.traces.SensorPath;
import org.chladni.traces.Signals;
import org.chladni.traces.TraceRecording;

/** Records of a source that nobody drove, one for each receiver: which of them are sound, and when something happened. */
public final class PassiveRecords {
    /** Two differences of lengths fix a place in the plane. */
    public static final int FEWEST = 3;

    /** Over four periods of an octave, the largest power of noise is about ten times its lower quartile. */
    private static final double SUDDEN = 40;

    /** A record without such a swell is dead if that of a typical one is this many times larger still. */
    private static final double CLEAR = 10;

    /** An event begins where its power passes this share of its peak. */
    private static final double BEGINS = 0.05;

    /** Another event counts if it has this share of the strongest one's power. */
    private static final double RIVAL = 0.2;

    /** Echoes that meet after a silence have spread too far to have this share of their event's power. */
    private static final double NO_ECHO = 0.5;

    /** An octave is judged only if the records hold this many of its longest periods. */
    private static final int FEWEST_PERIODS = 10;

    private final TraceRecording recording;
    private final Gate gate;
    private final CleanTraces traces;
    private final List<SensorPath> paths;
    private final Event event;
    private final List<Warning> warnings;

    /**
     * Something sudden in most of the records.
     *
     * @param time at which it reaches a typical receiver
     * @param clearest the frequency at which it is timed best
     * @param band the octaves in which it stands out
     */
    public record Event(double time, double clearest, Band band) {}

    /** What one octave of one record shows: its largest power over that of its quiet times, and when that begins. */
    private record Swell(double ratio, int onset) {}

    /** The gate may be null. */
    public PassiveRecords(TraceRecording recording, Stations receivers, Gate asked) {
        this.recording = recording;
        Signals signals = recording.signals();
        gate = Gate.of(signals).narrowedTo(asked, signals.rate());
        List<SensorPath> all = IntStream.range(0, signals.receivers())
                .filter(r -> signals.has(r, 0))
                .mapToObj(r -> new SensorPath(
                        0,
                        r,
                        null,
                        receivers.positions().get(r),
                        recording.header().firstNumber()))
                .toList();
        double[] swells = new double[all.size()];
        event = event(all, swells);
        boolean clear = Samples.median(swells) > CLEAR * SUDDEN;
        List<SensorPath> deaf = IntStream.range(0, swells.length)
                .filter(p -> clear && swells[p] < SUDDEN)
                .mapToObj(all::get)
                .toList();
        double slow = event == null ? 0 : event.band.low() / 8;
        traces = new CleanTraces(signals, new Trend(signals.samples(), slow / signals.rate()), Crosstalk.NONE);
        double pulse = event == null ? gate.duration() : 2 / event.clearest;
        TraceFaults faults = new TraceFaults(recording.name(), traces, all, pulse, deaf, FEWEST);
        paths = all.stream().filter(path -> !faults.leftOut().contains(path)).toList();
        warnings = Stream.of(empty(recording).stream(), faults.warnings().stream(), others(swells).stream())
                .flatMap(Function.identity())
                .toList();
    }

    private static Optional<Warning> empty(TraceRecording recording) {
        List<String> numbers = IntStream.range(0, recording.signals().receivers())
                .filter(r -> !recording.signals().has(r, 0))
                .mapToObj(r -> String.valueOf(r + recording.header().firstNumber()))
                .toList();
        return Optional.of(numbers)
                .filter(some -> !some.isEmpty())
                .map(some -> new Warning(
                        "empty records",
                        recording.name(),
                        recording.name() + " has nothing, or only zeros or NaN, for "
                                + (some.size() == 1 ? "receiver " : "receivers ") + Text.list(some, "and")
                                + ". The others are used. Check the cables and the channels that were saved."));
    }

    /** What is sudden in the records, and is not the event. */
    private Optional<Warning> others(double[] swells) {
        if (event == null) {
            long sudden = Arrays.stream(swells).filter(ratio -> ratio > SUDDEN).count();
            return Optional.of(new Warning(
                            "cut event",
                            recording.name(),
                            "In " + recording.name() + ", " + sudden + " of " + swells.length
                                    + " records hold something sudden,"
                                    + " which is too few for an impact. The others may begin within it: record with a"
                                    + " pretrigger, or begin the gate earlier."))
                    .filter(warning -> sudden > 0);
        }
        List<String> times = paths.isEmpty() ? List.of() : bursts();
        return Optional.of(new Warning(
                        "several events",
                        recording.name(),
                        recording.name() + " holds " + times.size() + " events, which peak at about "
                                + Text.list(times, "and") + ". Only one is located; choose each in turn with gate."))
                .filter(warning -> times.size() > 1);
    }

    /** The times of the strong peaks of all records' power together, between which that dies away. */
    private List<String> bursts() {
        double rate = recording.signals().rate();
        int period = (int) Math.round(rate / event.clearest);
        List<double[]> octaves =
                paths.stream().map(path -> octave(raw(path, gate), period)).toList();
        double[] sum = new double[octaves.get(0).length];
        for (double[] octave : octaves) {
            double[] power = Samples.smoothed(
                    Kernels.of(octave.length, i -> octave[i] * octave[i]), FEWEST_PERIODS * period / 2);
            Kernels.add(sum, 1 / (Kernels.max(power) + Double.MIN_NORMAL), power, 0, sum.length);
        }
        List<String> times = new ArrayList<>();
        double strong = RIVAL * Kernels.max(sum);
        double needed = strong;
        for (int i = 0, peak = -1; i < sum.length; i++) {
            peak = sum[i] > (peak < 0 ? needed : sum[peak]) ? i : peak;
            if (peak >= 0 && (sum[i] < strong / CLEAR || i == sum.length - 1)) {
                times.add(Quantity.seconds(Quantity.rough(gate.from() + peak / rate)));
                needed = Math.max(needed, NO_ECHO * sum[peak]);
                peak = -1;
            }
        }
        return times;
    }

    /** By an octave filter bank, in which hum and steady noise have no swell. Null if nothing stands out. It fills in each record's largest swell. */
    private Event event(List<SensorPath> some, double[] largest) {
        Signals signals = recording.signals();
        List<double[]> records = some.stream().map(path -> raw(path, gate)).toList();
        int samples = records.get(0).length;
        Event found = null;
        double steepest = 0;
        for (int period = 4; FEWEST_PERIODS * period <= samples; period *= 2) {
            int reach = period;
            List<Swell> swells =
                    Parallel.map(records.size(), 20.0 * samples, p -> swell(octave(records.get(p), reach), reach));
            Arrays.setAll(largest, p -> Math.max(largest[p], swells.get(p).ratio));
            double ratio = Samples.median(swells.size(), p -> swells.get(p).ratio);
            double frequency = signals.rate() / period;
            if (ratio > SUDDEN) {
                Band band = new Band(frequency / 2, found == null ? 2 * frequency : found.band.high());
                double time = gate.from() + Samples.median(swells.size(), p -> swells.get(p).onset) / signals.rate();
                found = ratio * frequency > steepest
                        ? new Event(time, frequency, band)
                        : new Event(found.time, found.clearest, band);
                steepest = Math.max(steepest, ratio * frequency);
            }
        }
        return found;
    }

    /**
     * The octave about one over a period, as the second difference of means over half of it. Unlike a trend, this looks only
     * back, so a slow and strong event leaves the time before it quiet. The first one and a half periods are lost.
     */
    private static double[] octave(double[] record, int period) {
        int half = period / 2;
        double[] sums = Samples.cumulative(Kernels.of(record.length, i -> record[i] - record[0]));
        return Kernels.of(
                sums.length - 3 * half,
                i -> sums[i + 3 * half] - 3 * sums[i + 2 * half] + 3 * sums[i + half] - sums[i]);
    }

    private static Swell swell(double[] octave, int period) {
        double[] power = Samples.smoothed(Kernels.of(octave.length, i -> octave[i] * octave[i]), period);
        double peak = Kernels.max(power);
        double quartile = new Percentile().evaluate(thinned(power, power.length, period), 25);
        int onset = 0;
        while (onset < power.length - 1 && power[onset] < BEGINS * peak) {
            onset++;
        }
        // A plate may ring to the end of a record, which is then quiet only before the event.
        int before = onset - period;
        double quiet =
                before < 2 * period ? quartile : Math.min(quartile, Samples.median(thinned(power, before, period)));
        while (onset < power.length - 1 && power[onset] < Math.min(peak / 2, SUDDEN * quiet)) {
            onset++;
        }
        return new Swell(peak / (quiet + Math.ulp(peak)), 3 * period / 2 + onset);
    }

    /** The first values of a smoothed power, half a period apart; those between them say nothing new. */
    private static double[] thinned(double[] power, int count, int period) {
        return Kernels.of(2 * count / period, i -> power[i * period / 2]);
    }

    /** The samples of a span of time as they were recorded. Before the gate, the offset and the slope of any hum go on. */
    public double[] raw(SensorPath path, Gate span) {
        double[] trace = recording.signals().trace(path.receiver(), 0);
        int from = sample(span.from());
        int first = sample(gate.from());
        int block = from < first && event != null ? Math.max(1, (sample(event.time) - first) / 6) : 1;
        double level = Samples.mean(block, i -> trace[first + i]);
        double slope = (Samples.mean(block, i -> trace[first + block + i]) - level) / block;
        return Kernels.of(
                Math.min(trace.length, sample(span.to())) - from,
                i -> from + i >= first ? trace[from + i] : level + slope * (from + i - first - (block - 1) / 2.0));
    }

    private int sample(double time) {
        return (int) Math.round(
                (time - recording.signals().start()) * recording.signals().rate());
    }

    /** A whole record without its offset and hum. */
    public double[] levelled(SensorPath path) {
        return traces.trace(path);
    }

    public TraceRecording recording() {
        return recording;
    }

    public Gate gate() {
        return gate;
    }

    /** Those in use. They have no source. */
    public List<SensorPath> paths() {
        return paths;
    }

    public Optional<Event> event() {
        return Optional.ofNullable(event);
    }

    public List<Warning> warnings() {
        return warnings;
    }
}

package org.chladni.io.traces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.chladni.io.formats.Malformed;
import org.chladni.linalg.Kernels;
import org.chladni.signal.Samples;
import org.chladni.signal.Transients;
import org.chladni.signal.Trend;
import org.chladni.support.Text;
import org.chladni.support.Warning;

/** Traces on three axes, of which one holds repeats of a measurement: the axis along which the traces differ least. */
final class Repeats {
    /** Enough pairs of neighbours to judge an axis. */
    private static final int PAIRS = 48;

    /** Repeats correlate by more than this where the waves are loud, unless the noise is louder still. */
    private static final double ALIKE = 0.5;

    /** Two sums of n squares of white noise differ by about 2/√n. Ten times that allows for coloured noise. */
    private static final double SIGNIFICANT = 20;

    /** Noise is as large under the waves as beside them, to well within this factor in power. */
    private static final double UNEVEN = 4;

    private static final String CURE = " Traces have the axes receiver, source and time, which is the longest."
            + " Save one measurement, or the mean of its repeats.";

    private final List<double[]> traces;
    private final int[] sizes;
    private final Trend trend;

    /** The traces are listed with the last of the three axes changing fastest. */
    Repeats(List<double[]> traces, int[] sizes, double rate) {
        this.traces = traces;
        this.sizes = sizes.clone();
        List<double[]> some =
                Samples.thinned(traces.stream().filter(Repeats::isThere).toList(), PAIRS / 8);
        // Hum differs between repeats, and is alike on all receivers.
        trend = new Trend(traces.get(0).length, some.isEmpty() ? 0 : Transients.octave(some, rate) / 6 / rate);
    }

    private static boolean isThere(double[] trace) {
        return Arrays.stream(trace).anyMatch(value -> Math.abs(value) > 0);
    }

    /**
     * How neighbours along an axis compare.
     *
     * @param spread the variance of a sample about the mean along the axis
     * @param loudSpread the same where the waves are loud
     * @param quietSpread the same in the quietest tenth of the record
     * @param waves the size of the waves
     */
    private record Axis(
            int index,
            double compared,
            double spread,
            double loudSpread,
            double quietSpread,
            double correlation,
            double waves) {}

    private int stride(int axis) {
        return Arrays.stream(sizes, axis + 1, sizes.length).reduce(1, (a, b) -> a * b);
    }

    private Axis compare(int axis) {
        int stride = stride(axis);
        List<Integer> firsts = IntStream.range(0, traces.size())
                .filter(p -> p / stride % sizes[axis] < sizes[axis] - 1
                        && isThere(traces.get(p))
                        && isThere(traces.get(p + stride)))
                .boxed()
                .toList();
        List<Axis> pairs = new ArrayList<>();
        for (int p : Samples.thinned(firsts, PAIRS)) {
            double[] a = trend.removedFrom(traces.get(p));
            double[] b = trend.removedFrom(traces.get(p + stride));
            double[] size = Samples.envelope(Kernels.of(a.length, i -> Math.hypot(a[i], b[i])), trend.spacing());
            double half = Kernels.max(size) / 2;
            int[] loud =
                    IntStream.range(0, a.length).filter(i -> size[i] >= half).toArray();
            double spread = Samples.mean(a.length, i -> (a[i] - b[i]) * (a[i] - b[i]) / 2);
            double loudSpread = Samples.mean(loud.length, k -> Math.pow(a[loud[k]] - b[loud[k]], 2) / 2);
            double power = Samples.mean(loud.length, k -> (a[loud[k]] * a[loud[k]] + b[loud[k]] * b[loud[k]]) / 2);
            double peak = Kernels.max(Kernels.of(a.length, i -> Math.abs(a[i] + b[i]) / 2));
            // The noise of a sum is independent of that of a difference, so this choice does not favour a small spread.
            double[] sum = Samples.envelope(Kernels.of(a.length, i -> a[i] + b[i]), trend.spacing());
            double faint = StatUtils.percentile(sum, 10);
            int[] quiet =
                    IntStream.range(0, a.length).filter(i -> sum[i] <= faint).toArray();
            double quietSpread = Samples.mean(quiet.length, k -> Math.pow(a[quiet[k]] - b[quiet[k]], 2) / 2);
            pairs.add(new Axis(axis, a.length, spread, loudSpread, quietSpread, 1 - loudSpread / power, peak));
        }
        int n = pairs.size();
        return new Axis(
                axis,
                (double) n * traces.get(0).length,
                Samples.median(n, p -> pairs.get(p).spread),
                Samples.median(n, p -> pairs.get(p).loudSpread),
                Samples.median(n, p -> pairs.get(p).quietSpread),
                Samples.median(n, p -> pairs.get(p).correlation),
                Samples.median(n, p -> pairs.get(p).waves));
    }

    /** The mean of the repeats, as one shot for each source. The array is described for messages. */
    List<List<Channel>> mean(String array, Remarks remarks) {
        List<Axis> axes = IntStream.range(0, sizes.length)
                .mapToObj(this::compare)
                .sorted(Comparator.comparingDouble(Axis::spread))
                .toList();
        Axis best = axes.get(0);
        int count = sizes[best.index];
        if (!(best.correlation > ALIKE)) {
            throw new Malformed(
                    array + ", but none of its axes holds repeats: the traces differ along each of them." + CURE);
        }
        if (axes.get(1).spread <= best.spread * (1 + SIGNIFICANT / Math.sqrt(best.compared))) {
            throw new Malformed(array + ", and it is ambiguous which axis holds the repeats: the traces are as alike"
                    + " along that of " + count + " as along that of " + sizes[axes.get(1).index] + "." + CURE);
        }
        double noise = Math.sqrt(best.spread) / best.waves;
        remarks.notes.add("mean of " + count + " repeats, whose spread gives a noise of " + Text.percent(noise)
                + " of the waves in each and " + Text.percent(noise / Math.sqrt(count)) + " in the mean");
        if (best.loudSpread > UNEVEN * best.quietSpread) {
            remarks.warnings.add(new Warning(
                    "unlike repeats",
                    array + ", and its " + count + " repeats differ by more than noise: their waves differ by "
                            + Text.percent(Math.sqrt(best.loudSpread) / best.waves)
                            + ". Check the trigger; if they are different states of the plate, save each alone."));
        }
        int receiver = best.index == 0 ? 1 : 0;
        int source = best.index == 2 ? 1 : 2;
        return IntStream.range(0, sizes[source])
                .mapToObj(s -> IntStream.range(0, sizes[receiver])
                        .mapToObj(r -> Channel.unnamed(mean(r * stride(receiver) + s * stride(source), best.index)))
                        .toList())
                .toList();
    }

    /** Absent repeats do not count. */
    private double[] mean(int first, int axis) {
        List<double[]> there = IntStream.range(0, sizes[axis])
                .mapToObj(k -> traces.get(first + k * stride(axis)))
                .filter(Repeats::isThere)
                .toList();
        double[] mean = new double[traces.get(first).length];
        there.forEach(trace -> Kernels.add(mean, 1.0 / there.size(), trace, 0, mean.length));
        return mean;
    }
}

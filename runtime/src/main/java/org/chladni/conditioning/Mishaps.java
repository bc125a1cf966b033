package org.chladni.conditioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.linalg.LeastSquares;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.support.Parallel;
import org.chladni.support.Quantity;
import org.chladni.traces.Band;
import org.chladni.traces.SensorPath;
import org.chladni.traces.Signals;

/**
 * Finds what has happened to the instrument between two recordings and cannot be undone: the traces do not say which of
 * the two has its cables right, nor at which sample exactly the other has slipped.
 */
record Mishaps(List<SensorPath> paths, Drift.Fitted drift, Signals signals, Band band, double sent) {
    /** Another order of the cables is believed if it leaves this many times less of the typical trace that it concerns. */
    private static final double BETTER = 3;

    /** The chance at which a step in the traces may be found where there is none. */
    private static final double CHANCE = 1e-3;

    /** A step that moves less of a trace's energy than this lies in the pulses' tails, which a thinning delays just so. */
    private static final double TAIL = 1e-3;

    /** A step is tried at no more times than this. */
    private static final int MOST_TIMES = 100;

    Optional<String> found() {
        return paths.size() < BETTER ? Optional.empty() : cables().or(this::slip);
    }

    private record Wiring(String how, IntUnaryOperator order) {}

    /** Two channels exchanged, and all moved on or reversed. */
    private List<Wiring> wirings(int n) {
        int first = paths.get(0).first();
        List<Wiring> wirings = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            int a = i;
            for (int j = i + 1; j < n; j++) {
                int b = j;
                wirings.add(new Wiring(
                        (a + first) + " and " + (b + first) + " are swapped", c -> c == a ? b : c == b ? a : c));
            }
            wirings.add(new Wiring("are all moved on by " + Math.min(a, n - a), c -> (c + a) % n));
            wirings.add(new Wiring("are in reverse order", c -> (n + a - c) % n));
        }
        return wirings;
    }

    /** Wrong cables may mislead the fit of the drift, so the traces are compared both as they are and with that. */
    private Optional<String> cables() {
        return cables(Parallel.map(paths.size(), 1e5, p -> drift.expected(p, false)))
                .or(() -> cables(Parallel.map(paths.size(), 1e5, p -> drift.expected(p, true))));
    }

    /** Traces are compared once with their phases, and once without, in case the trigger jitters. */
    private Optional<String> cables(List<Envelope> old) {
        List<Envelope> now = drift.signals();
        int[][] index = new int[signals.receivers()][signals.sources()];
        IntStream.range(0, paths.size())
                .forEach(p -> index[paths.get(p).receiver()][paths.get(p).source()] = p + 1);
        List<Complex> own = IntStream.range(0, paths.size())
                .mapToObj(p -> Drift.likeness(old.get(p), now.get(p)))
                .toList();
        // Where every trace is like its own baseline, no other order can be that much better.
        if (own.stream().allMatch(likeness -> unlike(likeness.getReal()) < BETTER * unlike(1))) {
            return Optional.empty();
        }
        double best = 0;
        String found = null;
        for (int side = signals.receivers() == signals.sources() ? 0 : 1; side < 3; side++) {
            for (Wiring wiring : wirings(side == 2 ? signals.sources() : signals.receivers())) {
                double[] gains = new double[2];
                int concerned = 0;
                for (int p = 0; p < paths.size(); p++) {
                    SensorPath path = paths.get(p);
                    int receiver = side == 2 ? path.receiver() : wiring.order.applyAsInt(path.receiver());
                    int other = index[receiver][side == 1 ? path.source() : wiring.order.applyAsInt(path.source())] - 1;
                    if (other >= 0 && other != p) {
                        Complex likeness = Drift.likeness(old.get(other), now.get(p));
                        gains[0] += Math.log(unlike(own.get(p).abs()) / unlike(likeness.abs()));
                        gains[1] += Math.log(unlike(own.get(p).getReal()) / unlike(likeness.getReal()));
                        concerned++;
                    }
                }
                double gain = Kernels.max(gains) - concerned * Math.log(BETTER);
                if (gain > best && concerned > 1) {
                    best = gain;
                    found = List.of("stations ", "receivers ", "sources ").get(side) + wiring.how;
                }
            }
        }
        return Optional.ofNullable(found)
                .map(how -> "Beside the baseline, the cables of the " + how
                        + ": the traces match those of other paths. Put both recordings in the order of the stations.");
    }

    /** The share of the energy that a correlation leaves, which drift alone makes about this large. */
    private static double unlike(double correlation) {
        return 1 - Math.pow(correlation, 2) + Math.sqrt(Drift.FINEST);
    }

    /** Lost or repeated samples move all that follows them, at one time on all paths, or on those of one channel. */
    private Optional<String> slip() {
        Map<String, List<Integer>> groups = new LinkedHashMap<>();
        groups.put("", IntStream.range(0, paths.size()).boxed().toList());
        for (String side : List.of("source", "receiver")) {
            ToIntFunction<SensorPath> channel = side.equals("source") ? SensorPath::source : SensorPath::receiver;
            groups.putAll(groups.get("").stream()
                    .collect(Collectors.groupingBy(p -> " of " + side + " "
                            + (channel.applyAsInt(paths.get(p)) + paths.get(p).first()))));
        }
        Envelope axis = drift.signals().get(0);
        int count = Math.min(MOST_TIMES, 2 * axis.size());
        double[] times = Kernels.of(count, i -> axis.place((i + 0.5) * axis.size() / count));
        List<List<ComplexMatrix>> products =
                Parallel.map(paths.size(), 100.0 * count * axis.size(), p -> products(p, times));
        double least = Math.log(CHANCE / count);
        String found = null;
        for (Map.Entry<String, List<Integer>> group : groups.entrySet()) {
            List<Integer> members = group.getValue();
            long pairs =
                    members.stream().map(p -> paths.get(p).ends()).distinct().count();
            for (int t = 0; t < count && pairs > 2; t++) {
                int time = t;
                ComplexMatrix sum = members.stream()
                        .map(p -> products.get(p).get(time))
                        .reduce(ComplexMatrix::plus)
                        .orElseThrow();
                double stretched = left(sum, 1);
                double stepped = left(sum, 3);
                // A pulse is about two complex numbers, but those of a symmetric array repeat. The step's terms take
                // two.
                double chance = ((group.getKey().isEmpty() ? pairs : 2 * pairs) - 2)
                                * Math.log(Math.max(Drift.FINEST, stepped / stretched))
                        + (group.getKey().isEmpty() ? 0 : Math.log(groups.size()));
                // A step of one sample turns the carrier by this much, of which a stretch may mimic three quarters.
                double turn = 2 * Math.PI * band.centre() / signals.rate();
                chance = stretched - stepped > Math.pow(turn / 4, 2) * sum.re(1, 1) ? chance : 0;
                chance = sum.re(1, 1) > TAIL * members.size() ? chance : 0;
                found = chance < least
                        ? group.getKey() + " step in time at about " + Quantity.seconds(Quantity.rough(times[t]))
                        : found;
                least = Math.min(least, chance);
            }
        }
        return Optional.ofNullable(found)
                .map(
                        where -> "Beside the baseline, the traces" + where
                                + ", so one of the two recordings has lost or repeated samples there. Record it again, or end the gate before that time.");
    }

    /** For a step at each time, the products of a stretch, a step of phase, a step of delay, and the residual. */
    private List<ComplexMatrix> products(int p, double[] times) {
        Envelope all = drift.signals().get(p);
        double quiet = sent + Math.max(0, drift.delay()) + band.pulseDuration() / 2;
        double[] afterCrosstalk = Kernels.of(all.size(), i -> all.place(i) > quiet ? 1 : 0);
        Envelope residual = drift.residuals().get(p).times(afterCrosstalk);
        Envelope model = all.times(afterCrosstalk).minus(residual);
        Envelope slope = model.slope().times(new Complex(model.step()));
        UnaryOperator<Envelope> beyondOwn = signal -> without(without(signal, model), without(slope, model))
                .times(new Complex(1 / Math.sqrt(model.energy() + Double.MIN_NORMAL)));
        Envelope stretch = beyondOwn.apply(model.times(Kernels.of(model.size(), i -> (double) i / model.size())));
        Envelope rest = beyondOwn.apply(residual);
        return Arrays.stream(times)
                .mapToObj(time -> {
                    double[] later = Kernels.of(model.size(), i -> Samples.ramp(0.5 + (i - model.index(time)) / 2));
                    List<Envelope> columns = List.of(
                            stretch, beyondOwn.apply(model.times(later)), beyondOwn.apply(slope.times(later)), rest);
                    return ComplexMatrix.of(
                            columns.size(),
                            columns.size(),
                            (i, j) -> columns.get(i).dot(columns.get(j)));
                })
                .toList();
    }

    private static Envelope without(Envelope signal, Envelope part) {
        return signal.plus(part.dot(signal).divide(-part.energy() - Double.MIN_NORMAL), part);
    }

    /** The energy of the residual that the first few columns leave. */
    private static double left(ComplexMatrix products, int columns) {
        int last = products.rows() - 1;
        ComplexMatrix right = products.block(0, last, columns, 1);
        ComplexMatrix normal = products.block(0, 0, columns, columns)
                .plus(ComplexMatrix.identity(columns).times(Drift.FINEST));
        return products.re(last, last)
                - right.adjoint().times(LeastSquares.solve(normal, right)).re(0, 0)
                + Drift.FINEST;
    }
}

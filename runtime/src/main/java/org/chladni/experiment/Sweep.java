package org.chladni.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.chladni.data.Noise;
import org.chladni.support.ChladniException;
import org.chladni.support.Limits;

/**
 * Every combination of some values. The keys wavenumber, frequency, obstacle, noise and seed change that setting; the
 * body of the sweep reads any others.
 */
public final class Sweep {
    /** The keys that change a setting. */
    public static final List<String> SETTINGS = List.of("wavenumber", "frequency", "obstacle", "noise", "seed");

    /** A longer sweep keeps its numbers but not the images behind them. */
    private static final int MOST_KEPT = 256;

    private static final List<String> SLOW = List.of("obstacle", "wavenumber", "frequency");
    private static final List<String> FAST = List.of("noise", "seed");

    private final Map<String, List<Object>> values = new LinkedHashMap<>();
    private final int size;

    /** One run: it returns a result, a number or a map of numbers. */
    public interface Body {
        Object run(Run run);
    }

    /**
     * What one run is given.
     *
     * @param index its row, from 0
     * @param experiment with the settings that the keys name
     * @param warnings takes those that the table is to report
     */
    public record Run(int index, Experiment experiment, Map<String, Object> keys, Consumer<String> warnings) {}

    /** Keys in the order of the map, each with its values. */
    public Sweep(Map<String, ? extends Collection<?>> keys) {
        double count = 1;
        for (Map.Entry<String, ? extends Collection<?>> key : keys.entrySet()) {
            if (key.getValue().isEmpty()) {
                throw new ChladniException("The sweep's key " + key.getKey() + " has no values. Give it at least one.");
            }
            count *= key.getValue().size();
        }
        if (keys.isEmpty() || count > Limits.SWEEP_ROWS) {
            throw new ChladniException(
                    keys.isEmpty()
                            ? "A sweep needs at least one key, as in sweep(wavenumber: [2, 4]) { reconstruct }."
                            : "This sweep would have " + String.format(Locale.ROOT, "%.0f", count)
                                    + " rows, and the limit is " + Limits.SWEEP_ROWS + ". Use fewer values.");
        }
        size = (int) count;
        keys.forEach((key, all) -> values.put(key, new ArrayList<>(all)));
    }

    public int size() {
        return size;
    }

    public List<String> keys() {
        return List.copyOf(values.keySet());
    }

    /** The value of each key in a row. */
    public Map<String, Object> keysOf(int row) {
        Map<String, Object> keys = new LinkedHashMap<>();
        int stride = size;
        for (Map.Entry<String, List<Object>> key : values.entrySet()) {
            stride /= key.getValue().size();
            keys.put(
                    key.getKey(),
                    key.getValue().get(row / stride % key.getValue().size()));
        }
        return Collections.unmodifiableMap(keys);
    }

    /** Runs all rows in parallel. A run that fails leaves a row with its error. */
    public SweepTable run(Experiment base, Body body) {
        SweepRun run = start(base, body, row -> {});
        run.complete(row -> true);
        return run.table();
    }

    /** Prepares a run whose rows go to the listener as they finish. */
    public SweepRun start(Experiment base, Body body, Consumer<SweepRow> listener) {
        return new SweepRun(this, base, body, listener, size <= MOST_KEPT);
    }

    /** The rows in an order that keeps together those that share a forward solve. */
    int[] workingOrder() {
        List<String> keys = keys();
        List<String> nested = new ArrayList<>(keys);
        nested.sort(Comparator.comparingInt(key -> SLOW.contains(key) ? 0 : FAST.contains(key) ? 2 : 1));
        int[] order = {0};
        for (String key : nested) {
            int stride = keys.stream()
                    .skip(keys.indexOf(key) + 1L)
                    .mapToInt(later -> values.get(later).size())
                    .reduce(1, (a, b) -> a * b);
            int count = values.get(key).size();
            int[] outer = order;
            order = new int[outer.length * count];
            Arrays.setAll(order, i -> outer[i / count] + i % count * stride);
        }
        return order;
    }

    /** The experiment with the settings that a row's keys name. */
    static Experiment configure(Experiment base, Map<String, Object> keys) {
        Experiment experiment = base;
        for (Map.Entry<String, Object> key : keys.entrySet()) {
            Noise noise = experiment.noise();
            experiment = switch (key.getKey()) {
                case "wavenumber" -> experiment.wavenumber(numbers(key));
                case "frequency" -> experiment.frequency(numbers(key));
                case "noise" -> experiment.noise(new Noise(number(key, key.getValue()), noise.model(), noise.seed()));
                case "seed" -> experiment.noise(new Noise(noise.level(), noise.model(), seed(key)));
                case "obstacle" -> experiment.obstacleShapes(items(key.getValue()));
                default -> experiment;
            };
        }
        return experiment;
    }

    private static List<?> items(Object value) {
        return value instanceof List<?> list ? list : Collections.singletonList(value);
    }

    private static double[] numbers(Map.Entry<String, Object> key) {
        return items(key.getValue()).stream()
                .mapToDouble(item -> number(key, item))
                .toArray();
    }

    private static double number(Map.Entry<String, Object> key, Object value) {
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        throw new ChladniException(
                "The sweep's key " + key.getKey() + " takes numbers, but one value is " + value + ".");
    }

    private static long seed(Map.Entry<String, Object> key) {
        if (number(key, key.getValue()) % 1 != 0) {
            throw new ChladniException("A seed is a whole number, but one is " + key.getValue() + ".");
        }
        return ((Number) key.getValue()).longValue();
    }

    /** The keys with all their values. */
    @Override
    public String toString() {
        return values.entrySet().stream()
                .map(key -> key.getKey() + ": "
                        + key.getValue().stream().map(SweepRow::text).toList())
                .collect(Collectors.joining(", "));
    }
}

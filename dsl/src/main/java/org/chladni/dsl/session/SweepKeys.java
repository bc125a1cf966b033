package org.chladni.dsl.session;

import groovy.lang.Closure;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.chladni.dsl.values.WordError;
import org.chladni.experiment.Sweep;
import org.chladni.experiment.SweepRow;
import org.chladni.experiment.SweepTable;
import org.chladni.support.ChladniException;
import org.chladni.support.Spelling;
import org.chladni.support.Text;

/** Refuses a key that nothing reads: the rows would be alike under different labels. */
final class SweepKeys {
    /** With one of these in the script, a key may serve only to repeat a run. */
    private static final List<String> CHANCE = List.of("random", "Random", "nanoTime", "currentTimeMillis");

    /** These names say that the key only labels or repeats the runs. */
    private static final List<String> LABELS = List.of("label", "tag", "name", "repeat", "trial");

    private final Set<String> unread = ConcurrentHashMap.newKeySet();

    /** Refuses at once a key whose name stands nowhere else. */
    SweepKeys(Set<String> keys, Closure<?> block, Transcript transcript) {
        boolean implicit = Arrays.stream(block.getClass().getMethods())
                .anyMatch(method -> method.getName().equals("doCall") && method.getParameterCount() == 0);
        if (block.getMaximumNumberOfParameters() == 0 || (implicit && transcript.mentions("it") == 0)) {
            keys.stream()
                    .filter(key -> !Sweep.SETTINGS.contains(key) && !LABELS.contains(key))
                    .forEach(unread::add);
        }
        for (String key : keys) {
            if (unread.contains(key)
                    && transcript.mentions(key) == 1
                    && CHANCE.stream().allMatch(name -> transcript.mentions(name) == 0)) {
                throw refusal(key);
            }
        }
    }

    void read(Set<String> names) {
        unread.removeAll(names);
    }

    /** Refuses a key that no run has read, unless its rows differ all the same. */
    void check(SweepTable table) {
        long different = table.rows().stream().map(SweepRow::numbers).distinct().count();
        boolean alike = table.size() == 1 || different < table.size();
        if (alike && table.failures().isEmpty()) {
            table.keys().stream().filter(unread::contains).findFirst().ifPresent(key -> {
                throw refusal(key);
            });
        }
    }

    private static WordError refusal(String key) {
        String cure = Spelling.closest(key.equals("k") ? "wavenumber" : key, Sweep.SETTINGS)
                .map(setting -> "Did you mean " + setting + "?")
                .orElse(
                        "Use it in the block, as in sweep(n: [20, 40]) { measure on circle(2), points n; reconstruct }.");
        return new WordError(
                new ChladniException("Nothing reads the sweep's key " + key + ", so its rows would be alike. Only "
                        + Text.list(Sweep.SETTINGS, "and") + " change a setting by themselves. " + cure),
                "sweep",
                key);
    }
}

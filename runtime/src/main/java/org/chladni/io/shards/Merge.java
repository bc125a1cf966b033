package org.chladni.io.shards;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.chladni.experiment.SweepRow;
import org.chladni.experiment.SweepTable;
import org.chladni.support.ChladniException;
import org.chladni.support.Text;

/** Joins the journals of shards into the tables that an unsharded run would have saved. */
public final class Merge {
    private static final int MOST_NAMED = 20;

    private Merge() {}

    /**
     * Merges the journals in the given files and folders, and returns the tables written. The target may be null: a
     * table then goes where the script saves it, or to sweep-1.csv and so on beside the journals.
     *
     * @param partial whether to write a table that lacks rows; the missing ones are passed to the listener
     */
    public static List<Path> of(List<Path> places, Path target, boolean partial, Consumer<String> warnings) {
        SortedMap<Integer, Map<Path, Journal.Content>> sweeps = new TreeMap<>();
        for (Path file : journals(places)) {
            Journal.Content content = Journal.read(file);
            if (content != null) {
                sweeps.computeIfAbsent(content.sweep(), nth -> new LinkedHashMap<>())
                        .put(file, content);
            }
        }
        if (sweeps.isEmpty() || (target != null && sweeps.size() > 1)) {
            throw new ChladniException(
                    sweeps.isEmpty()
                            ? "There are no shards in "
                                    + Text.list(
                                            places.stream().map(Path::toString).toList(), "or")
                                    + ". Name the folder that the runs had as --out."
                            : "These shards belong to " + sweeps.size()
                                    + " sweeps, so one file cannot hold them. Name the shards of one sweep, or leave out --to.");
        }
        List<Path> written = new ArrayList<>();
        sweeps.values().forEach(shards -> written.addAll(merge(shards, target, partial, warnings)));
        return written;
    }

    private static List<Path> journals(List<Path> places) {
        List<Path> files = new ArrayList<>();
        for (Path place : places) {
            String[] names = place.toFile().list();
            files.addAll(
                    names == null
                            ? List.of(place)
                            : Arrays.stream(names)
                                    .filter(Journal.NAME.asMatchPredicate())
                                    .sorted()
                                    .map(place::resolve)
                                    .toList());
        }
        return files;
    }

    private static List<Path> merge(
            Map<Path, Journal.Content> shards, Path target, boolean partial, Consumer<String> warnings) {
        Path firstFile = shards.keySet().iterator().next();
        Journal.Content first = shards.get(firstFile);
        SortedMap<Integer, SweepRow> rows = new TreeMap<>();
        Set<String> saved = new LinkedHashSet<>();
        Map<String, String> inputs = new HashMap<>();
        shards.forEach((file, content) -> {
            if (!content.identity().equals(first.identity())) {
                throw new ChladniException(firstFile + " and " + file
                        + " come from different scripts or settings. Merge only the shards of one run.");
            }
            content.inputs().forEach((name, digest) -> {
                if (!inputs.computeIfAbsent(name, unseen -> digest).equals(digest)) {
                    throw new ChladniException(name + " changed between the runs of " + file
                            + " and an earlier shard. Delete the shards that used the old one, and run them again.");
                }
            });
            content.rows()
                    .forEach((index, row) -> rows.merge(index, row, (old, other) -> old.error() == null ? old : other));
            saved.addAll(content.targets());
        });
        int[] missing = IntStream.range(0, first.planned())
                .filter(index -> !rows.containsKey(index))
                .toArray();
        if (missing.length > 0) {
            int count = first.shard().count();
            String report = missing.length + " of " + Text.count(first.planned(), "row") + " of sweep " + first.sweep()
                    + " are missing, counting from 1: "
                    + some(Arrays.stream(missing)
                            .mapToObj(index -> "" + (index + 1))
                            .toList()) + ". Run --shard "
                    + some(Arrays.stream(missing)
                            .map(index -> index % count + 1)
                            .distinct()
                            .sorted()
                            .mapToObj(number -> number + "/" + count)
                            .toList())
                    + " again";
            if (!partial) {
                throw new ChladniException(report + ", or merge with --partial.");
            }
            warnings.accept(report + ".");
        }
        SweepTable table = new SweepTable(first.keys(), List.copyOf(rows.values()), first.planned(), List.of());
        if (!table.failures().isEmpty()) {
            warnings.accept(Text.count(table.failures().size(), "run") + " of sweep " + first.sweep()
                    + " failed. The column error says why.");
        }
        List<Path> files = target != null
                ? List.of(target)
                : saved.isEmpty()
                        ? List.of(firstFile.resolveSibling("sweep-" + first.sweep() + ".csv"))
                        : saved.stream().map(firstFile::resolveSibling).toList();
        files.forEach(file -> SweepCsv.write(table, file, Object::toString));
        return files;
    }

    private static String some(List<String> items) {
        return items.size() <= MOST_NAMED
                ? Text.list(items, "and")
                : String.join(", ", items.subList(0, MOST_NAMED)) + " and " + (items.size() - MOST_NAMED) + " more";
    }
}

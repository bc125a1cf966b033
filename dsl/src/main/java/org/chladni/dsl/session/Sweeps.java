package org.chladni.dsl.session;

import groovy.lang.Closure;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import org.chladni.dsl.syntax.LocatedError;
import org.chladni.dsl.values.Kind;
import org.chladni.dsl.values.Surprises;
import org.chladni.experiment.Sweep;
import org.chladni.experiment.SweepRow;
import org.chladni.experiment.SweepRun;
import org.chladni.experiment.SweepTable;
import org.chladni.io.TraceFiles;
import org.chladni.io.shards.Journal;
import org.chladni.io.shards.Shard;
import org.chladni.support.AtomicFile;
import org.chladni.support.Cancelled;
import org.chladni.support.Text;

/** Runs a session's sweeps: each row with settings and variables of its own and, for a shard, with a journal of finished rows. */
public final class Sweeps {
    private final Session session;
    private final IdentityHashMap<SweepTable, Journal> journals = new IdentityHashMap<>();
    /** How the run on this thread waits for those before it; a sweep within that run must wait for them too. */
    @SuppressWarnings("ThreadLocalUsage") // One for each session.
    private final ThreadLocal<Runnable> turns = ThreadLocal.withInitial(() -> () -> {});

    private Shard shard;
    private int count;
    private boolean failed;

    public Sweeps(Session session) {
        this.session = session;
    }

    public void restrictTo(Shard share) {
        shard = share;
    }

    /** Waits for the runs before the one on this thread, if it has one. */
    Runnable turn() {
        return turns.get();
    }

    /** Whether any run of any sweep has failed. */
    boolean anyFailed() {
        return failed;
    }

    public SweepTable run(Map<String, Object> keys, Closure<?> block) {
        Map<String, Collection<?>> values = new LinkedHashMap<>();
        keys.forEach((key, value) ->
                values.put(key, Kind.items(value) == null ? Collections.singletonList(value) : Kind.items(value)));
        Sweep sweep = new Sweep(values);
        ScriptState outer = session.state();
        SweepKeys reading = new SweepKeys(keys.keySet(), block, session.transcript());
        values.getOrDefault("noise", List.of()).stream()
                .filter(Number.class::isInstance)
                .mapToDouble(level -> ((Number) level).doubleValue())
                .max()
                .ifPresent(Surprises::ofNoise);
        Journal journal = shard == null || outer.isInSweep()
                ? null
                : Journal.open(session.output("."), ++count, shard, sweep, session.fingerprint());
        SortedMap<Integer, RuntimeException> errors = Collections.synchronizedSortedMap(new TreeMap<>());
        AtomicReference<SweepRun> started = new AtomicReference<>();
        Runnable outerTurn = turns.get();
        SweepRun run = sweep.start(
                outer.experiment(),
                row -> runRow(block, outer, row, reading, errors, () -> {
                    outerTurn.run();
                    started.get().awaitTurn(row.index());
                }),
                journal == null
                        ? row -> {}
                        : row -> {
                            recordInputs(journal);
                            journal.append(row);
                        });
        started.set(run);
        try (journal) {
            if (journal != null) {
                checkInputs(journal);
                journal.finished().forEach(run::restore);
            }
            run.complete(row -> journal == null || shard.holds(row));
        } catch (Cancelled e) {
            keep(run.table());
            throw e;
        }
        SweepTable table = run.table();
        if (!errors.isEmpty() && table.failures().size() == table.size()) {
            throw errors.get(errors.firstKey());
        }
        if (journal == null || (shard.count() == 1 && journal.finished().isEmpty())) {
            reading.check(table);
        }
        session.announce(table);
        if (journal != null) {
            journals.put(table, journal);
            session.say(List.of("shard      " + shard + " in " + journal.file() + "; "
                    + Text.count(journal.finished().size(), "row") + " taken from an earlier run"));
        }
        if (!table.failures().isEmpty()) {
            failed = true;
            SweepRow first = table.failures().get(0);
            String cause = errors.get(first.index()) instanceof LocatedError error
                    ? "\n" + error.report()
                    : " " + first.error();
            session.warn(table.failures().size() + " of " + Text.count(table.size(), "run")
                    + " failed, and the others are kept. The first was " + first.label(table.keys()) + ":" + cause);
        }
        return table;
    }

    private Object runRow(
            Closure<?> block,
            ScriptState outer,
            Sweep.Run row,
            SweepKeys reading,
            SortedMap<Integer, RuntimeException> errors,
            Runnable awaitTurn) {
        turns.set(awaitTurn);
        if (session.language().hasSharedFields()) {
            awaitTurn.run();
        }
        RunCopies copies = new RunCopies(awaitTurn);
        RunVariables variables = new RunVariables(outer.variables(), row.keys(), copies);
        Object[] parameters = block.getMaximumNumberOfParameters() == 0
                ? new Object[0]
                : block.getMaximumNumberOfParameters() == row.keys().size()
                        ? row.keys().values().toArray()
                        : new Object[] {new LinkedHashMap<>(row.keys())};
        try {
            Object value = session.within(
                    new ScriptState(outer, row, variables),
                    () -> ((Closure<?>) copies.of(block)).call((Object[]) copies.of(parameters)));
            reading.read(variables.read());
            variables.changed().forEach(outer::noteChangedInRun);
            copies.changedCaptures().forEach(name -> row.warnings().accept(ScriptState.lostChange(name)));
            return value;
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            Cancelled.check();
            RuntimeException error = session.language().explain(e);
            errors.put(row.index(), error);
            if (errors.size() > 1) {
                errors.remove(errors.lastKey());
            }
            throw error;
        }
    }

    /** Refuses to resume if a file that the finished rows came from has changed. */
    private void checkInputs(Journal journal) {
        Folders folders = session.folders();
        journal.requireSameInputs(name -> TraceFiles.files(folders.inputs()
                .getOrDefault(name, folders.find(session.source().folder(), name))));
        if (journal.predatesChecksums()
                && !journal.finished().isEmpty()
                && !folders.inputs().isEmpty()) {
            session.warn(
                    journal.file()
                            + " does not say which data its rows came from. If a loaded file has changed since, delete it and start again.");
        }
        recordInputs(journal);
    }

    private void recordInputs(Journal journal) {
        session.folders().inputs().forEach((name, file) -> journal.recordInput(name, () -> TraceFiles.files(file)));
    }

    private void keep(SweepTable partial) {
        if (partial.size() > 0 && !session.state().isInSweep()) {
            session.state().remember(partial);
            session.host().interrupted(partial);
        }
    }

    /** A shard holds only part of its table, so saving it is left to the merge. True if that is so. */
    public boolean divert(SweepTable table, Path file) {
        Journal journal = journals.get(table);
        if (journal == null || shard.count() == 1) {
            return false;
        }
        boolean csv = AtomicFile.ending(file).equals("csv");
        if (csv) {
            journal.recordTarget(file);
        }
        session.say(List.of("not saved  " + file
                + (csv ? "; chladni merge writes it from all shards" : "; a shard has only part of the sweep")));
        return true;
    }
}

package org.chladni.dsl.session;

import groovy.lang.Closure;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.chladni.dsl.syntax.LocatedError;
import org.chladni.dsl.values.Kind;
import org.chladni.experiment.Sweep;
import org.chladni.experiment.SweepRow;
import org.chladni.experiment.SweepRun;
import org.chladni.experiment.SweepTable;
import org.chladni.io.shards.Journal;
import org.chladni.io.shards.Shard;
import org.chladni.support.AtomicFile;
import org.chladni.support.Cancelled;
import org.chladni.support.Spelling;
import org.chladni.support.Text;

/** Runs a session's sweeps: each row with settings and variables of its own and, for a shard, with a journal of finished rows. */
public final class Sweeps {
    private final Session session;
    private final IdentityHashMap<SweepTable, Journal> journals = new IdentityHashMap<>();
    private Shard shard;
    private int count;
    private boolean failed;

    public Sweeps(Session session) {
        this.session = session;
    }

    public void restrictTo(Shard share) {
        shard = share;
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
        warnOfMisspeltKeys(keys.keySet());
        Journal journal = shard == null || outer.isInSweep()
                ? null
                : Journal.open(session.output("."), ++count, shard, sweep, session.fingerprint());
        SortedMap<Integer, RuntimeException> errors = Collections.synchronizedSortedMap(new TreeMap<>());
        SweepRun run = sweep.start(
                outer.experiment(),
                row -> runRow(block, outer, row, errors),
                journal == null ? row -> {} : journal::append);
        try (journal) {
            if (journal != null) {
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
            Closure<?> block, ScriptState outer, Sweep.Run row, SortedMap<Integer, RuntimeException> errors) {
        Object[] parameters = block.getMaximumNumberOfParameters() == 0
                ? new Object[0]
                : block.getMaximumNumberOfParameters() == row.keys().size()
                        ? row.keys().values().toArray()
                        : new Object[] {row.keys()};
        try {
            return session.within(outer.forRun(row), () -> block.call(parameters));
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

    /** A key that is nearly the name of a setting, and that nothing reads, would make all rows alike. */
    private void warnOfMisspeltKeys(Set<String> keys) {
        for (String key : keys) {
            if (!Sweep.SETTINGS.contains(key) && session.mentions(key) == 1) {
                Spelling.closest(key, Sweep.SETTINGS)
                        .ifPresent(setting -> session.warn("The sweep's key " + key
                                + " is only a variable, and nothing reads it. Did you mean " + setting + "?"));
            }
        }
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

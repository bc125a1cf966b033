package org.chladni.series;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.chladni.support.Cancelled;
import org.chladni.support.ChladniException;
import org.chladni.support.Parallel;
import org.chladni.support.Progress;
import org.chladni.traces.Signals;
import org.chladni.traces.TraceRecording;
import org.chladni.traces.TraceSeries;

/** Works out a result for each recording of a series. It keeps that of the latest, and of the others only a row. */
public final class SeriesRun<R> {
    /** While it is read and worked on, a recording takes up to so many bytes for each sample, beside those of any fit. */
    private static final double BYTES_PER_SAMPLE = 100;

    private static final double BYTES_OF_FIT = 32e6;

    private final TraceSeries series;
    private final Sought sought;
    private final Function<TraceRecording, R> work;
    private final Function<R, Observation> observe;
    private final Observation[] seen;
    private final AtomicInteger done = new AtomicInteger();
    private final Set<Thread> working = new HashSet<>();
    private final Thread caller = Thread.currentThread();
    private R latest;
    private double bytes;

    /** If no recording can be used, the fault is likelier that of the settings, and the last one's is thrown. */
    public SeriesRun(
            TraceSeries series, Sought sought, Function<TraceRecording, R> work, Function<R, Observation> observe) {
        this.series = series;
        this.sought = sought;
        this.work = work;
        this.observe = observe;
        seen = new Observation[series.entries().size()];
        int rest = seen.length;
        while (latest == null && rest > 0) {
            latest = take(--rest);
        }
        if (latest == null) {
            throw noneUsable(series, seen[seen.length - 1].warnings().get(0));
        }
        boolean room = Parallel.threads() * bytes < Runtime.getRuntime().maxMemory();
        Parallel.forEach(rest, sought.sideBySide && room ? Double.MAX_VALUE : 0, this::takeBesideOthers);
    }

    /** The reason is that of the last recording. */
    public static ChladniException noneUsable(TraceSeries series, String reason) {
        return new ChladniException(
                series.entries().size() == 1 ? reason : "No recording of " + series.name() + " can be used. " + reason);
    }

    /** Why a recording cannot be used. Whatever a spoilt one does to the numerics must not cost the others. */
    public static String reason(RuntimeException fault) {
        if (fault instanceof Cancelled stop) {
            throw stop;
        }
        Cancelled.check();
        return fault instanceof ChladniException
                ? fault.getMessage()
                : "The work on it broke down (" + fault + "). Load it alone, and look at plot traces.";
    }

    /** Null if the recording cannot be used. */
    private R take(int index) {
        Progress.report(sought.task, (double) done.getAndIncrement() / seen.length);
        try {
            return Progress.during(null, () -> {
                TraceRecording recording = series.entries().get(index).reader().get();
                if (latest == null) {
                    Signals signals = recording.signals();
                    bytes = BYTES_OF_FIT + BYTES_PER_SAMPLE * signals.paths() * signals.samples();
                }
                R result = work.apply(recording);
                seen[index] = observe.apply(result);
                return result;
            });
        } catch (RuntimeException fault) {
            seen[index] = Observation.unreadable(reason(fault));
            return null;
        }
    }

    /** Only the caller's thread hears of an interruption, and passes it on. */
    private void takeBesideOthers(int index) {
        Thread own = Thread.currentThread();
        synchronized (working) {
            working.add(own);
        }
        try {
            take(index);
        } catch (Cancelled stop) {
            synchronized (working) {
                working.forEach(Thread::interrupt);
            }
            throw stop;
        } finally {
            synchronized (working) {
                working.remove(own);
                if (!own.equals(caller)) {
                    Thread.interrupted();
                }
            }
        }
    }

    /** That of the last recording that could be used. */
    public R latest() {
        return latest;
    }

    public History history() {
        Tracks tracks = new Tracks(sought);
        List<SeriesRow> rows = new ArrayList<>();
        for (int i = 0; i < seen.length; i++) {
            TraceSeries.Entry entry = series.entries().get(i);
            rows.add(new SeriesRow(entry.number(), entry.name(), sought, tracks.follow(seen[i])));
        }
        return new History(series.name(), series.notes(), series.warnings(), sought, rows);
    }
}

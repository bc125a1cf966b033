package org.chladni.experiment;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.chladni.series.History;
import org.chladni.series.Observation;
import org.chladni.series.SeriesRow;
import org.chladni.series.SeriesRun;
import org.chladni.series.SeriesText;
import org.chladni.series.Sought;
import org.chladni.stated.Origin;
import org.chladni.stated.Settings;
import org.chladni.support.ChladniException;
import org.chladni.support.Progress;
import org.chladni.support.Summaries;
import org.chladni.support.Text;
import org.chladni.support.Warning;
import org.chladni.traces.TraceRecording;
import org.chladni.traces.TraceSeries;

/** What each recording of a series shows, in the order of their numbers. */
public final class Series implements Result, Iterable<SeriesRow> {
    private final History history;
    private final Result latest;

    private Series(History history, Result latest) {
        this.history = history;
        this.latest = latest;
    }

    /** Null unless a series is loaded. */
    static TraceSeries loadedIn(Settings settings) {
        return settings.origin() instanceof Origin.LoadedTraces loaded ? loaded.series() : null;
    }

    /** Does the same work on each recording of the loaded series, as if that had been loaded alone. */
    static <R extends Result> Series of(
            Experiment experiment, Sought sought, Function<Experiment, R> work, Function<R, Observation> observe) {
        Traces calibrated = experiment.loadedTraces().orElseThrow();
        SeriesRun<R> run = new SeriesRun<>(
                loadedIn(experiment.settings()),
                sought,
                recording -> work.apply(experiment.alone(recording, calibrated)),
                observe);
        return new Series(run.history(), run.latest());
    }

    /** The last recording that can be read. */
    static TraceRecording lastReadable(TraceSeries series) {
        String reason = null;
        for (int i = series.entries().size() - 1; i >= 0; i--) {
            try {
                return series.entries().get(i).reader().get();
            } catch (RuntimeException fault) {
                String own = SeriesRun.reason(fault);
                reason = reason == null ? own : reason;
            }
        }
        throw SeriesRun.noneUsable(series, reason);
    }

    /** The traces of the last recording that has no fault of its own. If all have, those of the last that has traces. */
    static Traces lastUsable(TraceSeries series, Function<TraceRecording, Traces> conditioning) {
        List<TraceSeries.Entry> entries = series.entries();
        Traces spoilt = null;
        String reason = null;
        for (int i = entries.size() - 1; i >= 0; i--) {
            Progress.report("Reading", 1 - (i + 1.0) / entries.size());
            String own;
            try {
                Traces traces = conditioning.apply(entries.get(i).reader().get());
                own = traces.ownFault().orElse(null);
                if (own == null) {
                    return traces.inSeries(line(series), passedOver(series, i, reason));
                }
                spoilt = spoilt == null ? traces : spoilt;
            } catch (RuntimeException fault) {
                own = SeriesRun.reason(fault);
            }
            reason = reason == null ? own : reason;
        }
        if (spoilt == null) {
            throw SeriesRun.noneUsable(series, reason);
        }
        return spoilt.inSeries(line(series), passedOver(series, 0, null));
    }

    private static String line(TraceSeries series) {
        List<TraceSeries.Entry> entries = series.entries();
        return Summaries.line(
                "series",
                series.name(),
                Text.count(entries.size(), "recording")
                        + (entries.size() == 1
                                ? ""
                                : " from " + entries.get(0).number() + " to "
                                        + entries.get(entries.size() - 1).number()),
                String.join("; ", series.notes()),
                "the rest is of the latest");
    }

    /** The reason is that of the last recording, or null if that is the one used. */
    private static List<Warning> passedOver(TraceSeries series, int used, String reason) {
        List<TraceSeries.Entry> entries = series.entries();
        List<Warning> warnings = new ArrayList<>();
        series.warnings().forEach(text -> warnings.add(new Warning("other files", text)));
        if (reason != null) {
            warnings.add(new Warning(
                    "later recordings",
                    "The latest recording that can be used is "
                            + entries.get(used).name() + ", although the series goes on to "
                            + entries.get(entries.size() - 1).name() + ". " + reason));
        }
        return warnings;
    }

    /** The error for a result that is asked for its series, and has none. */
    static ChladniException absent() {
        return new ChladniException("This result is of one recording. For a series, put {recording} in place of the"
                + " number, as in load \"day{recording}.npy\", baseline \"intact.npy\".");
    }

    Series withLatest(Result other) {
        return new Series(history, other);
    }

    History history() {
        return history;
    }

    /** The whole result of the last recording that could be used, as if that had been loaded alone. */
    public Result latest() {
        return latest;
    }

    public List<SeriesRow> rows() {
        return history.rows();
    }

    public int size() {
        return rows().size();
    }

    /** The row at an index from 0, or from the end if it is negative. */
    public SeriesRow get(int index) {
        if (index >= size() || index < -size()) {
            throw new ChladniException("There is no series[" + index + "], since the series has "
                    + Text.count(size(), "row") + ". Indices start at 0, whatever the recordings' numbers are.");
        }
        return rows().get(index < 0 ? index + size() : index);
    }

    /** One value for each recording; null where it has none. */
    public List<Object> column(String name) {
        List<Object> values = new ArrayList<>();
        rows().forEach(row -> values.add(row.get(name)));
        return values;
    }

    @Override
    public Iterator<SeriesRow> iterator() {
        return rows().iterator();
    }

    @Override
    public List<String> summary() {
        return new SeriesText(history).summary();
    }

    @Override
    public List<String> warnings() {
        return history.warnings();
    }

    @Override
    public String toString() {
        return String.join("\n", summary());
    }
}

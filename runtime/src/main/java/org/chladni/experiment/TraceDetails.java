package org.chladni.experiment;

import java.util.List;
import java.util.Optional;
import org.chladni.conditioning.Bench;
import org.chladni.data.SensorArray;
import org.chladni.geometry.Region;
import org.chladni.locate.impact.Listening;
import org.chladni.series.History;
import org.chladni.series.Observation;
import org.chladni.series.Sought;
import org.chladni.stated.Settings;
import org.chladni.traces.TraceRecording;

/** What pictures and files need of traces and searches. It is apart from them, since all that they offer is promised to users. */
public final class TraceDetails {
    private TraceDetails() {}

    public static Settings settingsOf(Experiment experiment) {
        return experiment.settings();
    }

    /** The rows of a result that is a series, or is of one. */
    public static Optional<Series> seriesOf(Result result) {
        return result instanceof Defects defects
                ? defects.inSeries()
                : result instanceof Boundary boundary
                        ? boundary.inSeries()
                        : Optional.ofNullable(result instanceof Series series ? series : null);
    }

    public static History historyOf(Series series) {
        return series.history();
    }

    /** Empty unless it was fitted to traces. */
    public static Optional<Defects> locatedFor(Boundary boundary) {
        return boundary.located();
    }

    /** Null unless they were located in traces. */
    public static Traces tracesOf(Defects defects) {
        return defects.image().traces();
    }

    public static Observation observed(Defects defects) {
        return defects.observed();
    }

    /** It must have been fitted to traces. */
    public static Observation observed(Boundary boundary) {
        return boundary.observed();
    }

    /** That of the very search that found them; empty unless that was of traces against a baseline. */
    public static Optional<Sensitivity> sensitivityOf(Defects defects) {
        return defects.sensitivity();
    }

    /** The header of a sweep's table and so many rows, as text. */
    public static List<List<String>> cellsOf(SweepTable table, int rows) {
        return table.cells(rows);
    }

    /** What the defect at an index is called: its rank from 1, or its number in its series. */
    public static int numberOf(Defects defects, int index) {
        return defects.number(index);
    }

    public static Region searchedFor(Defects defects) {
        return defects.searched();
    }

    /** Empty unless they are the records of an unknown source. */
    public static Optional<Listening> listeningOf(Traces traces) {
        return Optional.ofNullable(traces.listening);
    }

    /** Null if they have no stations yet. */
    public static SensorArray arrayOf(Traces traces) {
        return listeningOf(traces)
                .map(Listening::array)
                .orElseGet(() -> traces.bench().arrangement().array());
    }

    public static Sought soughtFor(Defects defects) {
        return defects.sought();
    }

    public static Bench benchOf(Traces traces) {
        return traces.bench();
    }

    /** The score of the strongest defect or, if there is none, of the best place. */
    public static double bestScore(Defects defects) {
        return defects.count() > 0 ? defects.get(0).score() : defects.findings().nextScore();
    }

    /** The traces as they were read, in the stations' layout and with the settings that describe them. */
    public static TraceRecording recordingOf(Traces traces) {
        TraceRecording read = traces.recording();
        TraceRecording.Header header = read.header();
        return new TraceRecording(
                read.name(),
                read.signals(),
                read.baselines(),
                new TraceRecording.Header(
                        arrayOf(traces),
                        traces.plate(),
                        listeningOf(traces).isPresent() ? null : traces.bench().drive(),
                        header.numberedReceivers(),
                        header.numberedSources(),
                        header.firstNumber()),
                read.notes(),
                read.warnings());
    }
}

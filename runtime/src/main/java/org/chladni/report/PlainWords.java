package org.chladni.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.chladni.experiment.Boundary;
import org.chladni.experiment.Defects;
import org.chladni.experiment.Dispersion;
import org.chladni.experiment.Reconstruction;
import org.chladni.experiment.Result;
import org.chladni.experiment.Sensitivity;
import org.chladni.experiment.Series;
import org.chladni.experiment.SweepTable;
import org.chladni.experiment.TraceDetails;
import org.chladni.experiment.Traces;
import org.chladni.geometry.Region;
import org.chladni.report.Statement.Tone;
import org.chladni.results.ResultKinds;
import org.chladni.series.Finding;
import org.chladni.series.History;
import org.chladni.series.Observation;
import org.chladni.series.SeriesRow;
import org.chladni.series.SeriesText;
import org.chladni.series.Sighting;
import org.chladni.series.Sought;
import org.chladni.sizing.Millimetres;
import org.chladni.support.Summaries;
import org.chladni.support.Text;
import org.chladni.waves.Plate;

/** Puts results into plain words. One of a kind that is not known here speaks through its summary. */
final class PlainWords {
    /** Below this score a defect lies outside its radius more often than once in twenty. */
    private static final double FAINT = 10;

    /** Below this score, daily recordings of a sound plate would give such a defect within a working life. */
    private static final double CHANCY = 4;

    private PlainWords() {}

    static Statement of(Result result) {
        Optional<Series> series = TraceDetails.seriesOf(result);
        if (series.isPresent()) {
            return ofSeries(series.get());
        }
        if (result instanceof Defects defects) {
            return ofDefects(defects);
        }
        if (result instanceof Boundary boundary) {
            return TraceDetails.locatedFor(boundary)
                    .map(located -> ofSizes(boundary, located))
                    .orElseGet(() -> ofCurves(boundary));
        }
        if (result instanceof Reconstruction image) {
            return new Statement(
                    Tone.PLAIN,
                    "The image is brightest at "
                            + image.peak().toString(image.choices().region().width())
                            + (image.data().setup().metric() ? " m." : "."),
                    List.of(
                            "An image has a brightest place even where there is nothing to see, so this alone does not show"
                                    + " that something is there."));
        }
        if (result instanceof Sensitivity) {
            return new Statement(Tone.PLAIN, "What a search would find", List.of(reach(result)));
        }
        if (result instanceof Traces) {
            return new Statement(
                    Tone.PLAIN,
                    "Recorded traces",
                    List.of("By themselves they do not say whether the plate has a defect."));
        }
        if (result instanceof SweepTable table) {
            return ofSweep(table);
        }
        return new Statement(
                Tone.PLAIN, title(result), lines(result, label -> !label.isEmpty() && !label.equals("set-up")));
    }

    private static Statement ofSweep(SweepTable table) {
        List<String> sentences = new ArrayList<>(
                List.of("It has " + Summaries.facts(table.summary().get(0)) + "."));
        for (String name : table.numberNames()) {
            double[] values = table.rows().stream()
                    .filter(row -> row.numbers().containsKey(name))
                    .mapToDouble(row -> row.numbers().get(name))
                    .toArray();
            sentences.add(name + ": " + Summaries.range(values, value -> Text.number(value, 4)) + ".");
        }
        return new Statement(
                table.failures().isEmpty() && table.size() == table.planned() ? Tone.PLAIN : Tone.DOUBT,
                "A sweep over " + Text.list(table.keys(), "and"),
                sentences);
    }

    /** "Far field" for the kind farField. */
    static String title(Result result) {
        if (isOfImpacts(result)) {
            return TraceDetails.seriesOf(result).isPresent() ? "Impacts" : "Impact";
        }
        return capital(ResultKinds.of(result)
                .name()
                .replace("composition", "plot")
                .replaceAll("(?=[A-Z])", " ")
                .toLowerCase(Locale.ROOT));
    }

    static boolean isOfImpacts(Result result) {
        return (result instanceof Series series ? series.latest() : result) instanceof Defects defects
                && TraceDetails.soughtFor(defects) == Sought.IMPACTS;
    }

    /** The plate that a result says it is of, if any. */
    static Optional<Plate> plateOf(Result result) {
        if (result instanceof Series series) {
            return plateOf(series.latest());
        }
        if (result instanceof Defects defects) {
            return Optional.ofNullable(TraceDetails.tracesOf(defects)).map(Traces::plate);
        }
        return Optional.ofNullable(
                result instanceof Traces traces
                        ? traces.plate()
                        : result instanceof Dispersion curves ? curves.plate() : null);
    }

    private static String capital(String text) {
        return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }

    /** Some lines of a summary as sentences. */
    private static List<String> lines(Result result, Predicate<String> wanted) {
        return result.summary().stream()
                .filter(line -> wanted.test(Summaries.label(line)))
                .map(line -> capital(Summaries.label(line)) + ": " + Summaries.facts(line) + ".")
                .toList();
    }

    /** The last fact of a summary's line, or nothing. */
    private static String lastFact(Result result, String label) {
        return result.summary().stream()
                .filter(line -> Summaries.label(line).equals(label))
                .map(line -> line.substring(line.lastIndexOf("; ") + 1).strip())
                .findFirst()
                .orElse("");
    }

    /** Of a result whose summary says what its search would find. */
    static String reach(Result result) {
        return capital(lastFact(result, "search").replaceFirst(" it would", " the search would")) + ".";
    }

    private static String found(int count) {
        return count == 1 ? "One defect was found" : count + " defects were found";
    }

    private static Statement ofDefects(Defects defects) {
        Observation seen = TraceDetails.observed(defects);
        if (isOfImpacts(defects)) {
            return ofImpact(defects, seen);
        }
        List<String> sentences = new ArrayList<>();
        if (seen.finding() == Finding.DOUBTFUL) {
            return new Statement(
                    Tone.DOUBT,
                    "The plate is not shown to be sound.",
                    List.of("No defect could be placed, but this measurement does not rule one out."));
        }
        if (seen.finding() == Finding.NOTHING) {
            sentences.add(
                    Double.isNaN(seen.detectable())
                            ? "These data do not say how small a defect would have been found."
                            : reach(defects) + " A tight crack or a shallow patch of that width may be missed.");
            sentences.add(searched(defects));
            return new Statement(Tone.CLEAR, "No defect was found.", sentences);
        }
        if (defects.image().data().setup().metric()) {
            seen.defects().forEach(one -> sentences.add(place(one)));
        } else {
            sentences.addAll(lines(defects, label -> label.startsWith("defect ")));
        }
        sentences.add("The radius is the uncertainty of the place, and not the defect's size.");
        return new Statement(Tone.ALARM, found(defects.count()) + ".", sentences);
    }

    private static Statement ofImpact(Defects defects, Observation seen) {
        return switch (seen.finding()) {
            case FOUND ->
                new Statement(
                        Tone.ALARM,
                        "An impact was located.",
                        List.of(
                                "The plate was hit" + where(seen.defects().get(0)),
                                "This says where the plate was hit, and not whether it was damaged."));
            case DOUBTFUL ->
                new Statement(Tone.DOUBT, "Something happened that could not be placed.", List.of(searched(defects)));
            default ->
                new Statement(
                        Tone.PLAIN,
                        "No impact was found.",
                        List.of("This does not say whether the plate has a defect."));
        };
    }

    private static String where(Sighting one) {
        return " at x = " + Millimetres.of(one.place().x(), one.uncertainty()) + " mm, y = "
                + Millimetres.of(one.place().y(), one.uncertainty()) + " mm, within a radius of "
                + Millimetres.of(one.uncertainty(), one.uncertainty()) + " mm at 95 % confidence.";
    }

    private static String searched(Defects defects) {
        Region region = TraceDetails.searchedFor(defects);
        boolean metric = defects.image().data().setup().metric();
        DoubleFunction<String> shown = value -> Text.number((metric ? 1000 : 1) * value, 4) + (metric ? " mm" : "");
        return "The search covered x from " + shown.apply(region.x0()) + " to " + shown.apply(region.x1())
                + " and y from " + shown.apply(region.y0()) + " to " + shown.apply(region.y1())
                + ", and says nothing of other places.";
    }

    private static String place(Sighting one) {
        return "Defect " + one.defect()
                + (one.size() == null ? " lies" : " is a " + one.size().kind())
                + where(one)
                + (one.score() < FAINT ? " It is faint, so the radius may be too small." : "")
                + (one.score() < CHANCY
                        ? " A sound plate would seem to show as much about once in "
                                + Text.number(Math.pow(10, one.score()), 1)
                                + " measurements, so measure again to confirm it."
                        : "");
    }

    private static Statement ofSizes(Boundary boundary, Defects located) {
        Observation seen = TraceDetails.observed(boundary);
        if (seen.defects().isEmpty()) {
            Statement nothing = ofDefects(located);
            return boundary.failed() ? nothing.after("A fit at the stated place failed.") : nothing;
        }
        List<String> sentences = new ArrayList<>();
        seen.defects().forEach(one -> sentences.addAll(sized(one)));
        boolean failed = boundary.failed() || seen.defects().stream().anyMatch(one -> one.size() == null);
        if (seen.defects().stream().anyMatch(one -> one.size() != null)) {
            sentences.add("Each ± is half of a 95 % interval."
                    + (boundary.imperfect()
                            ? " The model does not explain the traces down to their noise, and the intervals are widened for that."
                            : ""));
        }
        return new Statement(
                Tone.ALARM,
                found(seen.defects().size()) + (failed ? ", but the fit of the size failed." : " and sized."),
                sentences);
    }

    private static List<String> sized(Sighting one) {
        Sighting.Size size = one.size();
        if (size == null) {
            return List.of(place(one) + " Its kind and size are not known.");
        }
        String sentence = place(one) + " It is " + Millimetres.within(size.length(), size.lengthMargin())
                + (Double.isNaN(size.width())
                        ? " mm long."
                        : " mm by " + Millimetres.within(size.width(), size.widthMargin()) + " mm.");
        if (Double.isNaN(size.thicknessHigh())) {
            return List.of(sentence);
        }
        double margin = (size.thicknessHigh() - size.thicknessLow()) / 2;
        String low = Millimetres.low(size.thicknessLow(), size.thicknessHigh()) + " mm";
        String high = Millimetres.high(size.thicknessLow(), size.thicknessHigh()) + " mm";
        return List.of(
                sentence,
                Double.isNaN(size.thickness())
                        ? "The wall that is left there is not known: it may be anything from " + low + " to " + high
                                + ". Gauge it."
                        : "The wall there is " + Millimetres.of(size.thickness(), margin) + " mm at its "
                                + (size.kind().startsWith("thicker") ? "thickest" : "thinnest")
                                + ", and its 95 % interval runs from " + low + " to " + high
                                + ". Judge the plate by the lower end, " + low + ".");
    }

    private static Statement ofCurves(Boundary boundary) {
        if (boundary.failed()) {
            return new Statement(
                    Tone.DOUBT, "The fit of the boundary failed.", List.of("Its curves are not to be trusted."));
        }
        return new Statement(
                Tone.PLAIN,
                "A boundary of " + Text.count(boundary.count(), "curve") + " was fitted.",
                lines(boundary, label -> label.matches("verdict|fit|(curve|crack) \\d+|inside|edge|truth")));
    }

    /** The latest recording leads. A plate that was in doubt before is not cleared by it. */
    private static Statement ofSeries(Series series) {
        History history = TraceDetails.historyOf(series);
        SeriesText text = new SeriesText(history);
        SeriesRow latest = history.latest();
        boolean last = latest.equals(series.get(-1));
        Statement own = of(series.latest());
        boolean earlier = history.with(Finding.NOTHING).size()
                        + history.with(Finding.UNREADABLE).size()
                < series.size();
        List<String> sentences = new ArrayList<>();
        if (latest.seen().finding() == Finding.FOUND && history.sought() != Sought.IMPACTS) {
            // A defect has the number that it has had in the series, and not that of its rank in the latest recording.
            for (Sighting one : latest.seen().byNumber()) {
                sentences.addAll(history.sought() == Sought.SIZES ? sized(one) : List.of(place(one)));
            }
        } else {
            sentences.addAll(own.sentences());
        }
        sentences.add("The series has " + text.counts() + ".");
        text.defects().forEach(defect -> sentences.add(capital(defect.getKey()) + ": " + defect.getValue() + "."));
        if (history.sought() == Sought.PLACES && !history.tracks().isEmpty()) {
            sentences.add(
                    "The strength is the peak of the defect's wave beside that of the intact plate's signal. It rises as"
                            + " a defect grows, but is no size.");
        }
        return new Statement(
                own.tone() == Tone.CLEAR && (earlier || !last) ? Tone.DOUBT : own.tone(),
                "In the latest " + (last ? "" : "usable ") + "recording, " + latest.file() + ", "
                        + own.headline().substring(0, 1).toLowerCase(Locale.ROOT)
                        + own.headline().substring(1)
                        + (own.tone() == Tone.CLEAR && earlier ? " Not all earlier ones agree." : ""),
                sentences);
    }
}

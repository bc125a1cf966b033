package org.chladni.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chladni.experiment.Boundary;
import org.chladni.experiment.Defects;
import org.chladni.experiment.Reconstruction;
import org.chladni.experiment.Result;
import org.chladni.experiment.Sensitivity;
import org.chladni.experiment.Series;
import org.chladni.experiment.SweepTable;
import org.chladni.experiment.TraceDetails;
import org.chladni.figure.canvas.Sheet;
import org.chladni.figure.canvas.SheetFiles;
import org.chladni.figure.canvas.Styling;
import org.chladni.figure.canvas.SvgFile;
import org.chladni.locate.Reach;
import org.chladni.report.Statement.Tone;
import org.chladni.results.Composition;
import org.chladni.results.ResultKinds;
import org.chladni.series.SeriesText;
import org.chladni.support.ChladniException;
import org.chladni.support.Summaries;
import org.chladni.support.Text;
import org.chladni.waves.Plate;

/** One self-contained page: the finding, the pictures, the sensitivity, the warnings, the set-up, and what reproduces them. */
public final class Report {
    /** More warnings would push the finding off the first page. The rest follow under their own heading. */
    private static final int MOST_BESIDE = 8;

    /** A drawing of more bytes has so many lines that pixels are smaller, and quicker to show. */
    private static final int LARGEST_DRAWING = 1_500_000;

    private static final int MOST_COLUMNS = 7;
    private static final int DOTS_IN_INCH = 200;

    private final List<Item> items;
    private final Styling styling;
    private final Consumer<String> warn;
    private final Set<String> warnings = new LinkedHashSet<>();

    /**
     * A result, or a plot of several.
     *
     * @param stale whether it is from before the latest settings or data
     * @param warnings its own, and those of settings that it has not heeded
     */
    public record Item(Composition picture, boolean stale, List<String> warnings) {
        Result subject() {
            return Composition.subjectOf(picture);
        }
    }

    /**
     * Defects and their sizes lead, and the other items keep their order.
     *
     * @param styling of which only the colours count, since the pictures need their captions and the page's width
     * @param warn hears what the pictures leave out
     */
    public Report(List<Item> items, Styling styling, Consumer<String> warn) {
        this.items = items.stream()
                .sorted(Comparator.comparing(Item::stale).thenComparingInt(item -> rank(item.subject())))
                .toList();
        this.styling = new Styling(null, null, styling.colours(), DOTS_IN_INCH, true);
        this.warn = warn;
    }

    private static int rank(Result result) {
        return result instanceof Boundary ? 0 : result instanceof Defects || result instanceof Series ? 1 : 2;
    }

    /**
     * The whole page.
     *
     * @param plate that of the present settings, or null
     * @param setUp lines of a summary
     * @param others warnings that belong to no result
     */
    public String html(String title, Plate plate, List<String> setUp, List<String> others, Provenance provenance) {
        items.forEach(item -> warnings.addAll(item.warnings));
        String results = items.stream()
                .filter(item -> !(item.subject() instanceof Sensitivity))
                .map(this::result)
                .collect(Collectors.joining());
        String sensitivity = sensitivity();
        warnings.addAll(others);
        warnings.addAll(provenance.doubts());
        return """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                """
                + Html.element("title", title) + "\n<style>\n" + style() + "</style>\n</head>\n<body>\n"
                + Html.element("h1", title) + "\n" + Html.element("small", Provenance.stamp()) + "\n"
                + section("Finding", findings() + untried(plate))
                + section("Results", results)
                + section("Sensitivity", sensitivity)
                + section(
                        "Warnings", warnings.isEmpty() ? "<p>There were none.</p>\n" : Html.list(List.copyOf(warnings)))
                + section("Set-up", Html.facts(setUp))
                + section("To reproduce it", provenance.html())
                + "</body>\n</html>\n";
    }

    private static String style() {
        try (InputStream in = Report.class.getResourceAsStream("report.css")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String section(String heading, String content) {
        return content.isEmpty() ? "" : "<section>\n" + Html.element("h2", heading) + "\n" + content + "</section>\n";
    }

    /** Where defects were sought, that is the finding, and images and plots only illustrate it. */
    private String findings() {
        StringBuilder html = new StringBuilder();
        Set<String> shown = new LinkedHashSet<>();
        Item lead = items.get(0);
        for (Item item : items) {
            Result subject = item.subject();
            boolean illustrates = subject instanceof Reconstruction
                    || subject instanceof Composition
                    || (rank(subject) > 1 && located(lead.subject()).isPresent());
            if (item.equals(lead)
                    || !((rank(lead.subject()) < 2 && illustrates) || isSizedIn(subject, lead.subject()))) {
                html.append(finding(item, shown));
            }
        }
        int rest = (int) warnings.stream().filter(text -> !shown.contains(text)).count();
        return html
                + (rest == 0
                        ? ""
                        : Html.element(
                                "p",
                                "See also " + Text.count(rest, shown.isEmpty() ? "warning" : "further warning")
                                        + " below."));
    }

    /** The reader has not seen the manual, which says this. What names no plate is taken to be of the present one. */
    private String untried(Plate present) {
        List<Result> parts =
                items.stream().flatMap(item -> item.picture.parts().stream()).toList();
        List<String> methods = new ArrayList<>();
        if (parts.stream()
                .map(part -> PlainWords.plateOf(part).orElse(present))
                .anyMatch(plate -> plate != null && plate.isComposite())) {
            methods.add("composites");
        }
        if (parts.stream().anyMatch(PlainWords::isOfImpacts)) {
            methods.add("impacts");
        }
        return methods.isEmpty()
                ? ""
                : "<p>"
                        + Html.element(
                                "strong",
                                "The methods for " + Text.list(methods, "and")
                                        + " have been tried on simulations only.")
                        + "</p>\n";
    }

    private static boolean isSizedIn(Result result, Result lead) {
        return result instanceof Defects defects
                && lead instanceof Boundary boundary
                && TraceDetails.locatedFor(boundary)
                        .filter(located -> located.count() == defects.count())
                        .isPresent();
    }

    /** The warnings of the latest recording come first, since the finding is of that. */
    private String finding(Item item, Set<String> shown) {
        Statement statement = PlainWords.of(item.subject());
        List<String> latest = TraceDetails.seriesOf(item.subject())
                .map(series -> Summaries.joined(
                        TraceDetails.historyOf(series).latest().seen().warnings(),
                        series.get(-1).seen().warnings()))
                .orElse(List.of());
        List<String> beside = item.warnings.stream()
                .filter(text -> !shown.contains(text))
                .sorted(Comparator.comparing(text -> latest.stream().noneMatch(text::endsWith)))
                .limit(MOST_BESIDE)
                .toList();
        shown.addAll(beside);
        Tone tone = item.stale || (statement.tone() != Tone.ALARM && !item.warnings.isEmpty())
                ? Tone.DOUBT
                : statement.tone();
        return "<div class=\"finding " + tone.name().toLowerCase(Locale.ROOT) + "\">\n"
                + Html.element("h3", (item.stale ? "Out of date: " : "") + statement.headline()) + "\n"
                + staleNote(item)
                + statement.sentences().stream()
                        .map(sentence -> Html.element("p", sentence) + "\n")
                        .collect(Collectors.joining())
                + (beside.isEmpty() ? "" : "<h4>Read this with care</h4>\n" + Html.list(beside))
                + "</div>\n";
    }

    private static String staleNote(Item item) {
        return item.stale
                ? "<p><strong>This is from before the latest settings or data, so the set-up below may not be its own.</strong></p>\n"
                : "";
    }

    private String result(Item item) {
        Result subject = item.subject();
        StringBuilder html = new StringBuilder(Html.element("h3", PlainWords.title(subject)) + "\n" + staleNote(item));
        if (item.picture.parts().stream().allMatch(part -> ResultKinds.of(part).hasPicture())) {
            html.append(figure(item.picture));
        }
        Optional<Series> series = TraceDetails.seriesOf(subject);
        if (series.isPresent()) {
            return html
                    + Html.table("numbers", new SeriesText(TraceDetails.historyOf(series.get())).table())
                    + "<h3>The latest recording</h3>\n"
                    + figure(Composition.of(series.get().latest()));
        }
        if (subject instanceof SweepTable table) {
            return html
                    + inParts(
                            TraceDetails.cellsOf(table, table.size()),
                            table.keys().size())
                    + Html.list(table.failures().stream().map(Object::toString).toList());
        }
        return html + Html.facts(subject.summary());
    }

    /** A table that is too wide for paper becomes several, each with the keys. */
    private static String inParts(List<List<String>> rows, int keys) {
        int columns = rows.get(0).size();
        int step = Math.max(1, MOST_COLUMNS - keys);
        StringBuilder html = new StringBuilder();
        for (int first = keys; first == keys || first < columns; first += step) {
            List<List<String>> part = new ArrayList<>();
            for (List<String> row : rows) {
                part.add(Stream.concat(
                                row.stream().limit(keys),
                                row.stream().skip(first).limit(step))
                        .toList());
            }
            html.append(Html.table("numbers", part));
        }
        return html.toString();
    }

    /** The search that a result rests on, if it was of traces. */
    private static Optional<Defects> located(Result result) {
        Result one = TraceDetails.seriesOf(result).map(Series::latest).orElse(result);
        return (one instanceof Boundary boundary
                        ? TraceDetails.locatedFor(boundary)
                        : Optional.ofNullable(one instanceof Defects defects ? defects : null))
                .filter(defects -> TraceDetails.tracesOf(defects) != null);
    }

    /** The maps that were asked for, or else that of the search which the finding rests on. */
    private String sensitivity() {
        Optional<Defects> search = located(items.get(0).subject());
        boolean clear = search.filter(defects -> PlainWords.of(defects).tone() == Tone.CLEAR)
                .isPresent();
        String caveat = search.isEmpty() || clear
                ? ""
                : " What the search leaves of the change in these traces counts as noise, so the widths may be larger than"
                        + " they would be on the sound plate.";
        List<Item> maps = new ArrayList<>(items);
        maps.removeIf(item -> !(item.subject() instanceof Sensitivity));
        try {
            if (maps.isEmpty()) {
                search.flatMap(TraceDetails::sensitivityOf)
                        .ifPresent(map -> maps.add(new Item(Composition.of(map), items.get(0).stale, List.of())));
            }
            return maps.stream()
                    .map(map -> "<div class=\"whole\">" + staleNote(map)
                            + Html.element(
                                    "p",
                                    "The map shows the width of the smallest round hole that would be found at each place."
                                            + (clear
                                                            && !PlainWords.reach(map.subject())
                                                                    .contains(Reach.GUIDE)
                                                    ? ""
                                                    : " " + PlainWords.reach(map.subject()))
                                            + caveat)
                            + "\n" + figure(map.picture) + "</div>\n")
                    .collect(Collectors.joining());
        } catch (ChladniException e) {
            return Html.element("p", "It cannot be worked out for these traces. " + e.getMessage()) + "\n";
        }
    }

    /** As an image, so that nothing in a picture can act on the page. One that cannot be drawn costs only itself. */
    private String figure(Composition picture) {
        Consumer<String> doubt = warn.andThen(warnings::add);
        Sheet sheet;
        try {
            sheet = picture.sheet(styling, doubt);
        } catch (ChladniException e) {
            doubt.accept("A picture is missing from the report. " + e.getMessage());
            return "";
        }
        byte[] bytes = SheetFiles.withFonts(() -> drawing(sheet));
        boolean drawn = bytes.length <= LARGEST_DRAWING;
        return (sheet.panels().size() > 1 ? "<figure class=\"panels\">" : "<figure>") + "<img alt=\""
                + Html.escaped(String.join("; ", Summaries.joined(sheet.heading(), List.of(sheet.caption()))))
                + "\" src=\"data:image/" + (drawn ? "svg+xml" : "png") + ";base64,"
                + Base64.getEncoder().encodeToString(drawn ? bytes : SheetFiles.png(sheet))
                + "\"></figure>\n";
    }

    private static byte[] drawing(Sheet sheet) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            SvgFile.write(sheet, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}

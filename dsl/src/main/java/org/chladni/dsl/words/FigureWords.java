package org.chladni.dsl.words;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chladni.dsl.numbers.Operands;
import org.chladni.dsl.session.Reporting;
import org.chladni.dsl.session.Session;
import org.chladni.dsl.values.Kind;
import org.chladni.dsl.values.Symbol;
import org.chladni.dsl.vocabulary.Arguments;
import org.chladni.dsl.vocabulary.Word;
import org.chladni.experiment.Result;
import org.chladni.figure.canvas.Framing;
import org.chladni.figure.canvas.GifFile;
import org.chladni.figure.canvas.Sheet;
import org.chladni.figure.canvas.SheetFiles;
import org.chladni.figure.canvas.Styling;
import org.chladni.figure.plots.AxisScale;
import org.chladni.figure.plots.Curve;
import org.chladni.figure.plots.HeatMap;
import org.chladni.figure.plots.PanelFigures;
import org.chladni.figure.scales.ColourMap;
import org.chladni.figure.scales.Span;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.results.Animation;
import org.chladni.results.Composition;
import org.chladni.results.ResultKinds;
import org.chladni.support.AtomicFile;
import org.chladni.support.Require;
import org.chladni.support.Text;

/** The words that draw: plot, line, heatmap and style, and the clauses that save shares with plot. */
final class FigureWords {
    private static final Kind<AxisScale> SCALE = Kind.choice(List.of(AxisScale.values()));
    private static final Kind<ColourMap> COLOURS = Kind.choice(List.of(ColourMap.values()));
    private static final Kind<String> ASPECT = Kind.choice(List.of("equal", "auto"));
    private static final Kind<List<Double>> ENDS = Kind.of("two numbers [from, to]", value -> {
        List<Double> ends = Kind.NUMBERS.convert().apply(value);
        return ends != null && ends.size() == 2 ? ends : null;
    });
    private static final int MOST_CONTOURS = 100;
    private static final Kind<ComplexMatrix> ROWS =
            Kind.of("a matrix, or a list of rows", value -> Plotted.matrix(value));
    static final Kind<double[]> VALUES = Kind.of("a list or vector of real numbers", value -> Plotted.values(value));
    private static final Kind<double[]> ERRORS = Kind.of(
            "a number, or one for each y", value -> Plotted.values(value instanceof Number ? List.of(value) : value));
    private static final Kind<List<String>> LABELS = new Kind<>(
            "a list of texts in quotes, or none",
            List.of("none"),
            value -> value instanceof Symbol
                    ? (Symbol.is(value, "none") ? List.of() : null)
                    : Kind.TEXT.several("").convert().apply(value));
    private static final Kind<Object> PLOTTED = new Kind<>(
            "a result, such as image or data; several results or lines; a matrix; or x, y",
            Stream.concat(CommandWords.RESULT.words().stream(), Stream.of("line", "heatmap"))
                    .toList(),
            value -> Plotted.takes(value) ? value : null);

    private FigureWords() {}

    static List<Word> all() {
        return List.of(
                withLook(new Word(
                                        Word.Role.COMMAND,
                                        "plot",
                                        "Shows results in the current window or, with no display, in a PNG file. Curves and spectra overlay; images and matrices become lettered panels with one colour bar.")
                                .subject("result", PLOTTED, "the last one unless given"))
                        .example("obstacle star(); reconstruct; plot spectrum")
                        .example("obstacle star(); reconstruct; plot image, scale log, title \"A star\"")
                        .example("plot [1, 2, 4], [1, 0.25, 0.06], scale logLog, xLabel \"κ\", yLabel \"error\"")
                        .example("obstacle star(); a = reconstruct; noise 0.1; b = reconstruct; plot a, b")
                        .example("obstacle star(); plot abs(farField.matrix), scale dB, colourRange [-30, 0]")
                        .example(
                                "obstacle star(); reconstruct; plot image, xRange [0, 1.5], yRange [-1, 1], contours [0.3, 0.6]")
                        .example("plot [0, 2, 2, 0], [0, 0, 1, 0], aspect equal")
                        .does(FigureWords::plot),
                new Word(Word.Role.CURVE, "line", "A curve of your own, to plot or save.")
                        .argument("x", VALUES, null, "")
                        .argument("y", VALUES, null, "one for each x")
                        .argument("label", Kind.TEXT, null, "its name in the legend")
                        .argument("dots", Kind.FLAG, false, "true for a dot at each point, and no line")
                        .argument("errors", ERRORS, null, "a bar reaches that far above and below each point")
                        .example(
                                "x = [1, 2, 3]; plot line(x, [1, 4, 9], label: \"a\"), line(x, [1, 8, 27], label: \"b\"), scale log")
                        .example("plot line([1, 2, 3], [2.1, 3.9, 6.2], errors: [0.2, 0.3, 0.5], dots: true)")
                        .gives(FigureWords::line),
                new Word(Word.Role.CURVE, "heatmap", "A heat map of your own real values, to plot or save.")
                        .argument("x", VALUES, null, "one for each column, rising or falling, in any steps")
                        .argument("y", VALUES, null, "one for each row")
                        .argument("values", ROWS, null, "that at x[j] and y[i] is in row i and column j")
                        .argument(
                                "label",
                                Kind.TEXT,
                                null,
                                "the quantity's name; panels with the same one share their colours")
                        .example(
                                "plot heatmap([1, 2, 4], [0.1, 0.2], [[3, 2, 1], [5, 4, 2]], label: \"error\"), xLabel \"κ\", yLabel \"noise\"")
                        .gives((session, given) -> HeatMap.of(
                                given.get("x", VALUES),
                                given.get("y", VALUES),
                                given.get("values", ROWS),
                                given.has("label") ? given.get("label", Kind.TEXT) : "")),
                new Word(
                                Word.Role.SETTING,
                                "style",
                                "The look of every picture, in files and windows. With no clause it is the usual look again.")
                        .clause("width", Kind.NUMBER, null, "as printed, with its unit; the height follows")
                        .clause("fontSize", Kind.NUMBER, null, "of all text, in points; 9 if only the width is given")
                        .clause("colours", COLOURS, null, "unless given viridis, and coolwarm for values with a sign")
                        .clause("dpi", Kind.WHOLE, null, "of PNG files; 300 if a width is given")
                        .clause(
                                "captions",
                                Kind.FLAG,
                                true,
                                "false leaves out the heading and the caption, but not a title of your own")
                        .example("style width 85.mm, fontSize 9, colours \"magma\", dpi 600, captions false")
                        .does(FigureWords::style));
    }

    /** Adds the clauses that change a picture. */
    static Word withLook(Word word) {
        return word.clause(
                        "scale",
                        SCALE,
                        null,
                        "of a picture's colours or values, and with logLog of x too; dB is 20 log₁₀ of the modulus over the greatest; linear unless given, but log for spectra")
                .clause("title", Kind.TEXT, null, "in place of a picture's first line")
                .clause("xLabel", Kind.TEXT, null, "the name of the horizontal axis; beside maps, only of the curves")
                .clause("yLabel", Kind.TEXT, null, "the name of the vertical axis")
                .clause("labels", LABELS, null, "one for each panel or curve; what sets each apart unless given")
                .clause("columns", Kind.WHOLE, null, "the most panels side by side")
                .clause(
                        "xRange",
                        ENDS,
                        null,
                        "what the horizontal axis shows, in metres, seconds or hertz whatever its labels: [-50.mm, 50.mm]; beside maps, only of the curves")
                .clause("yRange", ENDS, null, "likewise for the vertical axis")
                .clause(
                        "colourRange",
                        ENDS,
                        null,
                        "the values at the ends of the colour bar; with scale dB in decibels, and [-40, 0] unless given")
                .clause(
                        "contours",
                        Kind.NUMBERS,
                        null,
                        "the values at which lines are drawn on a heat map; with scale dB in decibels")
                .clause(
                        "aspect",
                        ASPECT,
                        null,
                        "equal gives both axes one scale, as maps of the plane have; auto fills the frame");
    }

    private static Curve line(Session session, Arguments given) {
        Curve curve = new Curve(
                given.get("x", VALUES),
                given.get("y", VALUES),
                given.has("label") ? given.get("label", Kind.TEXT) : "",
                !given.get("dots", Kind.FLAG));
        return given.has("errors")
                ? given.blaming("errors", () -> curve.withErrors(given.get("errors", ERRORS)))
                : curve;
    }

    private static void style(Session session, Arguments given) {
        session.state()
                .set(new Styling(
                        given.find("width", Kind.NUMBER),
                        given.find("fontSize", Kind.NUMBER),
                        given.find("colours", COLOURS),
                        given.has("dpi") ? given.count("dpi", "The dpi", 30, 2400) : null,
                        given.get("captions", Kind.FLAG)));
        if (given.isEmpty()) {
            Resets.forget(session, "style", "width", "fontSize", "colours", "dpi", "captions");
        }
        Resets.note(session, "style", given, "width", "fontSize", "colours", "dpi", "captions");
    }

    private static void plot(Session session, Arguments given) {
        Object what = given.has("result")
                ? given.get("result", PLOTTED)
                : session.state().last();
        Composition composition = compose(given.blaming("result", () -> results(session, what)), given);
        session.show(
                picture(session, composition),
                ResultKinds.of(
                                composition.isComposed()
                                        ? composition
                                        : composition.parts().get(0))
                        .fileName());
        session.state().notePlotted(composition.standsForItself() ? composition : null);
        session.state().notePicture(composition);
    }

    /**
     * What save is to write. An array that goes to a picture's file is drawn, and the clauses of a picture are idle for a
     * file of numbers.
     */
    static Object toSave(Session session, Object what, Arguments given) {
        String name = given.has("to") ? given.get("to", Kind.FILE) : what instanceof String own ? own : null;
        if (name == null || isPicture(name)) {
            return name != null && Operands.isArray(what)
                    ? results(session, what).get(0)
                    : what;
        }
        warnOfIdle(session, given, Set.of(), name + " gets all the numbers and no picture, so ");
        return what;
    }

    private static void warnOfIdle(Session session, Arguments given, Set<String> heeded, String reason) {
        List<String> idle = withLook(new Word(Word.Role.COMMAND, "", "")).clauseNames().stream()
                .filter(clause -> given.has(clause) && !heeded.contains(clause))
                .toList();
        if (!idle.isEmpty()) {
            session.warnOfResult(
                    reason + Text.list(idle, "and") + (idle.size() == 1 ? " has" : " have") + " no effect on it.");
        }
    }

    static boolean isPicture(String name) {
        String ending = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        return SheetFiles.ENDINGS.contains(ending) || ending.equals(GifFile.ENDING);
    }

    static void save(Session session, Result result, Arguments given, Path file) {
        Composition picture = compose(List.of(result), given);
        if (AtomicFile.ending(file).equals(GifFile.ENDING)) {
            Animation.save(picture, session.state().styling(), session::warnOfResult, file);
        } else {
            SheetFiles.save(picture.sheet(session.state().styling(), session::warnOfResult), file);
            session.state().notePicture(picture);
        }
    }

    /** A report on what is named, or on the whole session if that is null. The clauses of a picture are for named results. */
    static void report(Session session, Object what, Arguments given, Path file) {
        Reporting reporting = new Reporting(session, file);
        List<Composition> pictures;
        if (what == null) {
            pictures = reporting.current();
            warnOfIdle(
                    session,
                    given,
                    Set.of("title"),
                    "The report has the pictures as they were plotted or saved, unless a result is named, so ");
        } else {
            Composition all = Composition.of(results(session, what), Composition.Wishes.NONE);
            boolean apart = all.parts().stream().noneMatch(part -> part instanceof Curve || part instanceof HeatMap);
            pictures = (apart && all.parts().size() > 1 ? all.parts() : List.<Result>of(all))
                    .stream().map(part -> compose(List.of(part), given)).toList();
        }
        reporting.write(pictures, given.find("title", Kind.TEXT));
    }

    private static List<Result> results(Session session, Object what) {
        List<Result> results = Plotted.results(what);
        if (Plotted.isPairOfRows(what)) {
            session.note("A matrix of two rows is drawn as x and y. For its heat map write plot([A]), or use heatmap.");
        }
        return results;
    }

    private static Composition compose(List<Result> results, Arguments given) {
        return Composition.of(
                results,
                new Composition.Wishes(
                        given.find("scale", SCALE),
                        given.find("title", Kind.TEXT),
                        given.find("xLabel", Kind.TEXT),
                        given.find("yLabel", Kind.TEXT),
                        given.find("labels", LABELS),
                        given.has("columns")
                                ? given.count("columns", "The number of columns", 1, PanelFigures.MOST_PANELS)
                                : null,
                        framing(given)));
    }

    /** Null if none of its clauses is given. */
    private static Framing framing(Arguments given) {
        if (Stream.of("xRange", "yRange", "colourRange", "contours", "aspect").noneMatch(given::has)) {
            return null;
        }
        List<Double> levels = given.find("contours", Kind.NUMBERS);
        if (levels != null) {
            given.blaming("contours", () -> Require.between("The number of contours", levels.size(), 1, MOST_CONTOURS));
            levels.forEach(level -> given.blaming("contours", () -> Require.finite("The level of a contour", level)));
        }
        return new Framing(
                span(given, "xRange"),
                span(given, "yRange"),
                span(given, "colourRange"),
                levels,
                given.has("aspect") ? given.get("aspect", ASPECT).equals("equal") : null);
    }

    private static Span span(Arguments given, String clause) {
        List<Double> ends = given.find(clause, ENDS);
        return ends == null ? null : given.blaming(clause, () -> new Span(clause, ends.get(0), ends.get(1)));
    }

    /**
     * The picture is made at once, so that its faults belong to this statement, and handed to the first who asks. The style
     * is the present one, also if it is drawn again later.
     */
    private static Function<Boolean, Sheet> picture(Session session, Composition composition) {
        Styling styling = session.state().styling();
        AtomicReference<Sheet> made = new AtomicReference<>(composition.sheet(styling, session::warnOfResult));
        return otherScale -> Optional.ofNullable(otherScale ? null : made.getAndSet(null))
                .orElseGet(() -> composition.sheet(otherScale, styling));
    }
}

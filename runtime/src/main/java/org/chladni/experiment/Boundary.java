package org.chladni.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.commons.math3.complex.Complex;
import org.chladni.conditioning.Change;
import org.chladni.conditioning.Residuals;
import org.chladni.fitting.Budget;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.geometry.Polygons;
import org.chladni.geometry.Shape;
import org.chladni.linalg.Kernels;
import org.chladni.locate.Defect;
import org.chladni.refine.FittedCurve;
import org.chladni.refine.Refinement;
import org.chladni.refine.Survey;
import org.chladni.refine.search.Search;
import org.chladni.refine.verdict.Fit;
import org.chladni.refine.verdict.FitText;
import org.chladni.refine.verdict.MatrixText;
import org.chladni.series.Observation;
import org.chladni.series.Sizes;
import org.chladni.series.Sought;
import org.chladni.sizing.Sizing;
import org.chladni.sizing.TraceText;
import org.chladni.stated.Physics;
import org.chladni.support.ChladniException;
import org.chladni.support.Summaries;
import org.chladni.support.Text;
import org.chladni.support.Warnings;
import org.chladni.waves.Edge;
import org.chladni.waves.Inside;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Plate;

/** Boundary curves fitted to data, largest first. It can be passed wherever obstacles are expected. */
public final class Boundary implements Result, Iterable<Obstacle> {
    /** The points on each stated edge at which coverage is tested. */
    private static final int COVERAGE_POINTS = 256;

    private final Reconstruction image;
    private final Fit fit;
    private final FitText text;
    private final boolean finished;

    /** Null unless the data are traces. */
    private final Defects located;

    /** Null unless it is of one. */
    private final Series series;

    /** The fit and its text are null for a recording of a series that has no defect. */
    private Boundary(Reconstruction image, Fit fit, FitText text, boolean finished, Defects located, Series series) {
        this.located = located;
        this.series = series;
        this.image = image;
        this.fit = fit;
        this.text = text;
        this.finished = finished;
    }

    /** The watcher, which may be null, sees the curves after each step. */
    static Boundary inMatrices(
            Reconstruction image, Physics physics, Refinement choices, Budget budget, Consumer<Boundary> watcher) {
        Survey survey = Survey.of(image.data().screened().kept(), physics.doubts());
        return watched(
                image,
                null,
                fit -> new MatrixText(fit, survey, image.data().setup().metric()),
                watcher,
                steps -> Search.fit(survey, image.indicator(), choices, budget, steps));
    }

    static void requireSizable(Plate plate) {
        if (plate.isComposite()) {
            throw new ChladniException(
                    "refine cannot size a defect in a composite, since its solver is for isotropic plates."
                            + " locate gives the place, and over a series of recordings the strength.");
        }
    }

    /** At the defects that were located, or at the curves that the user starts with. */
    static Boundary inTraces(
            Traces traces,
            Defects located,
            Physics physics,
            Refinement choices,
            Budget budget,
            Consumer<Boundary> watcher) {
        List<Point> places = choices.start().isEmpty()
                ? located.list().stream().map(Defect::centre).toList()
                : choices.start().stream().map(start -> start.shape().centre()).toList();
        if (places.isEmpty()) {
            throw new ChladniException(
                    "locate finds no defect in these traces, so there is none to size. If you know of one, start there, as in refine from disk(5.mm).at(20.mm, 0).");
        }
        Residuals residuals = traces.calibrated().residuals();
        Change change = residuals.change().placedWithin(physics.uncertainty().stations());
        String flaw = residuals.phased().isPresent()
                ? null
                : "the baseline does not follow the model of the bench, so that nothing calibrates the defect's wave";
        return watched(
                located.image(),
                located,
                fit -> new TraceText(
                        fit,
                        change.model(),
                        physics.theoryOfTraces(),
                        places.get(0),
                        traces.search(null).search.findings().warnings()),
                watcher,
                steps -> new Sizing(change, flaw, physics.theoryOfTraces(), choices, budget, steps)
                        .at(
                                places,
                                residuals.calibration().fixesPhase()
                                                && choices.start().isEmpty()
                                        ? traces.search(null).region
                                        : null));
    }

    private static Boundary watched(
            Reconstruction image,
            Defects located,
            Function<Fit, FitText> text,
            Consumer<Boundary> watcher,
            Function<Consumer<Fit>, Fit> fitting) {
        Fit fit = fitting.apply(
                watcher == null
                        ? null
                        : step -> watcher.accept(new Boundary(image, step, text.apply(step), false, located, null)));
        return new Boundary(image, fit, text.apply(fit), true, located, null);
    }

    /** That of the latest recording, with a row for each. A recording without a defect has no curve. */
    static Boundary inSeries(Experiment experiment, Refinement choices) {
        experiment.traces().calibrated().residuals();
        Series series = Series.of(
                experiment,
                Sought.SIZES,
                one -> {
                    Defects located = one.locate();
                    return located.count() == 0 && choices.start().isEmpty()
                            ? new Boundary(located.image(), null, null, true, located, null)
                            : one.refine(choices, null);
                },
                Boundary::observed);
        Boundary latest = (Boundary) series.latest();
        return new Boundary(latest.image, latest.fit, latest.text, true, latest.located, series);
    }

    /** What a series or a report keeps of a fit to traces. */
    Observation observed() {
        return fit == null ? located.observed() : Sizes.of(located.observed(), (TraceText) text, warnings());
    }

    /** What was located before the fit; empty unless the data are traces. */
    Optional<Defects> located() {
        return Optional.ofNullable(located);
    }

    /** A row for each recording. */
    public Series series() {
        return inSeries().orElseThrow(Series::absent);
    }

    Optional<Series> inSeries() {
        return Optional.ofNullable(series);
    }

    private Fit fit() {
        if (fit == null) {
            throw new ChladniException(
                    "The latest recording shows no defect, so nothing was sized. Ask boundary.count first, or read boundary.series.");
        }
        return fit;
    }

    /** The image of the same data. */
    public Reconstruction image() {
        return image;
    }

    public List<FittedCurve> curves() {
        return fit().curves();
    }

    public List<Obstacle> obstacles() {
        return curves().stream().map(FittedCurve::obstacle).toList();
    }

    public List<Shape> shapes() {
        return Obstacle.shapes(obstacles());
    }

    @Override
    public Iterator<Obstacle> iterator() {
        return count() == 0 ? Collections.emptyIterator() : obstacles().iterator();
    }

    public int count() {
        return fit == null ? 0 : curves().size();
    }

    /** The edge of the largest obstacle; null if it is an inclusion or has an impedance. */
    public Edge edge() {
        return obstacles().get(0).edge();
    }

    /**
     * The least thickness inside the largest obstacle: in metres, or as a share of the plate's if that was not named. It is
     * NaN if the data do not fix it.
     */
    public double thickness() {
        return obstacles().get(0).fitted("thickness").value();
    }

    /** The index inside the largest obstacle. If that absorbs, this is the real part, and its {@code found()} has both. */
    public double index() {
        return obstacles().get(0).fitted("index").value();
    }

    /** The 95 % interval of that thickness or index. */
    public List<Double> interval() {
        return obstacles().get(0).interval();
    }

    /** The area of all obstacles. */
    public double area() {
        return shapes().stream().mapToDouble(Shape::area).sum();
    }

    public double perimeter() {
        return shapes().stream().mapToDouble(Shape::perimeter).sum();
    }

    /** The length of the longest crack. */
    public double length() {
        return crack().length();
    }

    /** Its two tips. */
    public List<Point> ends() {
        return crack().ends();
    }

    private Shape crack() {
        return shapes().stream().filter(Shape::isOpen).findFirst().orElse(shapes().get(0));
    }

    /** The centre of area of all obstacles, or that of their length if all are cracks. */
    public Point centre() {
        return shapes().stream()
                .map(shape ->
                        shape.centre().times(area() > 0 ? shape.area() / area() : shape.perimeter() / perimeter()))
                .reduce(Point::plus)
                .orElseThrow();
    }

    /** The sides of the narrowest rectangle around the largest obstacle, the longer first. */
    public List<Double> widths() {
        return curves().get(0).widths();
    }

    /** The mean half-width of the 95 % band. */
    public double band() {
        return fit().bandArea() / perimeter();
    }

    /** The norm of the residual over that of the data. */
    public double misfit() {
        return fit().misfit();
    }

    /** The misfit that the noise alone would leave, as estimated from the data. */
    public double noise() {
        return fit().noise();
    }

    /** The complex factor between prediction and data at each frequency, lowest first. */
    public List<Complex> gains() {
        return fit().gains();
    }

    /** Whether the curves are not to be trusted. */
    public boolean failed() {
        return fit != null && fit.failed();
    }

    /** Whether the fit passes although its misfit stays above the noise. Its band is then widened for the error of the model. */
    public boolean imperfect() {
        return fit != null && fit.imperfect();
    }

    /** Area of intersection over area of union with the stated obstacles. */
    public double overlap() {
        if (!hasAreas(truth("overlap"))) {
            throw new ChladniException("A crack has no area, and so no overlap. Ask for the distance from the truth.");
        }
        return Polygons.overlap(shapes(), truth("overlap"));
    }

    private boolean hasAreas(List<Shape> truth) {
        return area() > 0 || !truth.stream().allMatch(Shape::isOpen);
    }

    /** The Hausdorff distance from the edges of the stated obstacles. */
    public double distance() {
        return Polygons.distance(shapes(), truth("distance"));
    }

    /** The share of the stated obstacles' edges that lies in the band. */
    public double coverage() {
        Predicate<Point> covered =
                curves().stream().map(FittedCurve::covers).reduce(Predicate::or).orElseThrow();
        List<Frame> frames = truth("coverage").stream()
                .flatMap(shape -> shape.frames(COVERAGE_POINTS).stream())
                .toList();
        return frames.stream()
                        .filter(frame -> covered.test(frame.point()))
                        .mapToDouble(Frame::speed)
                        .sum()
                / frames.stream().mapToDouble(Frame::speed).sum();
    }

    private List<Shape> truth(String what) {
        if (!hasTruth()) {
            throw new ChladniException("The " + what
                    + " compares the boundary with the truth. State the truth with obstacle before refine.");
        }
        return image.data().setup().truth();
    }

    private boolean hasTruth() {
        return !image.data().setup().obstacles().isEmpty();
    }

    /** "clamped edge, misfit 0.40 %, estimated noise 0.41 %", and whether the fit failed or is still running. */
    public String fitText() {
        return fit == null ? "no defect" : (!finished ? "fitting: " : failed() ? "FAILED: " : "") + fit.description();
    }

    @Override
    public List<String> summary() {
        if (series != null || fit == null) {
            return series != null ? series.summary() : located.summary();
        }
        List<String> lines = new ArrayList<>(image.provenance());
        text.array().ifPresent(lines::add);
        lines.add(Summaries.line(
                "fit",
                Text.count(count(), "obstacle"),
                fitText(),
                fit.hasNotableGain()
                        ? "gain "
                                + Summaries.range(
                                        Kernels.of(
                                                gains().size(),
                                                f -> gains().get(f).abs()),
                                        gain -> Text.number(gain, 3))
                        : ""));
        lines.add(Summaries.line("verdict", fit.verdict()));
        if (fit.leastMisfits().size() > 1) {
            lines.add(Summaries.line("edges", fit.edgeComparison()));
        }
        lines.addAll(text.curves());
        if (hasTruth()) {
            boolean metric = image.data().setup().metric();
            lines.add(Summaries.line(
                    "truth",
                    hasAreas(truth("overlap")) ? "overlap " + Text.number(overlap(), 4) : "",
                    "distance " + Text.number((metric ? 1000 : 1) * distance(), 2) + (metric ? " mm" : "")));
        }
        return lines;
    }

    @Override
    public List<String> warnings() {
        if (series != null || fit == null) {
            return series != null ? series.warnings() : located.warnings();
        }
        return Summaries.joined(image.inputWarnings(), Warnings.texts(text.warnings(), fit.doubts()));
    }

    @Override
    public Map<String, Double> numbers() {
        Map<String, Double> numbers = new LinkedHashMap<>();
        numbers.put("count", (double) count());
        if (fit == null) {
            return numbers;
        }
        numbers.put("area", area());
        numbers.put("perimeter", perimeter());
        numbers.put("centreX", centre().x());
        numbers.put("centreY", centre().y());
        numbers.put("band", band());
        numbers.put("misfit", misfit());
        numbers.put("estimatedNoise", noise());
        numbers.put("failed", failed() ? 1.0 : 0.0);
        if (obstacles().get(0).inside() instanceof Inside.Fitted found && !Double.isNaN(found.value())) {
            numbers.put(found.property(), found.value());
        }
        if (hasTruth() && hasAreas(truth("overlap"))) {
            numbers.put("overlap", overlap());
        }
        if (hasTruth()) {
            numbers.put("distance", distance());
        }
        if (failed()) {
            return withInterval(numbers);
        }
        numbers.put("length", shapes().get(0).isOpen() ? length() : widths().get(0));
        numbers.put("width", widths().get(1));
        FittedCurve.Margins margins = curves().get(0).margins();
        if (margins != null) {
            numbers.put("lengthMargin", margins.length());
            numbers.put("widthMargin", margins.width());
        }
        return withInterval(numbers);
    }

    private Map<String, Double> withInterval(Map<String, Double> numbers) {
        if (obstacles().get(0).inside() instanceof Inside.Fitted found) {
            numbers.put(found.property() + "Low", found.low());
            numbers.put(found.property() + "High", found.high());
        }
        obstacles().get(0).found().ifPresent(found -> {
            numbers.put(found.property() + "Re", found.value().getReal());
            numbers.put(found.property() + "Im", found.value().getImaginary());
            numbers.put(found.property() + "ReMargin", found.margin().getReal());
            numbers.put(found.property() + "ImMargin", found.margin().getImaginary());
        });
        return numbers;
    }

    @Override
    public String toString() {
        return String.join("\n", summary());
    }
}

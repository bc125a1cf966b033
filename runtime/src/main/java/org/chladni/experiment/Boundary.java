package org.chladni.experiment;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Uncertainty;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.geometry.Polygons;
import org.chladni.geometry.Shape;
import org.chladni.linalg.Kernels;
import org.chladni.refine.FittedCurve;
import org.chladni.refine.Refinement;
import org.chladni.refine.Survey;
import org.chladni.refine.model.Bay;
import org.chladni.refine.search.Search;
import org.chladni.refine.verdict.Fit;
import org.chladni.support.ChladniException;
import org.chladni.support.Summaries;
import org.chladni.support.Text;
import org.chladni.support.Warning;
import org.chladni.support.Warnings;
import org.chladni.waves.Edge;
import org.chladni.waves.Inside;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Plate;

/** Boundary curves fitted to data, largest first. It can be passed wherever obstacles are expected. */
public final class Boundary implements Result, Iterable<Obstacle> {
    /** The points on each stated edge at which coverage is tested. */
    private static final int COVERAGE_POINTS = 256;

    private final Reconstruction image;
    private final Survey survey;
    private final Fit fit;
    private final boolean finished;

    /** The watcher, which may be null, sees the curves after each step. */
    static Boundary fit(Reconstruction image, Survey survey, Refinement choices, Consumer<Boundary> watcher) {
        return new Boundary(
                image,
                survey,
                Search.fit(
                        survey,
                        image.indicator(),
                        choices,
                        watcher == null ? null : step -> watcher.accept(new Boundary(image, survey, step, false))),
                true);
    }

    private Boundary(Reconstruction image, Survey survey, Fit fit, boolean finished) {
        this.survey = survey;
        this.image = image;
        this.fit = fit;
        this.finished = finished;
    }

    /** The image of the same data. */
    public Reconstruction image() {
        return image;
    }

    public List<FittedCurve> curves() {
        return fit.curves();
    }

    public List<Obstacle> obstacles() {
        return fit.curves().stream().map(FittedCurve::obstacle).toList();
    }

    public List<Shape> shapes() {
        return Obstacle.shapes(obstacles());
    }

    @Override
    public Iterator<Obstacle> iterator() {
        return obstacles().iterator();
    }

    public int count() {
        return fit.curves().size();
    }

    /** The edge of the largest obstacle; null if it is an inclusion. */
    public Edge edge() {
        return obstacles().get(0).edge();
    }

    /** The thickness inside the largest obstacle: in metres, or as a share of the plate's if that was not named. */
    public double thickness() {
        return obstacles().get(0).fitted("thickness").value();
    }

    /** The index inside the largest obstacle. */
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

    /** The centre of area of all obstacles. */
    public Point centre() {
        return shapes().stream()
                .map(shape -> shape.centre().times(shape.area() / area()))
                .reduce(Point::plus)
                .orElseThrow();
    }

    /** The sides of the narrowest rectangle around the largest obstacle, the longer first. */
    public List<Double> widths() {
        return fit.curves().get(0).widths();
    }

    /** The mean half-width of the 95 % band. */
    public double band() {
        return fit.bandArea() / perimeter();
    }

    /** The norm of the residual over that of the data. */
    public double misfit() {
        return fit.misfit();
    }

    /** The misfit that the noise alone would leave, as estimated from the data. */
    public double noise() {
        return fit.noise();
    }

    /** The complex factor between prediction and data at each frequency, lowest first. */
    public List<Complex> gains() {
        return fit.gains();
    }

    /** Whether the curves are not to be trusted. */
    public boolean failed() {
        return fit.failed();
    }

    /** Whether the fit passes although its misfit stays above the noise. Its band is then widened for the error of the model. */
    public boolean imperfect() {
        return fit.imperfect();
    }

    /** Area of intersection over area of union with the stated obstacles. */
    public double overlap() {
        return Polygons.overlap(shapes(), truth("overlap"));
    }

    /** The Hausdorff distance from the edges of the stated obstacles. */
    public double distance() {
        return Polygons.distance(shapes(), truth("distance"));
    }

    /** The share of the stated obstacles' edges that lies in the band. */
    public double coverage() {
        Predicate<Point> covered = fit.curves().stream()
                .map(FittedCurve::covers)
                .reduce(Predicate::or)
                .orElseThrow();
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
        return (!finished ? "fitting: " : failed() ? "FAILED: " : "") + fit.description();
    }

    @Override
    public List<String> summary() {
        List<String> lines = new ArrayList<>(image.provenance());
        if (survey.isCalibrated() || fit.instrument().size() > 0) {
            lines.add(setupLine());
        }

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
        boolean metric = image.data().setup().metric();
        double unit = metric ? 1000 : 1;
        String length = metric ? " mm" : "";
        for (int c = 0; c < count(); c++) {
            FittedCurve curve = fit.curves().get(c);
            List<Double> widths = curve.widths();
            // The centre is shown no finer than a thousandth of the size.
            double step = Math.pow(10, Math.floor(Math.log10(unit * widths.get(0))) - 3);
            Point centre = new Point(
                    Math.rint(unit * curve.shape().centre().x() / step) * step,
                    Math.rint(unit * curve.shape().centre().y() / step) * step);
            lines.add(Summaries.line(
                    "curve " + (c + 1),
                    "centre " + centre.toString(10 * unit * widths.get(0)) + length,
                    "area " + Text.number(unit * unit * curve.shape().area(), 4) + (metric ? " mm²" : ""),
                    "perimeter " + Text.number(unit * curve.shape().perimeter(), 4) + length,
                    "widths " + Text.number(unit * widths.get(0), 4) + " × " + Text.number(unit * widths.get(1), 4)
                            + length,
                    "95 % band ±" + Text.number(unit * curve.meanBand(), 2) + length));
            if (curve.obstacle().inside() instanceof Inside.Fitted found) {
                lines.add(insideLine(found));
            }
        }
        if (hasTruth()) {
            lines.add(Summaries.line(
                    "truth",
                    "overlap " + Text.number(overlap(), 4),
                    "distance " + Text.number(unit * distance(), 2) + length));
        }
        return lines;
    }

    /** What the calibration of traces, or the fit itself, has found out about the set-up. */
    private String setupLine() {
        DoubleFunction<String> length =
                value -> image.data().setup().metric() ? Text.number(1000 * value, 2) + " mm" : Text.number(value, 2);
        Medium medium = survey.data().get(0).medium();
        if (survey.isCalibrated()) {
            return Summaries.line(
                    "array",
                    "plate " + Text.number(1000 * medium.plate().thickness(), 4) + " mm, "
                            + (medium.isStretching() ? "S0" : medium.isThick() ? "mindlin" : "kirchhoff"),
                    "stations "
                            + length.apply(survey.frameError()
                                    * Math.sqrt(survey.data()
                                            .get(0)
                                            .array()
                                            .nearPositions()
                                            .size()))
                            + " off",
                    "misfit of the baseline "
                            + Text.percent(survey.uncertainty().gain()));
        }
        Uncertainty stated = survey.uncertainty();
        double[] corrections = fit.instrument().corrections();
        double change = fit.instrument().wavenumberRatio() - 1;
        return Summaries.line(
                "array",
                stated.wavenumber() == 0
                        ? ""
                        : "wavenumber " + Text.percent(Math.abs(change)) + (change < 0 ? " lower" : " higher"),
                stated.stations() == 0 ? "" : "stations " + length.apply(corrections[1]) + " off",
                stated.gain() == 0 ? "" : "gains " + Text.percent(corrections[2]) + " off");
    }

    private String insideLine(Inside.Fitted found) {
        Plate plate = found.property().equals("thickness")
                ? survey.data().get(0).medium().plate()
                : null;
        double unit = plate == null ? 1 : 1000;
        // The ends are shown to the second digit of their distance.
        int digits = (int) Math.max(
                2,
                Math.min(
                        7,
                        2
                                + Math.floor(Math.log10(found.value()))
                                - Math.floor(Math.log10(found.high() - found.low()))));
        DoubleFunction<String> shown = value -> Text.number(unit * value, digits);
        return Summaries.line(
                "inside",
                found.property() + " " + shown.apply(found.value()) + (plate == null ? "" : " mm"),
                "95 % interval " + shown.apply(found.low()) + " to " + shown.apply(found.high()),
                plate != null
                        ? Text.number(100 * found.value() / plate.thickness(), digits)
                                + " % of the plate, taken as flat and symmetric about its mid-plane"
                        : found.property().equals("index")
                                ? "permittivity " + Text.number(found.value() * found.value(), digits)
                                : "as a share of the plate's");
    }

    @Override
    public List<String> warnings() {
        return Summaries.joined(
                image.inputWarnings(),
                failed() && survey.isCalibrated()
                        ? List.of(onlyRough())
                        : Warnings.texts(fit.warnings(), hiddenBays(), flatBottoms()));
    }

    /** The waves of a smooth pit are matched just as well by a flat bottom that leaves far more wall. */
    private List<Warning> flatBottoms() {
        return IntStream.range(0, survey.isCalibrated() ? count() : 0)
                .filter(c -> obstacles().get(c).inside() instanceof Inside.Fitted found
                        && found.property().equals("thickness")
                        && found.value() < survey.data().get(0).medium().plate().thickness())
                .mapToObj(c -> new Warning(
                        "flat bottom",
                        "curve " + (c + 1),
                        "The least wall thickness in curve " + (c + 1)
                                + " is not known. The fit assumes a flat bottom, and"
                                + " a pit that fits as well can leave less than half of the stated wall. Gauge the"
                                + " thickness at that place before you rely on it."))
                .toList();
    }

    private List<Warning> hiddenBays() {
        return IntStream.range(0, failed() ? 0 : count())
                .filter(c -> Bay.deepest(shapes().get(c))
                        .filter(bay -> bay.isHiddenFrom(survey.highestWavenumber()))
                        .isPresent())
                .mapToObj(
                        c -> new Warning(
                                "hidden bay",
                                "curve " + (c + 1),
                                "Curve " + (c + 1)
                                        + " has a deep bay whose mouth is under a wavelength wide. Little of the wave"
                                        + " enters it, so it may be deeper than the curve and its band show. A higher frequency would tell."))
                .toList();
    }

    /** Traces have shown that a defect is there, whatever becomes of its outline. */
    private String onlyRough() {
        Point place = survey.places().get(0);
        return "These traces fix only a place, near (" + Math.round(1000 * place.x()) + ", "
                + Math.round(1000 * place.y()) + ") mm, and at best a rough size: the closest fit is about "
                + Text.number(2000 * shapes().get(0).equivalentRadius(), 1) + " mm across, and explains "
                + Text.percent(Math.max(0, 1 - misfit() * misfit()))
                + " of the defect's wave. Do not trust its outline or its inside, since " + fit.failure()
                + ". More sensors, placed more exactly and further from the plate's edges, would help.";
    }

    @Override
    public Map<String, Double> numbers() {
        Map<String, Double> numbers = new LinkedHashMap<>();
        numbers.put("count", (double) count());
        numbers.put("area", area());
        numbers.put("perimeter", perimeter());
        numbers.put("centreX", centre().x());
        numbers.put("centreY", centre().y());
        numbers.put("band", band());
        numbers.put("misfit", misfit());
        numbers.put("estimatedNoise", noise());
        numbers.put("failed", failed() ? 1.0 : 0.0);
        if (obstacles().get(0).inside() instanceof Inside.Fitted found) {
            numbers.put(found.property(), found.value());
        }
        if (hasTruth()) {
            numbers.put("overlap", overlap());
            numbers.put("distance", distance());
        }
        return numbers;
    }

    @Override
    public String toString() {
        return String.join("\n", summary());
    }
}

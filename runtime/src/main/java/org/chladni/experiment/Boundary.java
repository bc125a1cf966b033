package org.chladni.experiment;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.math3.complex.Complex;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.geometry.Polygons;
import org.chladni.geometry.Shape;
import org.chladni.linalg.Kernels;
import org.chladni.refine.FittedCurve;
import org.chladni.refine.verdict.Fit;
import org.chladni.support.ChladniException;
import org.chladni.support.Text;
import org.chladni.waves.Edge;
import org.chladni.waves.Obstacle;

/** Boundary curves fitted to data, largest first. It can be passed wherever obstacles are expected. */
public final class Boundary implements Result, Iterable<Obstacle> {
    /** The points on each stated edge at which coverage is tested. */
    private static final int COVERAGE_POINTS = 256;

    private final Reconstruction image;
    private final Fit fit;
    private final boolean finished;

    Boundary(Reconstruction image, Fit fit, boolean finished) {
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

    /** The edge of the largest obstacle. */
    public Edge edge() {
        return obstacles().get(0).edge();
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
        List<String> lines = image.data().provenance();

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
        }
        if (hasTruth()) {
            lines.add(Summaries.line(
                    "truth",
                    "overlap " + Text.number(overlap(), 4),
                    "distance " + Text.number(unit * distance(), 2) + length));
        }
        return lines;
    }

    @Override
    public List<String> warnings() {
        return Summaries.joined(image.data().warnings(), fit.warnings());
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

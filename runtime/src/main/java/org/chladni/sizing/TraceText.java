package org.chladni.sizing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chladni.conditioning.calibration.BenchModel;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.refine.FittedCurve;
import org.chladni.refine.Nature;
import org.chladni.refine.verdict.Fit;
import org.chladni.refine.verdict.FitText;
import org.chladni.support.Quantity;
import org.chladni.support.Summaries;
import org.chladni.support.Text;
import org.chladni.support.Warning;
import org.chladni.waves.Inside;
import org.chladni.waves.LambMode;
import org.chladni.waves.Obstacle;
import org.chladni.waves.PlateTheory;

/**
 * The words for a fit to traces, which are an engineer's: the kind of each defect, its place, its size and the wall that it leaves.
 *
 * @param place where the strongest defect was sought
 * @param ofSearch what locate has warned of
 */
public record TraceText(Fit fit, BenchModel model, PlateTheory theory, Point place, List<Warning> ofSearch)
        implements FitText {
    /** Below this power, a profile has lost nine tenths of its depth over four fifths of its width. */
    private static final double FLAT = 0.1;

    @Override
    public Optional<String> array() {
        return Optional.of(Summaries.line(
                "array",
                "plate " + Text.number(1000 * model.plate().thickness(), 4) + " mm, "
                        + Text.list(
                                model.waves().stream()
                                        .map(wave -> wave.propagation().mode() == LambMode.S0
                                                ? "S0"
                                                : theory.thick() ? "mindlin" : "kirchhoff")
                                        .toList(),
                                "and"),
                "stations " + Text.number(1000 * model.placeError(), 2) + " mm off",
                "misfit of the baseline " + Text.percent(model.waves().get(0).misfit())));
    }

    @Override
    public List<String> curves() {
        List<String> lines = new ArrayList<>();
        for (int c = 0; c < fit.curves().size(); c++) {
            FittedCurve curve = fit.curves().get(c);
            FittedCurve.Margins margins = curve.margins();
            Shape shape = curve.shape();
            List<Double> widths = curve.widths();
            String label = "defect " + (c + 1);
            if (margins == null) {
                lines.add(Summaries.line(
                        label, "near " + place(sought(curve), widths.get(0)), "its kind and size are not known"));
                continue;
            }
            boolean oblong = shape.isOpen() || widths.get(0) - widths.get(1) > margins.length() + margins.width();
            double direction = Math.toDegrees(curve.narrowest().turned().angle());
            lines.add(Summaries.line(
                    label,
                    kind(curve.obstacle()) + " at " + place(shape.centre(), margins.place()) + " ± "
                            + Millimetres.of(margins.place(), margins.place()) + " mm",
                    shape.isOpen()
                            ? size(shape.length(), margins.length()) + " long"
                            : size(widths.get(0), margins.length()) + " by " + size(widths.get(1), margins.width()),
                    oblong ? "along " + Math.floorMod(Math.round(direction), 180) + "°" : "",
                    shape.isOpen()
                            ? "from " + place(shape.ends().get(0), margins.place()) + " to "
                                    + place(shape.ends().get(1), margins.place())
                            : ""));
            if (curve.obstacle().inside() instanceof Inside.Fitted wall) {
                lines.add(wallLine(wall));
            }
        }
        return lines;
    }

    /** As in "a hole". */
    public String kind(Obstacle obstacle) {
        if (obstacle.inside() instanceof Inside.Fitted wall && wall.filling() instanceof Inside.Pit pit) {
            return pit.thickness() > model.plate().thickness()
                    ? "a thicker patch"
                    : pit.profile() < FLAT ? "a thinned patch" : "a pit";
        }
        return "a " + Nature.of(obstacle).defect();
    }

    private String wallLine(Inside.Fitted wall) {
        double margin = (wall.high() - wall.low()) / 2;
        String high = Millimetres.high(wall.low(), wall.high()) + " mm";
        double plate = model.plate().thickness();
        return Double.isNaN(wall.value())
                ? Summaries.line(
                        "wall", "the least thickness is not known", wall.high() < plate ? "it is at most " + high : "")
                : Summaries.line(
                        "wall",
                        Millimetres.of(wall.value(), margin) + " mm at its "
                                + (wall.value() > plate ? "thickest" : "thinnest") + ", "
                                + Math.round(100 * wall.value() / plate) + " % of the plate",
                        "95 % interval " + Millimetres.low(wall.low(), wall.high()) + " to " + high);
    }

    private static String place(Point point, double margin) {
        return "(" + Millimetres.of(point.x(), margin) + ", " + Millimetres.of(point.y(), margin) + ")";
    }

    private static String size(double value, double margin) {
        return Millimetres.within(value, margin) + " mm";
    }

    @Override
    public List<Warning> warnings() {
        return Stream.of(ofSearch, failure(), unknownWalls())
                .flatMap(List::stream)
                .toList();
    }

    /** A failed fit may have strayed from where the defect was located. */
    private Point sought(FittedCurve failed) {
        return fit.curves().size() == 1 ? place : failed.shape().centre();
    }

    private List<Warning> failure() {
        if (fit.failed()) {
            FittedCurve doubted = fit.curves().stream()
                    .filter(curve -> curve.margins() == null)
                    .findFirst()
                    .orElseThrow();
            Point near = sought(doubted);
            return List.of(new Warning(
                    "failed fit",
                    "These traces fix only a place, near (" + Math.round(1000 * near.x()) + ", "
                            + Math.round(1000 * near.y()) + ") mm, and at best a rough size: the closest fit is about "
                            + Text.number(1000 * doubted.widths().get(0), 1)
                            + " mm across. Do not trust its outline or its inside, since " + fit.failure()
                            + ". More sensors, placed more exactly, or another frequency may help."));
        }
        return List.of();
    }

    private List<Warning> unknownWalls() {
        return IntStream.range(0, fit.curves().size())
                .filter(c -> fit.curves().get(c).margins() != null)
                .filter(c -> fit.curves().get(c).obstacle().inside() instanceof Inside.Fitted wall
                        && Double.isNaN(wall.value()))
                .mapToObj(
                        c -> new Warning(
                                "unknown wall",
                                "defect " + (c + 1),
                                "The least wall thickness at defect " + (c + 1)
                                        + " is not known: pits of very different depths fit these traces alike. They do so if a pit is under about a wavelength wide, here "
                                        + Quantity.metres(model.wavelength())
                                        + ", or if much of its wave stays unexplained. Gauge the thickness there, or measure at a higher frequency."))
                .toList();
    }
}

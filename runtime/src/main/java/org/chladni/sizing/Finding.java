package org.chladni.sizing;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.chladni.conditioning.calibration.BenchModel;
import org.chladni.flaws.Thinning;
import org.chladni.geometry.Frame;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.linalg.Kernels;
import org.chladni.locate.Findings;
import org.chladni.refine.FittedCurve;
import org.chladni.refine.Property;
import org.chladni.refine.model.Curves;
import org.chladni.refine.verdict.Verdict;
import org.chladni.waves.Inside;
import org.chladni.waves.Obstacle;

/** What the fits of one defect say together: its outline and wall with their intervals, and any reason to doubt them. */
final class Finding {
    /** A fit that is this many times less likely than the best still belongs within a 95 % interval. */
    private static final double ODDS = 20;

    /** The standard deviation of plate theory's error in the least wall, as a share of the plate, against 3-D elasticity. */
    private static final double THEORY = 0.009;

    /** The same for a step without its hinge. */
    private static final double WITHOUT_HINGE = 0.025;

    /** The same for the place of a hole's or a crack's edge and of a step, in the plate's thickness. */
    private static final double EDGE = 0.01;

    private static final double STEP = 0.04;

    /** A smooth pit fades out, and where it ends is known only to this share of its radius. */
    private static final double FADING = 0.03;

    /** Beyond this share of the plate to either side, an interval gives no figure that anyone could use. */
    private static final double MOST_INTERVAL = 0.1;

    private final SketchFit best;

    /** The fits that the data allow, the best first, with the deviations to each side for which they still do. */
    private final Map<SketchFit, Double> allowed = new LinkedHashMap<>();

    private final BenchModel model;
    private final String flaw;

    /** The flaw of the bench may be null. */
    Finding(Examination examination, String flaw) {
        this.flaw = flaw;
        best = examination.best();
        model = best.change.model();
        for (SketchFit fit : examination.ranked()) {
            double left = 1 - (examination.cost(fit) - examination.cost(best)) / Math.log(ODDS);
            if (left > 0) {
                allowed.put(fit, FittedCurve.DEVIATIONS * Math.sqrt(left));
            }
        }
    }

    SketchFit best() {
        return best;
    }

    private static Shape shape(Sketch sketch, Point place) {
        return Shape.of(sketch.shape().at(place.x(), place.y()).series(), Curves.NAME);
    }

    /** Its band holds the other outlines that the data allow, and the error of the array's own place. */
    FittedCurve curve() {
        Shape shape = shape(best.sketch, best.place);
        Kind kind = best.sketch.kind();
        double frame = model.frameError(best.place);
        double theory = outlineError();
        Point across = new FittedCurve(new Obstacle(shape), List.of()).narrowest();
        double[] sizes = spread((sketch, place) -> {
            Shape moved = shape(sketch, place);
            return new double[] {
                moved.centre().x(),
                moved.centre().y(),
                moved.isOpen() ? moved.length() : moved.width(across.turned()),
                moved.width(across)
            };
        });
        double ofWidth = Math.hypot(2 * theory, 2 * model.scaleError() * best.sketch.radius());
        return new FittedCurve(
                new Obstacle(shape, kind.edge(), kind.isThinning() ? wall() : null),
                band(spread(this::offsets), Math.hypot(frame, theory)),
                failure().isPresent()
                        ? null
                        : new FittedCurve.Margins(
                                Findings.RADIUS_95 * Math.hypot(frame, Math.max(sizes[0], sizes[1])),
                                FittedCurve.DEVIATIONS * Math.hypot(sizes[2], ofWidth),
                                FittedCurve.DEVIATIONS * Math.hypot(sizes[3], ofWidth)));
    }

    private double outlineError() {
        double thickness = model.plate().thickness();
        return !best.sketch.kind().isThinning()
                ? EDGE * thickness
                : Math.hypot(STEP * thickness, best.sketch.isFlat() ? 0 : FADING * best.sketch.radius());
    }

    private static List<Double> band(double[] deviations, double more) {
        return Arrays.stream(deviations)
                .mapToObj(deviation -> FittedCurve.DEVIATIONS * Math.hypot(deviation, more))
                .toList();
    }

    /** How far another outline stands off the best one at each point of the band. At a crack's tips, that is ahead. */
    private double[] offsets(Sketch sketch, Point place) {
        Shape moved = shape(sketch, place);
        List<Frame> frames = shape(best.sketch, best.place).frames(FittedCurve.BAND_POINTS);
        return Kernels.of(
                frames.size(),
                i -> moved.isOpen()
                        ? moved.point(2 * Math.PI * i / frames.size())
                                .dot(frames.get(i).normal())
                        : moved.signedDistance(frames.get(i).point()));
    }

    /** The deviations of some measures whose intervals hold those of all allowed fits of the same kind and bottom. */
    private double[] spread(BiFunction<Sketch, Point, double[]> measures) {
        double[] here = measures.apply(best.sketch, best.place);
        double[] most = new double[here.length];
        allowed.forEach((fit, reach) -> {
            if (fit.sketch.kind().equals(best.sketch.kind()) && fit.sketch.isFlat() == best.sketch.isFlat()) {
                double[] deviations = fit.deviations(measures);
                double[] there = measures.apply(fit.sketch, fit.place);
                Arrays.setAll(
                        most,
                        m -> Math.max(
                                most[m],
                                (reach * deviations[m] + Math.abs(there[m] - here[m])) / FittedCurve.DEVIATIONS));
            }
        });
        return most;
    }

    /** The interval holds those of all profiles that the data allow. If they allow a hole or a crack, it reaches to nothing. */
    private Inside.Fitted wall() {
        double low = Double.POSITIVE_INFINITY;
        double high = 0;
        for (SketchFit fit : allowed.keySet()) {
            if (!fit.sketch.kind().isThinning()) {
                low = 0;
                continue;
            }
            double least = fit.sketch.thinning().least();
            double own = fit.deviations(
                            (sketch, place) -> new double[] {sketch.thinning().least()})[0];
            // The array's size scales the wavenumber, whose square the plate's thickness follows.
            double reach = allowed.get(fit)
                    * Math.sqrt(own * own
                            + Math.pow(fit.sketch.isLobed() ? WITHOUT_HINGE : THEORY, 2)
                            + Math.pow(2 * model.scaleError() * least, 2));
            low = Math.min(low, Math.max(0, least - reach));
            high = Math.max(high, least + reach);
        }
        Thinning thinning = best.sketch.thinning();
        // The waves resolve half of their shortest length, and a profile needs two such steps across.
        boolean resolved = Collections.min(new FittedCurve(new Obstacle(best.sketch.along()), List.of()).widths())
                > model.shortestWavelength();
        boolean failed = failure().isPresent();
        boolean known = !failed
                && resolved
                && thinning.least() - low < MOST_INTERVAL
                && high - thinning.least() < MOST_INTERVAL;
        double plate = model.plate().thickness();
        return new Inside.Fitted(
                new Inside.Pit(thinning.least() * plate, thinning.power(), Math.max(0, thinning.hinge())),
                Property.THICKNESS.toString(),
                known ? thinning.least() * plate : Double.NaN,
                known ? low * plate : 0,
                (failed ? Math.max(1, high) : high) * plate);
    }

    /** Why it is not to be trusted. A hole may be a pit that is nearly through, and a pit's interval tells if it may be a hole. */
    Optional<String> failure() {
        if (flaw != null) {
            return Optional.of(flaw);
        }
        Leftover left = best.leftover;
        Optional<String> tie = allowed.keySet().stream()
                .map(fit -> fit.sketch.kind())
                .filter(kind -> !kind.equals(best.sketch.kind())
                        && !best.sketch.kind().isThinning()
                        && !(kind.isThinning() && best.sketch.kind().equals(Kind.HOLE)))
                .findFirst()
                .map(kind -> Verdict.tie(best.sketch.kind().name(), kind.name()));
        return Verdict.failure(
                        left.misfit(),
                        left.noise(),
                        best.isPoor(),
                        new FittedCurve(
                                new Obstacle(shape(best.sketch, best.place)),
                                band(best.deviations((sketch, place) -> offsets(sketch, best.place)), 0)),
                        !Examination.reachesNoise(best))
                .or(() -> tie);
    }
}

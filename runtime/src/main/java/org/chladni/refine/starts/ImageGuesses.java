package org.chladni.refine.starts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.chladni.geometry.Shape;
import org.chladni.imaging.Image;
import org.chladni.refine.Nature;
import org.chladni.refine.descent.Continuation;
import org.chladni.refine.model.Curves;
import org.chladni.refine.model.Observation;
import org.chladni.refine.model.Prediction;
import org.chladni.support.Parallel;
import org.chladni.waves.Edge;
import org.chladni.waves.Obstacle;

/** Turns the patches of an image into sets of curves, and orders these by how well they fit the coarsest data. */
final class ImageGuesses {
    /** Guesses are compared up to this spatial frequency, times the radius of all patches together. Ovals match no finer. */
    private static final double COMPARED_DETAIL = 5;

    /** The order needs only rough misfits, so the solver can be much rougher than in a fit. */
    private static final double TOLERANCE = 10 * Prediction.ROUGH_TOLERANCE;

    /** How far a bright patch reaches beyond the edge, times κ. It is further where the edge holds the plate still. */
    private static final double HELD_RIM = 0.9;

    private static final double OTHER_RIM = 0.4;

    /** A patch that is taken in its own shape keeps this many harmonics: its lobes, but not the ripples of the image. */
    private static final int PATCH_HARMONICS = 7;

    /** The latest places in the order for one oval around everything and for the patches in their own shapes. */
    private static final int SINGLE_OVAL_PLACE = 1;

    private static final int OWN_SHAPES_PLACE = 2;

    /** The image of a crack breaks up into spots at high levels. More patches than this are such spots. */
    static final int MOST_CRACKS = 4;

    /** The bright rim of one curve breaks into many close patches, and such a reading costs more than all others together. */
    static final int FEW = 6;

    private final Continuation continuation;
    private final List<Patches.Reading> readings;
    private final double wavenumber;
    private final Map<List<Object>, Optional<Scored>> scores = new ConcurrentHashMap<>();

    /** The score is the sum of squares times the number of ovals, since several small ones can imitate the tips of one curve. */
    private record Scored(List<Obstacle> ovals, Patches.Reading reading, double score) {}

    /** The wavenumber is the one that sets the width of the image's rims. */
    ImageGuesses(Continuation continuation, Image image, double wavenumber) {
        this.continuation = continuation;
        this.readings = Patches.of(image);
        this.wavenumber = wavenumber;
    }

    /**
     * The best ovals for each number of curves come first, and the other ovals last. Two more guesses are put near the
     * front: one oval around everything, if no reading has a single loop, and the best bright patches in their own shapes.
     * Readings with more loops than the given number are left out.
     */
    List<List<Obstacle>> bestFirst(Nature nature, int mostLoops) {
        if (readings.isEmpty()) {
            return List.of();
        }
        Shape whole = Ovals.like(
                Collections.max(readings, Comparator.comparingDouble(Patches.Reading::area))
                        .loops(),
                0);
        List<Scored> sorted = sortedByScore(
                nature, mostLoops, continuation.upTo(COMPARED_DETAIL / whole.equivalentRadius(), whole.centre()));
        Set<Integer> counts = new HashSet<>();
        List<List<Obstacle>> order = new ArrayList<>();
        List<List<Obstacle>> others = new ArrayList<>();
        for (Scored each : sorted) {
            boolean bestOfItsCount = counts.add(each.ovals.size());
            (bestOfItsCount ? order : others).add(each.ovals);
        }
        if (!counts.contains(1)) {
            Shape single = sorted.isEmpty()
                    ? Ovals.like(whole.outline())
                    : Ovals.like(sorted.get(0).reading.loops(), 0);
            order.add(Math.min(order.size(), SINGLE_OVAL_PLACE), List.of(nature.around(single)));
        }
        sorted.stream()
                .filter(each -> each.reading.outer())
                .min(Comparator.comparingDouble(each -> each.score * each.ovals.size()))
                .ifPresent(
                        best -> order.add(Math.min(order.size(), OWN_SHAPES_PLACE), ownShapes(best.reading, nature)));
        order.addAll(others);
        return order;
    }

    /** An oval around the patches of each reading. The level of the first follows an obstacle most closely. */
    List<Shape> ovals() {
        return readings.stream().map(reading -> Ovals.like(reading.loops(), 0)).toList();
    }

    private static List<Obstacle> ownShapes(Patches.Reading reading, Nature nature) {
        return reading.loops().stream()
                .map(loop ->
                        nature.around(Contours.smoothed(loop, PATCH_HARMONICS).orElseGet(() -> Ovals.like(loop))))
                .toList();
    }

    private List<Scored> sortedByScore(Nature nature, int mostLoops, List<Observation> coarse) {
        int[] asked = IntStream.range(0, readings.size())
                .filter(i -> readings.get(i).loops().size() <= mostLoops)
                .toArray();
        return Parallel.map(asked.length, Prediction.SOLVE_COST, i -> {
                    List<Object> key = List.of(nature, asked[i]);
                    Optional<Scored> score =
                            scores.containsKey(key) ? scores.get(key) : scored(readings.get(asked[i]), nature, coarse);
                    scores.put(key, score);
                    return score;
                })
                .stream()
                .flatMap(Optional::stream)
                .sorted(Comparator.comparingDouble(Scored::score))
                .toList();
    }

    /** Empty for too many cracks, and for ovals that overlap or reach the array. */
    private Optional<Scored> scored(Patches.Reading reading, Nature nature, List<Observation> coarse) {
        if (nature.isCrack() && reading.loops().size() > MOST_CRACKS) {
            return Optional.empty();
        }
        boolean held = nature.edge() == Edge.CLAMPED || nature.edge() == Edge.SIMPLY_SUPPORTED;
        double rim = reading.outer() ? (held ? HELD_RIM : OTHER_RIM) / wavenumber : 0;
        List<Obstacle> ovals = reading.loops().stream()
                .map(loop -> nature.around(Ovals.like(List.of(loop), rim)))
                .toList();
        return Prediction.of(Curves.of(ovals, shape -> Curves.OVAL_DEGREE), coarse, TOLERANCE)
                .map(fit -> new Scored(ovals, reading, fit.squares() * ovals.size()));
    }
}

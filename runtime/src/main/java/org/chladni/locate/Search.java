package org.chladni.locate;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.chladni.geometry.Point;

/**
 * What one way of searching traces has found.
 *
 * @param nextScore that of the best place that was not reported
 * @param excess the energy of what is left of the change, over what noise and drift would leave
 * @param doubted a further place that passed the test, but explains too little of the change to be a defect by itself
 * @param hinted whether that may well be one
 * @param sensitivity the width of the smallest round hole that it would find at a place, nine times in ten
 */
record Search(
        List<Defect> defects,
        double nextScore,
        double excess,
        Optional<Defect> doubted,
        boolean hinted,
        Supplier<ToDoubleFunction<Point>> sensitivity) {
    /** That of the first defect; infinite if there is none. */
    double radius() {
        return defects.isEmpty() ? Double.POSITIVE_INFINITY : defects.get(0).uncertainty();
    }

    /** With a defect at the other's doubted place, if that lies within its radius and has the square of its significance. */
    Search sharpenedBy(Search other) {
        List<Defect> moved = defects.stream()
                .map(defect -> other.doubted
                        .filter(place -> place.score() > 2 * defect.score()
                                && place.centre().distance(defect.centre()) < defect.uncertainty())
                        .map(place -> new Defect(
                                place.x(), place.y(), defect.uncertainty(), defect.score(), defect.strength()))
                        .orElse(defect))
                .toList();
        return new Search(moved, nextScore, excess, doubted, hinted, sensitivity);
    }

    /** Whether its first defect is placed better than the other's, or lies where the other has none. */
    boolean overrules(Search other) {
        return radius() < other.radius()
                || (!defects.isEmpty()
                        && other.defects.stream()
                                .allMatch(theirs ->
                                        theirs.centre().distance(defects.get(0).centre())
                                                > radius() + theirs.uncertainty()));
    }
}

package org.chladni.series;

import java.util.Comparator;
import java.util.List;

/**
 * All that a series keeps of one recording.
 *
 * @param defects the strongest first or, if they were sized, the largest
 * @param detectable where there is none, the width of the hole that would have been found at half of the places; else NaN
 * @param guide whether that width is only a guide, as in a composite
 * @param resolution places this near one another cannot be those of two defects
 * @param warnings of an unreadable recording, the reason
 */
public record Observation(
        Finding finding,
        List<Sighting> defects,
        double detectable,
        boolean guide,
        double resolution,
        List<String> warnings) {
    public Observation {
        defects = List.copyOf(defects);
        warnings = List.copyOf(warnings);
    }

    static Observation unreadable(String reason) {
        return new Observation(Finding.UNREADABLE, List.of(), Double.NaN, false, Double.NaN, List.of(reason));
    }

    /** The defects in the order of their numbers in the series. */
    public List<Sighting> byNumber() {
        return defects.stream()
                .sorted(Comparator.comparingInt(Sighting::defect))
                .toList();
    }

    /** Whether it states a width that is only a guide. */
    public boolean hasGuide() {
        return guide && Double.isFinite(detectable);
    }

    public Observation with(List<Sighting> others, List<String> doubts) {
        return new Observation(
                others.isEmpty() ? finding : Finding.FOUND,
                others,
                others.isEmpty() ? detectable : Double.NaN,
                guide,
                resolution,
                doubts);
    }
}

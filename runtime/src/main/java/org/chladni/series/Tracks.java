package org.chladni.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Follows defects from one recording to the next, by gated nearest-neighbour association. They are numbered as they first
 * appear, and one that is missed for a while keeps its number. An impact is an event of its own, even at the place of another.
 */
final class Tracks {
    /** Each defect as it was last seen. */
    private final List<Sighting> known = new ArrayList<>();

    /** Each as it was first seen. It must stay near that too, or small steps would carry its number anywhere. */
    private final List<Sighting> first = new ArrayList<>();

    private final Sought sought;

    Tracks(Sought sought) {
        this.sought = sought;
    }

    private record Match(int now, int before, double distance) {}

    /** The next recording's defects with their numbers. The nearest pairs are matched first. */
    Observation follow(Observation seen) {
        List<Match> matches = new ArrayList<>();
        for (int now = 0; sought != Sought.IMPACTS && now < seen.defects().size(); now++) {
            Sighting one = seen.defects().get(now);
            for (int before = 0; before < known.size(); before++) {
                Sighting other = known.get(before);
                if (isNear(one, other, seen.resolution()) && isNear(one, first.get(before), seen.resolution())) {
                    matches.add(new Match(now, before, one.place().distance(other.place())));
                }
            }
        }
        matches.sort(Comparator.comparingDouble(Match::distance));
        int[] numbers = new int[seen.defects().size()];
        Set<Integer> taken = new HashSet<>();
        for (Match match : matches) {
            if (numbers[match.now] == 0 && taken.add(match.before)) {
                numbers[match.now] = match.before + 1;
            }
        }
        List<Sighting> numbered = new ArrayList<>();
        for (int now = 0; now < numbers.length; now++) {
            Sighting one = seen.defects().get(now).numbered(numbers[now] == 0 ? known.size() + 1 : numbers[now]);
            if (numbers[now] == 0) {
                known.add(one);
                first.add(one);
            } else {
                known.set(numbers[now] - 1, one);
            }
            numbered.add(one);
        }
        return seen.with(numbered, seen.warnings());
    }

    /** The centre of a defect that grows to one side moves, but stays within it. */
    static boolean isNear(Sighting one, Sighting other, double slack) {
        return one.place().distance(other.place()) <= slack + extent(one) + extent(other);
    }

    private static double extent(Sighting one) {
        return Math.max(
                Double.isNaN(one.uncertainty()) ? 0 : one.uncertainty(),
                one.size() == null ? 0 : one.size().length() / 2);
    }
}

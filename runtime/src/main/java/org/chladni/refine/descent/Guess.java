package org.chladni.refine.descent;

import java.util.List;
import org.chladni.waves.Obstacle;

/**
 * Curves to begin a fit with.
 *
 * @param detail how much of the data the fit uses at first
 */
public record Guess(List<Obstacle> obstacles, Detail detail) {
    /** The rougher a guess is, the less detail it can be compared with at first without ending in a false minimum. */
    public enum Detail {
        /** Little more than place and size, for a guess that may be far off. */
        COARSE(2),
        /** The main lobes too. */
        USUAL(4),
        /** Everything, for curves that come from a fit already. */
        FULL(Double.POSITIVE_INFINITY);

        /** The first spatial frequency of the fit, times the radius of the largest curve. */
        final double frequencyTimesRadius;

        Detail(double frequencyTimesRadius) {
            this.frequencyTimesRadius = frequencyTimesRadius;
        }
    }

    public Guess {
        obstacles = List.copyOf(obstacles);
    }
}

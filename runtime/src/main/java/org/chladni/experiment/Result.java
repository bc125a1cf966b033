package org.chladni.experiment;

import java.util.List;
import java.util.Map;

/** Something that was worked out, and can be summarised, plotted and saved. */
public interface Result {
    /** A few lines in the user's terms. */
    List<String> summary();

    /** Reasons to doubt the result. */
    default List<String> warnings() {
        return List.of();
    }

    /** What stands for this result in a sweep's table. */
    default Map<String, Double> numbers() {
        return Map.of();
    }
}

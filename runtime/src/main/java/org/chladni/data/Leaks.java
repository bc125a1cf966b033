package org.chladni.data;

import java.util.List;
import org.chladni.linalg.ComplexMatrix;

/**
 * What drift adds to a scattered matrix that is the difference of two recordings.
 *
 * @param direct the intact plate's field in each entry, of which a drift in a sensor's gain leaves a share
 * @param common what a unit of each drift that all paths share would add, such as a change of speed
 */
public record Leaks(ComplexMatrix direct, List<ComplexMatrix> common) {
    public Leaks {
        common = List.copyOf(common);
    }
}

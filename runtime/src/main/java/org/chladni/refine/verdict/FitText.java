package org.chladni.refine.verdict;

import java.util.List;
import java.util.Optional;
import org.chladni.support.Warning;

/** What a summary says of a fit that depends on the kind of its data. */
public interface FitText {
    /** The line on what was found out about the set-up, if anything was. */
    Optional<String> array();

    /** The lines on each obstacle. */
    List<String> curves();

    List<Warning> warnings();
}

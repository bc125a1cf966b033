package org.chladni.dsl.engine;

import org.chladni.dsl.session.Transcript;
import org.chladni.dsl.syntax.Source;

/** Text that is ready to run. */
public interface Program {
    /** Runs the statements, noting on the page which have been reached, and returns the value of the last. */
    Object run(Transcript.Page page);

    static Program of(Source source, Names names) {
        return PlainScript.of(source, names).orElseGet(() -> Compiled.of(source, names));
    }
}

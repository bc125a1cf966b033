package org.chladni.report;

import java.util.ArrayList;
import java.util.List;

/** What a result says, in words for someone who does not know the program. */
record Statement(Tone tone, String headline, List<String> sentences) {
    enum Tone {
        /** Something was found. */
        ALARM,
        /** Nothing was found, where something could have been. */
        CLEAR,
        /** The result is not to be relied on as it stands. */
        DOUBT,
        PLAIN
    }

    /** The same, with a sentence before its own. */
    Statement after(String first) {
        List<String> all = new ArrayList<>(List.of(first));
        all.addAll(sentences);
        return new Statement(tone, headline, all);
    }
}

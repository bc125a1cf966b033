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

    /** The same under another headline, with some sentences before its own. */
    Statement under(String other, List<String> first) {
        List<String> all = new ArrayList<>(first);
        all.addAll(sentences);
        return new Statement(tone, other, all);
    }
}

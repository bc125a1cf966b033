package org.chladni.dsl.words;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.chladni.dsl.session.Session;
import org.chladni.dsl.vocabulary.Arguments;
import org.chladni.support.Text;

/** A setting replaces all its earlier clauses. Where that undoes one that the user had given, a note says so. */
final class Resets {
    private Resets() {}

    /** Notes which of the clauses were given last time, with other than their default, and are not given now. */
    static void note(Session session, String verb, Arguments given, String... clauses) {
        Map<String, String> stated = session.state().statedClauses();
        List<String> lost = new ArrayList<>();
        for (String clause : clauses) {
            String before = stated.remove(verb + " " + clause);
            if (before != null && !given.has(clause)) {
                lost.add(clause + " " + before);
            }
            given.departure(clause).ifPresent(value -> stated.put(verb + " " + clause, value));
        }
        if (!lost.isEmpty()) {
            session.note("This " + verb + " replaces the earlier one whole, so " + Text.list(lost, "and")
                    + (lost.size() == 1 ? " no longer holds. Repeat it" : " no longer hold. Repeat them")
                    + " if that was not meant.");
        }
    }

    /** Forgets clauses that the new statement replaces by others of its own. */
    static void forget(Session session, String verb, String... clauses) {
        Arrays.stream(clauses).forEach(clause -> session.state().statedClauses().remove(verb + " " + clause));
    }
}

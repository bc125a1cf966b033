package org.chladni.dsl.session;

import org.chladni.dsl.syntax.Source;

/** What a session and its words ask of the rooms after them. */
public interface Language {
    /** Runs a script within the running one, and returns the value of its last statement. */
    Object run(Source source);

    /** Whatever a statement threw, as an error at a place in the user's text. */
    RuntimeException explain(Throwable error);

    /** The help on a topic, or the list of words if that is null. */
    String help(String topic);

    /** Forgets the user's functions, classes and imports. */
    void forgetDefinitions();

    /** Whether the user's code has static fields, or fields of a script, which the runs of a sweep would share. */
    boolean hasSharedFields();

    /** Where the user's code is on this thread: "line 3 of study.chl". */
    String line();
}

package org.chladni.dsl.session;

import java.nio.file.Path;
import java.util.function.Function;
import org.chladni.dsl.numbers.Formats;
import org.chladni.experiment.Experiment;
import org.chladni.experiment.Result;
import org.chladni.experiment.SweepTable;
import org.chladni.figure.canvas.Sheet;

/** Where a session's text and pictures go. */
public interface Host {
    /** Results and the script's own printing, with their line breaks. */
    void print(String text);

    void warn(String warning);

    /** The summary of a new result. */
    default void summarise(Result result) {
        print(String.join("\n", result.summary()) + "\n");
    }

    /** The value of what was typed at a prompt. */
    default void answer(Object value) {
        print(Formats.display(value) + "\n");
    }

    /** Something that a statement did beside the obvious, and that is no reason for doubt. */
    default void note(String note) {
        print("note: " + note + "\n");
    }

    /**
     * Shows a picture, and says where it went, or nothing if it is among the text. The function draws it on the scale asked for or, given true, on the
     * other one; the name says what it shows.
     */
    String show(Function<Boolean, Sheet> picture, String name);

    /** Whether pictures go to a window, so that work in progress is worth showing. */
    default boolean hasWindows() {
        return false;
    }

    /** Whether the last result of an input is shown even though something was saved. */
    default boolean showsWhatIsSaved() {
        return false;
    }

    /** Makes the next picture open another window. */
    default void nextFigure() {}

    /** Hears of the finished rows of a sweep that was interrupted. */
    default void interrupted(SweepTable partial) {}

    /** Hears of a file, or a pattern of files, before it is read. It may not exist. */
    default void reading(Path file) {}

    /** Hears of a file before it is written. */
    default void writing(Path file) {}

    /** The experiment that a script begins with. It has the default settings, and may remember earlier work. */
    default Experiment blank() {
        return new Experiment();
    }

    /** Hears of each result that a statement gives. */
    default void obtained(Result result) {}
}

package org.chladni.dsl.words;

import java.util.List;
import org.chladni.dsl.values.Kind;
import org.chladni.dsl.vocabulary.Word;

/** The sweep statement. */
final class SweepWords {
    private SweepWords() {}

    static List<Word> all() {
        return List.of(new Word(
                        Word.Role.RESULT,
                        "sweep",
                        "Runs a block for every combination of some values, in parallel, each run on its own copy of the settings and variables."
                                + " The keys wavenumber, frequency, obstacle, noise and seed change that setting; any other key is a variable.")
                .anyKey()
                .subject("block", Kind.BLOCK, "it ends with an image, a boundary, a number or a map of numbers")
                .example("obstacle star(); sweep(wavenumber: [2, 4]) { reconstruct }")
                .example("obstacle star(); sweep(noise: [0.02, 0.2], seed: 1..5) { [auc: reconstruct.auc] }")
                .gives((session, given) -> session.sweeps().run(given.keys(), given.get("block", Kind.BLOCK))));
    }
}

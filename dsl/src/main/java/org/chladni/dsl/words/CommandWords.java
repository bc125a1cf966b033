package org.chladni.dsl.words;

import static org.chladni.dsl.vocabulary.Word.Role.COMMAND;

import java.util.List;
import org.chladni.dsl.values.Kind;
import org.chladni.dsl.vocabulary.Word;
import org.chladni.experiment.Result;
import org.chladni.results.ResultKind;
import org.chladni.results.ResultKinds;

/** The commands that show results and manage a session. */
final class CommandWords {
    static final Kind<Result> RESULT = new Kind<>(
            "a result, such as image or data",
            ResultKinds.named().stream().map(ResultKind::name).toList(),
            value -> value instanceof Result result ? result : null);

    private static final Kind<String> TOPIC = Kind.of("a word of the language", Object::toString);

    private CommandWords() {}

    static List<Word> all() {
        return List.of(
                new Word(COMMAND, "figure", "Makes the next picture open another window.")
                        .example("figure")
                        .does((session, given) -> session.host().nextFigure()),
                new Word(COMMAND, "help", "Lists the words, or explains one.")
                        .subject("word", TOPIC, "")
                        .example("help measure")
                        .does((session, given) ->
                                session.host().print(session.language().help(given.find("word", TOPIC)) + "\n")),
                new Word(COMMAND, "status", "Prints the settings and the names of your variables.")
                        .example("status")
                        .does((session, given) ->
                                session.host().print(session.state().status() + "\n")),
                new Word(COMMAND, "reset", "Forgets all settings, results, variables and functions.")
                        .example("reset")
                        .does((session, given) -> session.reset()),
                new Word(
                                COMMAND,
                                "defaults",
                                "Gives values to those variables that have none, so that -D can replace them.")
                        .anyKey()
                        .example("defaults seeds 20, level 0.05")
                        .does((session, given) ->
                                given.keys().forEach(session.state().variables()::putIfAbsent)),
                new Word(COMMAND, "run", "Runs a script file as if it were typed here.")
                        .subject("file", Kind.FILE, "")
                        .example("wavenumber 4; export \"mine.chl\"; run \"mine.chl\"")
                        .gives((session, given) -> session.include(session.input(given.get("file", Kind.FILE)))),
                new Word(COMMAND, "export", "Writes a script that reproduces the current result.")
                        .subject("file", Kind.FILE, "")
                        .example("obstacle star(); reconstruct; export \"mine.chl\"")
                        .does((session, given) -> session.export(session.output(given.get("file", Kind.FILE)))));
    }
}

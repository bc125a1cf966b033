package org.chladni.dsl.vocabulary;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.chladni.dsl.session.Session;
import org.chladni.dsl.syntax.LocatedError;
import org.chladni.dsl.values.Kind;
import org.chladni.dsl.values.WordError;
import org.chladni.experiment.Experiment;
import org.chladni.support.Cancelled;
import org.chladni.support.ChladniException;
import org.chladni.support.Spelling;
import org.chladni.support.Text;

/** One word of the language. Parsing, completion, help, messages and the reference page all read this declaration. */
public final class Word {
    private final String name;
    private final Role role;
    private final String help;
    private final List<Parameter> parameters = new ArrayList<>();
    private final List<String> clauseNames = new ArrayList<>();
    private final List<String> examples = new ArrayList<>();
    private boolean anyKey;
    private Action action;

    public enum Role {
        SETTING("Settings"),
        RESULT("Results"),
        COMMAND("Commands"),
        SHAPE("Shapes"),
        MATERIAL("Materials"),
        ARRAY("Arrays"),
        FILTER("Filters"),
        WAVE("Incident waves"),
        CURVE("Curves"),
        FILE("Reading"),
        RANDOM("Random");

        public final String title;

        Role(String title) {
            this.title = title;
        }
    }

    public interface Action {
        Object run(Session session, Arguments given);
    }

    public Word(Role role, String name, String help) {
        this.role = role;
        this.name = name;
        this.help = help;
    }

    public Word subject(String label, Kind<?> kind, String text) {
        parameters.add(new Parameter(label, kind, null, text, Parameter.Use.SUBJECT));
        return this;
    }

    public Word clause(String word, Kind<?> kind, Object fallback, String text) {
        parameters.add(new Parameter(word, kind, fallback, text, Parameter.Use.CLAUSE));
        clauseNames.add(word);
        return this;
    }

    public Word argument(String word, Kind<?> kind, Object fallback, String text) {
        parameters.add(new Parameter(word, kind, fallback, text, Parameter.Use.ARGUMENT));
        clauseNames.add(word);
        return this;
    }

    /** Lets the user choose the clause words. */
    public Word anyKey() {
        anyKey = true;
        return this;
    }

    public Word example(String script) {
        examples.add(script);
        return this;
    }

    public Word gives(Action what) {
        action = what;
        return this;
    }

    public Word does(BiConsumer<Session, Arguments> what) {
        return gives((session, given) -> {
            what.accept(session, given);
            return null;
        });
    }

    /** A setting: it changes the experiment and computes nothing. */
    public Word sets(BiFunction<Experiment, Arguments, Experiment> change) {
        return does((session, given) ->
                session.state().set(change.apply(session.state().experiment(), given)));
    }

    /** Runs the word. Its errors remember it, so that the caret can point at it. */
    public Object call(Session session, Object... values) {
        Cancelled.check();
        try {
            return action.run(session, new Arguments(this, values));
        } catch (LocatedError | WordError e) {
            throw e;
        } catch (ChladniException e) {
            throw new WordError(e, name, null);
        }
    }

    public String name() {
        return name;
    }

    public Role role() {
        return role;
    }

    public String help() {
        return help;
    }

    public boolean isVerb() {
        return role == Role.SETTING || role == Role.RESULT || role == Role.COMMAND;
    }

    public boolean takesAnyKey() {
        return anyKey;
    }

    public List<Parameter> parameters() {
        return parameters;
    }

    /** The parameters that take values without a name, in order. */
    public List<Parameter> positional() {
        List<Parameter> positional = new ArrayList<>(parameters);
        positional.removeIf(parameter -> parameter.use() == Parameter.Use.CLAUSE);
        return positional;
    }

    public Parameter parameter(String word) {
        for (Parameter parameter : parameters) {
            if (parameter.name().equals(word)) {
                return parameter;
            }
        }
        return null;
    }

    public List<String> clauseNames() {
        return clauseNames;
    }

    public List<String> examples() {
        return examples;
    }

    /** " For example: …". */
    String hint() {
        return hint("");
    }

    /** The same, from the first example that has a clause, if any has. */
    String hint(String clause) {
        List<String> statements = examples.stream()
                .map(example -> example.substring(example.lastIndexOf("; ") + 1).strip())
                .toList();
        return " For example: "
                + statements.stream()
                        .filter(statement -> statement.contains(clause))
                        .findFirst()
                        .orElse(statements.get(0));
    }

    public String unknownClause(String typed) {
        String noun = isVerb() ? "clause" : "argument";
        if (clauseNames.isEmpty()) {
            return name + " has no " + noun + "s, so it cannot take " + typed + "." + hint();
        }
        return name + " has no " + noun + " " + typed + "." + Spelling.suggestion(typed, clauseNames)
                + (clauseNames.size() == 1 ? " Its only " + noun + " is " : " Its " + noun + "s are ")
                + Text.list(clauseNames, "and") + ".";
    }
}

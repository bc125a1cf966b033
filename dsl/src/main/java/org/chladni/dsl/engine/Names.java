package org.chladni.dsl.engine;

import java.util.Set;
import java.util.TreeSet;
import org.chladni.dsl.session.ScriptState;
import org.chladni.dsl.session.Session;
import org.chladni.dsl.values.Symbol;
import org.chladni.dsl.words.Vocabulary;
import org.chladni.results.ResultKind;
import org.chladni.results.ResultKinds;

/** What a bare name means in a session: first what the user has defined, then a result, a word or a symbol. */
public final class Names {
    /** Stands for a name without a value, since null is a value. */
    static final Object UNKNOWN = new Object();

    private final Session session;
    private final Definitions definitions = new Definitions();

    public Names(Session session) {
        this.session = session;
    }

    public Session session() {
        return session;
    }

    public Definitions definitions() {
        return definitions;
    }

    /** The names that the user has given to variables and functions. */
    public Set<String> ofUser() {
        Set<String> names = new TreeSet<>(session.state().variables().keySet());
        names.addAll(definitions.functionNames());
        return names;
    }

    /** Whether a statement that is only this name stands for a result that is there, and makes no new one. */
    public static boolean recallsResult(String name) {
        return ResultKinds.named(name)
                .filter(kind -> !kind.followsFromSettings() || Vocabulary.verb(name) == null)
                .isPresent();
    }

    /** The value of a name in an expression. A result prints no summary there. */
    Object lookUp(String name) {
        ScriptState state = session.state();
        Object value = state.variable(name);
        if (value != null || state.variables().containsKey(name)) {
            return value;
        }
        ResultKind<?> kind = ResultKinds.named(name).orElse(null);
        if (kind != null) {
            return session.result(kind);
        }
        if (Vocabulary.isCallable(name)) {
            return Vocabulary.word(name).call(session);
        }
        if (name.equals("pi") || name.equals("π")) {
            return Math.PI;
        }
        return Vocabulary.isSymbol(name) ? new Symbol(name) : UNKNOWN;
    }
}

package org.chladni.dsl.engine;

import groovy.lang.Binding;
import groovy.lang.Closure;
import groovy.lang.MissingMethodException;
import groovy.lang.MissingPropertyException;
import groovy.lang.Script;
import java.util.Locale;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chladni.dsl.numbers.Maths;
import org.chladni.dsl.session.Session;
import org.chladni.dsl.values.Kind;
import org.chladni.dsl.words.Vocabulary;
import org.chladni.support.Cancelled;
import org.codehaus.groovy.runtime.InvokerHelper;

/** The base class of compiled scripts. It hands names and calls to the session; the user's own definitions come first. */
public abstract class ChladniScript extends Script {
    private Names names$;
    private Session session$;
    private IntConsumer reached$;

    void attach(Names names, IntConsumer reached) {
        names$ = names;
        session$ = names.session();
        reached$ = reached;
        setBinding(new Binding(session$.state().variables()));
    }

    /** Called before each statement at the top level. */
    public void statement$(int index) {
        session$.reached();
        reached$.accept(index);
    }

    /** A verb that stands alone. */
    public Object verb$(String name) {
        boolean hidden = session$.state().variables().containsKey(name) || Names.recallsResult(name);
        return hidden ? getProperty(name) : Vocabulary.word(name).call(session$);
    }

    @Override
    public Object getProperty(String name) {
        Object value = names$.lookUp(name);
        if (!Names.UNKNOWN.equals(value)) {
            return value;
        }
        if (name.equals("binding")) {
            return getBinding();
        }
        throw new MissingPropertyException(name, ChladniScript.class);
    }

    @Override
    public void setProperty(String name, Object value) {
        Cancelled.check();
        session$.state().variables().put(name, value);
    }

    public Object methodMissing(String name, Object arguments) {
        Object[] values = (Object[]) arguments;
        Object owner = names$.definitions().owner(name);
        if (session$.state().variables().get(name) instanceof Closure<?> block) {
            return block.call(values);
        }
        if (owner != null && !owner.equals(this)) {
            return InvokerHelper.invokeMethod(owner, name, values);
        }
        if (owner == null && Vocabulary.isCallable(name)) {
            return Vocabulary.word(name).call(session$, values);
        }
        throw new MissingMethodException(name, ChladniScript.class, values);
    }

    @Override
    public void print(Object value) {
        session$.host().print(Maths.display(value));
    }

    @Override
    public void println() {
        print("\n");
    }

    @Override
    public void println(Object value) {
        print(Maths.display(value) + "\n");
    }

    @Override
    public void printf(String format, Object value) {
        printf(
                format,
                Kind.items(value) == null
                        ? new Object[] {value}
                        : Kind.items(value).toArray());
    }

    /** As in MATLAB, a whole number may stand where the format has a decimal. */
    @Override
    public void printf(String format, Object[] values) {
        Object[] converted = values.clone();
        Matcher conversion =
                Pattern.compile("%[-#+ 0,(]*\\d*(?:\\.\\d+)?([a-mo-zA-Z])").matcher(format.replace("%%", ""));
        for (int i = 0; i < values.length && conversion.find(); i++) {
            if (values[i] instanceof Number number && "efgEG".contains(conversion.group(1))) {
                converted[i] = number.doubleValue();
            }
        }
        print(String.format(Locale.ROOT, format, converted));
    }

    /** Groovy's own sleep cannot be interrupted. */
    public void sleep$(Number milliseconds) throws InterruptedException {
        Thread.sleep(milliseconds.longValue());
    }
}

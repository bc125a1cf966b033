package org.chladni.dsl.engine;

import groovy.lang.Binding;
import groovy.lang.Closure;
import groovy.lang.MissingMethodException;
import groovy.lang.MissingPropertyException;
import groovy.lang.Script;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chladni.dsl.numbers.Algebra;
import org.chladni.dsl.numbers.Formats;
import org.chladni.dsl.numbers.Functions;
import org.chladni.dsl.numbers.Maths;
import org.chladni.dsl.session.Session;
import org.chladni.dsl.words.Vocabulary;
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
    }

    @Override
    public Binding getBinding() {
        return session$ == null
                ? super.getBinding()
                : new Binding(session$.state().variables());
    }

    /** Called before each statement at the top level. */
    public void statement$(int index) {
        session$.reached();
        reached$.accept(index);
    }

    /** A verb that stands alone. */
    public Object verb$(String name) {
        boolean hidden = session$.state().variables().containsKey(name) || Names.recallsResult(name);
        if (!hidden && names$.definitions().owner(name) != null) {
            return InvokerHelper.invokeMethod(this, name, new Object[0]);
        }
        return hidden ? getProperty(name) : Vocabulary.word(name).call(session$);
    }

    /** Where to call a function of {@link Maths}: here if the user has one of that name. */
    public Object library$(String name, Class<?> owner) {
        return names$.definitions().owner(name) != null
                        || session$.state().variables().get(name) instanceof Closure
                ? this
                : owner;
    }

    /** Calls one of the functions that formulas for a pixel use most, without Groovy's search for a method. */
    public static Object function$(Object script, String name, Object x) {
        if (((ChladniScript) script).library$(name, Maths.class) instanceof ChladniScript own) {
            return InvokerHelper.invokeMethod(own, name, new Object[] {x});
        }
        return switch (name) {
            case "sin" -> Maths.sin(x);
            case "cos" -> Maths.cos(x);
            case "exp" -> Maths.exp(x);
            case "sqrt" -> Maths.sqrt(x);
            case "abs" -> Maths.abs(x);
            case "sum" -> Algebra.sum(x);
            default -> Algebra.norm(x);
        };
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
        session$.state().assign(name, value);
    }

    public Object methodMissing(String name, Object arguments) {
        Object[] values = (Object[]) arguments;
        Object owner = names$.definitions().owner(name);
        if (session$.state().variables().get(name) instanceof Closure<?> block) {
            return block.call(values);
        }
        if (Maths.NAMES.contains(name)
                && (owner == null
                        || InvokerHelper.getMetaClass(owner)
                                .respondsTo(owner, name, values)
                                .isEmpty())) {
            return InvokerHelper.invokeStaticMethod(Functions.owner(name), name, values);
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
        session$.host().print(Formats.display(value));
    }

    @Override
    public void println() {
        print("\n");
    }

    @Override
    public void println(Object value) {
        print(Formats.display(value) + "\n");
    }

    /** Several values, with blanks between them. */
    public void print(Object first, Object second, Object... more) {
        print(Stream.concat(Stream.of(first, second), Arrays.stream(more))
                .map(Formats::display)
                .collect(Collectors.joining(" ")));
    }

    public void println(Object first, Object second, Object... more) {
        print(first, second, more);
        println();
    }

    @Override
    public void printf(String format, Object value) {
        print(Formats.format(format, value));
    }

    @Override
    public void printf(String format, Object[] values) {
        print(Formats.format(format, values));
    }

    public String sprintf(String format, Object... values) {
        return Formats.format(format, values.length == 1 ? values[0] : values);
    }

    /** Groovy's own sleep cannot be interrupted. */
    public void sleep$(Number milliseconds) {
        try {
            Thread.sleep(milliseconds.longValue());
        } catch (InterruptedException e) {
            Interruptions.caught(e);
        }
    }
}

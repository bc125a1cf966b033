package org.chladni.dsl.engine;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;

/** The functions, classes and imports that last from one piece of text to the next, and where compiled code came from. */
public final class Definitions {

    private final Map<String, Object> functions = new ConcurrentHashMap<>();
    private final Map<String, Class<?>> classes = new ConcurrentHashMap<>();
    private final Set<Import> imports = new LinkedHashSet<>();
    /** Weak, so that text whose classes are no longer in use is forgotten with them. */
    private final Set<Compiled> compiled = Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private int count;
    private ScriptCache cache;
    private volatile boolean sharedFields;

    /** A class or a package, with the member and the alias where there are any. */
    record Import(boolean isStatic, boolean star, String name, String member, String alias) {}

    /** The script object that has the function, or null. */
    public Object owner(String function) {
        return functions.get(function);
    }

    public Set<String> functionNames() {
        return functions.keySet();
    }

    void addFunction(String name, Object script) {
        functions.put(name, script);
    }

    Map<String, Class<?>> classes() {
        return classes;
    }

    Set<Import> imports() {
        return imports;
    }

    public void useCache(ScriptCache scripts) {
        cache = scripts;
    }

    /** Null without one, and after earlier text has defined classes: what is compiled against them is in no key. */
    ScriptCache cache() {
        return classes.isEmpty() ? cache : null;
    }

    void noteSharedField() {
        sharedFields = true;
    }

    /** Whether the user's code has fields that no copy of the variables would hold. */
    public boolean hasSharedFields() {
        return sharedFields;
    }

    String nextName() {
        return "input-" + ++count;
    }

    void track(Compiled program) {
        compiled.add(program);
    }

    /** The program that a frame of a stack trace belongs to, or null. */
    public Compiled programOf(StackTraceElement frame) {
        synchronized (compiled) {
            for (Compiled program : compiled) {
                if (program.getName().equals(frame.getClassLoaderName())) {
                    return program;
                }
            }
        }
        return null;
    }

    public void clear() {
        functions.clear();
        classes.clear();
        imports.clear();
    }
}

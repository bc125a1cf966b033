package org.chladni.dsl.session;

import java.util.AbstractMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The variables of one run of a sweep. Each is copied when the run first reads it, so that large ones cost nothing unread. */
final class RunVariables extends AbstractMap<String, Object> {
    private final Map<String, Object> outer;
    private final Map<String, Object> keys;
    private final RunCopies copies;
    private final Map<String, Object> own = new LinkedHashMap<>();
    private final Set<String> read = new HashSet<>();
    /** Each call of a function asks whether its name is a variable, and the outer map has one lock for all threads. */
    private final Set<Object> absent = new HashSet<>();

    RunVariables(Map<String, Object> outer, Map<String, Object> keys, RunCopies copies) {
        this.outer = outer;
        this.keys = keys;
        this.copies = copies;
    }

    @Override
    public synchronized boolean containsKey(Object name) {
        return own.containsKey(name) || keys.containsKey(name) || outer.containsKey(name);
    }

    @Override
    public synchronized Object get(Object name) {
        Object value = own.get(name);
        if (value != null || absent.contains(name)) {
            return value;
        }
        if (!containsKey(name)) {
            absent.add(name);
        } else if (!own.containsKey(name)) {
            read.add((String) name);
            own.put((String) name, copies.of((keys.containsKey(name) ? keys : outer).get(name)));
        }
        return own.get(name);
    }

    @Override
    public synchronized Object put(String name, Object value) {
        return own.put(name, value);
    }

    @Override
    public synchronized void clear() {
        own.clear();
    }

    @Override
    public synchronized Set<String> keySet() {
        Set<String> names = new LinkedHashSet<>(outer.keySet());
        names.addAll(keys.keySet());
        names.addAll(own.keySet());
        return names;
    }

    @Override
    public synchronized Set<Map.Entry<String, Object>> entrySet() {
        keySet().forEach(this::get);
        return own.entrySet();
    }

    /** The names whose values from outside the run were read. */
    synchronized Set<String> read() {
        return Set.copyOf(read);
    }

    /** The variables from outside that the run has read and then changed, as in total += x or list << x. */
    synchronized List<String> changed() {
        return read.stream()
                .filter(name -> !keys.containsKey(name) && RunCopies.differs(outer.get(name), own.get(name)))
                .toList();
    }
}

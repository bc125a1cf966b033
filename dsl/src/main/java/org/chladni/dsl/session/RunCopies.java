package org.chladni.dsl.session;

import groovy.lang.Closure;
import groovy.lang.Reference;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.chladni.dsl.values.Kind;
import org.codehaus.groovy.runtime.GeneratedClosure;
import org.codehaus.groovy.runtime.MethodClosure;

/**
 * One run's own copies of the values that it can change: lists, maps, sets, arrays, and the variables that blocks have
 * captured. Any other changeable object cannot be copied, so a run that meets one first waits for the runs before it.
 */
final class RunCopies {
    private static final Set<Class<?>> LISTS =
            Set.of(ArrayList.class, Arrays.asList().getClass());
    private static final Set<Class<?>> MAPS = Set.of(LinkedHashMap.class, HashMap.class);
    private static final Set<Class<?>> SETS = Set.of(LinkedHashSet.class, HashSet.class);
    private static final List<Class<?>> UNCHANGING = List.of(
            CharSequence.class,
            Boolean.class,
            Character.class,
            Enum.class,
            Class.class,
            groovy.lang.Range.class,
            Path.class,
            File.class,
            Pattern.class,
            Complex.class,
            groovy.lang.Script.class);

    private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();
    private final Map<String, Reference<?>> captured = new LinkedHashMap<>();
    private final Runnable awaitTurn;

    RunCopies(Runnable awaitTurn) {
        this.awaitTurn = awaitTurn;
    }

    Object of(Object value) {
        if (isUnchanging(value)) {
            return value;
        }
        if (copies.containsKey(value)) {
            return copies.get(value);
        }
        Class<?> type = value.getClass();
        boolean fixed = type.getName().startsWith("java.util.ImmutableCollections");
        if (value instanceof Collection<?> items && (fixed || LISTS.contains(type) || SETS.contains(type))) {
            Collection<Object> copy =
                    keep(value, value instanceof Set ? new LinkedHashSet<>() : new ArrayList<>(items.size()));
            items.forEach(item -> copy.add(of(item)));
            return copy;
        }
        if (value instanceof Map<?, ?> map && (fixed || MAPS.contains(type))) {
            Map<Object, Object> copy = keep(value, new LinkedHashMap<>());
            map.forEach((key, item) -> copy.put(key, of(item)));
            return copy;
        }
        if (type.isArray()) {
            return array(value);
        }
        if (value instanceof Closure<?> block && value instanceof GeneratedClosure) {
            return block(block);
        }
        if (value instanceof MethodClosure method && isUnchanging(method.getOwner())) {
            return value;
        }
        awaitTurn.run();
        return value;
    }

    private static boolean isUnchanging(Object value) {
        if (value == null || value instanceof Double || value instanceof Integer) {
            return true;
        }
        String home = value.getClass().getName();
        return home.startsWith("org.chladni.")
                || home.startsWith("java.time.")
                || (value instanceof Number && !home.startsWith("java.util."))
                || (!(value instanceof Appendable) && UNCHANGING.stream().anyMatch(type -> type.isInstance(value)));
    }

    private <T> T keep(Object original, T copy) {
        copies.put(original, copy);
        return copy;
    }

    private Object array(Object original) {
        int length = java.lang.reflect.Array.getLength(original);
        Object copy = keep(
                original,
                java.lang.reflect.Array.newInstance(original.getClass().getComponentType(), length));
        System.arraycopy(original, 0, copy, 0, length);
        if (copy instanceof Object[] items) {
            Arrays.setAll(items, i -> of(items[i]));
        }
        return copy;
    }

    /** Groovy keeps each captured variable in a field of the block, as a Reference. */
    private Closure<?> block(Closure<?> original) {
        Closure<?> copy = keep(
                original,
                original.getOwner() instanceof Closure<?> outer
                        ? original.rehydrate(of(original.getDelegate()), of(outer), original.getThisObject())
                        : (Closure<?>) original.clone());
        if (!(original.getOwner() instanceof Closure) && !isUnchanging(original.getOwner())) {
            awaitTurn.run();
        }
        try {
            for (java.lang.reflect.Field field : original.getClass().getDeclaredFields()) {
                if (field.getType().equals(Reference.class)) {
                    field.setAccessible(true);
                    field.set(copy, variable(field.getName(), (Reference<?>) field.get(original)));
                }
            }
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
        return copy;
    }

    private Object variable(String name, Reference<?> original) {
        if (!copies.containsKey(original)) {
            captured.put(name, original);
            keep(original, new Reference<Object>()).set(of(original.get()));
        }
        return copies.get(original);
    }

    /** The captured variables that the run has given another value, or changed. */
    List<String> changedCaptures() {
        return captured.keySet().stream()
                .filter(name ->
                        differs(captured.get(name).get(), ((Reference<?>) copies.get(captured.get(name))).get()))
                .toList();
    }

    /** Whether a run has changed its copy. Blocks are not compared. */
    static boolean differs(Object original, Object copy) {
        return differs(original, copy, Collections.newSetFromMap(new IdentityHashMap<>()));
    }

    private static boolean differs(Object original, Object copy, Set<Object> seen) {
        if (original instanceof Map<?, ?> a && copy instanceof Map<?, ?> b) {
            return seen.add(a)
                    && (!a.keySet().equals(b.keySet())
                            || a.keySet().stream().anyMatch(key -> differs(a.get(key), b.get(key), seen)));
        }
        if (Kind.items(original) != null && Kind.items(copy) != null) {
            Iterator<?> others = Kind.items(copy).iterator();
            return seen.add(original)
                    && (Kind.items(original).size() != Kind.items(copy).size()
                            || Kind.items(original).stream().anyMatch(item -> differs(item, others.next(), seen)));
        }
        return !(original instanceof Closure) && !Objects.equals(original, copy);
    }
}

package org.chladni.dsl;

import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lists what a Java program can rely on: the supported classes of docs/java.md, and every class of ours that their public
 * members take or return. Run it with a release on the class path to record that release.
 */
public final class Signatures {
    private static final String PREFIX = "org.chladni.";

    /** A class with all its members, or Class#member for only those of one name. */
    private static final List<String> SUPPORTED = List.of(
            "experiment.Experiment",
            "experiment.Sweep",
            "geometry.Shapes",
            "geometry.Shape",
            "geometry.Point",
            "geometry.Region",
            "geometry.Grid",
            "waves.Obstacle",
            "waves.Edge",
            "waves.Waves",
            "waves.Plate",
            "waves.PlateTheory",
            "waves.Material",
            "waves.Inside",
            "waves.Incident",
            "data.Stations",
            "data.SensorArray",
            "data.Noise",
            "data.Uncertainty",
            "data.Recording#of",
            "forward.SolverOptions",
            "forward.Resonance",
            "imaging.Imaging",
            "imaging.Filter",
            "refine.Refinement",
            "refine.Property",
            "linalg.ComplexMatrix",
            "io.DataFiles",
            "io.LoadOptions",
            "io.PointFiles",
            "io.ResultFiles",
            "figure.Pictures#save",
            "support.ChladniException",
            "support.Cancelled",
            "dsl.Chladni",
            "dsl.ScriptError");

    /** The lines of the members that docs/java.md leaves out of the promise. */
    private static final Pattern UNSUPPORTED = Pattern.compile("experiment.Reconstruction: static .* of\\("
            + "|laminates.Laminate: .* law\\(|waves.Plate: void requireIsotropic\\("
            + "|series.SeriesRow: (?!class|.* (recording|file|get)\\()");

    private Signatures() {}

    public static void main(String[] arguments) throws ClassNotFoundException {
        Set<String> lines = new TreeSet<>();
        Set<String> seen = new HashSet<>();
        Deque<String> waiting = new ArrayDeque<>(SUPPORTED);
        while (!waiting.isEmpty()) {
            String[] name = waiting.pop().split("#");
            for (String line : of(name[0])) {
                boolean supported = name.length == 1 || line.contains(" " + name[1] + "(");
                if (supported && !UNSUPPORTED.matcher(line).lookingAt() && lines.add(line)) {
                    Pattern.compile("@([\\w.$]+)")
                            .matcher(line)
                            .results()
                            .map(match -> match.group(1))
                            .filter(seen::add)
                            .forEach(waiting::add);
                }
            }
        }
        lines.forEach(System.out::println);
    }

    /** One line for the class, each supertype and each public member, its own or inherited. Our classes are written as @package.Name. */
    static Set<String> of(String name) throws ClassNotFoundException {
        Class<?> type = Class.forName(PREFIX + name, false, Signatures.class.getClassLoader());
        Set<String> lines = new TreeSet<>();
        if (!Modifier.isPublic(type.getModifiers())) {
            return lines;
        }
        lines.add(type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class");
        if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !type.isEnum()) {
            lines.add("can be extended");
        }
        addSupertypes(type, lines);
        for (var constructor : type.getConstructors()) {
            lines.add("new" + list(constructor.getGenericParameterTypes(), constructor.isVarArgs()));
        }
        for (var field : type.getFields()) {
            lines.add(modifiers(field) + field.getGenericType().getTypeName() + " " + field.getName());
        }
        for (var method : type.getMethods()) {
            if (method.getDeclaringClass().getName().startsWith(PREFIX)
                    && !method.isBridge()
                    && !isOfObject(method.getName())) {
                String signature = method.getGenericReturnType().getTypeName() + " " + method.getName()
                        + list(method.getGenericParameterTypes(), method.isVarArgs());
                lines.add(modifiers(method) + signature);
                if (Modifier.isAbstract(method.getModifiers()) && lines.contains("can be extended")) {
                    lines.add("must implement " + signature);
                }
            }
        }
        return lines.stream()
                .map(line -> name + ": " + line.replace(PREFIX, "@").replaceAll("java\\.(lang|util)\\.(?=[A-Z])", ""))
                .collect(Collectors.toSet());
    }

    private static boolean isOfObject(String method) {
        return List.of("equals", "hashCode", "toString").contains(method);
    }

    private static void addSupertypes(Class<?> type, Set<String> lines) {
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .filter(parent -> Modifier.isPublic(parent.getModifiers())
                        && (parent.getName().startsWith(PREFIX)
                                || parent.getName().matches("java.*(Iterable|List|Exception)")))
                .forEach(parent -> {
                    lines.add("is a " + parent.getName());
                    addSupertypes(parent, lines);
                });
    }

    private static String modifiers(Member member) {
        return Modifier.isStatic(member.getModifiers()) ? "static " : "";
    }

    private static String list(Type[] parameters, boolean varArgs) {
        return Arrays.stream(parameters)
                .map(Type::getTypeName)
                .collect(Collectors.joining(", ", "(", varArgs ? "...)" : ")"));
    }
}

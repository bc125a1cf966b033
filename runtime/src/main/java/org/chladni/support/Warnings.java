package org.chladni.support;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Keeps warnings few enough to be read. */
public final class Warnings {
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(?:\\.\\d+)?(?:e-?\\d+)?");

    private Warnings() {}

    /** The doubts that came up in reading a file. A recording holds only their texts, so each is a kind of its own. */
    public static List<Warning> ofFile(String name, List<String> texts) {
        return texts.stream().map(text -> new Warning(text, name, text)).toList();
    }

    /** What the user reads of some lists of warnings: each text once, in order. */
    @SafeVarargs
    public static List<String> texts(Collection<Warning>... lists) {
        Set<String> texts = new LinkedHashSet<>();
        for (Collection<Warning> warnings : lists) {
            for (Warning warning : warnings) {
                texts.add(warning.text());
            }
        }
        return List.copyOf(texts);
    }

    /**
     * Warnings of one kind become one, with all their places and the range of each number that differs. It is for a doubt
     * that recurs along a scale, as over the frequencies; a range of stations would take in those between them.
     */
    public static List<Warning> merged(Collection<Warning> warnings) {
        Map<List<Object>, List<Warning>> kinds = new LinkedHashMap<>();
        for (Warning warning : warnings) {
            // Numbers are paired by their order, so texts that have more of them, or fewer, stay apart.
            long numbers = NUMBER.matcher(warning.text()).results().count();
            kinds.computeIfAbsent(List.of(warning.kind(), numbers), kind -> new ArrayList<>())
                    .add(warning);
        }
        List<Warning> merged = new ArrayList<>();
        for (List<Warning> alike : kinds.values()) {
            merged.add(
                    alike.size() == 1
                            ? alike.get(0)
                            : new Warning(alike.get(0).kind(), places(alike), withRanges(texts(alike))));
        }
        return List.copyOf(merged);
    }

    private static String places(List<Warning> alike) {
        return String.join(
                ", ",
                alike.stream()
                        .map(Warning::place)
                        .filter(place -> !place.isEmpty())
                        .distinct()
                        .toList());
    }

    private static String withRanges(List<String> alike) {
        List<Iterator<MatchResult>> numbers = alike.stream()
                .map(warning -> NUMBER.matcher(warning).results().iterator())
                .toList();
        return NUMBER.matcher(alike.get(0)).replaceAll(first -> {
            List<String> values = numbers.stream()
                    .map(each -> each.next().group())
                    .sorted(Comparator.comparingDouble(Double::parseDouble))
                    .toList();
            String most = values.get(values.size() - 1);
            return values.get(0).equals(most) ? most : values.get(0) + " to " + most;
        });
    }
}

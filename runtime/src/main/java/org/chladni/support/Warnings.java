package org.chladni.support;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Keeps warnings few enough to be read. */
public final class Warnings {
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(?:\\.\\d+)?(?:e-?\\d+)?");

    private Warnings() {}

    /** Warnings that differ only in their numbers become one, with the range of each number that differs. */
    public static List<String> merged(Collection<String> warnings) {
        Map<String, List<String>> kinds = new LinkedHashMap<>();
        for (String warning : warnings) {
            kinds.computeIfAbsent(NUMBER.matcher(warning).replaceAll("#"), kind -> new ArrayList<>())
                    .add(warning);
        }
        List<String> merged = new ArrayList<>();
        for (List<String> alike : kinds.values()) {
            merged.add(alike.size() == 1 ? alike.get(0) : withRanges(alike));
        }
        return List.copyOf(merged);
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

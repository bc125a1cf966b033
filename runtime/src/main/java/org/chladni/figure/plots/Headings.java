package org.chladni.figure.plots;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The headings of several pictures, sorted into the facts that all share and those that set one apart. */
record Headings(List<List<String>> all) {
    /** A comma that is not within brackets or a list of numbers, or the blank before a remark in brackets. */
    private static final Pattern COMMA = Pattern.compile(", (?![^(]*\\)|\\d)| (?=\\()");

    private static List<String> facts(List<String> heading) {
        return heading.stream().flatMap(line -> Stream.of(line.split("; ", -1))).toList();
    }

    private boolean isShared(String fact) {
        return all.stream().allMatch(heading -> facts(heading).contains(fact));
    }

    List<String> shared() {
        return all.stream()
                .limit(1)
                .flatMap(List::stream)
                .map(line ->
                        facts(List.of(line)).stream().filter(this::isShared).collect(Collectors.joining("; ")))
                .filter(line -> !line.isEmpty())
                .toList();
    }

    /** Of "factorization, tikhonov(…)" only the part that differs is kept. */
    String own(List<String> heading) {
        return parts(heading)
                .filter(part -> !all.stream().allMatch(other -> parts(other).anyMatch(part::equals)))
                .collect(Collectors.joining(", "))
                .replace(", (", " (");
    }

    private static Stream<String> parts(List<String> heading) {
        return facts(heading).stream().flatMap(COMMA::splitAsStream);
    }
}

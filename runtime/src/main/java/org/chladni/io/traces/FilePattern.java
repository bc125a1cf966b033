package org.chladni.io.traces;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chladni.support.ChladniException;
import org.chladni.support.Spelling;

/** A path in which {recording}, {source} and {receiver} stand for numbers, in the name of the file or of a folder. */
public final class FilePattern {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(source|receiver|recording)}");
    static final String RECORDING = "{recording}";

    /**
     * A file, and the numbers in its path; {@link ChannelNames#OPEN} for one that the pattern lacks.
     *
     * @param recording its digits as they are written, which may be a date and a time; empty if the pattern has none
     */
    record Match(Path file, int receiver, int source, String recording) {
        Match(Path file) {
            this(file, ChannelNames.OPEN, ChannelNames.OPEN, "");
        }

        long number() {
            return recording.isEmpty() ? ChannelNames.OPEN : Long.parseLong(recording);
        }
    }

    private FilePattern() {}

    public static boolean isPattern(String name) {
        return name.contains("{source}") || name.contains("{receiver}") || name.contains(RECORDING);
    }

    /** The files that match, by recording, by source and then by receiver. A plain path matches itself if it is a file. */
    public static List<Path> files(Path pattern) {
        return search(pattern, new ArrayList<>()).stream().map(Match::file).toList();
    }

    /** As {@link #files}, but there must be a file, and only one for each number. */
    static List<Match> matches(Path pattern) {
        return distinct(found(pattern), pattern);
    }

    /** There must be a file. */
    static List<Match> found(Path pattern) {
        if (!isPattern(pattern.toString())) {
            return List.of(new Match(pattern));
        }
        List<Path> deadEnds = new ArrayList<>();
        List<Match> matches = search(pattern, deadEnds);
        if (matches.isEmpty()) {
            throw new ChladniException("No file matches " + pattern + ". " + near(deadEnds.get(deadEnds.size() - 1)));
        }
        return matches;
    }

    /** Refuses two files of one recording that have the same numbers. */
    static List<Match> distinct(List<Match> matches, Path pattern) {
        for (int i = 1; i < matches.size(); i++) {
            Match a = matches.get(i - 1);
            Match b = matches.get(i);
            if (a.receiver == b.receiver && a.source == b.source) {
                throw new ChladniException(
                        a.file + " and " + b.file + " have the same number in " + pattern + ". Remove or rename one.");
            }
        }
        return matches;
    }

    /** Goes down the path one name at a time, and lists the places where nothing matched. */
    private static List<Match> search(Path pattern, List<Path> deadEnds) {
        Path root = pattern.getRoot() == null ? pattern.getFileSystem().getPath("") : pattern.getRoot();
        List<Match> matches = List.of(new Match(root));
        for (int depth = 0; depth < pattern.getNameCount(); depth++) {
            String name = pattern.getName(depth).toString();
            boolean last = depth == pattern.getNameCount() - 1;
            List<Match> next = new ArrayList<>();
            for (Match folder : matches) {
                List<Match> inside = isPattern(name)
                        ? numbered(folder, name)
                        : List.of(
                                new Match(folder.file.resolve(name), folder.receiver, folder.source, folder.recording));
                if (!next.addAll(inside.stream()
                        .filter(match -> last ? Files.isRegularFile(match.file) : Files.isDirectory(match.file))
                        .toList())) {
                    deadEnds.add(folder.file.resolve(name));
                }
            }
            matches = next;
        }
        return matches.stream()
                .sorted(Comparator.comparingLong(Match::number)
                        .thenComparingInt(Match::source)
                        .thenComparingInt(Match::receiver)
                        .thenComparing(Match::file))
                .toList();
    }

    private static List<Match> numbered(Match folder, String name) {
        List<String> kinds =
                PLACEHOLDER.matcher(name).results().map(found -> found.group(1)).toList();
        List<String> literals =
                Arrays.stream(PLACEHOLDER.split(name, -1)).map(Pattern::quote).toList();
        // Two numbers that touch, as in 0312, have equally many digits.
        List<String> digits = name.contains("}{") ? List.of("(\\d)", "(\\d{2})", "(\\d{3})") : List.of("(\\d{1,18})");
        List<Match> matches = new ArrayList<>();
        for (String number : digits) {
            Pattern regex = Pattern.compile(String.join(number, literals));
            for (String entry : entries(folder.file)) {
                Matcher found = regex.matcher(entry);
                Map<String, Long> numbers = new HashMap<>(Map.of(
                        "receiver",
                        (long) folder.receiver,
                        "source",
                        (long) folder.source,
                        "recording",
                        folder.number()));
                String recording = folder.recording;
                boolean fits = found.matches();
                for (int k = 0; fits && k < kinds.size(); k++) {
                    boolean station = !kinds.get(k).equals("recording");
                    long value = Long.parseLong(found.group(k + 1));
                    long before = numbers.put(kinds.get(k), value);
                    recording = station ? recording : found.group(k + 1);
                    fits = (before == ChannelNames.OPEN || before == value) && (!station || value < Integer.MAX_VALUE);
                }
                if (fits) {
                    matches.add(new Match(
                            folder.file.resolve(entry),
                            numbers.get("receiver").intValue(),
                            numbers.get("source").intValue(),
                            recording));
                }
            }
        }
        return matches;
    }

    /** The files that would match if {recording} stood for any text. Where it begins a name, that must have a digit. */
    static List<Path> strays(Path pattern) {
        List<Path> places =
                List.of(pattern.getRoot() == null ? pattern.getFileSystem().getPath("") : pattern.getRoot());
        for (Path part : pattern) {
            String name = part.toString();
            Pattern loose = Pattern.compile(PLACEHOLDER
                    .matcher(Pattern.quote(name))
                    .replaceAll(found -> Matcher.quoteReplacement("\\E"
                            + (!found.group().equals(RECORDING)
                                    ? "\\d+"
                                    : name.startsWith(RECORDING) ? "(?!\\.).*\\d.*" : ".*")
                            + "\\Q")));
            places = places.stream()
                    .flatMap(folder -> (isPattern(name) ? entries(folder) : List.of(name))
                            .stream()
                                    .filter(entry -> !isPattern(name)
                                            || loose.matcher(entry).matches())
                                    .map(folder::resolve))
                    .toList();
        }
        Set<Path> matching = Set.copyOf(files(pattern));
        return places.stream()
                .filter(file -> !matching.contains(file) && Files.isRegularFile(file))
                .toList();
    }

    private static List<String> entries(Path folder) {
        String[] names = folder.toAbsolutePath().toFile().list();
        return names == null ? List.of() : Arrays.stream(names).sorted().toList();
    }

    private static String near(Path deadEnd) {
        Path folder = deadEnd.toAbsolutePath().getParent();
        List<String> entries = entries(folder);
        String name = String.valueOf(deadEnd.getFileName());
        return "The folder " + folder + " has no " + name
                + (entries.isEmpty() ? ": it is empty or cannot be read." : ", but " + Remarks.listing(entries) + ".")
                + Spelling.closest(PLACEHOLDER.matcher(name).replaceAll("1"), entries)
                        .map(entry -> " The nearest is " + entry + ".")
                        .orElse("")
                + " Write the name as it is, with {recording}, {source} or {receiver} in place of the number.";
    }
}

package org.chladni.io.traces;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.chladni.io.formats.ArrayFormats;
import org.chladni.io.formats.Malformed;
import org.chladni.io.scopes.Scope;
import org.chladni.io.tables.TableFiles;
import org.chladni.support.ChladniException;
import org.chladni.support.Parallel;
import org.chladni.support.Summaries;
import org.chladni.support.Warning;
import org.chladni.support.Warnings;
import org.chladni.traces.Drive;
import org.chladni.traces.Signals;
import org.chladni.traces.TraceRecording;
import org.chladni.traces.TraceSeries;

/** Reads a measurement and its baselines, each from one file or from the files of a pattern. */
public final class TraceReader {
    /** The first that recognises a file reads it. Tables have no signature, and so come last. */
    private static final List<TraceFormat> FORMATS = Stream.concat(
                    Scope.ALL.stream().<TraceFormat>map(Waveforms.OfScope::new),
                    Stream.of(new LvmTraces(), new ArrayTraces(), new TableTraces()))
            .toList();

    /** Reading a file is always worth a thread. */
    private static final double COST_OF_FILE = 1e6;

    private TraceReader() {}

    private static TraceFormat format(Path file) throws IOException {
        if (TableFiles.isWorkbook(file)) {
            return new TableTraces();
        }
        String head = ArrayFormats.head(file);
        return FORMATS.stream()
                .filter(format -> format.recognises(head))
                .findFirst()
                .orElseThrow();
    }

    /** Whether a file shows by itself that it holds traces. One that cannot be read does not. */
    public static boolean showsTime(Path file, String variable) {
        try {
            return Malformed.guarding(file, () -> format(file).showsTime(file, variable));
        } catch (ChladniException unreadable) {
            return false;
        }
    }

    public static TraceRecording read(Path pattern, List<Path> baselinePatterns, Clauses clauses, boolean transpose) {
        if (isSeries(pattern)) {
            throw new ChladniException(pattern + " is a series of recordings. Name one of them.");
        }
        Files data = files(name(pattern), FilePattern.matches(pattern), clauses);
        return recording(data, baselines(baselinePatterns, clauses), transpose);
    }

    public static boolean isSeries(Path pattern) {
        return pattern.toString().contains(FilePattern.RECORDING);
    }

    /** The baselines are read at once, and each recording when it is asked for. One that is a baseline is left out. */
    public static TraceSeries series(Path pattern, List<Path> baselinePatterns, Clauses clauses, boolean transpose) {
        Map<Long, List<FilePattern.Match>> numbered = FilePattern.found(pattern).stream()
                .collect(Collectors.groupingBy(FilePattern.Match::number, TreeMap::new, Collectors.toList()));
        List<Files> intact = baselines(baselinePatterns, clauses);
        Set<Path> ofBaselines = intact.stream()
                .flatMap(baseline -> baseline.all.stream())
                .map(file -> file.file().toAbsolutePath().normalize())
                .collect(Collectors.toSet());
        String name = name(pattern, 0);
        List<String> notes = new ArrayList<>();
        List<TraceSeries.Entry> entries = new ArrayList<>();
        numbered.forEach((number, matches) -> {
            String own = name.replace(FilePattern.RECORDING, matches.get(0).recording());
            if (matches.stream()
                    .allMatch(match ->
                            ofBaselines.contains(match.file().toAbsolutePath().normalize()))) {
                notes.add(own + " is a baseline, and has no row");
            } else {
                entries.add(new TraceSeries.Entry(
                        number,
                        own,
                        () -> withLackNoted(recording(
                                files(own, FilePattern.distinct(matches, pattern), clauses), intact, transpose))));
            }
        });
        if (entries.isEmpty()) {
            throw new ChladniException(
                    "Only the baseline matches " + pattern + ". Add a later recording, or correct the name.");
        }
        gaps(List.copyOf(numbered.keySet())).ifPresent(notes::add);
        return new TraceSeries(name, entries, notes, passedOver(pattern, name, ofBaselines));
    }

    private static List<String> passedOver(Path pattern, String name, Set<Path> ofBaselines) {
        int depth = pattern.getFileSystem().getPath(name).getNameCount();
        List<String> strays = FilePattern.strays(pattern).stream()
                .filter(file -> !ofBaselines.contains(file.toAbsolutePath().normalize()))
                .map(file -> file.subpath(file.getNameCount() - depth, file.getNameCount())
                        .toString())
                .toList();
        return strays.isEmpty()
                ? List.of()
                : List.of("The series leaves out " + Remarks.listing(strays) + ", since {recording} in " + name
                        + " stands for digits alone. Give each recording a whole number, and move other files away.");
    }

    /** Nobody reads the count of paths of each recording in a series, so one that lacks some gets a warning. */
    private static TraceRecording withLackNoted(TraceRecording read) {
        int own = read.signals().paths();
        int usual = read.baselines().isEmpty()
                ? own
                : read.baselines().get(0).signals().paths();
        if (own >= usual) {
            return read;
        }
        String warning = read.name() + " has only " + own + " of its baseline's " + usual
                + " traces. Check whether files or channels are missing, or are still being written.";
        return new TraceRecording(
                read.name(),
                read.signals(),
                read.baselines(),
                read.header(),
                read.notes(),
                Summaries.joined(read.warnings(), List.of(warning)));
    }

    /** Numbers with more gaps than there are numbers, such as dates or cycles of a load, were not meant to be consecutive. */
    private static Optional<String> gaps(List<Long> numbers) {
        long first = numbers.get(0);
        long last = numbers.get(numbers.size() - 1);
        long missing = last - first + 1 - numbers.size();
        Set<Long> present = Set.copyOf(numbers);
        return missing == 0 || missing > numbers.size()
                ? Optional.empty()
                : Optional.of("no file for "
                        + Summaries.runs(LongStream.rangeClosed(first, last)
                                .filter(number -> !present.contains(number))
                                .boxed()
                                .toList()));
    }

    private static List<Files> baselines(List<Path> patterns, Clauses clauses) {
        if (patterns.stream().anyMatch(TraceReader::isSeries)) {
            throw new ChladniException(
                    "A baseline cannot have {recording} in its name, since all recordings are compared"
                            + " with the same. List several as in baseline [\"cold.npy\", \"warm.npy\"].");
        }
        return patterns.stream()
                .map(pattern -> files(name(pattern), FilePattern.matches(pattern), clauses))
                .toList();
    }

    private static TraceRecording recording(Files files, List<Files> baselineFiles, boolean transpose) {
        Remarks remarks = new Remarks();
        Map<Set<String>, List<String>> orders = new HashMap<>();
        FileSet data = files.inOrder(orders);
        data.files().forEach(file -> remarks.addAll("", file.remarks()));
        List<FileSet> intact =
                baselineFiles.stream().map(baseline -> baseline.inOrder(orders)).toList();
        int base = base(data, intact);
        if (data.numbers().getCount() > 0) {
            remarks.notes.add((data.files().size() > 1 ? data.files().size() + " files, " : "")
                    + "stations numbered from " + base);
        }
        Signals signals = data.signals(base, data.first().clock().rate(), remarks);
        List<TraceRecording.Baseline> baselines =
                new ArrayList<>(intact.isEmpty() ? data.first().baselines() : List.of());
        if (!intact.isEmpty()) {
            remarks.unused(data.first().baselines().stream()
                    .map(TraceRecording.Baseline::name)
                    .toList());
        }
        for (FileSet set : intact) {
            set.files().forEach(file -> remarks.addAll("baseline: ", file.remarks()));
            requireSameClock(data, set, remarks);
            Signals baseline = set.signals(base, signals.rate(), remarks);
            baselines.add(new TraceRecording.Baseline(set.name(), baseline));
        }
        TraceRecording recording = inOneLayout(
                new TraceRecording(
                        data.name(),
                        signals,
                        baselines,
                        data.numbers().getCount() > 0
                                ? data.first().header().numberedFrom(base)
                                : data.first().header(),
                        List.copyOf(remarks.notes),
                        Warnings.texts(remarks.warnings)),
                intact);
        return transpose ? transposed(recording) : recording;
    }

    /** The one trace of a file, or the channel that it marks as the drive. The rate serves if the file has none. */
    public static Drive drive(Path file, double rate) {
        String name = String.valueOf(file.getFileName());
        return Malformed.guarding(file, () -> {
            Capture capture;
            try {
                capture = format(file).read(file, new Clauses(Double.NaN, Double.NaN, null, null, 0), new Remarks());
            } catch (Timing.MissingRate e) {
                capture = format(file).read(file, new Clauses(rate, Double.NaN, null, null, 0), new Remarks());
            }
            if (capture.header().drive() != null) {
                return new Drive(name, capture.header().drive().signal());
            }
            List<Channel> all = capture.unwrapped(new Remarks()).shots().stream()
                    .flatMap(List::stream)
                    .toList();
            List<Channel> drives = all.size() == 1
                    ? all
                    : all.stream().filter(ChannelNames::isDrive).toList();
            if (drives.size() != 1) {
                throw new Malformed("it holds " + all.size()
                        + " traces, but a pulse is one. Save it alone, or name its column drive.");
            }
            return new Drive(name, drives.get(0).asDrive(capture.clock()).signal());
        });
    }

    /** The files of one measurement, as they were read. */
    private record Files(String name, List<FileTraces> all) {
        /** The first file with a set of names for its columns enters their order, and later ones follow it. */
        FileSet inOrder(Map<Set<String>, List<String>> orders) {
            List<FileTraces> ordered = new ArrayList<>();
            for (FileTraces file : all) {
                List<String> columns = file.columns();
                ordered.add(file.inOrder(orders.computeIfAbsent(Set.copyOf(columns), names -> columns)));
            }
            return new FileSet(name, List.copyOf(ordered));
        }
    }

    private static Files files(String name, List<FilePattern.Match> matches, Clauses clauses) {
        FileTraces[] files = new FileTraces[matches.size()];
        files[0] = file(matches.get(0), clauses);
        Signals.requireWithinLimits((long) files.length * files[0].traces().size(), files[0].samples());
        ChladniException[] faults = new ChladniException[files.length];
        Parallel.forEach(files.length - 1, COST_OF_FILE, i -> {
            try {
                files[i + 1] = file(matches.get(i + 1), clauses);
            } catch (ChladniException e) {
                faults[i + 1] = e;
            }
        });
        // The first fault is reported, whichever thread met its own first.
        for (ChladniException fault : faults) {
            if (fault != null) {
                throw fault;
            }
        }
        return new Files(name, List.of(files));
    }

    private static FileTraces file(FilePattern.Match match, Clauses clauses) {
        return Malformed.guarding(match.file(), () -> {
            Remarks remarks = new Remarks();
            Capture capture = format(match.file()).read(match.file(), clauses, remarks);
            return FileTraces.of(
                    match, capture.split(clauses.samples(), remarks).unwrapped(remarks), clauses.channel(), remarks);
        });
    }

    /** The name of a file; of a pattern, from the folder above its first number, which often tells it from its baseline. */
    private static String name(Path pattern) {
        return name(pattern, 1);
    }

    private static String name(Path pattern, int foldersAbove) {
        for (int depth = 0; depth < pattern.getNameCount(); depth++) {
            if (FilePattern.isPattern(pattern.getName(depth).toString())) {
                return pattern.subpath(Math.max(0, depth - foldersAbove), pattern.getNameCount())
                        .toString();
            }
        }
        return String.valueOf(pattern.getFileName());
    }

    /** The number of the first station: 0 if the data or a baseline have a 0, and else 1. */
    private static int base(FileSet data, List<FileSet> intact) {
        IntSummaryStatistics own = data.numbers();
        int least = own.getMin();
        for (FileSet set : intact) {
            IntSummaryStatistics other = set.numbers();
            // Without a 0 but with the same last number, a measurement only lacks its first station.
            boolean shifted = (own.getMin() == 0 && other.getMin() > 0 && other.getMax() > own.getMax())
                    || (other.getMin() == 0 && own.getMin() > 0 && own.getMax() > other.getMax());
            if (shifted) {
                throw new ChladniException("The baseline " + set.name() + " numbers its stations from " + other.getMin()
                        + " to " + other.getMax() + ", but " + data.name() + " from " + own.getMin() + " to "
                        + own.getMax() + ". Number both alike.");
            }
            least = Math.min(least, other.getMin());
        }
        return least == 0 ? 0 : 1;
    }

    private static void requireSameClock(FileSet data, FileSet baseline, Remarks remarks) {
        Clock a = data.first().clock();
        Clock b = baseline.first().clock();
        if (!b.hasRateOf(a, data.first().samples())) {
            throw unlike(baseline.name(), "the rate " + Clock.hertz(b.rate()), data.name(), Clock.hertz(a.rate()));
        }
        if (baseline.first().samples() != data.first().samples()) {
            throw unlike(
                    baseline.name(),
                    baseline.first().samples() + " samples",
                    data.name(),
                    String.valueOf(data.first().samples()));
        }
        if (Math.round(Math.abs(b.start() - a.start()) * a.rate()) > FileSet.TRIGGER_JITTER) {
            remarks.warnings.add(new Warning(
                    "other start",
                    baseline.name(),
                    "The baseline " + baseline.name() + " starts at " + Clock.microseconds(b.start())
                            + ", but " + data.name() + " at " + Clock.microseconds(a.start())
                            + ". If both begin equally long before the pulse, state start."));
        }
    }

    private static ChladniException unlike(String baseline, String its, String data, String theirs) {
        return new ChladniException("The baseline " + baseline + " has " + its + ", but " + data + " has " + theirs
                + ". Record both with the same sensors, rate and length.");
    }

    /** Where stations are numbered, the last ones may be absent from the data or from a baseline. Other axes must agree. */
    private static TraceRecording inOneLayout(TraceRecording recording, List<FileSet> intact) {
        Signals signals = recording.signals();
        int receivers = signals.receivers();
        int sources = signals.sources();
        for (int b = 0; b < recording.baselines().size(); b++) {
            Signals baseline = recording.baselines().get(b).signals();
            TraceRecording.Header other = intact.isEmpty()
                    ? recording.header()
                    : intact.get(b).first().header();
            boolean receiversFit = baseline.receivers() == signals.receivers()
                    || (baseline.receivers() < signals.receivers() ? other : recording.header()).numberedReceivers();
            boolean sourcesFit = baseline.sources() == signals.sources()
                    || (baseline.sources() < signals.sources() ? other : recording.header()).numberedSources();
            if (!receiversFit || !sourcesFit || baseline.samples() != signals.samples()) {
                throw unlike(
                        recording.baselines().get(b).name(), baseline.toString(), recording.name(), signals.toString());
            }
            receivers = Math.max(receivers, baseline.receivers());
            sources = Math.max(sources, baseline.sources());
        }
        int[] size = {receivers, sources};
        return changed(
                recording,
                each -> each.receivers() == size[0] && each.sources() == size[1]
                        ? each
                        : each.rearranged(size[0], size[1], (receiver, source) -> new int[] {receiver, source}),
                recording.header(),
                recording.notes());
    }

    private static TraceRecording transposed(TraceRecording recording) {
        TraceRecording.Header header = recording.header();
        return changed(
                recording,
                Signals::transposed,
                new TraceRecording.Header(
                        header.array(),
                        header.plate(),
                        header.drive(),
                        header.numberedSources(),
                        header.numberedReceivers(),
                        header.firstNumber()),
                Stream.concat(recording.notes().stream(), Stream.of("transposed"))
                        .toList());
    }

    private static TraceRecording changed(
            TraceRecording recording,
            Function<Signals, Signals> change,
            TraceRecording.Header header,
            List<String> notes) {
        List<TraceRecording.Baseline> baselines = recording.baselines().stream()
                .map(baseline -> new TraceRecording.Baseline(baseline.name(), change.apply(baseline.signals())))
                .toList();
        return new TraceRecording(
                recording.name(), change.apply(recording.signals()), baselines, header, notes, recording.warnings());
    }
}

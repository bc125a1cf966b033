package org.chladni.io.traces;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.chladni.io.formats.Malformed;
import org.chladni.support.Warning;
import org.chladni.traces.Drive;
import org.chladni.traces.TraceRecording;

/**
 * The traces of one file, each with its path.
 *
 * @param columns the names of a shot's traces, if these differ and only their order places them; else empty
 * @param header says also which axes are numbered by the file's name or by its channels' names
 */
record FileTraces(
        Path file,
        List<Trace> traces,
        List<String> columns,
        Clock clock,
        TraceRecording.Header header,
        List<TraceRecording.Baseline> baselines,
        Remarks remarks) {
    /** A source or receiver: by a number that someone wrote, which may count from 0 or 1, or by its position from 0. */
    record Station(int value, boolean written) {
        static Station of(int inPath, int inName, int position) {
            int written = inPath != ChannelNames.OPEN ? inPath : inName;
            return new Station(written != ChannelNames.OPEN ? written : position, written != ChannelNames.OPEN);
        }

        int index(int base) {
            return written ? value - base : value;
        }
    }

    record Trace(Station receiver, Station source, Channel channel) {}

    int samples() {
        return traces.get(0).channel.samples().length;
    }

    /** Gives a file's channels to paths. The wanted channel is null if all are to be taken. */
    static FileTraces of(FilePattern.Match match, Capture capture, String wanted, Remarks remarks) {
        boolean oneSource = match.source() != ChannelNames.OPEN;
        boolean oneReceiver = match.receiver() != ChannelNames.OPEN;
        List<Channel> channels = capture.shots().get(0);
        if ((oneSource || oneReceiver) && capture.shots().size() > 1) {
            throw new Malformed("it holds " + channels.size() + " × "
                    + capture.shots().size() + " traces, but its name numbers one station. Load it by its own name.");
        }
        List<ChannelNames.Numbers> numbers = new ArrayList<>();
        channels.forEach(channel -> numbers.add(
                wanted != null || channel.name().isEmpty()
                        ? null
                        : ChannelNames.numbers(channel, oneReceiver && !oneSource)));
        List<Integer> all = IntStream.range(0, channels.size()).boxed().toList();
        List<Integer> named = all.stream().filter(c -> numbers.get(c) != null).toList();
        List<Integer> drives = all.stream()
                .filter(c -> !channels.get(c).name().isEmpty()
                        && ChannelNames.isDrive(channels.get(c))
                        && channels.get(c).isLive())
                .toList();
        boolean byName = 2 * named.size() >= channels.size()
                && !(oneSource && oneReceiver)
                && (channels.size() > 1 || oneSource || oneReceiver);
        List<Integer> taken = wanted != null ? List.of(ChannelNames.find(channels, wanted)) : byName ? named : all;
        if (oneSource && oneReceiver && taken.size() > 1) {
            taken = all.stream().filter(c -> !drives.contains(c)).toList();
            if (taken.size() != 1) {
                throw new Malformed("it stands for one path, but holds " + describe(channels, all)
                        + ". Pick one, as in channel " + channels.size() + ".");
            }
        }
        if (!byName) {
            List<Integer> sorted = ChannelNames.byNumber(channels, taken);
            if (!sorted.equals(taken)) {
                remarks.notes.add("columns ordered by their numbers");
            }
            taken = sorted;
        }
        List<String> columns =
                taken.stream().map(c -> ChannelNames.bare(channels.get(c))).toList();
        Drive drive = drive(capture, taken, drives, remarks);
        if (byName) {
            remarks.notes.add("traces placed by their names");
        } else if (wanted != null
                || (channels.size() > 1 && !channels.get(0).name().isEmpty())) {
            remarks.notes.add((taken.size() > 1 ? "traces " : "trace ") + describe(channels, taken));
        } else if (named.size() == channels.size() && !oneReceiver) {
            remarks.notes.add("the only trace, " + channels.get(0).name() + ", is receiver 1");
        }
        List<Trace> traces = placed(match, capture, taken, byName ? numbers : null);
        return new FileTraces(
                match.file(),
                traces,
                byName || Set.copyOf(columns).size() < columns.size() ? List.of() : columns,
                capture.clock(),
                header(capture.header(), drive, traces.get(0)),
                capture.baselines(),
                remarks);
    }

    /** The taken channels of all shots, at the stations that the file's name or their own give. Without numbers they go by order. */
    private static List<Trace> placed(
            FilePattern.Match match, Capture capture, List<Integer> taken, List<ChannelNames.Numbers> numbers) {
        List<Trace> traces = new ArrayList<>();
        for (int shot = 0; shot < capture.shots().size(); shot++) {
            for (int k = 0; k < taken.size(); k++) {
                ChannelNames.Numbers name = numbers != null
                        ? numbers.get(taken.get(k))
                        : new ChannelNames.Numbers(ChannelNames.OPEN, ChannelNames.OPEN);
                if (differ(match.source(), name.source()) || differ(match.receiver(), name.receiver())) {
                    throw new Malformed("its channel "
                            + capture.shots().get(0).get(taken.get(k)).name()
                            + " names another station than the file's name does. Rename one.");
                }
                traces.add(new Trace(
                        Station.of(match.receiver(), name.receiver(), k),
                        Station.of(match.source(), name.source(), match.receiver() != ChannelNames.OPEN ? k : shot),
                        capture.shots().get(shot).get(taken.get(k))));
            }
        }
        return traces;
    }

    private static TraceRecording.Header header(TraceRecording.Header read, Drive drive, Trace first) {
        return new TraceRecording.Header(
                read.array(),
                read.plate(),
                drive,
                read.numberedReceivers() || first.receiver.written,
                read.numberedSources() || first.source.written,
                read.firstNumber());
    }

    /** The drive, or null. Remarks on it, and on the other channels that are not taken. */
    private static Drive drive(Capture capture, List<Integer> taken, List<Integer> drives, Remarks remarks) {
        List<Channel> channels = capture.shots().get(0);
        List<Integer> left =
                new ArrayList<>(IntStream.range(0, channels.size()).boxed().toList());
        left.removeAll(Set.copyOf(taken));
        Drive drive = capture.header().drive();
        if (drives.size() == 1 && drive == null && left.remove(drives.get(0))) {
            drive = channels.get(drives.get(0)).asDrive(capture.clock());
            remarks.notes.add(drive.name() + " is the drive");
        } else if (drives.size() == 1 && taken.size() > 1 && taken.contains(drives.get(0))) {
            remarks.warnings.add(
                    new Warning(
                            "drive among traces",
                            channels.get(drives.get(0)).name(),
                            channels.get(drives.get(0)).name() + " is read as a trace like the other channels."
                                    + " If it is the drive, pick the trace with channel, or name the traces rx1, rx2 and so on."));
        }
        remarks.unused(
                left.stream().map(c -> ChannelNames.describe(channels, c)).toList());
        return drive;
    }

    /** With the same columns in another order. */
    FileTraces inOrder(List<String> order) {
        if (order.equals(columns)) {
            return this;
        }
        // The baselines of a series serve many recordings, and must stay as they were read.
        Remarks noted = new Remarks();
        noted.addAll("", remarks);
        noted.notes.add("columns matched by name to the order of the first file");
        int n = order.size();
        List<Trace> moved = IntStream.range(0, traces.size())
                .mapToObj(t -> new Trace(
                        traces.get(t).receiver,
                        traces.get(t).source,
                        traces.get(t - t % n + columns.indexOf(order.get(t % n))).channel))
                .toList();
        return new FileTraces(file, moved, order, clock, header, baselines, noted);
    }

    private static boolean differ(int a, int b) {
        return a != ChannelNames.OPEN && b != ChannelNames.OPEN && a != b;
    }

    private static String describe(List<Channel> channels, List<Integer> indices) {
        return Remarks.listing(
                indices.stream().map(c -> ChannelNames.describe(channels, c)).toList());
    }
}

package org.chladni.io.shards;

import java.io.Closeable;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.chladni.experiment.Sweep;
import org.chladni.experiment.SweepRow;
import org.chladni.io.formats.Cells;
import org.chladni.io.formats.Malformed;
import org.chladni.io.tables.CsvWriter;
import org.chladni.support.AtomicFile;
import org.chladni.support.Cancelled;
import org.chladni.support.ChladniException;
import org.chladni.support.Limits;
import org.chladni.support.Require;
import org.chladni.support.Text;

/**
 * The finished rows of one shard of a sweep, appended to a CSV file as they come, so that a killed run can resume. Every
 * record is one line and ends in the cell "end"; a line without it was cut short and does not count.
 */
public final class Journal implements Closeable {
    static final Pattern NAME = Pattern.compile("sweep-\\d+\\.shard-\\d+-of-\\d+\\.csv");

    private static final String MARK = "chladni-shard";
    /** Version 1 has no checksums of the inputs. */
    private static final String VERSION = "2";

    private static final String END = "end";

    private final Path file;
    private final FileChannel channel;
    private final Map<Integer, Map<String, Double>> finished = new HashMap<>();
    private final Map<String, String> inputs = new HashMap<>();
    private boolean predatesChecksums;

    /**
     * What a journal holds. Keys are the cells that the table will have.
     *
     * @param identity equal for the shards of one sweep
     * @param targets the tables that the script saves, relative to the journal
     * @param inputs the checksum of each file that was read, by the name that the script gave it
     */
    record Content(
            String identity,
            int sweep,
            Shard shard,
            int planned,
            List<String> keys,
            SortedMap<Integer, SweepRow> rows,
            Set<String> targets,
            Map<String, String> inputs,
            String version) {}

    private Journal(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Opens or resumes the journal of a script's nth sweep. The description stands for all that its numbers depend on. */
    public static Journal open(Path folder, int nth, Shard shard, Sweep sweep, String description) {
        Path file = folder.resolve("sweep-" + nth + ".shard-" + shard.number() + "-of-" + shard.count() + ".csv")
                .normalize();
        String identity = UUID.nameUUIDFromBytes((description + sweep).getBytes(StandardCharsets.UTF_8))
                .toString();
        try {
            Journal journal = new Journal(
                    file,
                    FileChannel.open(
                            file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE));
            try {
                journal.resume(
                        identity,
                        Stream.concat(
                                        Stream.of(
                                                MARK,
                                                VERSION,
                                                identity,
                                                "" + nth,
                                                "" + shard.number(),
                                                "" + shard.count(),
                                                "" + sweep.size()),
                                        sweep.keys().stream())
                                .toList());
            } catch (IOException | RuntimeException e) {
                journal.close();
                throw e;
            }
            return journal;
        } catch (IOException e) {
            throw new ChladniException(
                    "Cannot write " + file + ": " + AtomicFile.reason(e) + ". Choose another folder with --out.", e);
        }
    }

    private void resume(String identity, List<String> header) throws IOException {
        if (isLockedByAnother()) {
            throw new ChladniException(
                    "Another run is writing " + file + ". Wait for it, or give this run another shard.");
        }
        // Closing any other handle on the file would release the lock, so it is read through this one.
        byte[] bytes = Channels.newInputStream(channel).readAllBytes();
        int whole = bytes.length;
        while (whole > 0 && bytes[whole - 1] != '\n') {
            whole--;
        }
        if (whole > 0) {
            Content earlier = parse(file, new String(bytes, 0, whole, StandardCharsets.UTF_8));
            if (!earlier.identity.equals(identity)) {
                throw new ChladniException(
                        file
                                + " holds rows of another script, or of other settings. Delete it to start again, or choose another folder with --out.");
            }
            inputs.putAll(earlier.inputs);
            predatesChecksums = !earlier.version.equals(VERSION);
            earlier.rows.values().stream()
                    .filter(row -> row.error() == null)
                    .forEach(row -> finished.put(row.index(), row.numbers()));
        }
        channel.truncate(whole);
        if (whole == 0) {
            write(header);
        }
    }

    /** Some cluster file systems have no locks; the run then goes on without one. */
    private boolean isLockedByAnother() {
        try {
            return channel.tryLock() == null;
        } catch (IOException e) {
            return false;
        }
    }

    public Path file() {
        return file;
    }

    /** The numbers of the rows that an earlier run finished. Rows that failed are tried again. */
    public Map<Integer, Map<String, Double>> finished() {
        return finished;
    }

    public boolean predatesChecksums() {
        return predatesChecksums;
    }

    /** Notes the checksum of the files that a name stands for, unless it is known. */
    public void recordInput(String name, Supplier<List<Path>> files) {
        if (!predatesChecksums && !inputs.containsKey(name)) {
            inputs.put(name, Digest.of(files.get()));
            write(List.of("input", name, inputs.get(name)));
        }
    }

    /** Refuses to go on if the files that an earlier run read have changed. */
    public void requireSameInputs(Function<String, List<Path>> files) {
        inputs.forEach((name, digest) -> {
            if (!Digest.of(files.apply(name)).equals(digest)) {
                throw new ChladniException(name + " has changed since the rows in " + file
                        + " were worked out. Delete that file to start again, or choose another folder with --out.");
            }
        });
    }

    public void append(SweepRow row) {
        List<String> cells = new ArrayList<>(List.of(row.error() == null ? "row" : "failed", "" + row.index()));
        row.keys().values().forEach(value -> cells.add(CsvWriter.cell(value)));
        row.numbers().forEach((name, value) -> cells.addAll(List.of(name, Text.exact(value))));
        if (row.error() != null) {
            cells.add(row.error());
        }
        write(cells);
    }

    /** Notes where the script wants the whole table. */
    public void recordTarget(Path table) {
        Path relative = file.toAbsolutePath()
                .getParent()
                .relativize(table.toAbsolutePath().normalize());
        try {
            Files.writeString(file, line(List.of("save", relative.toString())), StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private void write(List<String> cells) {
        try {
            for (ByteBuffer bytes = StandardCharsets.UTF_8.encode(line(cells)); bytes.hasRemaining(); ) {
                channel.write(bytes);
            }
        } catch (IOException e) {
            Cancelled.check();
            throw failure(e);
        }
    }

    private ChladniException failure(IOException e) {
        return new ChladniException(
                "Cannot write " + file + ": " + AtomicFile.reason(e) + ". Free some space and run the shard again.", e);
    }

    /** Line breaks are escaped, and so is a first character that a spreadsheet would take for a formula. */
    private static String line(List<String> cells) {
        List<String> escaped = new ArrayList<>();
        for (String cell : cells) {
            String text = cell.replace("%", "%25").replace("\n", "%0A").replace("\r", "%0D");
            escaped.add(text.matches("\\s*[=+\\-@].*") && Cells.parse(text, false) == null ? "%00" + text : text);
        }
        escaped.add(END);
        return CsvWriter.line(escaped);
    }

    static Content read(Path file) {
        return Malformed.guarding(file, () -> {
            String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
            return parse(file, text.substring(0, text.lastIndexOf('\n') + 1));
        });
    }

    private static Content parse(Path file, String text) {
        return Malformed.guarding(file, () -> {
            Content content = null;
            try (CSVParser parser = CsvWriter.FORMAT.parse(new StringReader(text))) {
                for (CSVRecord record : parser) {
                    List<String> cells = record.stream()
                            .map(cell -> cell.replace("%00", "")
                                    .replace("%0A", "\n")
                                    .replace("%0D", "\r")
                                    .replace("%25", "%"))
                            .toList();
                    if (content == null) {
                        content = header(cells);
                    } else if (cells.get(cells.size() - 1).equals(END)) {
                        add(content, cells.subList(0, cells.size() - 1));
                    }
                }
            }
            return content;
        });
    }

    private static Content header(List<String> cells) {
        if (cells.size() < 8
                || !cells.get(0).equals(MARK)
                || !List.of("1", VERSION).contains(cells.get(1))) {
            throw new Malformed(
                    "it is not a shard that this release wrote. Name the files that --shard made, or their folder.");
        }
        int[] n = cells.subList(3, 7).stream().mapToInt(Integer::parseInt).toArray();
        return new Content(
                cells.get(2),
                n[0],
                new Shard(n[1], n[2]),
                Require.between("The number of rows", n[3], 1, Limits.SWEEP_ROWS),
                cells.subList(7, cells.size() - 1),
                new TreeMap<>(),
                new LinkedHashSet<>(),
                new HashMap<>(),
                cells.get(1));
    }

    private static void add(Content content, List<String> cells) {
        if (cells.get(0).equals("input")) {
            content.inputs.put(cells.get(1), cells.get(2));
            return;
        }
        if (cells.get(0).equals("save")) {
            content.targets.add(cells.get(1));
            return;
        }
        Map<String, Object> keys = new LinkedHashMap<>();
        content.keys.forEach(key -> keys.put(key, cells.get(2 + keys.size())));
        Map<String, Double> numbers = new LinkedHashMap<>();
        for (int i = 2 + keys.size(); i + 1 < cells.size(); i += 2) {
            numbers.put(cells.get(i), Double.parseDouble(cells.get(i + 1)));
        }
        int index = Integer.parseInt(cells.get(1));
        content.rows.put(
                index,
                new SweepRow(
                        index,
                        keys,
                        numbers,
                        null,
                        cells.get(0).equals("failed") ? cells.get(cells.size() - 1) : null));
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }
}

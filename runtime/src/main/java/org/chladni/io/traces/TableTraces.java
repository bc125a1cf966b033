package org.chladni.io.traces;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chladni.io.formats.Cells;
import org.chladni.io.formats.Malformed;
import org.chladni.io.tables.NumberGrid;
import org.chladni.io.tables.NumberRow;
import org.chladni.io.tables.NumberScanner;
import org.chladni.io.tables.TableFiles;
import org.chladni.linalg.Kernels;
import org.chladni.support.Text;
import org.chladni.support.TextFile;
import org.chladni.support.Warning;
import org.chladni.traces.Signals;

/** Traces in the columns or the rows of a text table, which is also how oscilloscopes export them. */
final class TableTraces implements TraceFormat {
    /** So many bytes hold a header and enough rows to show their times. */
    private static final int GLANCE = 1 << 17;

    /** Longer text could not be indexed with room to spare. */
    private static final long MOST_BYTES = 1_000_000_000;

    @Override
    public boolean recognises(String head) {
        return true;
    }

    static NumberScanner scan(Path file) throws IOException {
        if (Files.size(file) > MOST_BYTES) {
            throw new Malformed("it is larger than 1 GB, the limit for text. Save the traces as .npy or .mat.");
        }
        return new NumberScanner(Files.readAllBytes(file));
    }

    @Override
    public boolean showsTime(Path file, String variable) throws IOException {
        NumberGrid grid =
                new NumberGrid(TableFiles.isWorkbook(file) ? sheet(file, variable, new Remarks()) : beginning(file));
        Timing timing = new Timing(new Remarks());
        TableHeader header = new TableHeader(grid, timing);
        if (header.namesField()) {
            return false;
        }
        List<Channel> channels = channels(grid, header, new Remarks());
        // The first column of a real matrix may rise by chance, but a matrix is not much longer than it is wide.
        int samples = channels.get(0).samples().length;
        boolean elongated =
                channels.get(0).name().isEmpty() && samples >= Math.max(Signals.FEWEST_SAMPLES, 2 * channels.size());
        timing.withoutTimes(channels);
        return timing.hasRate()
                || (timing.hasTimes()
                        && (elongated
                                || channels.stream()
                                        .anyMatch(channel -> Timing.namesTime(channel.label())
                                                || (channel.label().volts() > 0
                                                        && samples >= Signals.FEWEST_SAMPLES))));
    }

    private static NumberScanner sheet(Path file, String name, Remarks remarks) throws IOException {
        return new NumberScanner(
                TableFiles.sheetAsText(file, name, remarks.notes).getBytes(StandardCharsets.UTF_8));
    }

    /** The whole lines at the start of a file: as few bytes as give several of them. */
    private static NumberScanner beginning(Path file) throws IOException {
        for (long size = GLANCE; size < Math.min(Files.size(file), MOST_BYTES); size *= 4) {
            String text;
            try (InputStream in = Files.newInputStream(file)) {
                byte[] bytes = in.readNBytes((int) size);
                text = TextFile.decode(bytes);
            }
            String whole = text.substring(0, text.lastIndexOf('\n') + 1);
            if (whole.lines().count() >= Signals.FEWEST_SAMPLES) {
                return new NumberScanner(whole.getBytes(StandardCharsets.UTF_8));
            }
        }
        return scan(file);
    }

    @Override
    public Capture read(Path file, Clauses clauses, Remarks remarks) throws IOException {
        boolean workbook = TableFiles.isWorkbook(file);
        if (clauses.variable() != null && !workbook) {
            throw new Malformed(
                    "it is a table, which has columns and no variables. Write channel in place of variable.");
        }
        NumberGrid grid = new NumberGrid(workbook ? sheet(file, clauses.variable(), remarks) : scan(file));
        Timing timing = new Timing(remarks);
        TableHeader header = new TableHeader(grid, timing);
        if (header.namesField()) {
            throw new Malformed(
                    "it lists a complex field, but traces in time are real. Leave out rate, start and channel.");
        }
        if (header.otherLines() > 0) {
            remarks.notes.add(Text.count(header.otherLines(), "line") + " of text beside the numbers");
        }
        List<Channel> all = channels(grid, header, remarks);
        remarks.unused(header.emptyColumns());
        int samples = all.get(0).samples().length;
        Signals.requireWithinLimits(Math.max(1, all.size() - 1), samples);
        if (samples < header.length()) {
            remarks.warnings.add(new Warning(
                    "file cut short",
                    String.valueOf(file.getFileName()),
                    file.getFileName() + " has " + samples + " samples, but its header states "
                            + Text.number(header.length())
                            + ". Unless only a part was exported, it was cut short: copy it again."));
        }
        List<Channel> channels = timing.withoutTimes(withoutEmptyEnds(all, remarks));
        if (channels.isEmpty()) {
            throw new Malformed("it holds times but no traces. Export the channels too.");
        }
        return Capture.of(
                List.of(channels.stream()
                        .map(channel -> clipped(channel, remarks).inSiUnits(remarks))
                        .toList()),
                timing.clock(clauses),
                null);
    }

    /** Time runs along the longer side. */
    private static List<Channel> channels(NumberGrid grid, TableHeader header, Remarks remarks) {
        int[] columns = grid.columns();
        List<NumberRow> rows = grid.rows();
        List<Integer> texts = grid.textColumns();
        List<Channel> channels = new ArrayList<>();
        if (columns.length > rows.size()) {
            // Data frames number their rows in a first column, under an empty corner or a header.
            boolean numbered = rows.size() > 2 && isCounting(rows, columns[0]);
            int[] taken = numbered ? Arrays.copyOfRange(columns, 1, columns.length) : columns;
            if (numbered) {
                remarks.notes.add("the first column numbers the rows");
            }
            for (NumberRow row : rows) {
                double[] samples = pick(row, taken);
                channels.add(
                        texts.isEmpty() ? Channel.unnamed(samples) : Channel.named(row.text(texts.get(0)), samples));
            }
            timesInHeader(header, taken).ifPresent(times -> channels.add(0, times));
            remarks.unused(texts.stream()
                    .skip(1)
                    .map(c -> "the text in column " + (c + 1))
                    .toList());
            return channels;
        }
        remarks.unused(texts.stream().map(c -> "the text in column " + (c + 1)).toList());
        if (numbersColumns(pick(rows.get(0), columns)) && grid.titles().isEmpty() && rows.size() > 1) {
            remarks.notes.add("the first row numbers the columns");
            rows = rows.subList(1, rows.size());
        }
        double[][] samples = new double[columns.length][rows.size()];
        for (int i = 0; i < rows.size(); i++) {
            for (int c = 0; c < columns.length; c++) {
                samples[c][i] = rows.get(i).value(columns[c]);
            }
        }
        for (int c = 0; c < columns.length; c++) {
            Channel channel = new Channel(header.name(columns[c]), header.label(columns[c]), samples[c]);
            // An empty column is an absent trace, except between blocks that have their own times or settings.
            boolean beforeBlock = c + 1 < columns.length
                    && TimeAxis.rises(samples[c + 1])
                    && Arrays.equals(samples[c + 1], samples[0]);
            if (channel.length() > 0 || (grid.sideSettings().isEmpty() && !beforeBlock)) {
                channels.add(channel);
            }
        }
        return channels;
    }

    private static double[] pick(NumberRow row, int[] columns) {
        double[] values = new double[columns.length];
        for (int c = 0; c < columns.length; c++) {
            values[c] = row.value(columns[c]);
        }
        return values;
    }

    /** In a table by rows, a line such as "time (us), 0, 0.5, 1" looks like a header. */
    private static Optional<Channel> timesInHeader(TableHeader header, int[] columns) {
        if (columns[0] == 0 || !Timing.namesTime(header.label(0))) {
            return Optional.empty();
        }
        double[] times = Arrays.stream(columns)
                .mapToObj(c -> Cells.parse(header.name(c), true))
                .mapToDouble(value -> value == null ? Double.NaN : value.getReal())
                .toArray();
        return Optional.of(Channel.named(header.name(0), times));
    }

    private static boolean isCounting(List<NumberRow> rows, int column) {
        return numbersColumns(
                rows.stream().mapToDouble(row -> row.value(column)).toArray());
    }

    /** Numbers 0, 1, 2, … in place of names, perhaps after an empty corner. */
    private static boolean numbersColumns(double[] values) {
        return Double.isNaN(values[0])
                ? TimeAxis.counts(Arrays.copyOfRange(values, 1, values.length))
                : values.length > 2 && TimeAxis.counts(values);
    }

    /** Oscilloscopes give times without values where the screen is wider than the record. */
    private static List<Channel> withoutEmptyEnds(List<Channel> channels, Remarks remarks) {
        int samples = channels.get(0).samples().length;
        if (channels.size() == 1 || !Timing.namesTime(channels.get(0).label())) {
            return channels;
        }
        List<Channel> traces = channels.subList(1, channels.size());
        int to = traces.stream().mapToInt(Channel::length).max().orElseThrow();
        int from = IntStream.range(0, to)
                .filter(i -> traces.stream().anyMatch(trace -> !Double.isNaN(trace.samples()[i])))
                .findFirst()
                .orElse(0);
        if (to - from == samples || to == 0) {
            return channels;
        }
        remarks.notes.add("times without values at the ends are left out");
        return channels.stream().map(channel -> channel.part(from, to)).toList();
    }

    /** PicoScope writes ∞ for a sample beyond its range. It becomes the nearest value that was measured, as in any clipped trace. */
    private static Channel clipped(Channel channel, Remarks remarks) {
        double[] samples = channel.samples();
        if (Arrays.stream(samples).noneMatch(Double::isInfinite)) {
            return channel;
        }
        DoubleSummaryStatistics range =
                Arrays.stream(samples).filter(Double::isFinite).summaryStatistics();
        remarks.warnings.add(
                new Warning(
                        "over range",
                        "Some samples are infinite, and are taken as clipped at the extremes of their trace. Record with a wider range."));
        return new Channel(
                channel.name(),
                channel.label(),
                Kernels.of(samples.length, i -> Math.max(range.getMin(), Math.min(range.getMax(), samples[i]))));
    }
}

package org.chladni.io.traces;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chladni.data.SensorArray;
import org.chladni.geometry.ConvexPolygon;
import org.chladni.geometry.Point;
import org.chladni.io.formats.Archive;
import org.chladni.io.formats.ArrayFormats;
import org.chladni.io.formats.DenseArray;
import org.chladni.io.formats.Malformed;
import org.chladni.io.formats.Variables;
import org.chladni.laminates.Composite;
import org.chladni.laminates.Laminate;
import org.chladni.laminates.Ply;
import org.chladni.linalg.Kernels;
import org.chladni.support.AtomicFile;
import org.chladni.support.ChladniException;
import org.chladni.support.Limits;
import org.chladni.support.Text;
import org.chladni.traces.Drive;
import org.chladni.traces.Signals;
import org.chladni.traces.TraceRecording;
import org.chladni.waves.Material;
import org.chladni.waves.Plate;

/** Chladni's own layout of traces in .npz and .mat files. A reader passes over variables that it does not know. */
public final class TraceArchive {
    static final String SIGNALS = "signals";
    private static final int VERSION = 2;
    private static final String CORNERS = "plate_corners";
    private static final String COMPOSITE = "composite_thickness";
    private static final String ANGLES = "ply_angles";
    private static final String PLY = "ply_constants";
    private static final String BASELINE = "baseline_";
    private static final String FROM_ZERO = "numbered_from_zero";

    private TraceArchive() {}

    public static void save(TraceRecording recording, Path file) {
        if (!List.of("npz", "mat").contains(AtomicFile.ending(file))) {
            throw new ChladniException(
                    "Traces cannot be saved as " + file.getFileName() + ". End the name in .npz or .mat.");
        }
        Signals signals = recording.signals();
        double entries =
                (1.0 + recording.baselines().size()) * signals.receivers() * signals.sources() * signals.samples();
        if (entries >= Limits.ENTRIES) {
            throw new ChladniException("The traces and their baselines have " + Text.number(entries, 3)
                    + " samples, and the limit for a file is " + Text.number(Limits.ENTRIES)
                    + ". Save them without the baselines, or cut them short.");
        }
        Map<String, DenseArray> arrays = new LinkedHashMap<>();
        arrays.put(Archive.VERSION_NAME, DenseArray.scalar(VERSION));
        arrays.put("rate", DenseArray.scalar(signals.rate()));
        arrays.put("start", DenseArray.scalar(signals.start()));
        putHeader(recording.header(), arrays);
        for (int b = 0; b < recording.baselines().size(); b++) {
            Signals baseline = recording.baselines().get(b).signals();
            arrays.put(BASELINE + (b + 1) + "_start", DenseArray.scalar(baseline.start()));
            arrays.put(BASELINE + (b + 1), array(baseline));
        }
        // Last, so that a .mat file that is cut short between two variables lacks it.
        arrays.put(SIGNALS, array(signals));
        ArrayFormats.write(arrays, SIGNALS, file);
    }

    private static void putHeader(TraceRecording.Header header, Map<String, DenseArray> arrays) {
        arrays.put("numbered_receivers", Archive.flag(header.numberedReceivers()));
        arrays.put("numbered_sources", Archive.flag(header.numberedSources()));
        if (header.firstNumber() == 0) {
            arrays.put(FROM_ZERO, Archive.flag(true));
        }
        if (header.array() != null) {
            Archive.putSide(arrays, "source", header.array().sources());
            Archive.putSide(arrays, "receiver", header.array().receivers());
        }
        if (header.plate() != null && header.plate().isComposite()) {
            putComposite(header.plate(), arrays);
        } else if (header.plate() != null) {
            arrays.put("thickness", DenseArray.scalar(header.plate().thickness()));
            arrays.put("youngs", DenseArray.scalar(header.plate().material().youngs()));
            arrays.put("density", DenseArray.scalar(header.plate().material().density()));
            arrays.put("poisson", DenseArray.scalar(header.plate().material().poisson()));
        }
        if (header.plate() != null && header.plate().shape() != null) {
            List<Point> corners = header.plate().shape().corners();
            arrays.put(
                    CORNERS,
                    DenseArray.of(corners.stream()
                            .map(corner -> new double[] {corner.x(), corner.y()})
                            .toArray(double[][]::new)));
        }
        if (header.drive() != null) {
            arrays.put("drive", DenseArray.vector(header.drive().signal().trace(0, 0)));
            arrays.put("drive_rate", DenseArray.scalar(header.drive().signal().rate()));
            arrays.put("drive_start", DenseArray.scalar(header.drive().signal().start()));
        }
    }

    /** Under names of its own, so that a reader who knows no composites takes the plate as not stated. */
    private static void putComposite(Plate plate, Map<String, DenseArray> arrays) {
        arrays.put(COMPOSITE, DenseArray.scalar(plate.thickness()));
        if (plate.composite() instanceof Laminate laminate) {
            Ply ply = laminate.ply();
            arrays.put(ANGLES, DenseArray.vector(Kernels.of(laminate.degrees().size(), laminate.degrees()::get)));
            arrays.put(PLY, DenseArray.vector(new double[] {
                ply.e1(), ply.e2(), ply.g12(), ply.nu12(), ply.nu23(), ply.density()
            }));
        }
    }

    private static Composite composite(Variables variables) {
        if (!variables.arrays.containsKey(ANGLES)) {
            return Composite.UNSTATED;
        }
        double[] ply = take(variables, PLY).re;
        if (ply.length != 6) {
            throw new Malformed("its " + PLY + " is not e1, e2, g12, nu12, nu23 and the density. Save it again.");
        }
        return new Laminate(
                Arrays.stream(take(variables, ANGLES).re).boxed().toList(),
                new Ply(ply[0], ply[1], ply[2], ply[3], ply[4], ply[5]));
    }

    private static DenseArray array(Signals signals) {
        int samples = signals.samples();
        double[] values = new double[signals.receivers() * signals.sources() * samples];
        for (int path = 0; path < signals.receivers() * signals.sources(); path++) {
            System.arraycopy(
                    signals.trace(path / signals.sources(), path % signals.sources()),
                    0,
                    values,
                    path * samples,
                    samples);
        }
        return new DenseArray(new int[] {signals.receivers(), signals.sources(), samples}, values, null, false);
    }

    static boolean recognises(Variables variables) {
        DenseArray version = variables.arrays.get(Archive.VERSION_NAME);
        return version != null
                && version.re.length == 1
                && version.re[0] >= VERSION
                && variables.arrays.containsKey("rate")
                && !variables.arrays.containsKey("matrix");
    }

    /** Takes each variable out as it is read, which frees its memory and leaves those that are not known. */
    static Capture read(Variables variables, String file, Clauses clauses, Remarks remarks) {
        double version = number(variables, Archive.VERSION_NAME);
        if (version != VERSION) {
            throw new Malformed("it has format version " + Text.number(version) + ", and this release reads up to "
                    + VERSION + ". Use a later Chladni.");
        }
        Timing timing = new Timing(new Remarks());
        double start = number(variables, "start");
        timing.take("rate", number(variables, "rate"), "");
        double rate = timing.clock(clauses).rate();
        boolean restarted = !Double.isNaN(clauses.start()) && clauses.start() != start;
        double shift = restarted ? clauses.start() - start : 0;
        if (restarted) {
            remarks.notes.add("start " + Clock.microseconds(clauses.start()) + " in place of the file's own");
        }
        double[][][] values = traces(variables, SIGNALS);
        List<TraceRecording.Baseline> baselines = new ArrayList<>();
        for (int b = 1; variables.arrays.containsKey(BASELINE + b); b++) {
            baselines.add(new TraceRecording.Baseline(
                    BASELINE + b + " in " + file,
                    new Signals(
                            traces(variables, BASELINE + b),
                            rate,
                            number(variables, BASELINE + b + "_start") + shift)));
        }
        TraceRecording.Header header = header(variables, file, shift);
        remarks.unused(Stream.concat(variables.arrays.keySet().stream(), variables.others.keySet().stream())
                .toList());
        List<List<Channel>> shots = IntStream.range(0, values[0].length)
                .mapToObj(source -> Arrays.stream(values)
                        .map(row -> Channel.unnamed(row[source]))
                        .toList())
                .toList();
        return new Capture(shots, new Clock(rate, restarted ? clauses.start() : start, 0), header, baselines);
    }

    private static TraceRecording.Header header(Variables variables, String file, double shift) {
        SensorArray array = null;
        if (variables.arrays.containsKey("source_positions")) {
            array = new SensorArray(Archive.side(variables, "source", file), Archive.side(variables, "receiver", file));
            variables
                    .arrays
                    .keySet()
                    .removeIf(name -> name.matches("(source|receiver)_(positions|at_infinity|normals|curves)"));
        }
        Plate plate = variables.arrays.containsKey("thickness")
                ? new Plate(material(variables), number(variables, "thickness"), shape(variables, file))
                : variables.arrays.containsKey(COMPOSITE)
                        ? Plate.of(composite(variables), number(variables, COMPOSITE), shape(variables, file))
                        : null;
        Drive drive = null;
        if (variables.arrays.containsKey("drive")) {
            Clock clock = new Clock(number(variables, "drive_rate"), number(variables, "drive_start") + shift, 0);
            drive = Channel.named("drive in " + file, take(variables, "drive").re)
                    .asDrive(clock);
        }
        return new TraceRecording.Header(
                array,
                plate,
                drive,
                flag(variables, "numbered_receivers"),
                flag(variables, "numbered_sources"),
                flag(variables, FROM_ZERO) ? 0 : 1);
    }

    private static ConvexPolygon shape(Variables variables, String file) {
        if (!variables.arrays.containsKey(CORNERS)) {
            return null;
        }
        double[] xy = take(variables, CORNERS).re;
        return ConvexPolygon.of(
                IntStream.range(0, xy.length / 2)
                        .mapToObj(i -> new Point(xy[2 * i], xy[2 * i + 1]))
                        .toList(),
                "the shape in " + file);
    }

    private static Material material(Variables variables) {
        double youngs = number(variables, "youngs");
        double density = number(variables, "density");
        double poisson = number(variables, "poisson");
        return Material.NAMED.stream()
                .filter(named -> named.equals(new Material(named.name(), youngs, density, poisson)))
                .findFirst()
                .orElseGet(() -> Material.of(youngs, density, poisson));
    }

    private static double[][][] traces(Variables variables, String name) {
        DenseArray array = take(variables, name);
        if (array.shape.length != 3 || array.im != null) {
            throw new Malformed("its " + name + " is " + array + ", not real numbers by receiver, source and sample."
                    + " Save it again, or remove " + Archive.VERSION_NAME + ".");
        }
        int samples = array.shape[2];
        double[][][] values = new double[array.shape[0]][array.shape[1]][];
        for (int path = 0; path < array.shape[0] * array.shape[1]; path++) {
            values[path / array.shape[1]][path % array.shape[1]] =
                    Arrays.copyOfRange(array.re, path * samples, (path + 1) * samples);
        }
        return values;
    }

    private static DenseArray take(Variables variables, String name) {
        DenseArray array = variables.arrays.remove(name);
        if (array == null || array.re.length == 0) {
            throw new Malformed("it has a " + Archive.VERSION_NAME + " but no " + name
                    + ", so it was cut short or edited. Save it again.");
        }
        return array;
    }

    private static double number(Variables variables, String name) {
        return take(variables, name).re[0];
    }

    private static boolean flag(Variables variables, String name) {
        return variables.arrays.containsKey(name) && number(variables, name) != 0;
    }
}

package org.chladni.io.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Measurement;
import org.chladni.data.Recording;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.geometry.FourierSeries;
import org.chladni.geometry.Grid;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.support.Text;
import org.chladni.waves.LambMode;
import org.chladni.waves.Material;
import org.chladni.waves.Medium;
import org.chladni.waves.Plate;
import org.chladni.waves.PlateTheory;
import org.chladni.waves.Waves;

/** Chladni's own layout of variables in .npz and .mat files. All are numbers, so that any reader takes them. */
public final class Archive {
    public static final String VERSION_NAME = "format_version";
    static final int VERSION = 1;

    /** Matrices of a thick plate, which need the plate and its shear factor too. Version 2 is that of traces. */
    private static final int THICK_VERSION = 3;

    /** Matrices of S0, which need the plate too. They have a version of their own, so that no release takes them for A0. */
    private static final int STRETCHING_VERSION = 4;

    private Archive() {}

    public static Map<String, DenseArray> of(List<Measurement> measurements, boolean metric, boolean pagesLast) {
        Measurement first = measurements.get(0);
        Map<String, DenseArray> arrays = versioned();

        arrays.put(
                "wavenumber",
                DenseArray.vector(
                        Kernels.of(measurements.size(), f -> measurements.get(f).wavenumber())));
        Medium medium = first.medium();
        Plate plate = medium.plate();
        arrays.put("acoustic", flag(medium.waves() == Waves.ACOUSTIC));
        arrays.put(
                "poisson",
                DenseArray.scalar(medium.isStretching() ? plate.material().poisson() : medium.poisson()));
        arrays.put("metres", flag(metric));
        if (medium.isThick() || medium.isStretching()) {
            arrays.put(VERSION_NAME, DenseArray.scalar(medium.isThick() ? THICK_VERSION : STRETCHING_VERSION));
            arrays.put("thickness", DenseArray.scalar(plate.thickness()));
            arrays.put("youngs", DenseArray.scalar(plate.material().youngs()));
            arrays.put("density", DenseArray.scalar(plate.material().density()));
        }
        if (medium.isThick()) {
            arrays.put("shear_factor", DenseArray.scalar(medium.shear().theory().shear()));
        }
        putSide(arrays, "source", first.array().sources());
        putSide(arrays, "receiver", first.array().receivers());
        // Last, so that a .mat file that is cut short between two variables lacks it.
        arrays.put(
                "matrix",
                DenseArray.of(measurements.stream().map(Measurement::matrix).toList(), pagesLast));
        return arrays;
    }

    /** Values on a grid, as values[y][x]. */
    public static Map<String, DenseArray> of(DenseArray values, Grid grid) {
        Map<String, DenseArray> arrays = versioned();
        arrays.put("values", values);
        arrays.put("x", DenseArray.vector(grid.xs()));
        arrays.put("y", DenseArray.vector(grid.ys()));
        return arrays;
    }

    public static Map<String, DenseArray> versioned() {
        Map<String, DenseArray> arrays = new LinkedHashMap<>();
        arrays.put(VERSION_NAME, DenseArray.scalar(VERSION));
        return arrays;
    }

    public static DenseArray flag(boolean value) {
        return DenseArray.scalar(value ? 1 : 0);
    }

    /** The stations of one side, which is "source" or "receiver". */
    public static void putSide(Map<String, DenseArray> arrays, String side, Stations stations) {
        arrays.put(side + "_positions", points(stations.positions()));
        arrays.put(side + "_at_infinity", flag(stations.atInfinity()));
        if (stations.hasSlopes()) {
            arrays.put(side + "_normals", points(stations.normals()));
        }
        if (!stations.rings().isEmpty()) {
            int degree = stations.rings().stream()
                    .mapToInt(ring -> ring.series().degree())
                    .max()
                    .orElseThrow();
            arrays.put(
                    side + "_curves",
                    DenseArray.of(
                            List.of(ComplexMatrix.of(stations.rings().size(), 2 * degree + 1, (ring, k) -> {
                                Point c = stations.rings().get(ring).series().coefficient(k - degree);
                                return new Complex(c.x(), c.y());
                            })),
                            false));
        }
    }

    private static DenseArray points(List<Point> points) {
        return DenseArray.of(
                points.stream().map(p -> new double[] {p.x(), p.y()}).toArray(double[][]::new));
    }

    /** Whether these variables are ours. It refuses a later version, and files that hold no measurements. */
    public static boolean recognises(Variables variables) {
        DenseArray version = variables.arrays.get(VERSION_NAME);
        if (version == null) {
            return false;
        }
        if (version.re[0] != VERSION && version.re[0] != THICK_VERSION && version.re[0] != STRETCHING_VERSION) {
            throw new Malformed("it has format version " + Text.number(version.re[0])
                    + ", and this release reads matrices of " + VERSION + ", " + THICK_VERSION + " and "
                    + STRETCHING_VERSION
                    + ". If it holds traces, read it as traces; otherwise use a later Chladni.");
        }
        if (variables.arrays.containsKey("values") && !variables.arrays.containsKey("matrix")) {
            throw new Malformed(
                    "it holds an image or a field, not measurements. Get its arrays with read(…), or load a file that save data wrote.");
        }
        get(variables, "matrix");
        return variables.arrays.containsKey("wavenumber");
    }

    public static Recording.Header header(Variables variables, String name) {
        List<Double> wavenumbers =
                Arrays.stream(get(variables, "wavenumber").re).boxed().toList();
        SensorArray array = new SensorArray(side(variables, "source", name), side(variables, "receiver", name));
        Waves waves = get(variables, "acoustic").re[0] == 0 ? Waves.FLEXURAL : Waves.ACOUSTIC;
        ToDoubleFunction<String> number = variable -> get(variables, variable).re[0];
        boolean thick = number.applyAsDouble(VERSION_NAME) == THICK_VERSION;
        boolean stretching = number.applyAsDouble(VERSION_NAME) == STRETCHING_VERSION;
        return new Recording.Header(
                wavenumbers,
                false,
                List.of(),
                array,
                waves,
                number.applyAsDouble("poisson"),
                number.applyAsDouble("metres") != 0,
                false,
                thick || stretching
                        ? new Plate(
                                Material.of(
                                        number.applyAsDouble("youngs"),
                                        number.applyAsDouble("density"),
                                        number.applyAsDouble("poisson")),
                                number.applyAsDouble("thickness"))
                        : null,
                thick
                        ? new PlateTheory(true, number.applyAsDouble("shear_factor"))
                        : stretching ? null : PlateTheory.KIRCHHOFF,
                waves == Waves.ACOUSTIC ? null : stretching ? LambMode.S0 : LambMode.A0);
    }

    /** A variable that must be there. */
    public static DenseArray get(Variables variables, String name) {
        DenseArray array = variables.arrays.get(name);
        if (array == null || array.re.length == 0) {
            throw new Malformed("it has a " + VERSION_NAME + " but no " + name
                    + ". Save it again, or remove the version to load the matrix alone.");
        }
        return array;
    }

    /** What {@link #putSide} saved in the file of this name. */
    public static Stations side(Variables variables, String side, String name) {
        List<Shape> rings = new ArrayList<>();
        if (variables.arrays.containsKey(side + "_curves")) {
            ComplexMatrix curves = get(variables, side + "_curves").pages(true).get(0);
            int degree = curves.columns() / 2;
            for (int i = 0; i < curves.rows(); i++) {
                int ring = i;
                FourierSeries series = FourierSeries.of(
                                degree, k -> new Point(curves.re(ring, k + degree), curves.im(ring, k + degree)))
                        .above(0);
                boolean circle = series.degree() == 1
                        && series.coefficient(0).length()
                                        + series.coefficient(-1).length()
                                == 0;
                rings.add(Shape.of(
                        series,
                        circle ? "circle(" + Text.number(series.coefficient(1).length()) + ")" : "a curve in " + name));
            }
        }
        List<Point> normals =
                variables.arrays.containsKey(side + "_normals") ? points(get(variables, side + "_normals")) : List.of();
        String description = rings.isEmpty()
                ? "the positions in " + name
                : String.join(" and ", rings.stream().map(Shape::toString).toList());
        return new Stations(
                points(get(variables, side + "_positions")),
                normals,
                get(variables, side + "_at_infinity").re[0] != 0,
                rings,
                description);
    }

    private static List<Point> points(DenseArray array) {
        if (array.shape.length != 2 || array.shape[1] != 2) {
            throw new Malformed(
                    "its positions or normals are " + array + ". They need one row for each station, with x and y.");
        }
        return IntStream.range(0, array.shape[0])
                .mapToObj(i -> new Point(array.re[2 * i], array.re[2 * i + 1]))
                .toList();
    }

    /** Whether {@link #header} reads a variable of this name. */
    public static boolean describesMatrix(String name) {
        return name.matches(
                VERSION_NAME
                        + "|wavenumber|thickness|youngs|density|shear_factor|acoustic|poisson|metres|(source|receiver)_(positions|at_infinity|normals|curves)");
    }
}

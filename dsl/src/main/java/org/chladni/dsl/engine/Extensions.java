package org.chladni.dsl.engine;

import groovy.lang.MissingPropertyException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.commons.math3.complex.Complex;
import org.chladni.dsl.numbers.Arithmetic;
import org.chladni.dsl.numbers.Indexing;
import org.chladni.dsl.numbers.Operator;
import org.chladni.dsl.syntax.Units;
import org.chladni.dsl.words.DefectWords;
import org.chladni.dsl.words.EdgeWords;
import org.chladni.dsl.words.PlateWords;
import org.chladni.experiment.Boundary;
import org.chladni.experiment.Defects;
import org.chladni.experiment.Dispersion;
import org.chladni.experiment.Result;
import org.chladni.experiment.Series;
import org.chladni.experiment.SweepRow;
import org.chladni.experiment.SweepTable;
import org.chladni.experiment.Traces;
import org.chladni.figure.plots.TracePath;
import org.chladni.geometry.ConvexPolygon;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shape;
import org.chladni.io.NumericArray;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.locate.Defect;
import org.chladni.series.SeriesRow;
import org.chladni.support.ChladniException;
import org.chladni.waves.Inside;
import org.chladni.waves.Obstacle;
import org.codehaus.groovy.runtime.InvokerHelper;

/** What Groovy adds to numbers and results: units, operators, indexing, and properties for methods without arguments. */
public final class Extensions {
    private static final List<String> FITTED = List.of("thickness", "index", "impedance", "interval");

    private Extensions() {}

    public static Object propertyMissing(Number value, String unit) {
        if (!Units.NAMES.contains(unit)) {
            throw new MissingPropertyException(unit, Number.class);
        }
        return Units.convert(value.doubleValue(), unit);
    }

    public static Object propertyMissing(Result result, String name) {
        if (result instanceof Boundary boundary && FITTED.contains(name)) {
            return propertyMissing(boundary.obstacles().get(0), name);
        }
        if (result instanceof Series series && !members(Series.class, true).contains(name)) {
            return series.column(name);
        }
        return accessor(result, name);
    }

    /** A thickness that the data do not fix is null, which no sum takes, and which compares as thinner than any limit. */
    private static Double ifKnown(double value) {
        return Double.isNaN(value) ? null : value;
    }

    public static Object propertyMissing(Shape shape, String name) {
        return accessor(shape, name);
    }

    public static Object propertyMissing(Obstacle obstacle, String name) {
        Inside.Found found = obstacle.found().orElse(null);
        if (found != null && (name.equals(found.property()) || name.equals("interval"))) {
            return name.equals("interval")
                    ? new ArrayList<>(List.of(
                            found.value().subtract(found.margin()),
                            found.value().add(found.margin())))
                    : found.value();
        }
        return switch (name) {
            case "impedance" ->
                throw new ChladniException(
                        "This obstacle has no fitted impedance. Fit one with refine edge impedance.");
            case "thickness", "index" -> ifKnown(obstacle.fitted(name).value());
            case "interval" -> obstacle.interval();
            default -> accessor(obstacle.shape(), name);
        };
    }

    public static Object propertyMissing(ComplexMatrix matrix, String name) {
        return accessor(matrix, name);
    }

    public static Object propertyMissing(NumericArray array, String name) {
        return accessor(array, name);
    }

    public static Object propertyMissing(Point point, String name) {
        return accessor(point, name);
    }

    private static Object accessor(Object owner, String name) {
        if (!members(owner.getClass(), true).contains(name)) {
            throw new MissingPropertyException(name, owner.getClass());
        }
        return InvokerHelper.invokeMethod(owner, name, new Object[0]);
    }

    /** The names of a class's own public methods, or only of those without arguments. */
    public static SortedSet<String> members(Class<?> type, boolean propertiesOnly) {
        SortedSet<String> names = new TreeSet<>();
        for (java.lang.reflect.Method method : type.getMethods()) {
            if (!Modifier.isStatic(method.getModifiers()) && (!propertiesOnly || method.getParameterCount() == 0)) {
                names.add(method.getName());
            }
        }
        for (java.lang.reflect.Method method : Iterable.class.getMethods()) {
            names.remove(method.getName());
        }
        for (java.lang.reflect.Method method : Object.class.getMethods()) {
            names.remove(method.getName());
        }
        return names;
    }

    public static TracePath path(Traces traces, Map<?, ?> ends) {
        return new TracePath(traces, ends);
    }

    /** trace takes the receiver first and counts from 0, so two bare numbers could mean either. */
    @SuppressWarnings("DoNotCallSuggester") // Only scripts call it, to be told the right spelling.
    public static Object path(Traces traces, Number first, Number second) {
        throw new ChladniException(
                "Name both ends of a path, as in traces.path(source: " + first + ", receiver: " + second + ").");
    }

    public static Obstacle edge(Shape shape, Object edge) {
        return EdgeWords.edged(shape, edge);
    }

    public static Obstacle edge(ConvexPolygon rectangle, Object edge) {
        return edge(rectangle.shape(), edge);
    }

    public static Obstacle inside(ConvexPolygon rectangle, Map<?, ?> named, Object material) {
        return inside(rectangle.shape(), named, material);
    }

    public static Obstacle inside(ConvexPolygon rectangle, Object given) {
        return inside(rectangle.shape(), given);
    }

    public static Object propertyMissing(ConvexPolygon rectangle, String name) {
        return accessor(rectangle.shape(), name);
    }

    public static boolean contains(ConvexPolygon rectangle, double x, double y) {
        return rectangle.shape().contains(x, y);
    }

    public static Obstacle edge(Obstacle obstacle, Object edge) {
        return edge(body(obstacle), edge);
    }

    public static Obstacle inside(Shape shape, Map<?, ?> named, Object material) {
        return Obstacle.inclusion(shape, DefectWords.filling(named, material));
    }

    public static Obstacle inside(Shape shape, Object given) {
        return given instanceof Map<?, ?> named ? inside(shape, named, null) : inside(shape, Map.of(), given);
    }

    public static Obstacle inside(Obstacle obstacle, Map<?, ?> named, Object material) {
        return inside(body(obstacle), named, material);
    }

    public static Obstacle inside(Obstacle obstacle, Object given) {
        return inside(body(obstacle), given);
    }

    private static Shape body(Obstacle obstacle) {
        if (obstacle.isPoint()) {
            throw new ChladniException(
                    obstacle + " is a point, so it has no edge and no inside. Use a small disk for that.");
        }
        return obstacle.shape();
    }

    public static List<Point> getOutline(Shape shape) {
        return shape.outline();
    }

    public static double getAt(Point point, int index) {
        return List.of(point.x(), point.y()).get(index);
    }

    public static Object getAt(NumericArray array, List<?> index) {
        return Indexing.get(array, index);
    }

    public static Object getAt(NumericArray array, int index) {
        return Indexing.get(array, List.of(index));
    }

    public static SweepRow getAt(SweepTable table, int row) {
        return table.rows().get(row < 0 ? row + table.size() : row);
    }

    public static List<Object> getAt(SweepTable table, String column) {
        return table.column(column);
    }

    public static SeriesRow getAt(Series series, int row) {
        return series.get(row);
    }

    public static List<Object> getAt(Series series, String column) {
        return series.column(column);
    }

    public static Obstacle getAt(Boundary boundary, int index) {
        return boundary.obstacles().get(index);
    }

    public static Defect getAt(Defects defects, int index) {
        return defects.get(index);
    }

    public static Object propertyMissing(Defect defect, String name) {
        return accessor(defect, name);
    }

    public static Object wavenumber(Dispersion dispersion, Object wave, Object frequencies, Object... direction) {
        return PlateWords.read(dispersion, dispersion::wavenumber, wave, frequencies, direction);
    }

    public static Object phaseSpeed(Dispersion dispersion, Object wave, Object frequencies, Object... direction) {
        return PlateWords.read(dispersion, dispersion::phaseSpeed, wave, frequencies, direction);
    }

    public static Object groupSpeed(Dispersion dispersion, Object wave, Object frequencies, Object... direction) {
        return PlateWords.read(dispersion, dispersion::groupSpeed, wave, frequencies, direction);
    }

    public static Object skew(Dispersion dispersion, Object wave, Object frequencies, Object... direction) {
        return PlateWords.read(dispersion, dispersion::skew, wave, frequencies, direction);
    }

    public static double getRe(Complex z) {
        return z.getReal();
    }

    public static double getIm(Complex z) {
        return z.getImaginary();
    }

    public static double getAbs(Complex z) {
        return z.abs();
    }

    public static Complex getConj(Complex z) {
        return z.conjugate();
    }

    public static Complex negative(Complex z) {
        return z.negate();
    }

    /** Groovy calls this and the next five for a[i] += b and its like. */
    public static Object plus(Object a, Arithmetic.Operand b) {
        return Arithmetic.apply(b.operator(), a, b.value());
    }

    public static Object minus(Object a, Arithmetic.Operand b) {
        return Arithmetic.apply(b.operator(), a, b.value());
    }

    public static Object multiply(Object a, Arithmetic.Operand b) {
        return Arithmetic.apply(b.operator(), a, b.value());
    }

    public static Object div(Object a, Arithmetic.Operand b) {
        return Arithmetic.apply(b.operator(), a, b.value());
    }

    public static Object power(Object a, Arithmetic.Operand b) {
        return Arithmetic.apply(b.operator(), a, b.value());
    }

    public static Object remainder(Object a, Arithmetic.Operand b) {
        return Arithmetic.apply(b.operator(), a, b.value());
    }

    /** The operators by name, as in z.plus(w), and in code marked CompileStatic. */
    public static Complex plus(Complex a, Complex b) {
        return (Complex) Arithmetic.apply(Operator.PLUS, a, b);
    }

    public static Complex plus(Complex a, Number b) {
        return (Complex) Arithmetic.apply(Operator.PLUS, a, b);
    }

    public static Complex plus(Number a, Complex b) {
        return (Complex) Arithmetic.apply(Operator.PLUS, a, b);
    }

    public static Complex minus(Complex a, Complex b) {
        return (Complex) Arithmetic.apply(Operator.MINUS, a, b);
    }

    public static Complex minus(Complex a, Number b) {
        return (Complex) Arithmetic.apply(Operator.MINUS, a, b);
    }

    public static Complex minus(Number a, Complex b) {
        return (Complex) Arithmetic.apply(Operator.MINUS, a, b);
    }

    public static Complex div(Complex a, Complex b) {
        return (Complex) Arithmetic.apply(Operator.DIVIDE, a, b);
    }

    public static Complex div(Complex a, Number b) {
        return (Complex) Arithmetic.apply(Operator.DIVIDE, a, b);
    }

    public static Complex div(Number a, Complex b) {
        return (Complex) Arithmetic.apply(Operator.DIVIDE, a, b);
    }

    public static Complex multiply(Number a, Complex b) {
        return b.multiply(a.doubleValue());
    }

    public static ComplexMatrix multiply(ComplexMatrix a, ComplexMatrix b) {
        return a.times(b);
    }

    public static ComplexMatrix multiply(ComplexMatrix a, Number x) {
        return a.times(x.doubleValue());
    }

    public static ComplexMatrix multiply(Number x, ComplexMatrix a) {
        return a.times(x.doubleValue());
    }
}

package org.chladni.dsl.engine;

import groovy.lang.EmptyRange;
import groovy.lang.MissingPropertyException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Stations;
import org.chladni.dsl.numbers.Indexing;
import org.chladni.dsl.numbers.Maths;
import org.chladni.dsl.numbers.Operands;
import org.chladni.dsl.values.Kind;
import org.chladni.experiment.Data;
import org.chladni.experiment.FarField;
import org.chladni.experiment.Setup;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.ComplexVector;
import org.chladni.linalg.Matrices;
import org.chladni.support.ChladniException;
import org.chladni.waves.Medium;

/** What Groovy adds to vectors and matrices, and the parts of the set-up that a formula needs. */
public final class AlgebraExtensions {
    private AlgebraExtensions() {}

    /** The properties that this class gives to a type. */
    public static SortedSet<String> properties(Class<?> type) {
        SortedSet<String> names = new TreeSet<>();
        for (java.lang.reflect.Method method : AlgebraExtensions.class.getMethods()) {
            if (method.getName().startsWith("get")
                    && method.getParameterCount() == 1
                    && method.getParameterTypes()[0].equals(type)) {
                String name = method.getName().substring("get".length());
                names.add(name.length() == 1 && !type.equals(Stations.class) ? name : name.toLowerCase(Locale.ROOT));
            }
        }
        return names;
    }

    public static ComplexMatrix getT(ComplexMatrix a) {
        return Matrices.transpose(a);
    }

    public static ComplexMatrix getH(ComplexMatrix a) {
        return Matrices.adjoint(a);
    }

    public static ComplexMatrix getConj(ComplexMatrix a) {
        return Matrices.eachRow(a, ComplexVector::conjugate);
    }

    public static ComplexMatrix getRe(ComplexMatrix a) {
        return Matrices.eachRow(a, ComplexVector::re);
    }

    public static ComplexMatrix getIm(ComplexMatrix a) {
        return Matrices.eachRow(a, ComplexVector::im);
    }

    public static Object getAbs(ComplexMatrix a) {
        return Maths.abs(a);
    }

    public static List<Integer> getShape(ComplexMatrix a) {
        return List.of(a.rows(), a.columns());
    }

    /** With zero for each missing entry. */
    public static ComplexMatrix getFilled(ComplexMatrix a) {
        return ComplexMatrix.of(a.rows(), a.columns(), (i, j) -> a.get(i, j).isNaN() ? Complex.ZERO : a.get(i, j));
    }

    /** With this and the next a matrix stands in for an array of rows. */
    public static int getLength(ComplexMatrix a) {
        return a.rows();
    }

    public static ComplexVector flatten(ComplexMatrix a) {
        return Matrices.entries(a);
    }

    public static Object getAt(ComplexMatrix a, int row) {
        return Indexing.get(a, row);
    }

    public static Object getAt(ComplexMatrix a, Number row) {
        return Indexing.get(a, row);
    }

    public static Object getAt(ComplexMatrix a, List<?> index) {
        return Indexing.get(a, index);
    }

    /** Groovy calls this only where there is no variable to take the changed copy. */
    @SuppressWarnings("DoNotCallSuggester")
    public static void putAt(ComplexMatrix a, Object index, Object value) {
        throw Indexing.unchangeable();
    }

    public static ComplexMatrix getT(ComplexVector v) {
        return Operands.row(v);
    }

    public static ComplexMatrix getH(ComplexVector v) {
        return Operands.row(v.conjugate());
    }

    public static ComplexVector getConj(ComplexVector v) {
        return v.conjugate();
    }

    public static ComplexVector getRe(ComplexVector v) {
        return v.re();
    }

    public static ComplexVector getIm(ComplexVector v) {
        return v.im();
    }

    public static Object getAbs(ComplexVector v) {
        return Maths.abs(v);
    }

    public static int getSize(ComplexVector v) {
        return v.size();
    }

    public static int getLength(ComplexVector v) {
        return v.size();
    }

    public static List<Integer> getShape(ComplexVector v) {
        return List.of(v.size());
    }

    /** Groovy would look for an unknown property in each entry. */
    @SuppressWarnings("DoNotCallSuggester")
    public static Object get(ComplexVector v, String name) {
        throw new MissingPropertyException(name, ComplexVector.class);
    }

    /** A sorted copy; Groovy's own would sort in place. */
    public static ComplexVector sort(ComplexVector v) {
        return Operands.vector(
                Kind.NUMBERS.require("What is sorted", v).stream().sorted().toList());
    }

    /** One for each of the forms that Groovy has for lists. */
    public static Object getAt(ComplexVector v, int index) {
        return Indexing.get(v, index);
    }

    public static Object getAt(ComplexVector v, Number index) {
        return Indexing.get(v, index);
    }

    public static Object getAt(ComplexVector v, groovy.lang.Range<?> index) {
        return Indexing.get(v, index);
    }

    public static Object getAt(ComplexVector v, EmptyRange<?> index) {
        return Indexing.get(v, index);
    }

    public static Object getAt(ComplexVector v, Collection<?> index) {
        return Indexing.get(v, index);
    }

    /** An entry of a real vector or matrix has the parts that a complex one has. */
    public static Number getRe(Number x) {
        return x;
    }

    public static double getIm(Number x) {
        return 0;
    }

    public static Number getConj(Number x) {
        return x;
    }

    public static Object getAbs(Number x) {
        return Maths.abs(x);
    }

    public static double getWavenumber(Setup setup) {
        if (setup.media().size() > 1) {
            throw new ChladniException(
                    "There are " + setup.media().size() + " wavenumbers. Pick one, as in setup.wavenumbers[0].");
        }
        return setup.media().get(0).wavenumber();
    }

    public static ComplexVector getWavenumbers(Setup setup) {
        return ComplexVector.real(
                setup.media().stream().mapToDouble(Medium::wavenumber).toArray());
    }

    public static Stations getSources(Data data) {
        return data.measurements().get(0).array().sources();
    }

    public static Stations getReceivers(Data data) {
        return data.measurements().get(0).array().receivers();
    }

    public static Stations getSources(FarField far) {
        return far.measurements().get(0).array().sources();
    }

    public static Stations getReceivers(FarField far) {
        return far.measurements().get(0).array().receivers();
    }

    /** Those of the rows. */
    public static ComplexVector getAngles(FarField far) {
        return getAngles(getReceivers(far));
    }

    public static ComplexVector getX(Stations stations) {
        return ComplexVector.real(
                stations.positions().stream().mapToDouble(Point::x).toArray());
    }

    public static ComplexVector getY(Stations stations) {
        return ComplexVector.real(
                stations.positions().stream().mapToDouble(Point::y).toArray());
    }

    /** Each within half a turn of the one before, so that those of a ring rise from 0 to 2π. */
    public static ComplexVector getAngles(Stations stations) {
        double[] angles =
                stations.positions().stream().mapToDouble(Point::angle).toArray();
        for (int i = 1; i < angles.length; i++) {
            angles[i] += 2 * Math.PI * Math.rint((angles[i - 1] - angles[i]) / (2 * Math.PI));
        }
        return ComplexVector.real(angles);
    }
}

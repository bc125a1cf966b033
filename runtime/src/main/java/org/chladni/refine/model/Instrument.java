package org.chladni.refine.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.data.Uncertainty;
import org.chladni.forward.Solution;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.refine.Survey;
import org.chladni.waves.Medium;

/**
 * The unknowns of the set-up: the wavenumber, and the stations' places and gains. Each
 * is counted in its own standard deviations, so that its prior is the standard normal one.
 */
public final class Instrument {
    /** The set-up exactly as it was stated, with no unknowns. */
    public static final Instrument STATED = new Instrument(Uncertainty.NONE, List.of(), 0, new double[0]);

    /** The relative step of the derivative by the wavenumber, too small to change the solver's number of sources. */
    private static final double WAVENUMBER_STEP = 1e-5;

    private final Uncertainty uncertainty;
    private final List<Unknown> unknowns;
    /** What is added to the number of a source to give its station's; 0 if the sources are the receivers. */
    private final int firstSource;

    private final double[] values;

    private enum Kind {
        WAVENUMBER,
        X,
        Y,
        AMPLITUDE,
        PHASE
    }

    /** @param index of its station */
    private record Unknown(Kind kind, int index, double deviation) {}

    private Instrument(Uncertainty uncertainty, List<Unknown> unknowns, int firstSource, double[] values) {
        this.uncertainty = uncertainty;
        this.unknowns = unknowns;
        this.firstSource = firstSource;
        this.values = values;
    }

    /** The stated set-up, free to change as far as the survey's uncertainty allows. */
    public static Instrument of(Survey survey) {
        Uncertainty known = survey.uncertainty();
        SensorArray array = survey.data().get(0).array();
        int firstSource =
                array.isShared() && !array.isFarField() ? 0 : array.receivers().count();

        List<Unknown> all = new ArrayList<>(List.of(new Unknown(Kind.WAVENUMBER, 0, known.wavenumber())));
        for (int i = 0; i < firstSource + array.sources().count(); i++) {
            double place = (i < firstSource ? array.receivers() : array.sources()).atInfinity() ? 0 : known.stations();
            all.addAll(List.of(
                    new Unknown(Kind.X, i, place),
                    new Unknown(Kind.Y, i, place),
                    new Unknown(Kind.AMPLITUDE, i, known.gain()),
                    new Unknown(Kind.PHASE, i, known.gain())));
        }
        all.removeIf(unknown -> unknown.deviation == 0);
        return new Instrument(known, List.copyOf(all), firstSource, new double[all.size()]);
    }

    public int size() {
        return values.length;
    }

    double[] values() {
        return values.clone();
    }

    Instrument with(double[] others) {
        return new Instrument(uncertainty, unknowns, firstSource, others);
    }

    /** The change of one kind at each index, in its own unit. */
    private double[] changes(Kind kind, int count) {
        double[] changes = new double[count];
        for (int u = 0; u < values.length; u++) {
            if (unknowns.get(u).kind == kind) {
                changes[unknowns.get(u).index] = values[u] * unknowns.get(u).deviation;
            }
        }
        return changes;
    }

    /** The fitted wavenumber over the stated one. */
    public double wavenumberRatio() {
        return Math.exp(changes(Kind.WAVENUMBER, 1)[0]);
    }

    /** The root mean square changes of the wavenumber, of the stations' coordinates, and of their amplitudes and phases. */
    public double[] corrections() {
        return Stream.of(Set.of(Kind.WAVENUMBER), Set.of(Kind.X, Kind.Y), Set.of(Kind.AMPLITUDE, Kind.PHASE))
                .mapToDouble(kinds -> Math.sqrt(IntStream.range(0, size())
                        .filter(u -> kinds.contains(unknowns.get(u).kind))
                        .mapToDouble(u -> Math.pow(values[u] * unknowns.get(u).deviation, 2))
                        .average()
                        .orElse(0)))
                .toArray();
    }

    Medium medium(Medium stated) {
        return uncertainty.wavenumber() == 0 ? stated : stated.withWavenumber(stated.wavenumber() * wavenumberRatio());
    }

    SensorArray array(SensorArray stated) {
        if (uncertainty.stations() == 0) {
            return stated;
        }
        Stations receivers = moved(stated.receivers(), 0, stated);
        return new SensorArray(firstSource == 0 ? receivers : moved(stated.sources(), firstSource, stated), receivers);
    }

    private Stations moved(Stations side, int first, SensorArray array) {
        double[] x = changes(Kind.X, firstSource + array.sources().count());
        double[] y = changes(Kind.Y, x.length);
        return new Stations(
                IntStream.range(0, side.count())
                        .mapToObj(i -> side.positions().get(i).plus(new Point(x[first + i], y[first + i])))
                        .toList(),
                side.normals(),
                side.atInfinity(),
                List.of(),
                side.description());
    }

    /** Fields, one column for each channel of the sources or else of the receivers, times those channels' gains. */
    ComplexMatrix heard(ComplexMatrix fields, SensorArray array, boolean ofSources) {
        if (!hasGains()) {
            return fields;
        }
        double[] amplitudes =
                changes(Kind.AMPLITUDE, firstSource + array.sources().count());
        double[] phases = changes(Kind.PHASE, amplitudes.length);
        IntUnaryOperator station = channel -> ofSources ? source(array, channel) : receiver(array, channel);
        double[] re = Kernels.of(
                fields.columns(),
                c -> Math.exp(amplitudes[station.applyAsInt(c)]) * Math.cos(phases[station.applyAsInt(c)]));
        double[] im = Kernels.of(
                fields.columns(),
                c -> Math.exp(amplitudes[station.applyAsInt(c)]) * Math.sin(phases[station.applyAsInt(c)]));
        return fields.scaleColumns(re).plus(fields.scaleColumns(im).times(Complex.I));
    }

    private boolean hasGains() {
        return uncertainty.gain() > 0;
    }

    private static int receiver(SensorArray array, int row) {
        return row % array.receivers().count();
    }

    private int source(SensorArray array, int column) {
        return firstSource + column % array.sources().count();
    }

    /** A matrix of ideal stations times the gains of its rows and columns. */
    ComplexMatrix heard(ComplexMatrix ideal, SensorArray array) {
        return !hasGains()
                ? ideal
                : heard(heard(ideal, array, true).transpose(), array, false).transpose();
    }

    /**
     * The derivative of the predicted matrix by each unknown.
     *
     * @param solve gives the ideal matrix in another medium
     */
    List<Change> derivatives(Observation observation, Solution solution, Function<Medium, ComplexMatrix> solve) {
        if (size() == 0) {
            return List.of();
        }
        SensorArray array = array(observation.data().array());
        ComplexMatrix ideal = solution.first(array.sources().channels()).at(array.receivers());
        ComplexMatrix matrix = heard(ideal, array);
        ComplexMatrix[][] moves = uncertainty.stations() == 0
                ? null
                : new ComplexMatrix[][] {
                    moves(solution, array, new Point(1, 0)), moves(solution, array, new Point(0, 1))
                };
        List<Change> all = new ArrayList<>();
        for (Unknown unknown : unknowns) {
            Complex real = new Complex(unknown.deviation);
            Complex imaginary = new Complex(0, unknown.deviation);
            all.add(
                    switch (unknown.kind) {
                        case WAVENUMBER ->
                            heard(
                                            solve.apply(solution.medium()
                                                            .withWavenumber(solution.medium()
                                                                            .wavenumber()
                                                                    * (1 + WAVENUMBER_STEP)))
                                                    .minus(ideal),
                                            array)
                                    .times(unknown.deviation / WAVENUMBER_STEP)::get;
                        case X, Y ->
                            ofStation(
                                    unknown,
                                    array,
                                    moves[unknown.kind == Kind.X ? 0 : 1][0],
                                    moves[unknown.kind == Kind.X ? 0 : 1][1],
                                    real);
                        case AMPLITUDE, PHASE ->
                            ofStation(unknown, array, matrix, matrix, unknown.kind == Kind.PHASE ? imaginary : real);
                    });
        }
        return all;
    }

    /** The change of a matrix, entry by entry. */
    interface Change {
        Complex at(int row, int column);
    }

    /** The station's rows of one matrix and its columns of another. */
    private Change ofStation(
            Unknown unknown, SensorArray array, ComplexMatrix rows, ComplexMatrix columns, Complex factor) {
        return (i, j) -> {
            boolean hears = receiver(array, i) == unknown.index;
            boolean sends = source(array, j) == unknown.index;
            return !hears && !sends
                    ? Complex.ZERO
                    : (hears ? rows.get(i, j) : Complex.ZERO)
                            .add(sends ? columns.get(i, j) : Complex.ZERO)
                            .multiply(factor);
        };
    }

    /** How each entry changes as its receiver moves along a direction, and as its source does. The second is by reciprocity. */
    private ComplexMatrix[] moves(Solution solution, SensorArray array, Point direction) {
        int rows = array.receivers().channels();
        int columns = array.sources().channels();
        ComplexMatrix none = ComplexMatrix.wrap(new double[rows][columns], new double[rows][columns]);
        ComplexMatrix ofReceivers = array.receivers().atInfinity()
                ? none
                : solution.first(columns)
                        .scattered(array.receivers().probes(solution.medium()).along(direction));
        ComplexMatrix ofSources = none;
        if (!array.sources().atInfinity()) {
            ComplexMatrix all =
                    solution.scattered(array.sources().probes(solution.medium()).along(direction));
            ofSources = all.block(0, all.columns() - rows, columns, rows)
                    .transpose()
                    .times(array.receivers().atInfinity() ? solution.medium().sourceStrength() : 1);
        }
        return new ComplexMatrix[] {heard(ofReceivers, array), heard(ofSources, array)};
    }
}

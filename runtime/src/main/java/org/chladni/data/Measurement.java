package org.chladni.data;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.support.ChladniException;
import org.chladni.waves.Medium;

/** The scattered field at one frequency: rows are receivers, columns are sources, and a missing entry is NaN. */
public record Measurement(Medium medium, SensorArray array, ComplexMatrix matrix) {
    /** Unit vectors closer than this are one direction. */
    private static final double SAME_DIRECTION = 1e-9;

    /** Entries that differ by no more than this share are copies: no measurement or solver is so reciprocal. */
    private static final double SAME_ENTRY = 1e-15;

    /** A matrix is half filled if at least this share of its pairs of stations is stored one way only. */
    private static final double MOSTLY = 0.7;

    public Measurement {
        if (matrix.rows() != array.receivers().channels()
                || matrix.columns() != array.sources().channels()) {
            throw new ChladniException("The matrix is " + matrix.size() + ", but the array (" + array + ") gives "
                    + array.receivers().channels() + " × " + array.sources().channels()
                    + ". Rows are receivers and columns are sources; make the measure statement describe the data.");
        }
    }

    public double wavenumber() {
        return medium.wavenumber();
    }

    public Measurement withMatrix(ComplexMatrix other) {
        return new Measurement(medium, array, other);
    }

    public boolean has(int row, int column) {
        return !Double.isNaN(matrix.re(row, column) + matrix.im(row, column));
    }

    public boolean isComplete() {
        return !Double.isNaN(matrix.frobeniusNorm());
    }

    public double missingShare() {
        long missing = 0;
        for (int i = 0; i < matrix.rows(); i++) {
            for (int j = 0; j < matrix.columns(); j++) {
                missing += has(i, j) ? 0 : 1;
            }
        }
        return (double) missing / matrix.rows() / matrix.columns();
    }

    /** The matrix with zero for each missing entry. */
    public ComplexMatrix filled() {
        return isComplete()
                ? matrix
                : ComplexMatrix.of(
                        matrix.rows(), matrix.columns(), (i, j) -> has(i, j) ? matrix.get(i, j) : Complex.ZERO);
    }

    /** The filled matrix with slopes divided by κ, so that no unit of length favours one block. */
    public ComplexMatrix balanced() {
        return filled().scaleRows(array.receivers().channelWeights(medium))
                .scaleColumns(array.sources().channelWeights(medium));
    }

    /**
     * The matrix that reciprocity says this one equals: the transpose, or at infinity the entries with both directions
     * reversed and exchanged. Empty if the array has no such pairs.
     */
    public Optional<Measurement> reciprocal() {
        if (!array.isShared()) {
            return Optional.empty();
        }
        if (!array.isFarField()) {
            return Optional.of(withMatrix(matrix.transpose()));
        }
        List<Point> directions = array.sources().positions();
        int n = directions.size();
        int[] opposite = new int[n];
        for (int i = 0; i < n; i++) {
            Point reversed = directions.get(i).times(-1);
            opposite[i] = IntStream.range(0, n)
                    .filter(j -> directions.get(j).distance(reversed) < SAME_DIRECTION)
                    .findFirst()
                    .orElse(-1);
            if (opposite[i] < 0) {
                return Optional.empty();
            }
        }
        return Optional.of(withMatrix(ComplexMatrix.of(n, n, (i, j) -> matrix.get(opposite[j], opposite[i]))));
    }

    /** Whether reciprocity was imposed, as by (N + Nᵀ)/2, so that it says nothing of the noise. */
    public boolean isSymmetrised() {
        Measurement mirror = reciprocal().orElse(null);
        for (int i = 0; mirror != null && i < matrix.rows(); i++) {
            for (int j = 0; j < matrix.columns(); j++) {
                if (matrix.get(i, j).subtract(mirror.matrix.get(i, j)).abs()
                        > SAME_ENTRY * matrix.get(i, j).abs()) {
                    return false;
                }
            }
        }
        return mirror != null;
    }

    /** Whether most pairs of stations are stored once, as in one triangle of the matrix. */
    public boolean isHalfFilled() {
        Measurement mirror = isComplete() ? null : reciprocal().orElse(null);
        long once = 0;
        long twice = 0;
        for (int i = 0; mirror != null && i < matrix.rows(); i++) {
            for (int j = 0; j < matrix.columns(); j++) {
                once += has(i, j) != mirror.has(i, j) ? 1 : 0;
                twice += i != j && has(i, j) && mirror.has(i, j) ? 1 : 0;
            }
        }
        return once > MOSTLY * (once + twice);
    }

    /** A half-filled matrix with the other half from reciprocity; any other as it is. */
    public Measurement completed() {
        if (!isHalfFilled()) {
            return this;
        }
        ComplexMatrix mirror = reciprocal().orElseThrow().matrix;
        return withMatrix(
                ComplexMatrix.of(matrix.rows(), matrix.columns(), (i, j) -> (has(i, j) ? matrix : mirror).get(i, j)));
    }

    /** These data without the stations that have lost a whole row or column. */
    public Measurement withoutDeadStations() {
        if (isComplete()) {
            return this;
        }
        int[] rows = array.receivers()
                .channelsOfLiveStations(
                        i -> IntStream.range(0, matrix.columns()).anyMatch(j -> has(i, j)));
        int[] columns = array.sources()
                .channelsOfLiveStations(j -> IntStream.range(0, matrix.rows()).anyMatch(i -> has(i, j)));
        if (rows.length == 0 || columns.length == 0) {
            return this;
        }
        SensorArray live =
                new SensorArray(array.sources().only(columns), array.receivers().only(rows));
        return new Measurement(
                medium, live, ComplexMatrix.of(rows.length, columns.length, (i, j) -> matrix.get(rows[i], columns[j])));
    }

    /** The data that reciprocity gives for the same array with its sources and receivers exchanged. */
    public Measurement exchanged() {
        return new Measurement(
                medium,
                new SensorArray(array.receivers().reversed(), array.sources().reversed()),
                matrix.transpose());
    }
}

package org.chladni.waves;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chladni.geometry.Point;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.support.Require;

/** One or more incident fields, which make the columns of a matrix. */
public sealed interface Incident permits PlaneWaves, PointSources, Incident.Both, Incident.Given {
    /** The fields as the probes read them. */
    ComplexMatrix at(Medium medium, Probes probes);

    /** The points at which the fields are singular. */
    List<Point> positions();

    /** The wave exp(iκ·d·x) travelling at an angle to the x axis. */
    static Incident planeWave(double angle) {
        return new PlaneWaves(List.of(Point.polar(1, Require.finite("The angle of a plane wave", angle))));
    }

    static Incident pointSource(double x, double y) {
        return new PointSources(List.of(position(x, y)), true, List.of());
    }

    /** The derivative of a point source's field as the source moves at the given angle. */
    static Incident dipole(double x, double y, double angle) {
        return new PointSources(
                List.of(position(x, y)),
                false,
                List.of(Point.polar(1, Require.finite("The angle of a dipole", angle))));
    }

    private static Point position(double x, double y) {
        return new Point(Require.finite("The x of a source", x), Require.finite("The y of a source", y));
    }

    /** Fields that another part of the solver works out. */
    record Given(Function<Probes, ComplexMatrix> fields, List<Point> positions) implements Incident {
        @Override
        public ComplexMatrix at(Medium medium, Probes probes) {
            return fields.apply(probes);
        }
    }

    /** The columns of the first, then those of the second. */
    record Both(Incident first, Incident second) implements Incident {
        @Override
        public ComplexMatrix at(Medium medium, Probes probes) {
            return first.at(medium, probes).beside(second.at(medium, probes));
        }

        @Override
        public List<Point> positions() {
            return Stream.concat(first.positions().stream(), second.positions().stream())
                    .toList();
        }
    }
}

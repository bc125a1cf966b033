package org.chladni.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import org.chladni.data.Measurement;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.forward.Scene;
import org.chladni.forward.Solver;
import org.chladni.forward.SolverOptions;
import org.chladni.geometry.Shape;
import org.chladni.geometry.Shapes;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.waves.Edge;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Waves;

/** Measurements for tests. */
public final class Scenes {
    public static final Shape STAR = Shapes.star(1, 0.3, 5);
    public static final Shape PEANUT = Shapes.peanut(1.2, 0.1);
    public static final Shape BLOB = Shapes.polar(t -> 0.7 + 0.12 * Math.cos(2 * t + 1) + 0.1 * Math.sin(3 * t))
            .at(0.2, -0.1);

    private Scenes() {}

    public static Medium medium(Edge edge, double wavenumber) {
        return new Medium(edge.waves(), wavenumber, Medium.USUAL_POISSON);
    }

    public static Stations ring(double radius, int count) {
        return Stations.on(Shapes.circle(radius), count);
    }

    public static Measurement measure(Shape shape, Edge edge, double wavenumber, SensorArray array, double tolerance) {
        SensorArray suited = edge.waves() == Waves.ACOUSTIC ? array.displacementOnly() : array;
        return Solver.simulate(
                        new Scene(medium(edge, wavenumber), List.of(new Obstacle(shape, edge))),
                        suited,
                        SolverOptions.tolerance(tolerance))
                .measurement();
    }

    public static ComplexMatrix farField(Shape shape, Edge edge, double wavenumber, int count) {
        return measure(shape, edge, wavenumber, SensorArray.of(Stations.atInfinity(count)), 1e-9)
                .matrix();
    }

    /** The folder of other people's data; a test that asks for it is skipped without it. */
    public static Path shared(String name) {
        String folder = System.getenv("CHLADNI_TEST_DATA");
        assumeTrue(folder != null, "CHLADNI_TEST_DATA is not set");
        return Path.of(folder, name);
    }
}

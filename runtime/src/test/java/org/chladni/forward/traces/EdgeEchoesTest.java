package org.chladni.forward.traces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.experiment.Experiment;
import org.chladni.experiment.Traces;
import org.chladni.forward.Scene;
import org.chladni.forward.Solver;
import org.chladni.forward.SolverOptions;
import org.chladni.geometry.ConvexPolygon;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shapes;
import org.chladni.io.PointFiles;
import org.chladni.io.TraceFiles;
import org.chladni.io.TraceOptions;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.routes.FreeEdge;
import org.chladni.routes.Guide;
import org.chladni.routes.Routes;
import org.chladni.signal.Envelope;
import org.chladni.signal.Samples;
import org.chladni.testing.Oracles;
import org.chladni.traces.Sampling;
import org.chladni.traces.ToneBurst;
import org.chladni.traces.TraceRecording;
import org.chladni.waves.Edge;
import org.chladni.waves.LambMode;
import org.chladni.waves.Material;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Plate;
import org.chladni.waves.PlateTheory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EdgeEchoesTest {
    private static final Plate PLATE = new Plate(Material.ALUMINIUM, 3e-3, ConvexPolygon.rectangle(0.4, 0.4));

    /** One comes from the solver's far field, and the other from Bessel functions on the edge. */
    @ParameterizedTest
    @EnumSource(LambMode.class)
    void theScatteringMatrixOfAHoleIsItsSeries(LambMode mode) {
        Medium medium = PlateTheory.MINDLIN.atFrequency(PLATE, 80e3, mode);
        ComplexMatrix matrix = EdgeEchoes.scattering(
                new Obstacle(Shapes.disk(0.006).at(0.1, -0.05), Edge.FREE), medium, SolverOptions.tolerance(1e-9));
        int order = matrix.rows() / 2;
        ComplexMatrix series = ComplexMatrix.of(
                matrix.rows(),
                matrix.rows(),
                (i, j) -> i + j == 2 * order
                        ? FreeEdge.hole(medium, 0.006, Math.abs(i - order)).multiply((i - order) % 2 == 0 ? 1 : -1)
                        : Complex.ZERO);
        assertThat(matrix.minus(series).maxAbs()).isLessThan(1e-6);
    }

    @Test
    void theScatteringMatrixOfAnyShapeGivesItsNearField() {
        Medium medium = PlateTheory.MINDLIN.atFrequency(PLATE, 40e3);
        Obstacle kite = new Obstacle(Shapes.kite().scaled(0.004).rotated(1).at(0.02, 0.01), Edge.CLAMPED);
        List<Point> stations = List.of(new Point(0.15, 0), new Point(-0.05, 0.12));
        ComplexMatrix matrix = EdgeEchoes.scattering(kite, medium, SolverOptions.AUTOMATIC);
        Guide guide = new Guide(Envelope.axis(0, 0, 1).withReal(f -> medium.wavenumber()), null, List.of(), 0);
        ComplexMatrix waves = ComplexMatrix.of(2, matrix.rows(), (s, m) -> {
            Envelope wave = guide.cylinderWaves(
                            Routes.ENDLESS
                                    .from(stations.get(s), 1)
                                    .to(kite.shape().centre()),
                            matrix.rows() / 2)
                    .get(m);
            return new Complex(wave.re(0), wave.im(0));
        });
        ComplexMatrix solved = Solver.simulate(
                        new Scene(medium, List.of(kite)),
                        SensorArray.of(Stations.listed(stations, "two")).displacementOnly(),
                        SolverOptions.AUTOMATIC)
                .measurement()
                .matrix();
        assertThat(Oracles.error(
                        waves.times(matrix).times(waves.transpose()).times(new Complex(0, medium.sourceStrength() / 4)),
                        solved))
                .isLessThan(1e-3);
    }

    /** The panel was stepped in time by finite differences. Its sensors are 0.5 mm off, which alone costs about a tenth. */
    @Test
    void simulatedTracesAreThoseOfAPlateWithEdges() {
        Path panel = Path.of("src/test/resources/panels/square");
        TraceRecording stepped = TraceFiles.read(
                panel.resolve("hole.npy"),
                new TraceOptions(5e5, Double.NaN, null, null, false, List.of(panel.resolve("intact.npy"))));
        Experiment plan = new Experiment()
                .measure(PointFiles.stations(panel.resolve("sensors.csv")))
                .pulse(new ToneBurst(40e3, 5))
                .simulateTraces(new Sampling(5e5, 300));
        ToDoubleFunction<Plate> likeness = plate -> {
            Traces traces = plan.plate(plate).traces();
            return Samples.median(7, r -> {
                double[] ours = traces.trace(r + 1, 0);
                double[] theirs = stepped.baselines().get(0).signals().trace(r + 1, 0);
                return Math.abs(Kernels.dot(ours, theirs))
                        / Math.sqrt(Kernels.dot(ours, ours) * Kernels.dot(theirs, theirs));
            });
        };
        assertThat(likeness.applyAsDouble(PLATE)).isGreaterThan(0.85);
        assertThat(likeness.applyAsDouble(new Plate(Material.ALUMINIUM, 3e-3))).isLessThan(0.6);
        assertThatThrownBy(plan.plate(PLATE).obstacle(Shapes.disk(0.01).at(0.195, 0))::traces)
                .hasMessageContaining("not within the plate");
    }
}

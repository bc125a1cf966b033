package org.chladni.locate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.chladni.data.Stations;
import org.chladni.experiment.Defects;
import org.chladni.experiment.Experiment;
import org.chladni.experiment.Traces;
import org.chladni.geometry.Point;
import org.chladni.imaging.Imaging;
import org.chladni.io.PointFiles;
import org.chladni.io.ResultFiles;
import org.chladni.io.TraceFiles;
import org.chladni.io.TraceOptions;
import org.chladni.laminates.Composite;
import org.chladni.laminates.Laminate;
import org.chladni.laminates.Ply;
import org.chladni.routes.SlownessCurve;
import org.chladni.traces.TraceRecording;
import org.chladni.waves.LambMode;
import org.chladni.waves.Material;
import org.chladni.waves.Plate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Carbon-fibre plates with free edges, stepped in time by finite differences. */
class CompositesTest {
    private static final Path PANELS = Path.of("src/test/resources/panels");
    private static final Plate COMPOSITE = Plate.of(Composite.UNSTATED, 2e-3, null);
    private static final Point MASS = new Point(0.04, -0.025);

    @TempDir
    Path folder;

    private static TraceRecording read(Path bench, String state, double rate) {
        return TraceFiles.read(
                bench.resolve(state + ".npy"),
                new TraceOptions(rate, Double.NaN, null, null, false, List.of(bench.resolve("intact.npy"))));
    }

    private static Point turned(Point point, double angle) {
        return Point.polar(point.length(), point.angle() + angle);
    }

    /** In coordinates that are turned against the fibres. */
    private static Experiment panel(String name, Plate plate, double angle) {
        List<Point> sensors =
                PointFiles.stations(PANELS.resolve(name).resolve("sensors.csv")).positions();
        return new Experiment()
                .plate(plate)
                .measure(Stations.listed(
                        sensors.stream().map(at -> turned(at, angle)).toList(), name))
                .loadTraces(read(PANELS.resolve(name), "mass", 5e5));
    }

    private static void assertFound(Defects defects, Point truth) {
        assertThat(defects.count()).isEqualTo(1);
        assertThat(defects.get(0).centre().distance(truth))
                .isLessThan(defects.get(0).uncertainty());
        assertThat(defects.get(0).uncertainty()).isLessThan(2e-3);
    }

    @Test
    void aMassInParallelFibresIsFoundWithoutConstantsAndIsNotSized() {
        Experiment panel = panel("unidirectional", COMPOSITE, 0.6);
        Defects defects = panel.locate(Imaging.DEFAULT.grid(20));
        assertFound(defects, turned(MASS, 0.6));
        assertThat(defects.warnings()).isEmpty();
        assertThat(panel.traces().fastAxis()).isCloseTo(0.6, within(0.03));
        // Exact elasticity gives these plies 1,518 m/s along the fibres, and 882 m/s across them.
        assertThat(panel.traces().groupSpeed(0.6)).isCloseTo(1518, within(40.0));
        assertThat(panel.traces().speedRatio()).isCloseTo(1.72, within(0.07));
        assertThatThrownBy(panel::refine).hasMessageContaining("cannot size");
        assertThatThrownBy(panel::data).hasMessageContaining("anisotropic");
    }

    @Test
    void aCrossPlyThatIsStatedAsAMetalIsToldWhatToSay() {
        Experiment panel = panel("crossply", new Plate(Material.ALUMINIUM, 2e-3), 0);
        assertThatThrownBy(panel::locate).hasMessageContaining("say plate composite, thickness 2.mm");
        assertFound(panel.plate(COMPOSITE).locate(Imaging.DEFAULT.grid(20)), MASS);
    }

    @Test
    void pliesAtTheWrongAngleGetAWarningAndAreSavedWithTheTraces() {
        Plate plate = Plate.of(new Laminate(List.of(50.0), new Ply(130e9, 9e9, 5e9, 0.3, 0.45, 1570)), 2e-3, null);
        Traces traces = panel("unidirectional", plate, 0).traces();
        assertThat(traces.warnings()).singleElement().asString().contains("fast axis 0°", "fast axis 50°");
        ResultFiles.save(traces, folder.resolve("t.npz"));
        assertThat(TraceFiles.read(folder.resolve("t.npz"), TraceOptions.DEFAULT)
                        .header()
                        .plate())
                .isEqualTo(plate);
    }

    @Test
    void theFewLengthsOfARegularRingDoNotMakeAnotherWaveOfAMetal() {
        Path bench = Path.of("../scripts/examples/bench");
        Traces traces = new Experiment()
                .plate(COMPOSITE)
                .measure(PointFiles.stations(bench.resolve("sensors.csv")))
                .loadTraces(read(bench, "hole", 1e6))
                .traces();
        assertThat(traces.mode()).isEqualTo(LambMode.A0);
        assertThat(traces.speedRatio()).isLessThan(1.02);
        assertThat(traces.toString()).contains("phases agree");
    }

    @Test
    void theRaysOfAnEllipticalCurveAreThoseOfAStretchedPlate() {
        // With k_x²/a² + k_y²/b² = 1 the phase at (x, y) is √(a²x² + b²y²).
        SlownessCurve curve = SlownessCurve.of(normal -> {
            double k = 1 / Math.hypot(Math.cos(normal) / 200, Math.sin(normal) / 350);
            return new SlownessCurve.Plane(k, k / 3e5);
        });
        for (double angle = 0; angle < 2 * Math.PI; angle += 0.37) {
            Point way = Point.polar(0.2, angle);
            double phase = Math.hypot(200 * way.x(), 350 * way.y());
            SlownessCurve.Ray ray = curve.along(way);
            assertThat(ray.phase() / phase).isCloseTo(1, within(1e-4));
            assertThat(3e5 * ray.delay() / phase).isCloseTo(1, within(1e-4));
            assertThat(ray.vector().distance(new Point(200 * 200 * way.x(), 350 * 350 * way.y()).times(1 / phase)))
                    .isLessThan(0.5);
        }
        assertThat(curve.ratio()).isCloseTo(1.75, within(1e-4));
    }
}

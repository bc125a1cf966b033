package org.chladni.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.chladni.data.Measurement;
import org.chladni.data.Noise;
import org.chladni.data.Recording;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.forward.Accuracy;
import org.chladni.forward.Resonance;
import org.chladni.forward.Scene;
import org.chladni.forward.Simulation;
import org.chladni.forward.Solver;
import org.chladni.forward.SolverOptions;
import org.chladni.geometry.Shape;
import org.chladni.geometry.Shapes;
import org.chladni.imaging.Imaging;
import org.chladni.imaging.Indicator;
import org.chladni.refine.Fit;
import org.chladni.refine.Refinement;
import org.chladni.support.ChladniException;
import org.chladni.support.Limits;
import org.chladni.support.Require;
import org.chladni.support.Text;
import org.chladni.transform.FarFieldTransform;
import org.chladni.waves.Incident;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Plate;
import org.chladni.waves.Waves;

/**
 * The settings of an experiment, and the results that follow from them. It is immutable: each setting returns a new
 * experiment and computes nothing. Experiments derived from one another share their forward solves.
 */
public final class Experiment {
    private final Memo<List<Object>, Simulation> solves;
    private Physics physics = Physics.DEFAULT;
    private List<Obstacle> obstacles = List.of();
    private SensorArray array;
    private Noise noise = Noise.NONE;
    private SolverOptions solver = SolverOptions.AUTOMATIC;
    private int modes = FarFieldTransform.ALL_MODES;
    private Recording recording;
    private boolean addNoise;
    private volatile Data data;
    private volatile FarField farField;

    /** Flexural waves of wavenumber 2, 40 stations on a circle of radius 2, no obstacle and no noise. */
    public Experiment() {
        solves = new Memo<>();
    }

    private Experiment(Experiment other) {
        solves = other.solves;
        physics = other.physics;
        obstacles = other.obstacles;
        array = other.array;
        noise = other.noise;
        solver = other.solver;
        modes = other.modes;
        recording = other.recording;
        addNoise = other.addNoise;
    }

    private Experiment with(Physics changed) {
        Experiment next = new Experiment(this);
        next.physics = changed;
        return next;
    }

    /** One or more wavenumbers, in place of any frequencies. */
    public Experiment wavenumber(double... values) {
        return with(new Physics(
                physics.waves(),
                physics.plate(),
                physics.speed(),
                Physics.checked("wavenumber", values),
                List.of(),
                true));
    }

    /** One or more frequencies in Hz, in place of any wavenumbers. They need a plate or a speed. */
    public Experiment frequency(double... hertz) {
        return with(new Physics(
                physics.waves(),
                physics.plate(),
                physics.speed(),
                List.of(),
                Physics.checked("frequency", hertz),
                true));
    }

    public Experiment plate(Plate plate) {
        return with(new Physics(
                physics.waves(),
                plate,
                physics.speed(),
                physics.wavenumbers(),
                physics.frequencies(),
                physics.stated()));
    }

    public Experiment waves(Waves waves) {
        return with(physics.withWaves(waves, 0));
    }

    /** Acoustic waves with a speed in m/s. */
    public Experiment acousticWaves(double speed) {
        Require.positive("The speed", speed);
        return with(physics.withWaves(Waves.ACOUSTIC, speed));
    }

    /** Obstacles with the usual edge: clamped in a plate, soft in acoustics. */
    public Experiment obstacle(Shape... shapes) {
        return obstacles(Arrays.stream(shapes).map(Obstacle::new).toList());
    }

    public Experiment obstacles(List<Obstacle> all) {
        if (!all.isEmpty()) {
            Obstacle.requireApart(all);
        }
        Experiment next = new Experiment(this);
        next.obstacles = List.copyOf(all);
        return next;
    }

    public List<Obstacle> obstacles() {
        return obstacles;
    }

    /** Shapes or obstacles in place of the present ones; a bare shape takes the edge that those have in common. */
    Experiment obstacleShapes(List<?> items) {
        boolean common = obstacles.stream().map(Obstacle::edge).distinct().count() == 1;
        return obstacles(Obstacle.all(items, common ? obstacles.get(0).edge() : null));
    }

    /** Stations that both send and receive. */
    public Experiment measure(Stations stations) {
        return measure(SensorArray.of(stations));
    }

    public Experiment measure(SensorArray sensors) {
        Experiment next = new Experiment(this);
        next.array = sensors;
        return next;
    }

    public Experiment noise(Noise added) {
        Experiment next = new Experiment(this);
        next.noise = added;
        return next;
    }

    public Noise noise() {
        return noise;
    }

    public Experiment solver(SolverOptions options) {
        Experiment next = new Experiment(this);
        next.solver = options;
        return next;
    }

    /** The highest angular mode that the far-field transform keeps, or {@link FarFieldTransform#ALL_MODES}. */
    public Experiment transformModes(int highest) {
        Experiment next = new Experiment(this);
        next.modes = highest;
        return next;
    }

    /** Measured data in place of simulated ones, or null to simulate again. Obstacles then only state the truth. */
    public Experiment load(Recording measured) {
        return load(measured, false);
    }

    /** Measured data, with the noise setting applied to them if asked. */
    public Experiment load(Recording measured, boolean withNoise) {
        Experiment next = new Experiment(this);
        next.recording = measured;
        next.addNoise = withNoise;
        return next;
    }

    /** The loaded data as far as the settings describe them yet; empty for a simulation. */
    public Optional<Data> loaded() {
        if (recording != null && data == null) {
            data = new Loaded(recording, physics, array).data(obstacles, noise, addNoise);
        }
        return recording == null ? Optional.empty() : Optional.of(data);
    }

    /** The obstacles, waves and array, without solving anything. */
    public Setup setup() {
        if (recording != null) {
            return data().described().setup();
        }
        return new Setup(edged(physics.waves()), physics.media(), sensors(), physics.isMetric(), noise, null);
    }

    private List<Obstacle> edged(Waves waves) {
        List<Obstacle> edged = new ArrayList<>();
        for (Obstacle obstacle : obstacles) {
            edged.add(obstacle.orEdge(waves.defaultEdge()));
        }
        return edged;
    }

    private SensorArray sensors() {
        SensorArray sensors = array == null ? defaultArray() : array;
        return physics.waves() == Waves.ACOUSTIC ? sensors.displacementOnly() : sensors;
    }

    static SensorArray defaultArray() {
        return DefaultArray.RING;
    }

    private static final class DefaultArray {
        static final SensorArray RING = SensorArray.of(Stations.on(Shapes.circle(2), 40));
    }

    /** The measurements, noise included. */
    public Data data() {
        if (data == null) {
            data = recording == null ? simulate() : loaded().orElseThrow();
        }
        return data.uncontradicted();
    }

    private Data simulate() {
        requireObstacle();
        Setup setup = setup();
        SensorArray sensors = setup.array();
        double entries =
                (double) sensors.sources().channels() * sensors.receivers().channels();
        if (entries * setup.media().size() > Limits.ENTRIES) {
            throw new ChladniException("These data would have "
                    + Text.number(entries * setup.media().size(), 2) + " entries, and the limit is "
                    + Text.number(Limits.ENTRIES) + ". Use fewer stations or wavenumbers.");
        }
        List<Measurement> clean = new ArrayList<>();
        Accuracy accuracy = null;
        double largest = 0;
        for (Medium medium : setup.media()) {
            Simulation simulation = solves.get(
                    List.of(medium, setup.obstacles(), sensors, solver),
                    16 * entries,
                    () -> Solver.simulate(new Scene(medium, obstacles), sensors, solver));
            clean.add(simulation.measurement());
            accuracy = accuracy == null ? simulation.accuracy() : accuracy.and(simulation.accuracy());
            largest = Math.max(largest, medium.wavenumber());
        }
        List<String> warnings = new ArrayList<>(physics.warnings(largest));
        warnings.addAll(accuracy.warnings());
        warnings.addAll(outsideWarnings(sensors));
        return Data.simulated(setup, noise.addTo(clean), clean, accuracy, warnings);
    }

    private List<String> outsideWarnings(SensorArray sensors) {
        for (Obstacle obstacle : obstacles) {
            for (Stations side : sensors.sides()) {
                for (Shape ring : side.rings()) {
                    if (ring.signedDistance(obstacle.shape().point(0)) > 0) {
                        return List.of(
                                "The obstacle " + obstacle.shape() + " lies outside the array " + ring
                                        + ", so the far field and the"
                                        + " factorization method do not apply. Enlarge the array, or use method linearSampling.");
                    }
                }
            }
        }
        return List.of();
    }

    private void requireObstacle() {
        if (obstacles.isEmpty()) {
            throw new ChladniException(
                    "There is no obstacle yet. Set one, as in obstacle star(), or load measured data.");
        }
    }

    /** The far-field matrix that the transform makes of the data. */
    public FarField farField() {
        if (farField == null) {
            farField = new FarField(data(), modes);
        }
        return farField;
    }

    /** An image by the method, filter and region that suit the data. */
    public Reconstruction reconstruct() {
        return reconstruct(Imaging.DEFAULT);
    }

    public Reconstruction reconstruct(Imaging choices) {
        Data measured = data();
        return new Reconstruction(
                measured, Indicator.of(measured.measurements(), measured.estimates(), modes, choices));
    }

    /** Boundary curves fitted to the data alone. */
    public Boundary refine() {
        return refine(Refinement.DEFAULT, null);
    }

    /** The watcher, which may be null, sees the curves after each step. */
    public Boundary refine(Refinement choices, Consumer<Boundary> watcher) {
        Reconstruction image = reconstruct();
        Fit fit = Fit.of(
                image.data().measurements(),
                image.indicator(),
                choices,
                watcher == null ? null : step -> watcher.accept(new Boundary(image, step, false)));
        return new Boundary(image, fit, true);
    }

    /** The field that the obstacles scatter from one incident wave. */
    public Field field(Incident wave) {
        requireObstacle();
        List<Medium> media = recording == null ? physics.media() : setup().media();
        if (media.size() > 1) {
            throw new ChladniException(
                    "A field belongs to one wavenumber, but there are " + media.size() + ". Set one, or use a sweep.");
        }
        Scene scene = new Scene(media.get(0), obstacles);
        Setup setup = new Setup(scene.obstacles(), media, null, physics.isMetric(), Noise.NONE, null);
        return Field.of(
                setup,
                wave,
                Solver.solve(scene, wave, solver),
                physics.warnings(media.get(0).wavenumber()));
    }

    /** The eigenvalues of the obstacles between two wavenumbers. */
    public Eigenvalues eigenvalues(Resonance kind, double from, double to) {
        requireObstacle();
        return new Eigenvalues(Obstacle.shapes(obstacles), kind, from, to);
    }

    /** The first few eigenvalues of the obstacles. */
    public Eigenvalues eigenvalues(Resonance kind) {
        requireObstacle();
        return eigenvalues(
                kind,
                0,
                6.5
                        * Math.sqrt(Math.PI
                                / obstacles.stream()
                                        .mapToDouble(
                                                obstacle -> obstacle.shape().area())
                                        .max()
                                        .orElseThrow()));
    }

    /** The settings, one a line. */
    @Override
    public String toString() {
        boolean converted = recording == null && !physics.frequencies().isEmpty() && physics.isMetric();
        return String.join(
                        "\n",
                        Summaries.line("waves", physics.toString(), converted ? setup().wavenumberText() : ""),
                        Summaries.line(
                                "obstacle",
                                obstacles.isEmpty()
                                        ? "none"
                                        : edged(physics.waves()).stream()
                                                .map(Obstacle::toString)
                                                .collect(Collectors.joining(", "))),
                        Summaries.line(
                                "measure",
                                sensors().toString(),
                                sensors().receivers().hasSlopes() ? "displacement and slope" : ""),
                        Summaries.line("noise", noise.toString()),
                        Summaries.line("solver", solver.toString()),
                        Summaries.line(
                                "transform",
                                modes < 0 ? "all modes that the stations resolve" : "modes up to " + modes))
                + (recording == null ? "" : "\n" + Summaries.line("load", recording.name()));
    }
}

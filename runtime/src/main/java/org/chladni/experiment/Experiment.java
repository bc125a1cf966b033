package org.chladni.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.chladni.data.Noise;
import org.chladni.data.Recording;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.data.Uncertainty;
import org.chladni.forward.Resonance;
import org.chladni.forward.SolverOptions;
import org.chladni.geometry.Shape;
import org.chladni.imaging.Decomposition;
import org.chladni.imaging.Imaging;
import org.chladni.imaging.Indicator;
import org.chladni.imaging.RegionFinder;
import org.chladni.refine.Refinement;
import org.chladni.refine.Survey;
import org.chladni.support.ChladniException;
import org.chladni.support.Memo;
import org.chladni.support.Require;
import org.chladni.traces.Band;
import org.chladni.traces.Gate;
import org.chladni.traces.Pulse;
import org.chladni.traces.Sampling;
import org.chladni.traces.TraceChoices;
import org.chladni.traces.TraceRecording;
import org.chladni.transform.FarFieldTransform;
import org.chladni.waves.Incident;
import org.chladni.waves.LambMode;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Plate;
import org.chladni.waves.PlateTheory;
import org.chladni.waves.Waves;

/**
 * The settings of an experiment, and the results that follow from them. It is immutable: each setting returns a new
 * experiment and computes nothing. Experiments derived from one another share their forward solves.
 */
public final class Experiment {
    private final Simulated simulated;
    private final Memo<List<Object>, Traces> benches;
    private Physics physics = Physics.DEFAULT;
    private List<Obstacle> obstacles = List.of();
    private SensorArray array;
    private Noise noise = Noise.NONE;
    private SolverOptions solver = SolverOptions.AUTOMATIC;
    private int modes = FarFieldTransform.ALL_MODES;
    private Recording recording;
    private boolean addNoise;
    private TraceRecording recorded;
    private Sampling sampling;
    private TraceChoices traceChoices = TraceChoices.AUTOMATIC;
    private volatile Data data;
    private volatile FarField farField;

    /** Flexural waves of wavenumber 2, 40 stations on a circle of radius 2, no obstacle and no noise. */
    public Experiment() {
        simulated = new Simulated();
        benches = new Memo<>();
    }

    private Experiment(Experiment other) {
        simulated = other.simulated;
        physics = other.physics;
        obstacles = other.obstacles;
        array = other.array;
        noise = other.noise;
        solver = other.solver;
        modes = other.modes;
        recording = other.recording;
        addNoise = other.addNoise;
        benches = other.benches;
        recorded = other.recorded;
        sampling = other.sampling;
        traceChoices = other.traceChoices;
    }

    private Experiment with(Physics changed) {
        Experiment next = new Experiment(this);
        next.physics = changed;
        return next;
    }

    /** One or more wavenumbers, in place of any frequencies. */
    public Experiment wavenumber(double... values) {
        return with(physics.withWavenumbers(values));
    }

    /** One or more frequencies in Hz, in place of any wavenumbers. They need a plate or a speed. */
    public Experiment frequency(double... hertz) {
        return with(physics.withFrequencies(hertz));
    }

    public Experiment plate(Plate plate) {
        return with(physics.withPlate(plate));
    }

    /** The plate's equations: Kirchhoff's unless given, but Mindlin's for traces. */
    public Experiment theory(PlateTheory theory) {
        return with(physics.withTheory(theory));
    }

    /** The plate, if one was named. */
    public Optional<Plate> plate() {
        return Optional.ofNullable(physics.plate());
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

    /** What is not known of the set-up, which refine then fits too. */
    public Experiment uncertainty(Uncertainty doubts) {
        return with(physics.withUncertainty(doubts));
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
        next.recorded = null;
        next.sampling = null;
        return next;
    }

    /** Traces in time in place of simulated data, until {@code load(null)}. */
    public Experiment loadTraces(TraceRecording traces) {
        Experiment next = load(null);
        next.recorded = traces;
        return next;
    }

    /** Traces that are simulated from the scene and the pulse, in place of other data, until {@code load(null)}. */
    public Experiment simulateTraces(Sampling chosen) {
        Experiment next = load(null);
        next.sampling = chosen;
        return next;
    }

    private boolean hasTraces() {
        return recorded != null || sampling != null;
    }

    /** The signal that the sources were fed, or null to estimate it from the traces. */
    public Experiment pulse(Pulse pulse) {
        return with(traceChoices.pulse(pulse));
    }

    /** The times of the traces to use, or null to choose them from the array. */
    public Experiment gate(Gate gate) {
        return with(traceChoices.gate(gate));
    }

    /** The frequencies of the traces to use, or null to choose them from the pulse. */
    public Experiment band(Band band) {
        return with(traceChoices.band(band));
    }

    /** The wave with which traces are imaged, or null for the stronger one. */
    public Experiment mode(LambMode mode) {
        return with(traceChoices.mode(mode));
    }

    private Experiment with(TraceChoices changed) {
        Experiment next = new Experiment(this);
        next.traceChoices = changed;
        return next;
    }

    /** The rate of the loaded traces, or NaN if there are none. */
    public double traceRate() {
        return recorded == null ? Double.NaN : recorded.signals().rate();
    }

    /** The loaded traces as far as the settings describe them yet; empty if there are none. */
    public Optional<Traces> loadedTraces() {
        return Optional.ofNullable(recorded).map(this::conditioned);
    }

    private Traces conditioned(TraceRecording raw) {
        return Traces.of(raw, array, physics.plate(), traceChoices, benches);
    }

    /** The loaded or simulated traces, conditioned. */
    public Traces traces() {
        if (!hasTraces()) {
            throw new ChladniException(
                    "There are no traces yet. Load some, as in load \"hole.npy\", baseline \"intact.npy\", rate 2.MHz, or simulate them, as in traces rate 1.MHz, samples 600.");
        }
        return conditioned(
                        recorded != null
                                ? recorded
                                : simulated.traces(
                                        obstacles, array, physics, traceChoices.pulse(), sampling, noise, solver))
                .uncontradicted();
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
        if (hasTraces()) {
            return traces().setup(obstacles);
        }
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
        SensorArray sensors = array == null ? Simulated.defaultArray() : array;
        return physics.waves() == Waves.ACOUSTIC ? sensors.displacementOnly() : sensors;
    }

    /** The measurements, noise included. */
    public Data data() {
        if (data == null) {
            data = hasTraces()
                    ? traces().data(physics, recorded == null ? Noise.NONE : noise, obstacles)
                    : recording == null ? simulate() : loaded().orElseThrow();
        }
        return data.uncontradicted();
    }

    private Data simulate() {
        requireObstacle();
        return simulated.data(setup(), physics, solver);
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
        boolean ofTraces = hasTraces()
                && (choices.method() == null
                        ? choices.filter() == null && choices.spectrum() == Decomposition.SVD
                        : choices.method().needsTraces());
        return ofTraces ? traces().image(choices, obstacles) : imageOfMatrices(choices);
    }

    private Reconstruction imageOfMatrices(Imaging choices) {
        Data measured = data();
        Imaging framed = hasTraces()
                ? RegionFinder.wholeIfSparse(measured.measurements().get(0).array(), choices)
                : choices;
        return new Reconstruction(
                measured, Indicator.of(measured.screened().mended(), measured.estimates(), modes, framed), null);
    }

    /** The defects that the data support. */
    public Defects locate() {
        return locate(Imaging.DEFAULT);
    }

    /** The choices are those of the image that the defects are drawn over; its region is also where they are sought. */
    public Defects locate(Imaging choices) {
        return !hasTraces()
                ? Defects.inMatrices(
                        reconstruct(RegionFinder.wholeIfSparse(setup().array(), choices)), choices.region() != null)
                : Defects.inTraces(traces(), choices, this::reconstruct);
    }

    /** The plate's Lamb waves, up to the frequency at which further ones appear. */
    public Dispersion dispersion() {
        return dispersion(0, LambMode.cutOff(knownPlate()));
    }

    /** The plate's Lamb waves between two frequencies in Hz. */
    public Dispersion dispersion(double from, double to) {
        return new Dispersion(knownPlate(), from, to);
    }

    private Plate knownPlate() {
        return plate().or(() ->
                        Optional.ofNullable(recorded).map(raw -> raw.header().plate()))
                .orElseThrow(Dispersion::noPlate);
    }

    /** Boundary curves fitted to the data alone. */
    public Boundary refine() {
        return refine(Refinement.DEFAULT, null);
    }

    /** The watcher, which may be null, sees the curves after each step. */
    public Boundary refine(Refinement choices, Consumer<Boundary> watcher) {
        if (!hasTraces()) {
            Reconstruction image = imageOfMatrices(Imaging.DEFAULT);
            return Boundary.fit(
                    image, Survey.of(image.data().screened().kept(), physics.uncertainty()), choices, watcher);
        }
        Defects located = locate();
        return Boundary.fit(located.image(), traces().survey(located, choices, physics), choices, watcher);
    }

    /** The field that the obstacles scatter from one incident wave. */
    public Field field(Incident wave) {
        requireObstacle();
        return Field.of(
                obstacles,
                recording == null && !hasTraces() ? physics.media() : setup().media(),
                physics,
                wave,
                solver);
    }

    /** The eigenvalues of the obstacles between two wavenumbers. */
    public Eigenvalues eigenvalues(Resonance kind, double from, double to) {
        return new Eigenvalues(resonators(), kind, from, to);
    }

    /** The first few eigenvalues of the obstacles. */
    public Eigenvalues eigenvalues(Resonance kind) {
        return Eigenvalues.firstFew(resonators(), kind);
    }

    private List<Shape> resonators() {
        requireObstacle();
        return Eigenvalues.resonators(obstacles, physics);
    }

    /** The settings, one a line. */
    @Override
    public String toString() {
        boolean converted =
                recording == null && !hasTraces() && !physics.frequencies().isEmpty() && physics.isMetric();
        String file = recording != null ? recording.name() : recorded != null ? recorded.name() : null;
        List<String> lines = Summaries.settings(
                physics,
                converted ? setup().wavenumberText() : "",
                edged(physics.waves()),
                sensors(),
                noise,
                solver,
                modes,
                file);
        if (hasTraces() || !traceChoices.equals(TraceChoices.AUTOMATIC)) {
            lines.add(Summaries.line(
                    "traces", sampling == null ? "" : "simulated, " + sampling, traceChoices.toString()));
        }
        return String.join("\n", lines);
    }
}

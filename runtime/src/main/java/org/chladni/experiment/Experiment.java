package org.chladni.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.chladni.conditioning.Residuals;
import org.chladni.data.Noise;
import org.chladni.data.Recording;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.data.Uncertainty;
import org.chladni.fitting.Budget;
import org.chladni.forward.Resonance;
import org.chladni.forward.SolverOptions;
import org.chladni.geometry.Region;
import org.chladni.geometry.Shape;
import org.chladni.imaging.Decomposition;
import org.chladni.imaging.Imaging;
import org.chladni.imaging.RegionFinder;
import org.chladni.refine.Refinement;
import org.chladni.series.Sought;
import org.chladni.stated.Origin;
import org.chladni.stated.Physics;
import org.chladni.stated.Settings;
import org.chladni.support.ChladniException;
import org.chladni.support.Memo;
import org.chladni.support.Require;
import org.chladni.traces.Band;
import org.chladni.traces.Gate;
import org.chladni.traces.Pulse;
import org.chladni.traces.Sampling;
import org.chladni.traces.TraceChoices;
import org.chladni.traces.TraceRecording;
import org.chladni.traces.TraceSeries;
import org.chladni.transform.FarFieldTransform;
import org.chladni.waves.Incident;
import org.chladni.waves.LambMode;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Plate;
import org.chladni.waves.PlateTheory;
import org.chladni.waves.Waves;

/**
 * The settings of an experiment, and the results that follow from them. It is immutable: each setting returns a new
 * experiment and computes nothing. Experiments derived from one another share their forward solves.
 */
public final class Experiment {
    /** A fit holds its data and its image, so only those of a script or two are kept. */
    private static final int KEPT_FITS = 6;

    private final Simulated simulated;
    private final Memo<List<Object>, Traces> benches;
    /** Null unless fits are kept. */
    private final Memo<List<Object>, Boundary> fits;

    private final Settings settings;
    private volatile Data data;
    private volatile FarField farField;

    /** Flexural waves of wavenumber 2, 40 stations on a circle of radius 2, no obstacle and no noise. */
    public Experiment() {
        this(new Simulated(), new Memo<>(), null, Settings.DEFAULT);
    }

    private Experiment(
            Simulated simulated,
            Memo<List<Object>, Traces> benches,
            Memo<List<Object>, Boundary> fits,
            Settings settings) {
        this.simulated = simulated;
        this.benches = benches;
        this.fits = fits;
        this.settings = settings;
    }

    private Experiment with(Settings changed) {
        return new Experiment(simulated, benches, fits, changed);
    }

    /** The same, but those derived from it share their latest fits too. A watcher sees nothing of a fit that was kept. */
    public Experiment keepingFits() {
        return new Experiment(simulated, benches, new Memo<>(KEPT_FITS), settings);
    }

    private Experiment with(Physics changed) {
        return with(settings.with(changed));
    }

    private Experiment with(TraceChoices changed) {
        return with(settings.with(changed));
    }

    private Physics physics() {
        return settings.physics();
    }

    /** One or more wavenumbers, in place of any frequencies. */
    public Experiment wavenumber(double... values) {
        return with(physics().withWavenumbers(values));
    }

    /** One or more frequencies in Hz, in place of any wavenumbers. They need a plate or a speed. */
    public Experiment frequency(double... hertz) {
        return with(physics().withFrequencies(hertz));
    }

    public Experiment plate(Plate plate) {
        return with(physics().withPlate(plate));
    }

    /** The plate's equations: Kirchhoff's unless given, but Mindlin's for traces. */
    public Experiment theory(PlateTheory theory) {
        return with(physics().withTheory(theory));
    }

    /** The plate, if one was named. */
    public Optional<Plate> plate() {
        return Optional.ofNullable(physics().plate());
    }

    public Experiment waves(Waves waves) {
        return with(physics().withWaves(waves, 0));
    }

    /** Acoustic waves with a speed in m/s. */
    public Experiment acousticWaves(double speed) {
        Require.positive("The speed", speed);
        return with(physics().withWaves(Waves.ACOUSTIC, speed));
    }

    /** Obstacles with the usual edge: clamped in a plate, soft in acoustics. */
    public Experiment obstacle(Shape... shapes) {
        return obstacles(Arrays.stream(shapes).map(Obstacle::new).toList());
    }

    public Experiment obstacles(List<Obstacle> all) {
        if (!all.isEmpty()) {
            Obstacle.requireApart(all);
        }
        return with(settings.withObstacles(all));
    }

    public List<Obstacle> obstacles() {
        return settings.obstacles();
    }

    /** Shapes or obstacles in place of the present ones; a bare shape takes the edge that those have in common. */
    Experiment obstacleShapes(List<?> items) {
        boolean common = obstacles().stream().map(Obstacle::edge).distinct().count() == 1;
        return obstacles(Obstacle.all(items, common ? obstacles().get(0).edge() : null));
    }

    /** Stations that both send and receive. */
    public Experiment measure(Stations stations) {
        return measure(SensorArray.of(stations));
    }

    public Experiment measure(SensorArray sensors) {
        return with(settings.withArray(sensors));
    }

    /** What is not known of the set-up, which refine then fits too. */
    public Experiment uncertainty(Uncertainty doubts) {
        return with(physics().withUncertainty(doubts));
    }

    public Experiment noise(Noise added) {
        return with(settings.with(added));
    }

    public Noise noise() {
        return settings.noise();
    }

    public Experiment solver(SolverOptions options) {
        return with(settings.with(options));
    }

    /** The highest angular mode that the far-field transform keeps, or {@link FarFieldTransform#ALL_MODES}. */
    public Experiment transformModes(int highest) {
        return with(settings.withModes(highest));
    }

    /** Measured data in place of simulated ones, or null to simulate again. Obstacles then only state the truth. */
    public Experiment load(Recording measured) {
        return load(measured, false);
    }

    /** Measured data, with the noise setting applied to them if asked. */
    public Experiment load(Recording measured, boolean withNoise) {
        return with(settings.with(
                measured == null ? new Origin.SimulatedMatrices() : new Origin.LoadedMatrices(measured, withNoise)));
    }

    /** Traces in time in place of simulated data, until {@code load(null)}. */
    public Experiment loadTraces(TraceRecording traces) {
        return with(
                settings.with(traces == null ? new Origin.SimulatedMatrices() : new Origin.LoadedTraces(traces, null)));
    }

    /** Recordings of one plate, until {@code load(null)}. Results are of the latest, but locate and refine take them all. */
    public Experiment loadSeries(TraceSeries series) {
        return with(settings.with(new Origin.LoadedTraces(Series.lastReadable(series), series)));
    }

    /** With one recording in place of the series. It shares the calibration of other traces, and nothing outlives it. */
    Experiment alone(TraceRecording recording, Traces calibrated) {
        Settings own = settings.with(new Origin.LoadedTraces(recording, null));
        Experiment alone = new Experiment(simulated, new Memo<>(), null, own);
        Traces.of(recording, own, calibrated, alone.benches);
        return alone;
    }

    /** Traces that are simulated from the scene and the pulse, in place of other data, until {@code load(null)}. */
    public Experiment simulateTraces(Sampling chosen) {
        return with(
                settings.with(chosen == null ? new Origin.SimulatedMatrices() : new Origin.SimulatedTraces(chosen)));
    }

    private boolean hasTraces() {
        return settings.origin().isTraces();
    }

    private Optional<TraceRecording> recorded() {
        return settings.origin() instanceof Origin.LoadedTraces loaded
                ? Optional.of(loaded.recording())
                : Optional.empty();
    }

    /** The signal that the sources were fed, or null to estimate it from the traces. */
    public Experiment pulse(Pulse pulse) {
        return with(settings.traceChoices().pulse(pulse));
    }

    /** The times of the traces to use, or null to choose them from the array. */
    public Experiment gate(Gate gate) {
        return with(settings.traceChoices().gate(gate));
    }

    /** The frequencies of the traces to use, or null to choose them from the pulse. */
    public Experiment band(Band band) {
        return with(settings.traceChoices().band(band));
    }

    /** The plate's wave. With null, traces are imaged with the stronger one, and other data are of A0. */
    public Experiment mode(LambMode mode) {
        return with(settings.traceChoices().mode(mode));
    }

    /** The rate of the loaded traces, or NaN if there are none. */
    public double traceRate() {
        return recorded().map(raw -> raw.signals().rate()).orElse(Double.NaN);
    }

    /** The loaded traces as far as the settings describe them yet; empty if there are none. */
    public Optional<Traces> loadedTraces() {
        return recorded().map(this::conditioned);
    }

    private Traces conditioned(TraceRecording raw) {
        return Traces.of(raw, settings, null, benches);
    }

    /** The loaded or simulated traces, conditioned. */
    public Traces traces() {
        if (settings.origin() instanceof Origin.SimulatedTraces planned) {
            return conditioned(simulated.traces(settings, planned.sampling())).uncontradicted();
        }
        return loadedTraces()
                .orElseThrow(
                        () -> new ChladniException(
                                "There are no traces yet. Load some, as in load \"hole.npy\", baseline \"intact.npy\", rate 2.MHz, or simulate them, as in traces rate 1.MHz, samples 600."))
                .uncontradicted();
    }

    /** The loaded data as far as the settings describe them yet; empty for a simulation. */
    public Optional<Data> loaded() {
        return settings.origin() instanceof Origin.LoadedMatrices ? Optional.of(unchecked()) : Optional.empty();
    }

    /** The obstacles, waves and array, without solving anything. */
    public Setup setup() {
        return hasTraces()
                ? traces().setup(obstacles())
                : loaded().map(read -> read.described().setup()).orElseGet(() -> Simulated.scene(settings));
    }

    /** The measurements, noise included. */
    public Data data() {
        return unchecked().uncontradicted();
    }

    /** The data, even if they are matrices that the stated array cannot have measured. */
    private Data unchecked() {
        if (data == null) {
            Origin origin = settings.origin();
            if (origin instanceof Origin.LoadedMatrices loaded) {
                data = new Loaded(loaded.recording(), physics(), settings.array())
                        .data(obstacles(), noise(), loaded.withNoise());
            } else if (origin.isTraces()) {
                data = traces().data(physics(), obstacles());
            } else {
                settings.requireObstacle();
                data = simulated.data(Simulated.scene(settings), physics(), settings.solver());
            }
        }
        return data;
    }

    /** The far-field matrix that the transform makes of the data. */
    public FarField farField() {
        if (farField == null) {
            farField = new FarField(data(), settings.modes());
        }
        return farField;
    }

    /** An image by the method, filter and region that suit the data. */
    public Reconstruction reconstruct() {
        return reconstruct(Imaging.DEFAULT);
    }

    public Reconstruction reconstruct(Imaging choices) {
        return reconstruct(() -> traces().calibrated().residuals(), choices);
    }

    private Reconstruction reconstruct(Supplier<Residuals> residuals, Imaging choices) {
        boolean ofTraces = hasTraces()
                && (choices.method() == null
                        ? choices.filter() == null && choices.spectrum() == Decomposition.SVD
                        : choices.method().needsTraces());
        return ofTraces
                ? traces().image(residuals.get(), choices, obstacles())
                : Reconstruction.ofMatrices(this, choices);
    }

    /** The defects that the data support. */
    public Defects locate() {
        return locate(Imaging.DEFAULT);
    }

    /** The choices are those of the image that the defects are drawn over; its region is also where they are sought. */
    public Defects locate(Imaging choices) {
        if (Series.loadedIn(settings) != null) {
            traces().calibrated().residuals();
            return Defects.of(Series.of(this, Sought.PLACES, one -> one.locate(choices), Defects::observed));
        }
        return !hasTraces()
                ? Defects.inMatrices(
                        reconstruct(RegionFinder.wholeIfSparse(setup().array(), choices)), choices.region() != null)
                : Defects.inTraces(traces(), choices, (residuals, framed) -> reconstruct(() -> residuals, framed));
    }

    /** Where the plate was hit, from one record for each receiver. The choices give the region and the picture's grid. */
    public Defects locateImpact(Imaging choices) {
        return Defects.impactIn(this, choices);
    }

    /** The smallest hole that {@link #locate} would find at each place, in the traces or with the planned array. */
    public Sensitivity sensitivity() {
        return sensitivity(null, Sensitivity.USUAL_GRID);
    }

    /** The region may be null. */
    public Sensitivity sensitivity(Region region, int grid) {
        Sensitivity.requirePossible(settings);
        Experiment bench = hasTraces() ? this : simulateTraces(Simulated.usualSampling(settings));
        // A plan is for the intact plate.
        return new Sensitivity((recorded().isEmpty() ? bench.obstacles(List.of()) : bench).traces(), region, grid);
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
        return statedOrLoadedPlate().orElseThrow(Dispersion::noPlate);
    }

    private Optional<Plate> statedOrLoadedPlate() {
        return plate().or(() -> recorded().map(raw -> raw.header().plate()));
    }

    /** Boundary curves fitted to the data alone. */
    public Boundary refine() {
        return refine(Refinement.DEFAULT, null);
    }

    /** The watcher, which may be null, sees the curves after each step. */
    public Boundary refine(Refinement choices, Consumer<Boundary> watcher) {
        return fits == null
                ? fitted(choices, watcher)
                : fits.get(List.of(settings, choices), 0, () -> fitted(choices, watcher));
    }

    private Boundary fitted(Refinement choices, Consumer<Boundary> watcher) {
        statedOrLoadedPlate().ifPresent(Boundary::requireSizable);
        if (Series.loadedIn(settings) != null) {
            return Boundary.inSeries(this, choices);
        }
        Budget budget = new Budget(Budget.USUAL);
        return hasTraces()
                ? Boundary.inTraces(traces(), locate(), physics(), choices, budget, watcher)
                : Boundary.inMatrices(
                        Reconstruction.ofMatrices(this, Imaging.DEFAULT), physics(), choices, budget, watcher);
    }

    /** The field that the obstacles scatter from one incident wave. */
    public Field field(Incident wave) {
        settings.requireObstacle();
        List<Medium> media = settings.origin() instanceof Origin.SimulatedMatrices
                ? physics().media()
                : setup().media();
        return Field.of(obstacles(), media, physics(), wave, settings.solver());
    }

    /** The eigenvalues of the obstacles between two wavenumbers. A null kind is the one that suits them. */
    public Eigenvalues eigenvalues(Resonance kind, double from, double to) {
        return new Eigenvalues(Eigenvalues.resonators(settings), kind, from, to);
    }

    /** The first few eigenvalues of the obstacles. */
    public Eigenvalues eigenvalues(Resonance kind) {
        return Eigenvalues.firstFew(Eigenvalues.resonators(settings), kind);
    }

    Settings settings() {
        return settings;
    }

    /** The settings, one a line. */
    @Override
    public String toString() {
        return settings.toString();
    }
}

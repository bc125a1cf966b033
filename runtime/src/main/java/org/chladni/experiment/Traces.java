package org.chladni.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chladni.conditioning.Bench;
import org.chladni.conditioning.BenchSummary;
import org.chladni.conditioning.Residuals;
import org.chladni.conditioning.ScatteredWaves;
import org.chladni.conditioning.calibration.Calibration;
import org.chladni.conditioning.cleaning.Arrangement;
import org.chladni.data.Measurement;
import org.chladni.data.Noise;
import org.chladni.data.Normalization;
import org.chladni.data.Recording;
import org.chladni.data.SensorArray;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.imaging.Imaging;
import org.chladni.imaging.Indicator;
import org.chladni.imaging.RegionFinder;
import org.chladni.linalg.Kernels;
import org.chladni.locate.Reach;
import org.chladni.locate.TraceSearch;
import org.chladni.locate.impact.Impact;
import org.chladni.locate.impact.Listening;
import org.chladni.routes.Propagation;
import org.chladni.routes.SlownessCurve;
import org.chladni.stated.Physics;
import org.chladni.stated.Settings;
import org.chladni.support.ChladniException;
import org.chladni.support.Memo;
import org.chladni.support.Quantity;
import org.chladni.support.Require;
import org.chladni.support.Summaries;
import org.chladni.support.Text;
import org.chladni.support.Warning;
import org.chladni.support.Warnings;
import org.chladni.traces.Signals;
import org.chladni.traces.TraceChoices;
import org.chladni.traces.TraceRecording;
import org.chladni.traces.TraceSeries;
import org.chladni.waves.Edge;
import org.chladni.waves.LambMode;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Plate;
import org.chladni.waves.PlateTheory;

/** Recordings in time, with all that conditioning has found out about them. */
public final class Traces implements Result {
    /** Null for the records of an unknown source, which have the listening in its place. */
    private final Bench bench;

    final Listening listening;
    private final Plate plate;
    private final String unplaced;
    private final boolean misfit;
    private final Memo<List<Object>, Reach> searches = new Memo<>();

    /** Where they stand for a series, its line of the summary and its doubts; else both are empty. */
    private final List<String> seriesLine;

    private final List<Warning> seriesDoubts;

    /**
     * The plate may be null.
     *
     * @param unplaced why the traces have no stations or no plate, or null
     * @param misfit whether that is because the stated array cannot have recorded them
     */
    private Traces(Bench bench, Plate plate, String unplaced, boolean misfit) {
        this(bench, null, plate, unplaced, misfit, List.of(), List.of());
    }

    private Traces(
            Bench bench,
            Listening listening,
            Plate plate,
            String unplaced,
            boolean misfit,
            List<String> line,
            List<Warning> doubts) {
        this.bench = bench;
        this.listening = listening;
        this.plate = plate;
        this.unplaced = unplaced;
        this.misfit = misfit;
        seriesLine = line;
        seriesDoubts = doubts;
    }

    Traces inSeries(String line, List<Warning> doubts) {
        return new Traces(bench, listening, plate, unplaced, misfit, List.of(line), doubts);
    }

    /**
     * Conditions a recording, or the latest of the loaded series, unless that has been done with the same settings.
     *
     * @param other traces of the same series whose calibration these share, or null
     */
    static Traces of(TraceRecording recording, Settings settings, Traces other, Memo<List<Object>, Traces> earlier) {
        TraceSeries series = Series.loadedIn(settings);
        Plate plate = settings.physics().plate();
        Function<TraceRecording, Traces> conditioning =
                one -> of(one, settings.array(), plate, settings.traceChoices(), other == null ? null : other.bench);
        return earlier.get(
                Arrays.asList(series == null ? recording : series, settings.array(), plate, settings.traceChoices()),
                16.0 * recording.signals().paths() * recording.signals().samples(),
                () -> series == null ? conditioning.apply(recording) : Series.lastUsable(series, conditioning));
    }

    /** The stated array and plate may be null. The stations of the file come before the stated ones, and its plate after. */
    private static Traces of(
            TraceRecording recording, SensorArray statedArray, Plate statedPlate, TraceChoices choices, Bench other) {
        SensorArray array =
                recording.header().array() != null ? recording.header().array() : statedArray;
        Plate plate = recording.header().plate() != null && statedPlate == null
                ? recording.header().plate()
                : statedPlate;
        String unplaced = array == null
                ? "The traces need their stations. Give them, as in measure on stations(\"sensors.csv\")."
                : plate == null ? "The traces need their plate. Name it, as in plate aluminium, thickness 2.mm." : null;
        Arrangement arrangement = Arrangement.unplaced(recording);
        try {
            arrangement = array == null ? arrangement : Arrangement.of(recording, array);
        } catch (ChladniException e) {
            if (Listening.suits(recording, array)) {
                return new Traces(
                        null, Listening.of(recording, array, plate, choices), plate, null, false, List.of(), List.of());
            }
            return new Traces(new Bench(arrangement, plate, choices, other), plate, e.getMessage(), true);
        }
        return new Traces(new Bench(arrangement, plate, choices, other), plate, unplaced, false);
    }

    Bench bench() {
        if (bench == null) {
            throw listening.withoutSource();
        }
        return bench;
    }

    /** The plate as stated, or null. */
    public Plate plate() {
        return plate;
    }

    TraceRecording recording() {
        return bench == null
                ? listening.records().recording()
                : bench.arrangement().recording();
    }

    /** Refuses traces that a stated array cannot have recorded. */
    Traces uncontradicted() {
        if (misfit) {
            throw new ChladniException(unplaced);
        }
        return this;
    }

    /** Why they cannot be used, unless that lies with the settings or the baseline, and so with every recording. */
    Optional<String> ownFault() {
        return misfit
                ? Optional.of(unplaced)
                : Optional.ofNullable(bench)
                        .flatMap(Bench::contradiction)
                        .filter(cause -> unplaced == null && !bench().baselineContradicts());
    }

    /** Refuses traces without stations or a plate, and those that contradict them. */
    Bench calibrated() {
        if (unplaced != null || bench().contradiction().isPresent()) {
            throw new ChladniException(
                    unplaced != null ? unplaced : bench().contradiction().get());
        }
        return bench;
    }

    Calibration calibration() {
        return calibrated().calibration().orElseThrow();
    }

    /** The search of a region, or of the usual one if that is null. It is made once. */
    Reach search(Region stated) {
        Region region = stated == null ? region() : stated;
        return searches.get(
                List.of(region, stated != null),
                0,
                () -> new Reach(TraceSearch.of(calibrated().residuals(), region, stated != null), region));
    }

    /** The plate where its echoes show it, to the millimetre; if they are not modelled, the square around the stations. */
    private Region region() {
        return calibration()
                .phased()
                .flatMap(model -> model.routes().outline())
                .map(shape -> shape.box(1e-3))
                .orElseGet(
                        () -> RegionFinder.around(bench().arrangement().array()).orElseThrow());
    }

    /** The number of traces in use. */
    public int paths() {
        return (bench == null ? listening.records().paths() : bench.paths()).size();
    }

    public int samples() {
        return recording().signals().samples();
    }

    /** Samples a second. */
    public double rate() {
        return recording().signals().rate();
    }

    /** The time of each sample, in seconds. */
    public double[] times() {
        return Kernels.of(samples(), i -> recording().signals().start() + i / rate());
    }

    /** One trace as it was recorded, NaN if it is absent. Stations count from 0, whatever the files call them. */
    public double[] trace(int receiver, int source) {
        Signals signals = recording().signals();
        return signals.trace(
                Require.between("The receiver", receiver, 0, signals.receivers() - 1),
                Require.between("The source", source, 0, signals.sources() - 1));
    }

    /** The centre of the band, in Hz. */
    public double frequency() {
        return bench().band().centre();
    }

    /** The lowest and the highest frequency in use. */
    public List<Double> band() {
        return List.of(bench().band().low(), bench().band().high());
    }

    /** The first and the last time in use. */
    public List<Double> gate() {
        return List.of(bench().gate().from(), bench().gate().to());
    }

    public LambMode mode() {
        return calibration().wave().mode();
    }

    /** The plate's thickness as the direct arrivals give it, in metres. */
    public double thickness() {
        if (!calibration().wave().tellsThickness()) {
            if (plate.isComposite()) {
                throw new ChladniException(
                        "A composite's speeds do not tell its thickness. Read groupSpeed(direction) instead.");
            }
            throw new ChladniException("The speed of " + mode() + " at " + Quantity.hertz(frequency())
                    + " hardly depends on the thickness. Use mode A0, or a lower band.");
        }
        return calibration().wave().plate().thickness();
    }

    /** That of a pulse that runs in a direction, in radians from the x axis. */
    public double groupSpeed(double direction) {
        Propagation wave = calibration().wave();
        return wave.groupSpeed() / wave.length(Point.ORIGIN, Point.polar(1, direction));
    }

    /** The direction in which a composite's pulses are fastest, in radians from 0 up to π. */
    public double fastAxis() {
        return directions().fastAxis();
    }

    /** The speed of a composite's fastest pulses over that of its slowest. */
    public double speedRatio() {
        return directions().ratio();
    }

    private SlownessCurve directions() {
        return calibration()
                .wave()
                .directions()
                .orElseThrow(() -> new ChladniException(
                        "The plate is stated to be isotropic. To fit its speeds by direction, say plate composite."));
    }

    /** In m/s, as fitted; in a composite, in the direction of the shortest waves. */
    public double groupSpeed() {
        return calibration().wave().groupSpeed();
    }

    /** The time at which the middle of the pulse left the sources. */
    public double sent() {
        return calibration().sent();
    }

    /** The difference from the baseline after compensation, in decibels beside the signal: negative if it is smaller. */
    public double difference() {
        return Quantity.decibels(bench().compensatedDifference());
    }

    /** The same before compensation. */
    public double plainDifference() {
        return Quantity.decibels(bench().plainDifference());
    }

    /** The index from 0 of the baseline in use. */
    public int baseline() {
        return bench().nearestBaseline();
    }

    /** The plate and the stations, with the wavenumber at the band's centre: as fitted or, failing that, as stated. */
    Setup setup(List<Obstacle> truth) {
        if (bench == null) {
            return Setup.of(listening, Impact.medium(listening, null));
        }
        if (unplaced != null) {
            throw new ChladniException(unplaced);
        }
        return setup(
                truth,
                List.of(bench().calibration()
                        .map(Calibration::wave)
                        .orElseGet(() -> new Propagation(LambMode.A0, plate, bench().band()))
                        .medium(frequency(), PlateTheory.KIRCHHOFF)));
    }

    private Setup setup(List<Obstacle> truth, List<Medium> media) {
        Edge usual = media.get(0).waves().defaultEdge();
        return new Setup(
                truth.stream().map(obstacle -> obstacle.orEdge(usual)).toList(),
                media,
                bench().arrangement().array(),
                true,
                Noise.NONE,
                recording().name(),
                recording().header().firstNumber());
    }

    Reconstruction image(Residuals residuals, Imaging choices, List<Obstacle> truth) {
        return new Reconstruction(
                data(List.of(frequency()), PlateTheory.MINDLIN, truth, List.of()),
                Indicator.of(residuals, choices),
                this);
    }

    /** The scattered matrices at the stated frequencies, or else at the band's centre. */
    Data data(Physics physics, List<Obstacle> truth) {
        if (plate != null) {
            plate.requireIsotropic();
        }
        List<Warning> unused = new ArrayList<>();
        if (physics.stated() && physics.frequencies().isEmpty()) {
            unused.add(
                    new Warning(
                            "unused wavenumber",
                            "The wavenumber setting is not applied to traces, whose wavenumbers follow from the plate. Say frequency instead."));
        }
        return data(
                physics.frequencies().isEmpty() ? List.of(frequency()) : physics.frequencies(),
                physics.theoryOfTraces(),
                truth,
                unused);
    }

    private Data data(List<Double> frequencies, PlateTheory theory, List<Obstacle> truth, List<Warning> unused) {
        List<Measurement> measurements = frequencies.stream()
                .map(frequency -> ScatteredWaves.of(calibrated().residuals(), frequency, theory))
                .toList();
        Setup setup =
                setup(truth, measurements.stream().map(Measurement::medium).toList());
        List<Warning> doubts = doubts();
        if (!calibration().fixesPhase()) {
            doubts.add(new Warning(
                    "no phases",
                    "The phases of the direct arrivals do not follow the paths' lengths, so those of the matrix are unreliable,"
                            + " and so are its images and fits. Measure the stations to a tenth of the wavelength, "
                            + Quantity.metres(Double.parseDouble(
                                    Text.number(calibration().wave().wavelength() / 10, 1)))
                            + ", or use locate and method matchedField, which need no phases."));
        }
        doubts.addAll(unused);
        Recording matrices = new Recording(
                recording().name(),
                measurements.stream().map(Measurement::matrix).toList(),
                Recording.Header.EMPTY,
                Normalization.CHLADNI,
                List.of("scattered " + mode() + " at "
                        + (frequencies.size() > 4
                                ? frequencies.size() + " frequencies"
                                : frequencies.stream().map(Quantity::hertz).collect(Collectors.joining(", ")))),
                List.of());
        return Data.loaded(setup, measurements, matrices, doubts).trusted();
    }

    /** The line that results made from these traces begin with. */
    String provenance() {
        return Summaries.line(
                "traces", recording().name(), Text.count(paths(), "path"), mode() + " from " + bench().band());
    }

    @Override
    public List<String> summary() {
        List<String> own = bench == null ? listening.summary() : new BenchSummary(bench, plate, unplaced).lines();
        return Stream.concat(seriesLine.stream(), own.stream()).toList();
    }

    @Override
    public List<String> warnings() {
        return Warnings.texts(doubts());
    }

    private List<Warning> doubts() {
        List<Warning> doubts =
                new ArrayList<>(Warnings.ofFile(recording().name(), recording().warnings()));
        doubts.addAll(seriesDoubts);
        doubts.addAll(bench == null ? listening.records().warnings() : bench.warnings());
        Optional.ofNullable(bench)
                .flatMap(Bench::contradiction)
                .ifPresent(cause -> doubts.add(new Warning("contradiction", cause)));
        return doubts;
    }

    @Override
    public Map<String, Double> numbers() {
        Map<String, Double> numbers = new LinkedHashMap<>();
        numbers.put("paths", (double) paths());
        if (bench == null) {
            return numbers;
        }
        numbers.put("frequency", frequency());
        bench().calibration().ifPresent(calibration -> numbers.put("groupSpeed", groupSpeed()));
        if (!recording().baselines().isEmpty() && Double.isFinite(difference())) {
            numbers.put("difference", difference());
        }
        return numbers;
    }

    @Override
    public String toString() {
        return String.join("\n", summary());
    }
}

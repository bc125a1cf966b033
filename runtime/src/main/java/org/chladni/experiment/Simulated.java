package org.chladni.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.chladni.conditioning.calibration.Calibrator;
import org.chladni.data.Measurement;
import org.chladni.data.Noise;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.forward.Accuracy;
import org.chladni.forward.Scene;
import org.chladni.forward.Simulation;
import org.chladni.forward.Solver;
import org.chladni.forward.SolverOptions;
import org.chladni.forward.traces.TraceSimulation;
import org.chladni.geometry.Shape;
import org.chladni.stated.Physics;
import org.chladni.stated.Settings;
import org.chladni.support.ChladniException;
import org.chladni.support.Limits;
import org.chladni.support.Memo;
import org.chladni.support.Text;
import org.chladni.support.Warning;
import org.chladni.support.Warnings;
import org.chladni.traces.Pulse;
import org.chladni.traces.Sampling;
import org.chladni.traces.ToneBurst;
import org.chladni.traces.TraceRecording;
import org.chladni.waves.LambMode;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Plate;
import org.chladni.waves.Waves;

/** Simulates data. It remembers its latest forward solves, so that new noise or a new filter costs none. */
final class Simulated {
    private final Memo<List<Object>, Simulation> solves = new Memo<>();
    private final Memo<List<Object>, TraceSimulation> benches = new Memo<>();
    private final Memo<List<Object>, TraceRecording> recordings = new Memo<>();

    Data data(Setup setup, Physics physics, SolverOptions solver) {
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
                    () -> Solver.simulate(new Scene(medium, setup.obstacles()), sensors, solver));
            clean.add(simulation.measurement());
            accuracy = accuracy == null ? simulation.accuracy() : accuracy.and(simulation.accuracy());
            largest = Math.max(largest, medium.wavenumber());
        }
        List<Warning> warnings = new ArrayList<>(physics.warnings(largest));
        warnings.addAll(Warnings.merged(accuracy.doubts()));
        warnings.addAll(outsideWarnings(setup));
        return Data.simulated(setup, setup.noise().addTo(clean), clean, accuracy, warnings);
    }

    /** Traces of the scene in time, with those of the intact plate as their baseline. */
    TraceRecording traces(Settings settings, Sampling sampling) {
        List<Obstacle> obstacles = settings.obstacles();
        SensorArray array = settings.array();
        Physics physics = settings.physics();
        Pulse pulse = settings.traceChoices().pulse();
        LambMode mode = Objects.requireNonNullElse(settings.traceChoices().mode(), LambMode.A0);
        Noise noise = settings.noise();
        SolverOptions solver = settings.solver();
        requirePlan(settings);
        List<Object> key =
                List.of(obstacles, array, physics.plate(), physics.theoryOfTraces(), mode, pulse, sampling, solver);
        double bytes = 16.0 * array.receivers().count() * array.sources().count() * sampling.samples();
        return recordings.get(
                List.of(key, noise),
                bytes,
                () -> benches.get(
                                key,
                                bytes,
                                () -> new TraceSimulation(
                                        obstacles,
                                        array,
                                        frequency ->
                                                physics.theoryOfTraces().atFrequency(physics.plate(), frequency, mode),
                                        physics.plate().shape(),
                                        pulse,
                                        sampling,
                                        solver))
                        .recording(noise, physics.plate()));
    }

    private static void requirePlan(Settings settings) {
        if (settings.physics().plate() == null
                || settings.physics().waves() != Waves.FLEXURAL
                || settings.array() == null
                || settings.traceChoices().pulse() == null) {
            throw new ChladniException(
                    "Simulated traces need flexural waves, a plate, sensors and a pulse, as in plate aluminium, thickness 2.mm; measure on circle(150.mm), points 12; pulse toneBurst(60.kHz).");
        }
    }

    /** Ten samples in a period of a burst, for as long as locate listens. */
    static Sampling usualSampling(Settings settings) {
        requirePlan(settings);
        if (!(settings.traceChoices().pulse() instanceof ToneBurst burst)
                || settings.array().nearPositions().isEmpty()) {
            throw new ChladniException("Say how these traces would be recorded, as in traces rate 1.MHz, samples 600.");
        }
        Plate plate = settings.physics().plate();
        double way = Calibrator.farthest(plate, settings.array());
        double speed = Objects.requireNonNullElse(settings.traceChoices().mode(), LambMode.A0)
                .groupSpeed(plate, burst.frequency());
        double rate = 10 * burst.frequency();
        return new Sampling(rate, (int) Math.min(Limits.SAMPLES, rate * (way / speed + 3 * burst.duration())));
    }

    private static List<Warning> outsideWarnings(Setup setup) {
        for (Obstacle obstacle : setup.obstacles()) {
            for (Stations side : setup.array().sides()) {
                for (Shape ring : side.rings()) {
                    if (ring.signedDistance(obstacle.shape().point(0)) > 0) {
                        return List.of(
                                new Warning(
                                        "outside the array",
                                        obstacle.shape().toString(),
                                        "The obstacle " + obstacle.shape() + " lies outside the array " + ring
                                                + ", so the far field and the"
                                                + " factorization method do not apply. Enlarge the array, or use method linearSampling."));
                    }
                }
            }
        }
        return List.of();
    }

    /** As it is stated, whatever may have been loaded. */
    static Setup scene(Settings settings) {
        Physics physics = settings.physics();
        return new Setup(
                settings.edged(), physics.media(), settings.sensors(), physics.isMetric(), settings.noise(), null);
    }
}

package org.chladni.experiment;

import java.util.ArrayList;
import java.util.List;
import org.chladni.data.Measurement;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.forward.Accuracy;
import org.chladni.forward.Scene;
import org.chladni.forward.Simulation;
import org.chladni.forward.Solver;
import org.chladni.forward.SolverOptions;
import org.chladni.geometry.Shape;
import org.chladni.support.ChladniException;
import org.chladni.support.Limits;
import org.chladni.support.Memo;
import org.chladni.support.Text;
import org.chladni.support.Warnings;
import org.chladni.waves.Medium;
import org.chladni.waves.Obstacle;

/** Simulates data. It remembers its latest forward solves, so that new noise or a new filter costs none. */
final class Simulated {
    private final Memo<List<Object>, Simulation> solves = new Memo<>();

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
        List<String> warnings = new ArrayList<>(physics.warnings(largest));
        warnings.addAll(Warnings.merged(accuracy.warnings()));
        warnings.addAll(outsideWarnings(setup));
        return Data.simulated(setup, setup.noise().addTo(clean), clean, accuracy, warnings);
    }

    private static List<String> outsideWarnings(Setup setup) {
        for (Obstacle obstacle : setup.obstacles()) {
            for (Stations side : setup.array().sides()) {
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
}

package org.chladni.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.chladni.data.Noise;
import org.chladni.data.Uncertainty;
import org.chladni.fitting.Budget;
import org.chladni.geometry.Shapes;
import org.chladni.imaging.Filter;
import org.chladni.imaging.Imaging;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.refine.Refinement;
import org.chladni.refine.Survey;
import org.chladni.refine.search.Search;
import org.chladni.refine.verdict.Fit;
import org.chladni.support.Parallel;
import org.chladni.support.Progress;
import org.chladni.testing.Scenes;
import org.chladni.waves.Incident;
import org.chladni.waves.Material;
import org.chladni.waves.Plate;
import org.junit.jupiter.api.Test;

class ExperimentTest {
    private static final Experiment DISK = new Experiment().obstacle(Shapes.disk(0.75));

    @Test
    void aFitThatRunsOutOfWorkSaysSo() {
        Experiment star = new Experiment().obstacle(Shapes.star(1, 0.3, 5)).noise(Noise.of(0.05));
        Fit fit = Search.fit(
                Survey.of(star.data().measurements(), Uncertainty.NONE),
                star.reconstruct().indicator(),
                Refinement.DEFAULT,
                new Budget(1),
                null);
        assertThat(fit.failed()).isTrue();
        assertThat(fit.doubts()).singleElement().matches(doubt -> doubt.text().contains("bound on its work"));
    }

    @Test
    void newNoiseOrAnotherFilterSolvesNothingAgain() {
        AtomicInteger solves = new AtomicInteger();
        Experiment experiment = new Experiment().obstacle(Shapes.disk(0.6));
        Progress counter = (task, fraction) -> solves.addAndGet(task.equals("Solving") ? 1 : 0);
        Progress.during(counter, experiment::data);
        assertThat(solves.getAndSet(0)).isPositive();
        Progress.during(counter, () -> experiment.noise(Noise.of(0.1)).reconstruct(Imaging.DEFAULT.with(Filter.NONE)));
        assertThat(solves).hasValue(0);
    }

    @Test
    void aPlateAndAFrequencyGiveTheWavenumber() {
        Experiment plate = DISK.plate(new Plate(Material.ALUMINIUM, 1e-3)).frequency(20e3);
        double stiffness = 69e9 * 1e-9 / (12 * (1 - 0.33 * 0.33));
        assertThat(Math.pow(plate.setup().media().get(0).wavenumber(), 4))
                .isCloseTo(2700 * 1e-3 * Math.pow(2 * Math.PI * 20e3, 2) / stiffness, withinPercentage(1e-10));
        assertThat(plate.setup().media().get(0).poisson()).isEqualTo(0.33);
    }

    @Test
    void aFieldMeetsItsEdgeAndAgreesWithTheData() {
        assertThat(DISK.field(Incident.planeWave(0.5)).total(0, 0.75).abs()).isLessThan(1e-6);
        ComplexMatrix data = DISK.measure(Scenes.ring(2, 4)).data().matrix();
        assertThat(DISK.field(Incident.pointSource(2, 0))
                        .scattered(0, 2)
                        .subtract(data.get(1, 0))
                        .abs())
                .isLessThan(1e-9);
        assertThat(DISK.field(Incident.dipole(0, 2, Math.PI / 2))
                        .scattered(-2, 0)
                        .subtract(data.get(2, 5))
                        .abs())
                .isLessThan(1e-9);
        assertThatThrownBy(() -> DISK.field(Incident.planeWave(0)).total(0.1, 0))
                .hasMessageContaining("lies inside the obstacle");
    }

    @Test
    void aSweepIsTheSameOnAnyNumberOfThreadsAndKeepsRowsBesideAFailure() {
        Map<String, List<?>> keys = new LinkedHashMap<>();
        keys.put("seed", List.of(1, 2, 3));
        keys.put("obstacle", List.of(Scenes.BLOB, Shapes.disk(3)));
        Supplier<List<String>> table = () -> new Sweep(keys)
                .run(DISK.noise(Noise.of(0.1)), run -> run.experiment().reconstruct()).rows().stream()
                        .map(SweepRow::toString)
                        .toList();
        int threads = Parallel.threads();
        try {
            Parallel.useThreads(1);
            List<String> serial = table.get();
            Parallel.useThreads(3);
            assertThat(table.get()).isEqualTo(serial).doesNotHaveDuplicates().hasSize(6);
            assertThat(serial.get(0)).contains("alpha");
            assertThat(serial.get(1)).contains("reaches the array");
        } finally {
            Parallel.useThreads(threads);
        }
    }
}

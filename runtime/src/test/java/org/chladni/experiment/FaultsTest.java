package org.chladni.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.chladni.data.Measurement;
import org.chladni.data.Noise;
import org.chladni.data.NoiseModel;
import org.chladni.data.Recording;
import org.chladni.data.Stations;
import org.chladni.geometry.Point;
import org.chladni.geometry.Region;
import org.chladni.geometry.Shapes;
import org.chladni.imaging.Filter;
import org.chladni.imaging.Imaging;
import org.chladni.imaging.Threshold;
import org.chladni.io.DataFiles;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.linalg.Kernels;
import org.chladni.waves.Edge;
import org.chladni.waves.Incident;
import org.chladni.waves.Material;
import org.chladni.waves.Obstacle;
import org.chladni.waves.Plate;
import org.chladni.waves.Waves;
import org.junit.jupiter.api.Test;

/** Data and scenes that once gave a confident wrong result. */
class FaultsTest {
    private static final Imaging COARSE = Imaging.DEFAULT.grid(60);
    private static final Experiment SOUND =
            new Experiment().waves(Waves.ACOUSTIC).wavenumber(4);
    private static final Experiment DISK = SOUND.obstacle(Shapes.disk(0.4).at(0.5, 0.3));
    private static final Experiment PLATE = new Experiment()
            .plate(new Plate(Material.ALUMINIUM, 1e-3))
            .frequency(20e3)
            .measure(Stations.on(Shapes.circle(0.1), 12).displacementOnly());

    private static Recording file(String name) {
        return DataFiles.read(Path.of("src/test/resources/faults", name + ".npy"));
    }

    @Test
    void oneSpikeIsNamedAndLeftOut() {
        Experiment loaded = DISK.measure(Stations.on(Shapes.circle(2), 32)).load(file("one-spike"));
        Reconstruction image = loaded.reconstruct(COARSE);
        assertThat(image.auc()).isGreaterThan(0.99);
        assertThat(image.warnings()).singleElement().asString().contains("1 outlier", "row 6, column 18");
        assertThat(loaded.data().matrix().get(5, 17))
                .isEqualTo(file("one-spike").matrices().get(0).get(5, 17));
    }

    @Test
    void noAutomaticAlphaInvertsANoisyImage() {
        for (int seed = 1; seed <= 3; seed++) {
            Experiment noisy = DISK.measure(Stations.onArc(2, 0, 1.5 * Math.PI, 16))
                    .noise(new Noise(0.5, NoiseModel.ADDITIVE, seed));
            for (Filter filter : List.of(Filter.tikhonov(), Filter.cutoff(), Threshold.MOROZOV)) {
                assertThat(noisy.reconstruct(COARSE.with(filter)).auc())
                        .as("%s", filter)
                        .isGreaterThan(0.9);
            }
        }
    }

    @Test
    void aFrequencyOfNoiseAddsNothing() {
        List<Measurement> clean = DISK.data().measurements();
        ComplexMatrix noise =
                new Noise(100, NoiseModel.ADDITIVE, 1).addTo(clean).get(0).matrix();
        Reconstruction both = SOUND.wavenumber(4, 5)
                .load(Recording.of("scan", List.of(clean.get(0).matrix(), noise)))
                .reconstruct(COARSE);
        assertThat(both.values()).isDeepEqualTo(DISK.reconstruct(COARSE).values());
        assertThat(both.warnings()).singleElement().asString().contains("wavenumber 5 hold only noise");
    }

    @Test
    void theNoiseOfASymmetrisedMatrixComesFromItsSingularValues() {
        Data data = SOUND.load(file("symmetrised")).data();
        // NumPy gives 0.0116 for the largest singular value of the noise, and 0.727 for that of the matrix.
        assertThat(data.estimatedNoise()).isBetween(0.014, 0.022);
        assertThat(data.warnings()).isEmpty();
    }

    @Test
    void theOtherTimeConventionIsNamed() {
        Recording conjugated = file("conjugated");
        assertThat(SOUND.load(conjugated).reconstruct(COARSE).warnings())
                .singleElement()
                .asString()
                .contains("conjugate true");
        Reconstruction cured = SOUND.load(conjugated.withMatrices(
                        List.of(conjugated.matrices().get(0).conjugate())))
                .reconstruct(COARSE);
        assertThat(cured.warnings()).isEmpty();
        assertThat(cured.peak().distance(new Point(0.7, 0.3))).isLessThan(0.3);
    }

    @Test
    void pairsStoredOnceAreCompleted() {
        Reconstruction image = PLATE.load(file("pairs-once")).reconstruct();
        assertThat(image.peak().distance(new Point(0.03, 0.02))).isLessThan(0.002);
        assertThat(image.warnings()).isEmpty();
    }

    @Test
    void totalFieldsAreNamed() {
        assertThat(PLATE.load(file("total-fields")).reconstruct().warnings())
                .singleElement()
                .asString()
                .contains("incident wave", "baseline");
    }

    @Test
    void aLineOfStationsLooksToBothSides() {
        List<Point> places = IntStream.range(0, 20)
                .mapToObj(i -> new Point(i / 9.5 - 1, -2.5))
                .toList();
        Experiment line =
                DISK.measure(Stations.listed(places, "a line")).noise(new Noise(0.02, NoiseModel.GAUSSIAN, 1));
        Reconstruction image = line.reconstruct();
        assertThat(image.at(0.5, 0.1)).isGreaterThan(0.5).isCloseTo(image.at(0.5, -5.1), within(1e-6));
        assertThat(image.warnings()).singleElement().asString().contains("cannot be told apart");
        assertThat(line.reconstruct(COARSE.region(Region.square(-2, 2))).warnings())
                .isEmpty();
    }

    @Test
    void aPeakOnTheBorderGetsOneLine() {
        assertThat(DISK.reconstruct(COARSE.region(Region.square(-1, 0))).warnings())
                .singleElement()
                .asString()
                .contains("border");
    }

    @Test
    void theResidualIsJudgedBesideAWeakScatteredField() {
        Experiment hole = new Experiment().obstacles(List.of(new Obstacle(Shapes.disk(1), Edge.FREE)));
        assertThat(hole.wavenumber(1e-4).field(Incident.planeWave(0)).warnings())
                .singleElement()
                .asString()
                .contains("scattered field is only");
        // The far field tends to 0.9108·κ², by the disk's series.
        Field longer = hole.wavenumber(1e-3).field(Incident.planeWave(0));
        assertThat(longer.farField(2).getReal()).isCloseTo(9.108e-7, within(2e-10));
        assertThat(longer.warnings()).isEmpty();
    }

    @Test
    void aNearbyExcludedWavenumberGetsOneLine() {
        Experiment peanut = new Experiment().obstacle(Shapes.peanut(1.2, 0.1)).noise(Noise.of(0.05));
        assertThat(peanut.reconstruct(COARSE).warnings())
                .singleElement()
                .asString()
                .contains("near 1.978");
        assertThat(peanut.wavenumber(2.5).reconstruct(COARSE).warnings()).isEmpty();
        // The first zero of J₀.
        assertThat(SOUND.obstacle(Shapes.disk(1))
                        .wavenumber(2.39)
                        .reconstruct(COARSE)
                        .warnings())
                .singleElement()
                .asString()
                .contains("near 2.405");
    }

    @Test
    void manyFrequenciesShareOneWarning() {
        Experiment sparse = SOUND.obstacle(Shapes.disk(0.8))
                .wavenumber(Kernels.of(21, f -> 8 + 0.2 * f))
                .measure(Stations.on(Shapes.circle(2), 12));
        assertThat(sparse.farField().warnings()).singleElement().asString().contains("wavenumber 8 to 12");
        assertThat(sparse.reconstruct(COARSE).warnings())
                .filteredOn(warning -> warning.contains("too few"))
                .hasSize(1);
    }

    @Test
    void digitsFollowTheSizeOfTheScene() {
        Experiment far = SOUND.obstacle(Shapes.disk(0.4).at(1000.4, 0.3))
                .measure(Stations.on(Shapes.circle(2).at(1000.25, 0), 24))
                .noise(Noise.of(0.01));
        assertThat(far.reconstruct(COARSE).toString()).contains("[998.25, 1002.25]", "brightest at (1000.");
        assertThat(far.refine().toString()).contains("centre (1000.4, 0.3)");
    }

    @Test
    void theDefaultWavenumberIsNeverUsedSilently() {
        Experiment loaded = new Experiment().waves(Waves.ACOUSTIC).load(file("symmetrised"));
        assertThat(loaded.data().warnings()).singleElement().asString().contains("default κ = 2");
        assertThat(loaded.wavenumber(2).data().warnings()).isEmpty();
    }
}

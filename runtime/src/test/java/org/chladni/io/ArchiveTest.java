package org.chladni.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Noise;
import org.chladni.data.Normalization;
import org.chladni.data.Recording;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.experiment.Data;
import org.chladni.experiment.Experiment;
import org.chladni.experiment.Reconstruction;
import org.chladni.geometry.Region;
import org.chladni.geometry.Shapes;
import org.chladni.imaging.Imaging;
import org.chladni.imaging.Method;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.support.AtomicFile;
import org.chladni.testing.Oracles;
import org.chladni.testing.Scenes;
import org.chladni.waves.Waves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is saved loads back, here and in SciPy; what SciPy saves loads here. */
class ArchiveTest {
    private static final Experiment SCAN = new Experiment()
            .obstacle(Scenes.BLOB)
            .wavenumber(2, 3)
            .noise(Noise.of(0.1))
            .measure(new SensorArray(
                    Scenes.ring(3, 5).displacementOnly(),
                    Scenes.ring(2, 4).and(Stations.on(Shapes.ellipse(2.6, 2.2), 4))));

    @TempDir
    Path folder;

    private void python(String code) throws IOException, InterruptedException {
        assumeTrue(
                Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/scipy")),
                "Debian's python3-scipy is not installed");
        Process process = new ProcessBuilder(
                        "/usr/bin/python3", "-c", "import numpy as np, scipy.io as io, scipy.sparse\n" + code)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"npz", "mat"})
    void dataLoadBackExactlyAndNeedNoSettings(String ending) {
        Path file = folder.resolve("scan." + ending);
        ResultFiles.save(SCAN.data(), file);
        Data loaded = new Experiment()
                .waves(Waves.ACOUSTIC)
                .load(DataFiles.read(file))
                .data();
        assertThat(loaded.matrices()).isEqualTo(SCAN.data().matrices());
        assertThat(loaded.setup().media()).isEqualTo(SCAN.setup().media());
        assertThat(loaded.setup().array().receivers())
                .usingRecursiveComparison()
                .comparingOnlyFields("positions", "normals", "rings.series")
                .isEqualTo(SCAN.setup().array().receivers());
        assertThat(loaded.setup().array().sources().hasSlopes()).isFalse();
    }

    /** These two files were written by release 0.1.0, and must open in every later one. */
    @ParameterizedTest
    @ValueSource(strings = {"version-1.npz", "version-1.mat"})
    void filesOfFormatVersionOneOpen(String name) {
        Data data = new Experiment()
                .load(DataFiles.read(Path.of("src/test/resources/released", name)))
                .data();
        Data again = new Experiment()
                .obstacle(Shapes.disk(0.5))
                .wavenumber(2, 3)
                .measure(Scenes.ring(2, 4))
                .data();
        assertThat(data.setup().media()).isEqualTo(again.setup().media());
        assertThat(data.setup().arrayText()).isEqualTo("4 stations on circle(2)");
        assertThat(Oracles.error(data.matrices().get(1), again.matrices().get(1)))
                .isLessThan(1e-7);
    }

    @Test
    void scipyOpensWhatIsSaved() throws IOException, InterruptedException {
        Reconstruction image = SCAN.reconstruct(Imaging.DEFAULT
                .method(Method.DIRECT_SAMPLING)
                .region(new Region(-1, 1, 0, 1))
                .grid(5));
        for (String ending : List.of("npz", "mat", "npy")) {
            ResultFiles.save(SCAN.data(), folder.resolve("d." + ending));
            ResultFiles.save(image, folder.resolve("w." + ending));
        }
        Complex entry = SCAN.data().matrices().get(1).get(9, 2);
        python("z, m = np.load('d.npz'), io.loadmat('d.mat')\n"
                + "assert z['matrix'].shape == (2, 16, 5) and z['format_version'] == 1 == m['format_version'] and list(z['wavenumber']) == [2, 3]\n"
                + "assert z['matrix'][1, 9, 2] == m['matrix'][9, 2, 1] == np.load('d.npy')[1, 9, 2] == complex("
                + entry.getReal() + ", " + entry.getImaginary() + ")\n"
                + "w = io.loadmat('w.mat')\n"
                + "assert w['values'][1, 3] == np.load('w.npz')['values'][1, 3] == " + image.at(0.5, 0.25)
                + " and w['x'][0, 3] == 0.5 and w['y'][0, 1] == 0.25");
    }

    @Test
    void whatScipySavesIsRead() throws IOException, InterruptedException {
        python("""
                a = np.arange(6).reshape(2, 3) * (1 - 2j)
                np.save('c.npy', a); np.save('f.npy', np.asfortranarray(a).astype('>c8'))
                np.savez_compressed('z.npz', scan=a, kappa=7, note='text', code=np.array([{}], dtype=object))
                io.savemat('4.mat', {'a': a, 's': 'text'}, format='4'); io.savemat('s4.mat', {'a': scipy.sparse.csc_matrix(a)}, format='4')
                io.savemat('5.mat', {'run': {'note': 'x', 'inner': {'F': a.astype('c8')}, 'x': np.ones((3, 2))}}, do_compression=True)
                np.savetxt('t.txt', a); np.savetxt('t.csv', a, delimiter=',')
                np.save('pickle.npy', np.array([{}], dtype=object)); io.savemat('two.mat', {'A': a, 'B': a.T, 'k': 3})
                np.savez('later.npz', matrix=a, format_version=2)
                """);
        ComplexMatrix expected = ComplexMatrix.of(2, 3, (i, j) -> new Complex(1, -2).multiply(3 * i + j));
        for (String name : List.of("c.npy", "f.npy", "z.npz", "4.mat", "s4.mat", "5.mat", "t.txt", "t.csv")) {
            assertThat(DataFiles.read(folder.resolve(name))
                            .matrices()
                            .get(0)
                            .minus(expected)
                            .maxAbs())
                    .as(name)
                    .isZero();
        }
        assertThat(DataFiles.read(folder.resolve("z.npz")).header().wavenumbers())
                .containsExactly(7.0);
        assertThatThrownBy(() -> DataFiles.read(folder.resolve("pickle.npy")))
                .hasMessageContaining("pickled Python objects, which are never opened");
        assertThatThrownBy(() -> DataFiles.read(folder.resolve("two.mat")))
                .hasMessageContaining("A (2 × 3 complex), B (3 × 2 complex) and k (1 × 1)");
        assertThatThrownBy(() -> DataFiles.read(folder.resolve("later.npz"))).hasMessageContaining("format version 2");
    }

    @Test
    void aBaselineIsSubtractedAndTheTimeConventionTurned() {
        ComplexMatrix scattered = SCAN.data().matrices().get(0);
        ComplexMatrix incident = ComplexMatrix.of(16, 5, (i, j) -> new Complex(i, j));
        Map.of("total.npy", scattered.plus(incident), "empty.npy", incident)
                .forEach((name, matrix) -> ResultFiles.save(
                        new Experiment()
                                .load(Recording.of(name, List.of(matrix.conjugate())))
                                .data(),
                        folder.resolve(name)));
        LoadOptions options = new LoadOptions(
                null, true, Normalization.CHLADNI, false, folder.resolve("empty.npy"), false, Double.NaN);
        Recording recording = DataFiles.read(folder.resolve("total.npy"), options);
        assertThat(Oracles.error(SCAN.wavenumber(2).load(recording).data().matrix(), scattered))
                .isLessThan(1e-11);
        assertThatThrownBy(() -> SCAN.wavenumber(2)
                        .measure(Scenes.ring(2, 9))
                        .load(recording)
                        .data())
                .hasMessageContaining("is 16 × 5, but the array (9 stations on circle(2)) gives 18 × 18");
    }

    @Test
    void aFailedSaveLeavesTheOldFile() throws IOException {
        Path file = Files.writeString(folder.resolve("old.csv"), "kept");
        assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write(1);
                    throw new IOException("No space left on device");
                }))
                .hasMessageContaining("no space left");
        assertThat(file).hasContent("kept");
        assertThat(folder.toFile().list()).containsExactly("old.csv");
    }
}

package org.chladni.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Normalization;
import org.chladni.data.Recording;
import org.chladni.experiment.Experiment;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.testing.Scenes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Array files that release 0.1.0 misread or refused, and other forms of each kind. */
class ArrayFaultsTest {
    private static final Path FAULTS = Path.of("src/test/resources/faults");
    private static final ComplexMatrix N = ComplexMatrix.of(4, 4, (i, j) -> new Complex(1, -2).multiply(4 * i + j + 1));
    private static final Experiment AIR = new Experiment().acousticWaves(343);

    @TempDir
    static Path folder;

    private static Path variant(String name) throws IOException, InterruptedException {
        if (!Files.exists(folder.resolve("flat.mat"))) {
            Python.run(
                    folder,
                    Path.of("src/test/resources/variants.py").toAbsolutePath().toString());
        }
        return folder.resolve(name);
    }

    private static Recording read(Path file, String variable, LoadOptions.Layout layout) {
        return DataFiles.read(
                file, new LoadOptions(variable, false, Normalization.CHLADNI, false, null, false, Double.NaN, layout));
    }

    private static LoadOptions.Layout parts(LoadOptions.Parts parts) {
        return new LoadOptions.Layout(null, parts, List.of(), List.of());
    }

    private static ComplexMatrix matrix(String fault) {
        return DataFiles.read(FAULTS.resolve(fault)).matrices().get(0);
    }

    private static double wavenumber(Experiment experiment, Recording recording) {
        return experiment
                .measure(Scenes.ring(2, recording.matrices().get(0).rows()))
                .load(recording)
                .setup()
                .media()
                .get(0)
                .wavenumber();
    }

    @Test
    void faultyFilesGiveWhatPythonReads() throws IOException, InterruptedException {
        Path out = Files.createDirectory(folder.resolve("python"));
        Python.run(out, "-c", """
                import sys, os, h5py, numpy as np, scipy.io as io, scipy.sparse
                def save(name, read):
                    np.save(name + '.npy', np.asarray(read(os.path.join(sys.argv[1], name)), complex))
                for name in 'fill-value beside-huge beside-scale-offset spare-room skipped-filter user-block'.split():
                    save(name + '.h5', lambda f: h5py.File(f)['N'][()])
                save('re-im.h5', lambda f: h5py.File(f)['N'][()].view(complex))
                save('octave.h5', lambda f: h5py.File(f)['N/value'][()].view(complex).T)
                save('beside-emoji.mat', lambda f: io.loadmat(f)['N'])
                save('parts-split.mat', lambda f: io.loadmat(f)['N_real'] + 1j * io.loadmat(f)['N_imag'])
                save('scipy-sparse.npz', lambda f: scipy.sparse.load_npz(f).toarray())
                save('pages-first-square.npz', lambda f: np.load(f)['N'])
                """, FAULTS.toAbsolutePath().toString());
        assertThat(out.toFile().list()).hasSize(12);
        for (String name : out.toFile().list()) {
            List<ComplexMatrix> pages =
                    DataFiles.read(FAULTS.resolve(name.replace(".npy", ""))).matrices();
            NumericArray expected = DataFiles.variables(out.resolve(name)).get("matrix");
            int at = 0;
            for (ComplexMatrix page : pages) {
                for (int k = 0; k < page.rows() * page.columns(); k++) {
                    assertThat(page.get(k / page.columns(), k % page.columns()))
                            .as(name)
                            .isEqualTo(expected.get(at++));
                }
            }
            assertThat(at).isEqualTo(expected.sizes().stream().reduce(1, (a, b) -> a * b));
        }
    }

    @Test
    void chunksAndHalfPrecisionGiveTheirValues() {
        assertThat(matrix("grown.h5")).isEqualTo(ComplexMatrix.of(4, 4, (i, j) -> new Complex(4 * i + j)));
        assertThat(matrix("float16.npy")).isEqualTo(ComplexMatrix.of(4, 4, (i, j) -> new Complex(4 * i + j + 1)));
        Recording unwritten = DataFiles.read(FAULTS.resolve("fill-value.h5"));
        assertThat(unwritten.matrices().get(0).get(5, 7).isNaN()).isTrue();
        assertThat(unwritten.warnings()).isEmpty();
        assertThat(DataFiles.read(FAULTS.resolve("pages-first-square.npz")).matrices())
                .hasSize(4);
    }

    @Test
    void structArraysAndEmptySparseMatricesAreRead() {
        NumericArray field = DataFiles.variables(Scenes.shared("formats/matjl_struct_v7.3.mat"))
                .get("s2.a");
        assertThat(List.of(field.get(0), field.get(1))).containsExactly(1.0, 2.0);
        Map<String, NumericArray> sparse = DataFiles.variables(Scenes.shared("formats/matjl_sparse_v7.mat"));
        assertThat(sparse).hasSize(6);
        for (String name : List.of("sparse_eye", "sparse_logical")) {
            assertThat(List.of(sparse.get(name).get(3, 3), sparse.get(name).get(3, 2)))
                    .containsExactly(1.0, 0.0);
        }
        assertThat(DataFiles.read(Scenes.shared("formats/matjl_sparse_v7.mat")).notes())
                .contains("variable sparse_complex");
    }

    @ParameterizedTest
    @CsvSource({
        "virtual, virtual storage",
        "committed, committed",
        "external, external files",
        "scale-offset, filter scale-offset",
        "records, amplitude and phase",
        "limit, limit for a file",
        "checksum, damaged"
    })
    void anUnreadableVariableMattersOnlyIfItIsAskedFor(String name, String cause)
            throws IOException, InterruptedException {
        Path file = variant(name + ".h5");
        assertThat(DataFiles.read(file).matrices()).containsExactly(N);
        assertThat(DataFiles.read(file).notes()).anyMatch(note -> note.matches("not used: .*x"));
        assertThatThrownBy(() -> read(file, "x", LoadOptions.Layout.PLAIN))
                .hasMessageContaining(cause)
                .matches(e -> e.getMessage().contains("damaged") == name.equals("checksum"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"octave.h5", "k-capital.npz", "wavenumber-attribute.h5", "frequency-beside.mat"})
    void theFilesWavenumberIsUsed(String name) {
        assertThat(wavenumber(AIR, DataFiles.read(FAULTS.resolve(name)))).isCloseTo(4, within(1e-12));
    }

    @Test
    void wavenumbersAndFrequenciesAreFoundUnderUsualNamesAndUnits() throws IOException, InterruptedException {
        for (String name : List.of(
                "k1.npz", "k2.npz", "k3.npz", "k4.mat", "k5.h5", "k6.h5", "k7.h5", "f1.mat", "f2.mat", "f3.npz",
                "f4.npz", "f5.h5")) {
            Recording recording = DataFiles.read(variant(name));
            assertThat(wavenumber(AIR, recording))
                    .as(name)
                    .isCloseTo(name.startsWith("k") ? 500 : 2 * Math.PI * 2e4 / 343, within(1e-10));
            assertThat(recording.notes()).as(name).noneMatch(note -> note.startsWith("not used"));
        }
        Recording otherScan = read(variant("scans.mat"), "a.N", LoadOptions.Layout.PLAIN);
        assertThat(otherScan.header().wavenumbers()).isEmpty();
        assertThat(otherScan.notes()).contains("not used: b.N, b.kappa");
    }

    @Test
    void aSettingOutweighsAFrequencyWithoutAUnitButNotSilently() {
        Experiment loaded = AIR.frequency(343)
                .measure(Scenes.ring(2, 32))
                .load(DataFiles.read(FAULTS.resolve("frequency-beside.mat")));
        assertThat(loaded.setup().media().get(0).wavenumber()).isCloseTo(2 * Math.PI, within(1e-12));
        assertThat(loaded.data().warnings()).anyMatch(warning -> warning.contains("gives the wavenumber 4"));
    }

    @Test
    void whatCannotBeUsedIsRefusedWithItsCause() throws IOException, InterruptedException {
        Path two = FAULTS.resolve("k-two-for-one-page.npz");
        Map.of(
                        two,
                        "has 2 values, but its data have 1 page",
                        variant("furlongs.npz"),
                        "per furlong",
                        variant("negative.npz"),
                        "not a positive number",
                        variant("disagree.npz"),
                        "disagree",
                        variant("short.h5"),
                        "cut short",
                        variant("unnamed.npz"),
                        "variable \"A\", imaginary \"B\"",
                        variant("first.npy"),
                        "parts firstAxis",
                        FAULTS.resolve("parts-last-axis.npy"),
                        "parts lastAxis")
                .forEach((file, cause) ->
                        assertThatThrownBy(() -> DataFiles.read(file)).hasMessageContaining(cause));
        Recording twoK = DataFiles.read(variant("two-k.npz"));
        assertThatThrownBy(() -> AIR.measure(Scenes.ring(2, 4)).load(twoK).reconstruct())
                .hasMessageContaining("it gives 2 wavenumbers");
        assertThat(wavenumber(
                        AIR.wavenumber(7),
                        read(two, null, new LoadOptions.Layout(null, null, List.of(), List.of("wavenumber")))))
                .isEqualTo(7);
    }

    @Test
    void partsThatAreStoredApartAreJoined() throws IOException, InterruptedException {
        for (String name : List.of("p1.npz", "p2.npz", "p3.mat", "p4.h5", "p5.h5")) {
            assertThat(DataFiles.read(variant(name)).matrices()).as(name).containsExactly(N);
        }
        assertThat(read(variant("unnamed.npz"), "A", new LoadOptions.Layout("B", null, List.of(), List.of()))
                        .matrices())
                .containsExactly(N);
        assertThat(read(variant("first.npy"), null, parts(LoadOptions.Parts.FIRST_AXIS))
                        .matrices())
                .containsExactly(N);
        assertThat(read(variant("first.npy"), null, parts(LoadOptions.Parts.NONE))
                        .matrices())
                .hasSize(2);
        Path last = FAULTS.resolve("parts-last-axis.npy");
        NumericArray stored = DataFiles.variables(last).get("matrix");
        assertThat(read(last, null, parts(LoadOptions.Parts.LAST_AXIS)).matrices())
                .containsExactly(ComplexMatrix.of(
                        32, 32, (i, j) -> new Complex((Double) stored.get(i, j, 0), (Double) stored.get(i, j, 1))));
    }

    @Test
    void aFlattenedMatrixIsRefusedUntilItIsReshaped() throws IOException, InterruptedException {
        LoadOptions.Layout square = new LoadOptions.Layout(null, null, List.of(4, 4), List.of());
        for (String name : List.of("flat.npy", "flat.mat", "flat-pages.npy")) {
            Recording flat = DataFiles.read(variant(name));
            assertThatThrownBy(() -> AIR.measure(Scenes.ring(2, 4)).load(flat).reconstruct())
                    .hasMessageContaining("reshape [4, 4]");
            assertThat(read(variant(name), null, square).matrices().get(0)).isEqualTo(N);
        }
        assertThat(read(variant("flat-pages.npy"), null, square).matrices()).containsExactly(N, N.times(2), N.times(3));
    }
}

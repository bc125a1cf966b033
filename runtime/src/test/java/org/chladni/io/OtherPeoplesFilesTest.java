package org.chladni.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chladni.data.Normalization;
import org.chladni.data.Recording;
import org.chladni.data.Stations;
import org.chladni.experiment.Data;
import org.chladni.experiment.Experiment;
import org.chladni.experiment.Reconstruction;
import org.chladni.geometry.Grid;
import org.chladni.geometry.Point;
import org.chladni.geometry.Shapes;
import org.chladni.testing.Oracles;
import org.chladni.testing.Scenes;
import org.chladni.waves.Edge;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that other programs and a laboratory wrote. They are not part of the project: see {@link Scenes#shared}. */
class OtherPeoplesFilesTest {
    private static void assertEach(
            String glob, int count, String variable, List<Integer> sizes, Function<int[], Complex> expected)
            throws IOException {
        List<Path> files = new ArrayList<>();
        try (DirectoryStream<Path> found = Files.newDirectoryStream(Scenes.shared("formats"), glob)) {
            found.forEach(files::add);
        }
        assertThat(files).hasSize(count);
        for (Path file : files) {
            NumericArray array = DataFiles.variables(file).get(variable);
            assertThat(array.sizes()).as(file.toString()).isEqualTo(sizes);
            for (int flat = 0; flat < sizes.stream().reduce(1, (a, b) -> a * b); flat++) {
                int[] index = new int[sizes.size()];
                for (int d = index.length - 1, rest = flat; d >= 0; rest /= sizes.get(d--)) {
                    index[d] = rest % sizes.get(d);
                }
                Complex value =
                        array.get(index) instanceof Double real ? new Complex(real) : (Complex) array.get(index);
                assertThat(value.subtract(expected.apply(index)).abs())
                        .as(file + Arrays.toString(index))
                        .isLessThan(1e-14);
            }
        }
    }

    private static Function<int[], Complex> listed(int columns, double... parts) {
        return i -> new Complex(parts[2 * (i[0] * columns + i[1])], parts[2 * (i[0] * columns + i[1]) + 1]);
    }

    @Test
    void everyFormatGivesItsListedValues() throws IOException {
        assertEach(
                "scipy_testcomplex_*", 4, "testcomplex", List.of(1, 9), i -> new Complex(0, Math.PI * i[1] / 4).exp());
        assertEach(
                "scipy_teststruct_*",
                1,
                "teststruct.complexfield",
                List.of(1, 3),
                i -> new Complex(1, 1).multiply(new double[] {Math.sqrt(2), Math.E, Math.PI}[i[1]]));
        assertEach(
                "scipy_test3d*", 1, "test3dmatrix", List.of(2, 3, 4), i -> new Complex(1 + i[0] + 2 * i[1] + 6 * i[2]));
        assertEach(
                "scipy_testsparse*",
                1,
                "testsparsecomplex",
                List.of(3, 5),
                i -> new Complex(i[0] * i[1] == 0 ? 1 + i[0] + i[1] : 0, i[0] + i[1] == 0 ? 1 : 0));
        assertEach(
                "matjl_complex_*",
                3,
                "imaginary",
                List.of(1, 7),
                listed(7, 1, 0, -1, 0, 1, 1, 1, -1, -1, 1, -1, -1, 0, 1));
        assertEach("matjl_array_*", 1, "a2x2", List.of(2, 2), listed(2, 1, 0, 3, 0, 4, 0, 2, 0));
        assertEach(
                "mfl_*",
                1,
                "in",
                List.of(2, 3, 4, 5, 6),
                i -> new Complex(1, -1).multiply(i[0] + 2 * i[1] + 6 * i[2] + 24 * i[3] + 120 * i[4]));
        assertEach(
                "ndarraynpy_*",
                4,
                "matrix",
                List.of(2, 3, 4),
                i -> new Complex(1, -1).multiply(12 * i[0] + 4 * i[1] + i[2]));
        assertEach("octave73_*", 1, "F", List.of(2, 3), listed(3, 1, 2, 3, -4, 5.5, 0.25, 0, -1, 1e-3, 0, -7, 8));
    }

    @Test
    void aResearchersConversionAgreesWithOurReadingOfTheOriginal() {
        Recording theirs = DataFiles.read(Scenes.shared("formats/penar_rectTM_cent.npz"));
        Data ours = new Experiment()
                .load(DataFiles.read(Scenes.shared("fresnel/rectTM_cent.txt")))
                .data();
        for (int f = 0; f < 4; f++) {
            assertThat(Oracles.error(
                            theirs.matrices().get(f).times(-1),
                            ours.measurements().get(f).filled()))
                    .isLessThan(1e-12);
            assertThat(ours.measurements().get(f).wavenumber())
                    .isCloseTo(theirs.header().wavenumbers().get(f), withinPercentage(1e-6));
        }
        assertThat(theirs.warnings()).singleElement().asString().contains("missing 0");
    }

    @ParameterizedTest
    @CsvSource({"clamped_disk_k2, CLAMPED", "clamped_kite_k5, CLAMPED", "soundsoft_kite_k5, SOFT"})
    void chunkiesFarFieldsAreOursAndImageTheirShapes(String name, Edge edge) {
        Experiment experiment = new Experiment()
                .waves(edge.waves())
                .obstacle(name.contains("disk") ? Shapes.disk(1) : Shapes.kite())
                .measure(Stations.atInfinity(64));
        LoadOptions options = new LoadOptions("F", false, Normalization.COLTON_KRESS, false, null, false, Double.NaN);
        Experiment loaded = experiment.load(DataFiles.read(Scenes.shared("chunkie/chunkie_" + name + ".mat"), options));
        assertThat(Oracles.error(
                        experiment
                                .wavenumber(loaded.setup().media().get(0).wavenumber())
                                .data()
                                .matrix(),
                        loaded.data().matrix()))
                .isLessThan(1e-7);
        assertThat(loaded.reconstruct().auc()).isGreaterThan(0.94);
    }

    /** The centre of what is brighter than half the maximum within a radius of a place, in millimetres. */
    private static void assertTarget(Reconstruction image, double x, double y, double radius, double error) {
        Point place = new Point(x, y).times(1e-3);
        Grid grid = image.image().grid();
        List<Point> bright = IntStream.range(0, grid.size())
                .mapToObj(grid::row)
                .flatMap(List::stream)
                .filter(p -> p.distance(place) < radius / 1000 && image.at(p.x(), p.y()) > 0.5)
                .toList();
        assertThat(bright).isNotEmpty();
        assertThat(bright.stream()
                        .reduce(Point::plus)
                        .orElseThrow()
                        .times(1.0 / bright.size())
                        .distance(place))
                .isLessThan(error / 1000);
    }

    private static Reconstruction fresnel(String name) {
        return new Experiment()
                .load(DataFiles.read(Scenes.shared("fresnel/" + name)))
                .reconstruct();
    }

    @Test
    void bareReconstructShowsTheFresnelTargets() {
        assertTarget(fresnel("rectTM_cent.txt"), -5, -7, 1000, 3);
        Reconstruction disks = fresnel("twodielTM_8f.txt");
        assertTarget(disks, -3, 45, 45, 3);
        assertTarget(disks, -12, -45, 45, 3);
        Reconstruction foam = fresnel("FoamDielExtTM.exp");
        assertThat(List.of(foam.at(0, 0), foam.at(-0.0555, 0))).allMatch(value -> value > 0.6);
        assertThat(List.of(foam.at(0.08, 0), foam.at(0, 0.08), foam.at(-0.1, 0)))
                .allMatch(value -> value < 0.25);
    }

    @Test
    void aFresnelFileIsKnownWithAnyHeaderAndRefusedWhenCutShort(@TempDir Path folder) throws IOException {
        Path original = Scenes.shared("fresnel/rectTM_cent.txt");
        List<String> lines = Files.readAllLines(original);
        Path headed = Files.writeString(
                folder.resolve("a.exp"),
                "Institut Fresnel\r\nDate: 2001\r\n36 views, 49 receivers\r\n" + String.join("\r\n", lines));
        assertThat(DataFiles.read(headed).matrices())
                .isEqualTo(DataFiles.read(original).matrices());
        assertThatThrownBy(() ->
                        DataFiles.read(Files.write(folder.resolve("b.exp"), lines.subList(0, lines.size() - 3))))
                .hasMessageContaining("cut short");
    }
}

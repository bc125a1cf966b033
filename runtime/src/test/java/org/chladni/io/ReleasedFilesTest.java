package org.chladni.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import org.chladni.experiment.Data;
import org.chladni.experiment.Experiment;
import org.chladni.experiment.Result;
import org.chladni.experiment.Traces;
import org.chladni.traces.TraceRecording;
import org.chladni.waves.PlateTheory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that the program of release 11526b9 saved open whole: saved again, they still hold each of their variables. */
class ReleasedFilesTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"traces-2.npz", "traces-2.mat"})
    void tracesOfFormatTwo(String name) {
        TraceRecording recording = TraceFiles.read(RELEASED.resolve(name), TraceOptions.DEFAULT);
        assertThat(recording.notes()).isEmpty();
        assertThat(recording.warnings()).isEmpty();
        assertThat(recording.baselines().get(0).signals().trace(2, 1)[40]).isEqualTo(3.8292011862302314e-08);
        Traces traces = new Experiment().loadTraces(recording).traces();
        assertThat(traces.trace(1, 0)[30]).isEqualTo(-6.930276258141867e-08);
        assertThat(traces.rate()).isEqualTo(400e3);
        assertThat(traces.plate().thickness()).isEqualTo(0.002);
        assertSavesTheSame(traces, name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"thick-3.npz", "thick-3.mat"})
    void thickPlateOfFormatThree(String name) {
        Data data =
                new Experiment().load(DataFiles.read(RELEASED.resolve(name))).data();
        assertThat(data.warnings()).isEmpty();
        assertThat(data.setup().media())
                .hasSize(2)
                .allMatch(medium -> medium.shear().theory().equals(PlateTheory.mindlin(5.0 / 6)));
        assertSavesTheSame(data, name);
    }

    private void assertSavesTheSame(Result loaded, String name) {
        ResultFiles.save(loaded, folder.resolve(name));
        var saved = DataFiles.variables(folder.resolve(name));
        var released = DataFiles.variables(RELEASED.resolve(name));
        assertThat(released).containsKeys("format_version", "thickness", "source_positions");
        released.forEach((variable, array) -> assertThat(saved.get(variable))
                .as(variable)
                .usingRecursiveComparison()
                .withEqualsForType(Arrays::equals, double[].class)
                .isEqualTo(array));
    }
}

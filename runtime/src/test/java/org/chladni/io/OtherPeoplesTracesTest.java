package org.chladni.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chladni.io.TraceSamples.channel;
import static org.chladni.io.TraceSamples.rate;

import java.nio.file.Path;
import java.util.List;
import org.chladni.testing.Scenes;
import org.chladni.traces.Drive;
import org.chladni.traces.Signals;
import org.chladni.traces.TraceRecording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Traces that laboratories and instruments wrote. They are not part of the project: see {@link Scenes#shared}. */
class OtherPeoplesTracesTest {
    @ParameterizedTest
    @CsvSource({
        "scopes/keysight_scope_0.csv, false, 2, 1, 2000, 1e9, -1e-6",
        "scopes/rigol_DS1052E.csv, false, 2, 1, 8192, 5e8, 0",
        "scopes/rigol_DS1054Z-A.csv, false, 4, 1, 1200, 2e9, -3e-7",
        "scopes/labview.lvm, false, 8, 1, 10000, 1e7, 0",
        "crack/crack.csv, true, 7, 1, 10000, 2e7, 1e-7",
        "crack/intact.csv, true, 7, 1, 10000, 2e7, 1e-7",
        "intact17/traces.npz, true, 17, 17, 4000, 1e7, 0",
        "ring8/hole/tx{source}.txt, true, 8, 7, 4000, 2e6, 0",
        "ring8/intact/tx{source}.txt, true, 8, 7, 4000, 2e6, 0"
    })
    void eachLoadsWithItsSizeAndRate(
            String name, boolean stated, int receivers, int sources, int samples, double rate, double start) {
        TraceOptions options = rate(stated ? rate : Double.NaN);
        assertThat(TraceFiles.holdsTraces(Scenes.shared(name), options)).isTrue();
        TraceRecording recording = TraceFiles.read(Scenes.shared(name), options);
        Signals signals = recording.signals();
        assertThat(List.of(signals.receivers(), signals.sources(), signals.samples()))
                .containsExactly(receivers, sources, samples);
        assertThat(List.of(signals.rate(), signals.start())).containsExactly(rate, start);
        assertThat(recording.warnings()).isEmpty();
    }

    @Test
    void aBaselineKeepsItsOwnStart() {
        Path file = Scenes.shared("temperature/minus-4.89C.csv");
        assertThat(TraceFiles.holdsTraces(file, TraceOptions.DEFAULT)).isTrue();
        TraceRecording recording =
                TraceFiles.read(file, channel("Receiver_V", Scenes.shared("temperature/minus-10.92C.csv")));
        assertThat(recording.signals().rate()).isEqualTo(31.25e6);
        assertThat(recording.signals().start()).isEqualTo(-128.096e-6);
        assertThat(recording.baselines().get(0).signals().start()).isEqualTo(-128.128e-6);
        assertThat(recording.header().drive().name()).isEqualTo("Emitter_V");
    }

    @Test
    void theShortChannelOfLabviewIsTheDrive() {
        Drive drive = TraceFiles.drive(Scenes.shared("intact17/drive.csv"), Double.NaN);
        assertThat(drive.signal().samples()).isEqualTo(100);
        assertThat(TraceFiles.read(Scenes.shared("scopes/labview.lvm"), TraceOptions.DEFAULT)
                        .header()
                        .drive()
                        .signal())
                .isEqualTo(drive.signal());
    }
}

package org.chladni.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.chladni.io.TraceSamples.assertTraces;
import static org.chladni.io.TraceSamples.rate;
import static org.chladni.io.TraceSamples.trace;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.chladni.data.SensorArray;
import org.chladni.data.Stations;
import org.chladni.geometry.Point;
import org.chladni.traces.Drive;
import org.chladni.traces.Signals;
import org.chladni.traces.TraceRecording;
import org.chladni.waves.Material;
import org.chladni.waves.Plate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Traces in binary files: those that Python writes, and our own. */
class TraceArrayTest {
    @TempDir
    Path folder;

    private void python(String code) throws IOException, InterruptedException {
        for (String module : List.of("scipy", "h5py")) {
            assumeTrue(
                    Files.isDirectory(Path.of("/usr/lib/python3/dist-packages", module)),
                    "Debian's python3-" + module + " is not installed");
        }
        String start = """
                import numpy as np, scipy.io as io, scipy.io.wavfile as wav, h5py, struct
                r, s, i = np.ogrid[:2, :3, :40]
                a = (i * 7 % 11 - 5) * 0.25 + 10 * r + 100 * s
                t = np.arange(40) * 0.5 - 2
                """;
        Process process = new ProcessBuilder("/usr/bin/python3", "-c", start + code)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }

    private TraceRecording read(String name) {
        assertThat(TraceFiles.holdsTraces(folder.resolve(name), TraceOptions.DEFAULT))
                .as(name)
                .isTrue();
        return TraceFiles.read(folder.resolve(name), TraceOptions.DEFAULT);
    }

    @Test
    void arraysLoadWhereverTheirTimeAxisAndRateAre() throws IOException, InterruptedException {
        python("""
                np.savez('a.npz', x=a.astype('f4'), Fs=2e6, t0=-2e-6, gain=3)
                np.savez('b.npz', x=a.transpose(2, 0, 1)[:, None], time_us=t)
                io.savemat('c.mat', {'run': {'x': a.transpose(0, 2, 1), 'dt': 5e-7, 'start_us': -2}})
                io.savemat('d.mat', {'x': a, 't': t * 1e-6, 'fs_MHz': 2})
                with h5py.File('e.h5', 'w') as f:
                    f.create_dataset('g/x', data=a, compression='gzip').attrs['sampling_rate'] = 2000000
                    f.attrs['t0'] = [-2e-6]
                with h5py.File('f.h5', 'w') as f:
                    f['x'] = a; f['time'] = t; f['time'].attrs['units'] = 'us'
                with h5py.File('grown.h5', 'w', libver='latest') as f:
                    f.create_dataset('x', data=a, chunks=(1, 1, 8), maxshape=(2, 3, None)); f['fs'] = 2e6
                io.savemat('pico.mat', {'B': a[1, 0], 'A': a[0, 0], 'Tinterval': 5e-7, 'Tstart': 0}, format='4')
                np.save('bare.npy', np.asfortranarray(a)); np.save('timed.npy', np.c_[t, a[:, 0].T])
                np.savez('complex.npz', x=a * 1j, fs=2e6); np.savez('two.npz', x=a, y=a, fs=2e6)
                """);
        for (String name : List.of("a.npz", "b.npz", "c.mat", "d.mat", "e.h5", "f.h5")) {
            assertTraces(read(name).signals(), 2, 3);
            assertThat(read(name).signals().start()).as(name).isEqualTo(-2e-6);
        }
        assertThat(read("a.npz").notes()).contains("not used: gain");
        assertTraces(read("pico.mat").signals(), 2, 1);
        assertTraces(TraceFiles.read(folder.resolve("timed.npy"), rate(2e6)).signals(), 2, 1);
        TraceOptions turned = new TraceOptions(2e6, 1e-6, null, null, true, List.of());
        assertTraces(
                TraceFiles.read(folder.resolve("bare.npy"), turned).signals().transposed(), 2, 3);
        assertThat(TraceFiles.read(folder.resolve("a.npz"), turned).notes())
                .contains("start 1 µs in place of the file's own");
        assertThat(TraceFiles.holdsTraces(folder.resolve("complex.npz"), TraceOptions.DEFAULT))
                .isFalse();
        assertThatThrownBy(() -> TraceFiles.read(folder.resolve("complex.npz"), rate(2e6)))
                .hasMessageContaining("complex");
        assertTraces(read("grown.h5").signals(), 2, 3);
        assertThatThrownBy(() -> read("two.npz")).hasMessageContaining("variable \"x\"");
    }

    @Test
    void wavFilesOfEveryDepthLoad() throws IOException, InterruptedException {
        python("""
                x = a[:, 0].T / 32
                for kind, scale, zero in [('u1', 2**7, 128), ('i2', 2**15, 0), ('i4', 2**31, 0), ('f4', 1, 0), ('f8', 1, 0)]:
                    wav.write(kind + '.wav', 2000000, (x * scale + zero).astype(kind))
                data = b''.join(int(v * 2**23).to_bytes(3, 'little', signed=True) for v in x.flat)
                guid = bytes.fromhex('0100000000001000800000aa00389b71')
                for name, tag, more in [('i3', 1, b''), ('extensible', 0xfffe, struct.pack('<HHI', 22, 24, 3) + guid)]:
                    form = struct.pack('<HHIIHH', tag, 2, 2000000, 12000000, 6, 24) + more
                    body = b'WAVEfmt ' + struct.pack('<I', len(form)) + form + b'data' + struct.pack('<I', len(data)) + data
                    open(name + '.wav', 'wb').write(b'RIFF' + struct.pack('<I', len(body)) + body)
                open('short.wav', 'wb').write(open('i2.wav', 'rb').read()[:-9])
                """);
        for (String name : List.of("u1", "i2", "i3", "i4", "f4", "f8", "extensible")) {
            Signals signals = read(name + ".wav").signals();
            assertThat(signals.rate()).isEqualTo(2e6);
            for (int receiver = 0; receiver < 2; receiver++) {
                assertThat(Arrays.stream(signals.trace(receiver, 0))
                                .map(v -> 32 * v)
                                .toArray())
                        .as(name)
                        .containsExactly(trace(receiver, 0), within(1e-12));
            }
        }
        assertThatThrownBy(() -> read("short.wav")).hasMessageContaining("cut short");
    }

    /** What the files of format version 2 hold. */
    static TraceRecording sample() {
        double[][][] values = {{null, trace(0, 1)}, {trace(1, 0), trace(1, 1)}};
        Signals signals = new Signals(values, 1e7 / 3, -2e-6);
        TraceRecording.Header header = new TraceRecording.Header(
                SensorArray.of(Stations.listed(List.of(new Point(0, 0.1), new Point(0.2, 0.3)), "two")),
                new Plate(Material.ALUMINIUM, 0.002),
                new Drive("burst", new Signals(new double[][][] {{trace(3, 3)}}, 5e6, 1e-6)),
                false,
                true);
        List<TraceRecording.Baseline> baselines = List.of(
                new TraceRecording.Baseline("cold", new Signals(values, 1e7 / 3, -1.7e-6)),
                new TraceRecording.Baseline("warm", signals.transposed()));
        return new TraceRecording("sample", signals, baselines, header, List.of(), List.of());
    }

    private static void assertIsSample(TraceRecording loaded) {
        assertThat(loaded)
                .usingRecursiveComparison()
                .ignoringFieldsMatchingRegexes("name", "baselines.*name", "header.drive.name", ".*description")
                .isEqualTo(sample());
    }

    @ParameterizedTest
    @ValueSource(strings = {"npz", "mat"})
    void savedTracesLoadBackExactly(String ending) {
        TraceFiles.save(sample(), folder.resolve("t." + ending));
        assertIsSample(read("t." + ending));
        assertIsSample(
                TraceFiles.read(Path.of("src/test/resources/released/version-2." + ending), TraceOptions.DEFAULT));
        assertThat(TraceFiles.holdsTraces(
                        Path.of("src/test/resources/released/version-1." + ending), TraceOptions.DEFAULT))
                .isFalse();
    }

    @Test
    void scipyOpensSavedTracesAndMayAddToThem() throws IOException, InterruptedException {
        TraceFiles.save(sample(), folder.resolve("t.npz"));
        TraceFiles.save(sample(), folder.resolve("t.mat"));
        python("""
                for f in np.load('t.npz'), io.loadmat('t.mat'):
                    assert f['format_version'] == 2 and f['thickness'] == 0.002 and f['start'] == -2e-6
                    assert (f['signals'][1, 0] == a[1, 0]).all() and np.isnan(f['baseline_1'][0, 0]).all()
                np.savez('more.npz', temperature=20, **np.load('t.npz'))
                """);
        assertThat(read("more.npz").notes()).containsExactly("not used: temperature");
    }
}
